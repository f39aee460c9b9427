/** What a search reports as it goes: evidence, advice and progress. The caller audits the evidence, and stops the search. */
import type {
  Argument,
  Counterexample,
  ExtendabilityEvidence,
  Fact,
  GoalEvidence,
  Proof,
  Trace,
} from '../../obligation/evidence';
import type { Constraint, Gain, GainOrLimit } from '../../obligation/obligation';
import type { Sweep } from './sweep';

/** How a stage was proved. */
export type Method = {
  /** What it found to hold for ever, and needs. */
  readonly invariant?: readonly Fact[];
} & (
  | { readonly kind: 'induction'; readonly history: number; readonly ahead: number }
  | {
      readonly kind:
        'storage' | 'series' | 'pointwise' | 'limit' | 'ultimate' | 'modes' | 'flowpipe' | 'robust' | 'last piece';
    }
  /** It followed the dynamics back for `length` steps. */
  | { readonly kind: 'response'; readonly length: number }
);

/** What a result can say besides its counterexample. None of it is audited. */
export interface Advice {
  readonly tooWeak?: readonly Constraint[];
}

/** Steps that break a goal, but that are not known to have a future. */
export interface Suspect extends Omit<Counterexample, 'run'> {
  readonly trace: Trace;
}

/** A simulation in doubles that comes near to breaking a goal. It is not audited, and is only shown. */
export interface WorstRun {
  readonly goal: Constraint | GainOrLimit;
  readonly step: number;
  readonly length: number;
  /** The signals that bear on the goal. */
  readonly curves: ReadonlyMap<number, Float64Array>;
}

/** Progress ends a strategy's turn. A new activity does not. */
export type Progressed =
  | { readonly kind: 'progress'; readonly activity: string; readonly safeSteps: number }
  | { readonly kind: 'activity'; readonly activity: string; readonly safeSteps?: undefined };

export type Found =
  | Progressed
  | Exclude<GoalEvidence, { kind: 'proof' | 'counterexample' }>
  | (Extract<GoalEvidence, { kind: 'proof' }> & { readonly methods?: readonly Method[] })
  | (Extract<GoalEvidence, { kind: 'counterexample' }> & Advice)
  /** `proof` covers the stages that are done. It grows as the search goes on. */
  | { readonly kind: 'part of a proof'; readonly proof: Proof }
  /** They prove one goal of the last stage by itself. */
  | { readonly kind: 'one goal'; readonly arguments: readonly Argument[] }
  /** Advice on a gain. An unstable system has no sweep. */
  | { readonly kind: 'frequency response'; readonly gain: Gain; readonly sweep?: Sweep }
  /** Why there may be no verdict. It has advice only where it knows better than the usual one. */
  | { readonly kind: 'obstacle'; readonly reason: string; readonly advice?: string }
  | { readonly kind: 'suspect'; readonly suspect: Suspect };

export type FoundOfExtendability = Progressed | ExtendabilityEvidence;
