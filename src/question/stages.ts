/** What a stage may rest on. */
import { reachable } from '../exact/graph';
import { term, type Term } from '../exact/term';
import { isEquation, signalsOf } from './facts';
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

/** What holds whether or not a stage's goals do. `given` is what counts of each stage upstream. */
export function premisesOf({ stages }: Question, stage: number, given = factsOf): Constraint[] {
  const cone = reachable([stage], (index) => stages[index].upstream);
  return stages.flatMap((one, index) => (index === stage ? one.premises : cone.has(index) ? given(one) : []));
}

/** What a run must meet for a stage's parts to keep their word. */
export function dutiesOf(stage: Stage): Constraint[] {
  return [...factsOf(stage), ...(stage.standIns ?? [])];
}

export function memberWith({ loop }: Stage, goal: Constraint): Member | undefined {
  return loop?.find(({ goals }) => goals.includes(goal));
}

/** What a run must meet to count against a goal. All systems do as they say, and in a loop so do the other contracts. */
export function lastingAgainst(question: Question, stage: number, goal: Constraint): Constraint[] {
  const own = memberWith(question.stages[stage], goal);
  const others = question.stages[stage].loop?.filter((member) => member !== own) ?? [];
  const outright = question.stages.flatMap(({ premises }) => premises);
  const looped = own ? [...others.flatMap(({ earned }) => earned), ...(question.stages[stage].standIns ?? [])] : [];
  return [...new Set([...premisesOf(question, stage, dutiesOf), ...outright, ...looped])];
}

/** The values that a contract in a loop has seen or given, before it can react to its inputs at a step. */
export function termsBefore({ goals, earned, delayed }: Member, step: number): Term[] {
  const signals = [...new Set([...goals, ...earned].flatMap(signalsOf))];
  const past = Array.from({ length: step }, (_, earlier) => signals.map((signal) => term(signal, earlier)));
  return [...past.flat(), ...delayed.map((signal) => term(signal, step))];
}

/** A contract in a loop by itself, keeping its whole contract. Only envelopes are computed. */
export function apart(question: Question, { standIns = [] }: Stage, { goals, earned }: Member): Question {
  const premises = [...question.stages[0].premises.filter(isEquation), ...goals, ...earned, ...standIns];
  return { ...question, stages: [{ upstream: [], premises, goals: [], earned: [] }] };
}
