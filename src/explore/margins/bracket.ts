/** What is known of a guarantee's worst case. Its gap is the smaller side minus the larger, so the slack is minus its peak. */
import type { Constraint } from '../../dynamics/constraints';
import { gapBetween } from '../../dynamics/gap';
import { constantOf } from '../../exact/form';
import { isAffine, type Piecewise } from '../../exact/piecewise';
import { toDouble } from '../../numeric/double';

/** Some run takes the gap to `reached`, and none takes it past `ceiling`. */
export interface Bracket {
  readonly reached: number;
  readonly ceiling: number;
  /** The magnitude of the larger side where the gap is `reached`. */
  readonly size: number;
  /** The magnitude of the numbers that the gap is made of, which sets the size of its rounding. */
  readonly scale: number;
}

/** A share of the larger side. It is a little under the 0.1 % that a tight margin promises. */
const TIGHT = 9e-4;
const ROUNDING = 1e-9;

export const OPEN: Bracket = { reached: -Infinity, ceiling: Infinity, size: 0, scale: 0 };

export function toleranceOf({ size, scale }: Bracket): number {
  return Math.max(TIGHT * size, ROUNDING * scale);
}

/** A run that passes the ceiling shows that one of the two is wrong. */
export function isTight(bracket: Bracket): boolean {
  return Math.abs(bracket.ceiling - bracket.reached) <= toleranceOf(bracket);
}

export function narrowed(bracket: Bracket, news: Partial<Bracket> = {}): Bracket {
  const { reached, ceiling, size, scale } = { ...OPEN, ...news };
  return {
    ...(reached > bracket.reached ? { reached, size } : bracket),
    ceiling: ceiling < bracket.ceiling ? ceiling : bracket.ceiling,
    scale: Math.max(scale, bracket.scale),
  };
}

/** Missing unless it is one comparison. */
export function gapIn({ comparison }: Constraint): Piecewise | undefined {
  return comparison && gapBetween(comparison);
}

export function numberIn(value: Piecewise): number | undefined {
  return isAffine(value) && value.terms.length === 0 ? toDouble(constantOf(value)) : undefined;
}

/** The magnitude of the larger side at some gap, if one of the sides is a number. */
export function sizeAt({ comparison }: Constraint, gap: number): number | undefined {
  const [smaller, larger] = comparison ? sidesOf(comparison).map(numberIn) : [];
  return larger !== undefined ? Math.abs(larger) : smaller !== undefined ? Math.abs(smaller - gap) : undefined;
}

export function sidesOf({ left, relation, right }: NonNullable<Constraint['comparison']>): [Piecewise, Piecewise] {
  return relation.startsWith('>') ? [right.value, left.value] : [left.value, right.value];
}
