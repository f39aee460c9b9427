/** Affine, interval and ball arithmetic, functions and real constants, on inputs that take each of their paths. */
import { describe, expect, it } from 'vitest';
import { metered, OutOfEffort } from '../../../src/exact/effort';
import { hull } from '../../../src/exact/range';
import { fromDouble, ONE, ratio, ZERO } from '../../../src/exact/rational';
import {
  fromAtom,
  holdEntry,
  PI,
  realFunction,
  realPower,
  realProduct,
  realSum,
  type Uncertain,
} from '../../../src/exact/real';
import {
  combination,
  extremeOf,
  hullOf,
  named,
  product,
  reduced,
  UNBOUNDED,
  type Affine,
} from '../../../src/rigorous/affine';
import * as balls from '../../../src/rigorous/balls';
import { endsOfBoth, endsOfEither, endsOfExtreme, endsOfProduct, endsOfSum } from '../../../src/rigorous/ends';
import { fixedProduct, imageOf, isRising, pi, valueOf } from '../../../src/rigorous/functions';
import { toSparse, type Dense } from '../../../src/rigorous/matrices';
import { ParamBox } from '../../../src/rigorous/param-box';
import { atCorner, LayeredMatrix, sizeOf } from '../../../src/rigorous/sensitivities';
import { pinsIn, seeded } from '../pins';
import { UNARIES } from './reference';

const pin = pinsIn('enclosures');

function affineOf(random: () => number, generators: number, spread = 1e-17): Affine {
  const units = Array.from({ length: generators }, (_, i) => named(combination(0, [], [], 1), i));
  return combination(random(), units.map(random), units, spread);
}

describe('affine arithmetic', () => {
  for (const [first, second] of [
    [0, 0],
    [1, 3],
    [4, 2],
  ])
    pin(`on ${first} and ${second} generators`, () => {
      const random = seeded(1234567 + first);
      const [a, b] = [affineOf(random, first), affineOf(random, second, 0.01)];
      const [most, least] = [extremeOf(1, a, b), extremeOf(-1, a, b)];
      return {
        sum: combination(-0.1, [0.3, -7], [a, b]),
        product: product(a, b),
        hull: hullOf(a, b),
        most,
        least,
        named: named(b, 5),
      };
    });
  it.each([1, -1] as const)('takes the right side of an extreme whose gap just reaches 0, for a side of %d', (side) => {
    const zero = combination(0, [], []);
    const gapOf = (value: Affine) => combination(0, [side, -side], [value, zero]).low;
    let value = combination(side, [], [], 1);
    for (let round = 0; round < 9; round++) value = combination(value.centre - side * gapOf(value), [], [], 1);
    expect(gapOf(value)).toBe(0);
    expect([extremeOf(side, value, zero), extremeOf(side, zero, value)].map((one) => one === value)).toEqual([
      true,
      true,
    ]);
  });
  pin('at the edge of its range', () => ({
    large: [2 ** 299, 2 ** 300, -(2 ** 300)].map((size) => combination(size, [], [])),
    named: named(UNBOUNDED, 2),
  }));
  for (const [count, generators, kept] of [
    [0, 0, 2],
    [2, 0, 2],
    [1, 1, 1],
    [1, 4, 0],
    [2, 7, 0],
    [3, 9, 2],
    [4, 12, 5],
    [3, 2, 9],
    [2, 30, 12],
  ])
    pin(`reduces ${count} numbers from ${generators} generators to about ${kept}`, () => {
      const random = seeded(7654321 + generators);
      const values = Array.from({ length: count }, (_, i) =>
        combination(0, [10 ** i], [affineOf(random, Math.max(0, generators - i))]),
      );
      return reduced(values, kept);
    });
  pin('reduces generators that are parallel, beside a number with no bound', () => {
    const one = affineOf(seeded(99), 5);
    return reduced([one, combination(1, [3], [one]), UNBOUNDED], 3);
  });
});

describe('interval arithmetic', () => {
  const [a, b] = [
    { low: -0.3, high: 0.7 },
    { low: -1.9, high: -0.1 },
  ];
  const [rising, falling] = [
    { low: 0.1, high: Infinity },
    { low: -Infinity, high: 0.1 },
  ];
  const huge = { low: -(2 ** 300), high: 2 ** 300 };
  pin('adds', () => [
    endsOfSum(0.1, [0.3, -7], [a, b]),
    endsOfSum(-0.1, [1], [{ low: 0.1, high: 0.1 }]),
    ...[rising, falling, huge].flatMap((one) => [2 ** -9, -2, 0].map((weight) => endsOfSum(1, [weight], [one]))),
    endsOfSum(2 ** 300, [], []),
  ]);
  pin('multiplies', () =>
    [a, b, rising, huge, { low: 2 ** 299, high: 2 ** 300 }, { low: 0, high: 2 ** 300 }].flatMap((one) =>
      [b, { low: 1, high: 1 }].map((other) => endsOfProduct(one, other)),
    ),
  );
  pin('compares', () => [endsOfExtreme(1, a, b), endsOfExtreme(-1, a, b), endsOfEither(a, b), endsOfBoth(a, rising)]);
});

describe('ball arithmetic', () => {
  const dense = (rows: number, columns: number, entry: () => number): Dense => ({
    rows,
    columns,
    values: Float64Array.from({ length: rows * columns }, entry),
  });
  for (const radius of [0, 0.3])
    pin(`with a radius of ${radius}`, () => {
      const random = seeded(424242);
      const [a, b] = [0.9, 99].map((norm) => balls.ballOf(dense(3, 3, random), radius, norm));
      const sparse = balls.ballOf(toSparse(dense(3, 3, () => Math.max(0, random()))), radius / 2);
      const wide = [0, 1].map(() => balls.ballOf(dense(2, 3, random), radius));
      return {
        errors: [balls.errorOf(a), balls.errorOf(sparse, 5)],
        products: [balls.ballProduct(a, b), balls.ballProduct(b, a), balls.ballProduct(a, sparse)],
        sum: [balls.ballSum(a, b), balls.ballSum(a, a)],
        parts: [
          balls.ballOfParts([
            [a, undefined],
            [sparse, b],
          ]),
          balls.ballOfParts([wide, [undefined, wide[0]]]),
        ],
        alone: balls.ballOfParts([[a]]),
        square: balls.ballProduct(a, a),
        transposed: balls.ballTransposed(a),
      };
    });
  pin('drops what is negligible, and knows nothing after an overflow', () =>
    [1e9, 2 ** -511, -(2 ** -510), Infinity, NaN].map((entry) =>
      balls.ballOf(
        dense(1, 1, () => entry),
        1,
      ),
    ),
  );
  for (const [rows, radius] of [
    [49, 1],
    [50, 1],
    [50, 1e9],
    [50, Infinity],
  ])
    pin(`trims ${rows} rows with a radius of ${radius}`, () => {
      const random = seeded(31337);
      const { centre, ...sizes } = balls.trimmedBall(
        dense(rows, 200, () => random() / 2000),
        radius,
        7,
      );
      return { ...sizes, left: centre.values.filter(Boolean).length };
    });
});

pin('a layered matrix', () => {
  const random = seeded(2718281);
  const rows = [[0, 2], [], [1, 2, 0]].map((columns) => new Map(columns.map((at) => [at, affineOf(random, at)])));
  const [matrix, result, defects] = [
    new LayeredMatrix(rows, 2),
    new Float64Array(12).fill(7),
    new Float64Array(4).fill(7),
  ];
  matrix.apply(
    Float64Array.from({ length: 9 }, (_, i) => (i === 4 ? 0 : random())),
    result,
    defects,
  );
  const corners = [0, 1, 2, 3].map((corner) => atCorner(result, 2, 3, corner));
  return { result, defects, roundings: matrix.roundings, corners, size: sizeOf(result, 2, 3) };
});

describe('a function', () => {
  const points = [ZERO, ONE, ratio(-1n), ratio(1n, 7n), ratio(-5n, 2n), ratio(100n, 3n), ratio(9n, 4n)];
  const ranges = [
    [0.1, 0.2],
    [-0.3, 1.4],
    [1, 2],
    [-1.57, 1.57],
    [-1.5, 1.6],
    [2, 2],
    [-3, 3],
    [0.5, 7],
  ];
  for (const f of UNARIES)
    pin(`${f} at points and on ranges`, () => ({
      values: points.map((x) => valueOf(f, x, 8)),
      images: ranges.map(([low, high]) => imageOf(f, hull(fromDouble(low), fromDouble(high)), 8)),
      isRising: isRising(f),
    }));
  pin('at the largest arguments', () => [
    ...[4000n, 4001n, -4000n, -4001n].map((x) => valueOf('exp', ratio(x), 0)),
    ...[1999n, 2000n].map((bits) => valueOf('sin', ratio(1n << bits), 0)),
    imageOf('tan', hull(ratio(-157n, 100n), ratio(157n, 100n)), 8),
    imageOf('tan', hull(ratio(-1569n, 1000n), ratio(1569n, 1000n)), 8),
    valueOf('sin', ratio(2n ** 1500n, 2n ** 1500n + 1n), 0),
    imageOf('exp', hull(ZERO, ratio(5000n)), 8),
    valueOf('tan', ratio(1570796326795n, 10n ** 12n), 0),
  ]);
  pin('in fixed point', () => ({
    pi: pi(8),
    product: fixedProduct([-900n, 70n], [-500n, 30n], 4n),
    rising: [0, 1].map(isRising),
  }));
});

describe('a real constant', () => {
  const uncertain = (name: string, low: bigint, high: bigint): Uncertain => {
    const outer = hull(ratio(low, 10n), ratio(high, 10n));
    return { kind: 'uncertain', key: name, name, outer, inner: outer };
  };
  const params = [uncertain('a', 3n, 4n), uncertain('b', -9n, -7n), uncertain('c', 11n, 12n)];
  const [a, b, c] = params.map((param) => fromAtom(param));
  const holdOf = (entry: typeof a) => ({
    A: [
      [ratio(-1n, 3n), ONE],
      [entry, ZERO],
    ],
    seconds: ratio(7n, 10n),
  });
  for (const [name, value] of Object.entries({
    polynomial: realSum(realProduct(ratio(-2n, 3n), realProduct(a, realPower(b, 2))), realProduct(c, PI)),
    quotient: realPower(realSum(a, c), -1),
    function: realFunction('exp', realProduct(a, b)),
    'function with no value': realFunction('sin', realFunction('log', realSum(a, ratio(-35n, 100n)))),
    hold: holdEntry(holdOf(b), 1, 0),
    'hold of a wide param': holdEntry(holdOf(realProduct(ratio(90n), realSum(b, ratio(8n, 10n)))), 1, 0),
    'hold that grows': holdEntry({ A: [[realSum(ratio(30n), b)]], seconds: ONE }, 0, 0),
    'hold with no value': holdEntry(holdOf(realFunction('log', b)), 1, 0),
    'hold that is too large': holdEntry(holdOf(realProduct(ratio(10n ** 70n), b)), 0, 1),
  }))
    pin(`that is a ${name}`, () =>
      [new ParamBox(), new ParamBox([params[1]]), ...new ParamBox(params.slice(0, 2)).halves(1, ratio(-3n, 4n))].map(
        (box) => [box.rangeOf(value, 12), box.affineOf(value), box.rangeOf(value, 24)],
      ),
    );

  it('may have no value while its work is counted', () =>
    expect(metered(1e9, String, () => new ParamBox().rangeOf(realFunction('log', b)))).toBeUndefined());
  pin('is charged for its digits, once', () => {
    const value = realSum(realProduct(a, realPower(PI, -3)), realProduct(realFunction('exp', b), realPower(PI, 2)));
    const fits = (allowance: number) => {
      const box = new ParamBox();
      try {
        return metered(allowance, String, () => box.rangeOf(value, 40) === box.rangeOf(value, 40));
      } catch (thrown) {
        if (thrown instanceof OutOfEffort) return false;
        throw thrown;
      }
    };
    let units = 0;
    for (let step = 512; step >= 1; step /= 2) if (!fits(units + step)) units += step;
    return { units };
  });
});
