/** Turns equations and formulas into functions on a box, in interval arithmetic. Millions of boxes go through them. */
import type { Computation } from '../../dynamics/equation-types';
import { boxOf, unaryIn } from '../../dynamics/applying';
import { isApplication } from '../../dynamics/computation';
import { valueIn, type Residual } from '../../dynamics/stepper';
import { constant, constantOf, entries, minus, partOf, plus, times, variable, type Form } from '../../exact/form';
import { admits, denial, isRow, termsOf, type Formula } from '../../exact/formula';
import { isAffine } from '../../exact/piecewise';
import { numerator, ratio } from '../../exact/rational';
import { later, stepOf, type Term } from '../../exact/term';
import { endsOfBoth, endsOfEither, endsOfExtreme, endsOfProduct, endsOfSum, type Ends } from '../../rigorous/ends';
import { endsOnPatches } from '../../rigorous/patches';
import { nearest, up } from '../../rigorous/rounding';
import type { Assignment } from '../flowpipe/schedule';
import { commonest, endsOfReal, factoredSum, type Multiple } from './common-factors';

export const ANYTHING: Ends = { low: -Infinity, high: Infinity };

/** Sums of products of whole numbers below this are exact in doubles, as a mode or a timer needs them to be. */
const SMALL = 2 ** 16;
const FEW_LEVELS = 2;

/** Each reads the box as it is when it is called. */
type Reader = () => Ends;
/** Hands on ranges, one of which holds the value. */
export type Cases = (take: (ends: Ends) => void) => void;

export class Readers {
  /** A range for each term that has a place. */
  readonly box: Ends[] = [];
  private readonly places = new Map<Term, number>();

  /** `now` gives the signals of step 0 their values, in its order. */
  constructor(private readonly now: readonly Assignment[] = []) {}

  placeOf(at: Term): number {
    const place = this.places.get(at) ?? this.box.push(ANYTHING) - 1;
    this.places.set(at, place);
    return place;
  }

  /** Whether it holds throughout the box, with `step` as now. */
  holds(formula: Formula, step: number): () => boolean {
    if (!isRow(formula)) {
      const parts = formula.of.map((part) => this.holds(part, step));
      return formula.kind === 'all' ? () => parts.every((part) => part()) : () => parts.some((part) => part());
    }
    const read = this.form({ ...formula.form, denominator: 1n }, step);
    return () => {
      const { low, high } = read();
      return admits(formula, Math.sign(low)) && admits(formula, Math.sign(high));
    };
  }

  casesOf(assignment: Assignment, step: number): Cases {
    if ('bounds' in assignment) {
      const allowed = this.allowed(assignment.bounds, assignment.signal, step);
      return (take) => allowed().forEach(take);
    }
    const { value, residual } = assignment;
    const cases = this.branches(value, step);
    if (!residual) return cases;
    const spread = this.residual(residual, step);
    return (take) => cases((ends) => take(endsOfSum(0, [1, 1], [ends, spread()])));
  }

  /** A switch that the box straddles gives both of its values, and nothing between them. */
  private branches(value: Computation, step: number): Cases {
    if (isApplication(value) && value.name === 'round') {
      const read = this.form(value.of[0], step);
      return (take) => levelsIn(read(), take);
    }
    if (isAffine(value) || value.pick !== 'if') {
      const read = this.value(value, step);
      return (take) => take(read());
    }
    const [holds, fails] = [value.when, denial(value.when)].map((when) => this.holds(when, step));
    const [then, otherwise] = value.of.map((part) => this.branches(part, step));
    return (take) => {
      if (!fails()) then(take);
      if (!holds()) otherwise(take);
    };
  }

  private value(value: Computation, step: number): Reader {
    return valueIn<Reader>(
      {
        affine: (form) => this.factored(form, step) ?? this.form(form, step),
        extreme: (isMax, of) => of.reduce((first, second) => () => endsOfExtreme(isMax ? 1 : -1, first(), second())),
        branch: (when, then, otherwise) => {
          const [holds, fails] = [when, denial(when)].map((one) => this.holds(one, step));
          return () => (holds() ? then() : fails() ? otherwise() : endsOfEither(then(), otherwise()));
        },
        apply: (application, [first, second]) => {
          const f = unaryIn(application);
          const under = f !== undefined && endsOnPatches(f);
          if (under) return () => under(first());
          if (application.name !== 'scale') return () => endsOfProduct(first(), second());
          const factor = endsOfReal(boxOf(application), application.factor);
          return () => endsOfProduct(factor, first());
        },
      },
      value,
    );
  }

  private residual({ factor, of }: Residual, step: number): Reader {
    const [share, forms] = [up(nearest(numerator(factor), factor.d)), of.map((form) => this.form(form, step))];
    return () => {
      const size = up(
        share * forms.map((read) => read()).reduce((most, { low, high }) => Math.max(most, -low, high), 0),
      );
      return { low: -size, high: size };
    };
  }

  /** Ranges that have every value which a formula allows a term. */
  private allowed(formula: Formula, at: Term, step: number): () => Ends[] {
    if (!isRow(formula)) {
      const parts = formula.of.map((part) => this.allowed(part, at, step));
      if (formula.kind === 'any') return () => parts.flatMap((part) => part());
      const both = (some: Ends[], others: Ends[]): Ends[] =>
        some.flatMap((one) => others.map((other) => endsOfBoth(one, other))).filter(({ low, high }) => low <= high);
      const read = (): Ends[] => parts.reduce((left, part) => both(left, part()), [ANYTHING]);
      const fixed = termsOf(formula).every((one) => one === at) && read();
      return fixed ? () => fixed : read;
    }
    const { kind, form } = formula;
    if (!form.terms.includes(at)) {
      const fails = this.holds(denial(formula), step);
      return () => (fails() ? [] : [ANYTHING]);
    }
    const coefficient = form.coefficients[form.terms.indexOf(at)];
    const limit = this.form(minus(variable(at), times(ratio(form.denominator, coefficient), form)), step);
    return () => [
      kind === '=' ? limit() : { ...limit(), ...(coefficient > 0n ? { low: -Infinity } : { high: Infinity }) },
    ];
  }

  /** Missing unless two of its terms are scalings with a factor in common. */
  private factored(form: Form, step: number): Reader | undefined {
    const multiples = new Map<Term, Multiple>();
    for (const [at, weight] of entries(form)) {
      const own = this.now.find(({ signal }) => signal === later(at, step));
      const value = own && 'value' in own ? own.value : undefined;
      if (!value || !isApplication(value) || value.name !== 'scale') continue;
      const [[[factor, { powers }], ...more], [base]] = [value.factor.parts, value.of];
      // The past that a state was computed from is no longer in the box.
      if (more.length > 0 || base.terms.some((one) => stepOf(one) < 0)) continue;
      multiples.set(at, { powers, box: boxOf(value), read: this.form(times(weight.mul(factor), base), 0) });
    }
    if (commonest([...multiples.values()])[1].length < 2) return undefined;
    const rest = plus(
      partOf(form, (at) => !multiples.has(at)),
      constant(constantOf(form)),
    );
    const [first, second] = [this.form(rest, step), factoredSum([...multiples.values()])];
    return () => endsOfSum(0, [1, 1], [first(), second()]);
  }

  private form({ terms, coefficients, constant, denominator }: Form, step: number): Reader {
    const { box } = this;
    const places = terms.map((at) => this.placeOf(later(at, step)));
    if (places.length === 1 && constant === 0n && coefficients[0] === denominator) return () => box[places[0]];
    const [offset, ...weights] = [constant, ...coefficients].map((top) => nearest(top, denominator));
    const isWhole = denominator === 1n && places.length < SMALL && [offset, ...weights].every(isSmall);
    const values = places.map(() => ANYTHING);
    return () => {
      let sum = offset;
      let isExact = isWhole;
      for (let i = 0; i < places.length; i++) {
        const { low, high } = (values[i] = box[places[i]]);
        isExact &&= low === high && isSmall(low);
        sum += weights[i] * low;
      }
      return isExact ? { low: sum, high: sum } : endsOfSum(offset, weights, values);
    };
  }
}

/** The whole numbers that a range is rounded to, each by itself if they are few. */
function levelsIn(ends: Ends, take: (ends: Ends) => void): void {
  const [low, high] = [rounded(ends.low), rounded(ends.high)];
  if (!(isSmall(low) && high - low <= FEW_LEVELS)) return take(Number.isNaN(high - low) ? ANYTHING : { low, high });
  for (let level = low; level <= high; level++) take({ low: level, high: level });
}

/** Ties go away from 0. `Math.round` is exact. */
function rounded(value: number): number {
  return value < 0 ? -Math.round(-value) : Math.round(value);
}

function isSmall(value: number): boolean {
  return Number.isInteger(value) && Math.abs(value) < SMALL;
}
