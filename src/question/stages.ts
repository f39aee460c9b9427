/** What a stage may rest on. */
import { reachable } from '../exact/graph';
import type { Constraint, Member, Question, Stage } from './question';

/** Whether `source` is `stage` itself or lies upstream of it. */
export function feeds({ stages }: Question, source: number, stage: number): boolean {
  if (source === 0 || stage === stages.length - 1) return true;
  const seen = new Set([stage]);
  for (const index of seen) {
    if (index === source) return true;
    for (const next of stages[index].upstream) if (next >= source) seen.add(next);
  }
  return false;
}

export function factsOf({ premises, earned }: Stage): Constraint[] {
  return [...premises, ...earned];
}

/** What holds whether or not a stage's goals do. */
export function premisesOf({ stages }: Question, stage: number): Constraint[] {
  const cone = reachable([stage], (index) => stages[index].upstream);
  return stages.flatMap((one, index) => (index === stage ? one.premises : cone.has(index) ? factsOf(one) : []));
}

export function memberWith({ loop }: Stage, goal: Constraint): Member | undefined {
  return loop?.find(({ goals }) => goals.includes(goal));
}

/** What a run must meet for ever to count against a goal. In a loop, the other contracts keep their guarantees. */
export function lastingAgainst(question: Question, stage: number, goal: Constraint): Constraint[] {
  const own = memberWith(question.stages[stage], goal);
  const others = question.stages[stage].loop?.filter((member) => member !== own) ?? [];
  return [...premisesOf(question, stage), ...others.flatMap(({ earned }) => earned)];
}

/** In a loop, the contract whose assumption is broken at a step has kept its guarantees until then. */
export function keptUntil(stage: Stage, goal: Constraint, step: number): Constraint[] {
  const own = memberWith(stage, goal);
  return (own?.earned ?? []).map((fact) => ({
    ...fact,
    until: Math.min(fact.until, own?.early.has(fact) ? step : step - 1),
  }));
}
