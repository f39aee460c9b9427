/**
 * The latest steps of a run, in a ring buffer of integers over one scale, which grows whenever a division would leave a
 * remainder. Unlike the audit's replay it needs neither the scale beforehand nor memory for every step.
 */
import { quotient } from '../numeric/double';
import { valueIn } from '../dynamics/stepper';
import type { Form } from '../exact/form';
import { admits, holdsWhere, rowsOf, type Formula, type Row } from '../exact/formula';
import { bitLength, gcd, lcm, magnitude } from '../exact/integer';
import { hull, isPoint, middleOf } from '../exact/range';
import { fromDouble, numerator, ratio, ZERO, type Rational } from '../exact/rational';
import { imageUnder } from '../dynamics/applying';
import { formsIn } from '../dynamics/computation';
import type { Application, Computation } from '../dynamics/equation-types';
import { signalOf, stepOf } from '../exact/term';

interface Sum {
  /** Where each term is on the tape, from the start of the current step. */
  readonly offsets: readonly number[];
  readonly coefficients: readonly bigint[];
  /** A coefficient that is 1 or -1, and else 0. Most are, and need no multiplication. */
  readonly units: readonly number[];
  readonly weights: readonly number[];
  readonly constant: bigint;
  /** The denominator that the sum is over. */
  readonly multiple: number;
}

/** A condition, with the sum of each of its rows. */
interface Test {
  readonly when: Formula;
  readonly sums: ReadonlyMap<Row, Sum>;
}

type Node =
  | Sum
  | { readonly isMax: boolean; readonly of: readonly Node[] }
  | { readonly application: Application; readonly args: readonly Node[]; readonly denominator: bigint }
  | (Test & { readonly then: Node; readonly otherwise: Node });

/** A piecewise-affine function of this step and earlier ones, over one denominator. */
export interface Compiled {
  readonly root: Node;
  readonly denominator: bigint;
  /** The size of each term's factor, with its signal. */
  readonly reach: readonly (readonly [signal: number, weight: number])[];
  /** How many steps back it reads. */
  readonly depth: number;
}

export function compile(value: Computation, signals: number): Compiled {
  const forms = formsIn(value);
  const denominator = forms.reduce((common, form) => lcm(common, form.denominator), 1n);
  const reach: [number, number][] = [];
  let depth = 0;
  const affine = (part: Form): Sum => {
    const factor = denominator / part.denominator;
    const weights = part.coefficients.map((coefficient) => quotient(coefficient, part.denominator));
    part.terms.forEach((at, i) => {
      reach.push([signalOf(at), Math.abs(weights[i])]);
      depth = Math.max(depth, -stepOf(at));
    });
    const offsets = part.terms.map((at) => stepOf(at) * signals + signalOf(at));
    const coefficients = part.coefficients.map((coefficient) => coefficient * factor);
    const units = coefficients.map((coefficient) => (magnitude(coefficient) === 1n ? Number(coefficient) : 0));
    return { offsets, weights, coefficients, units, constant: part.constant * factor, multiple: Number(denominator) };
  };
  const branch = (when: Formula, then: Node, otherwise: Node): Node => {
    return { when, sums: new Map(rowsOf(when).map((row) => [row, affine(row.form)])), then, otherwise };
  };
  const apply = (application: Application, args: Node[]): Node => ({ application, args, denominator });
  const root = valueIn<Node>({ affine, extreme: (isMax, of) => ({ isMax, of }), branch, apply }, value);
  return { root, denominator, reach, depth };
}

/** Where rounding hides the sign of a slack, the constraint counts as met if the error is below this. */
export const NEGLIGIBLE = 1e-30;
/** The binary places to which a nonlinear term is worked out. */
export const TERM_PLACES = 256;
/** The longest scale. Data is exact up to it, however long the run. */
export const MOST_BITS = 1 << 17;
/** The bits of a long scale that are kept when a value is turned into a double. */
const DRAWN_BITS = 600;
/** The errors of rounding are themselves worked out in doubles, so they are multiplied by this margin. */
const SAFETY = 1024;

export class Tape {
  scale = 1n;
  /** The first step at which a value was rounded. */
  roundedFrom?: number;
  /** Whether rounding has hidden on which side of a jump the run is. */
  isAstray = false;
  /** Multiples of 1/scale that others keep here, so that they grow with the scale. */
  readonly held: bigint[] = [];
  private readonly values: bigint[];
  /**
   * The true value minus the stored one, in multiples of 1/scale. It is played through the equations with its sign:
   * a bound by intervals would grow without end in most stable systems.
   */
  private readonly errors: Float64Array;
  private readonly worstErrors: Float64Array;
  /** The error of the last `numerator`, over its denominator. */
  private error = 0;
  private step = 0;
  private base = 0;
  private bits = 0;
  private dropped = 0n;
  private shortScale = 1;

  /** Computed values are exact until the scale has `budget` bits. */
  constructor(
    readonly signals: number,
    depth: number,
    private readonly budget: number,
  ) {
    this.values = new Array<bigint>(signals * (depth + 1)).fill(0n);
    this.errors = new Float64Array(this.values.length);
    this.worstErrors = new Float64Array(signals);
  }

  moveTo(step: number): void {
    this.step = step;
    this.base = (step * this.signals) % this.values.length;
  }

  give(signal: number, top: bigint, bottom: bigint): void {
    this.store(signal, top * this.scale, bottom, 0, MOST_BITS);
  }

  compute(signal: number, compiled: Compiled): void {
    if ('application' in compiled.root) return this.apply(signal, compiled.root);
    const top = this.numerator(compiled.root);
    this.store(signal, top, compiled.denominator, this.error, this.budget);
  }

  /** The errors of its arguments are passed on by working it out at the true values too. */
  private apply(signal: number, { application, args, denominator }: Extract<Node, { application: unknown }>): void {
    const parts = args.map((node) => [ratio(this.numerator(node), denominator * this.scale), this.error] as const);
    const valueAt = (of: readonly Rational[]): { value: Rational; isExact: boolean } => {
      const image = imageUnder(
        application,
        of.map((one) => hull(one)),
        TERM_PLACES + bitLength(this.scale),
      );
      this.isAstray ||= !image;
      return { value: image ? middleOf(image) : ZERO, isExact: !!image && isPoint(image) };
    };
    const { value, isExact } = valueAt(parts.map(([part]) => part));
    const scale = ratio(this.scale);
    const truth = parts.every(([, error]) => error === 0 || !Number.isFinite(error))
      ? value
      : valueAt(parts.map(([part, error]) => part.add(fromDouble(Number.isFinite(error) ? error : 0).div(scale))))
          .value;
    const error = truth.sub(value).mul(scale);
    if (!isExact && this.bits < TERM_PLACES) {
      this.grow(1n << BigInt(TERM_PLACES));
      return this.apply(signal, { application, args, denominator });
    }
    this.store(
      signal,
      numerator(value) * this.scale,
      value.d,
      quotient(numerator(error), error.d),
      isExact ? this.budget : 0,
    );
  }

  /** The value, times its denominator and the scale. */
  read(compiled: Compiled): bigint {
    return this.numerator(compiled.root);
  }

  /** How far rounding may have moved the value, in multiples of 1/scale. */
  uncertainty({ reach }: Compiled): number {
    if (this.roundedFrom === undefined) return 0;
    let sum = 0;
    for (const [signal, weight] of reach) sum += weight * this.worstErrors[signal];
    return sum * SAFETY;
  }

  signal(signal: number): number {
    return this.double(this.values[this.base + signal], 1n);
  }

  /** `top / (bottom * scale)`. */
  double(top: bigint, bottom: bigint): number {
    const above = Number(this.dropped === 0n ? top : top >> this.dropped);
    const below = bottom === 1n ? this.shortScale : this.shortScale * Number(bottom);
    return Number.isFinite(above) && Number.isFinite(below) ? above / below : quotient(top, bottom * this.scale);
  }

  private branch({ when, sums, then, otherwise }: Extract<Node, Test>): bigint {
    const doubts: number[] = [];
    const isTrue = holdsWhere(when, (row) => {
      const sum = sums.get(row) as Sum;
      const value = this.numerator(sum);
      // The error is of the form, and the value is a multiple of it.
      const multiple = this.error === 0 ? 0 : sum.multiple;
      if (multiple > 0 && Number(magnitude(value)) <= SAFETY * multiple * Math.abs(this.error)) doubts.push(multiple);
      return admits(row, Number(value > 0n) - Number(value < 0n));
    });
    const other = doubts.length > 0 ? this.numerator(isTrue ? otherwise : then) : undefined;
    const value = this.numerator(isTrue ? then : otherwise);
    if (other !== undefined && this.double(magnitude(value - other), 1n) > NEGLIGIBLE * doubts[0]) this.isAstray = true;
    return value;
  }

  private numerator(node: Node): bigint {
    if ('when' in node) return this.branch(node);
    if ('application' in node) throw new RangeError('A term is only computed as a signal of its own.');
    if ('of' in node) {
      let best = this.numerator(node.of[0]);
      let error = this.error;
      for (let i = 1; i < node.of.length; i++) {
        const other = this.numerator(node.of[i]);
        if (other > best === node.isMax) [best, error] = [other, this.error];
      }
      this.error = error;
      return best;
    }
    const { offsets, coefficients, units, weights, constant } = node;
    const { values, errors, base } = this;
    let sum = constant === 0n ? 0n : constant * this.scale;
    let error = 0;
    for (let i = 0; i < offsets.length; i++) {
      const at = base + offsets[i] + (base + offsets[i] < 0 ? values.length : 0);
      if (units[i] === 0) sum += coefficients[i] * values[at];
      else if (units[i] < 0) sum -= values[at];
      else sum = sum === 0n ? values[at] : sum + values[at];
      if (errors[at] !== 0) error += weights[i] * errors[at];
    }
    this.error = error;
    return sum;
  }

  private store(signal: number, top: bigint, bottom: bigint, inherited: number, budget: number): void {
    let value = top / bottom;
    let error = inherited;
    const lost = top - value * bottom;
    if (lost !== 0n && this.bits < budget) {
      const common = gcd(magnitude(lost), bottom);
      this.grow(bottom / common);
      value = top / common;
      if (error !== 0) error *= Number(bottom / common);
    } else if (lost !== 0n) {
      this.roundedFrom ??= this.step;
      error += quotient(lost, bottom);
    }
    this.values[this.base + signal] = value;
    this.errors[this.base + signal] = error;
    if (error !== 0) this.worstErrors[signal] = Math.max(this.worstErrors[signal], Math.abs(error), 1);
  }

  private grow(factor: bigint): void {
    this.scale *= factor;
    for (const list of [this.values, this.held]) list.forEach((value, i) => (list[i] = value * factor));
    for (const list of this.roundedFrom === undefined ? [] : [this.errors, this.worstErrors]) {
      list.forEach((error, i) => (list[i] = error === 0 ? 0 : error * Number(factor)));
    }
    this.bits += Math.min(Math.log2(Number(factor)), bitLength(factor));
    this.dropped = BigInt(Math.max(0, Math.floor(this.bits) - DRAWN_BITS));
    this.shortScale = Number(this.scale >> this.dropped);
  }
}
