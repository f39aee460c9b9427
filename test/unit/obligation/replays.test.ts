/** What a replay computes, and what a run's future must meet, on facts that are written out. */
import { describe, expect, it } from 'vitest';
import { imageUnder, unaryIn } from '../../../src/dynamics/applying';
import { ruleFormula } from '../../../src/dynamics/computation';
import type { Application } from '../../../src/dynamics/equation-types';
import { replay, Undecided, unlessUndecided, valueOn, type Ball } from '../../../src/dynamics/replay';
import type { Definition } from '../../../src/dynamics/transition-system';
import { hasHold, rewired, rewiredFlow } from '../../../src/dynamics/wiring/placement';
import { constant, minus, plus, times, type Form } from '../../../src/exact/form';
import { FALSE } from '../../../src/exact/formula';
import { hull } from '../../../src/exact/range';
import { PI, realFunction, realProduct } from '../../../src/exact/real';
import type { BlockBasis, Fact, Rule } from '../../../src/obligation/evidence';
import { behindTerms, equationsOf, lassoConstraints, signalsOf } from '../../../src/obligation/facts';
import type { Constraint, Limit, Motion, Obligation } from '../../../src/obligation/obligation';
import { replayOn } from '../../../src/obligation/replay-on';
import { atEdges } from '../../../src/obligation/sectors';
import { all, eq, fact, gain, le, obligation, q, rule, stage, x, y, z } from '../audit/kit';
import { pinsIn } from '../pins';
import { at, flowing } from './small-models';

const pinned = pinsIn('replays');
const c = (top: number, bottom = 1) => constant(q(top, bottom));
const applied = (name: Application['name'], ...of: Form[]) => ({ pick: 'apply', name, of }) as Application;
const widened = (equation: Rule, of: Form[]): Rule => ({
  ...equation,
  defines: { ...equation.defines, residual: { factor: q(3, 7), of } },
});

describe('a function outside its domain', () => {
  it.each<[Application['name'], number, number, number?]>([
    ['log', -2, -1, 0],
    ['log', -1, 0, 0],
    ['log', -1, 1],
    ['log', 1, 1, 0],
    [-1, 0, 0, 0],
    [-1, 0, 1],
    [-1, 1, 1, 1],
    [0, 0, 0, 1],
    ['cos', 0, 0, 1],
  ])('%s from %d to %d', (name, low, high, value) =>
    expect(imageUnder(applied(name, x()), [hull(q(low), q(high))], 8)).toEqual(
      value === undefined ? value : hull(q(value)),
    ),
  );
  it('is not taken to be 0 within it', () =>
    expect(imageUnder(applied('log', x()), [hull(q(2))], 8)?.low.n).toBeGreaterThan(0n));
  it('leaves a scaling with no value, and no function', () => {
    const scaling = { ...applied('scale', x()), factor: realFunction('tan', realProduct(q(1, 2), PI)) } as Application;
    expect([imageUnder(scaling, [hull(q(1))], 8), unaryIn(scaling)]).toEqual([undefined, undefined]);
  });
});

describe('a replay', () => {
  const on = (...balls: Ball[]) => ({ length: 1, scale: 1000n, at: (signal: number) => balls[signal] });
  const endsOf = ({ centre, radius }: Ball) => [centre - radius, centre + radius];
  const open = { centre: 0n, radius: 1n };

  it('takes a function over the whole of a ball', () => {
    const [low, high] = endsOf(valueOn(on({ centre: 1000n, radius: 100n }), applied('exp', x()), 0));
    // e^0.9 = 2.4596…, and e^1.1 = 3.0041…
    expect([low, high]).toEqual([2459n, 3005n]);
  });
  it('takes it to all the digits of the trace', () =>
    expect(valueOn({ ...on({ centre: 1n << 90n, radius: 0n }), scale: 1n << 90n }, applied('exp', x()), 0).radius).toBe(
      1n,
    ));
  it('rounds a residual up from the least remainder', () =>
    expect(replay({ length: 1, scale: 1n, given: new Map() }, 1, [widened(rule(0, c(0)), [c(5)])]).at(0).radius).toBe(
      3n,
    ));
  it('gives up at the edge of a domain, and hides no other fault', () => {
    const work = () => valueOn(on(open), applied('log', x()), 0);
    expect(work).toThrow(Undecided);
    expect(unlessUndecided(work)).toBeUndefined();
    expect(() => unlessUndecided(() => 1n / 0n)).toThrow(RangeError);
  });
  it.each([
    [2n, [-7n, 27n]],
    [50n, [-40n, 60n]],
  ])('holds both values of an open switch, where the first has a radius of %d', (radius, ends) => {
    const balls = on(open, { centre: 10n, radius }, { centre: 20n, radius: 7n });
    expect(endsOf(valueOn(balls, { pick: 'if', when: le(x(), 0), of: [y(), z()] }, 0))).toEqual(ends);
  });
  it('adds each residual, rounded up, at each step anew', () => {
    const of = [x(), y()];
    const equations = [rule(1, times(q(1, 3), x())), widened(rule(2, y()), of), widened(rule(3, c(0)), of)];
    const given = new Map([
      [x(0).terms[0], -100n],
      [x(1).terms[0], 21n],
      [x(2).terms[0], 3n],
    ]);
    const replayed = replay({ length: 3, scale: 1n, given }, 4, equations);
    // The sizes are 100 + 34 + 1, then 21 + 7, then 3 + 1.
    expect([0, 1, 2].map((step) => [2, 3].map((signal) => replayed.at(at(signal, step).terms[0]).radius))).toEqual([
      [59n, 58n],
      [12n, 12n],
      [2n, 2n],
    ]);
  });
  pinned('samples a continuous system to all the digits of its trace', () => {
    const scale = 1n << 90n;
    const ball = replay({ length: 2, scale, given: new Map([[0, scale]]) }, 1, flowing(q(1), times(q(-1), x()))).at(
      x(1).terms[0],
    );
    expect([Number(ball.centre) / Number(scale), ball.radius < 9n]).toEqual([expect.closeTo(Math.exp(-1), 14), true]);
    return ball;
  });
});

describe('a replay in doubles', () => {
  const COUNT = 9;
  const equations = Array.from({ length: COUNT }, (_, signal) => rule(signal, times(q(1, 2), at(signal, -1)), 1));
  const signals = equations.map((_, signal) => ({
    role: signal === 8 ? 'output' : 'state',
  })) as unknown as Obligation['signals'];
  const motion = { formula: le(at(6), 0), rates: new Map([[0, at(7)]]) } as unknown as Motion;
  const whole: Obligation = {
    signals,
    stages: [stage({ premises: equations, goals: [fact(le(at(1), 0), 0, 1)] })],
    gainsAndLimits: { premises: [], goals: [gain([at(2)], 1, [at(3)]), { kind: 'limit', form: at(4) } as Limit] },
    motions: [motion],
  };
  // The last basis belongs to no block, and is so large that only what is needed is kept.
  const bases = [...equations.map(() => ({})), { V: { values: { length: 1e10 } } }] as BlockBasis[];
  const trace = { length: 4, scale: 1n, given: new Map(), bases };

  it('keeps the ports, and all that something is asked of', () => {
    const curves = replayOn(whole, trace, [...equations, fact(le(at(0), 0), 0, 0), fact(le(at(5), 0))])?.curves ?? [];
    expect([...curves].flatMap(([signal, curve]) => (curve ? [signal] : []))).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  });
  it('is missing where an equation is bent', () =>
    expect(
      replayOn({ ...whole, stages: [stage({ premises: [rule(0, { pick: 'max', of: [x(-1), c(0)] }, 1)] })] }, trace),
    ).toBeUndefined());
});

describe('the facts of a run', () => {
  const [flow] = flowing(q(1), minus(y(), x()));
  const defines = { signal: 0, value: applied('product', y(), z(-1)) };
  const product: Rule = { formula: ruleFormula(defines), from: 1, until: Infinity, defines };
  const lasso = (equation: Fact, length: number, period?: number) =>
    lassoConstraints([fact(le(x(), 1)), equation], length, period)[1].formula;

  it('know the signals of a derivative and of a residual, which have no formula yet', () =>
    expect([flow, { ...widened(rule(2, y()), [y()]), formula: FALSE }, fact(le(y(), 0))].map(signalsOf)).toEqual([
      [0, 0, 1],
      [2, 1],
      [1],
    ]));
  it('see through terms alone', () => expect(behindTerms([0], [fact(le(y(), 0)), product]).sort()).toEqual([1, 2]));
  it('compute a guarantee that fixes a signal', () =>
    expect(equationsOf(obligation([stage({ guaranteed: [product as Constraint] })]))).toEqual([product]));
  it('repeat a continuous system only at rest', () =>
    expect(lasso(flow, 3)).toEqual(all(eq(x(), x(-1)), eq(y(-1), x(-1)))));
  it('repeat a term only where all its arguments do, and have a round behind them', () =>
    expect([lasso(product, 2), lasso(product, 3, 2), lasso(product, 2, 2)]).toEqual([
      all(eq(y(), y(-1)), eq(z(-1), z(-2))),
      all(eq(y(), y(-2)), eq(z(-1), z(-3))),
      FALSE,
    ]));
});

describe('a continuous part in a network', () => {
  const equations = flowing(q(1), minus(z(), x()), minus(x(), y())) as Constraint[];
  const flow = equations[0].defines?.flow as NonNullable<Rule['defines']['flow']>;

  it('has one flow for all its states, on the wires of the network', () => {
    const [first, second] = rewired(equations, [4, 3, 0]).map(({ defines }) => defines?.flow);
    expect(first).toBe(second);
    expect(first).toEqual({ ...flow, states: [4, 3], rates: [minus(x(), at(4)), minus(at(4), at(3))] });
  });
  it('holds an input that is wired to its own state', () =>
    expect(rewiredFlow(flow, [0, 1, 1]).flowing).toEqual([times(q(-1), x()), minus(x(), y())]));
  it.each([
    [['tustin', 'zoh'], true],
    [['tustin'], false],
  ])('has a hold if any part has: %j', (samplings, expected) => {
    const parts = samplings.map((sampling) => ({ definition: { kind: 'system', sampling } }));
    expect(hasHold({ kind: 'network', parts } as unknown as Definition)).toBe(expected);
  });
});

it('the edges of a sector are reached along its last term', () => {
  const form = plus(x(), times(q(2), y()), times(q(4), z()));
  const sectors = [
    { form: c(1), edges: [c(1)] },
    { form, edges: [c(8)] },
  ];
  expect([...atEdges([{ factor: q(1), forms: [form] }], sectors)]).toEqual([
    { parts: [{ factor: q(-1), forms: [times(q(4), z())] }], isCurvature: true },
    { parts: [{ factor: q(1), forms: [c(8)] }] },
  ]);
});
