/** The values of one step of all runs at once: in affine arithmetic, and exactly where a tie may turn on that. */
import {
  constantOf,
  entries,
  evaluate,
  minus,
  shifted,
  substituted,
  times,
  variable,
  type Form,
} from '../../exact/form';
import { admits, denial, holdsWhere, isRow, type Formula, type Row } from '../../exact/formula';
import { bitLength } from '../../exact/integer';
import { isAffine } from '../../exact/piecewise';
import { isPoint } from '../../exact/range';
import { numerator, ratio, sign, ZERO, type Rational } from '../../exact/rational';
import { stepOf, type Term } from '../../exact/term';
import { combination, extremeOf, hullOf, magnitudeOf, product, UNBOUNDED, type Affine } from '../../rigorous/affine';
import { endsOfBoth, endsOfEither, endsOfExtreme, endsOfProduct, endsOfSum, type Ends } from '../../rigorous/ends';
import { above, applied, below, endsUnder } from '../../rigorous/bands';
import { nearest, up } from '../../rigorous/rounding';
import { boxOf, imageUnder, unaryIn } from '../../dynamics/applying';
import { isApplication } from '../../dynamics/computation';
import type { Application, Computation } from '../../dynamics/equation-types';
import type { Residual } from '../../dynamics/stepper';
import type { ExactRange } from '../linear/exact-ranges';

export interface Value extends Affine {
  /** Bounds that no rounding has widened. */
  readonly exact?: ExactRange;
  /** Bounds within the affine ones. Use `endsOf`. */
  readonly ends?: Ends;
  /** A form that it equals on every run, with its own step as step 0. */
  readonly form?: Form;
}

/** A value that is one number stays exact while its denominator has no more binary digits than this. */
const EXACT_BITS = 80;

const constants = new WeakMap<Form, Value>();
const doubles = new WeakMap<Form, { offset: number; weights: number[] }>();
const solutions = new WeakMap<Row, Map<Term, Form>>();

function toDouble(value: Rational): number {
  return nearest(numerator(value), value.d);
}

function pointOf({ exact }: Value): Rational | undefined {
  return exact?.low.equals(exact.high) ? exact.low : undefined;
}

export function endsOf(value: Value): Ends {
  return value.ends ?? value;
}

export function valueWithin(exact: ExactRange): Value {
  const [low, high] = [exact.low, exact.high].map((end) => combination(toDouble(end), [], []));
  return { ...(exact.low.equals(exact.high) ? low : hullOf(low, high)), exact };
}

export class Enclosures {
  /** By term, with this step as step 0. Nothing is known of a term that is missing. */
  constructor(
    readonly values: Map<Term, Value>,
    private readonly keepsEnds = false,
    private readonly fitsSlopes = false,
  ) {}

  of(value: Computation): Value {
    if (isApplication(value)) return this.applied(value);
    if (isAffine(value)) return { ...this.ofForm(value), form: value };
    if (value.pick === 'if') {
      if (this.holds(value.when)) return this.of(value.of[0]);
      const otherwise = this.of(value.of[1]);
      if (this.holds(denial(value.when))) return otherwise;
      const then = this.of(value.of[0]);
      return this.narrowed(hullOf(then, otherwise), endsOfEither(endsOf(then), endsOf(otherwise)));
    }
    const side = value.pick === 'max' ? 1 : -1;
    return value.of
      .map((part) => this.of(part))
      .reduce((first, second): Value => {
        const [a, b] = [pointOf(first), pointOf(second)];
        if (a && b) return a.compare(b) * side >= 0 ? first : second;
        if (!this.keepsEnds) return extremeOf(side, first, second);
        const [one, other] = [endsOf(first), endsOf(second)];
        if (one.low >= other.high || one.high <= other.low) return one.low >= other.high === side > 0 ? first : second;
        return this.narrowed(extremeOf(side, first, second), endsOfExtreme(side, one, other));
      });
  }

  private applied(application: Application): Value {
    const [first, ...others] = application.of.map((form) => this.ofForm(form));
    if (application.name === 'scale') {
      // The signals of the params stand in for the generators of the factor.
      const factor = boxOf(application).affineOf(application.factor);
      const rest = combination(
        0,
        [1],
        [{ ...factor, centre: 0, generators: factor.generators.map((entry, i) => (i < others.length ? 0 : entry)) }],
      );
      const weights = others.map((_, i) => factor.generators.at(i) ?? 0);
      return product(combination(factor.centre, weights, others, up(magnitudeOf(rest))), first);
    }
    const ranges = [first, ...others].flatMap(({ exact }) => (exact && isPoint(exact) ? [exact] : []));
    const image = ranges.length > others.length ? imageUnder(application, ranges, EXACT_BITS) : undefined;
    if (image && isPoint(image) && bitLength(image.low.d) <= EXACT_BITS) return valueWithin(image);
    const ends = first.exact ? { low: below(first.exact.low), high: above(first.exact.high) } : endsOf(first);
    const [f, second = first] = [unaryIn(application), others.at(0)];
    const value = f === undefined ? product(first, second) : applied(f, first, ends, this.fitsSlopes);
    return this.narrowed(value, f === undefined ? endsOfProduct(ends, endsOf(second)) : endsUnder(f, ends));
  }

  withResidual(value: Value, { factor, of }: Residual): Value {
    const size = of.reduce((most, form) => Math.max(most, magnitudeOf(this.ofForm(form))), 0);
    return combination(0, [1], [value], up(up(toDouble(factor)) * size));
  }

  /** Whether it holds on every run. */
  holds(formula: Formula): boolean {
    return holdsWhere(formula, (row) => this.signsOf(row.form).every((signum) => admits(row, signum)));
  }

  /** A term that meets a formula whose other terms have their values. */
  within(formula: Formula, at: Term): Value {
    const { lows = [], highs = [] } = this.limitsIn(formula, at) ?? {};
    const equal = lows.filter((low) => highs.includes(low));
    const low = lows.reduce((best, one) => (one.low > best.low ? one : best), UNBOUNDED);
    const high = highs.reduce((best, one) => (one.high < best.high ? one : best), UNBOUNDED);
    const [least, most] = [pointOf(low), pointOf(high)];
    const ranged = least && most ? valueWithin({ low: least, high: most }) : hullOf(low, high);
    const narrowest = [...equal, ranged].reduce((a, b) => (b.high - b.low < a.high - a.low ? b : a));
    return equal.find(({ form, high: top }) => form && top < Infinity) ?? narrowest;
  }

  private narrowed(value: Value, ends: Ends): Value {
    const own = endsOf(value);
    return this.keepsEnds && (ends.low > own.low || ends.high < own.high)
      ? { ...value, ends: endsOfBoth(own, ends) }
      : value;
  }

  private ofForm(form: Form): Value {
    const { terms, coefficients, constant, denominator } = form;
    if (terms.length === 0) {
      const value = constants.get(form) ?? valueWithin({ low: constantOf(form), high: constantOf(form) });
      constants.set(form, value);
      return value;
    }
    const values = terms.map((at): Value => this.values.get(at) ?? UNBOUNDED);
    if (terms.length === 1 && constant === 0n && coefficients[0] === denominator) return values[0];
    if (values.every(pointOf)) {
      const point = evaluate(form, (at) => this.values.get(at)?.exact?.low ?? ZERO);
      if (bitLength(point.d) <= EXACT_BITS) return valueWithin({ low: point, high: point });
    }
    const known = doubles.get(form) ?? {
      offset: nearest(constant, denominator),
      weights: coefficients.map((coefficient) => nearest(coefficient, denominator)),
    };
    doubles.set(form, known);
    const sum = combination(known.offset, known.weights, values);
    return values.some(({ ends }) => ends)
      ? this.narrowed(sum, endsOfSum(known.offset, known.weights, values.map(endsOf)))
      : sum;
  }

  /** The signs of the ends of its range. Where the doubles leave them open, it is rewritten and bounded exactly. */
  private signsOf(form: Form): number[] {
    const { low, high } = endsOf(this.ofForm(form));
    if (low > 0 || high < 0) return [Math.sign(low)];
    const rewritten = (some: Form): Form =>
      substituted(some, (at) => {
        const value = this.values.get(at);
        return value?.form && !pointOf(value) ? rewritten(shifted(value.form, stepOf(at))) : undefined;
      });
    return this.exactSignsOf(form) ?? this.exactSignsOf(rewritten(form)) ?? [-1, 1];
  }

  private exactSignsOf(form: Form): number[] | undefined {
    const ends = [constantOf(form), constantOf(form)];
    for (const [at, factor] of entries(form)) {
      const { exact } = this.values.get(at) ?? {};
      if (!exact) return undefined;
      const own = sign(factor) > 0 ? [exact.low, exact.high] : [exact.high, exact.low];
      own.forEach((end, i) => (ends[i] = ends[i].add(factor.mul(end))));
    }
    const signs = ends.map(sign);
    return signs[0] * signs[1] < 0 ? undefined : signs;
  }

  /** Numbers that a term is at least, and at most. Missing if the formula holds on no run. */
  private limitsIn(formula: Formula, at: Term): { lows: Value[]; highs: Value[] } | undefined {
    if (isRow(formula)) {
      const { kind, form } = formula;
      const coefficient = form.coefficients.at(form.terms.indexOf(at));
      if (!coefficient || !form.terms.includes(at))
        return this.holds(denial(formula)) ? undefined : { lows: [], highs: [] };
      const known = solutions.get(formula) ?? new Map<Term, Form>();
      const solved = known.get(at) ?? minus(variable(at), times(ratio(form.denominator, coefficient), form));
      solutions.set(formula, known.set(at, solved));
      const limit = [this.of(solved)];
      return {
        lows: kind === '=' || coefficient < 0n ? limit : [],
        highs: kind === '=' || coefficient > 0n ? limit : [],
      };
    }
    const parts = formula.of.map((part) => this.limitsIn(part, at));
    const possible = parts.filter((part) => part !== undefined);
    if (formula.kind === 'all') {
      if (possible.length < parts.length) return undefined;
      return { lows: possible.flatMap(({ lows }) => lows), highs: possible.flatMap(({ highs }) => highs) };
    }
    if (possible.length < 2) return possible.at(0);
    const hull = [formula.of.flatMap((part, i) => (parts[i] ? [this.within(part, at)] : [])).reduce(hullOf)];
    return { lows: hull, highs: hull };
  }
}
