/** The border between exact numbers and doubles. */
import { bitLength } from './integer';
import { numerator, ratio, type Rational } from './rational';

/** `top / bottom` as a double, also where either alone would overflow. */
export function quotient(top: bigint, bottom: bigint): number {
  const [a, b] = [Number(top), Number(bottom)];
  if (Number.isFinite(a) && Number.isFinite(b)) return a / b;
  const shift = 64 + bitLength(bottom) - bitLength(top);
  const half = Math.trunc(shift / 2);
  return Number((top << BigInt(shift)) / bottom) * 2 ** -half * 2 ** (half - shift);
}

export function toDouble(value: Rational): number {
  return quotient(numerator(value), value.d);
}

/** The exact value of a finite double. */
export function fromDouble(value: number): Rational {
  if (!Number.isFinite(value)) throw new RangeError(`${value} is not a finite number.`);
  let scaled = value;
  let bits = 0n;
  while (!Number.isInteger(scaled)) {
    scaled *= 2 ** 16;
    bits += 16n;
  }
  return ratio(BigInt(scaled), 1n << bits);
}
