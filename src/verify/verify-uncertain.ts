/** Has the boxes and the points of a claim with uncertain params searched, and audited. */
import type { Claim, Uncertainty } from '../dynamics/transition-system';
import type { Lowered } from '../obligation/claim';
import { inBox } from '../obligation/terms/in-box';
import type { Context } from '../search/core/context';
import { branchAndBound, centreOf, inside } from '../search/strategies/uncertain/branch-and-bound';
import { PartialProof } from '../search/strategies/terms/partial-proof';
import { paramForPolytope } from '../search/strategies/terms/provers';
import { proveRobustly } from '../search/strategies/terms/robust';
import type { Wanted } from '../search/strategies/terms/search-terms';
import { OutOfTime } from './clock';
import type { EvidenceSource } from './decide-claim';
import { UncertainClaim } from './decide-uncertain';
import type { ClaimDecision, Progress } from './decision';

export function verifyUncertain(
  claim: Claim,
  uncertain: Uncertainty,
  context: Context,
  sourceFor: (lowered: Lowered, wanted: Wanted) => EvidenceSource,
  onProgress?: (progress: Progress) => void,
): ClaimDecision {
  const state = new UncertainClaim(claim, uncertain);
  const [{ whole, lowered }, { clock }] = [state, context];
  try {
    branchAndBound(
      {
        whole,
        cut: (box, param, at) => state.cut(box, param, at),
        prove: (box, attempt) => {
          clock();
          onProgress?.({ activity: `covering the params, ${state.count} boxes so far`, safeSteps: 0 });
          const before = state.count;
          state.onBox(
            box,
            (own) => sourceFor(own, attempt),
            ({ decision }) => !attempt.seeksConflict || decision.answer?.verdict === 'vacuous',
          );
          return state.count > before;
        },
        verdictAt: (values) => (
          clock(),
          state.atPoint(values, (own) => sourceFor(own, 'brief'))?.decision.answer?.verdict
        ),
        missesOn: (box) => {
          const all =
            lowered.kind === 'goals' ? [lowered.obligation, ...(lowered.between ? [lowered.between] : [])] : [];
          const misses = all.map((one) => proveRobustly(new PartialProof(inBox(one, box)), clock));
          return all.length > 0 && misses.every((some) => some !== undefined) ? misses.flat() : undefined;
        },
        paramForPolytope: (box) =>
          lowered.kind === 'goals'
            ? paramForPolytope(new PartialProof(inBox(lowered.obligation, box)), context)
            : undefined,
      },
      lowered.kind === 'goals',
    );
    const { answer } = state.decision().decision;
    if (answer?.kind === 'proof' && answer.verdict === 'proved' && !answer.hasRun)
      state.atPoint(inside(whole, centreOf(whole)), (own) => sourceFor(own, 'run'));
  } catch (thrown) {
    if (!(thrown instanceof Error)) throw thrown;
    const decided = state.decision();
    const interruption = thrown instanceof OutOfTime ? { seconds: thrown.seconds } : { error: thrown.message };
    return decided.decision.answer ? decided : { ...decided, decision: { ...decided.decision, interruption } };
  }
  return state.decision();
}
