/** Draws what belongs to one node: the ends of its wires, the names of its ports, and the network's terminals beside it. */
import { levelOf, type Inlet, type Node, type Outlet } from './graph';
import { GRID, isJunction, isNamed, isTapped, labelWidth, middleOf, ownName, ROW, SUM_RADIUS, widthOf } from './shapes';
import { terminalWidth, type Point, type Sketch } from './sketch';

/** The length of an arrow between a terminal and a block. */
export const STUB = 18;
const INSET = 7;
const BRANCH = 10;

/** How far a node, with what stands beside it, reaches to the left and to the right of its centre. */
export function reachOf(node: Node, runsOn?: Outlet): [left: number, right: number] {
  const before = node.inlets.map(({ source, link }) =>
    source ? 0 : terminalWidth(link) + STUB + (isJunction(node) ? GRID : 0),
  );
  const after = node.outlets.map((outlet) => {
    if (outlet === runsOn) return 0;
    if (outlet.isOutput) return terminalWidth(outlet.link) + STUB + (isTapped(outlet) ? BRANCH / 2 : 0);
    return isNamed(outlet) ? labelWidth(ownName(outlet.link.name)) + INSET : 0;
  });
  return [widthOf(node) / 2 + Math.max(0, ...before), widthOf(node) / 2 + Math.max(0, ...after)];
}

/** The last stretch of a wire, which comes in level from `from`. With `below`, it rises into a junction from that height. */
export function drawInlet(sketch: Sketch, inlet: Inlet, centre: number, from: number, below?: number): void {
  const { node, link, source } = inlet;
  const y = levelOf(inlet);
  const edge = centre - widthOf(node) / 2;
  const start = { x: source ? Math.min(from, edge - 1) : edge - STUB - (isJunction(node) ? GRID : 0), y };
  if (!source) sketch.label('terminal', link.name, link, start, -1);
  if (!isJunction(node)) {
    sketch.line(link, [start, { x: edge, y }], { arrow: !!node.block });
    if (node.block) sketch.label('inlet', link.sign ?? link.input, link, { x: edge + INSET, y }, 1);
    return;
  }
  const middle = node.top + middleOf(node);
  const side = Math.sign(y - middle);
  const tip = side === 0 ? { x: edge, y } : { x: centre, y: middle + side * SUM_RADIUS };
  const way = below === undefined ? [start, ...(side === 0 ? [] : [{ x: centre, y }])] : [{ x: centre, y: below }];
  sketch.line(link, [...way, tip], { arrow: true });
  const beside = side === 0 ? { x: edge - 6, y: y - 11 } : { x: centre + 11, y: tip.y + side * 7 };
  sketch.label('sign', link.sign ?? '', link, beside, 0);
}

/** The first stretch of a wire, up to `to`. One that `runsOn` has its terminal further on. */
export function drawOutlet(sketch: Sketch, outlet: Outlet, centre: number, to: number, runsOn: boolean): void {
  const { node, link, isOutput, targets, returns } = outlet;
  const start = { x: centre + widthOf(node) / 2, y: levelOf(outlet) };
  const { x, y } = start;
  if (node.block && !isJunction(node)) sketch.label('outlet', link.output, link, { x: x - INSET, y }, -1);
  if (targets.length + returns.length > 0) sketch.line(link, [start, { x: to, y }]);
  if (runsOn) return;
  if (isTapped(outlet)) {
    const corner = { x: x + BRANCH, y: y - ROW };
    drawTerminal(sketch, outlet, [{ x: corner.x, y }, corner, { x: x + STUB + BRANCH / 2, y: corner.y }]);
  } else if (isOutput) drawTerminal(sketch, outlet, [start, { x: x + STUB, y }]);
  else if (isNamed(outlet)) sketch.label('wire', ownName(link.name), link, { x: x + INSET, y: y - GRID }, 1);
}

export function drawTerminal(sketch: Sketch, { link }: Outlet, way: readonly Point[]): void {
  sketch.line(link, way, { arrow: true });
  sketch.label('terminal', link.name, link, way[way.length - 1], 1);
}
