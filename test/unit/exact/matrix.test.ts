import { expect, it } from 'vitest';
import {
  dominance,
  dot,
  gram,
  hasShape,
  inIntegers,
  linearCombination,
  product,
  transposed,
  weightedRows,
} from '../../../src/exact/matrix';
import { q } from './build';

const matrix = (text: string) => text.split('; ').map((row) => row.split(' ').map(BigInt));
const [wide, square] = [matrix('1 0 -2; 3 4 5'), matrix('2 1; 0 -3')];

it('checks the height and every width', () => {
  expect(hasShape(wide, 2, 3)).toBe(true);
  expect([hasShape(wide, 3, 3), hasShape(matrix('1 2; 3'), 2, 2)]).toEqual([false, false]);
});

it('multiplies, transposes and combines', () => {
  expect([dot(wide[0], wide[1]), dot(wide[1], wide[0])]).toEqual([-7n, -7n]);
  expect([transposed(wide, 3), transposed(square)]).toEqual([matrix('1 3; 0 4; -2 5'), matrix('2 0; 1 -3')]);
  expect(weightedRows([1n, 2n], square)).toEqual([2n, -5n]);
  expect([product(square, wide, 3), product(square, square)]).toEqual([
    matrix('5 4 1; -9 -12 -15'),
    matrix('4 -1; 0 9'),
  ]);
  expect([gram(wide, 3), gram(square)]).toEqual([matrix('10 12 13; 12 16 20; 13 20 29'), matrix('4 2; 2 10')]);
  expect(linearCombination(3n, square, -2n, matrix('1 5; 7 0'))).toEqual(matrix('4 -7; -14 -9'));
});

it("gives the left end of Gershgorin's discs", () => {
  const matrices = [matrix('9 1 1; 2 6 -3; 0 1 7'), matrix('-2 1; 1 5'), []];
  expect(matrices.map(dominance)).toEqual([1n, -3n, undefined]);
});

it('puts fractions over their least common divisor', () => {
  expect(
    inIntegers([
      [q(1, 3), q(-2, 9)],
      [q(2), q(4, 15)],
    ]),
  ).toEqual({ M: matrix('15 -10; 90 12'), divisor: 45n });
});
