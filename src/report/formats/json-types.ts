/**
 * The JSON of the command line, which the library gives too. Other tools rely on its fields: add to them, and change
 * none. Exact numbers are strings, such as "30.1" or "-1/5". This file ships as the package's types, so it imports nothing.
 */

export type Verdict = 'proved' | 'violated' | 'vacuous' | 'unknown' | 'error';

/** Lines start at 1. A line is in the file being checked, unless `file` says otherwise. */
export interface LineJson {
  readonly file?: string;
  readonly line: number;
}

export interface ProblemJson extends LineJson {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface ConstraintJson extends LineJson {
  readonly constraint: string;
  /** The `name` of its item, or its key in a `step`. */
  readonly name?: string;
  /** The part of a network that it belongs to. */
  readonly part?: string;
}

export interface CitationJson extends ConstraintJson {
  readonly role: string;
  readonly owner: string;
}

export interface CheckReport {
  readonly path: string;
  readonly problems: readonly ProblemJson[];
  readonly checks: readonly CheckJson[];
}

export interface CheckJson {
  readonly name: string;
  readonly sentence: string;
  readonly line: number;
  readonly verdict: Verdict;
  readonly expected: Verdict;
  readonly summary: string;
  readonly notes: readonly string[];
  readonly milliseconds: number;
  /** For `proved`: each constraint's worst case. */
  readonly bounds?: readonly BoundJson[];
  /** For a `satisfies` check that is proved or violated: one for each guarantee that compares. */
  readonly margins?: readonly MarginJson[];
  readonly invariant?: readonly string[];
  /** For `proved` and `vacuous`: the constraints that the proof uses, or that conflict. */
  readonly restsOn?: readonly CitationJson[];
  readonly tooWeak?: readonly CitationJson[];
  /** For `violated`: the counterexample. */
  readonly witness?: WitnessJson;
  /** For `unknown`: a trace that breaks a constraint but may have no future. It proves nothing. */
  readonly suspect?: WitnessJson;
  /** For `unknown`: the nearest that a simulation in doubles came to breaking an open goal. It is no counterexample. */
  readonly worstRun?: WitnessJson;
  readonly gains?: readonly GainJson[];
  readonly safeSteps?: number;
  readonly observabilityIndex?: number;
  readonly problems?: readonly ProblemJson[];
}

export interface BoundJson extends ConstraintJson {
  readonly role: 'base' | 'step' | 'assumption' | 'guarantee';
  readonly value: string;
}

/** Advice in doubles. No verdict rests on it. */
export interface MarginJson extends ConstraintJson {
  /** The least of the larger side minus the smaller, over all runs and steps. */
  readonly slack: number;
  /** Whether `slack` is the true figure, to within 0.1 % of the larger side. */
  readonly tight: boolean;
  /** Unless it is tight: which bound on the true figure it is. */
  readonly bound?: 'lower' | 'upper';
  readonly summary: string;
}

export interface WitnessJson extends ConstraintJson {
  readonly step: number;
  /** In a check at all times: the seconds at which the constraint breaks. */
  readonly time?: number;
  readonly excess: string;
  /** The value of each uncertain param, as a decimal or a fraction. */
  readonly params?: Readonly<Record<string, string>>;
  /** Where the run goes on to miss by more: the step at which it misses by the most, and by how much, in doubles. */
  readonly peak?: { readonly step: number; readonly excess: number };
  readonly whole?: 'gain' | 'limit';
  /** Each signal's values from step 0. */
  readonly signals: Readonly<Record<string, readonly string[]>>;
  /** The exact start of each state that `signals` leaves out, where the trace is too large to give in full. */
  readonly initial?: Readonly<Record<string, string>>;
  readonly rounded?: true;
  readonly roundedSignals?: readonly string[];
}

/** Frequencies are in radians per step. */
export interface GainJson extends ConstraintJson {
  readonly bound: number;
  /** Null if it is unbounded. */
  readonly gain: number | null;
  readonly peak: number;
  readonly frequencies: readonly number[];
  readonly magnitudes: readonly number[];
  readonly sampleTime?: number;
}

export interface RunReport {
  readonly path: string;
  readonly problems: readonly ProblemJson[];
  readonly runs: readonly RunJson[];
}

export interface RunJson {
  readonly name: string;
  readonly line: number;
  readonly outcome: 'kept' | 'guarantee-broken' | 'assumption-broken' | 'system-broken' | 'error';
  readonly summary: string;
  readonly notes: readonly string[];
  readonly steps: number;
  readonly milliseconds: number;
  readonly constraints: readonly SlackJson[];
  readonly problems?: readonly ProblemJson[];
}

export interface SlackJson extends ConstraintJson {
  readonly role: string;
  /** The least slack and its step, or null if the constraint applies at no step. */
  readonly slack: string | null;
  readonly step: number | null;
  readonly rounded?: true;
  readonly brokenAt: number | null;
  readonly excused?: true;
  readonly whole?: 'gain' | 'limit';
  readonly norms?: { readonly outputs: number; readonly inputs: number };
}

export interface SweepReport {
  readonly path: string;
  readonly problems: readonly ProblemJson[];
  readonly sweeps: readonly SweepJson[];
}

export interface SweepJson {
  readonly name: string;
  /** Of its check. */
  readonly sentence: string;
  readonly line: number;
  readonly summary: string;
  /** False if its time ran out, or it is malformed. What it has found stands all the same. */
  readonly complete: boolean;
  readonly milliseconds: number;
  /** Each has the verdict of the check at those values, and says nothing of the values around it. */
  readonly points: readonly { readonly params: Readonly<Record<string, string>>; readonly verdict: Verdict }[];
  /** Closed boxes, the largest first. The check is proved or vacuous for every value in each. */
  readonly regions: readonly {
    readonly params: Readonly<Record<string, readonly [low: string, high: string]>>;
    readonly verdict: 'proved';
  }[];
  readonly problems?: readonly ProblemJson[];
}
