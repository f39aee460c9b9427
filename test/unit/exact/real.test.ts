import { expect, it } from 'vitest';
import {
  fromAtom,
  holdEntry,
  insideOf,
  isNought,
  isSymbolic,
  partsIn,
  PI,
  realDifference,
  realFunction,
  realKey,
  realPower,
  realProduct,
  realQuotient,
  realSum,
  uncertainIn,
  type Real,
} from '../../../src/exact/real';
import { eliminated, rowSum, type RealRow } from '../../../src/exact/real-rows';
import { realText } from '../../../src/exact/real-text';
import { expectEffort, q } from './build';

const range = { low: q(1), high: q(2) };
const param = (name: string, exponent?: number) =>
  fromAtom({ kind: 'uncertain', key: name, name, outer: range, inner: range }, exponent);
const [a, b, c] = ['a', 'b', 'c'].map((name) => param(name));
const both = realSum(a, b);
const texts = (...values: Real[]) => values.map(realText);
const atomOf = (value: Real) => partsIn(value)[0][1].powers[0][0];

it('tells symbols, rationals and 0 apart', () => {
  expect([a, q(1), 1].map(isSymbolic)).toEqual([true, false, false]);
  expect([a, q(1), q(0)].map(isNought)).toEqual([false, false, true]);
  expect([q(-2, 3), q(0)].map(realKey)).toEqual(['-2/3', '0/1']);
  expect([q(0), q(1), both].map((value) => partsIn(value).length)).toEqual([0, 1, 2]);
});

it('multiplies out, and cancels down to a rational', () => {
  expect([realSum(q(2), q(3)), realProduct(q(2), q(3)), realPower(q(2), -3)]).toEqual([q(5), q(6), q(1, 8)]);
  expect([realDifference(a, a), realDifference(realSum(q(3), a), a)]).toEqual([q(0), q(3)]);
  expect(realProduct(param('a', -1), a)).toEqual(q(1));
  expect(texts(realProduct(both, realDifference(a, b)))).toEqual(['a^2 - b^2']);
  expect(texts(realProduct(realProduct(q(2), a), realSum(b, q(-3))))).toEqual(['2*a*b - 6*a']);
});

it('gives one key to equal constants, and different keys to others', () => {
  expect(realKey(realSum(b, a))).toBe(realKey(both));
  expect(realKey(realProduct(b, a))).toBe(realKey(realProduct(a, b)));
  const hold = { A: [[a]], seconds: b };
  const entries = [holdEntry(hold, 0, 0), holdEntry(hold, 0, 1), holdEntry(hold, 1, 0)];
  const holds = [holdEntry({ ...hold, A: [[b]] }, 0, 0), holdEntry({ ...hold, seconds: a }, 0, 0)];
  const functions = [realFunction('sin', a), realFunction('cos', a), realFunction('sin', b)];
  const all = [a, param('a', 2), realSum(a, a), both, realProduct(a, b), ...entries, ...holds, ...functions];
  expect(new Set(all.map(realKey)).size).toBe(all.length);
});

it('expands a sum up to its cube, and keeps other powers whole', () => {
  const sum = realSum(realProduct(q(2), a), q(6));
  expect(texts(...[-1, 0, 1, 3, 4].map((exponent) => realPower(sum, exponent)))).toEqual([
    '0.5/(a + 3)',
    '1',
    '2*a + 6',
    '8*a^3 + 72*a^2 + 216*a + 216',
    '16*(a + 3)^4',
  ]);
  expect(texts(realPower(realProduct(q(2), param('a', 3)), -2))).toEqual(['0.25/a^6']);
});

it('divides, and sees that multiples of one sum cancel', () => {
  const sum = realSum(a, realProduct(q(2), b));
  expect(realQuotient(realProduct(q(3), realSum(realProduct(q(2), b), a)), sum)).toEqual(q(3));
  const quotients = [
    realQuotient(c, sum),
    realQuotient(q(3), a),
    realQuotient(a, q(4)),
    realQuotient(realProduct(a, b), a),
  ];
  expect(texts(...quotients)).toEqual(['0.5*c/(0.5*a + b)', '3/a', '0.25*a', 'b']);
});

it('writes signs, functions and holds', () => {
  const hold = holdEntry({ A: [[a]], seconds: b }, 0, 2);
  const values = [q(0), q(-1), q(-5, 2), realDifference(q(0), both), realFunction('sin', PI), hold, param('a', -1)];
  expect(texts(...values)).toEqual(['0', '-1', '-2.5', '-a - b', 'sin(pi)', 'Ψ[1, 3]', '1/a']);
});

it('finds each uncertain param once, however deep', () => {
  const hold = holdEntry({ A: [[realFunction('exp', a), PI]], seconds: b }, 0, 0);
  const found = uncertainIn([hold, realPower(realSum(c, a), -1)]);
  expect(found.map(({ name }) => name)).toEqual(['b', 'a', 'c']);
  expect([a, PI].map((value) => insideOf(atomOf(value)))).toEqual([[], []]);
});

it('charges for each part, by the length of its key, and for each pair in a product', () => {
  expectEffort(2 * (2 + '(a)1'.length / 200), () => realSum(a, b));
  expectEffort(2 * 8 + 2 * (2 + '(a)1(c)1'.length / 200), () => realProduct(both, c));
  expectEffort(0, () => [realSum(q(1), q(2)), realProduct(q(1), q(2)), realPower(both, 0)]);
});

const rowOf = (...values: Real[]): RealRow => new Map([...values.entries()].filter(([, value]) => !isNought(value)));
const rowText = (row: RealRow) =>
  [...row]
    .map(([at, value]) => `${at}: ${realText(value)}`)
    .sort()
    .join(', ');

it('adds rows, and drops what cancels', () => {
  expect(
    rowText(
      rowSum([
        [a, rowOf(b, q(2))],
        [b, rowOf(realProduct(q(-1), a), q(1), c)],
      ]),
    ),
  ).toBe('1: 2*a + b, 2: b*c');
});

/** The unknowns are the terms 0 and 1. */
function solved(...rows: RealRow[]) {
  const seen: string[] = [];
  const pivots = eliminated(
    rows,
    (at) => at < 2,
    (row, pivot) => seen.push(`${rowText(row)} by ${realText(pivot)}`),
  );
  return { seen, pivots: pivots.map((pivot) => pivot && `${pivot.unknown} from ${rowText(pivot.row)}`) };
}

it('eliminates by the simplest coefficient, and shows each row with its pivot', () => {
  const first = rowOf(a, q(2), q(4));
  expect(solved(first, first, rowOf(b, q(0), q(1)))).toEqual({
    pivots: ['1 from 1: 1, 2: 2 - 0.5*a/b', undefined, '0 from 0: 1, 2: 1/b'],
    seen: ['0: a, 1: 2, 2: 4 by 2', '0: b, 2: 1 by b', '1: 1, 2: 2 - 0.5*a/b by 1'],
  });
  expect(solved(rowOf(q(2), q(4))).pivots).toEqual(['0 from 0: 1, 1: 2']);
  expect(solved(rowOf(c, both)).pivots).toEqual(['0 from 0: 1, 1: a/c + b/c']);
  expect(solved(rowOf(both, c)).pivots).toEqual(['1 from 0: a/c + b/c, 1: 1']);
});

it('does not divide by a sum', () => {
  expect(solved(rowOf(both, q(0), q(1)), rowOf(q(1), q(1))).pivots).toEqual([
    '0 from 0: a + b, 2: 1',
    '1 from 1: a + b, 2: -1',
  ]);
});
