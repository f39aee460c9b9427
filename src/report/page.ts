/** What the results page and its host say to each other. */
import type { Citation, VerdictName } from '../language/model';
import type { Problem } from '../language/problem';
import type { Place } from '../language/source';
import type { Bound, CheckResult, NetworkResult, PartResult, Progress, Wire, Witness } from '../verify/result';

export type {
  Bound,
  CheckResult,
  Citation,
  NetworkResult,
  PartResult,
  Place,
  Problem,
  Progress,
  VerdictName,
  Wire,
  Witness,
};

/** The codicon of each verdict, on the page and on the lenses. */
export const VERDICT_ICONS: Record<VerdictName, string> = {
  proved: 'pass',
  violated: 'error',
  vacuous: 'circle-slash',
  unknown: 'question',
  error: 'warning',
};

export interface PageState {
  readonly result: CheckResult;
  /** Whether something that the check depends on was edited after it ran. */
  readonly outdated: boolean;
  /** Set while the check runs again. */
  readonly running?: Progress;
}

/** `pending` is a check that runs for the first time. `status` is news of the result that the page has. */
export type ToPage =
  | { kind: 'show'; state: PageState }
  | { kind: 'status'; outdated: boolean; running?: Progress }
  | { kind: 'pending'; name: string; progress: Progress }
  | { kind: 'empty' };

export type FromPage = { kind: 'ready' } | { kind: 'reveal'; place: Place } | { kind: 'verify' } | { kind: 'cancel' };
