/** Arguments that step through their facts, written out in full, on either side of what each rule allows. */
import { describe, expect, it } from 'vitest';
import { believing, plain } from '../../../src/audit/citing';
import { checkEnclosure } from '../../../src/audit/proofs/enclosure';
import { checkRefutation } from '../../../src/audit/proofs/farkas';
import { checkFlowpipe } from '../../../src/audit/proofs/flowpipe';
import { checkPolicy } from '../../../src/audit/proofs/policy';
import { checkStages } from '../../../src/audit/proofs/proof';
import { checkRobust } from '../../../src/audit/proofs/robust-response';
import { constant, minus, negated, NOTHING, plus, times } from '../../../src/exact/form';
import { hull } from '../../../src/exact/range';
import { PI } from '../../../src/exact/real';
import type { Axis, Cell, Fact, Flowpipe } from '../../../src/obligation/evidence';
import { isEquation } from '../../../src/obligation/facts';
import type { Motion, Obligation } from '../../../src/obligation/obligation';
import { lemmaOf } from '../../../src/obligation/terms/lemmas';
import { flowing, mix } from '../obligation/small-models';
import { all, any, derived, eq, fact, gain, le, MALFORMED, obligation, q, rule, stage, sum, x, y, z } from './kit';

const believe = believing(() => true, isEquation);
const ONE = constant(q(1));
const LEAVES = 'leaves a bound';

describe('a fact that is stepped through', () => {
  it('is known, as all the others are', () => {
    const known = fact(le(x(), 1));
    expect(() => believing((one) => one === known, isEquation)([known, { ...known }])).toThrow('not known');
  });
  it('may read 1023 steps back', () => expect(() => plain(fact(le(x(), x(-1023))))).not.toThrow());
  it.each([x(1), x(-1024)])('reads no further, and not the future', (far) =>
    expect(() => plain(fact(le(x(), far)))).toThrow('reads too far'),
  );
  it('is well formed', () => expect(() => plain(fact({ kind: '<=', form: MALFORMED }))).toThrow('malformed form'));
});

describe('a flowpipe', () => {
  /** x counts 0, 1, 2, 0, … */
  const counting = [
    rule(0, NOTHING, 0, 0),
    rule(0, { pick: 'if', when: le(2, x(-1)), of: [NOTHING, plus(x(-1), ONE)] }, 1),
  ];
  const recurring = (step = 3, period = 3, along?: typeof ONE): Cell => ({
    recurrence: { step, period, box: new Map([[0, { ...hull(q(0)), along }]]) },
  });
  const audit =
    (cell: Cell, claims: Fact[], change: Partial<Flowpipe> = {}) =>
    () =>
      checkFlowpipe({ kind: 'flowpipe', facts: counting, claims, order: 8, cell, ...change }, believe);
  const paved = (change: Partial<Axis> = {}): Cell => ({
    grid: new Map([0, 1].map((signal) => [signal, { start: -4, width: 0.5, cells: 16, ...(signal === 0 && change) }])),
  });

  it.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 2e6])('refuses a claim that is false at step %d alone', (step) => {
    const claim = fact(any(le(x(), (step % 3) - 1), le((step % 3) + 1, x())), step, step);
    expect(audit(recurring(), [claim])).toThrow(LEAVES);
  });
  it('accepts a claim that ends within the first period', () =>
    expect(audit(recurring(), [fact(le(2, x()), 5, 5)])()).toHaveLength(1));
  it('follows the last of its claims to its end', () => {
    const claims = (until: number) => [fact(le(x(), 1), 0, 0), fact(le(x(), 1), 0, until)];
    expect(audit({}, claims(1))()).toHaveLength(2);
    expect(audit({}, claims(2))).toThrow(LEAVES);
  });
  it('keeps the past that only a claim reads', () => expect(audit({}, [fact(le(x(-2), 1), 2, 3)])()).toHaveLength(1));
  it('samples a continuous system', () => {
    const facts = [counting[0], ...flowing(q(1), mix({ 0: -100 }, 100))];
    const below = (hundredths: number) => audit({}, [fact(le(times(q(100), x()), hundredths), 0, 1)], { facts });
    expect(below(64)()).toHaveLength(1);
    expect(below(63)).toThrow(LEAVES);
  });

  const holding = fact(le(x(), 2));
  const remembering = (steps: number) => [x, y].map((signal) => fact(le(signal(-steps), 9), 0, 0));
  it.each<[string, () => unknown, string]>([
    [
      'a claim that ends at no number',
      audit({}, [fact(le(x(), 1), 0, 2), { ...holding, until: NaN }]),
      'about no steps',
    ],
    ['a claim from before the start', audit(recurring(), [holding, { ...holding, from: -1 }]), 'about no steps'],
    ['a claim from between steps', audit(recurring(), [{ ...holding, from: 0.5 }]), 'about no steps'],
    ['too long a memory', audit({}, remembering(600)), 'is malformed'],
    ['a box between steps', audit(recurring(0.5), [holding]), 'is malformed'],
    ['a box along a malformed form', audit(recurring(3, 3, MALFORMED), [holding]), 'malformed form'],
    ['one axis that is malformed', audit(paved({ cells: 0 }), [holding]), 'grid is malformed'],
    [
      'an axis that ends beyond the doubles',
      audit(paved({ start: 1e308, width: 1e307 }), [holding]),
      'grid is malformed',
    ],
    ['a paving up to a very late claim', audit(paved(), [{ ...holding, from: 2 ** 23 }]), 'too long'],
    [
      'a paving up to a very late fact',
      audit(paved(), [holding], { facts: [...counting, fact(le(y(), 1), 2 ** 23)] }),
      'too long',
    ],
  ])('is refused with %s', (_, forged, flaw) => expect(forged).toThrow(flaw));
});

describe('a robust response', () => {
  /** x is k, and y is 0 until x is past 5. */
  const facts = [
    fact(eq(x(), 0), 0, 0),
    rule(0, plus(x(-1), ONE), 1),
    rule(1, { pick: 'max', of: [NOTHING, minus(x(), constant(q(5)))] }),
  ];
  const audit =
    (claims: Fact[], ranges = [hull(q(-1), q(4))]) =>
    () =>
      checkRobust({ kind: 'robust', facts, claims, ranges }, believe);
  const small = (until: number, from = 0) => fact(le(y(), 1), from, until);

  it('proves its ranges for as long as any claim lasts', () => {
    expect(audit([small(2)])()).toHaveLength(1);
    expect(audit([small(2), small(9)])).toThrow(LEAVES);
  });
  it.each<[string, () => unknown, string]>([
    ['a claim that ends at no number', audit([small(9), small(NaN)]), 'about no steps'],
    ['a claim from between steps', audit([small(2, 0.5)]), 'about no steps'],
    ['cases within a claim', audit([fact(all(le(y(), 1), any(le(y(), -1), le(2, y()))), 0, 2)]), 'has cases'],
    ['a range too few', audit([small(2)], []), 'no linear model'],
    ['the claim that 0 < 0', audit([fact({ kind: '<', form: NOTHING }, 0, 2)]), LEAVES],
  ])('is refused with %s', (_, forged, flaw) => expect(forged).toThrow(flaw));
});

it('an enclosure is of equations of the obligation alone', () => {
  const sine = rule(1, { pick: 'apply', name: 'sin', of: [x()] });
  const bound = fact(le(x(), 1));
  for (const other of [{ ...sine }, bound]) {
    const enclosure = { kind: 'enclosure', facts: [sine, other], recipe: {}, claim: fact(all()) } as const;
    expect(() => checkEnclosure(enclosure, (one) => one === sine || one === bound)).toThrow('no term');
  }
});

it('an enclosure ends where an equation that it rests on does', () => {
  const facts = [rule(1, { pick: 'apply', name: 'scale', factor: PI, of: [x()] }), rule(0, ONE, 0, 3)];
  const lemma = lemmaOf(facts, {}) as Fact;
  const audit = (until: number) => () =>
    checkEnclosure({ kind: 'enclosure', facts, recipe: {}, claim: { ...lemma, until } }, () => true);
  expect(audit(3)).not.toThrow();
  expect(audit(4)).toThrow('its recipe');
});

it('an equality that is denied gives no worst case', () => {
  const above = fact(le(1, x()));
  expect(checkRefutation(sum(['negated claim'], [above]), eq(x(), 0), ({ formula }) => formula)).toBeUndefined();
});

it('a policy says nothing of the steps before it took over', () => {
  const chosen = rule(0, NOTHING);
  const audit = (offset: number) => () => {
    const premise = fact(le(x(offset), 0), 1);
    checkPolicy({ rules: [chosen], derivations: [derived(premise, [[chosen, offset]])] }, 1, [premise]);
  };
  expect(audit(0)).not.toThrow();
  expect(audit(-1)).toThrow('not known');
});

describe('the guarantees that a partial proof has shown', () => {
  const [given, other] = [fact(le(x(), 1)), fact(le(z(), 1))];
  const [open, wire] = [fact(le(negated(x()), 1)), gain([x()], 1, [x()])];
  const shown = (upstream: Obligation['stages'][0]['goals'], change: Partial<Obligation> = {}) => {
    const stages = [
      stage({ premises: [given, other], goals: upstream }),
      stage({ upstream: [0], goals: [given, open] }),
    ];
    const proof = { stages: [[], [{ kind: 'series', goal: 0, links: [] } as const]], policies: new Map() };
    return checkStages({ ...obligation(stages, [wire]), ...change }, proof).guarantees;
  };
  it('are those goals and gains of the last stage that hold', () => expect(shown([other])).toEqual([given, wire]));
  it('are none while a stage upstream is open', () => expect(shown([open])).toEqual([]));
  it('are none of a check at all times', () => expect(shown([], { motions: [] as Motion[] })).toEqual([]));
});
