/** Equations, and how they are stepped forwards in any arithmetic. */
import type { Form } from '../exact/form';
import type { Formula } from '../exact/formula';
import { components } from '../exact/graph';
import { groupBy } from '../exact/group';
import { isAffine } from '../exact/piecewise';
import { isApplication, ruleFormula } from './computation';
import type { Application, Computation, Fact, Flow, Interval, Residual, Rule } from './equation-types';
import { readsNow } from './wiring/feedthrough';

export { readsNow, ruleFormula };
export type { Fact, Flow, Interval, Residual, Rule };

export function isEquation<Some extends Fact>(fact: Some): fact is Some & Rule {
  return 'defines' in fact && fact.defines !== undefined;
}

/** How values are computed: of a form whose step 0 is `step`, of a maximum or a minimum, of a branch, and of an application. */
export interface Arithmetic<Value> {
  readonly affine: (form: Form, step: number) => Value;
  readonly extreme: (isMax: boolean, of: Value[]) => Value;
  readonly branch: (when: Formula, then: Value, otherwise: Value, step: number) => Value;
  readonly apply: (application: Application, of: Value[]) => Value;
}

/** Each equation after those whose results it needs within a step. The language has refused algebraic loops. */
export function inOrder<Equation extends Rule>(equations: readonly Equation[]): Equation[] {
  const bySignal = groupBy(equations, ({ defines }) => [defines.signal]);
  const signals = components(bySignal.keys(), (signal) => bySignal.get(signal)?.flatMap(readsNow) ?? []);
  return signals.flat().flatMap((signal) => bySignal.get(signal) ?? []);
}

export function applies({ from, until }: Interval, step: number): boolean {
  return from <= step && step <= until;
}

export function valueIn<Value>(arithmetic: Arithmetic<Value>, value: Computation, step = 0): Value {
  if (isApplication(value))
    return arithmetic.apply(
      value,
      value.of.map((form) => arithmetic.affine(form, step)),
    );
  if (isAffine(value)) return arithmetic.affine(value, step);
  const parts = value.of.map((part) => valueIn(arithmetic, part, step));
  if (value.pick === 'if') return arithmetic.branch(value.when, parts[0], parts[1], step);
  return arithmetic.extreme(value.pick === 'max', parts);
}

/** Computes one step. The equations are in order, and `store` puts each result where the arithmetic reads it. */
export function advance<Value>(
  arithmetic: Arithmetic<Value>,
  equations: readonly Rule[],
  step: number,
  store: (signal: number, value: Value, equation: Rule) => void,
): void {
  for (const equation of equations) {
    if (applies(equation, step))
      store(equation.defines.signal, valueIn(arithmetic, equation.defines.value, step), equation);
  }
}
