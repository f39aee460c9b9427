import { combine, evaluate, negated, plus, times, type Form } from './form';
import { denial, holds, isRow, join, rowsOf, type Formula, type Row } from './formula';
import { max, min, MINUS_ONE, ONE, sign, type Rational } from './rational';
import type { Term } from './term';

export interface Extreme {
  readonly pick: 'max' | 'min';
  readonly of: readonly Piecewise[];
}

/** The first of two values where a formula holds, and the second elsewhere. It may jump. */
export interface Branch {
  readonly pick: 'if';
  readonly when: Formula;
  readonly of: readonly Piecewise[];
}

/** A piecewise-affine function. */
export type Piecewise = Form | Extreme | Branch;

export function isAffine(value: Form | { readonly pick: string }): value is Form {
  return !('pick' in value);
}

export function hasBranch(value: Piecewise): boolean {
  return !isAffine(value) && (value.pick === 'if' || value.of.some(hasBranch));
}

export function branch(when: Formula, then: Piecewise, otherwise: Piecewise): Branch {
  return { pick: 'if', when, of: [then, otherwise] };
}

/** All the forms that it reads, those of its conditions too. */
export function pieces(value: Piecewise): Form[] {
  if (isAffine(value)) return [value];
  const all: Form[] = [];
  const add = (part: Piecewise): void => {
    if (isAffine(part)) return void all.push(part);
    if (part.pick === 'if') for (const { form } of rowsOf(part.when)) all.push(form);
    part.of.forEach(add);
  };
  add(value);
  return all;
}

/** The forms that it can be equal to. */
export function leaves(value: Piecewise): Form[] {
  return isAffine(value) ? [value] : value.of.flatMap(leaves);
}

/** Substitutes in all the forms that it reads, those of its conditions too. For arithmetic on it, use `mapLeaves`. */
export function mapPieces(value: Piecewise, change: (form: Form) => Piecewise): Piecewise {
  if (isAffine(value)) return change(value);
  const of = value.of.map((part) => mapPieces(part, change));
  if (value.pick !== 'if') return { pick: value.pick, of };
  const changed = (formula: Formula): Formula =>
    isRow(formula) ? compared(change(formula.form), formula.kind) : join(formula.kind, formula.of.map(changed));
  return { pick: 'if', when: changed(value.when), of };
}

/** Applies a function to the value. It must not be decreasing, unless the value has no maximum or minimum. */
export function mapLeaves(value: Piecewise, change: (form: Form) => Piecewise): Piecewise {
  return isAffine(value) ? change(value) : { ...value, of: value.of.map((part) => mapLeaves(part, change)) };
}

export function scale(factor: Rational, value: Piecewise): Piecewise {
  if (isAffine(value)) return times(factor, value);
  const of = value.of.map((part) => scale(factor, part));
  if (value.pick === 'if' || sign(factor) >= 0) return { ...value, of };
  return { pick: value.pick === 'max' ? 'min' : 'max', of };
}

/** Addition distributes over the picks, so the pieces of the sum number the product of the parts' pieces. */
export function sum(values: readonly Piecewise[]): Piecewise {
  let total: Piecewise = combine(values.filter(isAffine).map((form) => [ONE, form]));
  for (const value of values) {
    if (!isAffine(value)) total = mapLeaves(total, (left) => mapLeaves(value, (right) => plus(left, right)));
  }
  return total;
}

export function difference(left: Piecewise, right: Piecewise): Piecewise {
  return sum([left, scale(MINUS_ONE, right)]);
}

/** `value <= 0`, `value < 0` or `value = 0`. */
export function compared(value: Piecewise, kind: Row['kind']): Formula {
  if (isAffine(value)) return { kind, form: value };
  if (value.pick === 'if') {
    const cases = [value.when, denial(value.when)].map((when, i) => join('all', [when, compared(value.of[i], kind)]));
    return join('any', cases);
  }
  if (kind === '=') return join('all', [compared(value, '<='), compared(scale(MINUS_ONE, value), '<=')]);
  const parts = value.of.map((part) => compared(part, kind));
  return join(value.pick === 'max' ? 'all' : 'any', parts);
}

export function valueAt(value: Piecewise, valueOf: (term: Term) => Rational): Rational {
  if (isAffine(value)) return evaluate(value, valueOf);
  if (value.pick === 'if') return valueAt(value.of[holds(value.when, valueOf) ? 0 : 1], valueOf);
  return value.of.map((part) => valueAt(part, valueOf)).reduce(value.pick === 'max' ? max : min);
}

/** The greatest magnitude among some forms. */
export function largest(forms: readonly Form[]): Piecewise {
  return { pick: 'max', of: forms.flatMap((form) => [form, negated(form)]) };
}
