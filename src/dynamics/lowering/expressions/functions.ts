/** The piecewise-affine functions, of values that have been worked out. */
import { constant, constantOf, NOTHING } from '../../../exact/form';
import { isRow, type Formula } from '../../../exact/formula';
import { branch, difference, isAffine, pieces, scale, sum, type Piecewise } from '../../../exact/piecewise';
import { MINUS_ONE, ONE } from '../../../exact/rational';
import { isSymbolic, realDifference, realKey, realProduct, realQuotient, type Real } from '../../../exact/real';
import type { FunctionCall } from '../../../language/model';
import { SourceError } from '../../../language/problems/problem';
import { limit } from '../../../language/problems/size-limits';
import type { Span } from '../../../language/problems/source';
import { bounded, boundedSum } from './arithmetic';
import { relate, settled } from './conditions';
import { isSurelyNegative } from './constants';
import type { Terms } from './terms';

export function applied(call: FunctionCall, of: readonly Piecewise[], terms?: Terms): Piecewise {
  const { name } = call;
  if (name === 'min' || name === 'max') return { pick: name, of };
  const [value, low, high] = of;
  const negative = (part: Piecewise): Piecewise => scale(MINUS_ONE, part);
  if (name === 'abs' || name === 'sign') {
    if (of.length !== 1) throw new SourceError('arity', `Write ${name} with one argument, as in ${name}(x - y).`, call);
    if (name === 'abs') return { pick: 'max', of: [value, negative(value)] };
    const below = chosen(relate(value, '<', NOTHING, call), constant(MINUS_ONE), NOTHING);
    return chosen(relate(value, '>', NOTHING, call), constant(ONE), below);
  }
  const shape = `${name}(value, low, high)`;
  if (of.length !== 3) throw new SourceError('arity', `Write ${name} with three arguments: ${shape}.`, call);
  if (isNegative(difference(high, low), call, terms)) {
    throw new SourceError('arity', `The low limit is above the high one. Write ${shape}.`, call);
  }
  if (name === 'sat') return { pick: 'min', of: [{ pick: 'max', of: [value, low] }, high] };
  const [under, over] = [low, high].map((end) => boundedSum([value, negative(end)], call));
  return { pick: 'max', of: [{ pick: 'min', of: [under, NOTHING] }, over] };
}

/** Whether it is a constant that is seen to be below 0. */
function isNegative(value: Piecewise, span: Span, terms?: Terms): boolean {
  if (!isAffine(value) || !value.terms.every((at) => terms?.isRealConstant(at))) return false;
  return isSurelyNegative(terms?.realOf(value, span) ?? constantOf(value));
}

/** A branch, unless numbers alone settle its condition. */
export function chosen(condition: Formula, then: Piecewise, otherwise: Piecewise): Piecewise {
  const when = settled(condition);
  if (isRow(when) || when.of.length > 0) return branch(when, then, otherwise);
  return when.kind === 'all' ? then : otherwise;
}

/** Finds the segment by halving. The x rise strictly. */
export function interpolated(
  value: Piecewise,
  xs: readonly Real[],
  ys: readonly Real[],
  span: Span,
  scaled: (factor: Real, value: Piecewise) => Piecewise,
): Piecewise {
  const form = (number: Real): Piecewise => (isSymbolic(number) ? scaled(number, constant(ONE)) : constant(number));
  limit('cases', xs.length * pieces(value).length, span);
  // Segment i ends at point i.
  const among = (first: number, last: number): Piecewise => {
    if (first < last) {
      const middle = (first + last) >> 1;
      return chosen(relate(value, '<=', form(xs[middle]), span), among(first, middle), among(middle + 1, last));
    }
    const before = Math.max(first - 1, 0);
    if (first === xs.length || realKey(ys[first]) === realKey(ys[before])) return form(ys[before]);
    const slope = realQuotient(realDifference(ys[first], ys[before]), realDifference(xs[first], xs[before]));
    return sum([scaled(slope, value), form(realDifference(ys[first], realProduct(slope, xs[first])))]);
  };
  return bounded(among(0, xs.length), span);
}
