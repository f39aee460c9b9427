/** Combines the decisions on the obligations of one check. Evidence is treated alike, from a search or a certificate. */
import { auditExtendable } from '../audit/proofs/extendability';
import type { Claim } from '../dynamics/transition-system';
import type { AnyObligation, Lowered } from '../obligation/claim';
import type { Extendability, Obligation } from '../obligation/obligation';
import type { Found, FoundOfExtendability } from '../search/core/findings';
import { AuditLog } from './audit-log';
import { decideExtendability, decideGoals } from './decide-obligation';
import type { ClaimDecision, GoalDecision, Progress } from './decision';

export interface EvidenceSource {
  goals(obligation: Obligation): Iterable<Found>;
  extendability(obligation: Extendability): Iterable<FoundOfExtendability>;
}

const NOT_BETWEEN = {
  kind: 'obstacle',
  reason: 'it holds at the samples, but could not be shown to hold between them',
  advice: 'Try a bound with more to spare, or a shorter sample time.',
} as const;

const NOT_DEFINED = {
  kind: 'obstacle',
  reason: 'a run may leave a domain, and then find no way to meet the "bounds" or the "initial" of its system',
  advice: 'Assume what each divisor and function needs, or write bounds that can always be met.',
} as const;

export function decideClaim(
  { subject }: Claim,
  lowered: Lowered,
  source: EvidenceSource,
  onProgress?: (progress: Progress) => void,
): ClaimDecision {
  const logs = new Map<AnyObligation, AuditLog>();
  const openLog = (obligation: AnyObligation): AuditLog => {
    const log = new AuditLog(obligation === lowered.obligation ? onProgress : undefined);
    logs.set(obligation, log);
    return log;
  };
  const decided = (decision: ClaimDecision['decision']): ClaimDecision => ({ lowered, decision, logs });
  if (lowered.kind === 'extendable') {
    const { obligation } = lowered;
    return decided(decideExtendability(obligation, source.extendability(obligation), openLog(obligation)));
  }
  const decide = (obligation: Obligation): GoalDecision => {
    const isNetwork = subject.kind === 'network' && obligation === lowered.obligation;
    return decideGoals(obligation, source.goals(obligation), openLog(obligation), isNetwork);
  };
  const decideMain = (): GoalDecision => {
    const main = decide(lowered.obligation);
    if (main.answer?.kind !== 'proof') return main;
    const further = [
      [lowered.domains, NOT_DEFINED],
      [main.answer.verdict === 'proved' && lowered.between, NOT_BETWEEN],
    ] as const;
    let hidesRuns = main.answer.verdict === 'vacuous' && lowered.mayConflictLate;
    for (const [obligation, obstacle] of further) {
      const other = obligation && decide(obligation);
      if (other && other.answer?.verdict === 'proved') hidesRuns = false;
      if (other && other.answer?.kind !== 'proof')
        return { ...main, answer: undefined, obstacle, interruption: other.interruption };
    }
    return hidesRuns ? { ...main, answer: undefined, obstacle: NOT_DEFINED } : main;
  };
  if (!lowered.selfComposition) return decided(decideMain());

  // With `feedthrough: false` the self-composition must be proved too. It shows nothing unless the systems are causal.
  const { obligation, causality, doubt } = lowered.selfComposition;
  const isCausal =
    !causality ||
    openLog(causality).firstAnswer(source.extendability(causality), (found) =>
      found.kind === 'policy' ? auditExtendable(causality, found.policy) : undefined,
    ) === 'proved';
  const composed = obligation && isCausal ? decide(obligation) : undefined;
  if (composed?.answer?.verdict === 'violated') return decided({ ...composed, feedthrough: 'present' });
  const main = decideMain();
  if (main.answer?.kind !== 'proof') return decided(main);
  // The promise is made for all inputs, so assumptions that conflict do not settle it, whether or not there is a policy.
  const isVacuous = main.answer.verdict === 'vacuous';
  const copies = composed ?? (obligation && isVacuous ? decide(obligation) : undefined);
  const isUnsettled = copies && copies.answer?.kind !== 'proof';
  if (isVacuous && !isUnsettled) return decided(main);
  const open = doubt ? 'doubted' : !isCausal ? 'not causal' : isUnsettled ? 'unsettled' : undefined;
  return decided(open ? { ...main, answer: undefined, feedthrough: open } : { ...main, feedthrough: 'absent' });
}
