/** What the audit made of a check, as plain data. A verdict stands only in an `answer`, which only the audit can give. */
import type { Proved } from '../audit/proofs/proof';
import type { Audited } from '../audit/refusal';
import type { Violated } from '../audit/runs/counterexample';
import type { Claim } from '../dynamics/transition-system';
import type { Rational } from '../exact/rational';
import type { ParamBox } from '../rigorous/param-box';
import type { AnyObligation, Lowered } from '../obligation/claim';
import type { Evidence } from '../obligation/evidence';
import type { Constraint, Extendability, GainOrLimit, Obligation } from '../obligation/obligation';
import type { Found, FoundOfExtendability, Suspect, WorstRun } from '../search/core/findings';

export type Finding<Kind> = Extract<Found | FoundOfExtendability, { kind: Kind }>;

/** How far a running check has got. */
export interface Progress {
  /** A few words, such as "induction, history 4". */
  readonly activity: string;
  readonly safeSteps: number;
}

/** How a search ended, which explains a missing answer. */
export interface Ending {
  readonly safeSteps: number;
  /** The time limit that ran out, the reason why the model cannot be sampled, or the error that was thrown. */
  readonly interruption?: { readonly seconds: number } | { readonly outOfScale: string } | { readonly error: string };
  /** The flaws for which the audit refused evidence. */
  readonly refusals: readonly string[];
}

export interface GoalDecision extends Ending {
  readonly obligation: Obligation;
  /** `hasRun` says that an endless run meets the premises, so that the proof is not vacuous. */
  readonly answer?:
    | (Finding<'proof'> & Proved & { readonly hasRun: boolean })
    | (Finding<'counterexample' | 'gain counterexample' | 'limit counterexample'> & Violated);
  /** The same, whether or not there is a proof. */
  readonly hasRun?: true;
  /** For a network: of each stage, whether its goals were proved. */
  readonly metStages?: readonly boolean[];
  /** With no answer: the guarantees that were proved all the same. */
  readonly provedGuarantees?: readonly (Constraint | GainOrLimit)[];
  /** These four are advice from the search, and are not audited. */
  readonly responses: readonly Finding<'frequency response'>[];
  readonly suspect?: Suspect;
  readonly worstRun?: WorstRun;
  readonly obstacle?: Finding<'obstacle'>;
  /**
   * What came of `feedthrough: false`. If it is `present`, this decision is about the self-composition.
   * The last three say why it is open, although all the other goals were proved.
   */
  readonly feedthrough?: 'present' | 'absent' | 'doubted' | 'not causal' | 'unsettled';
}

export interface ExtendabilityDecision extends Ending {
  readonly obligation: Extendability;
  readonly answer?: { readonly kind: 'policy'; readonly verdict: Audited<'proved'> } | (Finding<'dead end'> & Violated);
}

/** The box of the uncertain params: decided as a whole, or cut in two at a value of one of them. */
export type BoxTree =
  ClaimDecision | { readonly param: number; readonly at: Rational; readonly halves: readonly BoxTree[] };

export interface ClaimDecision {
  /** Where uncertain params violate it: their values, and the ordinary claim that the rest is about. */
  readonly point?: { readonly values: readonly Rational[]; readonly claim: Claim };
  /** Where it holds for all their values: the boxes that cover them. The rest is about one of those alone. */
  readonly boxes?: {
    readonly whole: Lowered;
    readonly tree: BoxTree;
    readonly count: number;
    /** A point at which its premises have an endless run. */ readonly sample?: ClaimDecision;
  };
  /** Where that stays open: the boxes that are left. */
  readonly openBoxes?: readonly ParamBox[];
  readonly lowered: Lowered;
  readonly decision: GoalDecision | ExtendabilityDecision;
  /** For a check that is proved at the samples: what a brief search for a breach between them came to. */
  readonly between?: GoalDecision;
  /** For each obligation that was tried: the evidence that passed the audit, and the flaws of the rest. */
  readonly logs: ReadonlyMap<
    AnyObligation,
    { readonly accepted: readonly Evidence[]; readonly refusals: ReadonlySet<string> }
  >;
}
