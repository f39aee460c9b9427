import type { Audited } from '../../audit/refusal';
import type { CheckKind, VerdictName } from '../../dynamics/transition-system';
import type { Citation, Comparison, SignalRole } from '../../dynamics/constraints';
import type { Problem } from '../../language/problems/problem';
import type { Place } from '../../language/problems/source';
import type { Margin, Picture } from './margin';

export type { Progress } from '../../verify/decision';

/** Only the audit can make the first three. They compare equal to the plain words. */
type Verdict = Audited<'proved'> | Audited<'violated'> | Audited<'vacuous'> | 'unknown' | 'error';
import type { Between } from '../../numeric/between';

/** What a check came to. Plain data: it passes between threads. Exact numbers are strings, as a decimal or a fraction. */
export interface CheckResult {
  readonly name: string;
  readonly sentence: string;
  readonly kind?: CheckKind;
  readonly place: Place;
  readonly verdict: Verdict;
  readonly expected: VerdictName;
  /** One sentence for a person, which starts with the verdict. */
  readonly summary: string;
  /** Further sentences: how it was proved, what limits the verdict, what to try. */
  readonly notes: readonly string[];
  readonly milliseconds: number;
  /** For `proved`: each constraint's worst case. */
  readonly bounds: readonly Bound[];
  /** Once it is explained: for each guarantee that compares, what it has to spare. */
  readonly margins?: readonly Margin[];
  readonly pictures?: readonly Picture[];
  /** For `proved`: the lines that the proof rests on. For `vacuous` and for a dead end: the lines that conflict. */
  readonly restsOn: readonly Citation[];
  /** For `proved`: bounds that were found to hold for ever and that the proof needs, as one would write them. */
  readonly invariant?: readonly string[];
  /** For `violated`: the counterexample. */
  readonly witness?: Witness;
  /** For `unknown`: a trace that breaks a constraint, but is not known to have a future. */
  readonly suspect?: Witness;
  /** For `unknown`: the nearest that a simulation came to breaking an open goal. It is no counterexample. */
  readonly worstRun?: WorstRunResult;
  /** For `unknown`: how many steps, from step 0, are proved to be safe. */
  readonly safeSteps?: number;
  /** For `error`: what is malformed. */
  readonly problems: readonly Problem[];
  readonly observabilityIndex?: number;
  /** For `violated`, in a network: the guarantees and assumptions upstream that were too weak to prevent it. */
  readonly tooWeak?: readonly Citation[];
  /** For each ℓ2 gain of a linear system that the check is about, whatever the verdict. */
  readonly gains?: readonly GainResult[];
  /** If it was asked for: the check's entry in a certificate, as JSON. */
  readonly evidence?: string;
  /** For a check of a network. */
  readonly network?: NetworkResult;
}

/** Worked out in doubles: no verdict rests on it. */
export interface GainResult {
  readonly constraint: Citation;
  readonly bound: number;
  /** The peak of the frequency response, or null if the system is unstable, so that its gain is unbounded. */
  readonly gain: number | null;
  /** In radians per step, as `frequencies` are. */
  readonly peak: number;
  /** They rise, from above 0 to π. */
  readonly frequencies: readonly number[];
  /** The largest singular value at each. There are none for an unstable system. */
  readonly magnitudes: readonly number[];
  /** Seconds per step. */
  readonly sampleTime?: number;
}

export interface NetworkResult {
  readonly parts: readonly PartResult[];
  /** One for each input of a part, and for each output of the network. */
  readonly wires: readonly Wire[];
}

export interface PartResult {
  readonly name: string;
  readonly definition: string;
  readonly kind: 'system' | 'contract';
  /** Set if it is one of the network's equations. */
  readonly equation?: string;
  readonly place: Place;
  /**
   * `met`: all that it assumes was proved. `unmet`: the witness breaks one of its assumptions. `weak`: it is among
   * those that were too weak, or in conflict. `open`: the check ended before any of these was known.
   */
  readonly status: 'met' | 'unmet' | 'weak' | 'open';
}

/** An end is a position in `parts`, or the network's own ports. */
export interface Wire {
  readonly from: number | 'inputs';
  readonly to: number | 'outputs';
  readonly signal: string;
  /** What the signal is called at each end. */
  readonly output: string;
  readonly input: string;
  /** Set where it goes into a part that only adds and subtracts. */
  readonly sign?: '+' | '−';
}

/** The certified worst case of a constraint's smaller side minus its larger side: the paper's θ and ψ. */
export interface Bound {
  readonly role: 'base' | 'step' | 'assumption' | 'guarantee';
  readonly constraint: Citation;
  readonly value: string;
}

export interface Witness {
  readonly constraint: Citation;
  /** The latest step that the broken constraint mentions. For a dead end it lies beyond the trace. */
  readonly step: number;
  /** In a check at all times: the seconds at which it breaks, at that step or before the next. */
  readonly time?: number;
  /** With `time`: how much of the step has passed by then. */
  readonly share?: number;
  readonly excess: string;
  /** The value of each uncertain param, by name. */
  readonly params?: Readonly<Record<string, string>>;
  /** Where the trace goes on to miss by more: the step at which it misses by the most, and by how much. */
  readonly peak?: { readonly step: number; readonly excess: number; readonly isGrowing: boolean };
  /** Set where what is broken is a gain or a limit, and so fails at no one step. */
  readonly whole?: 'gain' | 'limit';
  readonly unit?: string;
  /** The broken constraint's two sides at each step, or null where it does not apply. */
  readonly sides?: { readonly left: Side; readonly relation: Comparison['relation']; readonly right: Side };
  /** Every signal from step 0 on, all equally long. Those in the broken constraint come first. */
  readonly signals: readonly SignalTrace[];
  /** The exact start of each state that `signals` leaves out, because the trace is too large to hold it. */
  readonly initial?: readonly { readonly name: string; readonly value: string }[];
  /** Seconds per step. */
  readonly sampleTime?: number;
}

/** All of it is in doubles. Its excess is below 0 where the run keeps the constraint. */
export interface WorstRunResult extends Witness {
  /** One sentence on how near it comes. */
  readonly summary: string;
}

export interface Side {
  readonly text: string;
  readonly values: readonly (number | null)[];
  readonly between?: Between;
}

export interface SignalTrace {
  readonly name: string;
  readonly role: SignalRole;
  readonly unit?: string;
  /** Whether the broken constraint mentions it. */
  readonly involved: boolean;
  /** With `doubles`, only the first, which is exact. `valuesOf` gives them all. */
  readonly values: readonly string[];
  readonly doubles?: Float64Array;
  /** In a check at all times, set unless it is held from one sample to the next. */
  readonly between?: Between;
  /** Set for the states of a huge witness, which are written with fewer digits. */
  readonly isBulk?: boolean;
  /** Set where the exact values would run to megabytes. */
  readonly rounded?: true;
}
