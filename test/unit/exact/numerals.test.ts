import fc from 'fast-check';
import { expect, it } from 'vitest';
import { asExact, decimalsOver, parseExact } from '../../../src/exact/numerals';
import { ratio } from '../../../src/exact/rational';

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
