/** What a stage may rest on. */
import { reachable } from '../exact/graph';
import type { Constraint, Question, Stage } from './question';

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

/** What a run must meet to count against a stage's goals. */
export function premisesOf({ stages }: Question, stage: number): Constraint[] {
  const cone = reachable([stage], (index) => stages[index].upstream);
  return stages.flatMap((one, index) => (index === stage ? one.premises : cone.has(index) ? factsOf(one) : []));
}
