/** Ordinary checks of one guarantee with its limit moved, each of which says on which side of that limit the worst case lies. */
import type { Claim } from '../../dynamics/transition-system';
import { constant } from '../../exact/form';
import { compared, difference, type Piecewise } from '../../exact/piecewise';
import type { Rational } from '../../exact/rational';
import { toDouble } from '../../numeric/double';
import { lower } from '../../obligation/lower';
import { factsOf } from '../../obligation/stages';
import { breachOf } from '../../report/results/between-samples';
import type { Context } from '../../search/core/context';
import type { Found } from '../../search/core/findings';
import { shortDecimal } from '../../search/lp/simple-numbers';
import { search } from '../../search/search';
import { AuditLog } from '../../verify/audit-log';
import { decideGoals } from '../../verify/decide-obligation';
import type { Constraint, Obligation } from '../../obligation/obligation';
import { attempt, rationed } from './allowance';
import { gapIn, isTight, narrowed, sizeAt, toleranceOf, type Bracket } from './bracket';
import { certifiedCeiling } from './certified';
import { reachedOn } from './exact-run';
import { isEndless, type WorstCase } from './worst-case';

type GuaranteeClaim = Extract<Claim, { contract: unknown }>;

/** The further checks: in all, of one guarantee, and that may stay open. Each has so much work, and so many premises. */
const MOST = { checks: 8, ofOne: 3, open: 1, work: 4000, premises: 400 };

export function probed(
  claim: GuaranteeClaim,
  { stages }: Obligation,
  cases: readonly WorstCase[],
  context: Context,
): readonly WorstCase[] {
  if (stages.flatMap(factsOf).length > MOST.premises) return cases;
  const count = { checks: 0, open: 0 };
  return cases.map((one) => {
    const { goal } = one;
    const index = stages[stages.length - 1].goals.indexOf(goal);
    let { bracket } = one;
    for (let tried = 0; tried < MOST.ofOne && count.checks < MOST.checks && count.open < MOST.open; tried++) {
      const level = isTight(bracket) || isEndless(one) ? undefined : levelFor(goal, bracket, tried);
      if (level === undefined) break;
      const exact = shortDecimal(level, toleranceOf(bracket) / 10 || 1e-9 * Math.abs(level));
      const news = attempt(() => probe(claim, [index, goal], exact, rationed(context, MOST.work)));
      count.checks++;
      if (!news) count.open++;
      bracket = narrowed(bracket, news);
    }
    return { ...one, bracket };
  });
}

/** First just above the worst run, then just below the ceiling, and then in between. */
function levelFor(goal: Constraint, bracket: Bracket, tried: number): number | undefined {
  const { reached, ceiling } = bracket;
  const below = ceiling - 0.8 * (toleranceOf({ ...bracket, size: sizeAt(goal, ceiling) ?? bracket.size }) || 1e-12);
  // With no run to go by, the guarantee as it stands is the first thing to ask about.
  if (reached === -Infinity) return ceiling < Infinity ? below : 0;
  if (tried === 0) return reached + 0.8 * toleranceOf(bracket);
  if (ceiling === Infinity) return reached + Math.max(Math.abs(reached), bracket.size / 10);
  return tried === 1 ? below : (reached + ceiling) / 2;
}

/** `index` is the guarantee's place among the goals of the last stage. Nothing comes of a check that stays open. */
function probe(
  claim: GuaranteeClaim,
  [index, goal]: readonly [number, Constraint],
  level: Rational,
  context: Context,
): Partial<Bracket> | undefined {
  const { guarantees, betweenSamples = [] } = claim.contract;
  const own = [...guarantees, ...betweenSamples][index];
  const gap = gapIn(own) as Piecewise;
  const [left, right] = [gap, constant(level)].map((value) => ({ text: '', value }));
  const moved: Constraint = {
    ...own,
    formula: compared(difference(gap, right.value), '<='),
    comparison: { left, relation: '<=', right },
  };
  const contract = { ...claim.contract, guarantees: [moved], betweenSamples: [], gainsAndLimits: [] };
  const obligation = lower({ ...claim, contract });
  const { answer } = decideGoals(obligation, untilProved(search(obligation, context)), new AuditLog(), false);
  const last = obligation.stages.length - 1;
  if (answer?.kind === 'proof') {
    const bound = certifiedCeiling(answer, obligation.stages[last].goals[0]);
    return { ceiling: toDouble(level) + (obligation.motions ? 0 : bound) };
  }
  if (answer?.kind !== 'counterexample' || answer.counterexample.stage !== last || answer.counterexample.goal > 0)
    return undefined;
  const { counterexample, replayed } = answer;
  if (!counterexample.cover) return reachedOn(replayed, goal, gapIn(goal) as Piecewise, counterexample.step);
  const reached = toDouble(level.add(breachOf(obligation, counterexample, replayed).by));
  return { reached, size: sizeAt(goal, reached) };
}

/** That the premises have a run is known by now. */
function* untilProved(findings: Iterable<Found>): Generator<Found> {
  for (const found of findings) {
    yield found;
    if (found.kind === 'proof') return;
  }
}
