/** Closed intervals with rational ends. */
import { max, min, power, ratio, sign, ZERO, type Rational } from './rational';

const HALF = ratio(1n, 2n);

export interface ExactRange {
  readonly low: Rational;
  readonly high: Rational;
}

export function hull(...values: Rational[]): ExactRange {
  return { low: values.reduce(min), high: values.reduce(max) };
}

export function isPoint({ low, high }: ExactRange): boolean {
  return low.equals(high);
}

export function hasZero({ low, high }: ExactRange): boolean {
  return sign(low) <= 0 && sign(high) >= 0;
}

export function middleOf({ low, high }: ExactRange): Rational {
  return low.add(high).mul(HALF);
}

export function rangeSum(a: ExactRange, b: ExactRange): ExactRange {
  return { low: a.low.add(b.low), high: a.high.add(b.high) };
}

export function rangeProduct(a: ExactRange, b: ExactRange): ExactRange {
  return hull(...[a.low, a.high].flatMap((end) => [end.mul(b.low), end.mul(b.high)]));
}

/** Missing where it may divide by zero. */
export function rangePower(range: ExactRange, exponent: number): ExactRange | undefined {
  if (exponent < 0 && hasZero(range)) return undefined;
  const ends = [range.low, range.high].map((end) => power(end, BigInt(exponent)));
  return hull(...ends, ...(exponent > 0 && hasZero(range) ? [ZERO] : []));
}
