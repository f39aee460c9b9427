/**
 * Interval arithmetic beside the affine. It forgets how numbers move together, but keeps what a clamp has cut off, and a
 * bound on one side alone. An end is infinite where nothing is known of it.
 */
import { CONVERSION, gamma, up } from './rounding';

export interface Ends {
  readonly low: number;
  readonly high: number;
}

/** Up to this size, an underflow that is multiplied by an end is still negligible. */
const LARGEST = 2 ** 300;

/** Of offset + Σ weight·value. The offset and the weights may each come from `nearest`. */
export function endsOfSum(offset: number, weights: readonly number[], values: readonly Ends[]): Ends {
  const share = gamma(values.length + CONVERSION + 4);
  let low = offset;
  let high = offset;
  let lowSize = Math.abs(offset);
  let highSize = lowSize;
  for (let j = 0; j < values.length; j++) {
    // A weight that has underflowed has lost its sign.
    const weight = weights[j] || NaN;
    const least = weight > 0 ? values[j].low : values[j].high;
    const most = weight > 0 ? values[j].high : values[j].low;
    low += weight * least;
    high += weight * most;
    lowSize += Math.abs(least) < LARGEST ? Math.abs(weight * least) : Infinity;
    highSize += Math.abs(most) < LARGEST ? Math.abs(weight * most) : Infinity;
  }
  return {
    low: lowSize < LARGEST ? low - up(share * lowSize) : -Infinity,
    high: highSize < LARGEST ? high + up(share * highSize) : Infinity,
  };
}

/** Of the greater of two numbers for a side of 1, and the lesser for −1. */
export function endsOfExtreme(side: 1 | -1, first: Ends, second: Ends): Ends {
  const pick = side > 0 ? Math.max : Math.min;
  return { low: pick(first.low, second.low), high: pick(first.high, second.high) };
}

export function endsOfProduct(first: Ends, second: Ends): Ends {
  const a = first.low * second.low;
  const b = first.low * second.high;
  const c = first.high * second.low;
  const d = first.high * second.high;
  const low = Math.min(a, b, c, d);
  const high = Math.max(a, b, c, d);
  if (!(high - low < LARGEST)) return { low: -Infinity, high: Infinity };
  return { low: low - up(gamma(4) * Math.abs(low)), high: high + up(gamma(4) * Math.abs(high)) };
}

export function endsOfEither(first: Ends, second: Ends): Ends {
  return { low: Math.min(first.low, second.low), high: Math.max(first.high, second.high) };
}

export function endsOfBoth(first: Ends, second: Ends): Ends {
  return { low: Math.max(first.low, second.low), high: Math.min(first.high, second.high) };
}

export function isWithin(inner: Ends, outer: Ends): boolean {
  return inner.low >= outer.low && inner.high <= outer.high;
}
