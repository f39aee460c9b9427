import { expect, it } from 'vitest';
import { hasZero, hull, isPoint, middleOf, rangePower, rangeProduct, rangeSum } from '../../../src/exact/range';
import { q, whole } from './build';

const range = (low: number, high: number, bottom = 1) => ({ low: q(low, bottom), high: q(high, bottom) });

it('describes an interval', () => {
  expect(hull(...whole(1, -2, 5, 3))).toEqual(range(-2, 5));
  expect([range(2, 2), range(2, 3)].map(isPoint)).toEqual([true, false]);
  expect([range(0, 2), range(-2, 0), range(1, 2), range(-2, -1)].map(hasZero)).toEqual([true, true, false, false]);
  expect(middleOf(range(-2, 5))).toEqual(q(3, 2));
});

it('adds and multiplies intervals', () => {
  expect(rangeSum(range(1, 2), range(-7, 4))).toEqual(range(-6, 6));
  expect(rangeProduct(range(-2, 3), range(-7, 5))).toEqual(range(-21, 15));
  expect(rangeProduct(range(-3, -2), range(5, 7))).toEqual(range(-21, -10));
});

it('raises an interval to a power, which may be least inside it', () => {
  const powers = (low: number, high: number) => [-1, 0, 1, 2].map((exponent) => rangePower(range(low, high), exponent));
  expect(powers(-2, 3)).toEqual([undefined, range(1, 1), range(-2, 3), range(0, 9)]);
  expect(powers(-3, -2)).toEqual([range(-3, -2, 6), range(1, 1), range(-3, -2), range(4, 9)]);
});
