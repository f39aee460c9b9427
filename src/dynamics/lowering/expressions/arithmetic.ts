/** Exact arithmetic that refuses a number or a sum once it grows past the limits. */
import { bitLength } from '../../../exact/integer';
import { parseExact } from '../../../exact/numerals';
import { isAffine, pieces, sum, type Piecewise } from '../../../exact/piecewise';
import { numerator, power, sign, ZERO, type Rational } from '../../../exact/rational';
import { limit } from '../../../language/problems/size-limits';
import { SourceError } from '../../../language/problems/problem';
import type { Span } from '../../../language/problems/source';

export function boundedSum(parts: readonly Piecewise[], span: Span): Piecewise {
  const cases = parts.reduce((count, part) => count * (isAffine(part) ? 1 : pieces(part).length), 1);
  limit('cases', cases, span);
  return bounded(sum(parts), span);
}

export function bounded(value: Piecewise, span: Span): Piecewise {
  const check = (integer: bigint): void => {
    if (integer > SURELY_SMALL || integer < SURELY_SMALL_BELOW) limit('bits', bitLength(integer), span);
  };
  for (const form of pieces(value)) {
    check(form.denominator);
    check(form.constant);
    form.coefficients.forEach(check);
  }
  return value;
}

const SURELY_SMALL = 1n << 256n;
const SURELY_SMALL_BELOW = -SURELY_SMALL;

export function size(value: Rational): number {
  return value.n < SURELY_SMALL && value.d < SURELY_SMALL ? 0 : Math.max(bitLength(value.n), bitLength(value.d));
}

export function literal(text: string, span: Span): Rational {
  limit('bits', text.length * 3, span);
  const value = parseExact(text);
  limit('bits', value ? size(value) : Infinity, span);
  return value ?? ZERO;
}

/** The exponent is whole. */
export function exactPower(base: Rational, exponent: Rational, span: Span): Rational {
  if (sign(base) === 0 && sign(exponent) < 0) throw new SourceError('division-by-zero', 'This divides by zero.', span);
  const digits = Math.max(base.n.toString(2).length, base.d.toString(2).length) - 1;
  limit('bits', Number(exponent.n) * Math.max(digits, 1), span);
  return power(base, numerator(exponent));
}
