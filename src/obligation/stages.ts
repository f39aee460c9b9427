/** Which constraints a proof may use at a stage, and which a counterexample must meet. */
import { reachable } from '../exact/graph';
import { term, type Term } from '../exact/term';
import { behindTerms, isEquation, signalsOf } from './facts';
import type { Constraint, Member, Obligation, Stage } from './obligation';

/** Whether `source` is `stage` itself or lies upstream of it. */
export function feeds({ stages }: Obligation, source: number, stage: number): boolean {
  if (source === 0 || stage === stages.length - 1) return true;
  const seen = new Set([stage]);
  for (const index of seen) {
    if (index === source) return true;
    for (const next of stages[index].upstream) if (next >= source) seen.add(next);
  }
  return false;
}

export function factsOf({ premises, guaranteed }: Stage): Constraint[] {
  return [...premises, ...guaranteed];
}

/** A stage's own premises, and the constraints that `given` picks from each stage upstream. */
export function premisesOf({ stages }: Obligation, stage: number, given = factsOf): Constraint[] {
  const cone = reachable([stage], (index) => stages[index].upstream);
  return stages.flatMap((one, index) => (index === stage ? one.premises : cone.has(index) ? given(one) : []));
}

/** What a run must meet for a stage's parts to satisfy their equations and guarantees, gains and limits included. */
export function runConstraintsOf(stage: Stage): Constraint[] {
  return [...factsOf(stage), ...(stage.sufficientConditions ?? [])];
}

export function memberWith({ loop }: Stage, goal: Constraint): Member | undefined {
  return loop?.find(({ goals }) => goals.includes(goal));
}

/**
 * What a counterexample to a goal must meet for ever: the run constraints upstream, the premises of every stage, and in
 * a feedback loop the guarantees of the other contracts.
 */
export function counterexampleConstraints(obligation: Obligation, stage: number, goal: Constraint): Constraint[] {
  const own = memberWith(obligation.stages[stage], goal);
  const others = obligation.stages[stage].loop?.filter((member) => member !== own) ?? [];
  const unconditional = obligation.stages.flatMap(({ premises }) => premises);
  const inLoop = own
    ? [...others.flatMap(({ guaranteed }) => guaranteed), ...(obligation.stages[stage].sufficientConditions ?? [])]
    : [];
  return [...new Set([...premisesOf(obligation, stage, runConstraintsOf), ...unconditional, ...inLoop])];
}

/**
 * What an isolated run must match: the part's signals before `step`, and its outputs at `step` if it has no
 * feedthrough. Different signals may give a term one value, so those that it reads count in its place.
 */
export function termsBefore(isolated: Obligation, { goals, guaranteed, delayed }: Member, step: number): Term[] {
  const terms = isolated.stages[0].premises.filter(({ defines }) => defines && isolated.signals[defines.signal].isTerm);
  const signals = behindTerms([...goals, ...guaranteed].flatMap(signalsOf), terms);
  const past = Array.from({ length: step }, (_, earlier) => signals.map((signal) => term(signal, earlier)));
  return [...past.flat(), ...delayed.map((signal) => term(signal, step))];
}

/** The obligation of an isolated run: one part's assumptions and guarantees, with no equations but those of envelopes and terms. */
export function isolatedObligation(
  obligation: Obligation,
  { premises: own, sufficientConditions = [] }: Stage,
  { goals, guaranteed }: Member,
): Obligation {
  const premises = [
    ...obligation.stages[0].premises.filter(isEquation),
    ...own.filter((fact) => isEquation(fact) && obligation.signals[fact.defines.signal].isTerm),
    ...goals,
    ...guaranteed,
    ...sufficientConditions,
  ];
  return { ...obligation, stages: [{ upstream: [], premises, goals: [], guaranteed: [] }] };
}
