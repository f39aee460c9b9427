import fc from 'fast-check';
import { assert, expect, it } from 'vitest';
import { bandedSeries } from '../../../src/rigorous/banded-series';
import { toSparse } from '../../../src/rigorous/matrices';
import { product } from '../../../src/rigorous/products';
import { dense, randoms, SCALES } from './dyadic';

it('a banded series has every bit of the one from sparse products, whose rounding the bounds are for', () =>
  fc.assert(
    fc.property(
      randoms,
      fc.integer({ min: 40, max: 61 }),
      fc.uniqueArray(fc.integer({ min: -20, max: 20 }), { minLength: 1, maxLength: 6 }),
      fc.constantFrom(...Object.values(SCALES)),
      fc.constantFrom(1, 2),
      (random, n, offsets, entry, from) => {
        const matrix = toSparse(dense(n, n, (i, j) => (offsets.includes(i - j) && i % 9 > 0 ? random() - 0.5 : 0)));
        const addTerms = bandedSeries(matrix, from, 7);
        assert(addTerms);
        // The second row meets what the first has left in the heap.
        for (const row of [dense(1, n, () => Infinity), dense(1, n, () => entry(random))]) {
          const expected = row.values.slice();
          for (let k = from, term = row; k <= 7; k++) {
            term = { ...term, values: product(term, matrix).values.map((value) => value * (1 / k)) };
            term.values.forEach((value, i) => (expected[i] += value));
          }
          addTerms(row.values);
          if (expected.every(Number.isFinite)) expect(row.values.every((value, i) => value === expected[i])).toBe(true);
          else expect(row.values.every(Number.isFinite)).toBe(false);
        }
      },
    ),
  ));

it('a matrix with scattered entries has none', () => {
  expect(bandedSeries(toSparse(dense(50, 50, (i, j) => Number((7 * i) % 50 === j))), 1, 7)).toBeUndefined();
});
