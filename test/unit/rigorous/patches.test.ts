import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Ends } from '../../../src/rigorous/ends';
import { endsOnPatches } from '../../../src/rigorous/patches';
import { encloses, landmarksOf, leavesDomain, long, truthOf, turnsOf, UNARIES, widthOf } from './reference';

/** From a point to a little more than a patch. */
const SHARES = [0, 1e-15, 1e-9, 1 / 5000, 1 / 300, 1 / 128, 1 / 100];
/** Where the patches change their size or stop doing so, and where doubles give out. */
const EDGES = [Number.MIN_VALUE, 1e-310, 2 ** -207, 2 ** -200, 1e-30, 1 / 16, 0.5, 709.78, 2 ** 46, 2 ** 200, 1e307];

describe.each(UNARIES)('the function %s on patches, against 70 digits', (f) => {
  const under = endsOnPatches(f);
  /** Its greatest and least values are at the ends or at a turn. */
  const check = (range: Ends): void => {
    const [ends, low, high] = [under(range), long(range.low), long(range.high)];
    const where = `${range.low} to ${range.high}`;
    if (leavesDomain(f, low, high)) return expect(ends, where).toEqual({ low: -Infinity, high: Infinity });
    const missed = [low, high, ...turnsOf(f, low, high)].filter((x) => !encloses(ends, truthOf(f, x)));
    expect(missed, where).toEqual([]);
  };

  it('is enclosed at, beside and across its extremes, its poles and the edges of its domain', () => {
    for (const x of landmarksOf(f).map((one) => one.toNumber()))
      for (const [i, share] of SHARES.entries()) {
        const [before, after] = [
          [0, 1],
          [1, 0],
          [0.3, 0.7],
          [-0.1, 0.9],
        ][(i + Math.round(Math.abs(x))) % 4];
        check({ low: x - before * share, high: x + after * share });
      }
  });

  it('is enclosed at the edges of its patches, and at the ends of the doubles', () => {
    const isAngle = f === 'sin' || f === 'cos' || f === 'tan';
    for (const x of EDGES.filter((size) => !isAngle || size < 1e20).flatMap((size) => [size, -size]))
      check({ low: x - Math.abs(x) / 1000, high: x + Math.abs(x) / 1000 });
  });

  it('is enclosed anywhere', () =>
    fc.assert(
      fc.property(fc.integer({ min: -8e6, max: 8e6 }), fc.constantFrom(...SHARES), (millionths, share) => {
        const low = millionths / 1e6;
        check({ low, high: low + share * Math.min(1, Math.abs(low)) });
      }),
      { numRuns: 15 },
    ));

  it('is enclosed closely at a point', () =>
    expect(widthOf(under({ low: 0.7, high: 0.7 })).toNumber()).toBeLessThan(1e-3));

  it('has ends that are numbers, whatever it is given', () => {
    const odd = [NaN, -Infinity, Infinity, 1];
    const found = odd.flatMap((low) => odd.map((high) => under({ low, high })));
    expect(found.filter(({ low, high }) => !(low <= high))).toEqual([]);
  });
});
