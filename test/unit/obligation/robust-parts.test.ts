/** The robust response on facts that are written out, over the signals x, y and z. */
import { describe, expect, it } from 'vitest';
import { ruleFormula } from '../../../src/dynamics/computation';
import { constant, minus, plus, times, type Form } from '../../../src/exact/form';
import type { Piecewise } from '../../../src/exact/piecewise';
import { hull } from '../../../src/exact/range';
import { fromDouble, ratio } from '../../../src/exact/rational';
import type { Fact, Interval, Rule } from '../../../src/obligation/evidence';
import type { Gain } from '../../../src/obligation/obligation';
import { linearised } from '../../../src/obligation/terms/assumed-ranges';
import type { RobustModel } from '../../../src/obligation/terms/model-types';
import { robustModelOf } from '../../../src/obligation/terms/robust-model';
import { responsesOf } from '../../../src/obligation/terms/robust-response';
import { judged } from '../../../src/obligation/terms/robust-wholes';
import { errorOf } from '../../../src/obligation/terms/sources';
import { combination } from '../../../src/rigorous/affine';
import { all, eq, fact, gain, le, q, rule, x, y, z } from '../audit/kit';
import { pinsIn } from '../pins';
import { posed, resting } from './small-checks';

const pinned = pinsIn('robust-parts');
const ALWAYS = { from: 0, until: Infinity };
const c = (top: number, bottom = 1) => constant(q(top, bottom));
const within = (form: Form, size: number, from = 0, until = Infinity) =>
  fact(all(le(-size, form), le(form, size)), from, until);
const widened = (equation: Rule, ...of: Form[]): Rule => ({
  ...equation,
  defines: { ...equation.defines, residual: { factor: q(1, 8), of } },
});
const [max, min] = (['max', 'min'] as const).map((pick) => (...of: Piecewise[]): Piecewise => ({ pick, of }));

function applying(name: 'log' | 'exp', signal: number, argument: Form): Rule {
  const defines = { signal, value: { pick: 'apply', name, of: [argument] } } as const;
  return { formula: ruleFormula(defines), ...ALWAYS, defines };
}

const responsesIn = (facts: Fact[], outputs: Form[], ...windows: Interval[]) =>
  responsesOf(robustModelOf(facts, outputs) as RobustModel, windows, 'peaks');

describe('the peak of an output', () => {
  describe.each<[string, Fact[], Form, Interval, number]>([
    ['that reads the past', [within(x(), 1)], minus(x(), x(-2)), { from: 2, until: Infinity }, 2],
    [
      'whose equation starts late',
      [fact(eq(x(), 0)), within(y(), 5, 0, 2), rule(1, x(), 3), rule(2, y(-1), 1)],
      z(),
      { from: 3, until: 9 },
      5,
    ],
    [
      'that is a delay of another',
      [within(x(), 0, 0, 0), within(x(), 1, 1), rule(1, x(-1), 1)],
      y(),
      { from: 1, until: 9 },
      1,
    ],
    [
      'beside a row on the past',
      [fact(all(eq(y(-1), 0), le(0, x()), le(x(), 2)), 1), within(x(), 0, 0, 0), within(y(), 0)],
      x(),
      ALWAYS,
      2,
    ],
    [
      'with a residual of a number and a signal',
      [within(x(), 16), widened(rule(1, c(1)), c(1), x())],
      y(),
      ALWAYS,
      3.125,
    ],
    [
      'with a residual of the past',
      [within(x(), 8), widened(rule(1, x(), 1), x(-1)), within(y(), 0, 0, 0), rule(2, y(-1), 2)],
      z(),
      { from: 2, until: 9 },
      9,
    ],
  ])('%s', (name, facts, output, window, peak) =>
    pinned(`is above ${peak} for one ${name}`, () => {
      const [{ bound }] = responsesIn(facts, [output], window).peaks;
      expect([bound >= peak, bound < 2 * peak]).toEqual([true, true]);
      return { bound };
    }),
  );

  const rising = [fact(eq(x(), 0), 0, 0), rule(0, plus(times(q(1, 4), x(-1)), c(3)), 1)];
  it('is over its own steps, whatever those of the others', () => {
    const { peaks } = responsesIn(rising, [x(), x()], { from: 0, until: 2 }, ALWAYS);
    expect(peaks.map(({ bound }) => bound)).toEqual([expect.closeTo(3.75, 9), expect.closeTo(4, 9)]);
  });
  it('at the first step does not depend on the later ones', () => {
    const facts = [fact(eq(x(), -2e6), 0, 0), rule(0, times(q(-1e15), x(-1)), 1)];
    const { peaks } = responsesIn(facts, [x(), x()], { from: 0, until: 0 }, ALWAYS);
    expect(peaks.map(({ bound }) => bound)).toEqual([expect.closeTo(-2e6, 6), Infinity]);
  });

  for (const [start, pole] of [
    [1e24, 2 ** -9],
    [1e45, 2 ** -9],
    [1e60, 2 ** -240],
  ])
    pinned(`has a limit only where it is bounded, from ${start}`, () => {
      const facts = [fact(eq(x(), constant(fromDouble(start))), 0, 0), rule(0, times(fromDouble(pole), x(-1)), 1)];
      const { peaks, limits } = responsesIn(facts, [x()], ALWAYS);
      expect(limits[0].bound < Infinity).toBe(peaks[0].bound < Infinity);
      return { peaks, limits };
    });
  pinned('allows for the rounding of a sum of errors', () => [
    errorOf(new Map([0, 1, 2, 3].map((at) => [at, combination(0, [], [], 0.1)]))),
  ]);
});

it.each<[string, Fact[]]>([
  ['a residual round a value with no bound', [within(x(), 1), widened(rule(1, z(-1)), x())]],
  ['a residual of a value with no bound', [within(x(), 1), widened(rule(1, x()), x(), z(-1))]],
  ['limits that widen', [within(x(), 1), fact(all(le(0, y()), le(y(), plus(x(), c(2)))))]],
  ['limits round a value with no bound', [within(minus(y(), z(-1)), 1)]],
  ['one weight that is too large', [within(x(), 1), rule(1, plus(times(ratio(10n ** 200n), x()), c(1)))]],
])('there is no robust model with %s', (_, facts) => expect(robustModelOf(facts, [y()])).toBeUndefined());

it('a slow input is not taken to be in its range before that holds', () => {
  const facts = [fact(eq(x(), 6), 0, 0), within(minus(x(), x(-1)), 1, 1), within(x(), 5, 1)];
  expect(responsesIn(facts, [x(-1)], { from: 1, until: 1 }).peaks[0].bound).toBeGreaterThanOrEqual(6);
});

it('a param that only the first step reads is one of the model', () => {
  const { unplaced, y: at } = posed({ params: 'b: [1, 5]', system: 'equations: [y(k+1) = u], initial: [y = b]' })();
  const [{ bound }] = responsesIn(unplaced, [{ ...x(), terms: [at] }], ALWAYS).peaks;
  expect(bound).toBeCloseTo(5, 9);
});

describe('assumed ranges', () => {
  const unit = hull(q(-1), q(1));
  const pair = [rule(2, max(x(), y())), within(x(), 1)];
  it.each<[string, Fact[], (typeof unit)[]]>([
    ['too few', pair, [unit]],
    ['too many', pair, [unit, unit, unit]],
    ['a point', pair, [unit, hull(q(1))]],
    ['one that is turned round', pair, [{ low: q(1), high: q(-1) }, unit]],
    ['one that leaves a domain', [applying('log', 1, x()), within(x(), 1)], [unit]],
  ])('are refused: %s', (_, facts, ranges) => expect(linearised(facts, { ranges }, 9)).toBeUndefined());

  for (const [name, equation, range] of [
    ['a stop', rule(1, max(x(), c(1, 2))), unit],
    ['a stop within another', rule(1, min(max(x(), c(0)), c(-1, 10))), unit],
    ['a steep function', applying('exp', 1, x()), hull(q(0), q(20))],
  ] as const)
    pinned(`give a line for ${name}`, () => {
      const line = linearised([equation], { ranges: [range] }, 9);
      expect(line).toBeDefined();
      return { ...(line?.facts[0] as Rule).defines };
    });
});

describe('a gain from x to y', () => {
  const isShown = (...facts: Fact[]) => judged(gain([y()], 9, [x()]), facts)?.holds;
  const half = (form: Form) => times(q(1, 2), form);
  const [rest, lag] = [fact(eq(y(), 0), 0, 0), rule(1, plus(half(y(-1)), x(-1)), 1)];
  const prompt = rule(1, plus(half(y(-1)), x()), 1);

  it.each<[string, Fact[]]>([
    ['a first step that answers at once', [fact(eq(y(), x()), 0, 0), prompt]],
    ['a second step that is written out', [rest, fact(eq(y(), x(-1)), 1, 1), rule(1, plus(half(y(-2)), x(-1)), 2)]],
  ])('is shown with %s', (_, facts) => expect(isShown(...facts)).toBe(true));

  it.each<[string, Fact[]]>([
    ['a first step that does not answer', [rest, prompt]],
    ['a first step with no value', [rule(1, x(-1), 1)]],
    ['a first step that is bent', [rule(1, max(x(), c(0)), 0, 0), rule(1, x(-1), 1)]],
    ['a later step that is bent', [rest, lag, fact(eq(z(), 0), 0, 0), rule(2, max(x(-1), c(0)), 1)]],
    ['a residual that the second step lacks', [rest, rule(1, x(-1), 1, 1), widened(rule(1, x(-1), 2), x(-1))]],
    ['a residual of a fixed size', [widened(rule(1, x()), c(1))]],
    ['an offset in a state', [fact(eq(z(), 1), 0, 0), rule(2, plus(half(z(-1)), c(1)), 1), rest, rule(1, z(-1), 1)]],
    ['a state that never changes', [fact(eq(z(), 0), 0, 0), rule(2, z(-1), 1), rest, lag]],
  ])('is not judged with %s', (_, facts) => expect(isShown(...facts)).toBeUndefined());

  it('is not shown beyond the true one, where there are no params', () =>
    expect(judged(gain([y()], 1, [x()]), [rest, lag])?.holds).toBe(false));
  it('is not judged where an input has an offset, and there are no states', () =>
    expect(judged(gain([y()], 9, [plus(x(), c(1))]), [rule(1, x())])).toBeUndefined());
  it('is not judged where one input has no weight', () =>
    expect(judged(gain([y()], 9, [x(), plus(z(), c(1))]), [rest, lag])).toBeUndefined());

  const wide = posed({
    params: 'a: [-0.4, 0.4]',
    inputs: 'u, v',
    system: resting('y(k+1) = a*y + u + v'),
    assume: '',
    guarantee: `"norm2(${'y, '.repeat(7)}y) <= norm2(0.25u, 4v)"`,
  });
  pinned('is shown down to a figure that is pinned, with its defects', () => {
    const { obligation, unplaced } = wide();
    let [low, high, ticks] = [16, 32, 0];
    for (let middle = 24; low < middle && middle < high; middle = (low + high) / 2) {
      const goal = { ...obligation.gainsAndLimits.goals[0], factor: fromDouble(middle) } as Gain;
      if (judged(goal, unplaced, () => ticks++)?.holds) high = middle;
      else low = middle;
    }
    expect([high > (Math.sqrt(8) * Math.hypot(4, 0.25)) / 0.6, high < 32]).toEqual([true, true]);
    return { high, ticks };
  });
});
