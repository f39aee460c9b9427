/** The peak of a gap under linear dynamics: the support function of the reachable set, followed until it has faded. */
import type { Constraint } from '../../dynamics/constraints';
import { rowsOf, termsOf } from '../../exact/formula';
import { compared, isAffine, leaves, type Piecewise } from '../../exact/piecewise';
import { groupBy } from '../../exact/group';
import { later, signalOf, stepOf, type Term } from '../../exact/term';
import { toDouble } from '../../numeric/double';
import type { Fact } from '../../obligation/evidence';
import { isEquation } from '../../obligation/facts';
import type { Context } from '../../search/core/context';
import { hasCases, influence } from '../../search/core/influence';
import { followed, modelFollowed } from '../../search/strategies/reachability/followed';
import { modelsOf, type Model, type Target } from '../../search/strategies/reachability/models';
import { isTight, narrowed, OPEN, sizeAt, toleranceOf, type Bracket } from './bracket';

export interface LinearPeak {
  readonly bracket: Bracket;
  /** Whether the model has no more runs than the premises do. Otherwise `reached` is the model's alone. */
  readonly isExact: boolean;
  readonly model: Model;
  /** The row that comes to the peak, and the first step at which it all but does. */
  readonly target: Target;
  readonly step: number;
}

/** The share of a limit that the search leaves out of a response. To ask for no less lets its work be used again. */
const PRECISION = 1e-6;
/** While the lags times the states are fewer than this, a peak is made far sharper than it has to be. */
const CHEAP = 2e5;
const SHARP = 1e-4;
/** A later step counts as the peak's only if it adds this share of the limit. */
const RISE = 2e-4;
const MOST_LAGS = 2 ** 22;
/** For a model that gives only a bound. */
const MOST_LOOSE_LAGS = 2 ** 15;
const MOST_MODELS = 3;

/** The lowest that some linear reading of the premises gives. */
export function linearPeak(
  goal: Constraint,
  gap: Piecewise,
  premises: readonly Fact[],
  context: Context,
): LinearPeak | undefined {
  const { from, until } = goal;
  const bounded = { from, until, formula: compared(gap, '<=') };
  if (hasCases(bounded)) return undefined;
  const { facts } = influence([goal], premises);
  const peakOn = (model: Model, owner: Fact): LinearPeak | undefined => {
    const targets = model.targets.filter((target) => target.goal === owner);
    if (targets.length !== leaves(gap).length) return undefined;
    const exact = isExact(model, facts, premises);
    const peaks = [...groupBy(targets, ({ output }) => [output]).values()].map((some) =>
      peakOf(model, some, goal, exact ? MOST_LAGS : MOST_LOOSE_LAGS, context),
    );
    const worst = peaks.reduce((a, b) => (b.bracket.reached > a.bracket.reached ? b : a));
    const ceiling = Math.max(...peaks.map(({ bracket }) => bracket.ceiling));
    return { ...worst, bracket: { ...worst.bracket, ceiling }, model, isExact: exact };
  };
  const known = modelFollowed(goal);
  let best = known && peakOn(known, goal);
  const isDone = (): boolean => !!best?.isExact && isTight(best.bracket);
  if (isDone()) return best;
  let tried = 0;
  for (const model of modelsOf([bounded], premises, until > MOST_LAGS ? Infinity : until + 1, context)) {
    const peak = peakOn(model, bounded);
    if (peak && !(best && best.bracket.ceiling < peak.bracket.ceiling - toleranceOf(peak.bracket))) best = peak;
    if (isDone() || ++tried >= MOST_MODELS) break;
  }
  return best;
}

function peakOf(
  model: Model,
  targets: readonly Target[],
  goal: Constraint,
  mostLags: number,
  { clock }: Context,
): Pick<LinearPeak, 'bracket' | 'target' | 'step'> {
  const { view, blocks, exactRange } = model.support.model;
  const limits = targets.map(({ limit }) => toDouble(limit));
  const size = Math.min(sizeAt(goal, 0) ?? 0, ...limits.map(Math.abs));
  const worst = { target: targets[0], step: goal.from, gap: -Infinity };
  let [reached, ceiling, scale] = [-Infinity, -Infinity, Math.max(...limits.map(Math.abs))];
  const bracketTo = (top: number): Bracket =>
    narrowed(OPEN, { reached, ceiling: top, scale, size: sizeAt(goal, reached) ?? 0 });
  /** Gives the most that the gap can be there. */
  const look = (step: number, centre: number, radius: number, error: number): number => {
    let top = -Infinity;
    scale = Math.max(scale, Math.abs(centre) + radius);
    for (let i = 0; i < targets.length; i++) {
      const gap = targets[i].sign * centre + radius - limits[i];
      if (gap > worst.gap + RISE * (size || scale)) Object.assign(worst, { target: targets[i], step, gap });
      [reached, top] = [Math.max(reached, gap), Math.max(top, gap + error)];
    }
    return top;
  };
  for (let step = goal.from; step <= Math.min(goal.until, view.from); step++) {
    const range = exactRange(targets[0].output, step);
    const [low, high] = range ? [toDouble(range.low), toDouble(range.high)] : [];
    const top = low === undefined || high === undefined ? Infinity : look(step, (low + high) / 2, (high - low) / 2, 0);
    ceiling = Math.max(ceiling, top);
  }
  let rest = goal.until > view.from ? Infinity : -Infinity;
  const tolerance = (PRECISION * Math.min(...limits.map(Math.abs))) / Math.max(1, blocks.length);
  for (const { first, centre, radius, error, later: beyond } of rest > 0 ? followed(model, targets, tolerance) : []) {
    clock();
    const lags = first + centre.length;
    for (let lag = Math.max(first, 1, goal.from - view.from); lag < lags && lag <= goal.until - view.from; lag++)
      ceiling = Math.max(ceiling, look(view.from + lag, centre[lag - first], radius[lag - first], error[lag - first]));
    const tail = beyond.error - error[error.length - 1];
    // A window that opens after the response has faded sees only what it has faded to.
    if (goal.from >= view.from + lags && tail <= PRECISION * scale) look(goal.from, beyond.centre, beyond.radius, 0);
    const tops = targets.map(({ sign }, i) => sign * beyond.centre + beyond.radius + beyond.error - limits[i]);
    rest = goal.until - view.from < lags ? -Infinity : Math.max(...tops);
    const aim = toleranceOf(bracketTo(ceiling)) * (lags * view.states.length < CHEAP ? SHARP : 1);
    const isStuck = reached > -Infinity && tail <= 1e-12 * scale;
    if (!(rest - reached > aim) || isStuck || lags >= Math.min(mostLags, model.support.mostLags)) break;
  }
  return { bracket: bracketTo(Math.max(ceiling, rest)), target: worst.target, step: worst.step };
}

/**
 * Whether the equations are linear, and each other premise either keeps one free signal within an interval or holds it
 * constant. The model's inputs can then take any values in their ranges together, so each of its extremes is a run's.
 */
export function isExact(
  { request, support, isAbstract }: Model,
  facts: readonly Fact[],
  premises: readonly Fact[],
): boolean {
  const start = support.model.view.from;
  const equations = groupBy(facts.filter(isEquation), ({ defines }) => [defines.signal]);
  const used = new Set(request.facts);
  const isFree = (at: Term, { until }: Fact): boolean =>
    (equations.get(signalOf(at)) ?? []).every(({ from }) => from > until + stepOf(at));
  const isKept = (fact: Fact): boolean => {
    if (fact.until > start && fact.until < request.until) return false;
    if (isEquation(fact)) return isAffine(fact.defines.value);
    if (!used.has(fact) || hasCases(fact) || !termsOf(fact.formula).every((at) => isFree(at, fact))) return false;
    if (isHeld(fact)) return fact.from <= start + 1;
    return fact.from <= start && rowsOf(fact.formula).every(({ form }) => form.terms.length <= 1);
  };
  return !isAbstract && facts.every(isKept) && !isLimitedFromOutside(facts, premises);
}

/** A premise outside a cone of influence may still limit the cone's free signals, through what is computed from them. */
function isLimitedFromOutside(cone: readonly Fact[], premises: readonly Fact[]): boolean {
  const inside = new Set(cone);
  const outside = premises.filter((fact) => !isEquation(fact) && !inside.has(fact));
  return influence(outside, premises).facts.some((fact) => !isEquation(fact) && inside.has(fact));
}

/** As in `u(k+1) = u`. */
function isHeld({ formula }: Fact): boolean {
  if (formula.kind !== '=') return false;
  const { terms, coefficients, constant } = formula.form;
  return (
    constant === 0n && terms.length === 2 && later(terms[0], 1) === terms[1] && coefficients[0] === -coefficients[1]
  );
}
