import type { Rational } from '../exact/rational';
import type { Problem } from '../language/problems/problem';
import type { Place } from '../language/problems/source';

/** A param of the file that a sweep varies. `low` is below `high`. */
export interface Axis {
  readonly param: string;
  readonly low: Rational;
  readonly high: Rational;
  /** What the file gives it, or the middle of that if it is uncertain. */
  readonly present: Rational;
}

interface SweepPlan {
  readonly axes: readonly Axis[];
  /** As a share of each range. */
  readonly resolution: Rational;
  /** In seconds, for the whole sweep. */
  readonly timeout?: number;
}

export interface SweepDeclaration {
  readonly name: string;
  /** Its name. */
  readonly place: Place;
  /** Of its check. */
  readonly sentence: string;
  /** Missing exactly when there are `problems`. */
  readonly plan?: SweepPlan;
  /** The errors in the sweep and in whatever it uses. */
  readonly problems: readonly Problem[];
}
