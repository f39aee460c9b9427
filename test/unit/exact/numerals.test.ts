import fc from 'fast-check';
import { expect, it } from 'vitest';
import { asExact, asFraction, asRounded, decimalsOver, parseExact } from '../../../src/exact/numerals';
import { ratio } from '../../../src/exact/rational';
import { q } from './build';

it('writes a fraction over twos and fives as its shortest decimal, and no other', () =>
  fc.assert(
    fc.property(fc.bigInt(), fc.bigInt(0n, 300n), fc.bigInt(0n, 300n), (top, twos, fives) => {
      const bottom = 2n ** twos * 5n ** fives;
      const text = decimalsOver(bottom)?.(top) ?? '';
      expect(text).toMatch(/^-?(0|[1-9]\d*)(\.\d*[1-9])?$/);
      expect(parseExact(text)?.equals(ratio(top, bottom))).toBe(true);
      expect(decimalsOver(bottom)?.(top * bottom)).toBe(`${top}`);
      expect(decimalsOver(3n * bottom)).toBeUndefined();
      expect(asExact(ratio(1n, 3n * bottom))).toBe(`1/${3n * bottom}`);
    }),
  ));

it('reads decimals and fractions, and nothing else', () => {
  const texts = ['-12', '+.5', '2.', '1.5e-3', '1.5E1', '-2.5e3', '-2/06'];
  expect(texts.map(parseExact)).toEqual([q(-12), q(1, 2), q(2), q(3, 2000), q(15), q(-2500), q(-1, 3)]);
  for (const text of ['', '.', '1/0', '1e', '1e12345', '0x10', ' 1']) expect(parseExact(text)).toBeUndefined();
});

it('writes a number exactly', () => {
  const values = [q(0), q(-30), q(-1, 8), q(21, 2), q(-2, 3)];
  expect(values.map(asFraction)).toEqual(['0', '-30', '-1/8', '21/2', '-2/3']);
  expect(values.map(asExact)).toEqual(['0', '-30', '-0.125', '10.5', '-2/3']);
  expect(decimalsOver(100n)?.(0n)).toBe('0');
});

it('rounds to significant digits, with halves away from 0', () => {
  const values = [q(0), q(1), q(-2, 3), q(4, 3), q(1_234_565, 10), q(12_345_649, 100), q(-9_999_995, 10), q(1, 7000)];
  expect(values.map((value) => asRounded(value)).join(' ')).toBe(
    '0 1 -0.666667 1.33333 123457 123456 -1000000 0.000142857',
  );
  expect([q(-4, 3), q(100), q(95)].map((value) => asRounded(value, 1))).toEqual(['-1', '100', '100']);
});

it('writes numbers beyond the range of doubles', () => {
  const values = [ratio(15n * 10n ** 298n), ratio(15n * 10n ** 299n), ratio(-15n, 10n ** 401n)];
  expect(values.map((value) => asRounded(value))).toEqual(['1.5e+299', '1.5e300', '-1.5e-400']);
  expect(asRounded(q(0), 400)).toBe('0');
});
