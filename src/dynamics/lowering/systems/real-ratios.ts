/**
 * Transfer functions whose coefficients are uncertain or irrational. A ratio is kept as a product of powers of polynomials,
 * so that the factors which C·P and 1 + C·P share are seen to cancel.
 */
import { NOTHING, plus, variable, type Form } from '../../../exact/form';
import { trimmed } from '../../../exact/polynomial';
import { MINUS_ONE, ONE, sign, ZERO, type Rational } from '../../../exact/rational';
import {
  isNought,
  isSymbolic,
  partsIn,
  realDifference,
  realKey,
  realProduct,
  realSum,
  type Real,
} from '../../../exact/real';
import { term } from '../../../exact/term';
import { SourceError } from '../../../language/problems/problem';
import { limit } from '../../../language/problems/size-limits';
import type { Span } from '../../../language/problems/source';
import type { TransferMatrix, WrittenRatio } from '../../../language/systems/system-model';
import type { Context } from '../context';
import { checked, quotientOf, signOf } from '../expressions/constants';
import { LazyNames } from '../expressions/lazy-names';
import { rowStatement } from '../matrix-rows';
import type { Equation } from './equations';
import type { HiddenSignals } from './hidden-signals';
import { cancelled, CONSTANTS_ONLY, ONLY_A_FACTOR, type Ratios } from './ratios';

/** In rising powers, and the last is not 0 as it stands. */
type Polynomial = readonly Real[];

/** gain·Π polynomialᵖᵒʷᵉʳ·exp(−delay·s). */
export interface Factored {
  readonly gain: Rational;
  readonly factors: ReadonlyMap<string, readonly [Polynomial, power: number]>;
  readonly delay: Rational;
}

/** Whether some constant in it is symbolic. One with an error is not. */
export function hasSymbols({ rows, named }: TransferMatrix, context: Context): boolean {
  const test = (written: WrittenRatio): boolean => {
    if (written.kind === 'sum' || written.kind === 'product') return written.operands.some(test);
    if (written.kind === 'power') return test(written.base);
    const value =
      written.kind === 'constant' &&
      context.problems.attempt(() => context.evaluator().real(written.value, CONSTANTS_ONLY));
    return !!value && isSymbolic(value);
  };
  return [...rows.flat(), ...named.values()].map(test).includes(true);
}

export class RealRatios {
  private readonly named: LazyNames<Factored>;

  /** `rational` works out the exponents and the delays. */
  constructor(
    private readonly matrix: TransferMatrix,
    private readonly context: Context,
    private readonly rational: Ratios,
  ) {
    this.named = new LazyNames(context.problems.source);
  }

  value(written: WrittenRatio): Factored {
    switch (written.kind) {
      case 'constant':
        return factored([this.context.evaluator().real(written.value, CONSTANTS_ONLY)]);
      case 'variable':
        return factored([ZERO, ONE]);
      case 'named':
        return this.named.get(written.name, written, () =>
          this.value(this.matrix.named.get(written.name) as WrittenRatio),
        );
      case 'sum':
        return written.operands
          .map((operand, i) => product(this.value(operand), factored([written.inverted[i] ? MINUS_ONE : ONE])))
          .reduce((a, b) => sum(a, b, written));
      case 'product':
        return written.operands
          .map((operand, i) => power(this.value(operand), written.inverted[i] ? -1 : 1, operand))
          .reduce(product);
      case 'power':
        return power(this.value(written.base), Number(this.rational.exponent(written.exponent)), written.base);
      default:
        return { ...factored([ONE]), delay: this.rational.value(written).delay };
    }
  }
}

/** The powers of the variable are a factor of their own, and the rest starts with 1. */
export function factored(coefficients: Polynomial): Factored {
  const first = coefficients.findIndex((entry) => !isNought(entry));
  const rest = coefficients.slice(Math.max(0, first), coefficients.findLastIndex((entry) => !isNought(entry)) + 1);
  if (rest.length === 0) return { gain: ZERO, factors: new Map(), delay: ZERO };
  const [gain] = partsIn(rest[0]).reduce((a, b) => (b[1].key > a[1].key ? b : a));
  const all: [Polynomial, number][] = [
    [[ZERO, ONE], first],
    [rest.map((entry) => realProduct(ONE.div(gain), entry)), rest.length > 1 || isSymbolic(rest[0]) ? 1 : 0],
  ];
  return { gain, factors: new Map(all.map((one) => [one[0].map(realKey).join(';'), one])), delay: ZERO };
}

/** With some way to combine the powers that a factor has in each. */
function merged(a: Factored, b: Factored, combine: (first: number, second: number) => number): Factored['factors'] {
  const powerIn = ({ factors }: Factored, key: string): number => factors.get(key)?.[1] ?? 0;
  return new Map(
    [...a.factors, ...b.factors].map(([key, [of]]) => [key, [of, combine(powerIn(a, key), powerIn(b, key))]]),
  );
}

export function product(a: Factored, b: Factored): Factored {
  const gain = a.gain.mul(b.gain);
  return sign(gain) === 0
    ? factored([])
    : { gain, factors: merged(a, b, (p, q) => p + q), delay: a.delay.add(b.delay) };
}

export function power(of: Factored, exponent: number, span: Span): Factored {
  if (exponent < 0 && sign(of.delay) !== 0) throw new SourceError('delay', ONLY_A_FACTOR, span);
  // A divisor that is 0 for some value of the params is refused, even if it would cancel.
  for (const [polynomial, own] of exponent < 0 ? of.factors.values() : [])
    if (own > 0 && !polynomial.some(signOf)) quotientOf(ONE, polynomial[0], span);
  const factors = merged(of, of, (own) => own * exponent);
  for (const [, own] of factors.values()) limit('denominator', Math.abs(own), span);
  const base = exponent < 0 ? (quotientOf(ONE, of.gain, span) as Rational) : of.gain;
  const copies = new Array<number>(Math.abs(exponent)).fill(0);
  return {
    gain: copies.reduce((all) => checked(all.mul(base), span), ONE),
    factors,
    delay: copies.reduce((all) => all.add(of.delay), ZERO),
  };
}

function sum(a: Factored, b: Factored, span: Span): Factored {
  if (sign(a.gain) === 0 || sign(b.gain) === 0) return sign(a.gain) === 0 ? b : a;
  if (!a.delay.equals(b.delay)) throw new SourceError('delay', ONLY_A_FACTOR, span);
  const common = { gain: ONE, factors: merged(a, b, Math.min), delay: a.delay };
  const [first, second] = [a, b].map((one) =>
    expanded({ ...one, factors: merged(one, common, (p, q) => p - q) }, 1, span),
  );
  const longer = first.length > second.length ? first : second;
  return product(common, factored(longer.map((_, i) => realSum(first.at(i) ?? ZERO, second.at(i) ?? ZERO))));
}

/** The numerator, with the gain, for a side of 1, and the denominator for −1. */
function expanded({ gain, factors }: Factored, side: number, span: Span): Polynomial {
  let all: Polynomial = [side > 0 ? gain : ONE];
  for (const [of, own] of factors.values()) {
    for (let i = 0; i < own * side; i++) {
      const next = new Array<Real>(all.length + of.length - 1).fill(ZERO);
      limit('realOrder', next.length - 1, span);
      all.forEach((x, j) =>
        of.forEach((y, k) => (next[j + k] = checked(realSum(next[j + k], realProduct(x, y)), span))),
      );
      all = next;
    }
  }
  return all;
}

/** The factors with rational coefficients cancel as far as they can. */
function reduced(ratio: Factored, span: Span): Factored {
  const only = (isRational: boolean): Factored['factors'] =>
    new Map([...ratio.factors].filter(([, [of]]) => of.some(isSymbolic) !== isRational));
  const [top, bottom] = [1, -1].map((side) =>
    trimmed(expanded({ ...ratio, factors: only(true) }, side, span) as Rational[]),
  );
  const [num, den] = cancelled(top, bottom, span).map(factored);
  return [num, power(den, -1, span)].reduce(product, { gain: ONE, factors: only(false), delay: ratio.delay });
}

/** One output in observer form, as the sum of some ratios, each of a signal. The equations of the states come first. */
export function observerEquations(
  paths: readonly { readonly ratio: Factored; readonly source: number }[],
  output: number,
  context: Context,
  hidden: HiddenSignals,
  span: Span,
): Equation[] {
  const { terms, signals } = context;
  const ratios = paths.map(({ ratio }) => reduced(ratio, span));
  const common = ratios.reduce((a, b) => ({ ...a, factors: merged(a, b, Math.min) }), factored([ONE]));
  const den = expanded(common, -1, span);
  const order = den.length - 1;
  const nums = ratios.map((one) => expanded({ ...one, factors: merged(one, common, (p, q) => p - q) }, 1, span));
  if (nums.some((num) => num.length > den.length)) {
    const message =
      'This transfer function is improper: its numerator has a higher degree than its denominator. Give a derivative a filter, as in Kd*s/(Tf*s + 1).';
    throw new SourceError('not-causal', message, span);
  }
  const monic = (polynomial: Polynomial, i: number): Real => quotientOf(polynomial.at(i) ?? ZERO, den[order], span);
  const states = den.slice(1).map((_, i) => hidden.add(`x${i + 1}`, span));
  const driven = (weightOf: (num: Polynomial) => Real): Form =>
    plus(...nums.map((num, j) => terms.scaled(weightOf(num), variable(paths[j].source), span) as Form));
  const updates = states.map((state, i) => {
    const pole = monic(den, order - 1 - i);
    const value = plus(
      i + 1 < order ? variable(states[i + 1]) : NOTHING,
      terms.scaled(realProduct(MINUS_ONE, pole), variable(states[0]), span) as Form,
      driven((num) => realDifference(monic(num, order - 1 - i), realProduct(pole, monic(num, order)))),
    );
    return rowStatement(variable(term(state, 1)), '=', value, signals, span);
  });
  const reading = plus(
    order > 0 ? variable(states[0]) : NOTHING,
    driven((num) => monic(num, order)),
  );
  return [...updates, rowStatement(variable(output), '=', reading, signals, span)];
}
