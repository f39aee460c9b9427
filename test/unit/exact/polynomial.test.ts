import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  added,
  commonFactor,
  divided,
  monic,
  multiplied,
  trimmed,
  type Polynomial,
} from '../../../src/exact/polynomial';
import { ONE, ratio, ZERO, type Rational } from '../../../src/exact/rational';

const PRIME = 67_108_859n;
const number = fc
  .tuple(fc.constantFrom(0n, 1n, -1n, 2n, -7n, 123_456_789n, PRIME, -PRIME - 1n), fc.constantFrom(1n, 3n, 10n, PRIME))
  .map(([top, bottom]) => ratio(top, bottom));
const polynomial = fc.array(number, { maxLength: 5 }).map(trimmed);
const at = (of: Polynomial, x: Rational) => of.reduceRight((sum, entry) => sum.mul(x).add(entry), ZERO);
const whole = (...entries: bigint[]) => entries.map((entry) => ratio(entry));

test('a product has the product of the values', () => {
  fc.assert(
    fc.property(polynomial, polynomial, number, (a, b, x) => at(multiplied(a, b), x).equals(at(a, x).mul(at(b, x)))),
  );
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
  const factor = whole(1n, PRIME);
  const [a, b] = [whole(1n, 1n), whole(2n, 1n)].map((other) => multiplied(factor, other));
  expect(commonFactor(a, b, () => true)).toEqual(monic(factor));
});

test('coprime polynomials need no remainders in fractions', () => {
  const a = Array.from({ length: 40 }, (_, i) => ratio(BigInt(i * i + 1), 7n));
  const b = added(a.toReversed(), [ONE]);
  expect(commonFactor(a, b, () => expect.unreachable())).toEqual([ONE]);
});
