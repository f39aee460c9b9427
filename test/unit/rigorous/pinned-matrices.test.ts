/** Products, norms and changes of basis, on inputs that take each of their paths. */
import { describe, expect, it } from 'vitest';
import { ballOf } from '../../../src/rigorous/balls';
import { bandedSeries } from '../../../src/rigorous/banded-series';
import { BasisChange } from '../../../src/rigorous/basis';
import { boundedProduct } from '../../../src/rigorous/bounded-product';
import { logarithmicNormAbove, spectralNormAbove } from '../../../src/rigorous/growth';
import { kernels } from '../../../src/rigorous/kernels';
import * as matrices from '../../../src/rigorous/matrices';
import { addProduct, product, sparseProduct } from '../../../src/rigorous/products';
import { expAbove, gamma, nearest, quotient, rootAbove, up } from '../../../src/rigorous/rounding';
import { tiledProduct } from '../../../src/rigorous/tiled-product';
import { pinsIn, seeded } from '../pins';
import { dense } from './dyadic';

const { breadthOf, compact, diagonal, identity, magnitudeOf, normAbove, scaled, toDense, toSparse, transposed } =
  matrices;
const pin = pinsIn('matrices');

/** So large a share of its entries are 0. */
function some(rows: number, columns: number, empty = 0, seed = 77 * rows + columns) {
  const random = seeded(12_345 * seed);
  return dense(rows, columns, () => (random() + 0.5 < empty ? 0 : random()));
}
const of = (...rows: number[][]) => dense(rows.length, rows[0].length, (i, j) => rows[i][j]);

describe('rounding', () => {
  pin('of sums and roots', () => ({
    up: [0, 1 / 3].map(up),
    gamma: gamma(7),
    roots: [0, 2, 1e300, NaN].map(rootAbove),
  }));
  pin('of the exponential', () => [0, 2 ** -10, -7e-4, 3.3, -20, 1e4, -Infinity, NaN].map(expAbove));
  const long = [
    1n,
    7n,
    2n ** 53n + 1n,
    3n ** 40n,
    5n ** 90n,
    3n ** 640n,
    3n ** 650n,
    7n ** 500n,
    7n ** 740n,
    7n ** 1300n,
  ];
  const pairs = [0n, -(3n ** 35n), ...long].flatMap((top) => long.map((bottom) => [top, bottom] as const));
  pin('of fractions', () => ({
    quotient: pairs.map((pair) => quotient(...pair)),
    nearest: pairs.map((pair) => nearest(...pair)),
  }));

  pin('of fractions just past a tie', () =>
    Array.from({ length: 30 }, (_, i) => 2n ** 1100n + 2n ** 1047n + 2n ** BigInt(1045 - i)).flatMap((top) =>
      [quotient, nearest].map((divide) => divide(top, 2n ** 1100n)),
    ),
  );

  it('takes a fraction to the nearest double, where rounding its two parts first would not', () => {
    const odd = 2n ** 53n + 1n;
    expect([nearest(odd, 3n), nearest(3n, odd)]).toEqual([3002399751580331, 3 * 2 ** -53 - 2 ** -104]);
    expect([nearest(1n, 2n ** 1074n), nearest(2n ** 1023n, 1n)]).toEqual([Number.MIN_VALUE, 2 * 2 ** 1022]);
  });
  it('does not believe a square root that is too low', () => {
    const { sqrt } = Math;
    Math.sqrt = (value) => sqrt(value) * (1 - 2 ** -48);
    try {
      expect([4, 1e-200].map(rootAbove)).toEqual([Infinity, Infinity]);
    } finally {
      Math.sqrt = sqrt;
    }
  });
});

describe('a matrix', () => {
  for (const [rows, columns, empty] of [
    [3, 5, 0.3],
    [6, 2, 0],
    [7, 7, 0.8],
    [1, 1, 0],
  ]) {
    const full = some(rows, columns, empty);
    const next = some(columns, 4, 0.4);
    for (const [form, as] of Object.entries({ dense: toDense, sparse: toSparse })) {
      pin(`of ${rows} by ${columns}, ${form}`, () => {
        const [matrix, visited] = [as(full), [] as number[][]];
        matrices.forEachEntry(matrix, (...entry) => visited.push(entry));
        return {
          forms: [
            toDense(matrix),
            toSparse(matrix),
            toSparse(matrix, 0.2),
            compact(matrix),
            transposed(matrix),
            visited,
          ],
          scaled: scaled(3, matrix),
          breadth: breadthOf(matrix),
          length: normAbove(matrix.values),
          magnitude: magnitudeOf(matrix),
          chains: [magnitudeOf(matrix, as(next)), magnitudeOf(transposed(matrix), matrix, next)],
        };
      });
    }
  }
  pin('on a diagonal', () => ({
    diagonal: diagonal([2, 3]),
    identity: identity(3),
    magnitudes: [
      magnitudeOf(toDense(identity(9))),
      magnitudeOf(identity(9)),
      magnitudeOf(),
      magnitudeOf(matrices.zeros(2, 0)),
    ],
  }));
  it.each<[string, number[], number[], number?]>([
    ['', [0, 1, 1, 3], [1, 0, 1]],
    ['', [0, 1, 2, 3], [1, 1, 1]],
    ['an entry before its first row', [1, 1, 2, 3], [1, 0, 1]],
    ['an entry after its last row', [0, 0, 2, 2], [1, 0, 1]],
    ['a row too few', [0, 2, 3], [1, 0, 1]],
    ['a row that ends before it starts', [0, 2, 1, 3], [1, 0, 1]],
    ['a column twice in its first row', [0, 2, 2, 3], [0, 0, 1]],
    ['a column twice in its last row', [0, 1, 1, 3], [0, 1, 1]],
    ['a column after the last', [0, 0, 2, 3], [2, 0, 1]],
    ['a column before the first', [0, 0, 2, 3], [-1, 0, 1]],
    ['a value too few', [0, 0, 2, 3], [1, 0, 1], 2],
  ])('is well formed unless it has a flaw: %s', (flaw, starts, indices, count = 3) => {
    const lists = {
      starts: Int32Array.from(starts),
      indices: Int32Array.from(indices),
      values: new Float64Array(count),
    };
    expect(matrices.isWellFormed({ rows: 3, columns: 2, ...lists })).toBe(flaw === '');
  });
  it('keeps an entry that is no number, and is copied when it is made dense', () => {
    const matrix = of([NaN, 0, 2]);
    expect([...toSparse(matrix).values]).toEqual([NaN, 2]);
    expect(toDense(matrix).values).not.toBe(matrix.values);
  });
});

describe('a product of whole numbers is exact', () => {
  const whole = (matrix: matrices.Dense) => ({
    ...matrix,
    values: matrix.values.map((value) => Math.round(value * 99)),
  });
  const plainly = (left: matrices.Dense, right: matrices.Dense) =>
    dense(left.rows, right.columns, (i, j) =>
      left.values
        .subarray(i * left.columns, (i + 1) * left.columns)
        .reduce((sum, value, k) => sum + value * right.values[k * right.columns + j], 0),
    ).values.join();

  for (const [rows, depth, columns, empty] of [
    [2, 7, 3, 0],
    [12, 9, 2, 0.7],
    [5, 65, 6, 0.8],
    [70, 3, 9, 0.3],
    [23, 23, 23, 0],
  ]) {
    const [left, right] = [whole(some(rows, depth, empty)), whole(some(depth, columns, empty, 5))];
    const [truth, L, R] = [plainly(left, right), toSparse(left), toSparse(right)];
    const shape = `${rows} by ${depth} by ${columns}`;
    it(`${shape}, dense`, () => expect(product(left, right).values.join()).toBe(truth));
    it(`${shape}, dense by sparse`, () => expect(product(left, R).values.join()).toBe(truth));
    it(`${shape}, sparse`, () => expect(toDense(sparseProduct(L, R)).values.join()).toBe(truth));
    it(`${shape}, in tiles, whatever is left in the heap`, () => {
      kernels(2e4).heap.fill(NaN, 0, 2e4);
      expect(tiledProduct(left, right).values.join()).toBe(truth);
    });
  }
  it('of blocks, whose other tiles are passed over', () => {
    const blocks = dense(12, 12, (i, j) => Number(i >> 2 === j >> 2));
    const [column, row] = [dense(4, 1, () => 1), dense(1, 4, () => 1)];
    for (const [left, right] of [
      [blocks, blocks],
      [column, row],
      [toDense(identity(3)), toDense(identity(3))],
    ]) {
      const ways = [tiledProduct(left, right), toDense(sparseProduct(toSparse(left), toSparse(right)))];
      for (const { values } of ways) expect(values.join()).toBe(plainly(left, right));
    }
  });
  it('of a row and a column that are too long for the heap', () => {
    const row = dense(1, Math.max(2000, kernels(0).heap.length >> 6), () => 1);
    expect([...tiledProduct(row, transposed(row)).values]).toEqual([row.columns]);
  });
  it('and is added to the right place', () => {
    for (const matrix of [of([1, 2], [3, 4]), toSparse(of([1, 2], [3, 4]))]) {
      const sum = Float64Array.of(100, 200, 300);
      addProduct(Float64Array.of(1, 10, 7), matrix, sum);
      expect([...sum]).toEqual([131, 242, 300]);
    }
  });
  it('in a heap that has grown', () => {
    const wanted = kernels(0).heap.length + 9000;
    expect(kernels(wanted).heap.length).toBeGreaterThanOrEqual(wanted);
  });
});

describe('a banded series', () => {
  for (const [size, offsets] of [
    [33, [3, -2, 0, 7, -5, 1]],
    [36, [-1, 5]],
    [17, [0]],
  ] as [number, number[]][]) {
    const random = seeded(size);
    const matrix = toSparse(dense(size, size, (i, j) => (offsets.includes(i - j) && i % 7 !== 3 ? random() : 0)));
    pin(`of ${size} states`, () => {
      const { values } = some(1, size);
      kernels(2e3).heap.fill(NaN, 0, 2e3);
      bandedSeries(matrix, 2, 5)?.(values);
      return { values };
    });
  }
});

describe('a bounded product', () => {
  for (const [rows, depth, columns] of [
    [2, 5, 3],
    [2, 64, 3],
    [3, 70, 1],
  ]) {
    const [left, right] = [some(rows, depth), some(depth, columns)];
    const inUnits = ({ values, ...shape }: matrices.Dense) =>
      toSparse({ ...shape, values: values.map((value, at) => value * 8 ** (at % 3) * (at > 90 ? 64 : 1)) });
    pin(`of ${rows} by ${depth} by ${columns}`, () => {
      const { result, error } = boundedProduct(inUnits(left), inUnits(right));
      return { result, error: error(), after: error(toSparse(some(2, rows))) };
    });
  }
  const line = (length: number, entry: (at: number) => number) => {
    const row = toSparse(dense(1, length, (_, j) => entry(j)));
    return { error: boundedProduct(row, transposed(row)).error() };
  };
  pin('of a column and a row', () => {
    const column = toSparse(some(64, 1));
    return { error: boundedProduct(column, transposed(column)).error() };
  });
  pin('that is too long for its leading digits to add up exactly', () => line(4097, (at) => 1 / (at + 3)));
  pin('of entries whose leading digits would underflow', () => line(64, (at) => 1e-125 / (at + 3)));
});

describe('a change of basis', () => {
  const [V, W] = [of([1, 0.3, 0], [0, 1, 0], [0, 0, 7]), of([1, -0.3, 0], [0, 1, 0], [0, 0, 1 / 7])].map((one) =>
    toSparse(one),
  );
  const centre = toSparse(of([0.1, 0.7, 1e-17], [-0.3, 0.2, 6e-16], [2e-16, 0.9, 0.4]));
  const bases = {
    'a close inverse': { V, W },
    'a poor inverse': { V, W: toSparse(of([0.9, -0.3, 0.01], [0.1, 1.1, 0], [0, 0, 0.15])) },
    'an inverse that is off by 0.6': { V, W: scaled(0.4, W) },
    'an inverse with no diagonal': { V, W: toSparse(of([1, -0.3, 0], [0, 1, 0], [0, 0, 0])) },
    'a huge entry': { V: diagonal([1, 1, 2 ** 201]), W: diagonal([1, 1, 2 ** -201]) },
    'a huge entry in its inverse': { V: diagonal([1, 1, -(2 ** -201)]), W: diagonal([1, 1, -(2 ** 201)]) },
  };
  for (const [name, basis] of Object.entries(bases)) {
    pin(`with ${name}`, () => {
      const change = new BasisChange(basis);
      const balls = [{ centre }, { centre, spread: diagonal([1e-9, 0, 1e-8]) }].flatMap((matrix) =>
        (['square', 'columns', 'rows'] as const).map((way) => change[way](matrix)),
      );
      return { radius: balls[0].radius, balls };
    });
  }
  it('pays for an entry that is exactly as large as those that it drops may be', () => {
    const one = identity(2);
    const change = new BasisChange({ V: one, W: one });
    const withEntry = (entry: number) => ({ centre: diagonal([1, entry]) });
    const { radius } = change['transformed']([one], withEntry(1e-30), [one]);
    const dropped = change.square(withEntry(radius / 2));
    expect([dropped.centre.values.length, dropped.radius >= 1.5 * radius]).toEqual([1, true]);
  });
});

describe('the growth', () => {
  const ragged = of(
    [-1, 0.7, 0, 0.3, 0],
    [0.2, -0.9, 0.6, 0.1, 0],
    [0, -0.8, 0, 0.5, 0],
    [0.6, -0.1, 0.3, -1.1, -0.9],
    [0, 0.5, 0, 0.2, -2],
  );
  for (const [name, matrix] of Object.entries({
    ragged,
    full: some(4, 4),
    decaying: of([-3e9, 1e9], [2e9, -2e9]),
    nothing: of([0]),
  })) {
    for (const radius of [0, 1e-3]) {
      pin(`of a ${name} matrix, within ${radius}`, () => {
        const ball = ballOf(toSparse(matrix), radius);
        const hints = Array.from({ length: 60 }, (_, i) => (i - 10) / 20);
        return {
          spectral: spectralNormAbove(ball),
          logarithmic: logarithmicNormAbove(ball),
          hinted: [...hints, NaN].flatMap((hint) => [spectralNormAbove(ball, hint), logarithmicNormAbove(ball, hint)]),
        };
      });
    }
  }
  pin('with the least hint that is taken', () =>
    [ragged, scaled(2 ** 40, ragged)].map((matrix) => {
      const ball = ballOf(toSparse(matrix), 0);
      let [low, high] = [-ball.norm, logarithmicNormAbove(ball)];
      for (let i = 0; i < 60; i++) {
        const hint = (low + high) / 2;
        [low, high] = logarithmicNormAbove(ball, hint) < hint + 1e-5 * ball.norm ? [low, hint] : [hint, high];
      }
      return logarithmicNormAbove(ball, high);
    }),
  );
  it('takes no hint that it would take too long to check', () => {
    const rows = Array.from({ length: 8000 }, () => ({ indices: [0], values: [1e9] }));
    const ball = ballOf(matrices.sparse(rows, rows.length), 0);
    expect(logarithmicNormAbove(ball, 0)).toBeGreaterThan(1e9);
  });
  it('takes no hint for a matrix that is so large that an underflow could matter', () => {
    const ball = ballOf(toSparse(scaled(2 ** 210, of([1, 1], [1, -1]))), 0);
    expect(logarithmicNormAbove(ball, 1.5 * 2 ** 210)).toBe(logarithmicNormAbove(ball));
  });
});
