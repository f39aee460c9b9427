import { describe, expect, it } from 'vitest';
import { combination, named, product } from '../../../src/rigorous/affine';
import { applied, bandOf, endsUnder } from '../../../src/rigorous/bands';
import type { Unary } from '../../../src/rigorous/functions';
import { Random } from '../../fuzz/random';
import {
  encloses,
  follows,
  landmarksOf,
  leavesDomain,
  long,
  Long,
  SMOOTH,
  truthOf,
  turnsOf,
  UNARIES,
  widthOf,
} from './reference';

type Range = readonly [from: number, to: number];

const EXTREME: Range[] = [
  [0, Number.MIN_VALUE],
  [-1e-310, 3e-310],
  [1e-167, 1e-165],
  [1e-155, 3e-155],
  [1e-30, 1e-20],
  [-800, -700],
  [700, 709],
  [710, 720],
  [710, 710],
  [1e15, 1e15 + 1],
  [1e100, 3e100],
  [1e162, 1.0000001e162],
  [-1e300, 1e300],
];

function rangesOf(f: Unary): Range[] {
  const random = new Random(`ranges of ${f}`);
  const gaps = [
    [0, 0],
    [0, 0.3],
    [-1e-13, 1e-13],
    [1e-7, 1e-4],
    [-0.7, -1e-9],
    [-0.4, 0.9],
  ];
  const near = landmarksOf(f).flatMap((x) => gaps.map(([a, b]): Range => [x.toNumber() + a, x.toNumber() + b]));
  const starts = Array.from({ length: 8 }, () => 6 * random.next() - 2);
  return [...near, ...starts.map((x): Range => [x, x + 7 * random.next() ** 2])];
}

/** The function in doubles, which only chooses where to look. */
function roughly(f: Unary, x: number): number {
  if (typeof f === 'number') return x ** f;
  return f === 'ramp' ? Math.max(x, 0) : f === 'step' ? Number(x > 0) : Math[f](f === 'sqrt' ? Math.max(x, 0) : x);
}

/** The ends, and where among 1,000 points the function is furthest above and below a line of that slope. */
function probesOf(f: Unary, [from, to]: Range, slope: number): number[] {
  const points = Array.from({ length: 1000 }, (_, i) => Math.min(to, from + (to - from) * (i / 999)));
  const gap = (x: number) => roughly(f, x) - slope * x;
  const furthest = [1, -1].map((side) => points.reduce((a, b) => (side * gap(b) > side * gap(a) ? b : a)));
  return [...new Set([from, to, ...furthest])];
}

describe.each(UNARIES)('the function %s in doubles, against 70 digits', (f) => {
  const ordinary = rangesOf(f);
  const isOutside = ([from, to]: Range) => leavesDomain(f, long(from), long(to));

  it('lies within a band that is little wider than it must be', () => {
    for (const [i, range] of [...ordinary, ...EXTREME].entries()) {
      const [band, where] = [bandOf(f, ...range, i % 5 === 0), range.join(' to ')];
      if (isOutside(range) || ordinary.includes(range)) expect(band === undefined, where).toBe(isOutside(range));
      if (!band) continue;
      const probes = probesOf(f, range, band.slope).map(long);
      const truths = probes.map((x) => truthOf(f, x));
      const gaps = probes.map((x, i) => truths[i].sub(x.mul(long(band.slope))));
      expect(
        gaps.every((gap, i) => encloses(band, gap, truths[i])),
        where,
      ).toBe(true);
      // Near a pole or an edge, the curvature is too uneven for a fixed number of pieces.
      const isGentle = SMOOTH.some((name) => name === f) && range.every((x) => Math.abs(roughly(f, x)) < 5);
      if (!isGentle || !ordinary.includes(range) || ((f === 'log' || f === 'sqrt') && range[0] < range[1] / 20))
        continue;
      const needed = Long.max(...gaps).sub(Long.min(...gaps));
      expect(widthOf(band).toNumber(), where).toBeLessThan(1.5 * needed.toNumber() + 1e-12 * (1 + Math.abs(range[0])));
    }
  });

  it('lies between the ends that are given for it', () => {
    for (const range of [...ordinary, ...EXTREME]) {
      const [[low, high], where] = [range, range.join(' to ')];
      const ends = endsUnder(f, { low, high });
      if (isOutside(range)) expect(ends, where).toEqual({ low: -Infinity, high: Infinity });
      else {
        const points = [long(low), long(high), ...turnsOf(f, long(low), long(high))];
        expect(
          points.every((x) => encloses(ends, truthOf(f, x))),
          where,
        ).toBe(true);
      }
    }
    expect(widthOf(endsUnder(f, { low: 1.1, high: 1.101 })).toNumber()).toBeLessThan(0.01);
  });

  it('follows its argument in affine arithmetic', () => {
    for (const range of [...ordinary.filter((_, i) => i % 3 === 2), ...EXTREME.slice(0, 5)]) {
      const argument = named(combination(range[0] / 2 + range[1] / 2, [], [], range[1] / 2 - range[0] / 2), 0);
      const value = applied(f, argument);
      if (isOutside([argument.low, argument.high])) expect(value.error).toBe(Infinity);
      for (const choice of value.error < Infinity ? [-1, -0.45, 0.1, 1] : []) {
        const x = long(argument.centre).add(long(argument.generators[0]).mul(long(choice)));
        expect(follows(value, [choice], truthOf(f, x)), `${range.join(' to ')}, at ${choice}`).toBe(true);
      }
    }
    // What is left over is of the second order.
    expect(applied(f, named(combination(1.1, [], [], 1e-4), 0)).error).toBeLessThan(1e-6);
  });
});

it.each([1, 1e-160, 1e-320, 1e40])('a product follows its factors, at a scale of %d', (scale) => {
  const random = new Random(`product ${scale}`);
  const units = [0, 1].map((place) => named(combination(0, [], [], 1), place));
  for (let round = 0; round < 40; round++) {
    const share = random.pick([0, 1e-9, 1, 100]);
    const draw = () => scale * (random.next() - 0.5);
    const factors = [0, 1].map(() =>
      combination(draw(), [share * draw(), share * draw()], units, share * Math.abs(draw())),
    );
    const value = product(factors[0], factors[1]);
    for (let corner = 0; corner < 16; corner++) {
      const [first, second, ...own] = [0, 1, 2, 3].map((bit) => ((corner >> bit) & 1 ? 1 : -1));
      const [a, b] = factors.map(({ centre, generators, error }, i) =>
        Long.sum(...[centre, first * generators[0], second * generators[1], own[i] * error].map(long)),
      );
      expect([follows(value, [first, second], a.mul(b)), encloses(value, a.mul(b))]).toEqual([true, true]);
    }
    expect(value.error).toBeLessThan(scale * scale * (2.3 * share * share + share / 2 + 1e-14) + 1e-140);
  }
});
