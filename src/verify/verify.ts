/** The facade: from a check to its audited result. */
import type { Check, Claim } from '../language/model';
import { observabilityIndex } from '../language/observability';
import { lower, lowerExtendability } from '../question/lower';
import type { Solver } from '../search/lp/program';
import type { Tools } from '../search/tools';
import { startClock } from './clock';
import { decide, decideExtendability } from './decide';
import { Hearing } from './hearing';
import { errorResult, resultOf, type Outcome } from './plain-results';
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
  const outcome = outcomeOf(check.claim, check.sentence, { solver, clock: startClock(seconds) }, hearing);
  return resultOf(check, outcome, performance.now() - started);
}

function outcomeOf(claim: Claim, statement: string, tools: Tools, hearing: Hearing): Outcome {
  const { subject } = claim;
  if (claim.kind === 'extendable')
    return decideExtendability(lowerExtendability(claim.subject), subject.name, tools, hearing);
  const isSystem = subject.kind === 'system';
  const outcome = decide(lower(claim), { statement, isSystem }, tools, hearing);
  return isSystem ? { ...outcome, observabilityIndex: observabilityIndex(subject) } : outcome;
}
