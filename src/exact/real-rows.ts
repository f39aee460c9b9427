/** Linear equations whose coefficients are real constants. */
import { MINUS_ONE, ONE, ZERO } from './rational';
import { isNought, isSymbolic, partsIn, realPower, realProduct, realSum, type Real } from './real';
import type { Term } from './term';

/** Σ coefficient·term, with no coefficient that is 0 as it stands. */
export type RealRow = ReadonlyMap<Term, Real>;

/** Where a row has its constant. */
export const OFFSET: Term = Infinity;

export function rowSum(parts: readonly (readonly [Real, RealRow])[]): RealRow {
  const sum = new Map<Term, Real>();
  for (const [factor, row] of parts)
    for (const [at, value] of row) sum.set(at, realSum(sum.get(at) ?? ZERO, realProduct(factor, value)));
  return new Map([...sum].filter(([, value]) => !isNought(value)));
}

export interface Pivot {
  readonly unknown: Term;
  /** It is 0, and has no other pivot's unknown. */
  row: RealRow;
}

/**
 * Gauss–Jordan elimination on rows that are 0, with a pivot for each that has an unknown left. It divides only by
 * monomials, so that what cancels is seen to. Its results follow from the rows wherever those monomials are not 0, and
 * are equivalent to them where no pivot is. `check` sees each row with its pivot.
 */
export function eliminated(
  rows: readonly RealRow[],
  isUnknown: (at: Term) => boolean,
  check: (row: RealRow, pivot: Real) => unknown,
): (Pivot | undefined)[] {
  const pivots: Pivot[] = [];
  const costOf = (value: Real): number => (isSymbolic(value) ? partsIn(value).length : 0);
  return rows.map((given) => {
    const left = pivots.reduce(without, given);
    const open = [...left].filter(([at]) => isUnknown(at));
    if (open.length === 0) return undefined;
    const [unknown, factor] = open.reduce((a, b) => (costOf(b[1]) < costOf(a[1]) ? b : a));
    check(left, factor);
    const pivot = { unknown, row: costOf(factor) > 1 ? left : rowSum([[realPower(factor, -1), left]]) };
    for (const earlier of pivots) check((earlier.row = without(earlier.row, pivot)), ONE);
    pivots.push(pivot);
    return pivot;
  });
}

/** A multiple of a row, less what takes a pivot's unknown out of it. */
export function without(row: RealRow, pivot: Pivot): RealRow {
  const own = row.get(pivot.unknown);
  if (!own) return row;
  return rowSum([
    [pivot.row.get(pivot.unknown) as Real, row],
    [realProduct(MINUS_ONE, own), pivot.row],
  ]);
}
