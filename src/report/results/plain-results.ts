/** The results that rest on no evidence. */
import type { Check } from '../../dynamics/transition-system';
import { counted } from '../../language/problems/suggest';
import type { CheckResult } from './result';

/** What a verdict adds to what every result has. */
export type Outcome = Pick<CheckResult, 'verdict' | 'summary'> & Partial<CheckResult>;

export function resultOf(check: Check, outcome: Outcome, milliseconds: number): CheckResult {
  const { name, sentence, kind, place, expect } = check;
  const blank = { notes: [], bounds: [], restsOn: [], problems: [] };
  return { name, sentence, kind, place, expected: expect, ...blank, ...outcome, milliseconds };
}

export function errorResult(check: Check): CheckResult {
  const { problems } = check;
  return resultOf(check, { verdict: 'error', summary: errorSummary(problems, check.place), problems }, 0);
}

/** The first problem of what stands at `home`. */
export function errorSummary([{ place, message }]: Check['problems'], home: Check['place']): string {
  return `Error on line ${place.line}${place.file === home.file ? '' : ` of ${place.file}`}: ${message}`;
}

export function outOfTime(seconds: number): string {
  return `the time limit of ${seconds} s ran out`;
}

/** Where only gains and limits are open, no step is at stake. */
export function unknownOutcome(reason: string, safeSteps: number, hasSteps = true): Outcome {
  if (!hasSteps) return { verdict: 'unknown', summary: `Unknown: ${reason}.`, safeSteps };
  const safe =
    safeSteps === 0 ? 'no step is' : `the first ${counted(safeSteps, 'step')} ${safeSteps === 1 ? 'is' : 'are'}`;
  return { verdict: 'unknown', summary: `Unknown: ${reason}; ${safe} known to be safe.`, safeSteps };
}

export function unknownResult(check: Check, reason: string, safeSteps: number, milliseconds: number): CheckResult {
  const notes = ['Try a longer time limit, or a smaller model.'];
  return resultOf(check, { ...unknownOutcome(reason, safeSteps), notes }, milliseconds);
}
