/** The facade: from a check to its audited result. */
import { auditExtendable } from '../audit/extendability';
import type { Check, Claim } from '../language/model';
import { observabilityIndex } from '../language/observability';
import { lower } from '../question/lower';
import { lowerExtendability } from '../question/parts';
import type { Extendability, Question } from '../question/question';
import { lowerPromise } from '../question/twin';
import { policiesFor } from '../search/policy';
import type { Solver } from '../search/lp/program';
import { startClock } from './clock';
import { decide, decideExtendability } from './decide';
import { Hearing } from './hearing';
import { errorResult, resultOf, type Outcome } from './plain-results';
import { withPromise } from './promise';
import type { CheckResult, Progress } from './result';

export interface Settings {
  readonly solver: Solver;
  readonly seconds: number;
  readonly onProgress?: (progress: Progress) => void;
}

export function verify(check: Check, { solver, seconds, onProgress }: Settings): CheckResult {
  if (!check.claim) return errorResult(check);
  const started = performance.now();
  const hearing = new Hearing((progress) => onProgress?.(progress));
  const outcome = outcomeOf(check.claim, check.sentence, solver, seconds, hearing);
  return resultOf(check, outcome, performance.now() - started);
}

function outcomeOf(claim: Claim, statement: string, solver: Solver, seconds: number, hearing: Hearing): Outcome {
  const tools = { solver, clock: startClock(seconds) };
  const { subject } = claim;
  if (claim.kind === 'extendable')
    return decideExtendability(lowerExtendability(claim.subject), subject.name, tools, hearing);
  const isSystem = subject.kind === 'system';
  const spoken = { statement, isSystem, network: subject.kind === 'network' ? subject : undefined };
  const main = (): Outcome => decide(lower(claim), spoken, tools, hearing);
  const promised = claim.kind !== 'compatible' && claim.contract.noFeedthrough;
  // The promise gets a share of the time, so that it cannot starve the rest.
  const aside = (question: Question): Outcome =>
    decide(
      question,
      { statement, isSystem },
      { ...tools, clock: startClock(seconds / 3) },
      new Hearing(() => undefined),
    );
  const isExtendable = (question: Extendability): boolean =>
    hearing.listen(policiesFor(question, tools), ({ policy }) => auditExtendable(question, policy)) === 'proved';
  const outcome = promised
    ? withPromise(lowerPromise(subject, claim.contract, promised), { decide: aside, isExtendable, main })
    : main();
  return isSystem ? { ...outcome, observabilityIndex: observabilityIndex(subject) } : outcome;
}
