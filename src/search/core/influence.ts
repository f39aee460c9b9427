import { outline, sureRows } from '../../exact/formula';
import { reachable } from '../../exact/graph';
import { groupBy } from '../../exact/group';
import { stepOf } from '../../exact/term';
import type { Fact } from '../../obligation/evidence';
import { isEquation, signalsOf } from '../../obligation/facts';
import { isTerm } from '../../obligation/terms/in-box';

/** Each of a network's many guarantees asks about the same premises, so their index is kept, for as long as none is added. */
const indexes = new WeakMap<readonly Fact[], { count: number; bySignal: ReadonlyMap<number, readonly Fact[]> }>();

function indexOf(premises: readonly Fact[]): ReadonlyMap<number, readonly Fact[]> {
  const known = indexes.get(premises);
  if (known?.count === premises.length) return known.bySignal;
  // A constraint on a term is one on its arguments too.
  const terms = new Map(premises.filter(isTerm).map((fact) => [fact.defines.signal, signalsOf(fact)]));
  const limitedBy = (fact: Fact): number[] =>
    terms.size > 0 ? [...reachable(signalsOf(fact), (signal) => terms.get(signal) ?? [])] : signalsOf(fact);
  const bySignal = groupBy(premises, (fact) => (isEquation(fact) ? [fact.defines.signal] : limitedBy(fact)));
  indexes.set(premises, { count: premises.length, bySignal });
  return bySignal;
}

/** The signals and the premises in the goals' cone of influence. An equation is in it only if its result is read. */
export function influence(goals: readonly Fact[], premises: readonly Fact[]): { signals: number[]; facts: Fact[] } {
  const bySignal = indexOf(premises);
  const signals = [...reachable(goals.flatMap(signalsOf), (signal) => bySignal.get(signal)?.flatMap(signalsOf) ?? [])];
  return { signals, facts: [...new Set(signals.flatMap((signal) => bySignal.get(signal) ?? []))] };
}

/** How many facts a step has to meet, about. A long delay has an equation for each of its first steps. */
export function countAtAStep(facts: readonly Fact[]): number {
  return facts.filter(({ from, until }) => from === 0 || until > from).length;
}

export function hasCases(fact: Fact): boolean {
  return !isTerm(fact) && outline(fact.formula).some((node) => node.formula.kind === 'any');
}

const FEW_STEPS = 4;

/** Whether it asserts rows that end at many different steps, as a window does. */
export function isSpread(fact: Fact): boolean {
  return new Set(sureRows(fact.formula).map(({ form }) => stepOf(form.terms.at(-1) ?? 0))).size > FEW_STEPS;
}
