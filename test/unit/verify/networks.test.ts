import { describe, expect, it } from 'vitest';
import { auditProof } from '../../../src/audit/proofs/proof';
import { auditCounterexample } from '../../../src/audit/runs/counterexample';
import { term } from '../../../src/exact/term';
import type { Derivation, Fact } from '../../../src/obligation/evidence';
import { verifyCase, verifyText } from './engine';
import { first, obligationOf, obligationOfCase } from './evidence';

describe('a failure says whose it is', () => {
  const result = verifyCase('networks/platoon-10', 'weak_link');

  it('names the part whose assumption is unmet', () => {
    expect(result.witness?.constraint).toMatchObject({ part: 'car7', role: 'assumption' });
    expect(result.summary).toContain('of car7 misses by 0.01, since car6 guarantees only');
  });
  it('names the guarantee that was too weak', () =>
    expect(result.tooWeak?.map(({ part, text }) => [part, text])).toEqual([['car6', 'abs(v(k+1) - v) <= 9.8*dt']]));
  it('covers the whole network', () => expect(result.witness?.signals).toHaveLength(22));
  it('marks each part', () =>
    expect(result.network?.parts.map(({ status }) => status).join(' ')).toBe(
      'met met met met met weak unmet open open open',
    ));
  it('lists the wires', () => {
    expect(result.network?.wires).toHaveLength(22);
    expect(result.network?.wires).toContainEqual({
      from: 'inputs',
      to: 0,
      signal: 'p0',
      output: 'p0',
      input: 'q',
    });
  });
  it('marks every part of a proof as met', () =>
    expect(new Set(verifyCase('networks/feedback', 'loop').network?.parts.map(({ status }) => status))).toEqual(
      new Set(['met']),
    ));
});

describe('an excess of the size of rounding', () => {
  const summary = (bound: string) =>
    verifyText(
      `contracts: { a: { outputs: [y], guarantee: [y <= ${bound}] }, b: { outputs: [y], guarantee: [y <= 0.3] } }`,
      'a refines b',
    ).summary;
  it('is said to be so', () => expect(summary('0.30000000000000004')).toContain('size of rounding'));
  it('is not a small real one', () => expect(summary('0.3000001')).toMatch(/^Violated.*misses by [\d.]+e-[78]\.$/));
});

it('a witness of feedthrough has two runs that differ only in their last input', () => {
  const { witness } = verifyCase('networks/promises', 'later');
  const values = (name: string) => witness?.signals.find((signal) => signal.name === name)?.values ?? [];
  expect(witness?.step).toBe(4);
  expect(values('u (second run)').slice(0, 4)).toEqual(values('u').slice(0, 4));
  expect(values('y (second run)')[4]).not.toBe(values('y')[4]);
});

describe('the audit of a loop', () => {
  const ring = (guarantee: string) => `
contracts:
  there: { inputs: [a], outputs: [b], feedthrough: false, assume: [a <= 1], guarantee: [${guarantee}] }
  back: { inputs: [b], outputs: [a], assume: [b <= 1], guarantee: [a <= 1] }
  any: { outputs: [a] }
networks: { ring: { outputs: [a], parts: { there: there, back: back } } }`;
  const by = (claim: Fact, ...facts: Fact[]): Derivation => {
    const rows = [...facts, 'negated claim' as const].map((fact) => ({ fact, offset: 0, node: 0, weight: 1n }));
    return { claim, segments: [{ from: 0, until: Infinity, refutation: { rows } }] };
  };
  const obligation = obligationOf(ring('b <= 1'), 'ring refines any');
  const { proof } = first(obligation, 'proof');
  const [back, there] = obligation.stages[1].loop ?? [];
  const honest = [by(back.goals[0], there.guaranteed[0]), by(there.goals[0], back.guaranteed[0])];
  const audit = (group: Derivation[], policies = proof.policies) =>
    auditProof(obligation, { stages: [[], [group], []], policies }).verdict;

  it('accepts an argument that starts at the delay', () => expect(audit(honest)).toBe('proved'));
  it('refuses a guarantee before its assumption', () => expect(() => audit(honest.toReversed())).toThrow('not known'));
  it('refuses one that leaves out an assumption', () => expect(() => audit([honest[0]])).toThrow('not known'));
  it('refuses one without policies', () => expect(() => audit(honest, new Map())).toThrow('extendable'));
  it('refuses a guarantee about the present input as early', () => {
    const circular = obligationOf(ring('b <= a'), 'ring refines any');
    const [one, other] = circular.stages[1].loop ?? [];
    const group = [by(one.goals[0], other.guaranteed[0], one.guaranteed[0]), by(other.goals[0], one.guaranteed[0])];
    expect(other.early.size).toBe(0);
    expect(() => auditProof(circular, { stages: [[], [group], []], policies: new Map() })).toThrow('not known');
  });

  it('refuses a counterexample without its isolated run, or with one that starts differently', () => {
    const counting = obligationOfCase('networks/subtle', 'counting is compatible');
    const { counterexample } = first(counting, 'counterexample');
    const [u, y] = ['u', 'y'].map((name) => counting.signals.findIndex((signal) => signal.name === name));
    const given = new Map(
      [1, 2, 3, 4].map((step) => [term(y, step), 1n]).concat([[term(u, 0), 0n]]) as [number, bigint][],
    );
    const other = { length: 5, scale: 1n, given, future: { period: 1, drift: new Map() } };
    expect(auditCounterexample(counting, counterexample).verdict).toBe('violated');
    expect(() => auditCounterexample(counting, { ...counterexample, isolatedRun: undefined })).toThrow(/premise/);
    expect(() => auditCounterexample(counting, { ...counterexample, isolatedRun: other })).toThrow(
      'starts differently',
    );
  });

  it('refuses a counterexample in which a part breaks its guarantee too soon', () => {
    const weak = obligationOfCase('networks/feedback', 'actuator_too_weak');
    const { counterexample } = first(weak, 'counterexample');
    const signal = (name: string) => weak.signals.findIndex((one) => one.name === name);
    const given = new Map([
      [term(signal('x'), 0), 10n],
      [term(signal('u'), 0), -5n],
    ]);
    const run = { length: 1, scale: 10n, given, future: { period: 1, drift: new Map() } };
    expect(auditCounterexample(weak, counterexample).verdict).toBe('violated');
    expect(() => auditCounterexample(weak, { ...counterexample, step: 0, run })).toThrow('breaks a premise');
  });
});
