import type { Clock, Solver } from '../lp/program';

/** The LP solver and the time limit of one search. */
export interface Context {
  readonly solver: Solver;
  readonly clock: Clock;
  /** Set for one of many searches, as on a point of the params. It simulates less, and leaves out the slowest proofs. */
  readonly isBrief?: boolean;
}
