/** A step that is taken only from the ends of what is shared. */
import { describe, expect, it } from 'vitest';
import type { Computation, Residual } from '../../../src/dynamics/equation-types';
import { enclosureOf } from '../../../src/dynamics/sampling/enclosure';
import { constant, plus, type Form } from '../../../src/exact/form';
import { hull } from '../../../src/exact/range';
import { fromAtom, type Symbolic, type Uncertain } from '../../../src/exact/real';
import { signalOf, stepOf } from '../../../src/exact/term';
import type { Fact, Shared } from '../../../src/obligation/evidence';
import { isEquation } from '../../../src/obligation/facts';
import { carriedTerms, planOf } from '../../../src/obligation/paving/box-step';
import { cornerStep, paramBoxOf } from '../../../src/obligation/paving/corners';
import { affineIn, type Source } from '../../../src/obligation/paving/degrees';
import type { Ends } from '../../../src/rigorous/ends';
import { ParamBox } from '../../../src/rigorous/param-box';
import { Random } from '../../fuzz/random';
import { q, rule } from '../audit/kit';
import { posed, resting, type Small } from './small-checks';
import { at, box } from './small-models';
import { termNamed } from './small-polytopes';

const LATE = 9;
const ports = {
  params: 'm: [0.5, 2], c: [-1, 1]',
  inputs: 'u, v',
  assume: 'abs(u) <= 1, abs(v) <= 1',
  guarantee: 'y <= 1e9',
};
const next = (value: string, ...more: string[]): Partial<Small> => ({ system: resting(`y(k+1) = ${value}`, ...more) });
const flowing = (rate: string): Partial<Small> => ({ system: `sample_time: 0.1, ${resting(`der(y) = ${rate}`)}` });
const claimed = (value: string, guarantee: string): Partial<Small> => ({ system: resting(`y = ${value}`), guarantee });

// What the step hands on that depends on the source, or nothing unless it is affine.
it.each<[string, Partial<Small>, source: string, string[] | undefined]>([
  ['a sum', next('y + u - v', 'x(k+1) = v'), 'u', ['y(k+1)']],
  ['a delay', next('u(k-1)'), 'u', ['u']],
  ['a function of a state that it drives', next('sin(x)', 'x(k+1) = u'), 'u', ['x(k+1)']],
  ['a function that is delayed', next('x(k-1)', 'x = sin(u)'), 'u', undefined],
  ['a function that nothing reads', next('u', 'x = sin(u)'), 'u', ['y(k+1)']],
  ['a product with others', next('u*sin(v*y)'), 'u', ['y(k+1)']],
  ['a product with others, the other way round', next('x*u', 'x = v'), 'v', ['y(k+1)']],
  ['a product with itself', next('u*x', 'x = u + v'), 'u', undefined],
  ['a clamp', next('sat(u, -2, 2)'), 'u', undefined],
  ['a switch on it', next('if u > 0 then v else y'), 'u', undefined],
  ['a state', next('y + u'), 'y', undefined],
  ['a signal that is computed', next('2x', 'x = sin(u)'), 'x', ['y(k+1)']],
  ['a bound that reads it', { ...next('u'), assume: 'abs(u) <= 1, u <= v <= 2' }, 'u', undefined],
  ['its own bound', { ...next('v'), assume: 'abs(u) <= 1, u <= v <= 2' }, 'v', ['y(k+1)']],
  ['a sampled lag, with its residual', flowing('u - y'), 'u', ['y(k+1)']],
  ['a convex claim', claimed('u', '-9 <= y <= 9'), 'u', []],
  ['a claim with cases', claimed('u', 'y <= 9, "y <= 0 or y >= 1"'), 'u', undefined],
  ['a claim with cases on something else', claimed('u', '"y <= 0 or y >= 1"'), 'v', []],
  ['a claim on a square', claimed('u^2', 'y <= 9'), 'u', undefined],
  ['a gain', next('m*u'), 'u', ['y(k+1)']],
  ['a gain', next('m*u'), 'm', ['y(k+1)']],
  ['a gain', next('m*u'), '1/m', undefined],
  ['a divisor', next('u/m'), '1/m', ['y(k+1)']],
  ['a divisor', next('u/m'), 'm', undefined],
  ['a gain with other constants', next('(m*sin(c) + pi)*u', 'x(k+1) = c*u'), 'm', ['y(k+1)']],
  ['a function of a param', next('(m*sin(c) + pi)*u'), 'c', undefined],
  ['a param beside a function of it', next('m*exp(m)*u'), 'm', undefined],
  ['a param in a sum that divides', next('u/(m + c + 2)'), '1/m', undefined],
  ['a param twice in a row', next('m*x', 'x = m*u'), 'm', undefined],
  ['a param in a hold', flowing('u - m*y'), 'm', undefined],
  ['a param before a hold', flowing('m*u - y'), 'm', ['y(k+1)']],
])('the dependence of %s on a source', (_, small, name, expected) => {
  const { facts, goals, obligation } = posed({ system: '', ...ports, ...small })();
  const param = paramBoxOf(facts)?.params.find((one) => one.name === name.replace('1/', ''));
  const source: Source = param ? [param, name.startsWith('1/') ? -1 : 1] : termNamed(obligation, name);
  const enclosed = facts.map((fact) => (isEquation(fact) ? enclosureOf(fact) : fact));
  expect(
    affineIn(source, planOf(enclosed, goals, LATE))?.map(
      (one) => obligation.signals[signalOf(one)].name + (stepOf(one) > 0 ? '(k+1)' : ''),
    ),
  ).toEqual(expected);
});

/** The boxes that a step leads to from some states. */
function stepped(facts: Fact[], claims: Fact[], shared: Shared, from: Ends[]): Ends[][] {
  const boxes: Ends[][] = [];
  expect(cornerStep(facts, claims, LATE, shared, (reached) => boxes.push([...reached]))(from)).toBe(true);
  return boxes;
}

it.each<[string, string, number[]]>([
  ['a sum, in which the state cancels', 'y + 0.5u', [-0.5, 0.5]],
  ['a sum, in which it does not', '3y + 1', [9, 11]],
  ['an extreme', 'max(u, 0)', [-5, -3]],
  ['a switch', 'if y > 0 then 2y else 0', [3, 6]],
])('a step from 4 <= y <= 5 bounds the move of %s', (_, value, expected) => {
  const { facts, goals } = posed({ ...ports, params: '', system: resting(`y(k+1) = ${value}`) })();
  const moves: Ends[] = [];
  cornerStep(facts, goals, LATE, { signals: [], params: [] }, (__, changeOf) => moves.push(changeOf(0)))([
    { low: 4, high: 5 },
  ]);
  expect(moves.map(({ low, high }) => [low, high])).toEqual([expected.map((end) => expect.closeTo(end, 9) as number)]);
});

describe('facts that no model is lowered to', () => {
  const range = hull(q(-1), q(2));
  const p: Uncertain = { kind: 'uncertain', key: 'p', name: 'p', outer: range, inner: range };
  const whole = new ParamBox([p]);
  const scaled = (of: Form, exponent = 1, own = whole): Computation => ({
    pick: 'apply',
    name: 'scale',
    factor: fromAtom(p, exponent) as Symbolic,
    of: [of],
    box: own,
  });
  /** The ranges of signal 0, which is the last signal a step late. */
  const reached = (facts: Fact[], last: number): number[][] => {
    const all = [rule(0, at(last, -1), 1), ...facts];
    const from = carriedTerms(all, []).map(() => ({ low: -9, high: 9 }));
    return stepped(all, [], { signals: [], params: [0] }, from).map(([{ low, high }]) => [low, high].map(Math.round));
  };
  const input = box(at(1), 1, 1);

  it('a param is taken from both ends', () =>
    expect(reached([...input, rule(2, scaled(at(1)))], 2)).toEqual([
      [-1, -1],
      [2, 2],
    ]));
  it('a divisor that passes through 0 is not', () =>
    expect(reached([...input, rule(2, scaled(at(1), -1))], 2)).toEqual([[-Infinity, Infinity]]));
  it('nor is a param whose scalings are about different boxes', () => {
    const other = new ParamBox([p], [hull(q(1))]);
    expect(reached([...input, rule(3, scaled(at(1), 1, other)), rule(2, scaled(at(1)))], 2)).toEqual([[-1, 2]]);
  });
  it('nor one that is squared by way of states that are constants', () => {
    const constants = [1, 2].map((signal) => rule(signal, scaled(constant(q(1)))));
    const square = rule(3, { pick: 'apply', name: 2, of: [plus(at(1), at(2))] });
    expect(reached([...constants, square], 3)).toEqual([[0, 16]]);
  });
  it('a residual that is read again is not affine', () => {
    const residual: Residual = { factor: q(1), of: [at(1)] };
    const loose = { ...rule(2, at(1)), defines: { signal: 2, value: at(1), residual } };
    expect(affineIn(1, planOf([rule(0, at(2, -1), 1), ...input, loose], [], LATE))).toBeUndefined();
  });
});

type Values = Record<string, number>;
type Expression = readonly [text: string, value: (of: Values) => number];

/** Mostly sums of multiples, since only a step that is affine in something is taken from its ends. */
function drawn(random: Random, names: readonly string[], depth: number): Expression {
  const name = random.pick(names);
  if (depth === 0) return [name, (of) => of[name]];
  const [[a, f], [b, g]] = [0, 1].map(() => drawn(random, names, random.between(0, depth - 1)));
  return random.pick<Expression>([
    [`(${a} + ${b})`, (of) => f(of) + g(of)],
    [`(${a} - 0.5*${b})`, (of) => f(of) - 0.5 * g(of)],
    [`(${a} - 0.3)*${b}`, (of) => (f(of) - 0.3) * g(of)],
    [`c*${a}`, (of) => of.c * f(of)],
    [`(c*${a} - c*m*${b} + c)`, (of) => of.c * (f(of) - of.m * g(of) + 1)],
    [`(${a}/m - c*${b}/m)`, (of) => (f(of) - of.c * g(of)) / of.m],
    [`(m*${a} + ${b})`, (of) => of.m * f(of) + g(of)],
    random.pick<Expression>([
      [`cos(2*${a})`, (of) => Math.cos(2 * f(of))],
      [`min(${a}, -${b})`, (of) => Math.min(f(of), -g(of))],
      [`(if ${a} > 0.123 then ${b} else 1)`, (of) => (f(of) > 0.123 ? g(of) : 1)],
    ]),
  ]);
}

it.each(Array.from({ length: 40 }, (_, seed) => seed))(
  'no run of random model %d goes further, in any direction, than a step from the ends',
  (seed) => {
    const random = new Random(`corners ${seed}`);
    const names = ['u', 'v', 'x', 'y', 'r', 's'];
    const [r, s, x, y] = [4, 5, 6, 6].map((known) => drawn(random, names.slice(0, known), 2));
    const system = resting(`r = ${r[0]}`, `s = ${s[0]}`, `x(k+1) = ${x[0]}`, `y(k+1) = ${y[0]}`);
    const { facts, goals, obligation } = posed({ ...ports, system })();
    const states: Values = { x: random.next() - 0.5, y: 2 * random.next() };
    const carried = carriedTerms(facts, goals).map((one) => obligation.signals[one].name);
    const from = carried.map((name) => ({ low: states[name] ?? -1, high: states[name] ?? 1 }));
    const boxes = stepped(facts, goals, { signals: [...obligation.signals.keys()].slice(0, 12), params: [0, 1] }, from);
    const share = () => random.pick([0, 1, random.next(), random.next()]);
    const runs = Array.from({ length: 100 }, () => {
      const of: Values = { ...states, u: 2 * share() - 1, v: 2 * share() - 1, c: 2 * share() - 1 };
      of.m = 0.5 + 1.5 * share();
      of.r = r[1](of);
      of.s = s[1](of);
      return [x[1](of), y[1](of)];
    });
    const places = ['x', 'y'].map((name) => carried.indexOf(name));
    for (let angle = 0.1; angle < 6.3; angle += 0.4) {
      const weights = [Math.cos(angle), Math.sin(angle)];
      const along = (point: number[]) => weights[0] * point[0] + weights[1] * point[1];
      const corners = boxes.map((one) => places.map((place, i) => one[place][weights[i] > 0 ? 'high' : 'low']));
      expect(Math.max(...runs.map(along)), system).toBeLessThan(Math.max(...corners.map(along)) + 1e-9);
    }
  },
);
