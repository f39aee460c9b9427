/** A proof obligation: do the goals hold at every step of every infinite run that meets the premises? */
import type { Form } from '../exact/form';
import type { Formula } from '../exact/formula';
import type { Term } from '../exact/term';
import type { Rational } from '../exact/rational';
import type { Constraint, Gain, Limit, Signal, GainOrLimit } from '../dynamics/constraints';

export type { Constraint, Gain, Limit, GainOrLimit };

/** One link of an assume/guarantee argument. Its goals may rest on its own premises and on all that lies upstream. */
export interface Stage {
  /** The stages that feed it, all of which come before it. */
  readonly upstream: readonly number[];
  /** These hold unconditionally. */
  readonly premises: readonly Constraint[];
  readonly goals: readonly Constraint[];
  /** These hold once the goals do: the guarantees of the contracts whose assumptions the goals are. */
  readonly guaranteed: readonly Constraint[];
  /** These imply its contracts' gains and limits. A counterexample must meet them, and no proof may use them. */
  readonly sufficientConditions?: readonly Constraint[];
  /** In a feedback loop: its contracts, which partition `goals` and `guaranteed`. */
  readonly loop?: readonly Member[];
}

/** A contract in a feedback loop. `goals` are its assumptions, wired into the network; `assumed` has them unwired. */
export interface Member {
  readonly goals: readonly Constraint[];
  readonly guaranteed: readonly Constraint[];
  /**
   * Guarantees that need the assumptions only up to the step before: it has no feedthrough, and they read no current
   * input.
   */
  readonly early: ReadonlySet<Constraint>;
  readonly assumed: Extendability;
  /** Its outputs, if it has no feedthrough. */
  readonly delayed: readonly number[];
}

/** A goal of the last stage, by its position, as it reads between two samples, at the times from `from` to `until` steps. */
export interface Motion {
  readonly goal: number;
  /** Its terms of step 0 are values at the last sample, and those of step 1 flow. */
  readonly formula: Formula;
  readonly from: Rational;
  readonly until?: Rational;
  /** For each term that flows and matters here, how fast it does so, per step. */
  readonly rates: ReadonlyMap<Term, Form>;
}

/** The first stage is the environment, and the last has every other upstream. Terms are over `signals`. */
export interface Obligation {
  readonly signals: readonly Signal[];
  readonly stages: readonly Stage[];
  /** The gains and limits that the last stage must prove, and those that the parts guarantee. */
  readonly gainsAndLimits: { readonly goals: readonly GainOrLimit[]; readonly premises: readonly GainOrLimit[] };
  /** In a network: for each signal but the inputs, the part that it comes from. */
  readonly owners?: ReadonlyMap<number, string>;
  /** Set for a check at all times. */
  readonly motions?: readonly Motion[];
  /** Seconds per step. */
  readonly sampleTime?: Rational;
}

/** Can every finite input that meets the assumptions so far go on for ever? */
export interface Extendability {
  readonly signals: readonly Signal[];
  readonly assumptions: readonly Constraint[];
  /** If given, only the steps after the first are at issue, and only these signals may be chosen. */
  readonly choices?: ReadonlySet<number>;
}
