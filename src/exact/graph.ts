import { groupBy } from './group';

/**
 * The strongly connected components of a graph, each after all that it has an edge to (Tarjan's algorithm, with an
 * explicit stack, since a chain may be thousands long).
 */
export function components<Node>(nodes: Iterable<Node>, edges: (node: Node) => readonly Node[]): Node[][] {
  const found: Node[][] = [];
  const order = new Map<Node, number>();
  const open: Node[] = [];
  const frames: { node: Node; targets: readonly Node[]; next: number; index: number; low: number }[] = [];
  const enter = (node: Node): void => {
    order.set(node, open.length);
    frames.push({ node, targets: edges(node), next: 0, index: open.length, low: open.length });
    open.push(node);
  };
  for (const root of nodes) {
    if (!order.has(root)) enter(root);
    while (frames.length > 0) {
      const frame = frames[frames.length - 1];
      if (frame.next < frame.targets.length) {
        const target = frame.targets[frame.next++];
        const seen = order.get(target);
        if (seen === undefined) enter(target);
        else frame.low = Math.min(frame.low, seen);
        continue;
      }
      frames.pop();
      if (frame.low < frame.index) {
        const parent = frames[frames.length - 1];
        parent.low = Math.min(parent.low, frame.low);
      } else {
        const component = open.splice(frame.index);
        for (const node of component) order.set(node, Infinity);
        found.push(component);
      }
    }
  }
  return found;
}

/** Some cycle of a graph, with each node followed by one that it has an edge to. */
export function findCycle<Node>(nodes: Iterable<Node>, edges: (node: Node) => readonly Node[]): Node[] | undefined {
  const cyclic = components(nodes, edges).find((nodes) => nodes.length > 1 || edges(nodes[0]).includes(nodes[0]));
  if (!cyclic) return undefined;
  const inside = new Set(cyclic);
  const path = new Set<Node>();
  let node = cyclic[0];
  while (!path.has(node)) {
    path.add(node);
    node = edges(node).find((target) => inside.has(target)) ?? node;
  }
  const walked = [...path];
  return walked.slice(walked.indexOf(node));
}

/** The given nodes and all that they lead to, nearest first. */
export function reachable<Node>(starts: Iterable<Node>, edges: (node: Node) => Iterable<Node>): Set<Node> {
  const seen = new Set(starts);
  for (const node of seen) for (const target of edges(node)) seen.add(target);
  return seen;
}

/** The items, in groups that share no key. */
export function linked<Item extends object>(
  items: readonly Item[],
  keysOf: (item: Item) => readonly number[],
): Item[][] {
  const byKey = groupBy(items, keysOf);
  const edges = (node: Item | number): readonly (Item | number)[] =>
    typeof node === 'number' ? (byKey.get(node) ?? []) : keysOf(node);
  return components<Item | number>(items, edges).map((nodes) => nodes.filter((node) => typeof node !== 'number'));
}
