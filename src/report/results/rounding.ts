import { quotient, toDouble } from '../../numeric/double';
import { rowsOf } from '../../exact/formula';
import { magnitude } from '../../exact/integer';
import { later, signalOf } from '../../exact/term';
import type { Constraint, Obligation } from '../../obligation/obligation';
import type { Replayed } from '../../dynamics/replay';
import { factsOf } from '../../obligation/stages';
import { excessOn } from './witness';

/** A few thousand units in the last place of a double. */
const ROUNDING = 1e-12;

/** Whether a goal misses by no more than doubles would blur its terms, or the bounds that others put on its signals. */
export function isRounding(
  { stages, signals }: Obligation,
  broken: Constraint,
  replayed: Replayed,
  step: number,
): boolean {
  // Beside a real constant or a function, a small miss is that of the true value.
  if (signals.some(({ isTerm }) => isTerm)) return false;
  const factors = new Map<number, number>();
  let size = 0;
  for (const { form } of rowsOf(broken.formula)) {
    size = Math.max(size, quotient(magnitude(form.constant), form.denominator));
    form.terms.forEach((at, i) => {
      const factor = quotient(magnitude(form.coefficients[i]), form.denominator);
      factors.set(signalOf(at), factor);
      size = Math.max(size, factor * quotient(magnitude(replayed.at(later(at, step)).centre), replayed.scale));
    });
  }
  // Only a bound with all the digits of a double can have been rounded, and a round 1e15 would drown any excess.
  for (const { form } of stages.flatMap(factsOf).flatMap(({ formula }) => rowsOf(formula))) {
    if (form.denominator < 1 / ROUNDING) continue;
    form.terms.forEach((at, i) => {
      const bound = quotient(magnitude(form.constant), magnitude(form.coefficients[i]));
      size = Math.max(size, (factors.get(signalOf(at)) ?? 0) * bound);
    });
  }
  return toDouble(excessOn(replayed, broken, step)) <= ROUNDING * size;
}
