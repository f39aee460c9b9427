/** Polytopes that are written out, true and forged. How many boxes each takes is pinned: it shows whether any is lost or added. */
import { describe, expect, it } from 'vitest';
import { believing } from '../../../src/audit/citing';
import { checkFlowpipe } from '../../../src/audit/proofs/flowpipe';
import { Refusal } from '../../../src/audit/refusal';
import { enclosureOf } from '../../../src/dynamics/sampling/enclosure';
import { constant, minus, variable } from '../../../src/exact/form';
import { term } from '../../../src/exact/term';
import type { Cell, Polytope } from '../../../src/obligation/evidence';
import { isEquation } from '../../../src/obligation/facts';
import { isInvariant } from '../../../src/obligation/paving/polytope';
import { posed, resting, starting, type Small } from '../obligation/small-checks';
import { polytopeIn, strip, termNamed, type Drawn } from '../obligation/small-polytopes';
import { pinsIn } from '../pins';
import { q } from './kit';

const pinned = pinsIn('polytope');

const ACCEPTED = 'accepted';
const BROKEN = 'its flowpipe leaves a bound';
const UNREACHED = 'its flowpipe does not reach its polytope';
const LEFT = 'its flowpipe does not return to its polytope';
const MALFORMED = 'its polytope is malformed';

type Posed = ReturnType<ReturnType<typeof posed>>;

function audit({ facts, goals: claims }: Posed, cell: Cell): string {
  try {
    checkFlowpipe(
      { kind: 'flowpipe', facts, claims, order: 0, cell },
      believing(() => true, isEquation),
    );
    return ACCEPTED;
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown.message;
    throw thrown;
  }
}

const within = (size: number) => [-size, size] as const;
/** It comes as near to 1 and to −1 as one likes. */
const lag = (guarantee = 'abs(y) <= 1.2'): Small => ({ system: resting('y(k+1) = 0.9y + 0.1u'), guarantee });
const roomy: Drawn = { box: { y: within(1.1) } };

/** A step moves it by far less than the smallest box. */
const slow = (drive: number, guarantee = 'y <= 1.1', ...more: string[]): Small => ({
  system: resting(`x(k+1) = x + 1e-10*(0.5y - sin(x) + ${drive}u)`, 'y(k+1) = y - 1e-10*(y + 0.5x)', ...more),
  guarantee,
});
const diamond: Drawn = { box: { x: within(1.5), y: within(1.5) }, sides: [...strip(1), [1, 1, 1], [-1, -1, 1]] };
/** A polygon of 48 sides, whose normals have whole entries. */
const round: Drawn = {
  box: diamond.box,
  sides: Array.from({ length: 48 }, (_, i) => [
    ...[Math.cos, Math.sin].map((f) => Math.round(1000 * f((i * Math.PI) / 24))),
    1000,
  ]),
};

/** Two states that the same force keeps equal. */
const twins = (force: string, params = '', other = force): Small => ({
  params,
  inputs: 'u, v',
  assume: 'abs(u) <= 1, abs(v) <= 1',
  system: resting(`a(k+1) = 0.9a + 0.1*(${force})`, `b(k+1) = 0.9b + 0.1*(${other})`, 'y = a - b'),
  guarantee: 'abs(y) <= 0.9',
});
const close: Drawn = { box: { a: within(3), b: within(3) }, sides: strip(0.5) };

const tanks = (guarantee: string): Small => ({
  system: starting('{ a: 1, y: 1 }', 'a(k+1) = a + 0.1*(u - sqrt(a))', 'y(k+1) = y + 0.1*(sqrt(a) - sqrt(y))'),
  assume: '0.5 <= u <= 1.5',
  guarantee,
});
const pair = (first: string, second: string): Small => ({
  system: resting(`a(k+1) = ${first}`, `y(k+1) = ${second}`),
  guarantee: 'y <= 9',
});
const square: Drawn = { box: { a: within(1), y: within(1) } };
const sampled: Small = { system: `sample_time: 0.1, ${resting('der(y) = u - y')}`, guarantee: 'y <= 1.2' };
const delayed = (gain: number): Small => ({ system: resting(`y(k+1) = ${gain}y(k-1) + 0.4u`), guarantee: 'y <= 9' });
const past: Drawn = { box: { y: within(1), 'y(k-1)': within(1.1) } };
const fading = (guarantee: string): Small => ({ system: starting('[y = 4]', 'y(k+1) = 0.5y'), guarantee });

describe.each<[string, Small, Drawn, string]>([
  ['a box round a lag', lag(), roomy, ACCEPTED],
  ['a box that is left at the top', lag(), { box: { y: [-1.1, 0.999] } }, LEFT],
  ['a box that is left at the bottom', lag(), { box: { y: [-0.999, 1.1] } }, LEFT],
  ['a box that the claim does not cover', lag('y <= 1.05'), roomy, BROKEN],
  ['a box above the start', lag(), { box: { y: [0.05, 1.1] } }, UNREACHED],
  ['a box below the start', lag(), { box: { y: [-1.1, -0.05] } }, UNREACHED],
  ['a box with a billionth to spare', lag(), { box: { y: within(1 + 1e-9) } }, ACCEPTED],
  ['a box that is a rounding too small', lag(), { box: { y: within(1 - 2 ** -53) } }, LEFT],
  ['a claim with a millionth to spare', lag('y <= 1.100001'), { box: { y: [-1.1, 3] }, sides: [[1, 1.1]] }, ACCEPTED],
  ['a claim that fails within a side', lag('y <= 1.099999'), { box: { y: [-1.1, 3] }, sides: [[1, 1.1]] }, BROKEN],
  ['a side that is left', lag(), { ...roomy, sides: [[2, 1.99]] }, LEFT],
  ['a face that is left, beside a side that is not', lag(), { box: { y: [-0.9, 2] }, sides: [[1, 1.1]] }, LEFT],
  ['a side that cuts off the start', lag(), { ...roomy, sides: [[1, 0.05]] }, UNREACHED],
  [
    'a box that is left from its middle',
    { system: resting('y(k+1) = if 0.3 < y < 0.31 then 2 else 0.5u'), guarantee: 'y <= 1.5' },
    roomy,
    LEFT,
  ],
  [
    'a box that is left where a claim on a larger part of it is in doubt',
    { system: resting('x(k+1) = 0.5x + u', 'y = x - sat(x, -9, 9)'), guarantee: 'y <= 0.5' },
    { box: { x: within(1.5) } },
    LEFT,
  ],

  ['a claim that fails before the polytope starts', fading('y <= 3'), { box: { y: [-1, 2.5] } }, BROKEN],
  ['a claim that starts late', fading('{ holds: y <= 0.6, from: 3 }'), { box: { y: [-1, 0.55] } }, ACCEPTED],
  ['the same a step earlier', fading('{ holds: y <= 0.6, from: 2 }'), { box: { y: [-1, 0.55] } }, UNREACHED],
  ['a claim that ends in time', lag('{ holds: y <= 0.2, until: 2 }'), roomy, ACCEPTED],
  ['a claim that ends too late', lag('{ holds: y <= 0.2, until: 3 }'), roomy, BROKEN],
  ['an input that grows later', { ...lag(), assume: '{ holds: abs(u) <= 1, until: 5 }, abs(u) <= 2' }, roomy, LEFT],
  ['an input with one bound', { ...lag(), assume: 'u <= 1' }, { ...roomy, signals: ['u'] }, UNREACHED],

  ['a diamond round a slow plant', slow(0.1), diamond, ACCEPTED],
  ['a diamond that is slowly left', slow(0.4), diamond, LEFT],
  ['a diamond whose tip breaks the claim', slow(0.1, 'y <= 0.999'), diamond, BROKEN],
  ['a polygon of many sides', slow(0.1), round, ACCEPTED],
  [
    'a polygon of many sides, beside a third state',
    slow(0.1, 'y <= 1.1', 'z(k+1) = 0.5z'),
    { box: { z: within(1), ...round.box }, sides: round.sides?.map((side) => [0, ...side]) },
    ACCEPTED,
  ],
  ['a polygon of many sides that is left', slow(1), round, LEFT],
  ['a diamond that is jumped out of', pair('a + 0.6*(y - a)', '-1.1y'), { ...diamond, ...square }, LEFT],
  ['a diamond round a clamp', pair('sat(0.4y + 0.1u, -1, 1)', 'max(0.4a, -1)'), { ...diamond, ...square }, ACCEPTED],
  ['a diamond that a clamp leaves', pair('sat(1.1y, -1, 0.9)', 'max(0.4y, -1)'), { ...diamond, ...square }, LEFT],

  ['two tanks', tanks('y <= 2.5'), { box: { y: [0.1, 2.4], a: [0.2, 2.3] } }, ACCEPTED],
  ['two tanks, of which the first overflows', tanks('y <= 2.5'), { box: { y: [0.1, 2.4], a: [0.2, 2.2] } }, LEFT],
  ['two tanks, of which the last overflows', tanks('y <= 2.5'), { box: { y: [0.1, 2.2], a: [0.2, 2.3] } }, LEFT],
  ['a state that is left out, and not read', pair('a + 1', '0.5y'), roomy, ACCEPTED],
  ['a state that is left out, and read', pair('a + 1', '0.5y + 0.01a'), roomy, LEFT],
  ['a side on one of two states', pair('0.5a', '0.5y + 0.1u'), { ...square, sides: [[0, 1, 0.3]] }, ACCEPTED],
  ['a sampled lag', sampled, roomy, ACCEPTED],
  ['a sampled lag that leaves its box', sampled, { box: { y: within(0.999) } }, LEFT],
  ['a delay', delayed(0.5), past, ACCEPTED],
  ['a delay that leaves its box', delayed(0.6), past, LEFT],
  ['a past value that leaves its box', delayed(0.5), { box: { y: within(1), 'y(k-1)': within(0.9) } }, LEFT],

  ['a shared input', twins('u'), { ...close, signals: ['u'] }, ACCEPTED],
  ['an input that is not said to be shared', twins('u'), { ...close, signals: ['v'] }, LEFT],
  ['an input that parts them at its top', twins('u', '', '0.7u - 0.3'), { ...close, signals: ['u'] }, LEFT],
  ['an input that parts them at its bottom', twins('u', '', '0.7u + 0.3'), { ...close, signals: ['u'] }, LEFT],
  ['a product of two shared inputs', twins('u*v'), { ...close, signals: ['u', 'v'] }, ACCEPTED],
  ['two that part them where they differ', twins('0.3u*v', '', '0.3'), { ...close, signals: ['u', 'v'] }, LEFT],
  ['a shared param', twins('m', 'm: [-1, 1]'), { ...close, params: [0] }, ACCEPTED],
  ['a param that is not said to be shared', twins('m', 'm: [-1, 1]'), close, LEFT],
  ['a param that parts them at its top', twins('m', 'm: [0, 1]', '0.4m'), { ...close, params: [0] }, LEFT],
  ['a param that parts them at its bottom', twins('m', 'm: [-1, 0]', '0.4m'), { ...close, params: [0] }, LEFT],
  [
    'a shared param of a function',
    twins('m*sin(u)', 'm: [-1, 1]'),
    { ...close, signals: ['sin(u)'], params: [0] },
    ACCEPTED,
  ],
  ['a shared divisor', twins('1/m', 'm: [0.5, 2]'), { ...close, params: [0] }, ACCEPTED],
  [
    'an input and two params, all shared',
    twins('c*u/m', 'm: [1, 2], c: [1, 2]'),
    { ...close, signals: ['u'], params: [0, 1] },
    ACCEPTED,
  ],
  [
    'two params that part them at one corner',
    twins('0.4m', 'm: [0, 1], c: [0, 1]', '0.4c - 0.2'),
    { ...close, params: [0, 1] },
    LEFT,
  ],
  [
    'shared entries that are repeated, or stand for nothing',
    twins('m*u', 'm: [1, 2]'),
    { ...close, signals: ['u', 'u', 'a', 'u(k-1)'], params: [0, 0, -1, 7] },
    ACCEPTED,
  ],
  ['a shared param where there is none', lag(), { ...roomy, params: [0] }, ACCEPTED],
])('%s', (name, small, drawn, expected) => {
  const pose = posed(small);
  pinned(name, () => {
    const check = pose();
    const polytope = polytopeIn(check.obligation, drawn);
    expect(audit(check, { polytope })).toBe(expected);
    let boxes = 0;
    const facts = check.facts.map((fact) => (isEquation(fact) ? enclosureOf(fact) : fact));
    expect(isInvariant(facts, check.goals, polytope, (work) => (boxes = work))).toBe(expected === ACCEPTED);
    return { boxes };
  });
});

// Each force is below 0.2 at both ends of u, m and c, and above 0.4 somewhere between. It starts after the first steps.
describe.each<[force: string, assume?: string]>([
  ['1 - u^2'],
  ['(1 - u)*(1 + u)'],
  ['(1 - u)*(1 + copy)'],
  ['1 - abs(u)'],
  ['min(1 - u, 1 + u)'],
  ['cos(1.5u)'],
  ['if abs(u) < 0.5 then 1 else 0'],
  ['(1 - u*v)*(1 + u*v)'],
  ['v', 'abs(u) <= 1, -1 <= v <= 1 - u, v <= 1 + u'],
  ['v', 'abs(u) <= 1, 0 <= v <= 0.5 - u, v <= 0.5 + u'],
  ['1 - c^2'],
  ['1 - c*scaled'],
  ['1 - scaled^2'],
  ['1 - abs(c)'],
  ['cos(1.5c)'],
  ['2.5 - m - 1/m'],
  ['(2 - m)*(m - 0.5)'],
  ['2/(1 + c^2) - 1'],
  ['7 - 2m - 9/(m + 1)'],
  ['(1 - c*u)*(1 + scaled*u)'],
])('a force of %s, which is worst in the middle', (force, assume = 'abs(u) <= 1, abs(v) <= 1') => {
  const pose = posed({
    params: 'm: [0.5, 2], c: [-1, 1]',
    inputs: 'u, v, on',
    assume: `${assume}, { holds: on = 0, until: 0 }, { holds: on = 1, from: 1 }`,
    system: resting('copy = u', 'scaled = c*on', `force = ${force}`, 'y(k+1) = on*force'),
    guarantee: 'y <= 99',
  });
  it.each([[['u']], [['u', 'v']], [['u', 'v', 'copy', 'scaled']], [[]]])('is seen with %j shared', (signals) => {
    const check = pose();
    const upTo = (high: number) =>
      audit(check, { polytope: polytopeIn(check.obligation, { box: { y: [-20, high] }, signals, params: [0, 1] }) });
    expect([upTo(0.3), upTo(20)]).toEqual([LEFT, ACCEPTED]);
  });
});

it.each([
  ['u', '"y <= -0.5 or y >= 0.5"'],
  ['c', '"y <= -0.5 or y >= 0.5"'],
  ['1 - u^2', 'y <= 0.5'],
])('a claim on y = %s that fails only in the middle is refused', (value, claim) => {
  const system = resting('x(k+1) = 0.5x', `y = ${value}`);
  const check = posed({ params: 'c: [-1, 1]', system, guarantee: `{ holds: ${claim}, from: 1 }` })();
  const polytope = polytopeIn(check.obligation, { box: { x: within(1) }, signals: ['u'], params: [0] });
  expect(audit(check, { polytope })).toBe(BROKEN);
});

describe('a polytope with hostile values', () => {
  const pose = posed(lag('y <= 0.9'));
  const [ends, unknown] = [{ low: -1.1, high: 0.8 }, term(99, 0)];
  const y = termNamed(pose().obligation, 'y');
  const side = (weight: number, limit: number) => ({ sides: [{ weights: [weight], limit }] });
  const sharing = (signals: number, params: number) => ({
    shared: { signals: new Array<number>(signals).fill(0), params: new Array<number>(params).fill(0) },
  });

  it.each<[string, Partial<Polytope>, string]>([
    ['no terms', { terms: [], box: [] }, MALFORMED],
    ['a term that is not carried', { terms: [y, unknown], box: [ends, ends] }, MALFORMED],
    ['a term of the future', { terms: [term(y, 1)] }, MALFORMED],
    ['a term twice', { terms: [y, y], box: [ends, ends] }, MALFORMED],
    ['too few ends', { box: [] }, MALFORMED],
    ['too many ends', { box: [ends, ends] }, MALFORMED],
    ['too few weights', { sides: [...side(1, 9).sides, { weights: [], limit: 1 }] }, MALFORMED],
    ['too many weights', { sides: [{ weights: [1, 1], limit: 1 }] }, MALFORMED],
    ['as much shared as may be', sharing(4, 4), LEFT],
    ['too much shared', sharing(5, 4), MALFORMED],
    ['reversed ends', { box: [{ low: 1, high: -1 }] }, UNREACHED],
    ['an end that is no number', { box: [{ low: NaN, high: 0.8 }] }, UNREACHED],
    ['an infinite end', { box: [{ low: -Infinity, high: 0.8 }] }, UNREACHED],
    ['the lowest end that there is', { box: [{ low: -Number.MAX_VALUE, high: 0.8 }] }, BROKEN],
    ['a side with no weight that allows all', side(0, 1), LEFT],
    ['a side with no weight that allows nothing', side(0, -1), UNREACHED],
    ['a side with no weight and no limit', side(0, 0), UNREACHED],
    ['a weight that is no number', side(NaN, 1), UNREACHED],
    ['an infinite weight', side(Infinity, 1), UNREACHED],
    ['an infinite limit', side(1, Infinity), UNREACHED],
    ['a side that overflows', side(Number.MAX_VALUE, 0.5 * Number.MAX_VALUE), LEFT],
    ['a side that underflows', side(Number.MIN_VALUE, 0), UNREACHED],
    ['one side very many times', { sides: new Array(2000).fill(side(1, 0.7).sides[0]) }, LEFT],
  ])('is refused for a false claim, with %s', (_, change, flaw) =>
    expect(audit(pose(), { polytope: { terms: [y], ...sharing(0, 0), box: [ends], sides: [], ...change } })).toBe(flaw),
  );
});

it('a polytope may hold only the runs on one side of a cut', () => {
  const check = posed({ system: starting('[-1 <= y <= 1]', 'y(k+1) = 0.5y'), guarantee: 'y <= 2' })();
  const [below, above] = [[-1, 0.1] as const, [-0.1, 1] as const].map((y) => ({
    polytope: polytopeIn(check.obligation, { box: { y } }),
  }));
  const cut = (...halves: [Cell, Cell]) => audit(check, { signal: check.y, cut: q(0), halves });
  expect([cut(below, above), cut(below, below), cut(above, above)]).toEqual([ACCEPTED, UNREACHED, UNREACHED]);
});

it('a polytope that starts too late is refused before any step is taken', () => {
  const check = posed(lag())();
  const goals = [
    { formula: { kind: '<=', form: minus(variable(check.y), constant(q(9))) }, from: 2 ** 23, until: Infinity },
  ];
  const polytope = polytopeIn(check.obligation, roomy);
  expect(audit({ ...check, goals } as Posed, { polytope })).toBe('its flowpipe is too long');
});
