/** Small runs, written out in full, on either side of what each rule allows. */
import { describe, expect, it } from 'vitest';
import { viewing } from '../../../src/audit/citing';
import { repetitionOf } from '../../../src/audit/gains-and-limits/fading-memory';
import { auditLimitCounterexample } from '../../../src/audit/gains-and-limits/limit-counterexample';
import { checkBreach, coversMotion } from '../../../src/audit/proofs/between-samples';
import { auditDeadEnd } from '../../../src/audit/proofs/extendability';
import { auditCounterexample } from '../../../src/audit/runs/counterexample';
import type { Replayed } from '../../../src/dynamics/replay';
import { constant, minus, negated, NOTHING, plus, times, type Form } from '../../../src/exact/form';
import { fromDouble, type Rational } from '../../../src/exact/rational';
import { term } from '../../../src/exact/term';
import { hullsOf, pieceGoals, sizeGoals, sizesOf } from '../../../src/obligation/between/curves';
import { growthOf } from '../../../src/obligation/between/growth';
import type { Cover, EndlessRun, Fact, LimitCounterexample } from '../../../src/obligation/evidence';
import { differenced } from '../../../src/obligation/gains-and-limits';
import type { Constraint, Limit, Motion } from '../../../src/obligation/obligation';
import { at, box } from '../obligation/small-models';
import { eq, fact, le, MALFORMED, member, obligation, q, rule, run, stage, sum, x, y, z } from './kit';

describe('a run that misses a limit', () => {
  const TOO_NEAR = 'does not keep the limit away';
  const limit = (form: Form, bound?: Rational) => ({ kind: 'limit', form, bound }) as Limit;
  const audit =
    (
      premises: Constraint[],
      goal: Limit,
      given: EndlessRun,
      reason: LimitCounterexample['reason'],
      known?: Limit,
      extras: Fact[] = [],
    ) =>
    () => {
      const asked = {
        ...obligation([stage({ premises })]),
        gainsAndLimits: { goals: [goal], premises: known ? [known] : [] },
      };
      return auditLimitCounterexample(asked, { goal: 0, run: given, extras, reason }).verdict;
    };

  const scaling = (factor: Rational) => [rule(0, times(factor, x(-1)), 1)];
  it.each<[Rational, string, Rational | undefined, boolean]>([
    [q(-1), 'lasts', undefined, true],
    [q(2), 'grows', q(99), true],
    [q(-1), 'lasts', q(99), false],
    [q(2), 'lasts', undefined, false],
    [q(1, 2), 'fades', undefined, false],
  ])('by a mode of %o', (factor, fate, bound, isAccepted) => {
    const facts = scaling(factor);
    const audited = audit(facts, limit(x(), bound), run([[64, 0, 0, 0, 0]]), {
      undriven: { facts },
      fate: fate as 'lasts',
    });
    if (isAccepted) expect(audited()).toBe('violated');
    else expect(audited).toThrow(TOO_NEAR);
  });

  it.each<[string, { offset: number; within?: number; order: number; bound: number }, boolean]>([
    ['beyond the bound', { offset: -2, order: 0, bound: 1 }, true],
    ['on the bound', { offset: 2, order: 0, bound: 2 }, false],
    ['that may be missed by enough', { offset: 2, within: 1, order: 0, bound: 1 }, false],
    ['of its difference, whatever the bound', { offset: 1, order: 1, bound: 5 }, true],
    ['of the highest difference', { offset: 1, order: 8, bound: 5 }, true],
    ['of a higher one', { offset: 1, order: 9, bound: 5 }, false],
  ])('by an offset %s', (_, { offset, within, order, bound }, isAccepted) => {
    const known = limit(minus(differenced(x(), order), constant(q(offset))));
    const reason = { offset: q(offset), within: within ? q(within) : undefined, order, arguments: [] };
    const audited = audit([], limit(x(), q(bound)), run([[0]]), reason, known);
    if (isAccepted) expect(audited()).toBe('violated');
    else expect(audited).toThrow(TOO_NEAR);
  });

  const returning = (step: number, bound: Rational) => {
    const facts = scaling(q(-1));
    const returns = { facts, form: x(), P: [[1n]], divisor: 1n, squares: { scale: 1n, weights: [], rows: [] } };
    return audit(
      facts,
      limit(x(), bound),
      run([[1, 0]]),
      { returns, step, distance: q(1), arguments: [] },
      limit(NOTHING),
    );
  };
  it('by a value that comes back, if that is a step, and beyond the bound', () => {
    expect(returning(0, q(99, 100))()).toBe('violated');
    expect(returning(0, q(1))).toThrow(TOO_NEAR);
    expect(returning(0.5, q(99, 100))).toThrow('malformed extra');
  });

  describe('by a repetition', () => {
    // x is 7, in halves. So y is between 3/2 and 5/2 for all that the replay knows, and the form is at least 1/2.
    const [form, steady] = [times(q(1, 3), y()), run([Array<number>(257).fill(14)], 2n)];
    const repeating = (from: number) => {
      const facts = [rule(1, times(q(1, 3), x())), ...box(x(), -9, 9, from)];
      return { facts, form, bases: [], lags: 256, tolerance: 0 };
    };
    const repeats = repeating(0);
    const lasso = { ...steady, future: { period: 257, drift: new Map() } };
    const audited = (distance: Rational, bound?: Rational, given: EndlessRun = lasso, fading = repeats) =>
      audit(fading.facts, limit(form, bound), given, { repeats: fading, distance });
    const { spread } = repetitionOf(
      repeats,
      viewing(() => true, new Set(repeats.facts)),
      256,
      257,
    );
    const least = q(1, 2).sub(spread);

    it('as far as its rounding and its spread leave', () => {
      expect(audited(least)()).toBe('violated');
      expect(audited(least.add(spread.mul(spread)))).toThrow(TOO_NEAR);
    });
    it('that is beyond the bound', () => expect(audited(least, least)).toThrow(TOO_NEAR));
    it('of a lasso', () =>
      expect(audited(least, undefined, { ...steady, future: { rules: [], derivations: [] } })).toThrow(
        'something else',
      ));
    it('of steps that all lie in its view', () =>
      expect(audited(least, undefined, lasso, repeating(1))).toThrow('too short'));
  });

  it('has no extra on the signal after the last', () => {
    const away = fact(le(1, at(3)));
    expect(audit([], limit(x()), run([[1]]), { away }, undefined, [away])).toThrow('malformed extra');
  });
});

describe('between two samples', () => {
  const FLOWING = term(0, 1);
  /** x rises by y/3 in a step, and is to stay at or below `most`. */
  const rising = (most: Rational, change: Partial<Motion> = {}): Motion => ({
    goal: 0,
    formula: le(x(1), constant(most)),
    from: q(0),
    rates: new Map([[FLOWING, times(q(1, 3), y())]]),
    ...change,
  });
  const piece = (end: Rational, control = times(end, x(1))) => ({ end, controls: [[control]] });
  const coverOf = (...pieces: Cover['pieces']): Cover => ({
    scales: new Map([[FLOWING, 1]]),
    growth: q(2),
    bases: [],
    pieces,
  });

  describe('a cover', () => {
    const cover = { ...coverOf(piece(q(1, 2)), piece(q(1))), size: q(1) };
    const goalsOf = (motion: Motion) => [
      ...pieceGoals(motion, hullsOf(motion, cover), sizesOf(motion, cover)),
      ...sizeGoals(motion, cover),
    ];
    const motion = rising(q(1));
    const goals = goalsOf(motion);

    it('needs each of its goals, at all their steps', () => {
      const short = goals.map((goal) => ({ ...goal, until: 1e9 }));
      expect(coversMotion(motion, cover, [...short, ...goals])).toBe(true);
      expect(goals.map((_, i) => coversMotion(motion, cover, goals.with(i, short[i])))).toEqual([false, false, false]);
    });
    it('needs a goal of one step, and none of no steps', () => {
      const brief = rising(q(1), { until: q(1, 4) });
      const [first, , size] = goalsOf(brief);
      expect([[first, size], [size]].map((claims) => coversMotion(brief, cover, claims))).toEqual([true, false]);
    });
    it.each<[string, Partial<Cover>, string]>([
      ['a piece of no length', coverOf(piece(q(1)), piece(q(1))), 'are malformed'],
      ['a malformed control', coverOf(piece(q(1), { ...MALFORMED, terms: [FLOWING] })), 'malformed form'],
      ['a control with a constant', coverOf(piece(q(1), plus(x(1), constant(q(1))))), 'are malformed'],
    ])('is refused with %s', (_, change, flaw) =>
      expect(() => coversMotion(motion, { ...cover, ...change }, goals)).toThrow(flaw),
    );
    it('has a scale for all that flows', () => {
      const rates = new Map([...motion.rates, [term(2, 1), y()]]);
      expect(() => coversMotion({ ...motion, rates }, cover, goals)).toThrow('not positive');
    });
    it('may have just the growth that is shown, however large, if it has not overflowed', () => {
      const [fast, faster] = [20, 1000].map((pole) =>
        rising(q(1), { rates: new Map([[FLOWING, times(q(pole), x(1))]]) }),
      );
      expect(coversMotion(fast, { ...cover, growth: fromDouble(growthOf(fast, cover)) }, [])).toBe(false);
      expect(() => coversMotion(faster, cover, [])).toThrow('understates');
    });
  });

  describe('a breach', () => {
    // y is between 2 and 4. The curve ends at y/5 >= 2/5, and may be off by a fifth of y/3 <= 4/3, which leaves 2/15.
    const replayed: Replayed = {
      length: 1,
      scale: 2n,
      at: (one) => (one === 1 ? { centre: 6n, radius: 2n } : { centre: 0n, radius: 0n }),
    };
    const halfway = coverOf(piece(q(1, 2), times(q(3, 5), x(1))));
    const breach =
      (motion: Motion, cover = halfway) =>
      () =>
        checkBreach(motion, cover, replayed, 0);

    it('has the error of its curves to spare', () => {
      expect(breach(rising(q(13, 100)))).not.toThrow();
      expect(breach(rising(q(2, 15)))).toThrow('does not break');
    });
    it('lies within its window', () => {
      expect(breach(rising(q(0), { from: q(1, 2) }))).not.toThrow();
      expect(breach(rising(q(0), { from: q(51, 100) }))).toThrow('names no goal');
    });
    it.each([coverOf(), coverOf(piece(q(1)))])('lies before the next sample', (cover) =>
      expect(breach(rising(q(0)), cover)).toThrow('no time between'),
    );

    const goals = [fact(le(x(), 0))];
    const asked = {
      ...obligation([stage({ goals }), stage({ upstream: [0], goals })]),
      motions: [rising(q(0), { from: q(-5) })],
    };
    const audit = (change: object) => () =>
      auditCounterexample(asked, { stage: 1, goal: 0, step: 0, run: run([[0], [3]]), cover: halfway, ...change })
        .verdict;
    it('is of a goal of the last stage, at a step of the run', () => {
      expect(audit({})()).toBe('violated');
      expect(audit({ stage: 0 })).toThrow('names no goal');
      expect(audit({ step: -1 })).toThrow('names no goal');
    });
    it('is not needed where a sample breaks the goal', () =>
      expect(audit({ cover: undefined, run: run([[0, 1, 0]]), step: 1 })()).toBe('violated'));
  });
});

it('an isolated run does not agree on a value that both runs have rounded', () => {
  const goals = [fact(le(x(), z()), 0, 1)];
  const premises = [rule(2, constant(q(1, 3)))];
  const asked = obligation([stage({ premises }), stage({ upstream: [0], goals, loop: [member({ goals })] })]);
  const forged = { stage: 1, goal: 0, step: 1, run: run([[-5, 5]]), isolatedRun: run([[-5, -5]]) };
  expect(() => auditCounterexample(asked, forged)).toThrow('starts differently');
});

describe('a dead end', () => {
  const { signals } = obligation([]);
  const audit =
    (assumptions: Constraint[], trace = run([[0]])) =>
    () =>
      auditDeadEnd({ signals, assumptions }, { trace, refutation: sum() });
  it('has a scale', () => expect(audit([], run([[0]], 0n))).toThrow('trace is malformed'));
  it('has no equation among its assumptions', () =>
    expect(audit([fact(eq(x(), 0)), rule(1, negated(x()))])).toThrow('has terms'));
});
