/** Lets the audit have the last word on all that is found about one question. */
import { auditBurst } from '../audit/burst';
import { auditDivergence } from '../audit/divergence';
import { auditDeadEnd, auditExtendable } from '../audit/extendability';
import { auditProof, checkStages } from '../audit/proof';
import { auditCounterexample, auditRun } from '../audit/run';
import type { Proof } from '../question/evidence';
import type { Extendability, Question } from '../question/question';
import type { Found, FoundOfExtendability, Progressed, Suspect } from '../search/findings';
import type { Hearing } from './hearing';
import { describeNetwork } from './network';
import { unknownOutcome, type Outcome } from './plain-results';
import { describeExtendable, describeProof, type Subject } from './proofs';
import type { GainResult } from './result';
import { describeDeadEnd, describeSuspect, describeViolation } from './violations';
import { describeBurst, describeDivergence, gainResult } from './wholes';

const NO_RUN_SHOWN = 'No endless run was found that meets all the premises, so the claim may be true only vacuously.';
const NO_FUTURE = 'Check that the assumptions can always go on, with an "is extendable" check.';
const NO_INDUCTION =
  'Try a longer time limit, a bound with more to spare, or further guarantees that bound the states.';
const NO_CONTRACTION =
  'Try a longer time limit. Where the dynamics are piecewise, a bound from some step on is easier to prove than a gain or a limit.';

export function decide(question: Question, subject: Subject, findings: Iterable<Found>, hearing: Hearing): Outcome {
  const seen: Seen = {};
  const decided =
    hearing.listen(findings, (found) => judge(question, subject, found, seen)) ?? undecided(question, seen, hearing);
  const outcome = seen.gains ? { ...decided, gains: seen.gains } : decided;
  const { network } = subject;
  if (!network) return outcome;
  const isWhole = outcome.verdict === 'proved' || outcome.verdict === 'vacuous';
  const { partial } = seen;
  const met = isWhole
    ? question.stages.map(() => true)
    : partial && hearing.attempt(() => checkStages(question, partial).met);
  return { ...outcome, network: describeNetwork(network, question, met ?? [], outcome) };
}

interface Seen {
  proved?: Outcome;
  partial?: Proof;
  gains?: GainResult[];
  suspect?: Suspect;
  obstacle?: { reason: string; advice: string };
}

function judge(
  question: Question,
  subject: Subject,
  found: Exclude<Found, Progressed>,
  seen: Seen,
): Outcome | undefined {
  switch (found.kind) {
    case 'counterexample':
      return describeViolation(question, found, auditCounterexample(question, found.counterexample));
    case 'burst':
      return describeBurst(question, found.burst, auditBurst(question, found.burst));
    case 'divergence':
      return describeDivergence(question, found.divergence, auditDivergence(question, found.divergence));
    case 'frequency response':
      seen.gains = [...(seen.gains ?? []), gainResult(question, found.gain, found.sweep)];
      return undefined;
    case 'proof':
      seen.proved = describeProof(question, subject, found, auditProof(question, found.proof));
      return seen.proved.verdict === 'vacuous' ? seen.proved : undefined;
    case 'run':
      if (seen.proved) auditRun(question, found.run);
      return seen.proved;
    case 'part of a proof':
      seen.partial = found.proof;
      return undefined;
    case 'suspect':
      seen.suspect = found.suspect;
      return undefined;
    case 'obstacle':
      seen.obstacle = found;
      return undefined;
  }
}

function undecided(question: Question, { proved, suspect, obstacle }: Seen, hearing: Hearing): Outcome {
  if (proved) {
    const summary = proved.summary.replace(/\.$/, ', but its premises were not shown to have an endless run.');
    return { ...proved, summary, notes: [NO_RUN_SHOWN, ...(proved.notes ?? [])] };
  }
  // The steps that an induction around a loop has covered are not safe without its policies.
  if (obstacle) return { ...unknownOutcome(obstacle.reason, 0), notes: [obstacle.advice] };
  const unknown = hearing.unknown([question.wholes.goals.length > 0 ? NO_CONTRACTION : NO_INDUCTION]);
  if (!suspect || suspect.step < (unknown.safeSteps ?? 0)) return unknown;
  const { witness, reason } = describeSuspect(question, suspect);
  return { ...hearing.unknown([NO_FUTURE], reason), suspect: witness };
}

export function decideExtendability(
  question: Extendability,
  name: string,
  findings: Iterable<FoundOfExtendability>,
  hearing: Hearing,
): Outcome {
  const outcome = hearing.listen(findings, (found) =>
    found.kind === 'policy'
      ? describeExtendable(question, name, auditExtendable(question, found.policy))
      : describeDeadEnd(question, found.deadEnd, auditDeadEnd(question, found.deadEnd)),
  );
  return outcome ?? hearing.unknown(['Try a longer time limit, or assumptions that tie fewer signals together.']);
}
