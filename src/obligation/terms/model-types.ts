/** A robust model is one matrix whose entries are affine in the uncertain params. */
import type { Form } from '../../exact/form';
import type { Affine } from '../../rigorous/affine';
import type { Assignment } from '../flowpipe/schedule';

/** By column. Column 0 is the number 1. */
export type Vector = ReadonlyMap<number, Affine>;

export interface RobustModel {
  /** How many params the entries depend on. */
  readonly params: number;
  /** The outputs at each of the first steps, in the choices made until then. One that cannot be worked out is missing. */
  readonly early: readonly (readonly (Vector | undefined)[])[];
  /** The states after the last of those steps, in the same choices. */
  readonly start: readonly Vector[];
  /** At each later step. State i is column i + 1, and the choices follow. A state that never changes has no row. */
  readonly next: readonly (Vector | undefined)[];
  readonly outputs: readonly Vector[];
  readonly choices: number;
  /** The value of a form at such a step. */
  readonly vectorOf: (form: Form) => Vector | undefined;
  /** How each of the first steps gives the signals their values, and last, how all the later ones do. */
  readonly schedules: readonly (readonly Assignment[])[];
}
