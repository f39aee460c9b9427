/** Arguments about small linear models, written out in full, on either side of what each rule allows. */
import { describe, expect, it } from 'vitest';
import { citing, viewing } from '../../../src/audit/citing';
import { checkDecay } from '../../../src/audit/gains-and-limits/convergence';
import { checkDissipativity } from '../../../src/audit/gains-and-limits/dissipativity';
import { checkEquilibrium } from '../../../src/audit/gains-and-limits/equilibrium';
import { checkUltimateBound, repetitionOf } from '../../../src/audit/gains-and-limits/fading-memory';
import { checkSector } from '../../../src/audit/gains-and-limits/sectors';
import { checkOrbit, checkReturn } from '../../../src/audit/proofs/conserved-energy';
import { checkResponse } from '../../../src/audit/proofs/support-function';
import { constant, minus, negated, NOTHING, plus, times, type Form } from '../../../src/exact/form';
import { between } from '../../../src/exact/formula';
import type { Energy, Fact, Fading, OutputBound, Rule } from '../../../src/obligation/evidence';
import { isEquation } from '../../../src/obligation/facts';
import { decayFormula } from '../../../src/obligation/gains-and-limits';
import { sectorFormula } from '../../../src/obligation/sectors';
import { sparse } from '../../../src/rigorous/matrices';
import { at, box, flowing, mix, stepping } from '../obligation/small-models';
import { eq, fact, gain, le, q, rule, x, y, z } from './kit';

const viewIn = (facts: readonly Fact[]) => viewing(() => true, new Set(facts.filter(isEquation)));
const cite = citing(() => true);
const starts = (value: number, form = x()) => fact(eq(form, value), 0, 0);
const NO_SQUARES = { scale: 1n, weights: [], rows: [] };
const PAST = 'reaches past a bound';
const blurred = (equation: Rule, ...of: Form[]) => ({
  ...equation,
  defines: { ...equation.defines, residual: { factor: q(1, 99), of } },
});

it('a view reads no lemma about the future', () =>
  expect(() => viewIn([])({ facts: [fact(le(x(1), 0))], outputs: [] })).toThrow('reads the future'));

describe('a response', () => {
  const respond = (facts: Fact[], outputs: Form[], change: Partial<OutputBound>) => () => {
    const bounds = [{ output: 0, claims: [], lags: 256, exactLags: 0, tolerance: 0, relaxed: [], ...change }];
    return checkResponse({ kind: 'response', facts, outputs, until: Infinity, bases: [], bounds }, viewIn(facts));
  };
  const LARGE = 1e7;

  // x adds up y, so that at step k it lies between k and 2k times the unit, which may be negative.
  for (const unit of [LARGE, -LARGE]) {
    const facts = [
      starts(0),
      rule(0, plus(x(-1), y(-1)), 1),
      ...box(y(), Math.min(unit, 2 * unit), Math.max(unit, 2 * unit)),
    ];
    const delayed = [...facts, rule(2, NOTHING, 0, 1), rule(2, NOTHING, 2)];
    const along = unit > 0 ? plus(x(), z()) : negated(plus(x(), z()));
    it.each([
      [1, 1],
      [1, 2],
      [3, 3],
      [3, 5],
      [4, 257],
      [258, 258],
    ])(
      `of an integrator of ${unit} has its ends at the first and the last step of a claim, from step %d`,
      (from, until) => {
        const claiming = (low: number, high: number) =>
          respond(delayed, [plus(x(), z())], {
            claims: [fact(between(along, q(low), q(high)), from, until)],
            lags: until > 257 ? 512 : 256,
          });
        const [low, high] = [from * LARGE, 2 * until * LARGE];
        expect(claiming(low - 1, high + 1)()).toHaveLength(1);
        expect(claiming(low + 1, high + 1)).toThrow(PAST);
        expect(claiming(low - 1, high - 1)).toThrow(PAST);
      },
    );
    it(`of an integrator of ${unit} has no bound one step after those that it follows`, () =>
      expect(respond(delayed, [plus(x(), z())], { claims: [fact(le(along, 1e12), 0, 258)] })).toThrow(PAST));
  }

  const lag = [starts(0), ...stepping(mix({ 0: 50, 1: 50 })), ...box(y(), -1, 1)];
  it('bounds the steps after those that it follows', () => {
    const slow = [starts(0), ...stepping(mix({ 0: 99, 1: 1 })), ...box(y(), -1, 1)];
    expect(respond(slow, [x()], { claims: [fact(le(times(q(100), x()), 99))] })).toThrow(PAST);
    expect(respond(slow, [x()], { claims: [fact(le(x(), 2))] })()).toHaveLength(1);
  });
  it('proves nothing of no steps', () =>
    expect(respond(lag, [x()], { claims: [fact(le(x(), 2), 5, 3)] })).toThrow(PAST));
  it('does not pass over a step that it cannot work out exactly', () => {
    const ramp = [starts(0), ...flowing(q(1), mix({ 0: -100 }, 100))];
    expect(respond(ramp, [x()], { claims: [fact(le(x(), 0), 0, 1)], exactLags: 1 })).toThrow(PAST);
  });

  const relaxing = (stated: Fact, row: Form, multiplier = 1, claim = le(x(), 1e9)) =>
    respond([...lag, stated], [x(), row], {
      claims: [fact(claim)],
      relaxed: [{ fact: stated, output: 1, multipliers: [multiplier] }],
    });
  const gap = minus(y(), constant(q(2)));
  it('relaxes either side of an equality, by any multiple', () => {
    for (const row of [z(), negated(z())]) expect(relaxing(fact(eq(z(), 0)), row, LARGE)()).toHaveLength(1);
  });
  it.each<[string, () => unknown, string]>([
    ['the wrong side of an inequality', relaxing(fact(le(y(), 2)), negated(gap)), 'not known to hold'],
    [
      'a fact that starts after its view',
      relaxing(fact(le(plus(gap, y(-1)), 0), 5), plus(gap, y(-1))),
      'not known to hold',
    ],
    ['a bound on a state', relaxing(fact(le(x(), 2)), minus(x(), constant(q(2)))), 'inputs alone'],
    ['a row for a lower bound', relaxing(fact(le(y(), 2)), gap, 1, le(-LARGE, x())), PAST],
  ])('does not relax %s', (_, forged, flaw) => expect(forged).toThrow(flaw));
});

describe('an equilibrium', () => {
  const settle = (facts: Fact[], form: Form, rest: Form[]) => () =>
    checkEquilibrium({ kind: 'equilibrium', facts, form, vanishing: [], rest, bases: [] }, viewIn(facts), () => false);
  const [halving] = stepping(mix({ 0: 50 }));
  const following = stepping(mix({ 0: 50, 1: 50 }), y());

  it('may hold from however late', () => expect(settle([{ ...halving, from: 5000 }], x(), [NOTHING])()).toEqual([x()]));
  it('may have a residual that vanishes there', () =>
    expect(settle([blurred(halving, x(-1))], x(), [NOTHING])()).toEqual([x()]));
  it.each<[string, () => unknown, string]>([
    ['a residual that stays', settle([blurred(halving, constant(q(1)))], x(), [NOTHING]), 'is none'],
    ['a value for a state that is constant', settle(following, x(), [NOTHING, NOTHING]), 'is malformed'],
    ['a value in a state that is not there', settle([halving], x(), [at(5)]), 'is malformed'],
    [
      'one block that grows',
      settle(stepping(mix({ 0: 50 }), mix({ 1: 101 })), plus(x(), y()), [NOTHING, NOTHING]),
      'not shrink',
    ],
  ])('is refused with %s', (_, forged, flaw) => expect(forged).toThrow(flaw));
});

it('a basis may not have an entry twice, which one product would add up and another overwrite', () => {
  const repeating = (first: number) =>
    sparse([{ indices: Array<number>(64).fill(0), values: [first, ...Array<number>(62).fill(0), 1] }], 1);
  const [facts, bases] = [stepping(mix({ 0: 200 })), [{ V: repeating(-0.9), W: repeating(0) }]];
  const forged = { kind: 'equilibrium', facts, form: x(), vanishing: [], rest: [NOTHING], bases } as const;
  expect(() => checkEquilibrium(forged, viewIn(facts), () => false)).toThrow('not shrink');
});

describe('a fading memory', () => {
  const [lag] = stepping(mix({ 0: 50, 1: 50 }));
  const fading = (facts: Fact[], change: Partial<Fading> = {}): Fading => ({
    facts: [starts(0), ...facts],
    form: x(),
    bases: [],
    lags: 256,
    tolerance: 0,
    ...change,
  });
  const bound = (facts: Fact[], change?: Partial<Fading>) =>
    checkUltimateBound(
      { kind: 'ultimate bound', inputs: [], ...fading(facts, change) },
      viewIn(facts),
      () => undefined,
    );

  it.each([256, 512])('bounds a lag by its input, after %d steps', (lags) => {
    const found = bound([lag, ...box(y(), -3, 1)], { lags });
    expect([found.compare(q(3)), found.compare(q(3001, 1000))]).toEqual([1, -1]);
  });
  it('is refused where one block does not fade', () => {
    const facts = [...stepping(mix({ 0: 50, 2: 50 }), mix({ 1: 101 })), ...box(z(), -1, 1)];
    expect(() => bound(facts, { form: plus(x(), y()) })).toThrow('not shrink');
  });
  it('is refused after an overflow', () =>
    expect(() => bound([lag, ...box(y(), -1e200, 1e200)])).toThrow('has no bound'));

  const slow = [
    blurred(rule(0, plus(times(q(49, 50), x(-1)), y(-1)), 1), NOTHING),
    fact(le(y(), 1), 1),
    fact(le(-1, y())),
  ];
  const repeat = (step: number, period: number) => repetitionOf(fading(slow), viewIn(slow), step, period);
  it('repeats where all its inputs do, to within twice the rest', () => {
    const facts = slow.with(1, fact(le(y(), 1)));
    const { conditions, spread } = repetitionOf(fading(facts), viewIn(facts), 256, 300);
    expect(conditions).toEqual([fact(eq(y(), y(-300)), 257)]);
    expect(Number(spread.n) / Number(spread.d)).toBeCloseTo((2 * 0.98 ** 256) / 0.02, 6);
  });
  it.each([
    [256, 300],
    [257, 256],
    [257, 300.5],
  ])('does not repeat from step %d with a period of %d', (step, period) =>
    expect(() => repeat(step, period)).toThrow('too short'),
  );
});

it('a decay ends within its own level, and not that of another signal', () => {
  const shape = { form: x(), history: 0, rate: q(0), others: [y()], factor: q(1), levels: [q(3), q(2)] };
  expect(checkDecay({ kind: 'decay', ...shape, fact: fact(decayFormula(shape)) }, cite, () => true)).toEqual(q(3));
});

describe('a storage function', () => {
  const store = (facts: Fact[], P: bigint[][]) => () =>
    checkDissipativity(
      {
        kind: 'dissipativity',
        goal: 0,
        facts,
        P,
        divisor: 1n,
        multiplier: q(1),
        squares: [NO_SQUARES, NO_SQUARES, NO_SQUARES],
      },
      gain([x()], 1, [y()]),
      viewIn(facts),
      cite,
    );
  it('of a wire is 0', () => expect(store([rule(0, y())], [])).not.toThrow());
  it('does not take a derivative for a next value', () =>
    expect(store([starts(0), ...flowing(q(1), mix({ 0: -1, 1: 100 }))], [[1n]])).toThrow('is malformed'));
  it('has no sector that reads a step before the first', () => {
    const sector = { form: x(), edges: [y(-1)] };
    expect(() => checkSector({ ...sector, fact: fact(sectorFormula(sector)) }, cite)).toThrow('before the first');
  });
});

describe('a mode that lasts', () => {
  const unit = (size: number): Energy => ({
    P: Array.from({ length: size }, (_, i) => Array.from({ length: size }, (__, j) => BigInt(i === j))),
    divisor: 1n,
    squares: NO_SQUARES,
  });
  const orbit =
    (facts: Fact[], form: Form, bound = 0, energy?: Energy) =>
    () => {
      const claim = fact(between(form, q(-bound), q(bound)));
      return checkOrbit(
        { kind: 'orbit', facts: [...facts, ...box(z(), -1, 1)], form, bound: q(bound), claim, energy },
        viewIn(facts),
      );
    };
  const doubling = [starts(0), ...stepping(mix({ 0: 200 }))];
  const flipping = [starts(1), ...stepping(negated(x()))];

  it('stays at 0 if nothing excites it', () => expect(orbit(doubling, x())).not.toThrow());
  it.each<[string, () => unknown, string]>([
    ['a constant in its step', orbit([starts(0), ...stepping(mix({ 0: 200 }, 100))], x()), 'excites'],
    ['an input in its step', orbit([starts(0), ...stepping(plus(x(), z()))], x()), 'excites'],
    ['an input in its form', orbit(doubling, plus(x(), z())), 'excites'],
    ['an energy over 0', orbit(flipping, x(), 1, { ...unit(1), divisor: 0n }), 'is malformed'],
    ['an energy of other states', orbit(flipping, x(), 1, unit(2)), 'is malformed'],
  ])('has no orbit with %s', (_, forged, flaw) => expect(forged).toThrow(flaw));
  it('has no orbit from a box with too many corners', () => {
    const open = Array.from({ length: 15 }, (_, i) => at(3 + i));
    const facts = [rule(0, plus(...open), 0, 0), flipping[1], ...open.flatMap((one) => box(one, -1, 1, 0, 0))];
    expect(orbit(facts, x(), 99, unit(1))).toThrow('start too high');
  });

  const comeBack =
    (step: number, form = x()) =>
    () => {
      const facts = [rule(0, negated(x(-1)), 3)];
      checkReturn({ returns: { facts, form, ...unit(1) }, step, distance: q(1), arguments: [] }, viewIn(facts));
    };
  it('comes back to a value from the first step of its view on', () => {
    expect(comeBack(2)).not.toThrow();
    expect(comeBack(1)).toThrow('need not come back');
  });
  it('need not come back with an input in its form', () =>
    expect(comeBack(2, plus(x(), y()))).toThrow('need not come back'));
});
