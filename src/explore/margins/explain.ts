/** Explains a verdict that has been given: with a counterexample that tells its story, margins, and pictures. */
import type { Claim } from '../../dynamics/transition-system';
import { sign } from '../../exact/rational';
import { toDouble } from '../../numeric/double';
import { lower } from '../../obligation/lower';
import { remedySentence } from '../../report/margin-text';
import { approximate } from '../../report/plots';
import { breachOf } from '../../report/results/between-samples';
import { describeDecision } from '../../report/results/describe-decision';
import { isExplicable, type Detail } from '../../report/results/margin';
import type { CheckResult } from '../../report/results/result';
import { excessOn } from '../../report/results/witness';
import type { Context } from '../../search/core/context';
import { startClock } from '../../verify/clock';
import type { ClaimDecision, GoalDecision } from '../../verify/decision';
import type { SearchSettings } from '../../verify/verify';
import { attempt, rationed } from './allowance';
import { narrowed } from './bracket';
import { taskOf } from './exact-run';
import { settledRun } from './limit-story';
import { marginOf } from './margin';
import { picturesOf } from './pictures';
import { probed } from './probe';
import { retold } from './story';
import { overAllValues, picturesOver, pointsOf, valuesText, withoutCeiling } from './uncertain';
import { witnessed, worstCases, type WorstCase } from './worst-case';

/** The work is counted, so this limit is only a last resort. A long check has as long again. */
const SECONDS = 20;
/** The shares of it by which the worst cases, then the story and the further checks, and then the pictures have to be done. */
const DEADLINES = [0.5, 0.8, 1];
const STORY_WORK = 100_000;

/** Gives the fields of the result that it adds or replaces. */
export function explain(
  { claim, decided, result }: { claim: Claim; decided: ClaimDecision; result: CheckResult },
  { solver, seconds, detail }: SearchSettings & { readonly detail: Detail },
): Partial<CheckResult> {
  const told = decided.decision;
  if (!isExplicable(result) || !('responses' in told)) return {};
  const hasMargins = 'contract' in claim && (claim.kind === 'satisfies' || claim.subject.kind !== 'contract');
  if (told.feedthrough === 'present') return hasMargins ? { margins: [] } : {};
  const allowed = Math.min(seconds, Math.max(SECONDS, result.milliseconds / 1000));
  const [early, middle, late] = DEADLINES.map((share) => ({ solver, clock: startClock(share * allowed) }));
  const { point, boxes } = decided;
  if (claim.uncertain && boxes) {
    if (!hasMargins || boxes.whole.kind !== 'goals') return {};
    const points = pointsOf(claim.uncertain, middle);
    const { obligation } = boxes.whole;
    const margins = overAllValues(claim.uncertain, obligation, boxes.tree, points, middle).flatMap(
      (one) => marginOf(one, obligation.signals) ?? [],
    );
    return { margins, pictures: detail === 'pictures' ? picturesOver(points, late) : undefined };
  }
  const { subject } = point?.claim ?? claim;
  const found = hasMargins ? worstCases(subject, told, early) : [];
  const answer = attempt(() => storyOf(told, found, middle));
  const decision = answer ? { ...told, answer } : told;
  const story = answer && inWords(claim, { ...decided, decision }, result);
  if (!hasMargins) return story ?? {};

  const known = found.map((one) => ({
    ...one,
    bracket: narrowed(one.bracket, answer && witnessed(decision, one.goal, one.gap)),
  }));
  const closer = point ? known.map(withoutCeiling) : probed(claim, decision.obligation, known, middle);
  const cases = closer.map((one) => withBreach(one, decision));
  const { uncertain } = claim;
  const params = point && uncertain && valuesText(uncertain, point.values);
  const study = { subject, decision, cases, params };
  const whole = point && uncertain && attempt(() => lower(claim));
  const overall = whole
    ? overAllValues(uncertain, whole, undefined, [study, ...pointsOf(uncertain, middle)], middle)
    : [];
  const margins =
    whole && overall.length >= cases.length
      ? overall.flatMap((one) => marginOf(one, whole.signals) ?? [])
      : cases.flatMap((one) => marginOf(one, decision.obligation.signals) ?? []);
  const remedies = margins.flatMap((margin) => remedySentence(margin) ?? []);
  const pictures = detail === 'pictures' ? picturesOf(study, [], late) : undefined;
  return { ...story, margins, pictures, notes: [...remedies, ...(story?.notes ?? result.notes)] };
}

/** Doubles may lose a tiny miss, but the counterexample has it exactly. */
function withBreach(one: WorstCase, { obligation, answer }: GoalDecision): WorstCase {
  const { goal, bracket } = one;
  if (answer?.kind !== 'counterexample' || Math.min(bracket.reached, bracket.ceiling) > 0) return one;
  const { counterexample, replayed } = answer;
  if (obligation.stages[counterexample.stage].goals[counterexample.goal] !== goal) return one;
  const { by } = counterexample.cover
    ? breachOf(obligation, counterexample, replayed)
    : { by: excessOn(replayed, goal, counterexample.step) };
  const least = sign(by) > 0 ? Math.max(toDouble(by), Number.MIN_VALUE) : 0;
  const [reached, ceiling] = [bracket.reached, bracket.ceiling].map((gap) => Math.max(gap, least));
  return { ...one, bracket: { ...bracket, reached, ceiling } };
}

function storyOf(
  { obligation, answer }: GoalDecision,
  cases: readonly WorstCase[],
  context: Context,
): GoalDecision['answer'] {
  if (answer?.kind === 'limit counterexample') return settledRun(obligation, answer, context.clock);
  if (answer?.kind !== 'counterexample') return undefined;
  const { stage, goal } = answer.counterexample;
  const task = taskOf(obligation, stage, rationed(context, STORY_WORK));
  return retold(
    task,
    answer,
    cases.find((one) => one.goal === task.goals[goal]),
  );
}

function inWords(claim: Claim, decided: ClaimDecision, before: CheckResult): Partial<CheckResult> | undefined {
  const { verdict, summary, witness, notes } = describeDecision(claim, before.sentence, decided);
  if (verdict !== before.verdict || !witness || !before.witness) return undefined;
  // A longer run may have to be rounded, but its first breach is still known exactly.
  const isSame = Math.abs(approximate(witness.excess) / approximate(before.witness.excess) - 1) < 1e-12;
  return { summary, notes, witness: isSame ? { ...witness, excess: before.witness.excess } : witness };
}
