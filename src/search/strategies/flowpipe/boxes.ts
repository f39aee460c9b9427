/** Boxes around the set that a flowpipe has reached. */
import { combine, variable, type Form } from '../../../exact/form';
import { fromDouble, max, min, type Rational } from '../../../exact/rational';
import type { Term } from '../../../exact/term';
import { toDouble } from '../../../numeric/double';
import type { Pipe } from '../../../obligation/flowpipe/pipe';
import type { ExactRange } from '../../../obligation/linear/exact-ranges';
import { shortDecimal } from '../../lp/simple-numbers';

type Edge = ExactRange & { readonly along?: Form };
/** One with both ends to each range. */
export type Box = ReadonlyMap<Term, Edge>;

/** A term that is chosen within an exact range comes first, and the others lean along it as far as they follow it. */
export function boxAround(pipe: Pipe, memory: readonly Term[]): Box {
  const generatorsOf = (at: Term): Float64Array => pipe.now.values.get(at)?.generators ?? new Float64Array(0);
  const dot = (a: Term, b: Term): number =>
    generatorsOf(a).reduce((sum, entry, i) => sum + entry * (generatorsOf(b).at(i) ?? 0), 0);
  const leaders: Term[] = [];
  for (const at of memory) {
    const { exact, form } = pipe.now.values.get(at) ?? {};
    const isNew = leaders.every((other) => dot(at, other) ** 2 < 1e-6 * dot(at, at) * dot(other, other));
    if (form && exact && !exact.low.equals(exact.high) && isNew) leaders.push(at);
  }
  const alongOf = (at: Term): Form | undefined => {
    if (pipe.now.values.get(at)?.exact) return undefined;
    const slopes = leaders.map((leader) => dot(at, leader) / dot(leader, leader));
    const along = combine(
      slopes.map((slope, i) => [shortDecimal(slope, 1e-9 * Math.abs(slope)), variable(leaders[i])]),
    );
    return along.terms.length > 0 ? along : undefined;
  };
  return measured(
    pipe,
    [...new Set([...leaders, ...memory])].map((at) => [at, { along: alongOf(at) }]),
  );
}

/** One that leans as another does. */
export function boxLike(box: Box, pipe: Pipe): Box {
  return measured(pipe, [...box]);
}

function measured(pipe: Pipe, shape: readonly [Term, Pick<Edge, 'along'>][]): Box {
  return new Map(
    shape.flatMap(([at, { along }]): [Term, Edge][] => {
      const { low, high } = pipe.rangeOf(at, along);
      return low && high ? [[at, { low, high, along }]] : [];
    }),
  );
}

export function sizeOf({ low, high }: ExactRange): number {
  return toDouble(max(low.abs(), high.abs()));
}

/** Has both boxes in it, with room to spare. A range that has not changed at all is a constant's, and stays. */
export function widened(first: Box, second: Box): Box {
  const edges = [...first].flatMap(([at, one]): [Term, Edge][] => {
    const other = second.get(at);
    if (!other) return [];
    if (one.low.equals(other.low) && one.high.equals(other.high)) return [[at, one]];
    const both = { low: min(one.low, other.low), high: max(one.high, other.high) };
    const room = toDouble(both.high.sub(both.low)) / 4 + 1e-11 * sizeOf(both);
    const beyond = (end: Rational, side: number): Rational => fromDouble(toDouble(end) + side * room);
    return [[at, { ...one, low: beyond(both.low, -1), high: beyond(both.high, 1) }]];
  });
  return new Map(edges);
}

/** Whether a set has grown by a good part, as one does around a fixed centre while a disturbance builds up. */
export function hasSpread(first: Box, second: Box): boolean {
  const widthOf = (edge?: Edge): number => (edge ? toDouble(edge.high.sub(edge.low)) : 0);
  return [...first].some(([at, edge]) => widthOf(second.get(at)) > 1.1 * widthOf(edge) + 1e-9 * sizeOf(edge));
}
