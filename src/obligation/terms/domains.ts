/**
 * A run breaks a check at the step where it leaves a domain, even if a system's `bounds` or `initial` then give it no
 * future, or rule out the 0 that stands for a term without a value. A proof only speaks of endless runs. So where those
 * lines can stop a run, the domains are proved once more with the lines loosened, so that every run goes on.
 */
import { isApplication } from '../../dynamics/computation';
import type { Constraint } from '../../dynamics/constraints';
import { renamed, variable } from '../../exact/form';
import { admits, equalsZero, holdsWhere, join, termsOf } from '../../exact/formula';
import { reachable } from '../../exact/graph';
import { groupBy } from '../../exact/group';
import { signalOf, stepOf, type Term } from '../../exact/term';
import type { Rule } from '../evidence';
import { applies, behindTerms, equationsOf, isEquation, signalsNow, signalsOf } from '../facts';
import type { Obligation } from '../obligation';

/** Missing if the obligation has no domains, or already covers every run that leaves one. */
export function lowerDomains(obligation: Obligation): Obligation | undefined {
  const { signals, stages, gainsAndLimits } = obligation;
  const last = stages[stages.length - 1];
  const goals = last.goals.filter(({ citation }) => citation.isDomain);
  if (!hasDomains(obligation)) return undefined;
  const all = equationsOf(obligation);
  const [equations, terms] = [
    groupBy(all, ({ defines }) => [defines.signal]),
    all.filter(({ defines }) => signals[defines.signal].isTerm),
  ];
  const isDisturbance = (signal: number): boolean => signals[signal].role === 'disturbance' && !equations.has(signal);
  /** Whether the system chooses it, wherever the fact holds. */
  const isChosen = (at: Term, { until }: Constraint): boolean => {
    const signal = signalOf(at);
    if (signals[signal].isTerm || !equations.has(signal)) return behindTerms([signal], terms).every(isDisturbance);
    return signals[signal].role !== 'input' && !equations.get(signal)?.some(({ from }) => from <= until + stepOf(at));
  };
  const atStart = (signal: number): Rule[] => (equations.get(signal) ?? []).filter((one) => applies(one, 0));
  const readsPartialTerm = (fact: Constraint): boolean =>
    [...reachable(signalsOf(fact), (signal) => atStart(signal).flatMap(signalsOf))].flatMap(atStart).some(isPartial);
  const restrictions = restrictionsOf(obligation);
  const readsDisturbance = (fact: Constraint): boolean =>
    behindTerms(signalsOf(fact), terms).some((signal) => signals[signal].role === 'disturbance');
  const looksBack = (at: Term): boolean =>
    stepOf(at) < 0 || terms.some(({ defines, from }) => defines.signal === at && from > 0);
  const linksSteps = restrictions.some((fact) => readsDisturbance(fact) && termsOf(fact.formula).some(looksBack));
  /** Disturbances that depend on their past can run into a dead end, unless they may always stay as they are. */
  const canTrap = (fact: Constraint): boolean =>
    linksSteps && fact.from > 0 && readsDisturbance(fact) && !isMetByHolding(fact, isDisturbance);
  const canStop = (fact: Constraint): boolean =>
    fact.until === 0
      ? readsPartialTerm(fact)
      : canTrap(fact) || !termsOf(fact.formula).every((at) => isChosen(at, fact));
  if (!restrictions.some(canStop)) return undefined;

  // Disturbances of 0 then meet all the lines at once.
  const loosened = (fact: Constraint): Constraint[] => {
    if (!restrictions.includes(fact)) return [fact];
    const { formula, from, until, citation } = fact;
    const own = behindTerms(signalsNow(termsOf(formula)), terms).filter(isDisturbance);
    if (own.length === 0) return canStop(fact) ? [] : [fact];
    const calm = join('all', own.map(variable).map(equalsZero));
    return [{ formula: join('any', [formula, calm]), from, until, citation }];
  };
  return {
    ...obligation,
    stages: stages
      .with(-1, { ...last, goals })
      .map((stage) => ({ ...stage, premises: stage.premises.flatMap(loosened) })),
    gainsAndLimits: { ...gainsAndLimits, goals: [] },
  };
}

/** Lines that start late may conflict with others, and then leave no endless run, but a run that leaves a domain before then. */
export function mayConflictLate(obligation: Obligation): boolean {
  const isDisturbance = (signal: number): boolean => obligation.signals[signal].role === 'disturbance';
  const isLate = (fact: Constraint): boolean => fact.from > 0 && !isMetByHolding(fact, isDisturbance);
  return hasDomains(obligation) && restrictionsOf(obligation).some(isLate);
}

function hasDomains({ stages }: Obligation): boolean {
  return stages.some(({ goals }) => goals.some(({ citation }) => citation.isDomain));
}

/** The lines of `bounds` and `initial`, but for those that compute a signal. */
function restrictionsOf({ signals, stages }: Obligation): Constraint[] {
  const isRestriction = (fact: Constraint): boolean =>
    ['bound', 'initial'].includes(fact.citation.role) &&
    !(isEquation(fact) && signals[fact.defines.signal].role !== 'input');
  return stages.flatMap(({ premises }) => premises.filter(isRestriction));
}

/** Whether it holds when the disturbances stay as they were a step before. */
function isMetByHolding({ formula }: Constraint, isDisturbance: (signal: number) => boolean): boolean {
  const held = (at: Term): Term => (stepOf(at) === -1 && isDisturbance(signalOf(at)) ? signalOf(at) : at);
  return holdsWhere(formula, (row) => {
    const rest = renamed(row.form, held);
    return rest.terms.length === 0 && admits(row, Number(rest.constant));
  });
}

/** Whether it is a term that has a domain. */
function isPartial({ defines: { value } }: Rule): boolean {
  if (!isApplication(value)) return false;
  return typeof value.name === 'number' ? value.name < 0 : ['sqrt', 'log', 'tan'].includes(value.name);
}
