/**
 * Dissipativity (Willems). If a storage function V is never negative, starts no higher than the supply γ²|u|² − |y|² of
 * the first steps, and then never rises by more than a step's supply, the supplies add up to 0 or more: ‖y‖ <= γ‖u‖.
 */
import { hasShape, type Matrix } from '../../exact/matrix';
import { dissipationInequalities, gainRequest, isSumOfSquares, matrixOf } from '../../obligation/dissipation';
import type { Dissipativity } from '../../obligation/evidence';
import type { Gain } from '../../obligation/obligation';
import type { Cite, View } from '../citing';
import { demand } from '../refusal';
import { checkSector } from './sectors';

export function checkDissipativity(argument: Dissipativity, gain: Gain, viewOf: View, cite: Cite): void {
  const { P, divisor, multiplier, squares } = argument;
  const { view, request } = viewOf(gainRequest(argument, gain));
  const { length } = view.states;
  demand(!view.seconds && hasShape(P, length, length) && divisor > 0n && multiplier.s > 0n, 'its storage is malformed');
  for (const sector of argument.sectors ?? []) checkSector(sector, cite);
  let count = 0;
  const isShown = (matrix: Matrix): boolean => count in squares && isSumOfSquares(matrix, squares[count++]);
  demand(isShown(P), 'its storage may be negative');
  for (const { parts } of dissipationInequalities(view, request, gain, argument))
    demand(isShown(matrixOf(parts)), 'its dissipation inequality does not hold');
}
