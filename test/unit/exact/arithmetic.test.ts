import fc from 'fast-check';
import { expect, it } from 'vitest';
import { bitLength, floorDivide, floorRoot, gcd, lcm, magnitude } from '../../../src/exact/integer';
import {
  ceiling,
  fromDouble,
  max,
  min,
  numerator,
  ONE,
  power,
  ratio,
  sign,
  weightedSum,
  ZERO,
  type Rational,
} from '../../../src/exact/rational';
import { q } from './build';

function euclid(a: bigint, b: bigint) {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

const exponent = fc.bigInt(0n, 400n);
const integer = fc.oneof(
  fc.bigInt(-9n, 9n),
  fc.constantFrom(53n, 64n, 256n, 300n, 2000n).chain((bits) => fc.bigInt(-(1n << bits), 1n << bits)),
  fc.tuple(exponent, exponent).map(([twos, fives]) => 2n ** twos * 5n ** fives),
  fc.tuple(exponent, fc.bigInt(-2n, 2n)).map(([bits, off]) => (1n << (3n * bits)) + off),
);
const fraction = fc.tuple(
  integer,
  integer.filter((bottom) => bottom !== 0n),
);

function expectValue(value: Rational, top: bigint, bottom: bigint) {
  expect(numerator(value) * bottom).toBe(top * value.d);
  expect([euclid(value.n, value.d), value.d > 0n, value.s]).toEqual([1n, true, top * bottom < 0n ? -1n : 1n]);
}

it("finds the gcd that Euclid's algorithm does", () => {
  const property = fc.property(integer, integer, integer, (a, b, c) => {
    expect([gcd(a, b), gcd(a * c, b * c)]).toEqual([euclid(a, b), euclid(a * c, b * c)]);
  });
  fc.assert(property, { numRuns: 3000 });
}, 60_000);

it('computes exactly and in lowest terms', () => {
  const property = fc.property(fraction, fraction, ([a, b], [c, d]) => {
    const [x, y] = [ratio(a, b), ratio(c, d)];
    expectValue(x.add(y), a * d + c * b, b * d);
    expectValue(x.sub(y), a * d - c * b, b * d);
    expectValue(x.sub(x), 0n, 1n);
    expectValue(x.mul(y), a * c, b * d);
    expectValue(x.neg(), -a, b);
    expectValue(x.abs(), magnitude(a), magnitude(b));
    if (c !== 0n) expectValue(x.div(y), a * d, b * c);
    const parts = [x, y, ONE].map((value, i) => [BigInt(i + 2), value] as const);
    expectValue(weightedSum(parts), 2n * a * d + 3n * c * b + 4n * b * d, b * d);
    expect(x.compare(y)).toBe(Math.sign(Number((a * d - c * b) * b * d)));
    expect(x.equals(y)).toBe(a * d === c * b);
  });
  fc.assert(property, { numRuns: 500 });
}, 60_000);

it('refuses to divide by zero', () => {
  expect(() => ONE.div(ZERO)).toThrow(RangeError);
  expect(() => ratio(1n, 0n)).toThrow(RangeError);
});

it('finds the gcd of long numbers whose factors are known', () => {
  const [ten, three, seven] = [10n ** 200n, 3n ** 400n, 7n ** 200n];
  expect(gcd(three * 4000n, ten)).toBe(4000n);
  expect(gcd(three * 5n ** 30n, ten)).toBe(5n ** 30n);
  expect(gcd(three * 7n, ten * 7n)).toBe(7n);
  expect(gcd(ten * ten, seven * 50n)).toBe(50n);
  expect(gcd(three * seven, seven * 2n ** 700n)).toBe(seven);
});

it('rounds quotients and roots down, and finds common multiples', () => {
  for (let top = -20; top <= 20; top++) {
    for (const bottom of [1, 2, 3, 7]) {
      expect(floorDivide(BigInt(top), BigInt(bottom))).toBe(BigInt(Math.floor(top / bottom)));
      expect(ceiling(q(top, bottom))).toBe(BigInt(Math.ceil(top / bottom)));
    }
  }
  for (let value = -2; value < 300; value++)
    expect(floorRoot(BigInt(value))).toBe(BigInt(Math.floor(Math.sqrt(Math.max(0, value)))));
  expect([10n ** 80n - 1n, 10n ** 80n].map(floorRoot)).toEqual([10n ** 40n - 1n, 10n ** 40n]);
  expect([lcm(12n, 4n), lcm(4n, 6n), lcm(7n, 3n)]).toEqual([12n, 12n, 21n]);
  expect([0n, 15n, 16n, -255n, 256n].map(bitLength)).toEqual([4, 4, 8, 8, 12]);
});

it('orders, raises and sums fractions', () => {
  const [low, high] = [q(-2, 3), q(1, 2)];
  expect([low, ZERO, ONE, high].map(sign)).toEqual([-1, 0, 1, 1]);
  expect([low, high, ONE].map((other) => high.compare(other))).toEqual([1, 0, -1]);
  expect([max(low, high), max(high, low), min(low, high), min(high, low)]).toEqual([high, high, low, low]);
  expect([q(-1, 2), q(3, 2), q(1, 3), q(2, 4)].map((other) => high.equals(other))).toEqual([false, false, false, true]);
  expect([-3n, 0n, 2n].map((exponent) => power(low, exponent))).toEqual([q(-27, 8), ONE, q(4, 9)]);
  expect([
    weightedSum([]),
    weightedSum([
      [3n, low],
      [5n, high],
    ]),
  ]).toEqual([ZERO, high]);
});

it('reads a double exactly', () => {
  expect([0, 12, -0.75, 0.5, 2 ** -16].map(fromDouble)).toEqual([ZERO, q(12), q(-3, 4), q(1, 2), q(1, 65_536)]);
  expect(fromDouble(0.1)).toEqual(ratio(0x1999999999999an, 1n << 56n));
  expect(fromDouble(Number.MIN_VALUE)).toEqual(ratio(1n, 1n << 1074n));
  for (const value of [NaN, -Infinity]) expect(() => fromDouble(value)).toThrow('is not a finite number');
});
