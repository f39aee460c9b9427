/** What the results page and its host say to each other. */
import type { VerdictName } from '../dynamics/transition-system';
import type { Citation } from '../dynamics/constraints';
import type { Problem } from '../language/problems/problem';
import type { Place } from '../language/problems/source';
import type { Outcome, RunResult, Series, Slack } from '../simulate/run-result';
import type { Bound, CheckResult, GainResult, NetworkResult, PartResult, Progress, Witness } from './results/result';
import type { FromSweepPage, ToSweepPage } from './sweeps/page';

export type {
  Bound,
  CheckResult,
  Citation,
  GainResult,
  NetworkResult,
  PartResult,
  Place,
  Problem,
  Progress,
  RunResult,
  Series,
  Slack,
  VerdictName,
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

/** What each outcome of a run is called, and the verdict whose icon and colour it takes. */
export const OUTCOME_LOOKS: Record<Outcome, { readonly verdict: VerdictName; readonly words: string }> = {
  kept: { verdict: 'proved', words: 'Kept' },
  'guarantee-broken': { verdict: 'violated', words: 'Guarantee broken' },
  'assumption-broken': { verdict: 'vacuous', words: 'Assumption broken' },
  'system-broken': { verdict: 'vacuous', words: 'Outside the system’s limits' },
  error: { verdict: 'error', words: 'Error' },
};

/** Whether one run shows the violation. A dead end lies beyond its trace, as a limit does, and feedthrough takes two runs. */
export function isPlayable({ kind, witness }: CheckResult): boolean {
  return (
    !!witness && kind !== 'extendable' && witness.whole !== 'limit' && witness.constraint.text !== 'feedthrough: false'
  );
}

export interface RunState {
  readonly name: string;
  readonly result?: RunResult;
  readonly outdated: boolean;
  /** Set while it is being played. */
  readonly percent?: number;
}

export interface PageState {
  readonly result: CheckResult;
  /** Whether something that the check depends on was edited after it ran. */
  readonly outdated: boolean;
  /** Set while the check runs again. */
  readonly running?: Progress;
}

/** What an HTML report carries. */
export interface ReportData {
  readonly headline: string;
  readonly wentWell: boolean;
  readonly version: string;
  readonly errors: readonly string[];
  readonly files: readonly {
    readonly name: string;
    readonly path: string;
    readonly problems: readonly Problem[];
    readonly results: readonly CheckResult[];
  }[];
}

/** `pending` is a check that runs for the first time. `status` is news of the result that the page has. */
export type ToPage =
  | { kind: 'show'; state: PageState }
  | { kind: 'status'; outdated: boolean; running?: Progress }
  | { kind: 'pending'; name: string; progress: Progress }
  | { kind: 'run'; state: RunState; sameResult: boolean }
  | ToSweepPage
  | { kind: 'empty' };

export type FromPage =
  | { kind: 'ready' }
  | { kind: 'reveal'; place: Place }
  | { kind: 'verify' }
  | { kind: 'cancel' }
  | { kind: 'save' }
  | { kind: 'sweep' }
  | FromSweepPage
  | { kind: 'export' };
