/** What each goal of a stage may use in an induction, and at which steps. */
import type { Fact } from '../question/evidence';
import type { Constraint, Member } from '../question/question';
import type { Sources } from './prover';
import type { Task } from './task';
import { PAST, UP_TO_NOW, type Source } from './window';

export interface Extras {
  /** They are proved along with the goals, and come after them in the group. */
  readonly lemmas?: readonly Fact[];
  /** They have been proved already. */
  readonly known?: readonly Fact[];
}

export function sourcesOf(
  task: Task,
  radius: number,
  { lemmas = [], known = [] }: Extras = {},
): { sources: Sources; complete: boolean } {
  const { goals, loop } = task.stage;
  const hypotheses = (facts: readonly Fact[]): Source[] =>
    [...facts, ...lemmas].map((fact) => ({ fact, offsets: PAST }));
  if (!loop) {
    const { facts, complete } = task.nearby(goals, radius);
    const shared = [...[...facts, ...known].map((fact) => ({ fact })), ...hypotheses(goals)];
    return { sources: () => shared, complete };
  }
  const positions = new Map(loop.flatMap(({ earned }, position) => earned.map((fact) => [fact, position])));
  const sourcesFor = (position: number, own: readonly Constraint[], facts: readonly Constraint[]): Source[] => {
    const members = new Set<Member>();
    const given = facts.map((fact): Source => {
      const from = positions.get(fact);
      if (from === undefined) return { fact };
      members.add(loop[from]);
      return { fact, offsets: from < position || loop[from].early.has(fact) ? UP_TO_NOW : PAST };
    });
    return [...given, ...hypotheses([...new Set([...own, ...[...members].flatMap((member) => member.goals)])])];
  };
  const byGoal = new Map<Fact, Source[]>();
  let complete = true;
  loop.forEach((member, position) => {
    const near = task.nearby(member.goals, radius);
    const sources = sourcesFor(position, member.goals, near.facts);
    for (const goal of member.goals) byGoal.set(goal, sources);
    complete &&= near.complete;
  });
  const last = lemmas.length > 0 ? sourcesFor(loop.length, goals, task.nearby(goals, Infinity).facts) : [];
  return { sources: (claim) => byGoal.get(claim) ?? last, complete };
}
