import Fraction from 'fraction.js';

/** An exact fraction in lowest terms. Its methods take only rationals: a double has to come through `fromDouble`. */
export interface Rational {
  /** The sign: -1 or 1. */
  readonly s: bigint;
  /** The size of the numerator. */
  readonly n: bigint;
  readonly d: bigint;
  add(other: Rational): Rational;
  sub(other: Rational): Rational;
  mul(other: Rational): Rational;
  div(other: Rational): Rational;
  neg(): Rational;
  abs(): Rational;
  compare(other: Rational): number;
  equals(other: Rational): boolean;
}

export function ratio(numerator: bigint, denominator = 1n): Rational {
  return new Fraction(numerator, denominator) as Rational;
}

export const ZERO = ratio(0n);
export const ONE = ratio(1n);
export const MINUS_ONE = ratio(-1n);

export function numerator(value: Rational): bigint {
  return value.s * value.n;
}

export function sign(value: Rational): number {
  return value.n === 0n ? 0 : Number(value.s);
}

export function max(a: Rational, b: Rational): Rational {
  return a.compare(b) >= 0 ? a : b;
}

export function min(a: Rational, b: Rational): Rational {
  return a.compare(b) <= 0 ? a : b;
}

export function power(base: Rational, exponent: bigint): Rational {
  const top = numerator(base);
  return exponent < 0n ? ratio(base.d ** -exponent, top ** -exponent) : ratio(top ** exponent, base.d ** exponent);
}
