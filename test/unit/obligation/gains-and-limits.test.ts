/** The exact formulas and matrices behind gains, limits and conserved energies. */
import { describe, expect, it } from 'vitest';
import type { Replayed } from '../../../src/dynamics/replay';
import { stateSpaceOf, type StateSpace } from '../../../src/dynamics/state-space/state-space';
import { constant, keyOf, negated, plus, shifted, times, variable, type Form } from '../../../src/exact/form';
import { stepOf } from '../../../src/exact/term';
import { dissipationInequalities, gainRequest, isSumOfSquares, matrixOf } from '../../../src/obligation/dissipation';
import { cornersOf, isConserved, largestEnergy, surplusMatrix } from '../../../src/obligation/energy';
import type { Fact, Sector } from '../../../src/obligation/evidence';
import * as wholes from '../../../src/obligation/gains-and-limits';
import type { Limit } from '../../../src/obligation/obligation';
import { all, any, eq, fact, gain, le, q, rule, x, y, z } from '../audit/kit';
import { pinsIn } from '../pins';
import { at, mix, stepping } from './small-models';

const pin = pinsIn('gains-and-limits');
const viewOf = (facts: Fact[], ...outputs: Form[]) => stateSpaceOf({ facts, outputs }) as StateSpace;

describe('the dissipation inequalities', () => {
  const [first, second] = stepping(mix({ 0: 50, 2: 30, 3: 20 }), mix({ 0: 10, 1: -70, 4: 10 }, 5));
  const of = [at(0, -1), at(2, -1)];
  const blurred = [first, second].map((one, i) => ({
    ...one,
    defines: { ...one.defines, residual: { factor: q(1, 7 + i), of } },
  }));
  const sector = (signal: number, edge: Form, from = 0, until = Infinity): Sector => ({
    fact: fact(all(), from, until),
    form: at(signal),
    edges: [edge, times(q(1, 3), edge)],
  });
  const late = fact(eq(at(5), 0), 2);
  const cases: Record<string, [Fact[], Sector[]?]> = {
    'from the first step': [[first, second, fact(eq(at(5), 0))]],
    'from a later step': [[first, second, late]],
    'with residuals': [[...blurred, late]],
    'within sectors, of which one reads the other': [
      [first, second, late],
      [sector(3, at(0)), sector(4, at(3))],
    ],
    'within sectors that end, or start late': [
      [first, second, late],
      [sector(3, at(0), 0, 2e6), sector(4, at(3), 1, 1), sector(4, at(1), 2), sector(3, at(1), 3)],
    ],
  };
  for (const [name, [facts, sectors]] of Object.entries(cases)) {
    pin(name, () => {
      const asked = { ...gain([at(1), plus(at(0), at(5))], 1, [at(2)]), factor: q(3, 2) };
      const request = gainRequest({ facts, sectors }, asked);
      const storage = {
        P: [
          [2n, 1n],
          [0n, 5n],
        ],
        divisor: 3n,
        multiplier: q(11, 2),
        sectors,
      };
      const inequalities = [...dissipationInequalities(stateSpaceOf(request) as StateSpace, request, asked, storage)];
      return {
        count: inequalities.length,
        inequalities,
        matrices: inequalities.slice(-2).map(({ parts }) => matrixOf(parts)),
      };
    });
  }
  it('count a constant as a variable before all others', () => {
    const square = (form: Form) => matrixOf([{ factor: q(1), forms: [form] }]);
    expect(square(plus(y(), constant(q(2))))).toEqual([
      [4n, 2n],
      [2n, 1n],
    ]);
    expect(
      matrixOf([{ factor: q(1), forms: [z(), times(q(2), x()), times(q(3), y())] }]).map((row, i) => row[i]),
    ).toEqual([4n, 9n, 1n]);
  });
  it('are sums of squares only where what is left is diagonally dominant', () => {
    // With one square, (x + 2y)² + c·y² leaves c·y².
    const shows = (c: bigint, scale = 3n) =>
      isSumOfSquares(
        [
          [1n, 4n],
          [0n, 4n + c],
        ],
        { scale, weights: [scale], rows: [[1n, 2n]] },
      );
    expect([shows(0n), shows(0n, 1n), shows(-1n), shows(-1n, 0n)]).toEqual([true, true, false, false]);
    expect(
      isSumOfSquares(
        [
          [1n, 2n],
          [2n, 4n],
        ],
        { scale: 2n, weights: [3n], rows: [[1n, 2n]] },
      ),
    ).toBe(false);
  });
});

describe('an energy', () => {
  const view = (seconds: boolean, ...next: Form[]) => ({
    ...viewOf([]),
    states: [x(), y()],
    next,
    seconds: seconds ? q(1) : undefined,
  });
  const round = {
    P: [
      [2n, 1n],
      [-1n, 2n],
    ],
    divisor: 3n,
  };
  it('is conserved by a rotation, and by nothing else', () => {
    const views = [
      view(false, mix({ 0: 60, 1: 80 }), mix({ 0: -80, 1: 60 })),
      view(true, y(), negated(x())),
      view(true, mix({ 0: 60, 1: 80 }), mix({ 0: -80, 1: 60 })),
      view(false, x(), mix({ 1: 99 })),
      view(true, y(), x()),
    ];
    expect(views.map((one) => isConserved(one, round))).toEqual([true, true, false, false, false]);
  });
  it('has a surplus over some squares', () =>
    expect(surplusMatrix(view(false), round, [y()])).toEqual([
      [2n, 1n],
      [-1n, -1n],
    ]));
  it('is largest at a corner of a box', () => {
    const corners = cornersOf([mix({ 0: 50, 1: 100 }, 100), mix({ 1: -100 })]) ?? [];
    expect(corners).toEqual(
      [
        [-1, 1],
        [1, 1],
        [3, -1],
        [5, -1],
      ].map(([halves, other]) => [q(halves, 2), q(other)]),
    );
    expect(largestEnergy(round, corners)).toEqual(q(29, 6));
  });
  it('is not looked for in a box of too many sides', () =>
    expect([3, 15].map((length) => cornersOf(Array.from({ length }, (_, i) => variable(i)))?.length)).toEqual([
      8,
      undefined,
    ]));
});

describe('the formula', () => {
  const limit = (bound?: number) => ({ kind: 'limit', form: x(), bound: bound && q(bound) }) as Limit;
  pin('that is enough for a gain or a limit', () =>
    [gain([y(), z()], 3, [x()]), limit(), limit(2)].map(wholes.sufficientCondition),
  );
  pin('of inputs at rest', () => wholes.atRest(gain([z()], 1, [x(), y()]), 3));
  const decay = { form: x(), history: 2, rate: q(-1, 2), others: [y(), z()], factor: q(-3) };
  pin('of a decay', () => [decay, { ...decay, levels: [q(5), q(7)] }].map(wholes.decayFormula));
  it('of a second difference', () =>
    expect(keyOf(wholes.differenced(x(), 2))).toBe(keyOf(plus(x(), times(q(-2), x(-1)), x(-2)))));
  it('keeps a form as far from 0 as the nearest of its cases', () => {
    const form = plus(x(-1), y(-2), z(-3));
    const formulas = [
      any(le(2, shifted(form, -2)), le(form, -3)),
      any(le(shifted(form, 1), -3)),
      le(form, 3),
      le(x(), -3),
      any(),
      all(le(form, -3)),
    ];
    expect(formulas.map((one) => wholes.distanceKept(one, form))).toEqual(
      [2, 3, 0, 0, 0, 0].map((distance) => q(distance)),
    );
  });
});

describe('on a trace', () => {
  /** Every signal has these values, in halves. */
  const traced = (values: number[], blurred = -1, radius = 1n): Replayed => ({
    length: values.length,
    scale: 2n,
    at: (one) => ({ centre: BigInt(values[stepOf(one)]), radius: stepOf(one) === blurred ? radius : 0n }),
  });
  it('the excess of energy takes each rounding the way that does not help', () => {
    const asked = gain([times(q(1, 3), y()), y()], 3, [x()]);
    const excess = (...given: Parameters<typeof traced>) => wholes.excessEnergy(asked, traced(...given));
    expect(excess([1, -5], 1, 2n)).toEqual(q(10 * 10, 36).sub(q(9 * 50, 4)));
    expect(excess([0, 1], 1, 3n)).toEqual(q(-9 * 16, 4));
  });

  const halving = stepping(mix({ 0: 50 }));
  it('the modes show in twice as many steps as there are states and one more, unless something drives them', () => {
    const delays = (count: number) => viewOf(halving, at(0, 1 - count));
    const views = [
      delays(1),
      delays(24),
      delays(25),
      { ...delays(1), seconds: q(1) },
      viewOf(halving, plus(x(), y())),
      viewOf(stepping(plus(x(), y())), x()),
    ];
    expect(views.map(wholes.tellingSteps)).toEqual([4, 50, undefined, undefined, undefined, undefined]);
  });
  it('the fate of a form is read from the first step of the view on, and only from exact values', () => {
    const view = viewOf([rule(0, x(-1), 2)], x());
    const fates = [
      traced([9, 8, 4, 2, 1]),
      traced([9, 1, 2, 4, 8, 0]),
      traced([9, 8, 4, 2]),
      traced([9, 8, 4, 2, 1], 2),
    ];
    expect(fates.map((one) => wholes.fateOn({ ...view, from: 1 }, x(), one))).toEqual([
      'fades',
      'grows',
      undefined,
      undefined,
    ]);
    expect(wholes.fateOn({ ...view, seconds: q(1) }, x(), fates[1])).toBeUndefined();
  });
});
