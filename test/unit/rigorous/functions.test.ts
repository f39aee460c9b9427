import { describe, expect, it } from 'vitest';
import { hull } from '../../../src/exact/range';
import { fromDouble, type Rational } from '../../../src/exact/rational';
import { imageOf, pi, valueOf, type Unary } from '../../../src/rigorous/functions';
import { Random } from '../../fuzz/random';
import {
  encloses,
  landmarksOf,
  leavesDomain,
  long,
  Long,
  PI,
  rational,
  truthOf,
  turnsOf,
  UNARIES,
  widthOf,
} from './reference';

/** A few places leave the rounding large enough to be seen. 170 are 51 digits. */
const PLACES = [0, 20, 170];
const SIZES = [Number.MIN_VALUE, 2 ** -1022, 1e-160, 1e-20, 0.25, 37, 709.9, 3999.5, 4001.5, 1e22, Number.MAX_VALUE];

function argumentsOf(f: Unary): Rational[] {
  const random = new Random(`arguments of ${f}`);
  const near = landmarksOf(f).flatMap((x) => [0, 1e-3, -1e-9, 1e-17, -1e-30].map((gap) => x.add(gap).toSD(45)));
  const spread = Array.from({ length: 30 }, () => (random.next() - 0.5) * 10 ** random.between(-2, 2));
  const thirds = [1, -2, 10].map((n) => rational(n).div(rational(3)));
  return [...near.map(rational), ...thirds, ...[...spread, ...SIZES, ...SIZES.map((x) => -x)].map(fromDouble)];
}

it.each([0, 1, 53, 170])('π is enclosed to %d places', (places) => {
  expect(encloses(pi(places), PI)).toBe(true);
  expect(widthOf(pi(places)).toNumber()).toBeLessThan(2 ** -places);
});

describe.each(UNARIES)('the function %s, against 70 digits', (f) => {
  it('is enclosed at a point, to the places that were asked for', () => {
    for (const x of argumentsOf(f)) {
      const truth = truthOf(f, long(x));
      for (const places of PLACES) {
        const [range, where] = [valueOf(f, x, places), `at ${long(x).toPrecision(20)}, to ${places} places`];
        const unit = new Long(2).pow(-places);
        if (f === 'exp' ? truth.gt('1e1737') : !truth.isFinite()) expect(range, where).toBeUndefined();
        else if (!range) expect(f === 'tan' && truth.abs().mul(unit).gt(1), where).toBe(true);
        else {
          // The error of a cosine grows by the slope of the tangent, and that of log 2 by the exponent.
          const scale = f === 'tan' ? truth.pow(2) : f === 'exp' || f === 'log' ? truth.abs() : 0;
          expect(encloses(range, truth), where).toBe(true);
          expect(widthOf(range).lte(unit.mul(Long.max(1, scale))), where).toBe(true);
        }
      }
    }
  });

  it('is enclosed on a range, unless the range leaves its domain', () => {
    const gaps = [
      [0, 1e-12],
      [-1e-12, 0],
      [-1e-9, 2e-9],
      [1e-6, 0.5],
      [-0.5, -1e-6],
      [-0.3, 0.1],
      [0.01, 3.12],
      [-0.01, 3.15],
      [-1, 5.3],
    ];
    for (const [from, to] of landmarksOf(f).flatMap((x) =>
      gaps.map((ends) => ends.map((gap) => x.add(gap).toSD(25))),
    )) {
      const [image, where] = [
        imageOf(f, hull(rational(from), rational(to)), 170),
        `from ${from.toString()} to ${to.toString()}`,
      ];
      expect(image === undefined, where).toBe(leavesDomain(f, from, to));
      if (!image) continue;
      const truths = [from, to, ...turnsOf(f, from, to)].map((x) => truthOf(f, x));
      const sag = f === 'sin' || f === 'cos' ? to.sub(from).pow(2).div(4) : 0;
      const [least, most] = [Long.min(...truths), Long.max(...truths)];
      const slack = Long.max(1, least.pow(2), most.pow(2)).mul('1e-50').add(sag);
      expect([encloses(image, least), encloses(image, most)], where).toEqual([true, true]);
      expect(widthOf(image).lte(most.sub(least).add(slack)), where).toBe(true);
    }
  });
});

it.each([
  ['sqrt', 2.25, 1.5],
  ['cos', 0, 1],
  ['exp', 0, 1],
  ['tan', 0, 0],
  ['log', 1, 0],
  ['round', -2.5, -3],
] as const)('%s(%d) is exactly %d', (f, x, value) => {
  const range = valueOf(f, fromDouble(x), 20);
  expect([range?.low.equals(fromDouble(value)), range?.high.equals(fromDouble(value))]).toEqual([true, true]);
});
