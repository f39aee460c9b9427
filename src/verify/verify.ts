/** The facade: searches for evidence on a claim, and gives what the audit makes of it. */
import { hasHold } from '../dynamics/wiring/placement';
import type { Claim } from '../dynamics/transition-system';
import { lowerClaim, type Lowered } from '../obligation/claim';
import { lower } from '../obligation/lower';
import type { Solver } from '../search/lp/program';
import { policiesFor } from '../search/runs/find-policy';
import { search, searchBetween } from '../search/search';
import { searchExtendability } from '../search/strategies/extendability/dead-ends';
import { worstRun } from '../search/strategies/falsification/worst-run';
import type { Wanted } from '../search/strategies/terms/search-terms';
import { AuditLog } from './audit-log';
import { startClock } from './clock';
import { decideClaim, type EvidenceSource } from './decide-claim';
import { decideGoals } from './decide-obligation';
import type { ClaimDecision, Progress } from './decision';
import { verifyUncertain } from './verify-uncertain';

export interface SearchSettings {
  readonly solver: Solver;
  readonly seconds: number;
  readonly onProgress?: (progress: Progress) => void;
}

/** The self-composition gets this share of the time, so that it cannot starve the main obligation. */
const SELF_COMPOSITION_SHARE = 1 / 3;

/** A model of up to so many signals that is proved at the samples gets this share of the time for a look between them. */
const FEW_SIGNALS = 80;
const BETWEEN_SHARE = 1 / 10;

export function verify(claim: Claim, { solver, seconds, onProgress }: SearchSettings): ClaimDecision {
  const tools = { solver, clock: startClock(seconds) };
  const sourceFor = (lowered: Lowered, wanted?: Wanted): EvidenceSource => ({
    goals: (obligation) => {
      if (obligation === lowered.obligation) return search(obligation, tools, wanted);
      if (lowered.kind === 'goals' && (obligation === lowered.between || obligation === lowered.domains))
        return wanted === 'brief' ? [] : search(obligation, tools, wanted ?? { effort: 4 });
      return search(obligation, { solver, clock: startClock(seconds * SELF_COMPOSITION_SHARE) }, wanted);
    },
    extendability: (obligation) =>
      (obligation === lowered.obligation ? searchExtendability : policiesFor)(obligation, tools),
  });
  if (claim.uncertain) return verifyUncertain(claim, claim.uncertain, tools, sourceFor, onProgress);
  const lowered = lowerClaim(claim);
  const decided = decideClaim(claim, lowered, sourceFor(lowered), onProgress);
  const { decision } = decided;
  if ('responses' in decision && !decision.answer && !decision.feedthrough)
    return { ...decided, decision: { ...decision, worstRun: worstRun(decision.obligation, decision) } };
  const isSampled = claim.kind === 'satisfies' && !claim.atAllTimes && claim.subject.signals.length <= FEW_SIGNALS;
  if (!isSampled || !hasHold(claim.subject) || decided.decision.answer?.verdict !== 'proved') return decided;
  const obligation = lower({ ...claim, atAllTimes: true });
  if (!obligation.motions) return decided;
  const breaches = searchBetween(obligation, { solver, clock: startClock(seconds * BETWEEN_SHARE) });
  return { ...decided, between: decideGoals(obligation, breaches, new AuditLog(), false) };
}
