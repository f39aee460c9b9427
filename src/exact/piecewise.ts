import { combine, evaluate, negated, plus, times, type Form } from './form';
import { max, min, ONE, sign, type Rational } from './rational';
import type { Term } from './term';

/** A continuous piecewise-affine function: maxima and minima of forms. */
export type Piecewise = Form | { readonly pick: 'max' | 'min'; readonly of: readonly Piecewise[] };

export function isAffine(value: Piecewise): value is Form {
  return !('pick' in value);
}

export function pieces(value: Piecewise): Form[] {
  return isAffine(value) ? [value] : value.of.flatMap(pieces);
}

export function mapPieces(value: Piecewise, change: (form: Form) => Piecewise): Piecewise {
  return isAffine(value) ? change(value) : { pick: value.pick, of: value.of.map((part) => mapPieces(part, change)) };
}

export function scale(factor: Rational, value: Piecewise): Piecewise {
  if (isAffine(value)) return times(factor, value);
  const flipped = value.pick === 'max' ? 'min' : 'max';
  return { pick: sign(factor) < 0 ? flipped : value.pick, of: value.of.map((part) => scale(factor, part)) };
}

/** Addition distributes over `max` and `min`, so the pieces of the sum number the product of the parts' pieces. */
export function sum(values: readonly Piecewise[]): Piecewise {
  let total: Piecewise = combine(values.filter(isAffine).map((form) => [ONE, form]));
  for (const value of values) {
    if (!isAffine(value)) total = mapPieces(total, (left) => mapPieces(value, (right) => plus(left, right)));
  }
  return total;
}

export function valueAt(value: Piecewise, valueOf: (term: Term) => Rational): Rational {
  if (isAffine(value)) return evaluate(value, valueOf);
  return value.of.map((part) => valueAt(part, valueOf)).reduce(value.pick === 'max' ? max : min);
}

/** The greatest magnitude among some forms. */
export function largest(forms: readonly Form[]): Piecewise {
  return { pick: 'max', of: forms.flatMap((form) => [form, negated(form)]) };
}
