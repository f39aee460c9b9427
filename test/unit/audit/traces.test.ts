/** Each rule for a run, at the edge of what it allows. */
import { describe, expect, it } from 'vitest';
import { auditGainCounterexample } from '../../../src/audit/gains-and-limits/gain-counterexample';
import { auditLimitCounterexample } from '../../../src/audit/gains-and-limits/limit-counterexample';
import { auditCounterexample, auditRun } from '../../../src/audit/runs/counterexample';
import { checkTrace } from '../../../src/audit/runs/trace';
import { negated, NOTHING, plus, times } from '../../../src/exact/form';
import type { Formula } from '../../../src/exact/formula';
import type { Piecewise } from '../../../src/exact/piecewise';
import type { Counterexample, Fact, EndlessRun, Trace } from '../../../src/obligation/evidence';
import { lassoConstraints, startsLike, widthOf } from '../../../src/obligation/facts';
import type { Constraint, Limit } from '../../../src/obligation/obligation';
import { numeratorOn, replay, surelyAdmits, valueOn } from '../../../src/dynamics/replay';
import { isolatedObligation, counterexampleConstraints, premisesOf, termsBefore } from '../../../src/obligation/stages';
import { atRest, distanceKept, excessEnergy, sufficientCondition } from '../../../src/obligation/gains-and-limits';
import { term } from '../../../src/exact/term';
import { all, any, eq, fact, gain, le, MALFORMED, member, q, obligation, rule, run, stage, x, y, z } from './kit';

const ball = (centre: number, radius: number) => ({ centre: BigInt(centre), radius: BigInt(radius) });
/** x is 10 ± 1 and y is 20 ± 3, in tenths. */
const rounded = { length: 1, scale: 10n, at: (at: number) => [ball(10, 1), ball(20, 3), ball(0, 2)][at] };

describe('rounding', () => {
  it('adds up', () => expect(numeratorOn(rounded, plus(times(q(3), x()), times(q(-2), y())), 0)).toEqual(ball(-10, 9)));
  it.each<[string, Piecewise, ReturnType<typeof ball>]>([
    ['a division', times(q(1, 3), y()), ball(6, 2)],
    ['a maximum', { pick: 'max', of: [x(), y(), z()] }, ball(20, 3)],
    ['a minimum', { pick: 'min', of: [y(), z(), x()] }, ball(0, 3)],
  ])('goes through %s', (_, value, expected) => expect(valueOn(rounded, value, 0)).toEqual(expected));
  it('counts on both sides', () => expect(surelyAdmits(eq(x(), 0), ball(-1, 1))).toBe(false));
  it('counts against a gain counterexample', () => {
    expect(excessEnergy(gain([y(), z()], 1, [x()]), rounded)).toEqual(q(17 * 17 - 11 * 11, 100));
    expect(excessEnergy(gain([times(q(1, 2), y())], 0, [x()]), rounded)).toEqual(q(17 * 17, 400));
  });
});

/** Gives the number of steps that were checked. */
function check(trace: Trace, ...premises: Fact[]) {
  const replayed = replay(trace, 3, []);
  checkTrace(replayed, premises);
  return replayed.length;
}

describe('a trace', () => {
  it.each([{ length: -1 }, { length: 0.5 }, { scale: 0n }])('may not have %o', (change) =>
    expect(() => auditRun(obligation([]), { ...run([[0]]), ...change })).toThrow('malformed'),
  );
  it('may be empty', () => expect(check(run([[]]))).toBe(0));
  it('meets a premise up to its last step', () => {
    expect(check(run([[0, 1]]), fact(le(x(), 0), 0, 0))).toBe(2);
    expect(() => check(run([[0, 1]]), fact(le(x(), 0), 0, 1))).toThrow('at step 1');
  });
  it('is played once for each step', () => {
    let ticks = 0;
    replay(run([[0, 0]]), 1, [], () => ticks++);
    expect(ticks).toBe(2);
  });
  it('can be said as a formula', () =>
    expect(startsLike(run([[1, 2, 3], [4]]), 2)).toEqual(
      all(eq(x(), 1), eq(y(), 4), eq(x(1), 2), eq(y(1), 0), eq(x(2), 3), eq(y(2), 0)),
    ));
});

describe('a lasso', () => {
  it.each([0, 1.5])('may not have a period of %d', (period) =>
    expect(() => auditRun(obligation([]), { ...run([[0, 0]]), future: { period, drift: new Map() } })).toThrow(
      'does not fit',
    ),
  );
  it('knows how far back its premises reach', () => expect(widthOf([fact(le(x(-2), y(-1)))])).toBe(2));
  it('carries what may still apply', () => {
    const [bound, live] = [fact(le(y(), 0), 0, 3), rule(1, x(), 3, 3)];
    expect(lassoConstraints([bound, fact(le(y(), 1), 0, 2), live, rule(1, z(), 0, 2), rule(2, x())], 3)).toEqual([
      bound,
      live,
    ]);
  });
});

describe('a counterexample in a loop', () => {
  const [goal, guaranteed, other, environment, beside, besideGuaranteed, sufficient, upstreamSufficient] = [
    le(x(), 1),
    le(y(), 5),
    le(x(), 9),
    le(z(), 1),
    le(z(), 2),
    le(z(), 3),
    le(z(), 4),
    le(z(), 5),
  ].map((formula) => fact(formula));
  const envelope = rule(2, NOTHING);
  const own = member({ goals: [goal], guaranteed: [guaranteed], delayed: [1] });
  const ring = (...premises: Constraint[]) =>
    obligation([
      stage({ premises: [environment, envelope], sufficientConditions: [upstreamSufficient] }),
      stage({
        upstream: [0],
        premises,
        goals: [goal],
        guaranteed: [guaranteed, other],
        sufficientConditions: [sufficient],
        loop: [own, member({ guaranteed: [other] })],
      }),
      stage({
        upstream: [0],
        premises: [beside],
        goals: [fact(le(x(), 1), 2)],
        guaranteed: [besideGuaranteed],
        sufficientConditions: [sufficient],
      }),
    ]);
  const asked = ring();
  const real = {
    stage: 1,
    goal: 0,
    step: 1,
    run: run(
      [
        [2, 4, 4],
        [6, 8, 12],
      ],
      2n,
    ),
    isolatedRun: run(
      [
        [3, 0],
        [9, 12],
      ],
      3n,
    ),
  };
  const audit = (change: Partial<Counterexample>, of = asked) =>
    auditCounterexample(of, { ...real, ...change }).verdict;

  it('is held to what is upstream, to all systems, and to the rest of its loop', () => {
    const always = [environment, envelope, upstreamSufficient, beside];
    expect(counterexampleConstraints(asked, 1, goal)).toEqual([...always, other, sufficient]);
    expect(counterexampleConstraints(asked, 2, asked.stages[2].goals[0])).toEqual(always);
    expect(premisesOf(asked, 2)).toEqual([environment, envelope, beside]);
  });
  it('has an isolated run that keeps the whole contract', () => {
    expect(isolatedObligation(asked, asked.stages[1], own).stages[0].premises).toEqual([
      envelope,
      goal,
      guaranteed,
      sufficient,
    ]);
    expect(termsBefore(obligation([stage({})]), own, 1)).toEqual([term(0, 0), term(1, 0), term(1, 1)]);
    expect(audit({})).toBe('violated');
  });
  it('needs none if it keeps the guarantees', () =>
    expect(audit({ isolatedRun: undefined, run: run([[1, 2]]) })).toBe('violated'));
  it('needs none outside the loop', () => expect(audit({ stage: 2, step: 2 })).toBe('violated'));
  it.each<[string, Partial<Counterexample>, string]>([
    ['no isolated run', { isolatedRun: undefined }, 'breaks a premise'],
    [
      'an isolated run with another past',
      {
        isolatedRun: run([
          [0, 0],
          [3, 4],
        ]),
      },
      'starts differently',
    ],
    [
      'an isolated run with another delayed output',
      {
        isolatedRun: run([
          [1, 0],
          [3, 5],
        ]),
      },
      'starts differently',
    ],
    ['an isolated run that is too short', { isolatedRun: run([[1], [3]]) }, 'starts differently'],
    ['a goal that is not there', { goal: 1 }, 'names no goal'],
    ['half a step', { step: 1.5 }, 'names no goal'],
    ['a step before the goal applies', { stage: 2 }, 'names no goal'],
  ])('may not have %s', (_, change, flaw) => expect(() => audit(change)).toThrow(flaw));
  it('may not agree with its isolated run only after rounding', () =>
    expect(() => audit({ run: run([[1, 2]]), isolatedRun: run([[1, 0]]) }, ring(rule(1, times(q(1, 3), x()))))).toThrow(
      'starts differently',
    ));
});

describe('a gain counterexample', () => {
  const asked = obligation([stage({ premises: [rule(1, x(-1), 1)] })], [gain([x()], 1, [y()])]);
  const audit = (goal: number, endless: EndlessRun) => () => auditGainCounterexample(asked, { goal, run: endless });
  it('names a gain', () => expect(audit(1, run([[1]]))).toThrow('no gain'));
  it('ends in a lasso', () =>
    expect(audit(0, { ...run([[1]]), future: { rules: [], derivations: [] } })).toThrow('to rest'));
  it('rests by the equations, if outputs are on the right', () => expect(audit(0, run([[1]]))).toThrow('lasso breaks'));
  it('rests all its inputs, for ever', () =>
    expect(atRest(gain([y()], 1, [x(), z()]), 3)).toEqual(fact(all(eq(x(), 0), eq(z(), 0)), 3)));
  it('shares a gain on the left among its outputs', () => {
    const premise = sufficientCondition(gain([y(), z()], 4, [x()]));
    expect(check(run([[1], [2], [2]]), premise)).toBe(1);
    expect(() => check(run([[1], [3], [3]]), premise)).toThrow('breaks a premise');
  });
});

describe('a limit counterexample', () => {
  const asked = obligation([stage({})], [{ kind: 'limit', form: x() } as Limit]);
  const away = fact(le(1, x()));
  const audit = (extras: Fact[], goal = 0) =>
    auditLimitCounterexample(asked, { goal, run: run([[1]]), extras: [away, ...extras], reason: { away } }).verdict;
  it('may stay away', () => expect(audit([])).toBe('violated'));
  it('names a limit', () => expect(() => audit([], 1)).toThrow('no limit'));
  it.each([
    ['is malformed', fact({ kind: '<=', form: MALFORMED })],
    ['starts between steps', fact(le(0, x()), 0.5)],
    ['reads before step 0', fact(le(0, x(-1)))],
    ['reads the future', fact(le(0, x(1)))],
  ])('has no extra that %s', (_, extra) => expect(() => audit([extra])).toThrow('malformed'));

  it.each<[string, Formula, number]>([
    ['above', le(2, x()), 2],
    ['below, a while ago', le(x(-3), -2), 2],
    ['in the nearer case', any(le(3, x()), le(x(-1), -2)), 2],
    ['in the only case', any(le(2, x())), 2],
    ['in no case', any(), 0],
    ['in a conjunction', all(le(2, x())), 0],
    ['for another signal', le(2, y()), 0],
    ['on the wrong side', le(x(), 2), 0],
  ])('measures the distance %s', (_, formula, distance) => expect(distanceKept(formula, x())).toEqual(q(distance)));
  it('lines up the latest terms', () => {
    const spread = (step: number) => plus(x(step - 5), x(step - 3), y(step));
    expect(distanceKept(le(negated(spread(-2)), -2), spread(-1))).toEqual(q(2));
  });
});
