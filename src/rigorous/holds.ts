/** The matrix of a zero-order hold, in any arithmetic that bounds its own errors. */
import { ONE, ratio, ZERO, type Rational } from '../exact/rational';

export interface Enclosing<Value> {
  /** Anything within `spread` of a number. */
  number(value: Rational, spread?: Rational): Value;
  sum(values: readonly Value[]): Value;
  product(a: Value, b: Value): Value;
  /** At least its magnitude. */
  size(value: Value): number;
}

const MOST_HALVINGS = 200;

/**
 * Ψ = ∫ e^(At) dt up to T. For a step h with ‖Ah‖ <= 1/2, it is h·Σ (Ah)ᵏ/(k+1)!, whose terms from the k-th on add up
 * to less than twice the bound on that one. Then Φ = I + AΨ, and doubling the step gives Ψ + ΦΨ and Φ². Missing if A is too large.
 */
export function holdMatrix<Value>(
  arithmetic: Enclosing<Value>,
  A: readonly (readonly Value[])[],
  seconds: Value,
  bits: number,
): Value[][] | undefined {
  type Matrix = readonly (readonly Value[])[];
  const map = (of: Matrix, change: (entry: Value, i: number, j: number) => Value): Value[][] =>
    of.map((row, i) => row.map((entry, j) => change(entry, i, j)));
  const scaled = (of: Matrix, factor: Value): Value[][] => map(of, (entry) => arithmetic.product(factor, entry));
  const times = (a: Matrix, b: Matrix, plus: (i: number, j: number) => Value[]): Value[][] =>
    map(a, (_, i, j) => arithmetic.sum([...plus(i, j), ...b.map((row, k) => arithmetic.product(a[i][k], row[j]))]));
  const identity = (i: number, j: number): Value[] => (i === j ? [arithmetic.number(ONE)] : []);

  const X = scaled(A, seconds);
  const norm = Math.max(...X.map((row) => row.reduce((sum, entry) => sum + arithmetic.size(entry), 0)));
  let halvings = 0n;
  for (let reach = 0.49; !(norm <= reach); reach *= 2) if (++halvings > MOST_HALVINGS) return undefined;
  const share = arithmetic.number(ratio(1n, 1n << halvings));
  const Y = scaled(X, share);
  let [count, bound] = [1n, 2n];
  while (bound >> BigInt(bits) === 0n) bound *= 2n * (++count + 1n);
  let series = map(Y, (_, i, j) => arithmetic.sum(identity(i, j)));
  for (let k = count; k > 1n; k--) series = times(scaled(Y, arithmetic.number(ratio(1n, k))), series, identity);
  series = map(series, (entry) => arithmetic.sum([entry, arithmetic.number(ZERO, ratio(1n, bound))]));
  let [phi, psi] = [times(Y, series, identity), scaled(series, arithmetic.product(seconds, share))];
  for (; halvings > 0n; halvings--) {
    const half = psi;
    [phi, psi] = [times(phi, phi, () => []), times(phi, half, (i, j) => [half[i][j]])];
  }
  return psi;
}
