/** Closes in on each guarantee's worst case from both sides, with what costs less than another check: the proof, a linear model, and simulations. */
import { auditRun } from '../../audit/runs/counterexample';
import type { Definition } from '../../dynamics/transition-system';
import type { Piecewise } from '../../exact/piecewise';
import { applies } from '../../obligation/facts';
import type { Constraint } from '../../obligation/obligation';
import { premisesOf } from '../../obligation/stages';
import { toDouble } from '../../numeric/double';
import { breachOf } from '../../report/results/between-samples';
import { valuesOn } from '../../report/results/witness';
import type { Context } from '../../search/core/context';
import { pinnedRun } from '../../search/strategies/flowpipe/pinned-run';
import type { GoalDecision } from '../../verify/decision';
import { attempt, rationed } from './allowance';
import { peakBetween } from './between-samples';
import { gapIn, isTight, narrowed, OPEN, sizeAt, type Bracket } from './bracket';
import { exactRun, reachedOn, staysDefined, taskOf } from './exact-run';
import { linearPeak, type LinearPeak } from './linear-peak';
import { certifiedCeiling } from './certified';
import { Simulations, type Peaked } from './simulations';

export interface WorstCase {
  readonly goal: Constraint;
  readonly gap: Piecewise;
  readonly bracket: Bracket;
  readonly linear?: LinearPeak;
  /** The worst simulation, if one was needed. */
  readonly run?: Peaked;
}

/** So many guarantees of a check are simulated. A run that rules choose gets so much work. A longer trace is read at its breach alone. */
const MOST = { simulated: 12, work: 60_000, steps: 20_000 };

/** For each guarantee that compares. */
export function worstCases(subject: Definition, decision: GoalDecision, context: Context): WorstCase[] {
  const { obligation, answer } = decision;
  const last = obligation.stages.length - 1;
  const premises = premisesOf(obligation, last);
  let simulated = 0;
  return obligation.stages[last].goals.flatMap((goal, index): WorstCase[] => {
    const gap = gapIn(goal);
    if (!gap) return [];
    const flows = !!obligation.motions?.some((motion) => motion.goal === index);
    let bracket = narrowed(OPEN, witnessed(decision, goal, gap));
    if (answer?.kind === 'proof') bracket = narrowed(bracket, { ceiling: flows ? 0 : certifiedCeiling(answer, goal) });

    if (!arePartsSound(decision) && bracket.reached > -Infinity) return [{ goal, gap, bracket }];

    const linear = attempt(() => linearPeak(goal, gap, premises, context));
    const isWhole = !!linear?.isExact && isTight(linear.bracket);
    if (isWhole) bracket = narrowed(bracket, { ...linear.bracket, ceiling: Infinity });
    if (linear && !flows && arePartsSound(decision)) bracket = narrowed(bracket, { ceiling: linear.bracket.ceiling });

    const simulations =
      (flows || !isWhole) && !isTight(bracket) && simulated++ < MOST.simulated
        ? attempt(() => Simulations.of([goal], premises, obligation.signals.length, context.clock))
        : undefined;
    const run = attempt(() => simulations?.worst({ ...goal, gap }, { linear, bracket }));
    let isTrue = isWhole;
    if (simulations && run && !isWhole && run.peak > bracket.reached && !isEndless({ run, bracket })) {
      // Doubles may take the wrong side of a switch, and a run may have no future, so the audit has the last word.
      const length = run.step + 1;
      const makers = [
        () => exactRun(obligation, simulations, { ...run, length }, context.clock),
        () => pinnedRun(taskOf(obligation, last, rationed(context, MOST.work)), [], length),
      ];
      isTrue = makers.some((make) => {
        const exact = attempt(make);
        const replayed = exact && attempt(() => auditRun(obligation, exact));
        const seen =
          replayed && staysDefined(obligation, replayed) ? reachedOn(replayed, goal, gap, run.step) : undefined;
        bracket = narrowed(bracket, seen);
        return seen;
      });
    }
    const reached = flows && isTrue && run && attempt(() => peakBetween(subject, obligation, goal, gap, run));
    if (reached) bracket = narrowed(bracket, { reached, size: sizeAt(goal, reached) });
    return [{ goal, gap, bracket, linear, run }];
  });
}

/** Whether the worst run grows, with no ceiling known to stop it. There may then be no worst case to look for. */
export function isEndless({ run, bracket }: Pick<WorstCase, 'run' | 'bracket'>): boolean {
  return !!run?.isGrowing && bracket.ceiling === Infinity && bracket.reached > -Infinity;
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
