/** State-space matrices for transfer functions. */
import { spend } from '../../../exact/effort';
import { costOf } from '../../../exact/polynomial';
import { ONE, power, ratio, sign, ZERO, type Rational } from '../../../exact/rational';
import { fromRows } from '../../../formats/sparse-matrix';
import type { WrittenMatrix } from '../../../language/model';
import type { Span } from '../../../language/problems/source';
import type { StateSpaceMatrices } from './matrices';

type Vector = readonly Rational[];

export type Realisation = Readonly<Record<'A' | 'B' | 'C' | 'D', readonly Vector[]>>;

/**
 * The observer form of one output, from a numerator for each input. All are in falling powers and equally long, and
 * `den` starts with 1. In s, each state is divided by a power of a typical frequency, so that all are about as large as
 * the output. A certificate's key is of these matrices, so they must not change.
 */
export function observerForm(nums: readonly Vector[], den: Vector, variable: 's' | 'z'): Realisation {
  const lower = den.slice(1);
  const last = den.findLastIndex(({ n }) => n !== 0n);
  const octaves = Math.round((den[last].n.toString(2).length - den[last].d.toString(2).length) / Math.max(1, last));
  const frequency = variable === 's' ? power(ratio(2n), BigInt(octaves)) : ONE;
  const scaled = (entry: Rational, i: number): Rational => entry.div(power(frequency, BigInt(i)));
  return {
    A: lower.map((entry, i) =>
      lower.map((_, j) => (j === 0 ? scaled(entry.neg(), i) : j === i + 1 ? frequency : ZERO)),
    ),
    B: lower.map((entry, i) => nums.map((num) => scaled(num[i + 1].sub(entry.mul(num[0])), i))),
    C: [lower.map((_, j) => (j === 0 ? ONE : ZERO))],
    D: [nums.map((num) => num[0])],
  };
}

/** Systems with the same inputs, as one with all their outputs. */
export function stacked(systems: readonly Realisation[]): Realisation {
  const diagonal = (name: 'A' | 'C'): Vector[] =>
    systems.flatMap((own, i) =>
      own[name].map((row) => systems.flatMap(({ A }, j) => (i === j ? row : A.map(() => ZERO)))),
    );
  return { A: diagonal('A'), B: systems.flatMap(({ B }) => B), C: diagonal('C'), D: systems.flatMap(({ D }) => D) };
}

/**
 * The same map from rest, on the states that the inputs can reach. Their span has a basis V that is the identity on some
 * of the states, so those are kept, and the others are V times them. `check` sees each new vector of the basis.
 */
export function controllablePart({ A, B, C, D }: Realisation, check: (vector: Vector) => unknown): Realisation {
  const basis = new Map<number, Vector>();
  const without = (vector: Vector, state: number, unit: Vector): Vector => {
    if (sign(vector[state]) === 0) return vector;
    spend(() => vector.length * (costOf(vector) + costOf(unit)));
    return vector.map((entry, i) => entry.sub(vector[state].mul(unit[i])));
  };
  const waiting: Vector[] = D[0].map((_, input) => B.map((row) => row[input]));
  for (let vector of waiting) {
    for (const [state, unit] of basis) vector = without(vector, state, unit);
    spend(() => vector.length * (costOf(vector) + A.length / 20));
    const sizes = vector.map((entry) => entry.abs());
    const pivot = sizes.reduce((best, size, i) => (size.compare(sizes[best]) > 0 ? i : best), 0);
    if (sign(vector.at(pivot) ?? ZERO) === 0) continue;
    const lead = vector[pivot];
    const unit = vector.map((entry) => entry.div(lead));
    check(unit);
    for (const [state, other] of basis) basis.set(state, without(other, pivot, unit));
    basis.set(pivot, unit);
    waiting.push(A.map((row) => dot(row, unit)));
  }
  const kept = [...basis].sort(([a], [b]) => a - b);
  const onKept = (row: Vector): Vector => kept.map(([, unit]) => dot(row, unit));
  return { A: kept.map(([state]) => onKept(A[state])), B: kept.map(([state]) => B[state]), C: C.map(onKept), D };
}

function dot(a: Vector, b: Vector): Rational {
  return a.reduce((sum, entry, i) => (entry.n === 0n ? sum : sum.add(entry.mul(b[i]))), ZERO);
}

export function asWritten({ A, B, C, D }: Realisation, span: Span): StateSpaceMatrices {
  const written = (name: string, rows: readonly Vector[]): WrittenMatrix<Rational> => ({
    kind: 'matrix',
    name,
    ...fromRows(rows),
    flat: false,
    span,
  });
  return { A: written('A', A), B: written('B', B), C: written('C', C), D: written('D', D) };
}
