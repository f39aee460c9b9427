/** A diagram as columns of nodes, which the steps of the layout order and place in turn. */
import type { Block, Folded, Link } from '../../report/blocks';
import { ranksOf } from './ranks';

/** A block, or the spot where a wire passes through a column. */
export interface Node {
  readonly block?: Block;
  readonly column: number;
  readonly inlets: Inlet[];
  readonly outlets: Outlet[];
  top: number;
  height: number;
}

export interface Port {
  readonly node: Node;
  readonly link: Link;
  /** Below the top of its node. */
  offset: number;
}

export interface Inlet extends Port {
  /** In the column before, unless it is feedback. An input of the network has none. */
  source?: Outlet;
}

export interface Outlet extends Port {
  /** In the next column. */
  readonly targets: Inlet[];
  /** What it is fed back to, in this column or an earlier one. */
  readonly returns: Inlet[];
  /** Whether it is an output of the network. */
  isOutput: boolean;
}

export function levelOf({ node, offset }: Port): number {
  return node.top + offset;
}

export function isFeedback({ node, source }: Inlet): boolean {
  return !!source && source.node.column >= node.column;
}

export function columnsOf(folded: Folded): Node[][] {
  const ranks = ranksOf(folded);
  const columns = Array.from({ length: Math.max(...ranks.values()) + 1 }, (): Node[] => []);
  const add = (column: number, block?: Block): Node => {
    const node: Node = { block, column, inlets: [], outlets: [], top: 0, height: 0 };
    columns[column].push(node);
    return node;
  };
  const nodes = new Map(folded.blocks.map((block) => [block.start, add(ranks.get(block.start) ?? 0, block)]));
  const outletOf = (node: Node, link: Link): Outlet => {
    const known = node.outlets.find((outlet) => outlet.link.net === link.net);
    return (
      known ?? node.outlets[node.outlets.push({ node, link, offset: 0, targets: [], returns: [], isOutput: false }) - 1]
    );
  };
  const join = (source: Outlet | undefined, node: Node, link: Link): Node => {
    const inlet: Inlet = { node, link, offset: 0, source };
    node.inlets.push(inlet);
    source?.[isFeedback(inlet) ? 'returns' : 'targets'].push(inlet);
    return node;
  };
  for (const link of folded.links) {
    const [from, to] = [link.from, link.to].map((end) => (typeof end === 'number' ? nodes.get(end) : undefined));
    let source = from && outletOf(from, link);
    if (source && !to) source.isOutput = true;
    if (!to) continue;
    // All the readers of a net share its way through the columns.
    while (source && source.node.column + 1 < to.column) {
      const passing = source.targets.find(({ node }) => !node.block)?.node;
      source = outletOf(passing ?? join(source, add(source.node.column + 1), link), link);
    }
    join(source, to, link);
  }
  return columns;
}
