/** Decides bounds on linear dynamics, by following the range of each output until its response has all but died out. */
import { constant, minus, negated } from '../../../exact/form';
import { holds, holdsWhere } from '../../../exact/formula';
import { groupBy } from '../../../exact/group';
import { ZERO } from '../../../exact/rational';
import { toDouble } from '../../../numeric/double';
import type { Argument, Fact, OutputBound } from '../../../obligation/evidence';
import { isEquation, signalsOf } from '../../../obligation/facts';
import type { Context } from '../../core/context';
import type { Found } from '../../core/findings';
import type { StageProof, Task } from '../../core/task';
import { shortDecimal } from '../../lp/simple-numbers';
import { induction } from '../induction/k-induction';
import { unsaturated } from './abstraction';
import { linkedBreach, worstRun } from './breaches';
import { impliedBy } from './implied';
import { modelsOf, targetsOf, type Model, type Target } from './models';
import { multipliersFor } from './multipliers';
import { scan, type Effort, type Scan } from './scan';

/** The share of a limit that may be left out of the response: at first, and where that leaves the matter open. */
const PRECISIONS = [1e-6, 1e-14];
/** Among many outputs, most are far from their limits, and a glance settles those. */
const COARSE = { outputs: 64, precision: 0.25 };
const MOST_LAGS = 2 ** 23;
/** How far the response of dynamics that do not decay is followed in search of a failure, times their states. */
const UNSTABLE_WORK = 2 ** 21;
/** A breach is first looked for as early as the rounding allows, and then where a replay cannot miss it. */
const CLEARANCES = [32, 1e4];
/** The share of its margin that a bound at the samples keeps for the time between them. */
const SPARE = 0.9;
const MOST_APART = 24;
const SMALL = { states: 4, targets: 2 };
/** The lags that Lagrange multipliers are found for, and at how many single steps besides. */
const RELAXED = { lags: 20_000, steps: 12 };

/** What has been proved of some goals' rows. */
export class Bounds {
  readonly arguments: Argument[] = [];
  readonly claims: Fact[] = [];
  length = 0;
  /** For each row, the step from which on it has a bound. */
  private readonly starts = new Map<Target['row'], number>();

  isOpen({ row, goal }: Target): boolean {
    return (this.starts.get(row) ?? Infinity) > goal.from;
  }

  meets({ formula, from }: Fact): boolean {
    return holdsWhere(formula, ({ kind, form }) =>
      form.terms.length === 0 ? holds({ kind, form }, () => ZERO) : (this.starts.get(form) ?? Infinity) <= from,
    );
  }

  openUntil({ row, goal }: Target): number {
    return Math.min(goal.until, (this.starts.get(row) ?? Infinity) - 1);
  }

  /** Keeps the bounds of a scan that tell something new. */
  add(model: Model, { lags, tolerance, exactLags, results }: Scan, relaxed: OutputBound['relaxed'] = []): void {
    const { request, bases, lemmas } = model;
    const claims = results.flatMap(({ target, from, bound }): Fact[] => {
      if (!bound || from > this.openUntil(target)) return [];
      this.starts.set(target.row, from);
      const slack = 1e-9 * Math.abs(toDouble(bound));
      const short = shortDecimal(toDouble(bound) + 2 * slack, slack);
      const limit = bound.d < 1e9 || short.compare(bound) < 0 || short.compare(target.limit) > 0 ? bound : short;
      const output = request.outputs[target.output];
      return [
        {
          formula: { kind: '<=', form: minus(target.sign > 0 ? output : negated(output), constant(limit)) },
          from,
          until: target.goal.until,
        },
      ];
    });
    if (claims.length === 0) return;
    const bound = { output: results[0].target.output, claims, lags, tolerance, exactLags, relaxed };
    const last = this.arguments.at(-1);
    if (last && 'bounds' in last && last.bases === bases)
      this.arguments.splice(-1, 1, { ...last, bounds: [...last.bounds, bound] });
    else
      this.arguments.push(...(lemmas.length > 0 ? [lemmas] : []), {
        kind: 'response',
        ...request,
        bases,
        bounds: [bound],
      });
    this.claims.push(...claims);
    this.length = Math.max(this.length, lags);
  }
}

export function* reachability(task: Task): Generator<Found, StageProof | undefined> {
  const { goals, originalPremises: premises, context } = task;
  const bounds = yield* boundsOn(goals, premises, context, task);
  const open = targetsOf(goals).targets.filter((target) => bounds.isOpen(target) && target.goal.until === Infinity);
  if (open.length > 0) yield* lateFailures(task, [...new Set(open.map(({ goal }) => goal))]);
  if (bounds.claims.length === 0) return undefined;
  const method = {
    kind: 'response' as const,
    length: bounds.length,
    invariant: bounds.claims,
  };
  const implied = impliedBy(goals, bounds.claims, context);
  // What is left are the first steps, and the goals that have cases.
  const rest = implied ? [implied] : (yield* induction(task, bounds.claims)).arguments;
  return { arguments: [...bounds.arguments, ...rest], method };
}

/** With a task, it also gives counterexamples to the goals. */
export function* boundsOn(
  goals: readonly Fact[],
  premises: readonly Fact[],
  context: Context,
  task?: Task,
): Generator<Found, Bounds> {
  const bounds = new Bounds();
  for (const some of [goals, ...(goals.length > 1 && goals.length <= MOST_APART ? goals.map((goal) => [goal]) : [])]) {
    const isDone = (): boolean => !targetsOf(some).targets.some((target) => bounds.isOpen(target));
    if (isDone()) continue;
    yield { kind: 'activity', activity: 'looking for a Lyapunov function' };
    for (const model of modelsOf(some, premises, horizonOf(some), context)) {
      yield* boundAll(model, bounds, context, model.isAbstract ? undefined : task);
      if (isDone()) break;
    }
  }
  return bounds;
}

/** What one pass over the plainest model shows. It gives up on an output at its first breach, and on all if that is of a `needed` goal. */
export function* quickBounds(
  goals: readonly Fact[],
  premises: readonly Fact[],
  context: Context,
  needed = goals,
): Generator<Found, Bounds | undefined> {
  const bounds = new Bounds();
  const effort: Effort = { precision: PRECISIONS[0], mostLags: MOST_LAGS, until: 'breach', isBlunt: true };
  for (const model of modelsOf(goals, premises, horizonOf(goals), context)) {
    for (const targets of groupBy(model.targets, ({ output }) => [output]).values()) {
      bounds.add(model, yield* scan(model, targets, effort, context.clock));
      if (targets.some((target) => bounds.isOpen(target) && needed.includes(target.goal))) return undefined;
    }
    break;
  }
  return needed.every((goal) => bounds.meets(goal)) ? bounds : undefined;
}

function horizonOf(goals: readonly Fact[]): number {
  const horizon = goals.reduce((last, { until }) => Math.max(last, until), 1);
  return horizon > MOST_LAGS ? Infinity : horizon;
}

function* boundAll(model: Model, bounds: Bounds, context: Context, task?: Task): Generator<Found> {
  const outputs = (): Target[][] => [
    ...groupBy(
      model.targets.filter((target) => bounds.isOpen(target)),
      ({ output }) => [output],
    ).values(),
  ];
  for (const precision of outputs().length > COARSE.outputs ? [COARSE.precision, ...PRECISIONS] : PRECISIONS) {
    const scans = yield* breachesIn(
      model,
      outputs(),
      { precision, mostLags: MOST_LAGS, until: task ? 'breach' : 'bound', spare: task?.original.motions && SPARE },
      context,
      task,
    );
    for (const first of scans) {
      const targets = first.results.map(({ target }) => target);
      const wasCutShort = task && first.results.some(({ breach }) => breach !== undefined);
      const whole = wasCutShort
        ? yield* scan(model, targets, { precision, mostLags: MOST_LAGS, until: 'bound' }, context.clock)
        : first;
      bounds.add(model, whole);
      for (const { target, breach, tie, from } of whole.results) {
        const last = model.support.model.view.from + whole.lags;
        if (breach !== undefined) {
          if (model.links.length > 0) yield* relax(model, target, whole, bounds, context);
          if (task && bounds.isOpen(target) && (model.links.length > 0 || !isLinked(model)))
            yield* linkedBreach(task, model, target, breach, last);
        } else if (tie !== undefined && precision === PRECISIONS.at(-1)) {
          yield* settleTie(model, { target, tie, from, last }, bounds, context, task);
        }
      }
    }
    if (!scans.some(({ results }) => results.some(({ tie, breach }) => tie !== undefined && breach === undefined)))
      return;
  }
}

/** Where doubles cannot tell, from the step `tie` until just before `from`, rationals may prove the target or integers break it. */
function* settleTie(
  model: Model,
  { target, tie, from, last }: { target: Target; tie: number; from: number; last: number },
  bounds: Bounds,
  { clock }: Context,
  task?: Task,
): Generator<Found> {
  const { view, exactRange } = model.support.model;
  const exactLags = from - 1 - view.from;
  if (exactLags <= model.support.mostExactLags && exactRange(target.output, from - 1)) {
    bounds.add(
      model,
      yield* scan(model, [target], { precision: PRECISIONS[1], mostLags: MOST_LAGS, until: 'bound', exactLags }, clock),
    );
  }
  if (!task || !bounds.isOpen(target)) return;
  // A tie in a small model is more often met than missed, and induction is quick to show that.
  if (view.states.length <= SMALL.states && model.targets.length <= SMALL.targets)
    yield { kind: 'progress', activity: 'settling a tie', safeSteps: 0 };
  for (const step of new Set([tie, Math.min(target.goal.until, 2 * last)])) {
    const counterexample = worstRun(task, model, target, step, 0, true);
    if (counterexample) yield { kind: 'counterexample', counterexample };
  }
}

/** Whether constraints on the inputs alone are left out, which the next model then has as links. */
function isLinked({ support, request }: Model): boolean {
  const computed = new Set(request.facts.filter(isEquation).map(({ defines }) => defines.signal));
  const unused = support.model.view.unused.flatMap(({ facts }) => facts);
  return unused.some((fact) => signalsOf(fact).length > 1 && signalsOf(fact).every((signal) => !computed.has(signal)));
}

/** Scans each output, and tries the worst input for the earliest breach among them. */
function* breachesIn(
  model: Model,
  outputs: readonly Target[][],
  effort: Effort,
  { clock }: Context,
  task?: Task,
): Generator<Found, Scan[]> {
  let firsts: Scan[] | undefined;
  let tried: number | undefined;
  for (const clearance of CLEARANCES) {
    const scans: Scan[] = [];
    for (const targets of outputs) scans.push(yield* scan(model, targets, { ...effort, clearance }, clock));
    firsts ??= scans;
    const breaches = scans.flatMap(({ results, tolerance }) =>
      results.flatMap(({ target, breach }) => (breach === undefined ? [] : [{ target, breach, tolerance }])),
    );
    const [earliest] = breaches.sort((a, b) => a.breach - b.breach);
    const counterexample =
      task &&
      earliest &&
      earliest.breach < MOST_LAGS &&
      earliest.breach !== tried &&
      worstRun(task, model, earliest.target, earliest.breach, earliest.tolerance);
    if (!counterexample) break;
    tried = earliest.breach;
    yield { kind: 'counterexample', counterexample };
  }
  return firsts ?? [];
}

/** Bounds a target by what the linked inputs can do together: at all steps far from the start, and then at those that are left. */
function* relax(model: Model, target: Target, { lags }: Scan, bounds: Bounds, context: Context): Generator<Found> {
  const { from, outputs } = model.support.model.view;
  for (
    let round = 0, last = Infinity;
    round <= RELAXED.steps && bounds.isOpen(target) && bounds.openUntil(target) <= last;
    round++
  ) {
    const until = bounds.openUntil(target);
    const step = Math.min(until, from + Math.min(lags, RELAXED.lags));
    const relaxed = step >= from && multipliersFor(model, target, step, step < until, context);
    if (!relaxed) return;
    const rows = relaxed.map(({ output, multipliers }) => ({ row: outputs[output], multipliers }));
    const part = { ...target, goal: { ...target.goal, until } };
    const effort = { precision: PRECISIONS[0], mostLags: MOST_LAGS, until: 'bound' as const, relaxed: rows };
    bounds.add(model, yield* scan(model, [part], effort, context.clock), relaxed);
    last = until === Infinity ? Number.MAX_VALUE : until - 1;
  }
}

/** Dynamics that do not decay have no bound for all time here, nor do saturated inputs give a breach, but both may fail far out. */
function* lateFailures(task: Task, goals: readonly Fact[]): Generator<Found> {
  yield { kind: 'progress', activity: 'following the response far out', safeSteps: 0 };
  const mostLags = Math.ceil(UNSTABLE_WORK / Math.max(8, task.originalPremises.filter(isEquation).length));
  const { premises, limits } = unsaturated(task.originalPremises);
  for (const linear of modelsOf(goals, premises, mostLags, task.context)) {
    if (linear.isAbstract) return;
    const model = { ...linear, limits };
    const outputs = [...groupBy(model.targets, ({ output }) => [output]).values()];
    const scans = yield* breachesIn(
      model,
      outputs,
      { precision: PRECISIONS[0], mostLags, until: 'breach' },
      task.context,
      task,
    );
    for (const { target, breach } of scans.flatMap(({ results }) => results)) {
      if (breach !== undefined) yield* linkedBreach(task, model, target, breach, 8 * breach + 256);
    }
    return;
  }
}

/** What a generator returns, whatever it reports on the way. */
export function finished<Result>(generator: Generator<unknown, Result>): Result {
  for (let next = generator.next(); ; next = generator.next()) if (next.done) return next.value;
}
