import { Factors } from '../../exact/factors';
import { constantOf, evaluate, type Form } from '../../exact/form';
import { admits, type Row } from '../../exact/formula';
import { sign, ZERO, type Rational } from '../../exact/rational';
import type { Clock, Point } from './program';

export function valueAt(form: Form, point: Point): Rational {
  return evaluate(form, (term) => point.get(term) ?? ZERO);
}

export function meets(row: Row, point: Point): boolean {
  return admits(row, sign(valueAt(row.form, point)));
}

/** Moves a guess to where the forms are 0, as far as they are independent, by changing one term for each. */
export function projection(forms: readonly Form[], clock: Clock): (guess: Point) => Point {
  const factors = new Factors(forms, clock);
  const targets = new Map(forms.map((form, i) => [i, constantOf(form).neg()]));
  return (guess) => factors.solve(targets, guess);
}
