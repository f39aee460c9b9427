/** Hands each piece of evidence on one obligation to the part of the audit that checks it. */
import { auditGainCounterexample } from '../audit/gains-and-limits/gain-counterexample';
import { auditLimitCounterexample } from '../audit/gains-and-limits/limit-counterexample';
import { auditDeadEnd, auditExtendable } from '../audit/proofs/extendability';
import { auditProof, checkStages } from '../audit/proofs/proof';
import { auditCounterexample, auditRun } from '../audit/runs/counterexample';
import type { Argument, Proof } from '../obligation/evidence';
import type { Extendability, Obligation } from '../obligation/obligation';
import type { Found, FoundOfExtendability, Suspect } from '../search/core/findings';
import type { AuditLog } from './audit-log';
import type { ExtendabilityDecision, Finding, GoalDecision } from './decision';

export function decideGoals(
  obligation: Obligation,
  findings: Iterable<Found>,
  log: AuditLog,
  isNetwork: boolean,
): GoalDecision {
  const responses: Finding<'frequency response'>[] = [];
  const apart: Argument[] = [];
  const seen: {
    proved?: Extract<GoalDecision['answer'], { kind: 'proof' }>;
    hasRun?: true;
    partial?: Proof;
    suspect?: Suspect;
    obstacle?: Finding<'obstacle'>;
  } = {};
  const final = log.firstAnswer(findings, (found): GoalDecision['answer'] => {
    switch (found.kind) {
      case 'counterexample':
        return { ...found, ...auditCounterexample(obligation, found.counterexample) };
      case 'gain counterexample':
        return { ...found, ...auditGainCounterexample(obligation, found.counterexample) };
      case 'limit counterexample':
        return { ...found, ...auditLimitCounterexample(obligation, found.counterexample) };
      case 'proof':
        // After a proof the search goes on, for a run that meets the premises or a proof that there is none.
        seen.proved = { ...found, ...auditProof(obligation, found.proof), hasRun: false };
        return seen.proved.verdict === 'vacuous' ? seen.proved : undefined;
      case 'run':
        auditRun(obligation, found.run);
        seen.hasRun = true;
        return seen.proved && { ...seen.proved, hasRun: true };
      case 'part of a proof':
        return void (seen.partial = found.proof);
      case 'one goal':
        return void apart.push(...found.arguments);
      case 'frequency response':
        return void responses.push(found);
      case 'suspect':
        return void (seen.suspect = found.suspect);
      case 'obstacle':
        return void (seen.obstacle ??= found);
    }
  });
  const { proved, hasRun, partial, suspect, obstacle } = seen;
  const decision = { obligation, answer: final ?? proved, hasRun, responses, suspect, obstacle, ...log.ending() };
  const sofar = partial && {
    ...partial,
    stages: partial.stages.with(-1, [...(partial.stages.at(-1) ?? []), ...apart]),
  };
  const isTelling = isNetwork ? decision.answer?.kind !== 'proof' : !decision.answer && !!sofar?.stages.at(-1)?.length;
  const checked = sofar && isTelling ? log.attempt(() => checkStages(obligation, sofar)) : undefined;
  const met = decision.answer?.kind === 'proof' ? obligation.stages.map(() => true) : (checked?.met ?? []);
  return { ...decision, provedGuarantees: checked?.guarantees, ...(isNetwork && { metStages: met }) };
}

export function decideExtendability(
  obligation: Extendability,
  findings: Iterable<FoundOfExtendability>,
  log: AuditLog,
): ExtendabilityDecision {
  const answer = log.firstAnswer(findings, (found): ExtendabilityDecision['answer'] =>
    found.kind === 'policy'
      ? { kind: 'policy', verdict: auditExtendable(obligation, found.policy) }
      : { ...found, ...auditDeadEnd(obligation, found.deadEnd) },
  );
  return { obligation, answer, ...log.ending() };
}
