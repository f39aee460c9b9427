/** The paper's k-induction, with a history that deepens, and a look ahead where premises have dead ends. */
import type { Fact } from '../../../obligation/evidence';
import { breakpoints } from '../../../obligation/facts';
import type { Constraint } from '../../../obligation/obligation';
import { depthOf } from '../../core/effort';
import type { Found } from '../../core/findings';
import { Prover, type Failure, type Reach } from '../../core/prover';
import { Allowance } from '../../core/refuter';
import { sourcesOf } from '../../core/sources';
import type { StageProof, Task } from '../../core/task';
import { traceOf } from '../../runs/build-trace';

/** How many failures one round tries to continue for ever, once the earliest has had a few rounds to itself. */
const ATTEMPTS = 6;

/** A round may split so many cases and no more, so that other strategies get their turn. Each goal needs a few of its own. */
function allowanceOf({ goals }: Task, round: number): Allowance {
  return new Allowance(16 * 3 ** round + 4 * (goals.length - 1) * (round + 1));
}

/** `known` are lemmas that have been proved. The prover may have some steps of the goals already. */
export function* induction(
  task: Task,
  known: readonly Fact[] = [],
  given?: Prover<Task['goals'][number]>,
): Generator<Found, StageProof> {
  // A default argument would sample a continuous system before its turn has come.
  const prover = given ?? new Prover(task.stage.goals, task.context);
  let deadEnds = 0;
  let reach: Reach = { history: 0, ahead: 0 };
  for (let round = 0, level = 0; ; round++) {
    const history = depthOf(round);
    const ahead = lookahead(task, deadEnds);
    const { sources } = sourcesOf(task, 4 ** round, { known });
    let proved = false;
    // A depth whose attempt was cut short is tried again before a greater one.
    for (const allowance = allowanceOf(task, round); !proved && level <= round; level++) {
      reach = { history: depthOf(level), ahead: level < 2 ? ahead : Math.max(ahead, depthOf(level)) };
      proved = prover.descend(sources, { ...reach, allowance }).length === 0;
      if (allowance.isSpent) break;
    }
    const early = { history, ahead, allowance: allowanceOf(task, round) };
    let attempts = 0;
    for (const failure of proved ? [] : failures(task, prover, 4 ** round, early)) {
      yield* pursue(task, failure, deadEnds);
      if (++attempts >= (deadEnds < 3 ? 1 : ATTEMPTS)) break;
    }
    if (prover.firstOpen === Infinity) return { arguments: [prover.group], method: { kind: 'induction', ...reach } };
    if (attempts > 0) deadEnds++;
    yield { kind: 'progress', activity: `induction, history ${history}`, safeSteps: prover.firstOpen };
  }
}

/** Doubles with each round that met a dead end, and soon reaches past the last `from`. */
function lookahead(task: Task, deadEnds: number): number {
  if (deadEnds === 0) return 0;
  const last = deadEnds < 3 ? 0 : (breakpoints(task.premises).at(-1) ?? 0);
  return 2 ** deadEnds + Math.min(last, 16 ** (deadEnds - 1));
}

/** The base cases that fail with all the premises. The nearest premises are tried first. */
function failures(task: Task, prover: Prover<Constraint>, radius: number, reach: Reach): Iterable<Failure<Constraint>> {
  for (let distance = radius; ; distance *= 4) {
    const { sources, complete } = sourcesOf(task, distance);
    const found = prover.ascend(sources, reach, complete);
    if (complete) return found;
    if (found.next().done) return [];
  }
}

function* pursue(task: Task, { claim, step, point }: Failure<Constraint>, effort: number): Generator<Found> {
  const counterexample = task.counterexample(claim, step, effort);
  if (counterexample) yield { kind: 'counterexample', counterexample };
  const trace = traceOf(task.obligation, point, step + 1, task.context.clock, [], 'integers');
  yield { kind: 'suspect', suspect: { stage: task.index, goal: task.stage.goals.indexOf(claim), step, trace } };
}
