/**
 * Makes an equation that is not linear into a line with a bounded residual, by assuming a range for each form that it
 * reads. Each range is then one more claim. A form is bounded by the equations of earlier steps and of what is computed
 * before it, never by its own reader's. So by induction on time, the ranges hold if they are never the first to be left.
 */
import { formsIn, mapComputation } from '../../dynamics/computation';
import {
  combine,
  constant,
  constantOf,
  keyOf,
  minus,
  plus,
  primitive,
  times,
  variable,
  type Form,
} from '../../exact/form';
import { isAffine } from '../../exact/piecewise';
import { hull, middleOf, type ExactRange } from '../../exact/range';
import { fromDouble, MINUS_ONE, ONE, ratio } from '../../exact/rational';
import type { Fact, Interval, Robust, Rule } from '../evidence';
import { isEquation } from '../facts';
import { Enclosures, type Value } from '../flowpipe/enclosures';
import { isTerm } from './in-box';

/** A form that is to stay below 0 at some steps. */
export type Output = Interval & { readonly form: Form };

export function isBent(fact: Fact): fact is Rule {
  return isEquation(fact) && !isAffine(fact.defines.value) && !(isTerm(fact) && fact.defines.value.name === 'scale');
}

/** One for each direction among the forms that it reads. */
export function argumentsOf({ defines }: Rule): Form[] {
  const directions = formsIn(defines.value).flatMap((form) => (form.terms.length > 0 ? [primitive(form)] : []));
  return [...new Map(directions.map((form) => [keyOf(form), form])).values()];
}

/**
 * `ranges` are those of the arguments of all equations that are bent, in order. Each gives two outputs, for its upper and
 * its lower end. Missing if they do not fit, or leave a domain.
 */
export function linearised(
  facts: readonly Fact[],
  { ranges = [], fitsSlopes }: Pick<Robust, 'ranges' | 'fitsSlopes'>,
  horizon: number,
): { facts: Fact[]; outputs: Output[] } | undefined {
  const [left, outputs] = [[...ranges], new Array<Output>()];
  const lines = facts.map((fact): Fact | undefined => {
    if (!isBent(fact)) return fact;
    const forms = argumentsOf(fact);
    const own = left.splice(0, forms.length);
    if (own.length < forms.length || own.some(({ low, high }) => low.compare(high) >= 0)) return undefined;
    const window = { from: fact.from, until: Math.min(fact.until, horizon) };
    forms.forEach((form, i) =>
      outputs.push(
        { form: minus(form, constant(own[i].high)), ...window },
        { form: minus(constant(own[i].low), form), ...window },
      ),
    );
    return lineOf(fact, forms, own, fitsSlopes);
  });
  return left.length === 0 && lines.every((line) => line !== undefined) ? { facts: lines, outputs } : undefined;
}

/** In affine arithmetic, with a generator for each argument that goes from −1 to 1 across its range. */
function lineOf(
  equation: Rule,
  forms: readonly Form[],
  ranges: readonly ExactRange[],
  fitsSlopes?: boolean,
): Rule | undefined {
  const middles = ranges.map(middleOf);
  const radii = ranges.map(({ high }, i) => high.sub(middles[i]));
  const keys = forms.map(keyOf);
  const inGenerators = (form: Form): Form => {
    if (form.terms.length === 0) return form;
    const i = keys.indexOf(keyOf(primitive(form)));
    const factor = ratio(form.coefficients[0], form.denominator * forms[i].coefficients[0]);
    return plus(constant(constantOf(form).add(factor.mul(middles[i]))), times(factor.mul(radii[i]), variable(i)));
  };
  const units = forms.map((_, i): [number, Value] => {
    const generators = Float64Array.from(forms, (__, j) => Number(i === j));
    return [i, { centre: 0, generators, error: 0, low: -1, high: 1, exact: hull(MINUS_ONE, ONE) }];
  });
  const { signal, value } = equation.defines;
  const { centre, generators, error } = new Enclosures(new Map(units), true, fitsSlopes).of(
    mapComputation(value, inGenerators),
  );
  if (!(error < Infinity)) return undefined;
  const line = combine([
    [ONE, constant(fromDouble(centre))],
    ...[...generators].map(
      (slope, i) => [fromDouble(slope).div(radii[i]), minus(forms[i], constant(middles[i]))] as const,
    ),
  ]);
  const residual = { factor: fromDouble(error), of: [constant(ONE)] };
  return { ...equation, defines: { signal, value: line, residual, awaits: forms } };
}
