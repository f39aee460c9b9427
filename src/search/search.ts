/** Shares the time among stages and strategies. Turns are counted, never timed, so a result does not depend on the machine. */
import { termsIn } from '../obligation/terms/in-box';
import { cutShort } from './core/turns';
import { Falsifier } from './strategies/terms/breaches';
import { searchTerms, type Wanted } from './strategies/terms/search-terms';
import type { Argument, Counterexample, Policy } from '../obligation/evidence';
import { isEquation } from '../obligation/facts';
import type { Extendability, Obligation, Stage } from '../obligation/obligation';
import { runConstraintsOf, premisesOf } from '../obligation/stages';
import { tooWeak } from './runs/too-weak';
import { extendLoop } from './strategies/extendability/loop-policies';
import type { Advice, Found, Method } from './core/findings';
import { induction } from './strategies/induction/k-induction';
import { lemmas, lemmasForEqualities, withRanges } from './strategies/invariants/houdini';
import { Neighbourhood } from './core/neighbourhood';
import { RunFinder } from './runs/endless-runs';
import { extremeScales } from './linear/scales';
import { directRun } from './runs/direct-run';
import { isContinuous, nominalObligation } from './core/nominal';
import { onEnclosure } from './core/residuals';
import { finished, reachability } from './strategies/reachability/reachability';
import { onTrueModel } from './strategies/reachability/residual-bounds';
import { Task, type StageProof, type Strategy } from './core/task';
import type { Context } from './core/context';
import { falsification } from './strategies/falsification/falsification';
import { modalBounds } from './strategies/modes/modal-bounds';
import { flowpipe } from './strategies/flowpipe/flowpipe';
import { flowpipeLimit, pavedLimit } from './strategies/flowpipe/limits';
import { paving, polytope } from './strategies/paving/paving';
import { timetable } from './strategies/timetable/timetable';
import { atAllTimes, breachesBetween } from './strategies/between/at-all-times';
import { conflict, vacuity } from './strategies/vacuity/conflict';
import { gainOrLimitStrategy } from './strategies/gain-or-limit';

/**
 * Each strategy with the round in which it joins: as a rule, and where the linear strategies go first. They do for a
 * continuous system, or one with many equations, whose premises are slow to unroll.
 */
const STRATEGIES: readonly (readonly [strategy: Strategy, usual: number, linearFirst: number])[] = [
  [timetable, 0, 0],
  [flowpipe, 1, 0],
  [reachability, 2, 0],
  [modalBounds, 2, 0],
  [induction, 0, 0],
  [lemmasForEqualities, 1, 1],
  [falsification, 1, 1],
  [withRanges, 1, 1],
  [paving, 1, 1],
  [vacuity, 2, 2],
  [polytope, 3, 3],
  [lemmas, 4, 3],
];
/** One point of the uncertain params gets so many turns. */
const POINT_TURNS = 24;
const FEW_EQUATIONS = 16;

/** After so many rounds without a run or a conflict, a proof is reported with a note that it may be vacuous. */
const RUN_ROUNDS = 10;
/** Solving more constraints for a run, one after another, takes longer than one LP. */
const DIRECT_CONSTRAINTS = 300;

/** In this round, up to so many goals of the last stage are each tried alone for a few rounds. */
const APART = { round: 5, goals: 16, rounds: 3 };

interface Job {
  readonly task: Task;
  readonly strategies: readonly (readonly [strategy: Strategy, round: number])[];
  readonly running: Set<ReturnType<Strategy>>;
  safeSteps: number;
}

export function search(obligation: Obligation, context: Context, wanted: Wanted = 'anything'): Generator<Found> {
  if (wanted === 'run') return new Falsifier(obligation, context).runs();
  if (termsIn(obligation).length > 0) return searchTerms(obligation, context, atSamples, wanted);
  const own = { ...context, isBrief: wanted === 'brief' };
  const findings = obligation.motions ? atAllTimes(obligation, own, atSamples) : atSamples(obligation, own);
  return own.isBrief ? cutShort(findings, POINT_TURNS) : findings;
}

export function searchBetween(obligation: Obligation, context: Context): Generator<Found> {
  return breachesBetween(obligation, context, atSamples);
}

function* atSamples(obligation: Obligation, context: Context, areTight = false): Generator<Found> {
  const { isBrief } = context;
  let near: Neighbourhood | undefined;
  const neighbourhood = (): Neighbourhood => (near ??= new Neighbourhood(nominalObligation(obligation)));
  const isSlow = ({ premises }: Stage): boolean =>
    premises.some(isContinuous) || premises.filter(isEquation).length > FEW_EQUATIONS;
  const isLinearFirst = !areTight && obligation.stages.some(isSlow);
  const order = STRATEGIES.filter(([strategy]) => !isBrief || ![paving, polytope, lemmas].includes(strategy)).map(
    ([strategy, usual, early]) => [strategy, isLinearFirst ? early : usual] as const,
  );
  const jobs = new Set<Job>();
  const addJob = (index: number, strategies: Job['strategies']): void =>
    void jobs.add({
      task: new Task(obligation, index, context, neighbourhood),
      strategies,
      running: new Set(),
      safeSteps: 0,
    });
  const last: Job['strategies'] = [...order, [(task) => oneByOne(task, order, neighbourhood), APART.round]];
  obligation.stages.forEach(
    ({ goals }, index) => goals.length > 0 && addJob(index, index < obligation.stages.length - 1 ? order : last),
  );
  obligation.gainsAndLimits.goals.forEach((_, goal) =>
    addJob(obligation.stages.length - 1, [
      [flowpipeLimit(goal), 0],
      [gainOrLimitStrategy(goal), 0],
      ...(isBrief ? [] : [[pavedLimit(goal), 1] as const]),
    ]),
  );
  const proof = {
    stages: obligation.stages.map((): readonly Argument[] => []),
    policies: new Map<Extendability, Policy>(),
  };
  const methods: Method[] = [];
  yield { kind: 'part of a proof', proof };
  yield* extremeScales(obligation);
  let isComplete = true;
  let safeSteps = 0;
  for (let round = 0; jobs.size > 0; round++) {
    for (const job of jobs) {
      const done = yield* turn(job, round, () => (jobs.size === 1 ? job.safeSteps : safeSteps));
      if (!done && (job.running.size > 0 || job.strategies.some(([, first]) => first > round))) continue;
      jobs.delete(job);
      if (!done || (done.method && !(yield* extendLoop(job.task, proof.policies)))) isComplete = false;
      else proof.stages[job.task.index] = [...proof.stages[job.task.index], ...done.arguments];
      if (done?.method) methods.push(done.method);
    }
    safeSteps = [...jobs].reduce((least, job) => Math.min(least, job.safeSteps), Infinity);
  }
  if (!isComplete) return;
  yield { kind: 'proof', proof, methods };

  const sketch = { choices: () => () => undefined, head: 0, length: 1 };
  const all = obligation.stages.flatMap(runConstraintsOf);
  if (isLinearFirst || all.length <= DIRECT_CONSTRAINTS)
    yield { kind: 'run', run: directRun(obligation, all, sketch, context.clock) };
  const nominal = nominalObligation(obligation);
  const premises = premisesOf(nominal, nominal.stages.length - 1);
  const runs = new RunFinder(nominal, nominal.stages.flatMap(runConstraintsOf), context);
  for (let round = 0; round < RUN_ROUNDS; round++) {
    yield { kind: 'progress', activity: 'making sure that the premises can hold', safeSteps: Infinity };
    const run = runs.find({ formula: { kind: 'all', of: [] }, length: 0 }, round);
    if (run) yield { kind: 'run', run };
    const found = conflict(premises, 4 ** Math.min(round, 3) * 2 ** Math.max(0, round - 3), context);
    const group = found && onEnclosure(found, context);
    if (group) yield { kind: 'proof', proof: { ...proof, stages: [...proof.stages.slice(0, -1), [group]] }, methods };
  }
}

/** Goals may need different strategies, and an `unknown` should tell which of them hold. */
function* oneByOne(whole: Task, order: Job['strategies'], neighbourhood: () => Neighbourhood): ReturnType<Strategy> {
  const { original, index, goals, context } = whole;
  if (goals.length < 2 || goals.length > APART.goals) return undefined;
  const strategies = order.filter(([strategy]) => strategy !== falsification && strategy !== vacuity);
  const proofs: StageProof[] = [];
  for (const goal of goals) {
    const stages = original.stages.with(index, { ...original.stages[index], goals: [goal] });
    const task = new Task({ ...original, stages }, index, context, neighbourhood);
    const job: Job = { task, strategies, running: new Set(), safeSteps: 0 };
    let proof: StageProof | undefined;
    for (let round = 0; round < APART.rounds && !proof; round++) proof = finished(turn(job, round, () => 0));
    if (!proof) continue;
    proofs.push(proof);
    yield { kind: 'one goal', arguments: proof.arguments };
  }
  if (proofs.length < goals.length) return undefined;
  return {
    arguments: proofs.flatMap((proof) => proof.arguments),
    method: proofs.findLast(({ method }) => method)?.method,
  };
}

/** Starts those of a stage's strategies that join in this round, and gives all that are running one turn. */
function* turn(job: Job, round: number, safeSteps: () => number): Generator<Found, StageProof | undefined> {
  for (const [strategy, first] of job.strategies) if (first === round) job.running.add(strategy(job.task));
  for (const strategy of job.running) {
    let next = strategy.next();
    for (; !next.done && next.value.kind !== 'progress'; next = strategy.next()) {
      const found = next.value;
      yield found.kind === 'counterexample' ? { ...found, ...adviceOn(job.task, found.counterexample) } : found;
    }
    if (next.done) {
      const proof = next.value && onTrueModel(next.value.arguments, job.task);
      if (proof) return { ...next.value, arguments: proof };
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
    return { tooWeak: task.original.owners && tooWeak(task, counterexample) };
  } catch {
    // The time may run out, and a counterexample is worth more than the advice on it.
    return {};
  }
}
