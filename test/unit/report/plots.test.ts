import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { HOLD, magnitude, sideCurves, signalCurve, staircase, valueRange } from '../../../src/report/plots';
import { allSteps, dragged, PAGE_ROWS, pageAround, pageFrom, zoomed } from '../../../src/report/steps';
import type { SignalTrace, Witness } from '../../../src/report/results/result';
import { citation } from '../webview/fixtures';

function signal(values: string[]): SignalTrace {
  return { name: 'y', role: 'output', involved: true, values };
}

function witness(length: number, step: number, left?: (number | null)[], right = left): Witness {
  return {
    constraint: citation('guarantee', 1),
    step,
    excess: '1',
    signals: [signal(Array<string>(length).fill('0'))],
    sides: left && right && { left: { text: 'y', values: left }, relation: '<=', right: { text: 'u', values: right } },
  };
}

describe('curves', () => {
  test('read decimals and fractions', () => {
    expect(signalCurve(signal(['30.1', '-1/4', '1e-3'])).values).toEqual([30.1, -0.25, 0.001]);
  });

  test('read a fraction whose parts each overflow a double', () => {
    const zeros = '0'.repeat(400);
    expect(signalCurve(signal([`-3${zeros}1/2${zeros}1`])).values[0]).toBeCloseTo(-1.5, 12);
  });

  test('leave a gap for a value beyond the doubles', () => {
    expect(signalCurve(signal(['1', `1${'0'.repeat(400)}`])).values).toEqual([1, null]);
  });

  test('make the two sides equally long', () => {
    expect(sideCurves(witness(2, 1, [null, 2], [1]))).toEqual([
      { label: 'y', values: [null, 2] },
      { label: 'u', values: [1, null] },
    ]);
  });

  test('draw a constant side as the limit, also where it is written first', () => {
    const [level, run] = [
      [1, 1, 1],
      [0, 2, 3],
    ];
    const looks = (left: number[], right: number[]) =>
      sideCurves(witness(3, 1, left, right)).map(({ label, look }) => [label, look]);
    expect(looks(run, level)).toEqual([
      ['y', undefined],
      ['u', 'upper'],
    ]);
    expect(looks(level, run)).toEqual([
      ['u', undefined],
      ['y', 'lower'],
    ]);
  });

  test.each([[undefined], [[]], [[null, null]]])('have no sides for the values %j', (values) => {
    expect(sideCurves(witness(2, 5, values))).toEqual([]);
  });

  test('hold the last sample, scaled like the rest', () => {
    const curves = [{ label: 'y', values: [null, -3000] }];
    expect(staircase(curves, magnitude(curves))).toEqual([
      [0, 1, 1 + HOLD],
      [null, -3, -3],
    ]);
  });

  test('are scaled to ordinary numbers, within a range that has room on both sides', () => {
    const doubles = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 1 });
    fc.assert(
      fc.property(doubles, (values) => {
        const scale = magnitude([{ label: 'y', values }]);
        const [low, high] = [Math.min(...values) / scale, Math.max(...values) / scale];
        const [bottom, top] = valueRange(low, high);
        expect(bottom).toBeLessThan(low);
        expect(top).toBeGreaterThan(high);
        expect(top - bottom).toBeLessThan(30);
      }),
    );
  });

  test('lie flat where they differ by rounding alone', () => {
    const [bottom, top] = valueRange(0.3, 0.1 + 0.2);
    expect(top - bottom).toBeCloseTo(0.06);
  });
});

describe('steps in view', () => {
  const all = { first: 0, last: 99 };

  test.each([
    [0, 0, 0],
    [1, 0, 0],
    [10, 4, 9],
    [3, 7, 7],
  ])('of %i steps failing at %i end at %i', (length, step, last) => {
    expect(allSteps(witness(length, step))).toEqual({ first: 0, last });
  });

  test.each([
    [10.4, 19.6, 10, 20],
    [-3, 5, 0, 5],
    [90, 120, 90, 99],
    [7.1, 7.2, 7, 8],
    [100, 101, 98, 99],
  ])('dragged from %d to %d are %i to %i', (from, to, first, last) => {
    expect(dragged(all, from, to)).toEqual({ first, last });
  });

  test('keep the failing step when zoomed in, and return when zoomed out', () => {
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 99 }), (failing) => {
        let view = all;
        for (let times = 0; times < 6; times++) view = zoomed(all, view, 1 / 3, failing);
        expect([
          [failing - 1, failing],
          [failing, failing + 1],
        ]).toContainEqual([view.first, view.last]);
        for (let times = 0; times < 5; times++) view = zoomed(all, view, 3, failing);
        expect(view).toEqual(all);
      }),
    );
  });

  test('open the table on a full page with the failing step, or else the last one', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 10_000 }), fc.nat(11_000), (length, step) => {
        const { first, last } = pageAround(length, step);
        expect(last - first + 1).toBe(Math.min(length, PAGE_ROWS));
        expect(first).toBeLessThanOrEqual(step);
        expect(last).toBeGreaterThanOrEqual(Math.min(step, length - 1));
        expect(last).toBeLessThan(length);
      }),
    );
  });

  test('give an empty trace an empty page', () => {
    expect(pageFrom(0, 5)).toEqual({ first: 0, last: -1 });
  });
});
