/** What the search hands to the audit. None of it is trusted. */
import type { Ends } from '../rigorous/ends';
import type { Form } from '../exact/form';
import type { Matrix, Vector } from '../exact/matrix';
import type { ExactRange } from '../exact/range';
import type { Rational } from '../exact/rational';
import type { Term } from '../exact/term';
import type { Fact, Interval, Rule } from '../dynamics/stepper';
import type { Trace } from '../dynamics/replay';
import type { Sparse } from '../rigorous/matrices';
import type { Extendability } from './obligation';

export type { Fact, Interval, Rule, Trace };

/** A subformula, numbered in preorder, of the negated claim or of a fact taken `offset` steps from now. */
export interface Use {
  readonly fact: Fact | 'negated claim';
  readonly offset: number;
  readonly node: number;
}

/** The weight multiplies a row's numerators, so that the sum stays in integers. */
export interface Weighted extends Use {
  readonly weight: bigint;
}

/** Rows that add up to a contradiction, or a refutation for each case of a disjunction. */
export type Refutation =
  { readonly rows: readonly Weighted[] } | { readonly split: Use; readonly cases: readonly Refutation[] };

/** One refutation of the negated claim, valid at every step of an interval. */
export interface Segment extends Interval {
  readonly refutation: Refutation;
}

/** The segments cover the claim's interval. In k-induction they are the base cases and the step. */
export interface Derivation {
  readonly claim: Fact;
  readonly segments: readonly Segment[];
}

/** Claims that are proved together, by induction on time: each may use any of them at an earlier step, and those before it now. */
export type Group = readonly Derivation[];

/** A state-space view, by the established facts that it is read from, and by its states if they are not the plain ones. */
export interface Linear {
  readonly facts: readonly Fact[];
  readonly basis?: readonly Form[];
}

/**
 * Coordinates x = Vz for one block of a view's states, in which a step lengthens no z by much: |z|² is a Lyapunov
 * function. W is close to the inverse of V, and `growth` is just above the norm of A there, or its logarithmic norm.
 */
export interface BlockBasis {
  readonly V?: Sparse;
  readonly W?: Sparse;
  readonly growth?: number;
}

/** Bounds on some outputs of a view, at steps up to `until`, from their response to the start and to the inputs. */
export interface Response extends Linear {
  readonly kind: 'response';
  readonly until: number;
  readonly outputs: readonly Form[];
  readonly bases: readonly BlockBasis[];
  readonly bounds: readonly OutputBound[];
}

export interface OutputBound {
  readonly output: number;
  /** Each row of each says that the output, or its opposite, is at most some number. */
  readonly claims: readonly Fact[];
  /** How many steps the response is followed for, and what is left of a block when it is followed no further. */
  readonly lags: number;
  readonly tolerance: number;
  /** For how many steps after the view's first it is worked out in rationals instead. */
  readonly exactLags: number;
  /** Lagrange multipliers, by lag, for other outputs that a fact says are never above 0, as a rate limit does. */
  readonly relaxed: readonly {
    readonly fact: Fact;
    readonly output: number;
    readonly multipliers: readonly number[];
  }[];
}

/** A range for each of some terms, or for the term less a form of those before it, such as a constant that it follows. An end may be missing. */
export type Box = ReadonlyMap<Term, { readonly low?: Rational; readonly high?: Rational; readonly along?: Form }>;

/** So many cells of one width, side by side. */
export interface Axis {
  readonly start: number;
  readonly width: number;
  readonly cells: number;
}

/** Where each of some signals is cut. */
export type Grid = ReadonlyMap<number, Axis>;

/** The points x with weights·x <= limit. */
export interface Side {
  readonly weights: readonly number[];
  readonly limit: number;
}

/** The signals, and the uncertain params, that a step is taken from both ends of. */
export interface Shared {
  readonly signals: readonly number[];
  readonly params: readonly number[];
}

/** The values of some terms that lie in a box and within some sides. */
export interface Polytope {
  readonly terms: readonly Term[];
  readonly shared: Shared;
  readonly box: readonly Ends[];
  readonly sides: readonly Side[];
}

/**
 * Some of the runs: cut in two by where a signal starts, paved with boxes, held in a polytope, or followed as one set.
 * That needs no recurrence if all claims end.
 */
export type Cell =
  | { readonly grid: Grid }
  | { readonly polytope: Polytope }
  | { readonly signal: number; readonly cut: Rational; readonly halves: readonly [Cell, Cell] }
  | { readonly recurrence?: { readonly step: number; readonly period: number; readonly box: Box } };

/** Claims that hold on the set of all runs of some facts, which is carried forward with about `order` generators. */
export interface Flowpipe {
  readonly kind: 'flowpipe';
  readonly facts: readonly Fact[];
  readonly claims: readonly Fact[];
  readonly order: number;
  readonly cell: Cell;
  /** Whether interval arithmetic runs beside the affine. */
  readonly keepsEnds?: boolean;
  /** Whether a function is followed by its line of least squares, and not by its chord. */
  readonly fitsSlopes?: boolean;
}

/** The quadratic function xᵀ·P·x / divisor of a view's states, which never changes. The squares show how small it can be. */
export interface Energy {
  readonly P: Matrix;
  readonly divisor: bigint;
  readonly squares: Squares;
}

/** The claim that |form| <= bound: by an energy that is at least form², or with none, since nothing excites the view. */
export interface Orbit extends Linear {
  readonly kind: 'orbit';
  readonly form: Form;
  readonly bound: Rational;
  readonly claim: Fact;
  readonly energy?: Energy;
}

/** A form tends to 0, since the view tends to `rest`: a value for each state, in terms of the states that are constant. */
export interface Equilibrium extends Linear {
  readonly kind: 'equilibrium';
  readonly form: Form;
  /** Inputs that are known to tend to 0. */
  readonly vanishing: readonly Form[];
  readonly rest: readonly Form[];
  readonly bases: readonly BlockBasis[];
}

/** How a form responds to the last `lags` steps of a stable view's unknowns. What came before has all but faded. */
export interface Fading extends Linear {
  readonly form: Form;
  readonly bases: readonly BlockBasis[];
  readonly lags: number;
  readonly tolerance: number;
}

/** The upper limit of a form's magnitude is at most what the unknowns can do, wherever the view starts. */
export interface UltimateBound extends Fading {
  readonly kind: 'ultimate bound';
  /** Inputs whose upper limits are known. */
  readonly inputs: readonly Form[];
}

/** Proves a gain, by its position in `gainsAndLimits.goals`, with the storage function xᵀ·P·x / divisor of a view's states. */
export interface Dissipativity extends Linear {
  readonly kind: 'dissipativity';
  readonly goal: number;
  readonly P: Matrix;
  readonly divisor: bigint;
  /** The multiplier of the bounds on residuals, in the S-procedure. */
  readonly multiplier: Rational;
  /** For P, and then for each of `dissipationInequalities`. */
  readonly squares: readonly Squares[];
  /** Bounds on what the view leaves open, such as the output of a saturation. */
  readonly sectors?: readonly Sector[];
}

/** The fact says that the form lies between the least and the greatest of the edges. */
export interface Sector {
  readonly fact: Fact;
  readonly form: Form;
  readonly edges: readonly Form[];
}

/** A matrix is positive semidefinite if scale times it, less the weighted squares of the rows, is diagonally dominant. */
export interface Squares {
  readonly scale: bigint;
  readonly weights: Vector;
  readonly rows: Matrix;
}

/** Proves a gain from gains in `gainsAndLimits.premises`, each of which bounds the inputs of the one before. */
export interface Series {
  readonly kind: 'series';
  readonly goal: number;
  readonly links: readonly number[];
}

/** Proves a gain by a fact which says that it holds at each step by itself. */
export interface Pointwise {
  readonly kind: 'pointwise';
  readonly goal: number;
  readonly fact: Fact;
}

/** A form ends up within its bound if the others do, and if from some step on it obeys `decayFormula`, as the fact says. */
export interface Decay {
  readonly kind: 'decay';
  readonly fact: Fact;
  readonly form: Form;
  readonly history: number;
  readonly rate: Rational;
  readonly others: readonly Form[];
  readonly factor: Rational;
  /** The bounds: for the form, and then for each of the others. One that is missing is 0. */
  readonly levels?: readonly Rational[];
}

// Only certificates of version 1 have the kinds from here to `Settling`.

/** From step `from` on, the states go on as divisor·s(k+1) = A s(k) + B d(k+1), where d is `exogenous`. */
export interface Dynamics {
  readonly from: number;
  readonly states: readonly Form[];
  readonly exogenous: readonly Form[];
  readonly A: Matrix;
  readonly B: Matrix;
  readonly divisor: bigint;
  /** For each state, the fact that says so. */
  readonly steps: readonly Fact[];
}

/** A Lyapunov function: with no exogenous input, each step multiplies |T s| by at most `rate`. */
export interface Contraction {
  readonly dynamics: Dynamics;
  readonly T: Matrix;
  readonly rate: Rational;
}

/** A claim `direction·s <= bound`. The nearer that Tᵀ·hint is to scale·direction, the lower a bound is accepted. */
export interface Extent {
  readonly claim: Fact;
  readonly direction: Vector;
  readonly hint: Vector;
  readonly scale: bigint;
}

/** States that contract, from a bounded start and with bounded exogenous inputs, stay within an ellipsoid. */
export interface Ellipsoid extends Contraction {
  readonly kind: 'ellipsoid';
  /** `form <= high and form >= low`: for each state at the first step, and for each exogenous input after it. */
  readonly starts: readonly Fact[];
  readonly ranges: readonly Fact[];
  readonly extents: readonly Extent[];
}

/** Proves a dissipation inequality: `facts` give divisor·forms = M·basis, and in that basis it is a sum of squares. */
export interface DissipationProof {
  readonly basis: readonly Form[];
  readonly M: Matrix;
  readonly divisor: bigint;
  readonly facts: readonly Fact[];
  readonly squares: Squares;
}

/** Proves a gain, by its position in `gainsAndLimits.goals`, with the storage function statesᵀ·P·states / divisor. */
export interface Storage {
  readonly kind: 'storage';
  readonly goal: number;
  readonly from: number;
  readonly states: readonly Form[];
  readonly P: Matrix;
  readonly divisor: bigint;
  readonly squares: Squares;
  readonly start: DissipationProof;
  readonly step: DissipationProof;
}

/** States that contract tend to 0 if the exogenous inputs do. */
export interface Settling extends Contraction {
  readonly kind: 'settling';
}

/**
 * A linear fact about terms. For scalings by one factor, the recipe has their sum, and a range of the factor. For a product,
 * it has a value of each argument, and for a function, a range of its argument, which may lack either end. A scaling
 * that is cited with the equation of its argument is multiplied into that, and needs no recipe.
 */
export interface Enclosure {
  readonly kind: 'enclosure';
  readonly facts: readonly Fact[];
  readonly recipe: { readonly form?: Form; readonly low?: Rational; readonly high?: Rational };
  readonly claim: Fact;
}

/** Bounds on dynamics that are linear once the uncertain params are fixed. Each claim is some inequalities. */
export interface Robust {
  readonly kind: 'robust';
  readonly facts: readonly Fact[];
  /** For the forms that the other equations read, in order. They are proved along with the claims. */
  readonly ranges?: readonly ExactRange[];
  readonly fitsSlopes?: boolean;
  readonly claims: readonly Fact[];
}

/** The same for a gain or a limit, by its position. */
export interface RobustWhole {
  readonly kind: 'robust whole';
  readonly facts: readonly Fact[];
  readonly goal: number;
}

export type GainOrLimitArgument =
  RobustWhole | Dissipativity | Series | Pointwise | Equilibrium | UltimateBound | Decay | Storage | Settling;
export type Argument = Group | Response | Orbit | Flowpipe | Enclosure | Robust | GainOrLimitArgument | Ellipsoid;

/** A part of a step, up to the share `end`. For each curve: its control points after the first, which ends the piece before. */
export interface Piece {
  readonly end: Rational;
  readonly controls: readonly (readonly Form[])[];
}

/** Bézier curves that follow a motion from a sample on. */
export interface Cover {
  /** The unit in which each term that flows is measured. */
  readonly scales: ReadonlyMap<Term, number>;
  /** How far the flow can magnify an error within a step, as a basis for each block of its states shows. */
  readonly growth: Rational;
  readonly bases: readonly BlockBasis[];
  readonly pieces: readonly Piece[];
  /** If given, a bound on the scaled rates, which the proof establishes too. */
  readonly size?: Rational;
}

export interface Proof {
  /** For each stage, arguments that each may use those before. A claim that is no goal is a lemma. */
  readonly stages: readonly (readonly Argument[])[];
  /** For the assumptions of each contract in a loop. */
  readonly policies: ReadonlyMap<Extendability, Policy>;
  /** One for each motion. */
  readonly covers?: readonly Cover[];
}

/** A way to choose each next step, with a proof that constraints which have held so far then hold once more. */
export interface Policy {
  readonly rules: readonly Rule[];
  readonly derivations: Group;
}

/** Each step after a trace repeats the one `period` steps before, plus the signal's drift. */
export interface Lasso {
  readonly period: number;
  readonly drift: ReadonlyMap<number, bigint>;
}

/** A finite trace, and how it continues for ever. */
export interface EndlessRun extends Trace {
  readonly future: Lasso | Policy;
  /** If given, the equations are linear, and are replayed in doubles with a basis for each block of states. */
  readonly bases?: readonly BlockBasis[];
}

/** A run on which a goal, by its position in its stage, is broken at a step. */
export interface Counterexample {
  readonly stage: number;
  readonly goal: number;
  readonly step: number;
  readonly run: EndlessRun;
  /**
   * In a feedback loop, a part whose assumption breaks need not keep its guarantees afterwards. This run of the part
   * alone starts the same and keeps its whole contract, which shows that the contract allows its behaviour so far.
   */
  readonly isolatedRun?: EndlessRun;
  /** If given, the goal's motion is broken after the sample, where this ends. */
  readonly cover?: Cover;
}

/** A run that breaks a gain within its trace, and whose inputs then stay at 0 in a lasso. */
export interface GainCounterexample {
  readonly goal: number;
  readonly run: EndlessRun;
}

/** A run that misses a limit. It also meets the `extras`, which keep the form from ending up within its bound. */
export interface LimitCounterexample {
  readonly goal: number;
  readonly run: EndlessRun;
  readonly extras: readonly Fact[];
  readonly reason: Away | Offset | Repetition | Recurrence | Persistence;
}

/** One of the extras, which puts the form far from 0 infinitely often. */
interface Away {
  readonly away: Fact;
}

/** A proof that the form tends to an offset, or with an `order`, that its difference of that order does. */
export interface Offset {
  readonly offset: Rational;
  /** If given, it need only end up this near. */
  readonly within?: Rational;
  readonly order?: number;
  readonly arguments: readonly Argument[];
}

/** The inputs that lead up to the trace's last step come again in each round of its lasso, and take the form this far. */
export interface Repetition {
  readonly repeats: Fading;
  readonly distance: Rational;
}

/** A proof that the limit's form tends to another, which keeps coming back to the value that it has at a step. */
export interface Recurrence {
  /** The energy is at least the sum of the squares of the states. */
  readonly returns: Linear & Energy & { readonly form: Form };
  readonly step: number;
  readonly distance: Rational;
  readonly arguments: readonly Argument[];
}

/** Nothing drives the view, so the trace shows which modes the form follows. One of them does not fade, or even grows. */
export interface Persistence {
  readonly undriven: Linear;
  readonly fate: 'lasts' | 'grows';
}

/** A finite input, and a refutation of the claim that an infinite one starts with it. Offsets count from step 0. */
export interface DeadEnd {
  readonly trace: Trace;
  readonly refutation: Refutation;
}

/** What a verdict on an obligation can rest on. A `run` meets all the premises, so that a proof is not vacuous. */
export type GoalEvidence =
  | { readonly kind: 'proof'; readonly proof: Proof }
  | { readonly kind: 'run'; readonly run: EndlessRun }
  | { readonly kind: 'counterexample'; readonly counterexample: Counterexample }
  | { readonly kind: 'gain counterexample'; readonly counterexample: GainCounterexample }
  | { readonly kind: 'limit counterexample'; readonly counterexample: LimitCounterexample };

/** What a verdict on the extendability of some assumptions can rest on. */
export type ExtendabilityEvidence =
  { readonly kind: 'policy'; readonly policy: Policy } | { readonly kind: 'dead end'; readonly deadEnd: DeadEnd };

export type Evidence = GoalEvidence | ExtendabilityEvidence;
