/** Guesses bounds, keeps those that are inductive together (Houdini), and proves the goals along with them. */
import type { Fact } from '../question/evidence';
import { support } from '../question/uses';
import type { Found } from './findings';
import { guessBounds } from './guesses';
import { Prover, type Reach } from './prover';
import { sourcesOf } from './sources';
import type { StageProof, Task } from './task';

const ATTEMPTS = [
  { isRich: false, history: 1 },
  { isRich: true, history: 1 },
  { isRich: true, history: 3 },
];

export function* lemmas(task: Task): Generator<Found, StageProof | undefined> {
  const { goals } = task.stage;
  for (const { isRich, history } of ATTEMPTS) {
    const reach = { history, ahead: 0 };
    const guesses = guessBounds(goals, task.nearby(goals, Infinity).facts, isRich, task.tools);
    const kept = inductive(task, guesses, reach);
    const prover = new Prover([...goals, ...kept], task.tools);
    if (kept.length > 0 && prover.descend(sourcesOf(task, Infinity, { lemmas: kept }).sources, reach).length === 0) {
      const needed = support(goals, [prover.group]);
      const invariant = kept.filter((lemma) => needed.has(lemma));
      const group = prover.group.filter(({ claim }) => needed.has(claim));
      return { arguments: [group], method: { kind: 'induction', ...reach, invariant } };
    }
    yield { kind: 'progress', activity: `trying ${guesses.length} lemmas`, safeSteps: 0 };
  }
  return undefined;
}

function inductive(task: Task, guesses: readonly Fact[], reach: Reach): readonly Fact[] {
  for (let lemmas = guesses; ;) {
    const { sources } = sourcesOf(task, Infinity, { lemmas });
    const failed = new Set(new Prover(lemmas, task.tools).descend(sources, reach, true));
    if (failed.size === 0) return lemmas;
    lemmas = lemmas.filter((lemma) => !failed.has(lemma));
  }
}
