/** Puts a decision into words. The verdict is the audit's, or else `unknown`. */
import { observabilityIndex } from '../../dynamics/state-space/observability';
import type { Claim } from '../../dynamics/transition-system';
import { partsOf } from '../../dynamics/wiring/placement';
import type { ClaimDecision, Ending, ExtendabilityDecision, GoalDecision } from '../../verify/decision';
import { listed } from '../figures';
import { betweenNotes } from './between-samples';
import { describeGainViolation, describeLimitViolation, gainResult } from './gain-and-limit-results';
import { describeNetwork } from './network-results';
import { describeFeedthrough } from './no-feedthrough';
import { adviceOn, hasOpenSteps, progressNotes } from './open-guarantees';
import { outOfTime, unknownOutcome, type Outcome } from './plain-results';
import { describeExtendable, describeProof, type Phrasing } from './proofs';
import { describeDeadEnd, describeSuspect, describeViolation } from './violations';
import { withParams } from './uncertain-params';
import { withCurves } from './witness-curves';
import { describeWorstRun } from './worst-run';

const NO_POLICY = 'Try a longer time limit, or assumptions that tie fewer signals together.';
const NO_FUTURE = 'Check that the assumptions can always go on, with an "is extendable" check.';
const NO_SCALE = 'Try a shorter sample time, or a model with fewer or slower states.';

export function describeDecision(claim: Claim, statement: string, decided: ClaimDecision): Outcome {
  const outcome = describeOne(decided.point?.claim ?? claim, statement, decided);
  return claim.uncertain ? withParams(outcome, claim.uncertain.params, decided) : outcome;
}

function describeOne(claim: Claim, statement: string, decided: ClaimDecision): Outcome {
  const { lowered, decision } = decided;
  const { subject } = claim;
  if (!('responses' in decision)) return orUnknown(decision, (one) => describeExtendability(one, subject.name));
  const isSystem = subject.kind === 'system';
  const atAllTimes = 'contract' in claim ? claim.atAllTimes : undefined;
  const { obligation, responses, metStages } = decision;
  let outcome = orUnknown(decision, (one) => describeGoals(one, { statement, isSystem, atAllTimes }));
  if (outcome.witness) outcome = { ...outcome, witness: withCurves(outcome.witness, subject, decision) };
  if (responses.length > 0)
    outcome = { ...outcome, gains: responses.map(({ gain, sweep }) => gainResult(obligation, gain, sweep)) };
  if (subject.kind === 'network' && metStages)
    outcome = { ...outcome, network: describeNetwork(subject, obligation, metStages, outcome) };
  if (lowered.kind === 'goals' && lowered.selfComposition)
    outcome = describeFeedthrough(outcome, decision, lowered.selfComposition);
  const notes = [...(outcome.notes ?? []), ...samplingNotes(claim), ...betweenNotes(claim, decided)];
  return { ...outcome, notes, ...(isSystem && { observabilityIndex: observabilityIndex(subject) }) };
}

/** An answer that cannot be shown, such as a dead end that names no assumption, counts as none. */
function orUnknown<One extends ClaimDecision['decision']>(decision: One, describe: (one: One) => Outcome): Outcome {
  try {
    return describe(decision);
  } catch (thrown) {
    if (!(thrown instanceof Error)) throw thrown;
    return describe({ ...decision, answer: undefined, worstRun: undefined, interruption: { error: thrown.message } });
  }
}

function describeExtendability(decision: ExtendabilityDecision, name: string): Outcome {
  const { obligation, answer } = decision;
  if (!answer) return describeEnding(decision, NO_POLICY);
  return answer.kind === 'policy'
    ? describeExtendable(obligation, name, answer.verdict)
    : describeDeadEnd(obligation, answer);
}

function describeGoals(decision: GoalDecision, phrasing: Phrasing): Outcome {
  const { obligation, answer } = decision;
  switch (answer?.kind) {
    case 'proof':
      return describeProof(obligation, phrasing, answer);
    case 'counterexample':
      return describeViolation(obligation, answer);
    case 'gain counterexample':
      return describeGainViolation(obligation, answer);
    case 'limit counterexample':
      return describeLimitViolation(obligation, answer);
  }
  const outcome = describeOpen(decision);
  return { ...outcome, notes: [...progressNotes(decision), ...(outcome.notes ?? [])] };
}

function describeOpen(decision: GoalDecision): Outcome {
  const { obligation, obstacle, suspect, safeSteps } = decision;
  const worstRun = decision.worstRun && describeWorstRun(obligation, decision.worstRun);
  // The steps that an induction around a loop has covered are not safe without its policies.
  if (obstacle) {
    const outcome = unknownOutcome(obstacle.reason, 0, hasOpenSteps(decision));
    return { ...outcome, notes: [obstacle.advice ?? adviceOn(decision, worstRun)], worstRun };
  }
  if (!suspect || suspect.step < safeSteps)
    return { ...describeEnding(decision, adviceOn(decision, worstRun), undefined, hasOpenSteps(decision)), worstRun };
  const { witness, reason } = describeSuspect(obligation, suspect);
  return { ...describeEnding(decision, NO_FUTURE, reason), suspect: witness };
}

function describeEnding(
  { safeSteps, interruption, refusals }: Ending,
  advice: string,
  reason?: string,
  hasSteps = true,
): Outcome {
  const stop =
    interruption &&
    ('seconds' in interruption
      ? outOfTime(interruption.seconds)
      : 'outOfScale' in interruption
        ? interruption.outOfScale
        : `the search failed (${interruption.error})`);
  const refused = refusals.map((flaw) => `The audit refused some evidence, because ${flaw}.`);
  return {
    ...unknownOutcome(reason ?? stop ?? 'the search ran out of ideas', safeSteps, hasSteps),
    notes: [interruption && 'outOfScale' in interruption ? NO_SCALE : advice, ...refused],
  };
}

const SAMPLED = {
  zoh: 'sampled exactly, with a zero-order hold.',
  tustin: "as the difference equation that Tustin's rule gives, and not in continuous time.",
  euler: "as the difference equation that Euler's forward rule gives, and not in continuous time.",
};

function samplingNotes({ subject }: Claim): string[] {
  return Object.entries(SAMPLED).flatMap(([method, how]) => {
    const names = partsOf(subject).flatMap(({ definition }) =>
      definition.kind === 'system' && definition.sampling === method ? [definition.name] : [],
    );
    return names.length > 0 ? [`This is about ${listed([...new Set(names)], Infinity)} ${how}`] : [];
  });
}
