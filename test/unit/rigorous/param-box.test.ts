import type Decimal from 'decimal.js';
import { describe, expect, it } from 'vitest';
import { hull } from '../../../src/exact/range';
import { fromDouble, ONE, ZERO } from '../../../src/exact/rational';
import {
  fromAtom,
  holdEntry,
  PI,
  realDifference,
  realFunction,
  realKey,
  realPower,
  realProduct,
  realSum,
  type Real,
  type Uncertain,
} from '../../../src/exact/real';
import { ParamBox } from '../../../src/rigorous/param-box';
import { Random } from '../../fuzz/random';
import { exponential, parse, print } from '../../fuzz/sampling/decimals';
import { encloses, follows, long, Long, PI as LONG_PI, rational, SMOOTH, truthOf, widthOf } from './reference';

/** A constant, and its value at given values of the params. It is NaN outside a domain. */
interface Tracked {
  readonly real: Real;
  readonly at: (params: Decimal[]) => Decimal;
}

const CHOICES = [
  [-1, -1],
  [1, -1],
  [-1, 1],
  [1, 1],
  [0.3, -0.6],
];

const uncertain = (name: string, centre: number, radius: number): Uncertain => {
  const outer = hull(fromDouble(centre).sub(fromDouble(radius)), fromDouble(centre).add(fromDouble(radius)));
  return { kind: 'uncertain', key: name, name, outer, inner: outer };
};

const valuesAt = (params: Uncertain[], choices: number[]) =>
  params.map(({ outer }, i) => long(outer.low).add(widthOf(outer).mul(long(choices[i]).add(1)).div(2)));

function constantOf(random: Random, params: Uncertain[], depth: number): Tracked {
  const number = random.between(1, 30) / 8;
  if (depth === 0)
    return random.pick<Tracked>([
      { real: fromDouble(number), at: () => long(number) },
      { real: PI, at: () => LONG_PI },
      ...[...params.keys(), ...params.keys()].map((i): Tracked => ({ real: fromAtom(params[i]), at: (all) => all[i] })),
    ]);
  const [a, b] = [depth - 1, random.between(0, depth - 1)].map((less) => constantOf(random, params, less));
  const [f, exponent] = [random.pick(SMOOTH), random.pick([-2, -1, 2, 5])];
  const call: Tracked = { real: realFunction(f, a.real), at: (all) => truthOf(f, a.at(all)) };
  return random.oneOf<Tracked>(
    () => call,
    () => ({ real: realSum(call.real, b.real), at: (all) => call.at(all).add(b.at(all)) }),
    () => ({ real: realDifference(call.real, b.real), at: (all) => call.at(all).sub(b.at(all)) }),
    () => ({ real: realProduct(a.real, b.real), at: (all) => a.at(all).mul(b.at(all)) }),
    () => ({ real: realPower(realSum(a.real, ONE), exponent), at: (all) => a.at(all).add(1).pow(exponent) }),
  );
}

describe('random constants, against 70 digits', () => {
  it.each([0, 1e-6, 0.05, 1.5])('are enclosed for all params within %d of a point', (radius) => {
    const random = new Random(`constants ${radius}`);
    const params = [uncertain('p', 0.75, radius), uncertain('q', 1.5, radius)];
    let tight = 0;
    for (let round = 0; round < 30; round++) {
      const [{ real, at }, box] = [constantOf(random, params, 2), new ParamBox(params)];
      const [range, affine] = [box.rangeOf(real), box.affineOf(real)];
      for (const choices of radius > 0 ? CHOICES : CHOICES.slice(0, 1)) {
        const truth = at(valuesAt(params, choices));
        // A sum may cancel, as in tan(π).
        const size = truth.abs().add(1);
        if (range) expect(encloses(range, truth, size), realKey(real)).toBe(true);
        if (affine.error < Infinity && !truth.isNaN())
          expect(follows(affine, choices, truth), realKey(real)).toBe(true);
      }
      const size = 1 + Math.abs(affine.centre);
      const isNarrow = range && widthOf(range).lte(size * (20 * radius + 1e-50));
      if (isNarrow && affine.error <= size * (20 * radius * radius + 0.01 * radius + 1e-12)) tight++;
    }
    expect(tight).toBeGreaterThan(radius < 1 ? 20 : 10);
  });

  it('have no range where a param can leave a domain', () => {
    const param = uncertain('p', 1, 1);
    const [p, box] = [fromAtom(param), new ParamBox([param])];
    for (const real of [realFunction('log', p), realFunction('tan', p), realPower(p, -1)])
      expect([box.rangeOf(real), box.affineOf(real).error]).toEqual([undefined, Infinity]);
  });
});

/** ∫ e^(At) dt up to T is the top right block of the exponential of [[AT, IT], [0, 0]]. */
function holdOf(A: Decimal[][], seconds: Decimal): Decimal[][] {
  const top = A.map((row, i) => [...row, ...row.map((_, j) => new Long(Number(i === j)))]);
  const scaled = top.map((row) => row.map((entry) => parse(entry.mul(seconds).toFixed())));
  const whole = exponential([...scaled, ...scaled.map((row) => row.map(() => 0n))]);
  return A.map((_, i) => whole[i].slice(A.length).map((entry) => new Long(print(entry, 70))));
}

describe.each([
  ['a resonance', 4, 0.5, '0.1'],
  ['an undamped spring, over many turns', 100, 0, '3'],
  ['a double integrator', 0, 0, '2'],
  ['a stiff lag', 1000, 1001, '0.05'],
  ['an unstable plant', -9, 0.25, '1'],
  ['a tiny step', 4, 0.5, '1e-30'],
  ['a step at the edge of a halving', 0.5, 0.5, '0.49'],
])('the hold of %s', (_, stiffness, damping, seconds) => {
  const entries = [
    [0, 0],
    [0, 1],
    [1, 0],
    [1, 1],
  ];
  const truthAt = ([k, c]: Decimal[]) =>
    holdOf(
      [
        [new Long(0), new Long(1)],
        [k, c],
      ],
      new Long(seconds),
    );
  const holdWith = (row: Real[]) => ({ A: [[ZERO, ONE], row], seconds: rational(seconds) });

  it.each([30, 170])('is enclosed to about %d places, with a real constant in it', (places) => {
    const hold = holdWith([realProduct(fromDouble(-stiffness / 4), PI), fromDouble(-damping)]);
    const [truth, box] = [truthAt([LONG_PI.mul(-stiffness / 4), long(-damping)]), new ParamBox()];
    for (const [i, j] of entries) {
      const range = box.rangeOf(holdEntry(hold, i, j), places);
      expect([range && encloses(range, truth[i][j]), range && widthOf(range).lt(2 ** (24 - places))]).toEqual([
        true,
        true,
      ]);
    }
  });

  it.each([1e-7, 0.1])('is enclosed for all params within %d of a point', (radius) => {
    const params = [uncertain('k', -stiffness, radius), uncertain('c', -damping, radius)];
    const [hold, box] = [holdWith(params.map((param) => fromAtom(param))), new ParamBox(params)];
    for (const choices of CHOICES) {
      const truth = truthAt(valuesAt(params, choices));
      for (const [i, j] of entries) {
        const [range, affine] = [box.rangeOf(holdEntry(hold, i, j)), box.affineOf(holdEntry(hold, i, j))];
        expect([range && encloses(range, truth[i][j]), follows(affine, choices, truth[i][j])]).toEqual([true, true]);
        if (radius < 1e-6) expect(affine.error).toBeLessThan(radius / 100);
      }
    }
  });
});
