import { constant, minus, NOTHING, plus, times, variable, type Form } from '../exact/form';
import { equalsZero } from '../exact/formula';
import { ONE } from '../exact/rational';
import { term } from '../exact/term';
import type { Constraint, Signal } from '../language/model';

/** A run computes its envelopes like any state: each from its value a step before. */
export function envelopeEquations(signals: readonly Signal[]): Constraint[] {
  return signals.flatMap(({ name, place, envelope }, signal) => {
    if (!envelope) return [];
    const equation = (value: Form, from: number, until: number): Constraint => ({
      formula: equalsZero(minus(variable(term(signal, 0)), value)),
      from,
      until,
      citation: { role: 'equation', text: name, place, owner: name },
      defines: { signal, value },
    });
    const [{ base }, before, one] = [envelope, variable(term(signal, -1)), constant(ONE)];
    return [
      equation(base ? one : NOTHING, 0, 0),
      equation(base ? times(base, before) : plus(before, one), 1, Infinity),
    ];
  });
}
