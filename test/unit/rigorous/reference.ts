/** The elementary functions to 70 digits, from decimal.js, and the arguments at which an enclosure is most likely to fail. */
import Decimal from 'decimal.js';
import type { ExactRange } from '../../../src/exact/range';
import { fromDouble, ratio, type Rational } from '../../../src/exact/rational';
import type { Affine } from '../../../src/rigorous/affine';
import type { Ends } from '../../../src/rigorous/ends';
import type { Unary } from '../../../src/rigorous/functions';

export const Long = Decimal.clone({ precision: 70, rounding: Decimal.ROUND_HALF_UP });
export const PI = Long.acos(-1);

/** The share of a true value by which the reference may be off. */
const DOUBT = new Long('1e-55');

/** Whole numbers stay exact, so that a huge angle keeps its phase. */
export function long(value: Rational | number): Decimal {
  if (typeof value === 'number' && !Number.isFinite(value)) return new Long(value);
  const { s, n, d } = typeof value === 'number' ? fromDouble(value) : value;
  return d === 1n ? new Long(`${s * n}`) : new Long(`${s * n}`).div(`${d}`);
}

export function rational(value: Decimal.Value): Rational {
  const [whole, places = ''] = new Long(value).toFixed().split('.');
  return ratio(BigInt(whole + places), 10n ** BigInt(places.length));
}

/** Not finite outside the domain. Below 0, `sqrt` is 0, as in the product. */
export function truthOf(f: Unary, x: Decimal): Decimal {
  if (typeof f === 'number') return x.pow(f);
  switch (f) {
    // The library's own tangent loses digits near a pole, and its hyperbolic tangent is slow far from 0.
    case 'tan':
      return x.sin().div(x.cos());
    case 'tanh':
      return x.abs().lt(1) ? x.tanh() : new Long(1).sub(new Long(2).div(x.mul(2).exp().add(1)));
    case 'log':
      return x.ln();
    case 'sqrt':
      return Long.max(x, 0).sqrt();
    case 'ramp':
      return Long.max(x, 0);
    case 'step':
      return new Long(Number(x.gt(0)));
    default:
      return x[f]();
  }
}

/** False for an end that is NaN. */
export function encloses({ low, high }: ExactRange | Ends, truth: Decimal, size = truth): boolean {
  const doubt = size.isFinite() ? size.abs().mul(DOUBT) : 0;
  return long(low).lte(truth.add(doubt)) && long(high).gte(truth.sub(doubt));
}

export const widthOf = ({ low, high }: ExactRange | Ends) => long(high).sub(long(low));

/** Whether it is within its error of the truth, for these values of its generators. */
export function follows({ centre, generators, error }: Affine, choices: readonly number[], truth: Decimal): boolean {
  const middle = choices.reduce((sum, e, i) => sum.add(long(generators.at(i) ?? 0).mul(long(e))), long(centre));
  return encloses({ low: -error, high: error }, truth.sub(middle), truth);
}

export const SMOOTH = ['sin', 'cos', 'tan', 'atan', 'tanh', 'exp', 'log', 'sqrt'] as const;
export const UNARIES: readonly Unary[] = [...SMOOTH, 'round', 'ramp', 'step', 2, 3, 6, -1, -2];

/** Where a function has an extreme, a pole, a jump, a change of curvature or an edge, or its method changes. */
export function landmarksOf(f: Unary): Decimal[] {
  const isPeriodic = f === 'sin' || f === 'cos' || f === 'tan';
  if (isPeriodic) return [0, 1, -1, 2, 3, -4, 2_000_001].map((quarters) => PI.mul(quarters).div(2));
  return (f === 'round' ? [0, 0.5, -0.5, 2.5] : [0, 1, -1, 2]).map((x) => new Long(x));
}

/** The poles and the extremes that lie between two numbers, up to the first four. */
export function turnsOf(f: Unary, from: Decimal, to: Decimal): Decimal[] {
  const first = from.mul(2).div(PI).ceil();
  const isPeriodic = (f === 'sin' || f === 'cos' || f === 'tan') && first.abs().lt(1e9);
  const turns = isPeriodic ? [0, 1, 2, 3].map((i) => first.add(i).mul(PI).div(2)) : [new Long(0)];
  return turns.filter((x) => x.gte(from) && x.lte(to));
}

export function leavesDomain(f: Unary, from: Decimal, to: Decimal): boolean {
  if (f === 'tan') return to.sub(from).gt(PI) || turnsOf(f, from, to).some((x) => x.cos().abs().lt(0.5));
  return f === 'log' ? from.lte(0) : typeof f === 'number' && f < 0 && from.lte(0) && to.gte(0);
}
