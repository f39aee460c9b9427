import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  added,
  commonFactor,
  costOf,
  divided,
  monic,
  multiplied,
  trimmed,
  type Polynomial,
} from '../../../src/exact/polynomial';
import { ONE, ratio, ZERO, type Rational } from '../../../src/exact/rational';
import { expectEffort, q, whole } from './build';

const PRIME = 67_108_859n;
const number = fc
  .tuple(fc.constantFrom(0n, 1n, -1n, 2n, -7n, 123_456_789n, PRIME, -PRIME - 1n), fc.constantFrom(1n, 3n, 10n, PRIME))
  .map(([top, bottom]) => ratio(top, bottom));
const polynomial = fc.array(number, { maxLength: 5 }).map(trimmed);
const at = (of: Polynomial, x: Rational) => of.reduceRight((sum, entry) => sum.mul(x).add(entry), ZERO);

test('a product has the product of the values', () => {
  fc.assert(
    fc.property(polynomial, polynomial, number, (a, b, x) => at(multiplied(a, b), x).equals(at(a, x).mul(at(b, x)))),
  );
});

test('a square is the product with a copy', () => {
  fc.assert(fc.property(polynomial, (a) => void expect(multiplied(a, a)).toEqual(multiplied(a, [...a]))));
});

test('the common factor is the one of plain Euclid', () => {
  const euclid = (a: Polynomial, b: Polynomial): Polynomial =>
    b.length === 0 ? monic(a) : euclid(b, divided(a, b).remainder);
  const property = fc.property(polynomial, polynomial, polynomial, (first, second, shared) => {
    const [a, b] = [multiplied(first, shared), multiplied(second, shared)];
    expect(commonFactor(a, b, () => true)).toEqual(euclid(a, b));
  });
  fc.assert(property, { numRuns: 1000 });
});

test('a factor that is constant modulo the prime is still found', () => {
  const factor = whole(1, Number(PRIME));
  const [a, b] = [whole(1, 1), whole(2, 1)].map((other) => multiplied(factor, other));
  expect(commonFactor(a, b, () => true)).toEqual(monic(factor));
});

test('coprime polynomials need no remainders in fractions', () => {
  const a = Array.from({ length: 40 }, (_, i) => ratio(BigInt(i * i + 1), 7n));
  const b = added(a.toReversed(), [ONE]);
  const remainders: Polynomial[] = [];
  expect(commonFactor(a, b, (remainder) => remainders.push(remainder))).toEqual([ONE]);
  expect(remainders).toEqual([]);
});

test('sums, quotients and remainders are those of long division', () => {
  expect([added(whole(1), whole(2, 3)), added(whole(2, 3), whole(1))]).toEqual([whole(3, 3), whole(3, 3)]);
  expect(added(whole(1, 2, 3), whole(0, -2, -3))).toEqual(whole(1));
  // (2x + 1)(3x² − 1) + 5
  expect(divided(whole(4, -2, 3, 6), whole(1, 2))).toEqual({ quotient: whole(-1, 0, 3), remainder: whole(5) });
  expect(divided(whole(4), whole(1, 2, 3))).toEqual({ quotient: [], remainder: whole(4) });
  expect(monic(whole(3, -2))).toEqual([q(-3, 2), ONE]);
});

test("each of Euclid's remainders is shown", () => {
  // (x + 1)(x² + 1) and (x + 1)(x + 2).
  const seen: Polynomial[] = [];
  expect(commonFactor(whole(1, 1, 1, 1), whole(2, 3, 1), (remainder) => seen.push(remainder))).toEqual(whole(1, 1));
  expect(seen).toEqual([whole(1, 1), []]);
});

test('work is charged by the number and the length of the coefficients', () => {
  const [line, square] = [whole(1, 2), whole(1, 2, 3)];
  expect([[], whole(1), line, [q(1, 3)]].map(costOf)).toEqual(
    [0.5, 0.504, 0.504, 1.5626].map((cost) => expect.closeTo(cost, 9)),
  );
  expectEffort((6 / 50 + 5) * 1.008, () => multiplied(line, square));
  expectEffort(2 * 3 * 1.008, () => divided(whole(1, 2, 3, 4), square));
  expectEffort(0, () => divided(line, whole(1, 2, 3, 4)));
  expectEffort(9 / 20, () => commonFactor(square, line, () => true));
  expectEffort(6 / 20, () => commonFactor(line, square, () => true));
  expectEffort(0, () => commonFactor(line, whole(2), () => true));
  expectEffort(0, () => commonFactor(whole(2), line, () => true));
});
