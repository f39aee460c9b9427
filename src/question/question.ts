/** What a check asks: given the premises, do the goals hold at every step of every endless run? */
import type { Rational } from '../exact/rational';
import type { Constraint, Signal } from '../language/model';

export type { Constraint };

/** One link of an assume/guarantee argument. Its goals may rest on its own premises and on all that lies upstream. */
export interface Stage {
  /** The stages that feed it, all of which come before it. */
  readonly upstream: readonly number[];
  /** These hold outright. */
  readonly premises: readonly Constraint[];
  readonly goals: readonly Constraint[];
  /** These hold once the goals do: the guarantees of the contracts whose assumptions the goals are. */
  readonly earned: readonly Constraint[];
}

/** The first stage is the environment, and the last has every other upstream. Terms are over `signals`. */
export interface Question {
  readonly signals: readonly Signal[];
  readonly stages: readonly Stage[];
  /** Seconds per step. */
  readonly sampleTime?: Rational;
}

/** Can every finite input that meets the assumptions so far go on for ever? */
export interface Extendability {
  readonly signals: readonly Signal[];
  readonly assumptions: readonly Constraint[];
}
