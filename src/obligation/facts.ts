/** Queries on facts that the search and the audit share. */
import { fromNumerators, minus, shifted, variable, type Form } from '../exact/form';
import { equalsZero, FALSE, termsOf, type Formula, type Row } from '../exact/formula';
import { reachable } from '../exact/graph';
import { groupBy } from '../exact/group';
import { signalOf, stepOf, term } from '../exact/term';
import { formsIn, isApplication } from '../dynamics/computation';
import { inOrder, isEquation, type Fact, type Rule } from '../dynamics/stepper';
import type { Trace } from '../dynamics/replay';
import type { Obligation } from './obligation';

export { signalsNow } from '../dynamics/wiring/feedthrough';
export { breakpoints, stretchesOf } from '../dynamics/timing';
export { applies, ruleFormula } from '../dynamics/stepper';

/** How many steps back the widest of the facts reaches. */
export function widthOf(facts: readonly Pick<Fact, 'formula'>[]): number {
  let width = 0;
  for (const { formula } of facts) for (const at of termsOf(formula)) width = Math.max(width, -stepOf(at));
  return width;
}

export function signalsOf(fact: Fact): number[] {
  const { signal = 0, value, flow, residual } = isEquation(fact) ? fact.defines : {};
  const terms =
    value && (flow ?? residual) ? [signal].concat(...formsIn(value).map((form) => form.terms)) : termsOf(fact.formula);
  return terms.map(signalOf);
}

/** Some signals, with what each term among them reads in its place. `equations` are those of the terms. */
export function behindTerms(signals: readonly number[], equations: readonly Fact[]): number[] {
  const bySignal = new Map(equations.filter(isEquation).map((one) => [one.defines.signal, signalsOf(one)]));
  return [...reachable(signals, (signal) => bySignal.get(signal) ?? [])].filter((signal) => !bySignal.has(signal));
}

/** The equations of all stages, in the order in which a step computes them. */
export function equationsOf({ stages }: Obligation): Rule[] {
  return inOrder(stages.flatMap(({ premises, guaranteed }) => [...premises, ...guaranteed].filter(isEquation)));
}

/** The premises that could stop a run after its first steps. Equations cannot. */
export function pending(premises: readonly Fact[], length: number): Fact[] {
  return premises.filter((premise) => !isEquation(premise) && premise.until >= length);
}

/**
 * What a lasso must meet: the pending premises, and the equations of every signal that they depend on. A continuous
 * system is known to repeat itself only where it is at rest, and a term where its arguments do, with no drift.
 */
export function lassoConstraints(premises: readonly Fact[], length: number, period = 1): Fact[] {
  const live = premises.filter(isEquation).filter(({ until }) => until >= length);
  const equations = groupBy(live, ({ defines }) => [defines.signal]);
  const definitions = (fact: Fact): Fact[] => signalsOf(fact).flatMap((one) => equations.get(one) ?? []);
  const facts = [...reachable(pending(premises, length), definitions)];
  return facts.map((fact) => {
    if (!isEquation(fact)) return fact;
    const { value, flow } = fact.defines;
    if (!isApplication(value)) return flow ? standingStill(fact) : fact;
    const of = value.of.map((form) => equalsZero(minus(form, shifted(form, -period))));
    return { from: fact.from, until: fact.until, formula: fact.from + period > length ? FALSE : { kind: 'all', of } };
  });
}

function standingStill({ from, until, defines: { signal, value } }: Rule): Fact {
  const change = minus(variable(signal), variable(term(signal, -1)));
  return { from, until, formula: { kind: 'all', of: [change, value as Form].map(equalsZero) } };
}

/** Says that the first `signals` signals start as the trace gives them. */
export function startsLike({ length, scale, given }: Trace, signals: number): Formula {
  const of = Array.from({ length: length * signals }, (_, index): Row => {
    const at = term(index % signals, Math.floor(index / signals));
    return { kind: '=', form: fromNumerators(new Map([[at, scale]]), -(given.get(at) ?? 0n), scale) };
  });
  return { kind: 'all', of };
}
export { isEquation };
