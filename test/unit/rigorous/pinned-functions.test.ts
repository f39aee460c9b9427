/** Bands round functions, the matrix of a hold and the peak of a frequency response, on inputs that take each of their paths. */
import { describe, expect, it } from 'vitest';
import { ratio, ZERO, type Rational } from '../../../src/exact/rational';
import { combination, named } from '../../../src/rigorous/affine';
import { above, applied, bandOf, below, endsUnder } from '../../../src/rigorous/bands';
import type { Unary } from '../../../src/rigorous/functions';
import { holdMatrix, type Enclosing } from '../../../src/rigorous/holds';
import { peakBeyond } from '../../../src/rigorous/peak-gain';
import { pinsIn } from '../pins';

const pin = pinsIn('functions');

describe('a band', () => {
  pin('has its ends rounded outwards', () =>
    [ZERO, ratio(1n, 3n), ratio(-(10n ** 400n)), ratio(1n, 10n ** 400n)].flatMap((value) => [
      below(value),
      above(value),
    ]),
  );

  const [LEFT, RIGHT, ACROSS, WIDE] = [
    [-1.3, -0.2],
    [0.2, 1.3],
    [-0.3, 0.4],
    [-19, 17],
  ];
  /** Each of these is one piece, so that the bend there is all that widens the band. */
  const SHORT = [
    [0.7, 0.7005],
    [-2.1, -2.0995],
  ];
  const ODD = [LEFT, RIGHT, ACROSS, WIDE, [-0.01, 3], [-3, 0.01], [0, 1], [-1, 0], ...SHORT];
  const ranges: [Unary, number[][]][] = [
    [
      'sin',
      [[-2, 3.9], [-3, 3], [1.5705, 1.571], [-1.571, -1.5705], [NaN, 1], [1, 1], [1, 1 + 1e-13], [1, 1.01], ...SHORT],
    ],
    ['cos', [ACROSS, WIDE, [1e-3, 1.5e-3]]],
    ['tan', [ACROSS, [1, 2], ...SHORT]],
    ['atan', [...ODD, [2, 1], [0, Infinity], [-Infinity, 0]]],
    ['tanh', [...ODD, [30, 40]]],
    ['exp', [ACROSS, WIDE, [700, 720], [720, 720], [700, 700], [20, 21], [0, 0], ...SHORT]],
    ['log', [RIGHT, [0, 1], [1e-170, 1e-163], SHORT[0]]],
    ['sqrt', [RIGHT, [0, 2], [1e-300, 1e-295], [1e-200, 1e-190], SHORT[0]]],
    ['ramp', [LEFT, RIGHT, ACROSS, [-1, 1], [-3, 0.01]]],
    ['round', [ACROSS, [0.2, 0.7], [0, 1], WIDE]],
    ['step', [LEFT, ACROSS]],
    [2, [ACROSS]],
    [3, [ACROSS, [-1001, -1000], [-1e200, -1e200], ...SHORT]],
    [-1, [LEFT, ACROSS]],
  ];
  for (const [f, all] of ranges)
    for (const [from, to] of all) pin(`of ${f} from ${from} to ${to}`, () => ({ ...bandOf(f, from, to) }));
  pin('with a fitted slope', () => ({ ...bandOf('exp', -1, 2, true) }));

  const within = (centre: number, radius: number) => named(combination(centre, [], [], radius), 0);
  for (const [f, centre, radius] of [
    ...[0, 1, 2, 'exp', 'step'].map((one) => [one, 0.3, 0.41]),
    ...['sin', 'cos', 'tanh', 'atan', 'exp'].map((one) => [one, 0, Infinity]),
    ['sqrt', 0.5000001, 0.5],
    ['log', 0.5000001, 0.5],
    ['log', 0, 1],
    ['sin', 0, 50],
    ['atan', 1e9, 1e8],
  ] as [Unary, number, number][]) {
    pin(`of ${f} within ${radius} of ${centre}, in affine and in interval arithmetic`, () => {
      const value = within(centre, radius);
      return { affine: applied(f, value), ends: endsUnder(f, value) };
    });
  }
  pin('that is kept serves no other function, range or kind of slope', () =>
    [within(0.3, 0.41), within(0.3, 0.2), within(0.3, 0.41)].flatMap((value) => [
      applied(3, value).low,
      applied(2, value).low,
      applied(3, value, value, true).low,
    ]),
  );
  pin('of a point, and of a range that is the wrong way round', () => [
    endsUnder(3, { low: 2, high: 2 }),
    endsUnder(3, { low: 2, high: 1 }),
    endsUnder(3, { low: 0, high: Infinity }),
    endsUnder(3, { low: -Infinity, high: 0 }),
  ]);
});

describe('the matrix of a hold', () => {
  type Ball = readonly [centre: number, radius: number];
  const toNumber = ({ s, n, d }: Rational) => Number(s * n) / Number(d);
  /** It leaves out its own rounding, which is far below the remainder of the series here. */
  const balls: Enclosing<Ball> = {
    number: (value, spread = ZERO) => [toNumber(value), toNumber(spread)],
    sum: (values) => values.reduce(([a, p], [b, q]) => [a + b, p + q], [0, 0]),
    product: ([a, p], [b, q]) => [a * b, Math.abs(a) * q + Math.abs(b) * p + p * q],
    size: ([centre, radius]) => Math.abs(centre) + radius,
  };
  const hold = (A: number[][], seconds: number, bits = 12) =>
    holdMatrix(
      balls,
      A.map((row) => row.map((entry): Ball => [entry, 0])),
      [seconds, 0],
      bits,
    );

  it.each([0.1, 0.49, -0.9, 3.9, -30])('holds (e^(aT) − 1)/a, for aT = %d', (exponent) => {
    const [[[centre, radius]]] = hold([[exponent / 2]], 2) ?? [[[NaN, NaN]]];
    expect(Math.abs(centre - (2 * Math.expm1(exponent)) / exponent)).toBeLessThanOrEqual(radius);
    expect(radius).toBeLessThan(1e-2 * centre);
  });
  for (const seconds of [0.1, 0.3, 2.3])
    for (const bits of [5, 12])
      pin(`over ${seconds} s, to ${bits} bits`, () => ({
        psi: hold(
          [
            [-0.3, 0.2],
            [-1.1, -0.7],
          ],
          seconds,
          bits,
        ),
      }));
  it('is missing where A is too large', () =>
    expect([1e70, NaN].map((entry) => hold([[entry]], 1))).toEqual([undefined, undefined]));
});

describe('the peak of a frequency response', () => {
  const responses = {
    'at rest': [[0.5, 0.3, 0.1]],
    'at the highest frequency': [[0.5, -0.3]],
    'between, in two channels': [
      [0.9, 0.4, -0.7, -0.3],
      [0.2, -0.1],
    ],
    'late, in two channels': [[0.1], [0.9, -0.4, -0.7, 0.3]],
  };
  pin('is all rounding where the response is 0 at both ends of an arc', () => [
    peakBeyond([Float64Array.of(1, 0, 0, 0, -1), Float64Array.of(0)], 0),
  ]);
  pin('is looked for as closely as the bend of the response asks', () => {
    const [taps, bounds] = [
      [0.9, 0.4, -0.7, -0.3, 0.2, 0.1],
      [2.1, 2.2, 2.4, 3, 9, 14],
    ];
    return bounds.map((bound) => {
      let looks = 0;
      const watched = Object.defineProperty([...taps], 0, { get: () => (looks++, taps[0]) });
      return [peakBeyond([watched as unknown as Float64Array], bound), looks];
    });
  });
  for (const [name, taps] of Object.entries(responses)) {
    const channels = taps.map((some) => Float64Array.from(some));
    pin(name, () => {
      // Each value that is found is the next bound, until none is above it.
      const found = [0];
      for (let beyond; found.length < 6 && (beyond = peakBeyond(channels, found[0] * 1.0001));) found.unshift(beyond);
      return found;
    });
    pin(`${name}, to the last bit`, () => {
      let [low, high] = [0, 4];
      for (let i = 0; i < 56; i++) {
        const middle = (low + high) / 2;
        [low, high] = peakBeyond(channels, middle) === undefined ? [low, middle] : [middle, high];
      }
      return { high };
    });
  }
});
