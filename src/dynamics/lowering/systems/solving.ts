/** Solves and rewrites the equations of a continuous model exactly, also where their coefficients are symbols. */
import { substituted, type Form } from '../../../exact/form';
import { components } from '../../../exact/graph';
import { bitLength } from '../../../exact/integer';
import { isAffine } from '../../../exact/piecewise';
import { MINUS_ONE, ONE } from '../../../exact/rational';
import { realProduct, type Real } from '../../../exact/real';
import { eliminated, type RealRow } from '../../../exact/real-rows';
import { solve, type Solved } from '../../../exact/solve';
import type { Term } from '../../../exact/term';
import { limit } from '../../../language/problems/size-limits';
import type { Span } from '../../../language/problems/source';
import { formsIn, isApplication, mapComputation } from '../../computation';
import type { Computation } from '../../equation-types';
import { bounded } from '../expressions/arithmetic';
import { checked, quotientOf } from '../expressions/constants';
import type { Terms } from '../expressions/terms';

/** Refuses the forms of an exact computation once their numbers are too long, or their terms too many in all. A long one counts as several. */
function withinLimits(span: Span): (form: Form) => void {
  let terms = 0;
  return (form) => {
    limit('solving', (terms += form.terms.length * Math.ceil(bitLength(form.denominator) / 128)), span);
    bounded(form, span);
  };
}

/** As `solve`. An unknown may stand behind a real constant, and no pivot may be 0 for any value of the params. */
export function solvedFor(
  forms: readonly Form[],
  isUnknown: (at: Term) => boolean,
  terms: Terms,
  span: Span,
): (Solved | undefined)[] {
  if (!forms.some((form) => form.terms.some((at) => isUnknown(terms.scalingAt(at)?.base ?? NaN))))
    return solve(forms, isUnknown, withinLimits(span));
  const check = (row: RealRow, pivot: Real): void => {
    quotientOf(ONE, pivot, span);
    for (const value of row.values()) checked(value, span);
  };
  return eliminated(
    forms.map((form) => terms.expanded(form)),
    isUnknown,
    check,
  ).map((pivot) => {
    if (!pivot) return undefined;
    const { unknown, row } = pivot;
    const divisor = realProduct(MINUS_ONE, row.get(unknown) as Real);
    const rest = [...row].filter(([at]) => at !== unknown);
    return {
      unknown,
      value: terms.collected(new Map(rest.map(([at, value]) => [at, quotientOf(value, divisor, span)])), span),
    };
  });
}

/**
 * Some forms of step 0, with the value of each signal that has one put in its place, throughout. The values form no
 * loop. `nonlinear` gives the form that stands for one that is not linear, once the signals in it are put in.
 */
export function inlined(
  forms: readonly Form[],
  valueOf: (signal: number) => Computation | undefined,
  terms: Terms,
  span: Span,
  nonlinear: (signal: number, value: Computation) => Form,
): Form[] {
  const known = new Map<number, Form>();
  const check = withinLimits(span);
  const inline = (form: Form): Form => {
    const whole = substituted(form, (at) => known.get(at));
    check(whole);
    return whole;
  };
  const definitionOf = (signal: number): Computation | undefined =>
    valueOf(signal) ?? terms.equations.get(signal)?.defines.value;
  const reads = (signal: number): number[] => {
    const value = definitionOf(signal);
    return value ? formsIn(value).flatMap((form) => form.terms) : [];
  };
  for (const signal of components(
    forms.flatMap((form) => form.terms),
    reads,
  ).flat()) {
    const written = definitionOf(signal);
    const value = written && mapComputation(written, inline);
    if (!value) continue;
    const linear =
      isApplication(value) && value.name === 'scale' ? terms.scaled(value.factor, value.of[0], span) : value;
    known.set(signal, isAffine(linear) ? linear : nonlinear(signal, value));
  }
  return forms.map(inline);
}
