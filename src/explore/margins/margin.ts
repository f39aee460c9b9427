/** A worst case in the user's terms: as the slack of the line that was written, and as the reach of what it limits. */
import type { Signal } from '../../dynamics/constraints';
import { constantOf, entries, isZero, plus } from '../../exact/form';
import { isAffine, leaves, type Piecewise } from '../../exact/piecewise';
import { signalOf, stepOf } from '../../exact/term';
import { toDouble } from '../../numeric/double';
import type { Constraint } from '../../obligation/obligation';
import { plain } from '../../report/figures';
import type { Margin, Reach } from '../../report/results/margin';
import { unitOf } from '../../report/results/witness';
import { isTight, numberIn } from './bracket';
import type { WorstCase } from './worst-case';

const DIGITS = 12;

/** Missing if nothing is known. A guarantee that is seen to fail gets the worst that was seen, and any other what is sure. */
export function marginOf({ goal, bracket }: WorstCase, signals: readonly Signal[]): Margin | undefined {
  const { reached, ceiling, scale } = bracket;
  const bound = isTight(bracket) ? undefined : reached > 0 || ceiling === Infinity ? 'upper' : 'lower';
  const gap = bound === 'lower' ? ceiling : Math.min(reached, ceiling);
  if (!Number.isFinite(gap)) return undefined;
  const isNoise = gap < 0 && -gap < scale * 10 ** -DIGITS;
  return {
    constraint: goal.citation,
    slack: isNoise || gap === 0 ? 0 : -Number(gap.toPrecision(DIGITS)),
    bound,
    seen: bound === 'lower' && reached > -Infinity ? -reached : undefined,
    unit: unitOf(goal, signals),
    ...reachOf(goal, signals),
  };
}

function reachOf({ comparison }: Constraint, signals: readonly Signal[]): { reach: Reach; unit?: string } | undefined {
  if (!comparison || !/[<>]/.test(comparison.relation)) return undefined;
  const { left, relation, right } = comparison;
  const [quantity, fixed] = numberIn(right.value) === undefined ? [right, left] : [left, right];
  const limit = numberIn(fixed.value);
  if (limit === undefined) return undefined;
  const isUpper = relation.startsWith('<') === (fixed === right);
  const own = inOwnUnits(quantity.value, signals);
  if (!own) return { reach: { quantity: quantity.text, limit, side: isUpper ? 'upper' : 'lower', scale: 1 } };
  const { text, factor, unit } = own;
  const side = isUpper === factor > 0 ? 'upper' : 'lower';
  return { reach: { quantity: text, limit: limit / factor, side, scale: 1 / Math.abs(factor) }, unit };
}

/** A multiple of one signal, or of its distance from a number, as the requirements of a `step` are. */
function inOwnUnits(
  value: Piecewise,
  signals: readonly Signal[],
): { text: string; factor: number; unit?: string } | undefined {
  const [form, other] = leaves(value);
  if (form.terms.length !== 1 || stepOf(form.terms[0]) !== 0) return undefined;
  const [[at, weight]] = entries(form);
  const [factor, { name, unit }] = [toDouble(weight), signals[signalOf(at)]];
  if (factor === 1 || (factor === -1 && !isAffine(value))) return undefined;
  if (isAffine(value)) return form.constant === 0n ? { text: name, factor, unit } : undefined;
  const isDistance = value.pick === 'max' && value.of.length === 2 && isZero(plus(form, other));
  const centre = -toDouble(constantOf(form)) / factor;
  const offset = centre === 0 ? '' : ` ${centre > 0 ? '-' : '+'} ${plain(Math.abs(centre))}`;
  return isDistance ? { text: `abs(${name}${offset})`, factor: Math.abs(factor), unit } : undefined;
}
