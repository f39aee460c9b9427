/** Follows an output's range step by step, until it is known from which step on each of its targets is met. */
import { fromDouble, type Rational } from '../../../exact/rational';
import { toDouble } from '../../../numeric/double';
import { endOf, type Relaxed } from '../../../obligation/linear/support';
import type { Found } from '../../core/findings';
import type { Clock } from '../../lp/program';
import { followed } from './followed';
import type { Model, Target } from './models';

interface Scanned {
  readonly target: Target;
  /** It is met from this step to the end of its goal, where the output is at most `bound`. There may be no such step. */
  from: number;
  bound?: Rational;
  /** The first step at which the inputs' ranges let it be missed by clearly more than the rounding. */
  breach?: number;
  /** The step at which it is missed by the most times the rounding, which serves where no breach is clear. */
  readonly clearest: { step: number; times: number };
  /** The first step at which the rounding hides whether it is met. */
  tie?: number;
  /** The most that the output seems to reach. */
  peak: number;
}

export interface Scan {
  readonly lags: number;
  readonly tolerance: number;
  readonly exactLags: number;
  readonly results: readonly Scanned[];
}

export interface Effort {
  /** The share of the limit that may be left out of the response. */
  readonly precision: number;
  readonly mostLags: number;
  /** It stops at the first breach, or at the first bound that will do. */
  readonly until: 'breach' | 'bound';
  /** How many times the rounding a breach must be. */
  readonly clearance?: number;
  /** Whether any bound that will do is good enough, however little a sharper one would cost. */
  readonly isBlunt?: boolean;
  /** The share of the margin so far that the bound on all later steps is to leave. */
  readonly spare?: number;
  readonly relaxed?: readonly Relaxed[];
  readonly exactLags?: number;
}

/** A bound that already does is made sharp while the states times the lags are fewer than this. */
const CHEAP = 3e5;
const LEAST_CLEARANCE = 2;
const LAGS_PER_REPORT = 4096;

export function* scan(model: Model, targets: readonly Target[], effort: Effort, clock: Clock): Generator<Found, Scan> {
  const { support } = model;
  const { view, blocks, exactRange } = support.model;
  const { precision, mostLags, relaxed, clearance = LEAST_CLEARANCE, exactLags = 0 } = effort;
  const [{ output }] = targets;
  const limits = targets.map(({ limit }) => toDouble(limit));
  const tolerance = (precision * Math.min(...limits.map(Math.abs))) / Math.max(1, blocks.length) || 0;
  const results = targets.map((target): Scanned => ({
    target,
    from: target.goal.from,
    clearest: { step: 0, times: 0 },
    peak: -Infinity,
  }));
  const highest = targets.map(() => -Infinity);
  for (const result of results) {
    const { goal, sign, limit } = result.target;
    for (let step = goal.from; step <= Math.min(goal.until, view.from + exactLags); step++) {
      const range = exactRange(output, step);
      const most = range && (sign > 0 ? range.high : range.low.neg());
      if (most) result.peak = Math.max(result.peak, toDouble(most));
      if (most && most.compare(limit) <= 0)
        result.bound = result.bound && result.bound.compare(most) > 0 ? result.bound : most;
      else Object.assign(result, { from: step + 1, bound: undefined, breach: result.breach ?? (most && step) });
    }
  }

  let [lags, hasFaded] = [0, false];
  const rests = targets.map(() => Infinity);
  const stretches = relaxed
    ? support.stretches(view.outputs[output], tolerance, relaxed)
    : followed(model, targets, tolerance);
  for (const { first, centre, radius, error, later } of stretches) {
    clock();
    lags = first + centre.length;
    const size = Math.abs(later.centre) + later.radius;
    const tail = later.error - error[error.length - 1];
    hasFaded = tail <= precision * Math.max(size, ...limits.map(Math.abs));
    const settled = results.map((result, i) => {
      const { goal, sign } = result.target;
      const safe = limits[i] - Math.abs(limits[i]) * 2 ** -50;
      const look = (step: number, middle: number, width: number, blur: number): void => {
        const most = endOf(sign, middle, width, blur);
        const value = sign * middle + width;
        result.peak = Math.max(result.peak, value);
        if (most < safe) return void (highest[i] = Math.max(highest[i], most));
        result.from = step + 1;
        result.bound = undefined;
        highest[i] = -Infinity;
        const { clearest } = result;
        if (value - limits[i] > 1.1 * clearest.times * blur && blur > 0)
          Object.assign(clearest, { step, times: (value - limits[i]) / blur });
        if (value - clearance * blur > limits[i]) result.breach ??= step;
        else result.tie ??= step;
      };
      const last = Math.min(lags - 1, goal.until - view.from);
      for (let lag = Math.max(first, exactLags + 1, goal.from - view.from); lag <= last; lag++) {
        look(view.from + lag, centre[lag - first], radius[lag - first], error[lag - first]);
      }
      if (goal.until - view.from < lags) return (rests[i] = -Infinity) < 0;
      const rest = endOf(sign, later.centre, later.radius, later.error);
      rests[i] = rest < safe ? rest : Infinity;
      if (hasFaded && !(rest < safe))
        look(Math.max(goal.from, view.from + lags), later.centre, later.radius, later.error);
      const isSpared = !effort.spare || safe - rest >= effort.spare * (safe - result.peak);
      const isEnough = effort.isBlunt ?? (rest <= highest[i] || (isSpared && lags * view.states.length > CHEAP));
      return rest < safe && isEnough;
    });
    const isOver = hasFaded || targets.every(({ goal }) => goal.until - view.from < lags);
    results.forEach((result, i) => {
      const { step, times } = result.clearest;
      if (times > LEAST_CLEARANCE && (isOver || 4 * tail < result.peak - limits[i])) result.breach ??= step;
    });
    const isBreached = effort.until === 'breach' && results.some(({ breach }) => breach !== undefined);
    if (
      isBreached ||
      (lags >= exactLags && (hasFaded || settled.every(Boolean))) ||
      lags >= Math.min(mostLags, support.mostLags) ||
      !(error[error.length - 1] < Infinity)
    )
      break;
    if (lags % LAGS_PER_REPORT === 0 || view.states.length > 500) {
      const [step, horizon] = [view.from + lags, Math.max(...targets.map(({ goal }) => goal.until))];
      const share =
        step <= horizon && horizon < Infinity ? ` of ${horizon} (${Math.floor((100 * step) / horizon)}%)` : '';
      yield { kind: 'activity', activity: `following the response, step ${step}${share}` };
    }
  }
  results.forEach((result, i) => {
    const most = Math.max(highest[i], rests[i]);
    if (most === Infinity || result.from > result.target.goal.until) result.bound = undefined;
    else if (most > -Infinity && (!result.bound || result.bound.compare(fromDouble(most)) < 0))
      result.bound = fromDouble(most);
  });
  return { lags, tolerance, exactLags, results };
}
