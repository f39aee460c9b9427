/**
 * A function on a range, as a line plus a bounded residual. The range is cut into pieces, and on a piece of length h the
 * function lies at most h²/8 times its greatest second derivative below its chord, and as much times the least above.
 * Where that has no bound, the function never falls, and so lies between its values at the ends.
 */
import { fromDouble, numerator, type Rational } from '../exact/rational';
import { combination, UNBOUNDED, type Affine } from './affine';
import type { Ends } from './ends';
import { imageOf, valueOf, type Unary } from './functions';
import { gamma, nearest, up } from './rounding';

/** f(x) − slope·x lies between `low` and `high`. */
export interface Band {
  readonly slope: number;
  readonly low: number;
  readonly high: number;
}

/** f(x) lies between `low` and `high`. */
interface Sample {
  readonly x: number;
  readonly low: number;
  readonly high: number;
}

const ANYWHERE: Ends = { low: -Infinity, high: Infinity };
const PLACES = 80;
const PIECES = 16;
/** Bands are kept for ranges whose ends are on a grid of about so many steps across. */
const GRID = 1024;
const MOST_KEPT = 20_000;

export function below(value: Rational): number {
  const near = Math.min(nearest(numerator(value), value.d), Number.MAX_VALUE);
  return value.n === 0n ? 0 : near - up(gamma(4) * Math.abs(near));
}

export function above(value: Rational): number {
  return -below(value.neg());
}

/** Bounds on the second derivative between two samples, to within a few roundings. Missing where it has none. */
function bendOf(f: Unary, a: Sample, b: Sample): number[] | undefined {
  const [least, most] = [Math.min(a.low, b.low), Math.max(a.high, b.high)];
  const sag = ((b.x - a.x) * (b.x - a.x)) / 8;
  /** Of a size that is at most `size`, with the sign opposite to that of x. */
  const towardsZero = (size: number): number[] => [b.x > 0 ? -size : 0, a.x < 0 ? size : 0];
  const [near, far] = [a.x * b.x > 0 ? Math.min(Math.abs(a.x), Math.abs(b.x)) : 0, Math.max(-a.x, b.x)];
  switch (f) {
    case 'sin':
    case 'cos':
      return [Math.max(-most - sag, -1), Math.min(-least + sag, 1)];
    case 'tan':
      return [least, most].map((t) => 2 * t * (1 + t * t));
    case 'atan':
      return towardsZero((2 * far) / ((1 + near * near) * (1 + near * near)));
    case 'tanh': {
      const nearest = Math.max(0, least, -most);
      return towardsZero(2 * Math.max(-least, most) * (Math.max(0, 1 - nearest * nearest) + gamma(4)));
    }
    case 'exp':
      return [0, most];
    case 'log':
      return [-1 / a.x / a.x, 0];
    case 'sqrt':
      return a.low > 0 ? [-0.25 / a.x / a.low, 0] : undefined;
    case 'ramp':
      return a.x >= 0 || b.x <= 0 ? [0, 0] : undefined;
    case 'round':
    case 'step':
      return undefined;
    default: {
      const range = imageOf(f - 2, { low: fromDouble(a.x), high: fromDouble(b.x) }, PLACES);
      return range ? [below(range.low), above(range.high)].map((end) => f * (f - 1) * end) : [NaN, NaN];
    }
  }
}

/** Missing unless the whole range lies in the function's domain. A power is not 0 or 1. The slope is the chord's, or that of least squares. */
export function bandOf(f: Unary, from: number, to: number, fitsSlope = false, most = PIECES): Band | undefined {
  if ((f === 'sin' || f === 'cos') && !(to - from < 6)) return { slope: 0, low: -1, high: 1 };
  if (f === 'round' && !(to - from < 1)) return { slope: 1, low: -0.5, high: 0.5 };
  if (!(to - from >= 0 && to - from < Infinity)) return undefined;
  const image = imageOf(f, { low: fromDouble(from), high: fromDouble(to) }, PLACES);
  if (!image) return undefined;
  const isNarrow = to - from <= 2 ** -40 * Math.abs(from);
  if (isNarrow || f === 'round' || f === 'step') {
    const [low, high] = [below(image.low), above(image.high)];
    return high - low < Infinity ? { slope: 0, low, high } : undefined;
  }
  const pieces = to - from < 2 ** -10 * Math.min(1, Math.abs(from)) ? 1 : most;
  const samples: Sample[] = [];
  for (let i = 0; i <= pieces; i++) {
    const x = i === pieces ? to : Math.min(from + (to - from) * (i / pieces), to);
    const value = valueOf(f, fromDouble(x), PLACES);
    if (!value) return undefined;
    samples.push({ x, low: below(value.low), high: above(value.high) });
  }
  const weights = samples.map((_, i) => (fitsSlope || i % pieces === 0 ? i - pieces / 2 : 0));
  const [rise, run] = (['low', 'x'] as const).map((key) =>
    samples.reduce((sum, one, i) => sum + weights[i] * (one[key] - samples[0][key]), 0),
  );
  const slope = rise / run;
  let [low, high, size] = [Infinity, -Infinity, 0];
  for (let i = 0; i < pieces; i++) {
    const [a, b] = [samples[i], samples[i + 1]];
    const bend = bendOf(f, a, b);
    // An underflow here would count, since the bend may be huge.
    const share = ((b.x - a.x) * (b.x - a.x)) / 8 + Number.MIN_VALUE;
    const [over, under] = bend
      ? [share * Math.max(0, -bend[0]), share * Math.max(0, bend[1])]
      : new Array<number>(2).fill(b.high - a.low + Math.abs(slope) * (b.x - a.x));
    for (const end of [a, b]) {
      low = Math.min(low, end.low - slope * end.x - under);
      high = Math.max(high, end.high - slope * end.x + over);
      size = Math.max(size, Math.abs(end.low) + Math.abs(end.high) + Math.abs(slope * end.x) + over + under);
    }
  }
  const rounding = up(gamma(32) * size);
  return size < Infinity ? { slope, low: low - rounding, high: high + rounding } : undefined;
}

/** Gives the result for a key, and computes it unless that has been done of late. */
export type Keeper<Key, Result> = (key: Key, compute: (key: Key) => Result) => Result;

export function keeper<Key, Result>(): Keeper<Key, Result> {
  const known = new Map<Key, { result: Result }>();
  return (key, compute) => {
    let entry = known.get(key);
    if (!entry) {
      if (known.size > MOST_KEPT) known.clear();
      known.set(key, (entry = { result: compute(key) }));
    }
    return entry.result;
  };
}

/** Works on a slightly wider range, and keeps the result, so that a set that has all but settled finds it again. */
function kept<Result>(compute: (f: Unary, from: number, to: number) => Result | undefined): typeof compute {
  const keep = keeper<string, Result | undefined>();
  return (f, from, to) => {
    let unit = 2 ** -600;
    while (unit * 2 ** 30 < to - from && unit < Infinity) unit *= 2 ** 20;
    while (unit * GRID < to - from && unit < Infinity) unit *= 2;
    const ends = [Math.min(from, Math.floor(from / unit) * unit), Math.max(to, Math.ceil(to / unit) * unit)];
    return keep(`${f} ${ends.join()}`, () => compute(f, ends[0], ends[1])) ?? compute(f, from, to);
  };
}

const keptBands = [false, true].map((fitsSlope) => kept((f, from, to) => bandOf(f, from, to, fitsSlope)));
const keptImage = kept((f, from, to): Ends | undefined => {
  const image =
    to - from >= 0 && to - from < Infinity && imageOf(f, { low: fromDouble(from), high: fromDouble(to) }, PLACES);
  return image ? { low: below(image.low), high: above(image.high) } : undefined;
});

export function endsUnder(f: Unary, { low, high }: Ends): Ends {
  return keptImage(f, low, high) ?? (f === 'sin' || f === 'cos' || f === 'tanh' ? { low: -1, high: 1 } : ANYWHERE);
}

/** A function of a number in affine arithmetic, which is known to lie in a range. */
export function applied(f: Unary, value: Affine, { low, high }: Ends = value, fitsSlope = false): Affine {
  if (f === 0 || f === 1) return f === 0 ? combination(1, [], []) : value;
  const band = keptBands[Number(fitsSlope)](f, low, high);
  if (!band) return f === 'tanh' || f === 'atan' ? combination(0, [], [], f === 'tanh' ? 1 : 1.571) : UNBOUNDED;
  const middle = band.low / 2 + band.high / 2;
  const spread = up(Math.max(band.high - middle, middle - band.low));
  return band.slope === 0 ? combination(middle, [], [], spread) : combination(middle, [band.slope], [value], spread);
}
