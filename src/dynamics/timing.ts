/** The steps at which a constraint holds. */
import type { Form } from '../exact/form';
import { mapForms } from '../exact/formula';
import { mapPieces } from '../exact/piecewise';
import { mapComputation } from './computation';
import type { Constraint } from './constraints';

/** The values of k, both included. */
export interface Window {
  readonly from: number;
  readonly until: number;
}

export const ALWAYS: Window = { from: 0, until: Infinity };
export const AT_START: Window = { from: 0, until: 0 };

/** Changes every form of a constraint alike, and the index of the signal that it defines. */
export function mapConstraint(
  constraint: Constraint,
  change: (form: Form) => Form,
  changeSignal = (signal: number): number => signal,
): Constraint {
  const { formula, comparison, defines } = constraint;
  return {
    ...constraint,
    formula: mapForms(formula, change),
    comparison: comparison && {
      left: { text: comparison.left.text, value: mapPieces(comparison.left.value, change) },
      relation: comparison.relation,
      right: { text: comparison.right.text, value: mapPieces(comparison.right.value, change) },
    },
    defines: defines && {
      ...defines,
      signal: changeSignal(defines.signal),
      value: mapComputation(defines.value, change),
    },
  };
}

/** The steps at which a fact starts or ceases to apply, in order. */
export function breakpoints(facts: readonly Window[]): number[] {
  const steps = new Set(facts.flatMap(({ from, until }) => (until === Infinity ? [from] : [from, until + 1])));
  return [...steps].sort((a, b) => a - b);
}

/** The steps from `start` on, cut wherever a fact starts or ceases to apply. */
export function stretchesOf(facts: readonly Window[], start = 0): Window[] {
  const cuts = [start, ...breakpoints(facts).filter((step) => step > start)];
  return cuts.map((from, i) => ({ from, until: (cuts[i + 1] ?? Infinity) - 1 }));
}
