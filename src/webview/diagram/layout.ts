/**
 * Where a diagram's blocks and wires go. Signals flow from left to right through columns, and each feedback has a lane
 * underneath, the narrower loop inside the wider. The network's inputs and outputs stand beside the blocks that have them.
 */
import type { Folded, Link } from '../../report/blocks';
import { align, order } from './arrange';
import { extentOf, tracksOf, type Strand } from './channel';
import { columnsOf, isFeedback, levelOf, type Inlet, type Node, type Outlet } from './graph';
import { drawInlet, drawOutlet, drawTerminal, reachOf, STUB } from './ports';
import { GRID, isJunction, middleOf, ROW, shape, SUM_RADIUS, widthOf } from './shapes';
import { Sketch, terminalWidth, type Box, type Label, type Net, type Size } from './sketch';

export interface Layout extends Size {
  /** By the `start` of each block. */
  readonly boxes: ReadonlyMap<number, Box & { readonly isJunction: boolean }>;
  readonly nets: readonly Net[];
  readonly labels: readonly Label[];
}

/** The way back of one feedback. */
interface Lane {
  readonly outlet: Outlet;
  /** The leftmost column that it feeds. */
  readonly first: number;
  readonly y: number;
  /** Where wires leave it or join it. */
  readonly stops: number[];
}

interface Wiring extends Strand {
  readonly link: Link;
  /** Set if the lowest of its pins is on a lane. */
  readonly lane?: Lane;
}

const MARGIN = 14;
const TRACK = 10;
/** The room in a channel before its first track, and after its last, where an arrowhead may be. */
const LEAD = { before: 8, after: 16 };

export function layOut(folded: Folded): Layout {
  const columns = columnsOf(folded);
  const loops = order(columns);
  columns.flat().forEach(shape);
  align(columns);
  for (const node of columns.flat()) node.top += MARGIN;
  const lanes = lanesOf(loops, columns);
  // As in a textbook, the outermost feedback branches off a wire that runs on to the output.
  const outermost = loops.at(-1);
  const runsOn = outermost?.isOutput && outermost.node.column === columns.length - 1 ? outermost : undefined;
  // A junction with nothing under it takes its feedback straight from below.
  const rises = (inlet: Inlet): boolean =>
    isFeedback(inlet) &&
    isJunction(inlet.node) &&
    inlet.offset > middleOf(inlet.node) &&
    columns[inlet.node.column].at(-1) === inlet.node;

  const sketch = new Sketch();
  const boxes = new Map<number, Box & { isJunction: boolean }>();
  let x = MARGIN;
  for (let index = 0; index <= columns.length; index++) {
    x = drawChannel(sketch, wiringsBefore(index, columns, lanes, rises, runsOn), x);
    const column = columns.at(index) ?? [];
    const reaches = column.map((node) => reachOf(node, runsOn));
    const centre = x + Math.max(0, ...reaches.map(([left]) => left));
    const end = centre + Math.max(0, ...reaches.map(([, right]) => right));
    for (const node of column) {
      if (node.block) boxes.set(node.block.start, boxOf(node, centre));
      for (const outlet of node.outlets) drawOutlet(sketch, outlet, centre, end, outlet === runsOn);
      for (const inlet of node.inlets) {
        const lane = rises(inlet) ? lanes.find(({ outlet }) => outlet === inlet.source) : undefined;
        lane?.stops.push(centre);
        drawInlet(sketch, inlet, centre, x, lane?.y);
      }
    }
    x = end;
  }
  if (runsOn) {
    drawTerminal(
      sketch,
      runsOn,
      [x, x + STUB / 3].map((at) => ({ x: at, y: levelOf(runsOn) })),
    );
    x += STUB / 3 + terminalWidth(runsOn.link);
  }
  for (const { outlet, y, stops } of lanes)
    sketch.line(
      outlet.link,
      [Math.max(...stops), Math.min(...stops)].map((at) => ({ x: at, y })),
    );
  const bottom = Math.max(...lanes.map(({ y }) => y), ...columns.flat().map(({ top, height }) => top + height));
  return { width: x + MARGIN, height: bottom + MARGIN, boxes, nets: [...sketch.nets.values()], labels: sketch.labels };
}

function boxOf(node: Node, x: number): Box & { isJunction: boolean } {
  if (!isJunction(node))
    return { x, y: node.top + node.height / 2, width: widthOf(node), height: node.height, isJunction: false };
  return { x, y: node.top + middleOf(node), width: 2 * SUM_RADIUS, height: 2 * SUM_RADIUS, isJunction: true };
}

/** Each lane passes under the columns of its loop and their neighbours, whose wires share its channels, and under the lanes before it. */
function lanesOf(loops: readonly Outlet[], columns: readonly Node[][]): Lane[] {
  const lanes: Lane[] = [];
  for (const outlet of loops) {
    const [first, last] = [Math.min(...outlet.returns.map(({ node }) => node.column)), outlet.node.column];
    const nodes = columns.slice(Math.max(0, first - 1), last + 2).flat();
    const inner = lanes.filter((lane) => lane.first <= last + 1 && first <= lane.outlet.node.column + 1);
    const y = Math.max(...nodes.map(({ top, height }) => top + height + ROW), ...inner.map((lane) => lane.y + TRACK));
    lanes.push({ outlet, first, y, stops: [] });
  }
  return lanes;
}

/** What has to pass through the channel on the left of a column. */
function wiringsBefore(
  index: number,
  columns: readonly Node[][],
  lanes: readonly Lane[],
  rises: (inlet: Inlet) => boolean,
  runsOn?: Outlet,
): Wiring[] {
  const outlets = index > 0 ? columns[index - 1].flatMap((node) => node.outlets) : [];
  const leaving = outlets.flatMap((outlet): Wiring[] => {
    const lane = lanes.find((one) => one.outlet === outlet);
    const right = (outlet === runsOn ? [outlet] : outlet.targets).map(levelOf);
    const left = [levelOf(outlet), ...(lane ? [lane.y] : [])];
    return left.length + right.length > 1 ? [{ link: outlet.link, lane, left, right }] : [];
  });
  const returning = lanes.flatMap((lane): Wiring[] => {
    const fed = lane.outlet.returns.filter((inlet) => inlet.node.column === index && !rises(inlet));
    const left = lane.first < index ? [lane.y] : [];
    return fed.length > 0 ? [{ link: lane.outlet.link, lane, left, right: [...fed.map(levelOf), lane.y] }] : [];
  });
  return [...leaving, ...returning];
}

/** Gives where the channel ends. */
function drawChannel(sketch: Sketch, wirings: readonly Wiring[], start: number): number {
  if (wirings.length === 0) return start;
  const tracks = tracksOf(wirings);
  const end =
    start + LEAD.before + TRACK * Math.max(0, ...tracks.values()) + LEAD.after + (tracks.size > 0 ? TRACK / 2 : 0);
  for (const wiring of wirings) {
    const { link, lane, left, right } = wiring;
    const track = tracks.get(wiring);
    if (track === undefined) {
      sketch.line(
        link,
        [start, end].map((x) => ({ x, y: left[0] })),
      );
      continue;
    }
    const x = start + LEAD.before + TRACK / 2 + TRACK * track;
    // Two wires that swap their heights would share a stretch in either order, so one of them steps aside.
    const isTaken = (y: number): boolean => [...tracks].some(([other, at]) => at > track && other.left.includes(y));
    const levels = right.map((y) => (y !== lane?.y && isTaken(y) ? y + GRID / 2 : y));
    lane?.stops.push(x);
    sketch.line(
      link,
      extentOf({ left, right: levels }).map((y) => ({ x, y })),
    );
    for (const y of left)
      if (y !== lane?.y)
        sketch.line(link, [
          { x: start, y },
          { x, y },
        ]);
    right.forEach((y, index) => {
      const aside =
        levels[index] === y
          ? []
          : [
              { x: end - TRACK, y: levels[index] },
              { x: end - TRACK, y },
            ];
      if (y !== lane?.y) sketch.line(link, [{ x, y: levels[index] }, ...aside, { x: end, y }]);
    });
  }
  return end;
}
