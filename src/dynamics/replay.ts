/** Replays a trace in ball arithmetic on integers, which bounds every rounding and every residual of the sampling. */
import type { Form } from '../exact/form';
import { admits, denial, holdsWhere, type Formula, type Row } from '../exact/formula';
import { bitLength, floorDivide, magnitude } from '../exact/integer';
import { ceiling, ratio } from '../exact/rational';
import { later, signalOf, stepOf, term, type Term } from '../exact/term';
import { imageUnder } from './applying';
import type { Computation } from './equation-types';
import { enclosedTo } from './sampling/enclosure';
import { advance, valueIn, type Arithmetic, type Residual, type Rule } from './stepper';

/** The first steps of a run, in multiples of 1/scale. Equations compute what they define, and the rest is given or 0. */
export interface Trace {
  readonly length: number;
  readonly scale: bigint;
  readonly given: ReadonlyMap<Term, bigint>;
}

/** The true value is within `radius` of `centre`. */
export interface Ball {
  readonly centre: bigint;
  readonly radius: bigint;
}

/** A trace's values, in multiples of 1/scale. */
export interface Replayed {
  readonly length: number;
  readonly scale: bigint;
  readonly at: (term: Term) => Ball;
  /** Of a replay in doubles: the values of each computed signal. Where they are too many, states that nothing reads have none. */
  readonly curves?: ReadonlyMap<number, Float64Array | undefined>;
}

/** Rounding leaves it open whether a function has a value. */
export class Undecided extends Error {}

export function unlessUndecided<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Undecided) return undefined;
    throw thrown;
  }
}

/** `equations` are in order. `tick` is called at each step, and may throw to stop a long replay. */
export function replay(trace: Trace, signals: number, equations: readonly Rule[], tick?: () => void): Replayed {
  const { length, scale, given } = trace;
  const steps: Ball[][] = [];
  const replayed: Replayed = { length, scale, at: (at) => steps[stepOf(at)][signalOf(at)] };
  const balls = ballsOn(replayed);
  const enclosed = length > 1 ? equations.map((one) => enclosedTo(one, bitLength(scale) + SPARE_BITS)) : equations;
  const sizes = new Map<readonly Form[], bigint>();
  /** The most that a residual can be, in multiples of 1/scale. */
  const widthOf = ({ factor, of }: Residual, step: number): bigint => {
    const ends = (sizes.has(of) ? [] : of).map((form) => balls.affine(form, step));
    const size = ends.reduce((sum, { centre, radius }) => sum + magnitude(centre) + radius, sizes.get(of) ?? 0n);
    sizes.set(of, size);
    return (size * factor.n + factor.d - 1n) / factor.d;
  };
  for (let step = 0; step < length; step++) {
    tick?.();
    const values = Array.from({ length: signals }, (_, signal): Ball => {
      const centre = given.get(term(signal, step));
      return centre === undefined ? EXACT_ZERO : { centre, radius: 0n };
    });
    steps.push(values);
    sizes.clear();
    advance(balls, enclosed, step, (signal, value, { defines: { residual } }) => {
      values[signal] = residual ? { ...value, radius: value.radius + widthOf(residual, step) } : value;
    });
  }
  return replayed;
}

/** A continuous system is sampled to so many more binary digits than the trace has. */
const SPARE_BITS = 16;
const EXACT_ZERO: Ball = { centre: 0n, radius: 0n };

/** The form's value, times its denominator and the scale. Nothing is rounded. */
export function numeratorOn({ scale, at }: Omit<Replayed, 'length'>, form: Form, step: number): Ball {
  let centre = form.constant * scale;
  let radius = 0n;
  for (let i = 0; i < form.terms.length; i++) {
    const value = at(later(form.terms[i], step));
    if (value.centre !== 0n) centre += form.coefficients[i] * value.centre;
    if (value.radius !== 0n) radius += magnitude(form.coefficients[i]) * value.radius;
  }
  return { centre, radius };
}

export function surelyHolds(formula: Formula, replayed: Replayed, step: number): boolean {
  return holdsWhere(formula, (row) => surelyAdmits(row, numeratorOn(replayed, row.form, step)));
}

/** Whether the row holds wherever in the ball its value lies. */
export function surelyAdmits(row: Row, { centre, radius }: Ball): boolean {
  return [centre - radius, centre + radius].every((end) => admits(row, end > 0n ? 1 : end < 0n ? -1 : 0));
}

export function valueOn(replayed: Replayed, value: Computation, step: number): Ball {
  return valueIn(ballsOn(replayed), value, step);
}

function ballsOn(replayed: Replayed): Arithmetic<Ball> {
  return {
    affine: (form, step) => {
      const top = numeratorOn(replayed, form, step);
      const centre = floorDivide(top.centre, form.denominator);
      const lost = top.centre - centre * form.denominator;
      return { centre, radius: (top.radius + lost + form.denominator - 1n) / form.denominator };
    },
    // A maximum or a minimum moves by no more than the furthest of its arguments.
    extreme: (isMax, of) =>
      of.reduce((a, b) => ({
        centre: a.centre > b.centre === isMax ? a.centre : b.centre,
        radius: a.radius > b.radius ? a.radius : b.radius,
      })),
    apply: (application, of) => {
      const { scale } = replayed;
      const ranges = of.map(({ centre, radius }) => ({
        low: ratio(centre - radius, scale),
        high: ratio(centre + radius, scale),
      }));
      const image = imageUnder(application, ranges, bitLength(scale) + SPARE_BITS);
      if (!image) throw new Undecided('its trace is too near the edge of a domain');
      const [low, high] = [-ceiling(image.low.neg().mul(ratio(scale))), ceiling(image.high.mul(ratio(scale)))];
      const centre = (low + high) >> 1n;
      return { centre, radius: high - centre };
    },
    // Where rounding leaves the condition open, the ball holds both values.
    branch: (when, then, otherwise, step) => {
      if (surelyHolds(when, replayed, step)) return then;
      if (surelyHolds(denial(when), replayed, step)) return otherwise;
      const reach = magnitude(otherwise.centre - then.centre) + otherwise.radius;
      return { centre: then.centre, radius: reach > then.radius ? reach : then.radius };
    },
  };
}
