/** Works out a transfer expression as a ratio of polynomials in lowest terms, times a delay. */
import { magnitude } from '../../../exact/integer';
import { added, commonFactor, divided, monic, multiplied, trimmed, type Polynomial } from '../../../exact/polynomial';
import { MINUS_ONE, numerator, ONE, sign, ZERO, type Rational } from '../../../exact/rational';
import { SourceError } from '../../../language/problems/problem';
import { limit } from '../../../language/problems/size-limits';
import type { Span } from '../../../language/problems/source';
import type { TransferMatrix, WrittenRatio } from '../../../language/systems/system-model';
import type { Context } from '../context';
import { size } from '../expressions/arithmetic';
import { LazyNames } from '../expressions/lazy-names';

/** num/den·exp(-delay·s). The two have no common factor, and `den` is monic. */
export interface Ratio {
  readonly num: Polynomial;
  readonly den: Polynomial;
  readonly delay: Rational;
}

const UNITY: Ratio = { num: [ONE], den: [ONE], delay: ZERO };
export const CONSTANTS_ONLY = 'A transfer function has only numbers, params and s or z, but this has a signal in it.';
export const ONLY_A_FACTOR =
  'A delay may only be a factor of a whole entry, as in exp(-2*s)/(s + 1). To add it to something or to close a loop around it, use a network.';

export class Ratios {
  private readonly named: LazyNames<Ratio>;

  constructor(
    private readonly matrix: TransferMatrix,
    private readonly context: Context,
  ) {
    this.named = new LazyNames(context.problems.source);
  }

  value(written: WrittenRatio): Ratio {
    switch (written.kind) {
      case 'constant': {
        const value = this.context.evaluator().constant(written.value, CONSTANTS_ONLY, 'A delay or an exponent');
        return { ...UNITY, num: trimmed([value]) };
      }
      case 'variable':
        return { ...UNITY, num: [ZERO, ONE] };
      case 'named':
        return this.named.get(written.name, written, () =>
          this.value(this.matrix.named.get(written.name) as WrittenRatio),
        );
      case 'sum':
      case 'product': {
        const [join, invert] = written.kind === 'sum' ? [sum, negative] : [product, reciprocal];
        return written.operands
          .map((operand, i) => (written.inverted[i] ? invert(this.value(operand), operand) : this.value(operand)))
          .reduce((a, b) => join(a, b, written));
      }
      case 'power':
        return this.power(written.base, written.exponent, written);
      case 'delay': {
        const { num, den, delay } = this.value(written.exponent);
        const isLinear = den.length === 1 && sign(delay) === 0 && num.length <= 2 && sign(num.at(0) ?? ZERO) === 0;
        if (isLinear && this.matrix.variable !== 'z') return { ...UNITY, delay: (num.at(1) ?? ZERO).neg() };
        throw new SourceError('delay', 'A delay is exp(-T*s) for T seconds, or z^-n for n steps.', written);
      }
      case 'invalid':
        throw written.error();
    }
  }

  exponent(exponent: WrittenRatio): bigint {
    const { num, den, delay } = this.value(exponent);
    const times = num.at(0) ?? ZERO;
    if (num.length > 1 || den.length > 1 || sign(delay) !== 0 || times.d !== 1n) {
      const message = 'An exponent in a transfer function is a whole number. For a delay, write exp(-T*s).';
      throw new SourceError('exponent', message, exponent);
    }
    limit('denominator', Number(times.n), exponent);
    return numerator(times);
  }

  private power(base: WrittenRatio, exponent: WrittenRatio, span: Span): Ratio {
    const times = this.exponent(exponent);
    const factor = times < 0n ? reciprocal(this.value(base), base) : this.value(base);
    let power = UNITY;
    // The powers of two polynomials with no common factor have none either.
    for (const bit of magnitude(times).toString(2)) {
      power = uncancelled(power, power, span);
      if (bit === '1') power = uncancelled(power, factor, span);
    }
    return power;
  }
}

export function checked(polynomial: Polynomial, span: Span): Polynomial {
  limit('denominator', polynomial.length, span);
  for (const entry of polynomial) limit('bits', size(entry), span);
  return polynomial;
}

/** Each of two polynomials without the factors that they share. */
export function cancelled(a: Polynomial, b: Polynomial, span: Span): [Polynomial, Polynomial] {
  const common = commonFactor(a, b, (remainder) => checked(remainder, span));
  if (common.length === 1) return [a, b];
  return [divided(a, common).quotient, divided(b, common).quotient];
}

function uncancelled(a: Ratio, b: Ratio, span: Span): Ratio {
  limit('denominator', Math.max(a.num.length + b.num.length, a.den.length + b.den.length) - 1, span);
  const [num, den] = [multiplied(a.num, b.num), multiplied(a.den, b.den)];
  return { num: checked(num, span), den: checked(den, span), delay: num.length > 0 ? a.delay.add(b.delay) : ZERO };
}

function product(a: Ratio, b: Ratio, span: Span): Ratio {
  const [[aNum, bDen], [bNum, aDen]] = [cancelled(a.num, b.den, span), cancelled(b.num, a.den, span)];
  return uncancelled({ ...a, num: aNum, den: aDen }, { ...b, num: bNum, den: bDen }, span);
}

function sum(a: Ratio, b: Ratio, span: Span): Ratio {
  if (a.num.length === 0 || b.num.length === 0) return a.num.length === 0 ? b : a;
  if (!a.delay.equals(b.delay)) throw new SourceError('delay', ONLY_A_FACTOR, span);
  const [onlyA, onlyB] = cancelled(a.den, b.den, span);
  const num = added(multiplied(a.num, onlyB), multiplied(b.num, onlyA));
  return product({ ...UNITY, num }, { num: [ONE], den: multiplied(a.den, onlyB), delay: a.delay }, span);
}

function negative(of: Ratio): Ratio {
  return { ...of, num: multiplied([MINUS_ONE], of.num) };
}

function reciprocal({ num, den, delay }: Ratio, span: Span): Ratio {
  if (num.length === 0)
    throw new SourceError('division-by-zero', 'This divides by zero. Change the divisor, or the params in it.', span);
  if (sign(delay) !== 0) throw new SourceError('delay', ONLY_A_FACTOR, span);
  return { num: den.map((entry) => entry.div(num[num.length - 1])), den: monic(num), delay };
}
