/** Proves a gain by a storage function. */
import { inIntegers } from '../../../exact/matrix';
import { max, ratio, type Rational } from '../../../exact/rational';
import { dissipationInequalities, isSumOfSquares, matrixOf } from '../../../obligation/dissipation';
import type { Argument, Dissipativity, Squares } from '../../../obligation/evidence';
import type { Gain } from '../../../obligation/obligation';
import type { Viewed } from '../../linear/views';
import type { Clock } from '../../lp/program';
import type { Plant } from './plant';
import { squaresOf } from './squares';

/** Times the storage's largest entry, this outweighs any residual's share in it, and is still small against the residual's bound. */
const MULTIPLIER = ratio(1n << 56n);

export function storageProof(
  { view, request, lemmas, sectors }: Viewed & Pick<Plant, 'lemmas'> & Pick<Dissipativity, 'sectors'>,
  gain: Gain,
  goal: number,
  guess: Rational[][],
  clock: Clock,
): Argument[] | undefined {
  const { M: P, divisor } = inIntegers(guess);
  const storage = {
    P,
    divisor,
    ...(sectors && { sectors }),
    multiplier: guess.flat().reduce(max, ratio(0n)).mul(MULTIPLIER),
  };
  const squares: Squares[] = [];
  const inequalities = [...dissipationInequalities(view, request, gain, storage)];
  for (const matrix of [P, ...inequalities.map(({ parts }) => matrixOf(parts))]) {
    clock();
    const found = squaresOf(matrix, clock);
    if (!found || !isSumOfSquares(matrix, found)) return undefined;
    squares.push(found);
  }
  return [lemmas, { kind: 'dissipativity', goal, facts: request.facts, basis: request.basis, ...storage, squares }];
}
