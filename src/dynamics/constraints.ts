/** Signals, and what a line of a file says about them once it is lowered. */
import type { Form } from '../exact/form';
import type { Formula } from '../exact/formula';
import type { Piecewise } from '../exact/piecewise';
import type { Rational } from '../exact/rational';
import type { Relation } from '../language/expressions/expression';
import type { Role } from '../language/model';
import type { Place } from '../language/problems/source';
import type { Rule } from './equation-types';

export type SignalRole = Role | 'envelope';

export interface Signal {
  readonly name: string;
  readonly role: SignalRole;
  readonly unit?: string;
  readonly place: Place;
  /** Set on an envelope: `k` has no base, and `0.5^k` has one. Envelopes of one name are one signal, and no port. */
  readonly envelope?: { readonly base?: Rational };
  /** Set where it only stands for a term that is not linear, such as `sin(θ)`, or for an uncertain param. */
  readonly isTerm?: true;
  /** Set too where it says where in a box an uncertain param lies. */
  readonly isPosition?: true;
}

/** A constraint as a result points at it. */
export interface Citation {
  readonly role: 'assumption' | 'guarantee' | 'equation' | 'initial' | 'bound' | 'let';
  readonly text: string;
  readonly place: Place;
  /** The definition that it is in. */
  readonly owner: string;
  /** The item's `name`, if it has one. */
  readonly name?: string;
  /** In a check of a network: the part that it belongs to. */
  readonly part?: string;
  /** Set where it is what a divisor or a function needs to have a value. */
  readonly isDomain?: true;
  /** The `let` lines that it reads, directly or through others. */
  readonly lets?: readonly Citation[];
}

export interface Comparison {
  readonly left: { readonly text: string; readonly value: Piecewise };
  readonly relation: Relation;
  readonly right: { readonly text: string; readonly value: Piecewise };
}

/**
 * A formula that holds at each step from `from` to `until`. An instance is named by the latest step that it
 * mentions, so the steps in its terms are 0 or less. Its signals are indices into its definition's `signals`.
 */
export interface Constraint {
  readonly formula: Formula;
  readonly from: number;
  readonly until: number;
  readonly citation: Citation;
  /** Its two sides, if it is a single comparison. */
  readonly comparison?: Comparison;
  /** Set on an equation: the signal that it computes, and from what. */
  readonly defines?: Rule['defines'];
  /** Set on a guarantee that makes sense between the samples too: its `from` and `until` in steps, not rounded. */
  readonly instant?: {
    readonly from: Rational;
    readonly until?: Rational;
    /** Set where an end is irrational, and only lies between the same two samples as the one here. */
    readonly isRounded?: true;
  };
}

/** The derivative of a state of a continuous model. Its terms are of step 0. */
export interface Rate {
  readonly state: number;
  readonly value: Form;
  readonly citation: Citation;
}

/** `norm2(outputs) <= factor*norm2(inputs)`. Every term is of step 0, and the factor is not negative. */
export interface Gain {
  readonly kind: 'gain';
  readonly outputs: readonly Form[];
  readonly inputs: readonly Form[];
  readonly factor: Rational;
  readonly citation: Citation;
}

/** `lim(form) = 0`, or with a bound, `lim(abs(form)) <= bound`. The latest term is of step 0. */
export interface Limit {
  readonly kind: 'limit';
  readonly form: Form;
  /** Above 0. It bounds the upper limit of the form's magnitude. */
  readonly bound?: Rational;
  /** The form as it was written, such as `y - r`. */
  readonly text: string;
  readonly citation: Citation;
}

/** A guarantee about all steps at once, which no finite number of steps settles. */
export type GainOrLimit = Gain | Limit;
