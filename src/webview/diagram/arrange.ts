/** Orders the nodes and ports of each column for few crossings, and sets their heights for few bends. */
import { isFeedback, levelOf, type Inlet, type Node, type Outlet, type Port } from './graph';
import { GRID } from './shapes';

type Columns = readonly Node[][];

const SWEEPS = 3;
/** Beyond any position in a column, so that a key with it sorts last. */
const FAR = 1e4;

/** By barycentres, as in Sugiyama's method. Gives the outlets that are fed back, from the innermost loop out. */
export function order(columns: Columns): Outlet[] {
  const positionOf = (port: Port, ports: readonly Port[]): number =>
    columns[port.node.column].indexOf(port.node) + ports.indexOf(port) / ports.length;
  const ofOutlet = (outlet: Outlet): number => positionOf(outlet, outlet.node.outlets);
  const ofInlet = (inlet: Inlet): number => positionOf(inlet, inlet.node.inlets);
  const spanOf = ({ node, returns }: Outlet): number =>
    node.column - Math.min(...returns.map((inlet) => inlet.node.column));
  const loops = columns.flat().flatMap(({ outlets }) => outlets.filter(({ returns }) => returns.length > 0));

  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const column of sweep > 0 ? [...columns].reverse() : []) {
      sortBy(column, ({ outlets }) => mean(outlets.flatMap(({ targets }) => targets.map(ofInlet))));
      // What only leaves the network is on top, and what is only fed back below, the wider loop above the narrower.
      for (const { outlets } of column)
        sortBy(outlets, (outlet) => {
          const onward = mean(outlet.targets.map(ofInlet));
          const back = mean(outlet.returns.map(({ node }) => columns[node.column].indexOf(node)));
          if (back === undefined) return onward ?? -1;
          return onward === undefined ? FAR * (FAR - spanOf(outlet)) + back - Number(outlet.isOutput) / 2 : onward + 1;
        });
    }
    sortBy(loops, (outlet) => FAR * spanOf(outlet) - ofOutlet(outlet));
    for (const column of columns) {
      sortBy(column, ({ inlets }) => mean(sourcesOf(inlets).map(({ source }) => ofOutlet(source))));
      for (const { inlets } of column)
        sortBy(inlets, (inlet) => {
          if (!inlet.source) return -1;
          return isFeedback(inlet) ? FAR - loops.indexOf(inlet.source) : ofOutlet(inlet.source);
        });
    }
  }
  return loops;
}

/** Each node goes where its wires would be straight, as far as its neighbours in the column let it. */
export function align(columns: Columns): void {
  const toSources = ({ inlets }: Node): number[] =>
    sourcesOf(inlets).map(({ source, offset }) => levelOf(source) - offset);
  const toTargets = ({ outlets }: Node): number[] =>
    outlets.flatMap(({ targets, offset }) => targets.map((target) => levelOf(target) - offset));
  for (const column of columns) stack(column, toSources);
  for (const column of [...columns].reverse()) stack(column, toTargets);
  for (const column of columns) stack(column, toSources);
  const top = Math.min(...columns.flat().map((node) => node.top));
  for (const node of columns.flat()) node.top -= top;
}

/** Isotonic regression, by pooling adjacent violators. A pool takes the median of its wishes, so one of them comes true. */
function stack(column: readonly Node[], wishesOf: (node: Node) => number[]): void {
  const pools: { members: { node: Node; depth: number }[]; wishes: number[]; shift: number }[] = [];
  let depth = 0;
  for (const [index, node] of column.entries()) {
    if (index > 0) depth += column[index - 1].height + 2 * GRID;
    const wishes = wishesOf(node).map((top) => top - depth);
    const pool = { members: [{ node, depth }], wishes, shift: median(wishes) ?? node.top - depth };
    for (let last = pools.at(-1); last && last.shift > pool.shift; last = pools.at(-1)) {
      pools.pop();
      pool.members.push(...last.members);
      pool.wishes.push(...last.wishes);
      pool.shift = median(pool.wishes) ?? last.shift;
    }
    pools.push(pool);
  }
  for (const { members, shift } of pools) for (const member of members) member.node.top = shift + member.depth;
}

function sourcesOf(inlets: readonly Inlet[]): Required<Inlet>[] {
  return inlets.filter((inlet): inlet is Required<Inlet> => !!inlet.source && !isFeedback(inlet));
}

/** An item without a key keeps its place. */
function sortBy<Item>(items: Item[], keyOf: (item: Item) => number | undefined): void {
  const keyed = items.flatMap((item, place) => {
    const key = keyOf(item);
    return key === undefined ? [] : [{ item, place, key }];
  });
  [...keyed].sort((a, b) => a.key - b.key).forEach(({ item }, rank) => (items[keyed[rank].place] = item));
}

function mean(values: readonly number[]): number | undefined {
  return values.length > 0 ? values.reduce((sum, value) => sum + value) / values.length : undefined;
}

function median(values: readonly number[]): number | undefined {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}
