/** What flows between two samples, and the formulas that say where it can be. All but the growth is exact. */
import { describe, expect, it } from 'vitest';
import type { Signal } from '../../../src/dynamics/constraints';
import type { Placed } from '../../../src/dynamics/transition-system';
import { keyOf, negated, NOTHING, plus, type Form } from '../../../src/exact/form';
import type { Formula } from '../../../src/exact/formula';
import type { Rational } from '../../../src/exact/rational';
import { term } from '../../../src/exact/term';
import * as curves from '../../../src/obligation/between/curves';
import { growthOf } from '../../../src/obligation/between/growth';
import { flowOf } from '../../../src/obligation/between/motion';
import { standstillOf } from '../../../src/obligation/between/standstill';
import type { Cover } from '../../../src/obligation/evidence';
import { lower } from '../../../src/obligation/lower';
import type { Motion } from '../../../src/obligation/obligation';
import { diagonal } from '../../../src/rigorous/matrices';
import { all, any, eq, fact, le, q, rule } from '../audit/kit';
import { pinsIn } from '../pins';
import { loadText } from '../verify/engine';
import { at, flowed, mix } from './small-models';

const pin = pinsIn('between');

describe('the motion', () => {
  const file = loadText(`
systems:
  spring:
    { sample_time: 0.3, inputs: [u], outputs: [y], equations: [der(x) = v, der(v) = u - x, der(idle) = u, 'y = sat(x, -1, 2) + 3*u'], initial: zero }
  lag: { inputs: [u], outputs: [y], equations: [der(y) = u - y], initial: zero }
  doubler: { inputs: [u], outputs: [y], equations: [y = 2*u] }
networks:
  mixed:
    sample_time: 0.3
    inputs: [u]
    outputs: [gap, copy, sampled]
    parts:
      first: spring
      second: { use: lag, connect: { u: copy, y: z } }
      third: { use: doubler, connect: { u: gap, y: sampled } }
      fourth: { use: spring, connect: { u: y, y: w } }
    equations: [gap = z - y + w + 1, copy = 0 - y]
contracts:
  own: { inputs: [u], outputs: [y], guarantee: [y(k+1) <= y + 9, { holds: y <= 4, from: 0.1 s, until: 1 s }, y <= 3*t] }
  wired: { inputs: [u], outputs: [gap, copy, sampled], guarantee: [gap <= 1, copy <= 1, sampled <= 1] }
`);
  for (const sentence of ['spring satisfies own', 'mixed satisfies wired']) {
    const { claim } = file.checkFor(`${sentence} at all times`);
    if (claim?.kind !== 'satisfies') throw new Error('There is no claim.');
    pin(`of ${sentence}`, () => ({ motions: lower(claim).motions?.length, all: lower(claim).motions }));
  }

  it('has a signal flow only where an equation gives it from the present, at every step', () => {
    const equations = [
      rule(1, at(0)),
      rule(2, at(0), 1),
      rule(3, at(0), 0, 2e6),
      rule(4, { pick: 'max', of: [at(0), plus(at(0, -1), at(0))] }),
      rule(5, { pick: 'apply', name: 'sin', of: [at(0)] }),
      fact(le(at(0), 1)),
    ];
    const flow = { states: [0], rates: [at(0)], seconds: q(1) };
    const part = { definition: { kind: 'system', flow, inputs: [], equations }, wiring: [0, 1, 2, 3, 4, 5] };
    const signals = [...part.wiring.map(() => ({})), { envelope: {} }, { envelope: { base: q(1, 2) } }];
    const contract = {
      definition: { ...part.definition, kind: 'contract', flow: { ...flow, states: [2] } },
      wiring: part.wiring,
    };
    const { valueOf } = flowOf([part, contract] as unknown as Placed[], signals as Signal[]);
    expect(signals.map((_, signal) => valueOf(signal))).toEqual([
      at(0, 1),
      at(0, 1),
      at(2),
      at(3),
      at(4),
      at(5),
      at(6, 1),
      at(7),
    ]);
  });
});

/** Signals 0 and 1 flow, and 2 is held. */
const rates = new Map([
  [term(0, 1), flowed({ 0: -10, 1: 30 })],
  [term(1, 1), plus(flowed({ 0: -70 }), mix({ 2: 30 }, 10))],
]);
const motionOf = (formula: Formula, from = q(0), until?: Rational): Motion => ({
  goal: 0,
  formula,
  from,
  until,
  rates,
});
const FORMULA = all(
  any(le(plus(flowed({ 0: 60, 1: -20 }), at(2)), 1), le(at(2), 0)),
  { kind: '<', form: flowed({ 0: -30, 1: 10 }) },
  eq(flowed({ 1: -50 }), 1),
);
const scales = new Map([
  [term(0, 1), 0.5],
  [term(1, 1), 3],
]);
const pieceOf = (end: Rational, ...controls: Form[]) => ({ end, controls: [controls, controls.map(negated)] });
const COVER: Cover = {
  scales,
  growth: q(7, 3),
  bases: [],
  pieces: [pieceOf(q(1, 3), flowed({ 0: 10 }), flowed({ 0: 30, 1: -7 })), pieceOf(q(1), flowed({ 1: 90 }))],
};

describe('the curves', () => {
  const motion = motionOf(FORMULA);
  it('are the parts that flow, each once', () =>
    expect(curves.curvesOf(motion).map(keyOf)).toEqual([flowed({ 0: -300, 1: 100 }), flowed({ 1: 100 })].map(keyOf)));
  pin('have hulls', () => curves.hullsOf(motion, COVER));
  pin('have hulls whose large errors are rounded to whole numbers', () =>
    curves.hullsOf(motion, { ...COVER, growth: q(1e12, 7) }),
  );
  pin('end at a point', () =>
    [COVER.pieces[0], COVER.pieces[1], pieceOf(q(1))].map((piece) => curves.pointFormula(motion, piece)),
  );

  for (const [name, size] of Object.entries({ 'a size': q(5, 7), 'no size': undefined })) {
    pin(`give goals, with ${name}`, () => {
      const cover = { ...COVER, size };
      const goals = curves.pieceGoals(motion, curves.hullsOf(motion, cover), curves.sizesOf(motion, cover));
      return { pieces: goals, sizes: curves.sizeGoals(motion, cover) };
    });
  }

  // The pieces are the first third of a step, and the rest.
  it.each<[Rational, Rational | undefined, number[]]>([
    [q(-2), undefined, [0, Infinity, 0, Infinity, 0, Infinity]],
    [q(1, 3), q(7, 3), [1, 2, 0, 1, 0, 2]],
    [q(5, 4), q(5, 2), [1, 2, 1, 2, 1, 2]],
    [q(3, 2), q(3), [2, 2, 1, 2, 1, 3]],
    [q(4, 3), q(4, 3), [2, 1, 1, 1, 1, 1]],
    [q(2), q(2), [2, 2, 2, 1, 2, 2]],
  ])('are asked about at the steps in which a window meets them', (from, until, steps) => {
    const [timed, cover] = [motionOf(FORMULA, from, until), { ...COVER, size: q(1) }];
    const goals = [...curves.pieceGoals(timed, curves.hullsOf(timed, cover), []), ...curves.sizeGoals(timed, cover)];
    expect(goals.flatMap((goal) => [goal.from, goal.until + 0])).toEqual(steps);
    expect(standstillOf(timed)).toMatchObject({ from: steps[4], until: steps[5] });
  });
});

describe('a standstill', () => {
  const chain = (last: Form) => ({
    ...motionOf(le(flowed({ 0: 100 }), 1)),
    rates: new Map([...rates.keys()].map((one, i) => [one, i === 0 ? flowed({ 1: 100 }) : last])),
  });
  pin('asks for as many derivatives as there are rates', () =>
    [motionOf(FORMULA), ...[NOTHING, mix({}, 1), at(2)].map(chain)].map(standstillOf),
  );
});

describe('the growth of an error', () => {
  const apart = (...poles: number[]) => ({
    ...motionOf(FORMULA),
    rates: new Map(poles.map((pole, i) => [term(i, 1), flowed({ [i]: pole })])),
  });
  const basis = { V: diagonal([1, 1.5]), W: diagonal([1, 1 / 1.5]), growth: 0.01 };
  pin('in a step', () => ({
    plain: growthOf(motionOf(FORMULA), COVER),
    inBasis: growthOf(motionOf(FORMULA), { scales, bases: [basis] }),
    decaying: growthOf(apart(-70), COVER),
    blocks: growthOf(apart(200, 30), COVER),
    none: growthOf(apart(), COVER),
  }));
});
