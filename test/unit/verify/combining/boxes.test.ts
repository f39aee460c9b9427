/** A wire whose input lies between g and 2. So y + h comes to 2 + h, and there is no run where g is above 2. */
import { describe, expect, it } from 'vitest';
import type { Claim, Uncertainty } from '../../../../src/dynamics/transition-system';
import { variable } from '../../../../src/exact/form';
import type { Argument, Fact } from '../../../../src/obligation/evidence';
import type { Obligation } from '../../../../src/obligation/obligation';
import type { Found } from '../../../../src/search/core/findings';
import { UncertainClaim } from '../../../../src/verify/decide-uncertain';
import type { GoalDecision } from '../../../../src/verify/decision';
import { fact, le, q } from '../../audit/kit';
import { loadText } from '../engine';
import { breachAt, conflictOf, proofBy, runAt } from './pieces';

const file = loadText(`
params: { g: [1, 5], h: [0, 1], b: 4 }
systems:
  wire: { inputs: [u], outputs: [y], equations: [y = u] }
contracts:
  below: { inputs: [u], outputs: [y], assume: [g <= u, u <= 2], guarantee: [y + h <= b] }
`);

function begin(params = 'b = 4', change: Partial<Uncertainty> = {}): UncertainClaim {
  const claim = file.checkFor(`wire satisfies below(${params})`).claim as Claim;
  return new UncertainClaim(claim, { ...(claim.uncertain as Uncertainty), ...change });
}

type Piece = Found | ((obligation: Obligation) => Found);
const giving =
  (...pieces: Piece[]) =>
  () => ({
    goals: (obligation: Obligation) => pieces.map((one) => (typeof one === 'function' ? one(obligation) : one)),
    extendability: () => [],
  });

const paving = (facts: readonly Fact[], claims: readonly Fact[]): Argument => ({
  kind: 'flowpipe',
  facts,
  claims,
  order: 8,
  cell: { grid: new Map() },
});
const proof = ({ stages }: Obligation) => {
  const premises = stages.flatMap((stage) => stage.premises);
  return proofBy([], [], [paving(premises, stages[2].goals)]);
};
/** It holds where g is above 3. */
const conflict = ({ signals, stages: [{ premises }] }: Obligation) => {
  const high = fact(le(3, variable(signals.findIndex(({ isTerm }) => isTerm))));
  return proofBy([paving(premises, [high]), conflictOf(premises[0], premises[1], high)]);
};
const breach = breachAt(2, 2);

const verdictOf = (state: UncertainClaim) => state.decision().decision.answer?.verdict;

describe('boxes of uncertain params', () => {
  it.each<[string, Piece[], Piece[], string | undefined, number]>([
    ['a proof on each', [proof], [proof], 'proved', 2],
    ['a proof on one, and a conflict on the other', [proof], [conflict], 'proved', 2],
    ['nothing on the first', [], [proof], undefined, 1],
    ['nothing on the second', [proof], [], undefined, 1],
    ['the conflict of one on both', [conflict], [conflict], undefined, 1],
  ])('with %s', (_, first, second, verdict, count) => {
    const state = begin();
    const [low, high] = state.cut(state.whole, 0, q(4));
    state.onBox(high, giving(...second));
    state.onBox(low, giving(...first));
    expect([verdictOf(state), state.count, state.decision().boxes?.count]).toEqual([verdict, count, verdict && count]);
  });

  it('are vacuous if each of them is', () => {
    const state = begin('g in [4, 5]');
    state.onBox(state.whole, giving(conflict));
    expect([verdictOf(state), state.decision().decision.refusals]).toEqual(['vacuous', []]);
  });
  it('stay open where the claim is false, and say why', () => {
    const state = begin('b = 2.6');
    const [low, high] = state.cut(state.whole, 1, q(1, 2));
    for (const box of [high, low]) state.onBox(box, giving(proof));
    const { decision, openBoxes } = state.decision();
    expect([decision.answer, decision.refusals]).toEqual([undefined, ['its flowpipe leaves a bound']]);
    expect(openBoxes?.map((box) => box === high)).toEqual([true]);
  });
  it('are not closed by a counterexample', () => {
    const state = begin('g = 1, b = -9');
    const { answer, refusals, interruption } = state.onBox(state.whole, giving(breach)).decision;
    expect([answer?.verdict, refusals, interruption]).toEqual(['violated', [], undefined]);
    expect([verdictOf(state), state.count]).toEqual([undefined, 0]);
  });
  it('are not closed by a proof that the caller finds wanting', () => {
    const state = begin();
    state.onBox(state.whole, giving({ kind: 'obstacle', reason: 'none' }));
    state.onBox(state.whole, giving(proof), () => false);
    expect(state.decision().decision).toMatchObject({ answer: undefined, obstacle: { reason: 'none' } });
  });
  it('do not pass off what holds on one of them for all', () => {
    const state = begin('b = 2.6');
    const part = (obligation: Obligation): Found => ({ ...proof(obligation), kind: 'part of a proof' });
    const evidence = giving(part, { kind: 'progress', activity: 'induction', safeSteps: 9 });
    const own = state.onBox(state.cut(state.whole, 1, q(1, 2))[0], evidence).decision as GoalDecision;
    expect([own.provedGuarantees?.length, own.safeSteps]).toEqual([1, 9]);
    expect(state.decision().decision).toMatchObject({ provedGuarantees: undefined, safeSteps: 0 });
  });
  it('count only while they are open', () => {
    const state = begin();
    const [low] = state.cut(state.whole, 0, q(4));
    state.onBox(state.whole, giving(proof));
    expect(state.count).toBe(0);
    state.onBox(low, giving(proof));
    for (const box of [state.whole, low]) expect(() => state.cut(box, 0, q(2))).toThrow('outside its box');
  });
  it('keep their cuts, for the certificate', () => {
    const state = begin();
    const leaves = state.cut(state.whole, 0, q(4)).map((box) => state.onBox(box, giving(proof)));
    const { tree } = state.decision().boxes ?? {};
    expect(tree).toMatchObject({ param: 0, at: q(4) });
    expect(tree && 'halves' in tree && tree.halves.map((half, i) => half === leaves[i])).toEqual([true, true]);
  });
});

describe('a cut', () => {
  const cut = (param: number, at: number) => () => {
    const state = begin();
    return state.cut(state.whole, param, q(at));
  };
  it.each([1, 5])('may lie at the end %d', (at) => expect(cut(0, at)()).toHaveLength(2));
  it.each([0, 6])('may not lie at %d', (at) => expect(cut(0, at)).toThrow('outside its box'));
  it.each([-1, 0.5, 2])('is not of param %d', (param) => expect(cut(param, 1)).toThrow('no param'));
});

describe('a point of the uncertain params', () => {
  const corner = [q(1), q(1)];

  it('violates the claim, whatever the boxes show', () => {
    const state = begin('b = 2.6');
    state.onBox(state.cut(state.whole, 1, q(1, 2))[0], giving(proof));
    state.atPoint(corner, giving(breach));
    expect([verdictOf(state), state.decision().point?.values]).toEqual(['violated', corner]);
  });
  it('does not violate it with the counterexample of another', () => {
    const state = begin('b = 2.6');
    state.atPoint([q(1), q(0)], giving(breach));
    expect([verdictOf(state), state.decision().point]).toEqual([undefined, undefined]);
  });
  it('does not prove it', () => {
    const state = begin();
    expect(state.atPoint(corner, giving(proof))?.decision.answer?.verdict).toBe('proved');
    expect(verdictOf(state)).toBeUndefined();
  });
  it('shows nothing where the file has an error', () =>
    expect(begin('b = 2.6', { at: () => undefined }).atPoint(corner, giving(breach))).toBeUndefined());
  it.each([[[0, 1]], [[6, 1]], [[1, -1]], [[1, 2]], [[1]], [[1, 1, 1]]])('is not %s', (values) => {
    const point = values.map((value) => q(value));
    expect(() => begin().atPoint(point, giving())).toThrow('outside their intervals');
  });

  it.each<[string, Piece[], Piece[], boolean, boolean]>([
    ['no run', [], [], false, false],
    ['a run', [runAt(2)], [], true, true],
    ['a run that breaks a premise', [runAt(3)], [], false, false],
    ['no run, where the box has one', [], [runAt(2)], true, false],
  ])('tells whether a proof may be vacuous, with %s', (_, atPoint, onBox, hasRun, hasSample) => {
    const state = begin('g = 1');
    state.atPoint([q(1)], giving(...atPoint));
    state.onBox(state.whole, giving(proof, ...onBox));
    const { decision, boxes } = state.decision();
    expect([decision.answer, !!boxes?.sample]).toMatchObject([{ verdict: 'proved', hasRun }, hasSample]);
  });
});
