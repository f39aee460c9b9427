/** Facts about signals, and the equations among them. */
import type { Form } from '../exact/form';
import type { Formula } from '../exact/formula';
import type { Piecewise } from '../exact/piecewise';
import type { Rational } from '../exact/rational';
import type { Symbolic } from '../exact/real';
import type { Unary } from '../rigorous/functions';
import type { ParamBox } from '../rigorous/param-box';

/** The steps from `from` to `until`, both included. */
export interface Interval {
  readonly from: number;
  readonly until: number;
}

/** A premise, a goal or a lemma: a formula that holds at each step of an interval. Step 0 in its terms is that step. */
export interface Fact extends Interval {
  readonly formula: Formula;
}

/** A continuous system dx/dt = rates, whose other signals are held for `seconds` at a time. The terms are of step 0. */
export interface Flow {
  readonly states: readonly number[];
  readonly rates: readonly Form[];
  readonly seconds: Rational;
  /** Set where a wire feeds a state back to a held input: the part of each rate that reads the states as they flow. */
  readonly flowing?: readonly Form[];
}

/** An unknown number whose magnitude is at most `factor` times the largest among some forms. */
export interface Residual {
  readonly factor: Rational;
  readonly of: readonly Form[];
}

/**
 * What is not piecewise affine: a function of a form, the product of two, or a real constant times one. Outside its domain
 * a function counts as 0. In a box of the uncertain params, a scaling also reads the signal of each param that it has.
 */
export type Application = { readonly pick: 'apply'; readonly of: readonly Form[] } & (
  { readonly name: Unary | 'product' } | { readonly name: 'scale'; readonly factor: Symbolic; readonly box?: ParamBox }
);

export type Computation = Piecewise | Application;

/** An equation that computes a signal: one of a system, or one that a policy chooses. */
export interface Rule extends Fact {
  readonly defines: {
    readonly signal: number;
    readonly value: Computation;
    /** Set for a state of a continuous system. `value` is then its derivative a step before, and `formula` says nothing. */
    readonly flow?: Flow;
    /** Set in an enclosure, where the signal differs from `value` by this much. */
    readonly residual?: Residual;
    /** Set where it holds only while these forms keep to some ranges, so that they must be bounded without it. */
    readonly awaits?: readonly Form[];
  };
}
