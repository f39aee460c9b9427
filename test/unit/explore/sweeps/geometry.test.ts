import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ratio } from '../../../../src/exact/rational';
import { Area } from '../../../../src/explore/sweeps/area';
import { combinations, sizeOf, type Box } from '../../../../src/explore/sweeps/boxes';
import { Scale } from '../../../../src/explore/sweeps/scale';

const rational = fc.tuple(fc.bigInt(-9999n, 9999n), fc.bigInt(1n, 9999n)).map(([top, bottom]) => ratio(top, bottom));

test('a grid rises from end to end, and splitting ends within the resolution', () => {
  const width = rational.filter(({ n }) => n > 0n).map((value) => value.abs());
  fc.assert(
    fc.property(rational, width, fc.bigInt(2n, 10n ** 9n), fc.nat(19), (low, range, parts, cell) => {
      const scale = new Scale({ param: 'K', low, high: low.add(range), present: low }, ratio(1n, parts), false);
      const { grid } = scale;
      expect([grid.length, grid[0].share, grid[20].share]).toEqual([21, 0, 1]);
      let [from, to] = [grid[cell], grid[cell + 1]];
      for (let middle; (middle = scale.middle(from, to));) {
        expect([from.value.compare(middle.value), middle.value.compare(to.value)]).toEqual([-1, -1]);
        [from, to] = middle.text.length % 2 === 0 ? [from, middle] : [middle, to];
      }
      expect(to.value.sub(from.value).mul(ratio(parts)).compare(range)).toBe(-1);
    }),
    { seed: 1 },
  );
});

test('merged boxes cover what the boxes did, once and no more', () => {
  const { grid } = new Scale(
    { param: 'K', low: ratio(0n), high: ratio(20n), present: ratio(0n) },
    ratio(1n, 100n),
    false,
  );
  const range = fc
    .uniqueArray(fc.nat(8), { minLength: 2, maxLength: 2 })
    .map((ends) => [grid[Math.min(...ends)], grid[Math.max(...ends)]] as const);
  const middles = grid.slice(0, 9).map(({ share }) => share + 0.025);
  const depth = (boxes: Box[], at: number[]) =>
    boxes.filter((box) => box.every(([low, high], axis) => low.share < at[axis] && at[axis] < high.share)).length;
  for (const params of [1, 2]) {
    fc.assert(
      fc.property(fc.array(fc.array(range, { minLength: params, maxLength: params }), { maxLength: 6 }), (boxes) => {
        const merged = new Area(boxes).take();
        for (const at of combinations(Array(params).fill(middles) as number[][]))
          expect(depth(merged, at)).toBe(Math.min(1, depth(boxes, at)));
        for (const box of boxes) expect(sizeOf(merged[0])).toBeGreaterThanOrEqual(sizeOf(box) - 1e-12);
      }),
      { seed: 1 },
    );
  }
});
