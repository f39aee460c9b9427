/** Closes in on each guarantee's worst case from both sides, by the cheapest means first. */
import { auditRun } from '../../audit/runs/counterexample';
import type { Piecewise } from '../../exact/piecewise';
import { applies } from '../../obligation/facts';
import type { Constraint } from '../../obligation/obligation';
import { premisesOf } from '../../obligation/stages';
import { toDouble } from '../../numeric/double';
import { breachOf } from '../../report/results/between-samples';
import { valuesOn } from '../../report/results/witness';
import type { Context } from '../../search/core/context';
import { shortDecimal } from '../../search/lp/simple-numbers';
import { pinnedRun } from '../../search/strategies/flowpipe/pinned-run';
import type { GoalDecision } from '../../verify/decision';
import { attempt, rationed } from './allowance';
import { gapIn, isTight, narrowed, OPEN, sizeAt, toleranceOf, type Bracket } from './bracket';
import { exactRun, reachedOn, taskOf } from './exact-run';
import { linearPeak, type LinearPeak } from './linear-peak';
import { certifiedCeiling, probe, type GuaranteeClaim } from './probe';
import { Simulations, type Peaked } from './simulations';

export interface WorstCase {
  readonly goal: Constraint;
  readonly gap: Piecewise;
  readonly bracket: Bracket;
  readonly linear?: LinearPeak;
  /** The worst simulation, if one was needed. */
  readonly run?: Peaked;
}

/** So many guarantees of a check are simulated, and so many further checks are made, each with so much work. */
const MOST = { simulated: 12, probes: 8, probesOfOne: 3, work: 4000, premises: 400, steps: 20_000 };

/** For each guarantee that compares. */
export function worstCases(claim: GuaranteeClaim, decision: GoalDecision, context: Context): WorstCase[] {
  const { obligation, answer } = decision;
  const last = obligation.stages.length - 1;
  const premises = premisesOf(obligation, last);
  const left = { simulated: MOST.simulated, probes: premises.length > MOST.premises ? 0 : MOST.probes };
  return obligation.stages[last].goals.flatMap((goal, index): WorstCase[] => {
    const gap = gapIn(goal);
    if (!gap) return [];
    const flows = !!obligation.motions?.some((motion) => motion.goal === index);
    let bracket = narrowed(OPEN, witnessed(decision, goal, gap));
    if (answer?.kind === 'proof') bracket = narrowed(bracket, { ceiling: flows ? 0 : certifiedCeiling(answer, goal) });

    const linear = attempt(() => linearPeak(goal, gap, premises, context));
    const isWhole = !!linear?.isExact && isTight(linear.bracket);
    if (isWhole) bracket = narrowed(bracket, { ...linear.bracket, ceiling: Infinity });
    if (linear && !flows && arePartsSound(decision)) bracket = narrowed(bracket, { ceiling: linear.bracket.ceiling });

    const simulations =
      !isWhole && !isTight(bracket) && left.simulated-- > 0
        ? attempt(() => Simulations.of([goal], premises, obligation.signals.length, context.clock))
        : undefined;
    const run = attempt(() => simulations?.worst({ ...goal, gap }, { linear }));
    if (simulations && run && run.peak > bracket.reached) {
      // Doubles may take the wrong side of a switch, and a run may have no future, so the audit has the last word.
      const length = run.step + 1;
      const makers = [
        () => exactRun(obligation, simulations, { ...run, length }, context.clock),
        () => pinnedRun(taskOf(obligation, last, rationed(context, 4 * MOST.work)), [], length),
      ];
      makers.some((make) => {
        const exact = attempt(make);
        const seen = exact && attempt(() => reachedOn(auditRun(obligation, exact), goal, gap, run.step));
        bracket = narrowed(bracket, seen);
        return seen;
      });
    }

    const isHopeless = run?.isGrowing && bracket.ceiling === Infinity;
    const tried: Probed[] = [];
    while (!isTight(bracket) && !isHopeless && tried.length < MOST.probesOfOne && left.probes > 0) {
      const level = nextLevel(goal, bracket, tried);
      if (level === undefined) break;
      left.probes--;
      const exact = shortDecimal(level, toleranceOf(bracket) / 10 || 1e-9 * Math.abs(level));
      const news = attempt(() => probe(claim, [index, goal], exact, rationed(context, MOST.work)));
      tried.push({ level, isOpen: !news });
      bracket = narrowed(bracket, news);
    }
    return [{ goal, gap, bracket, linear, run }];
  });
}

interface Probed {
  readonly level: number;
  readonly isOpen: boolean;
}

/** First just above the worst run, then just below the ceiling, and otherwise in between. */
function nextLevel(goal: Constraint, bracket: Bracket, tried: readonly Probed[]): number | undefined {
  const { reached, ceiling } = bracket;
  const below = ceiling - 0.8 * (toleranceOf({ ...bracket, size: sizeAt(goal, ceiling) ?? bracket.size }) || 1e-12);
  const above = reached + 0.8 * toleranceOf(bracket);
  const previous = tried.at(-1);
  // With no run to go by, the guarantee as it stands is the first thing to ask about.
  if (reached === -Infinity) return previous?.isOpen ? undefined : ceiling < Infinity ? below : 0;
  if (!previous) return above;
  if (ceiling === Infinity) return previous.isOpen ? undefined : reached + Math.max(Math.abs(reached), bracket.size / 10);
  if (previous.isOpen) return tried.length > 1 ? undefined : reached + (ceiling - reached) / 4;
  return tried.length === 1 ? below : (reached + ceiling) / 2;
}

/** A part whose assumption may break promises nothing, so its guarantees bound no run. */
export function arePartsSound({ obligation: { stages }, answer, metStages }: GoalDecision): boolean {
  return answer?.kind === 'proof' || stages.slice(0, -1).every(({ goals }, i) => goals.length === 0 || metStages?.[i]);
}

/** What the counterexample shows of a goal, whether or not that is the broken one. */
export function witnessed({ obligation, answer }: GoalDecision, goal: Constraint, gap: Piecewise): Partial<Bracket> {
  if (answer?.kind !== 'counterexample') return {};
  const { counterexample, replayed } = answer;
  const { stage, step, cover } = counterexample;
  if (cover && obligation.stages[stage].goals[counterexample.goal] === goal) {
    const reached = toDouble(breachOf(obligation, counterexample, replayed).by);
    return { reached, size: sizeAt(goal, reached) };
  }
  const isSampled = !goal.instant?.until || toDouble(goal.instant.from) <= goal.from;
  const gaps = attempt(() => (replayed.length <= MOST.steps ? valuesOn(replayed, gap, goal) : [])) ?? [];
  const at = gaps.reduce((best: number, one, i) => (one !== null && one > (gaps[best] ?? -Infinity) ? i : best), step);
  return (isSampled && applies(goal, at) && attempt(() => reachedOn(replayed, goal, gap, at))) || {};
}
