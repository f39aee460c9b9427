/** Shares the time among stages and strategies. Turns are counted, never timed, so a result does not depend on the machine. */
import type { Argument, Counterexample, Policy, Run } from '../question/evidence';
import { isEquation, widthOf } from '../question/facts';
import type { Extendability, Question } from '../question/question';
import { dutiesOf, premisesOf } from '../question/stages';
import { tooWeak } from './blame';
import { extendLoop } from './feedback';
import type { Advice, Found, Method } from './findings';
import { induction } from './induction';
import { lemmas } from './lemmas';
import { Neighbourhood } from './neighbourhood';
import { Runs } from './runs';
import { lateFailures, worstExcess } from './stable/late';
import { stable } from './stable/stable';
import { Task, type StageProof, type Strategy } from './task';
import type { Tools } from './tools';
import { trials } from './trials/trials';
import { conflict, vacuity } from './vacuity';
import { wholeStrategy } from './whole/whole';

/** Cheapest first, each with the round in which it joins: for a small stage, and for one where induction is dear. */
const STRATEGIES: readonly (readonly [Strategy, number, number])[] = [
  [induction, 0, 0],
  [trials, 1, 1],
  [vacuity, 2, 2],
  [lateFailures, 4, 1],
  [stable, 4, 1],
  [lemmas, 4, 3],
];

/** Induction is dear with more equations than this. */
const FEW_EQUATIONS = 16;

/** After so many rounds without a run or a conflict, a proof goes out with a caveat. */
const RUN_ROUNDS = 10;

const AT_REST: Run = { length: 1, scale: 1n, given: new Map(), future: { period: 1, drift: new Map() } };

interface Job {
  readonly task: Task;
  readonly strategies: typeof STRATEGIES;
  readonly running: Set<ReturnType<Strategy>>;
  safeSteps: number;
}

export function* search(question: Question, tools: Tools): Generator<Found> {
  const neighbourhood = new Neighbourhood(question);
  const jobs = new Set<Job>();
  const addJob = (index: number, strategies: Job['strategies']): void =>
    void jobs.add({
      task: new Task(question, index, tools, neighbourhood),
      strategies,
      running: new Set(),
      safeSteps: 0,
    });
  question.stages.forEach(({ goals }, index) => goals.length > 0 && addJob(index, STRATEGIES));
  question.wholes.goals.forEach((_, goal) => addJob(question.stages.length - 1, [[wholeStrategy(goal), 0, 0]]));
  const proof = {
    stages: question.stages.map((): readonly Argument[] => []),
    policies: new Map<Extendability, Policy>(),
  };
  const methods: Method[] = [];
  yield { kind: 'part of a proof', proof };
  const isDear = question.stages.some(({ premises }) => premises.filter(isEquation).length > FEW_EQUATIONS);
  let isWhole = true;
  let safeSteps = 0;
  for (let round = 0; jobs.size > 0; round++) {
    for (const job of jobs) {
      for (const [strategy, ...first] of job.strategies)
        if (first[Number(isDear)] === round) job.running.add(strategy(job.task));
      const done = yield* turn(job, () => (jobs.size === 1 ? job.safeSteps : safeSteps));
      if (!done && job.running.size > 0) continue;
      jobs.delete(job);
      if (!done || (done.method && !(yield* extendLoop(job.task, proof.policies)))) isWhole = false;
      else proof.stages[job.task.index] = [...proof.stages[job.task.index], ...done.arguments];
      if (done?.method) methods.push(done.method);
    }
    safeSteps = [...jobs].reduce((least, job) => Math.min(least, job.safeSteps), Infinity);
  }
  if (!isWhole) return;
  yield { kind: 'proof', proof, methods };

  const premises = premisesOf(question, question.stages.length - 1);
  const runs = new Runs(question, question.stages.flatMap(dutiesOf), tools);
  yield { kind: 'run', run: { ...AT_REST, length: Math.max(1, widthOf(premises)) } };
  for (let round = 0; round < RUN_ROUNDS; round++) {
    yield { kind: 'progress', activity: 'making sure that the premises can hold', safeSteps: Infinity };
    const run = runs.find({ formula: { kind: 'all', of: [] }, length: 0 }, round);
    if (run) yield { kind: 'run', run };
    const group = conflict(premises, 4 ** Math.min(round, 3) * 2 ** Math.max(0, round - 3), tools);
    if (group) yield { kind: 'proof', proof: { ...proof, stages: [...proof.stages.slice(0, -1), [group]] }, methods };
  }
}

/** Gives each of a stage's strategies one turn. */
function* turn(job: Job, safeSteps: () => number): Generator<Found, StageProof | undefined> {
  for (const strategy of job.running) {
    let next = strategy.next();
    for (; !next.done && next.value.kind !== 'progress'; next = strategy.next()) {
      const found = next.value;
      yield found.kind === 'counterexample' ? { ...found, ...adviceOn(job.task, found.counterexample) } : found;
    }
    if (next.done) {
      if (next.value) return next.value;
      job.running.delete(strategy);
    } else if (next.value.kind === 'progress') {
      job.safeSteps = Math.max(job.safeSteps, next.value.safeSteps);
      yield { ...next.value, safeSteps: safeSteps() };
    }
  }
  return undefined;
}

function adviceOn(task: Task, counterexample: Counterexample): Advice {
  try {
    return {
      tooWeak: task.question.owners && tooWeak(task, counterexample),
      worstExcess: worstExcess(task, counterexample),
    };
  } catch {
    // The time may run out, and a counterexample is worth more than the advice on it.
    return {};
  }
}
