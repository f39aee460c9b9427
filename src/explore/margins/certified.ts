import { worst } from '../../audit/proofs/farkas';
import { toDouble } from '../../numeric/double';
import type { Derivation, Fact, Proof } from '../../obligation/evidence';
import type { Constraint } from '../../obligation/obligation';
import { derivationsIn } from '../../obligation/uses';
import { hasCases } from '../../search/core/influence';
import type { GoalDecision } from '../../verify/decision';

const derivations = new WeakMap<Proof, Map<Fact, Derivation>>();

/** The bound that a proof has on a goal's gap. It is 0 where the goal has cases, whose rows are not all the gap's. */
export function certifiedCeiling(
  { proof, bounds }: Extract<GoalDecision['answer'], { kind: 'proof' }>,
  goal: Constraint,
): number {
  if (hasCases(goal)) return 0;
  const byClaim = derivations.get(proof) ?? new Map(derivationsIn(proof.stages.flat()).map((one) => [one.claim, one]));
  derivations.set(proof, byClaim);
  const bound = worst((byClaim.get(goal)?.segments ?? []).map((segment) => bounds.get(segment)));
  return bound ? toDouble(bound) : 0;
}
