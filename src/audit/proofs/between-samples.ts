/**
 * A guarantee holds at all times if it holds at the samples, and at each sample on the hull of every piece of the step
 * that follows. It breaks at a time if the curves that end there break it, with their error to spare.
 * `obligation/between/curves.ts` has the theorem on the hulls.
 */
import { numeratorOn, surelyHolds, type Replayed } from '../../dynamics/replay';
import { constant } from '../../exact/form';
import { denial, formulaKey } from '../../exact/formula';
import { groupBy } from '../../exact/group';
import { fromDouble, max, ONE, ratio, ZERO } from '../../exact/rational';
import {
  curvesOf,
  hullsOf,
  pieceGoals,
  scaledRates,
  sizeGoals,
  sizesOf,
  throughout,
  type Hull,
} from '../../obligation/between/curves';
import { growthOf } from '../../obligation/between/growth';
import { standstillOf } from '../../obligation/between/standstill';
import type { Cover, Fact } from '../../obligation/evidence';
import type { Motion } from '../../obligation/obligation';
import { demand } from '../refusal';
import { checkForm } from '../well-formed';

/** Whether the claims, which hold at the samples, cover the times between them. A cover with no pieces says that nothing moves. */
export function coversMotion(motion: Motion, cover: Cover | undefined, claims: readonly Fact[]): boolean {
  if (!cover) return false;
  const byFormula = groupBy(claims, ({ formula }) => [formulaKey(formula)]);
  const isClaimed = ({ formula, from, until }: Fact): boolean =>
    from > until || !!byFormula.get(formulaKey(formula))?.some((claim) => claim.from <= from && claim.until >= until);
  if (cover.pieces.length === 0 && isClaimed(standstillOf(motion))) return true;
  const hulls = checkedHulls(motion, cover);
  demand(hulls.at(-1)?.end.equals(ONE), 'its curves end before the next sample');
  return [...pieceGoals(motion, hulls, sizesOf(motion, cover)), ...sizeGoals(motion, cover)].every(isClaimed);
}

/** Checks that a trace breaks a motion where the cover ends, that far into the step. */
export function checkBreach(motion: Motion, cover: Cover, replayed: Replayed, step: number): void {
  const hull = checkedHulls(motion, cover).at(-1);
  demand(hull && hull.end.compare(ONE) < 0, 'it names no time between two samples');
  const time = hull.end.add(ratio(BigInt(step)));
  demand(time.compare(motion.from) >= 0 && time.compare(motion.until ?? time) <= 0, 'it names no goal');
  const sizes = scaledRates(motion, cover).map((rate) => {
    const { centre, radius } = numeratorOn(replayed, rate, step);
    return ratio(centre + radius, rate.denominator * replayed.scale);
  });
  const ends = hull.points.map((points) => points.slice(-1));
  const breach = throughout(motion, denial(motion.formula), ends, [constant(sizes.reduce(max, ZERO))]);
  demand(surelyHolds(breach, replayed, step), 'its trace does not break the goal');
}

function checkedHulls(motion: Motion, cover: Cover): Hull[] {
  const { scales, growth, pieces } = cover;
  const { length } = curvesOf(motion);
  const isScaled = [...motion.rates.keys()].every((at) => (scales.get(at) ?? 0) > 0);
  demand(isScaled, 'a scale of its curves is not positive');
  pieces.forEach(({ end, controls }, i) => {
    demand(end.compare(pieces[i - 1]?.end ?? ZERO) > 0 && controls.length === length, 'its curves are malformed');
    for (const control of controls.flat()) {
      checkForm(control);
      demand(control.constant === 0n && control.terms.every((at) => motion.rates.has(at)), 'its curves are malformed');
    }
  });
  const least = growthOf(motion, cover);
  demand(least < Infinity && growth.compare(fromDouble(least)) >= 0, 'it understates how fast an error can grow');
  return hullsOf(motion, cover);
}
