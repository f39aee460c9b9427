/** From a check to its result, in this thread: verify it, put the decision into words, and certify it if asked. */
import { writeEntry } from '../certificate/certificate';
import type { Check } from '../dynamics/transition-system';
import { explain } from '../explore/margins/explain';
import { describeDecision } from '../report/results/describe-decision';
import type { Detail } from '../report/results/margin';
import { errorResult, resultOf } from '../report/results/plain-results';
import type { CheckResult } from '../report/results/result';
import { verify, type SearchSettings } from '../verify/verify';

/** A result, and the way to the fields that its explanation adds or replaces. */
export interface Decided {
  readonly result: CheckResult;
  explain(detail: Detail): Partial<CheckResult>;
}

type Settings = SearchSettings & { readonly certify?: boolean };

/** With `certify`, the result carries its evidence. */
export function decideCheck(check: Check, settings: Settings): Decided {
  const { claim, sentence } = check;
  if (!claim) return { result: errorResult(check), explain: () => ({}) };
  const started = performance.now();
  const decided = verify(claim, settings);
  const result = resultOf(check, describeDecision(claim, sentence, decided), performance.now() - started);
  return {
    result: settings.certify && result.verdict !== 'unknown' ? { ...result, evidence: writeEntry(decided) } : result,
    explain: (detail) => explain({ claim, decided, result }, { ...settings, detail }),
  };
}

export function runCheck(check: Check, settings: Settings & { readonly explain?: Detail }): CheckResult {
  const decided = decideCheck(check, settings);
  return settings.explain ? { ...decided.result, ...decided.explain(settings.explain) } : decided.result;
}
