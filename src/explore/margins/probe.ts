/** An ordinary check of one guarantee with its limit moved, which says on which side of that limit the worst case lies. */
import { worst } from '../../audit/proofs/farkas';
import type { Claim } from '../../dynamics/transition-system';
import { constant } from '../../exact/form';
import { compared, difference, type Piecewise } from '../../exact/piecewise';
import type { Rational } from '../../exact/rational';
import { toDouble } from '../../numeric/double';
import type { Derivation, Fact, Proof } from '../../obligation/evidence';
import { lower } from '../../obligation/lower';
import { derivationsIn } from '../../obligation/uses';
import { breachOf } from '../../report/results/between-samples';
import type { Context } from '../../search/core/context';
import type { Found } from '../../search/core/findings';
import { hasCases } from '../../search/core/influence';
import { search } from '../../search/search';
import { AuditLog } from '../../verify/audit-log';
import { decideGoals } from '../../verify/decide-obligation';
import type { GoalDecision } from '../../verify/decision';
import type { Constraint } from '../../obligation/obligation';
import { gapIn, sizeAt, type Bracket } from './bracket';
import { reachedOn } from './exact-run';

export type GuaranteeClaim = Extract<Claim, { contract: unknown }>;

/** `index` is the guarantee's place among the goals of the last stage. Nothing comes of a check that stays open. */
export function probe(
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
  if (answer?.kind !== 'counterexample' || answer.counterexample.stage !== last) return undefined;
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

/** The bound that a proof has on a goal's gap. It is 0 where the goal has cases, whose rows are not all the gap's. */
export function certifiedCeiling(
  { proof, bounds }: Extract<GoalDecision['answer'], { kind: 'proof' }>,
  goal: Constraint,
): number {
  if (hasCases(goal)) return 0;
  const byClaim = segments.get(proof) ?? new Map(derivationsIn(proof.stages.flat()).map((one) => [one.claim, one]));
  segments.set(proof, byClaim);
  const bound = worst((byClaim.get(goal)?.segments ?? []).map((segment) => bounds.get(segment)));
  return bound ? toDouble(bound) : 0;
}

const segments = new WeakMap<Proof, Map<Fact, Derivation>>();
