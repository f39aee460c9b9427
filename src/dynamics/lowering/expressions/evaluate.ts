/** Turns a quantity into a piecewise-affine function of signals, in exact arithmetic. What is not that becomes a term. */
import { spend } from '../../../exact/effort';
import { constant, shifted, variable } from '../../../exact/form';
import { denial, isFalse, mapForms } from '../../../exact/formula';
import { difference, isAffine, mapPieces, pieces, scale, valueAt, type Piecewise } from '../../../exact/piecewise';
import { MINUS_ONE, ONE, ZERO, type Rational } from '../../../exact/rational';
import { isNought, isSymbolic, PI, realDifference, realProduct, type Real } from '../../../exact/real';
import { badStep } from '../../../language/expressions/resolve';
import type {
  Conditional,
  FunctionCall,
  Quantity,
  RealFunction,
  Reference,
  SumOrProduct,
  Table,
} from '../../../language/model';
import { SourceError } from '../../../language/problems/problem';
import { limit } from '../../../language/problems/size-limits';
import type { Span } from '../../../language/problems/source';
import { bounded, boundedSum, exactPower, literal } from './arithmetic';
import {
  BRANCH,
  branchesIn,
  guard,
  isNumber,
  settled,
  truthOf,
  type Domain,
  type Mention,
  type Valuation,
} from './conditions';
import { checked, Constants, quotientOf, rational, signOf } from './constants';
import type { Envelopes } from './envelope-terms';
import { applied, chosen, interpolated } from './functions';
import { Nonlinear } from './nonlinear';
import type { Terms } from './terms';
import { productOf, raised, type Varying } from './varying';

export type { Mention };

export interface Meaning {
  readonly value: Piecewise;
  readonly mentions: readonly Omit<Mention, 'span'>[];
  readonly domains?: readonly Domain[];
}

/** What a name stands for: a param's value, or a signal, a `let` or k at step k. */
export type Lookup = (reference: Reference) => Real | Meaning;

export class Evaluator implements Valuation {
  readonly mentions: Mention[] = [];
  readonly domains: Domain[] = [];
  /** In a branch that params rule out. It may divide by zero, and is still read to its end, since its terms count. */
  private isSkipped = false;
  private readonly constants: Constants;
  private readonly nonlinear: Nonlinear;

  /** Without `terms`, params are rational, real constants are rounded, and what is not piecewise linear is refused. */
  constructor(
    private readonly lookup: Lookup,
    private readonly terms?: Terms,
    private readonly envelopes?: Envelopes,
    readonly stepsOf: Valuation['stepsOf'] = ({ span }) => {
      throw new SourceError('window', 'A window can only stand in a contract.', span);
    },
  ) {
    this.constants = terms?.constants ?? new Constants();
    this.nonlinear = new Nonlinear(terms, this.domains);
  }

  value(expression: Quantity): Piecewise {
    switch (expression.kind) {
      case 'number':
        return constant(literal(expression.text, expression));
      case 'pi':
        return this.form(this.constants.settled(PI, expression), expression);
      case 'signal':
      case 'let':
      case 'param':
      case 'time':
        return this.reference(expression);
      case 'call':
      case 'table':
      case 'if':
        return this.piecewise(expression);
      case 'function':
        return this.function(expression);
      case 'sum':
        return this.sum(expression);
      case 'product':
        return this.product(expression);
      case 'power':
        return this.power(expression.base, expression.exponent, expression);
      case 'invalid':
        throw expression.error();
    }
  }

  real(expression: Quantity, complaint: string): Real {
    const value = this.constantOrNot(expression);
    if ('varies' in value) throw new SourceError('nonlinear', complaint, expression);
    return value;
  }

  /** `what` is how a message speaks of it, if it is not rational. */
  constant(expression: Quantity, complaint: string, what = 'This'): Rational {
    return rational(this.real(expression, complaint), what, expression);
  }

  private form(value: Real, span: Span): Piecewise {
    return this.terms ? this.terms.form(value, span) : constant(value as Rational);
  }

  private realOf(value: Piecewise, span: Span): Real {
    return pieces(value).every(isNumber) ? valueAt(value, () => ZERO) : (this.terms as Terms).realOf(value, span);
  }

  private scaled(factor: Real, value: Piecewise, span: Span): Piecewise {
    return bounded(isSymbolic(factor) ? (this.terms as Terms).scaled(factor, value, span) : scale(factor, value), span);
  }

  /** In a branch that is ruled out, anything may stand in for what has no value. */
  private unlessSkipped<Value>(compute: () => Value, standIn: Value): Value {
    try {
      return compute();
    } catch (thrown) {
      if (this.isSkipped && thrown instanceof SourceError && ['division-by-zero', 'domain'].includes(thrown.code))
        return standIn;
      throw thrown;
    }
  }

  private constantOrNot(expression: Quantity): Real | Varying {
    const before = this.mentions.length;
    const value = this.value(expression);
    if (this.mentions.length === before) return this.realOf(value, expression);
    const { envelopes } = this;
    const known = envelopes && this.mentions.slice(before).every(({ signal }) => envelopes.has(signal));
    return known ? { varies: value, envelopes, geometric: envelopes.asGeometric(value) } : { varies: value };
  }

  private reference(reference: Reference): Piecewise {
    const meaning = this.lookup(reference);
    if (!('mentions' in meaning)) return this.form(meaning, reference);
    const steps = this.step(reference);
    for (const mention of meaning.mentions) {
      limit(mention.inWindow ? 'window' : 'shift', Math.abs(mention.step + steps), reference);
      this.mentions.push({ ...mention, step: mention.step + steps, span: reference });
    }
    if (!isAffine(meaning.value) || meaning.domains?.length)
      spend(() => BRANCH * branchesIn(meaning.value) + (meaning.domains?.length ?? 0));
    for (const domain of meaning.domains ?? [])
      this.domains.push({ ...domain, formula: mapForms(domain.formula, (form) => shifted(form, steps)) });
    return mapPieces(meaning.value, (form) => shifted(form, steps));
  }

  /** The step in `x(k+1)`, relative to k; or in `initial`, the step in `x(1)`. */
  private step(reference: Reference): number {
    const { name, at } = reference;
    if (!at) return 0;
    const refusal = (): Error => badStep(name.name, at.absolute, reference);
    const lookup: Lookup = (inner) => {
      if (inner.name.name === 'k') return K;
      const meaning = this.lookup(inner);
      if ('mentions' in meaning) throw refusal();
      return rational(meaning, 'A time shift', inner);
    };
    const written = new Evaluator(lookup, this.terms?.ofShift(reference)).value(at.step);
    const steps = at.absolute ? written : difference(written, K.value);
    if (!isNumber(steps) || steps.denominator !== 1n) throw refusal();
    limit('shift', Math.abs(Number(steps.constant)), reference);
    return Number(steps.constant);
  }

  /** It is a constant, if it mentions no signal. */
  private piecewise(expression: FunctionCall | Table | Conditional): Piecewise {
    const before = this.mentions.length;
    const value =
      expression.kind === 'call'
        ? applied(
            expression,
            expression.args.map((argument) => this.value(argument)),
            this.terms,
          )
        : expression.kind === 'table'
          ? this.table(expression)
          : this.conditional(expression);
    limit('cases', pieces(value).length, expression);
    return this.mentions.length > before ? value : this.form(this.realOf(value, expression), expression);
  }

  private table(table: Table): Piecewise {
    const value = this.value(table.argument);
    const [xs, ys] = [table.xs, table.ys].map((list) =>
      list.map((entry) => this.real(entry, 'The points of a table are numbers or params.')),
    );
    const fall = xs.findIndex((x, i) => i > 0 && signOf(realDifference(x, xs[i - 1])) <= 0);
    if (fall < 0) return interpolated(value, xs, ys, table, (factor, part) => this.scaled(factor, part, table));
    if (this.isSkipped) return value;
    const message = 'Each x of a table must be above the one before. Put the points in order, or use "if" for a jump.';
    throw new SourceError('table', message, table.xs[fall]);
  }

  private conditional(conditional: Conditional): Piecewise {
    const when = settled(truthOf(conditional.condition, this, conditional));
    const [then, otherwise] = conditional.branches.map((part, i) => {
      const [outer, before] = [this.isSkipped, this.domains.length];
      this.isSkipped ||= isFalse(i === 0 ? when : denial(when));
      const value = this.value(part);
      this.isSkipped = outer;
      guard(this.domains, before, () => (i === 0 ? denial(when) : when));
      return value;
    });
    return chosen(when, then, otherwise);
  }

  private function(call: RealFunction): Piecewise {
    const { name, args } = call;
    const argument = this.constantOrNot(args[0]);
    if ('varies' in argument && args.length === 1) return this.nonlinear.applied(name, argument.varies, call, args[0]);
    const step = args.length > 1 ? this.real(args[1], 'In round(value, q), the step q is a number or a param.') : ONE;
    if (signOf(step) === 0 && !this.isSkipped)
      throw new SourceError('division-by-zero', 'In round(value, q), the step q must not be 0.', args[1]);
    const inverse = this.unlessSkipped(() => quotientOf(ONE, step, call), ONE);
    if ('varies' in argument)
      return this.scaled(
        step,
        this.nonlinear.applied(name, this.scaled(inverse, argument.varies, call), call, args[0]),
        call,
      );
    const value = this.unlessSkipped(() => this.constants.applied(name, realProduct(inverse, argument), call), ONE);
    return this.form(realProduct(step, value), call);
  }

  private sum(fold: SumOrProduct<Quantity>): Piecewise {
    let cases = 1;
    const parts = fold.operands.map((operand, i) => {
      const value = this.value(operand);
      limit('cases', (cases *= pieces(value).length), fold);
      return fold.inverted[i] ? scale(MINUS_ONE, value) : value;
    });
    return boundedSum(parts, fold);
  }

  private product(fold: SumOrProduct<Quantity>): Piecewise {
    let factor: Real = ONE;
    let varying: Varying | undefined;
    fold.operands.forEach((operand, i) => {
      const value = this.constantOrNot(operand);
      if ('varies' in value) {
        const span = { start: fold.start, end: operand.end };
        const next = fold.inverted[i] ? this.raised(value, MINUS_ONE, span, operand) : value;
        varying = !varying
          ? next
          : (productOf(varying, next, span) ?? { varies: this.nonlinear.product(varying.varies, next.varies, span) });
      } else if (!fold.inverted[i]) factor = checked(realProduct(factor, value), fold);
      else if (!this.isSkipped || signOf(value) !== 0) factor = checked(quotientOf(factor, value, operand), fold);
    });
    return varying ? this.scaled(factor, varying.varies, fold) : this.form(factor, fold);
  }

  private power(base: Quantity, exponent: Quantity, span: Span): Piecewise {
    const times = this.constantOrNot(exponent);
    if ('varies' in times) return this.exponential(base, times, span, exponent);
    if (!isSymbolic(times) && times.equals(ONE)) return this.value(base);
    const of = this.constantOrNot(base);
    if (!('varies' in of))
      return this.form(
        this.isSkipped && isNought(of) ? ONE : this.unlessSkipped(() => this.constants.power(of, times, span), ONE),
        span,
      );
    const whole = rational(times, 'An exponent', exponent);
    if (whole.d === 1n) return this.raised(of, whole, span, base).varies;
    const message = 'A signal takes only a whole power. Write sqrt(x) for a square root, or exp(p*log(x)) for another.';
    throw new SourceError('exponent', message, exponent);
  }

  private raised(of: Varying, exponent: Rational, span: Span, base: Span): Varying {
    const envelope = this.unlessSkipped(() => raised(of, exponent, span), of);
    return envelope ?? { varies: this.nonlinear.power(of.varies, exponent, span, base) };
  }

  /** A constant to the power of something that varies. Only a whole number times k makes an envelope. */
  private exponential(base: Quantity, { envelopes, varies }: Varying, span: Span, exponent: Span): Piecewise {
    const of = this.real(base, 'Only a number or a param can be raised to a power that varies, as in 0.5^k.');
    const ramp = envelopes?.asRamp(varies);
    if (envelopes && ramp?.slope.d === 1n && ramp.offset.d === 1n && !isSymbolic(of)) {
      const [factor, ratio] = [ramp.offset, ramp.slope].map((times) =>
        this.unlessSkipped(() => exactPower(of, times, span), ONE),
      );
      return envelopes.form({ factor, base: ratio }, span);
    }
    if (signOf(of) === 1)
      return this.nonlinear.applied(
        'exp',
        this.scaled(this.constants.applied('log', of, span), varies, span),
        span,
        exponent,
      );
    if (this.isSkipped) return varies;
    const message =
      'With this base, an exponent that varies is a whole number times k, plus a whole number, as in (-0.9)^(2k + 1).';
    throw new SourceError('exponent', message, exponent);
  }
}

/** `k` inside a step's brackets. */
const K: Meaning = { value: variable(0), mentions: [{ signal: 0, step: 0 }] };
