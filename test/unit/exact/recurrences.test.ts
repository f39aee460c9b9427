import { expect, it } from 'vitest';
import { monic } from '../../../src/exact/polynomial';
import { power, type Rational } from '../../../src/exact/rational';
import { fateOf, minimalPolynomial, mirroredFactor } from '../../../src/exact/recurrences';
import { formOf, q, whole } from './build';

const idle = () => undefined;

it('finds the shortest relation among the powers', () => {
  const of = (...rows: number[][]) =>
    minimalPolynomial(
      rows.map((tops) => formOf(tops)),
      idle,
    );
  expect(of([1, 1], [2, 3], [4, 9], [8, 27])).toEqual(whole(6, -5, 1));
  expect(of([1, 0], [0, 1], [-1, 0])).toEqual(whole(1, 0, 1));
  expect(of([0], [0])).toEqual(whole(1));
});

it('finds the roots that come with their mirror images', () => {
  const of = (isContinuous: boolean, ...entries: number[]) => mirroredFactor(whole(...entries), isContinuous, idle);
  // s·(s² + 4)(s + 3), and (s + 1)(s + 2).
  expect([of(true, 0, 12, 4, 3, 1), of(true, 2, 3, 1)]).toEqual([whole(4, 0, 1), whole(1)]);
  // z·(z − 2)(2z − 1)(z − 3), and (z + 1)(z + 2).
  expect([of(false, 0, -6, 17, -11, 2), of(false, 2, 3, 1)]).toEqual([monic(whole(2, -5, 2)), whole(1, 1)]);
});

it('can be stopped', () => {
  let ticks = 0;
  mirroredFactor(whole(2, 3, 1), true, () => ticks++);
  expect(ticks).toBeGreaterThan(0);
});

const mode = (top: number, bottom: number, k: number) => power(q(top, bottom), BigInt(k));
const SEQUENCES: [string, string, (k: number) => Rational][] = [
  ['0', 'fades', () => q(0)],
  ['a pulse', 'fades', (k) => q(k === 1 ? 1 : 0)],
  ['k·0.9^k', 'fades', (k) => mode(9, 10, k).mul(q(k))],
  [
    'three stable modes',
    'fades',
    (k) =>
      mode(9, 10, k)
        .add(mode(-4, 5, k))
        .add(mode(1, 2, k)),
  ],
  ['1', 'lasts', () => q(1)],
  [
    '1 + (−1)^k + 0.5^k',
    'lasts',
    (k) =>
      q(1)
        .add(mode(-1, 1, k))
        .add(mode(1, 2, k)),
  ],
  ['1 + k·0.5^k', 'lasts', (k) => q(1).add(mode(1, 2, k).mul(q(k)))],
  ['a rotation', 'lasts', (k) => q([1, 0, -1, 0][k % 4])],
  ['a mode that is barely unstable', 'lasts', (k) => mode(2 ** 21 + 1, 2 ** 21, k)],
  ['a mode that is just seen to be unstable', 'grows', (k) => mode(2 ** 20 + 1, 2 ** 20, k)],
  ['k', 'grows', (k) => q(k)],
  ['k + 0.5^k', 'grows', (k) => q(k).add(mode(1, 2, k))],
  ['(−2)^k + 0.1^k', 'grows', (k) => mode(-2, 1, k).add(mode(1, 10, k))],
];

it.each(SEQUENCES)('tells the fate of %s', (_, fate, valueAt) => {
  expect(fateOf([0, 1, 2, 3, 4, 5].map(valueAt), idle)).toBe(fate);
});
