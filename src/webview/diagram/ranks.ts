/** Which wires count as feedback, and so which column each block stands in. */
import type { Folded, Link } from '../../report/blocks';

/** All that goes from one block to another. */
interface Edge {
  readonly from: number;
  readonly to: number;
  readonly strength: number;
}

/** The column of each block: the length of the longest way to it, once the loops are cut. */
export function ranksOf({ blocks, links }: Folded): Map<number, number> {
  const edges = edgesOf(links);
  const readers = new Map(blocks.map(({ start }) => [start, [] as number[]]));
  const reaches = (from: number, to: number, seen = new Set<number>()): boolean =>
    from === to || (!seen.has(from) && (readers.get(from) ?? []).some((next) => reaches(next, to, seen.add(from))));
  // The strongest edges go forward, and each that would then close a loop is its feedback.
  for (const { from, to } of edges) if (!reaches(to, from)) readers.get(from)?.push(to);

  const ranks = new Map<number, number>();
  const rankOf = (block: number): number => {
    const sources = [...readers].filter(([, some]) => !ranks.has(block) && some.includes(block));
    if (!ranks.has(block)) ranks.set(block, Math.max(0, ...sources.map(([source]) => rankOf(source) + 1)));
    return ranks.get(block) ?? 0;
  };
  for (const { start } of blocks) rankOf(start);
  // A block that reads no other moves up to its readers.
  for (const [block, some] of readers) {
    if (some.length > 0 && edges.every(({ to }) => to !== block)) ranks.set(block, Math.min(...some.map(rankOf)) - 1);
  }
  return ranks;
}

/**
 * The strongest first. A loop can be cut anywhere, and an engineer cuts it where a measurement is subtracted, or else
 * where an output of the network goes back, or else where an input comes in. The earlier a port is listed, the more it counts.
 */
function edgesOf(links: readonly Link[]): Edge[] {
  const [inputs, outputs] = [links.filter(({ from }) => from === 'inputs'), links.filter(({ to }) => to === 'outputs')];
  const share = (index: number): number => (index < 0 ? 0 : 1 / (1 + index));
  const edges = new Map<string, Edge>();
  for (const { from, to, net, sign } of links) {
    if (from === 'inputs' || to === 'outputs') continue;
    const isOutput = share(outputs.findIndex((output) => output.net === net));
    const isEntry = share(inputs.findIndex((input) => input.to === to));
    const strength = -(4 * Number(sign === '−') + 2 * isOutput + 0.9 * isEntry);
    const key = `${from} ${to}`;
    edges.set(key, { from, to, strength: Math.min(strength, edges.get(key)?.strength ?? 0) });
  }
  return [...edges.values()].sort((a, b) => b.strength - a.strength || Number(a.from > a.to) - Number(b.from > b.to));
}
