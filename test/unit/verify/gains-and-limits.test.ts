import { describe, expect, it } from 'vitest';
import { auditGainCounterexample } from '../../../src/audit/gains-and-limits/gain-counterexample';
import { auditLimitCounterexample } from '../../../src/audit/gains-and-limits/limit-counterexample';
import { auditProof } from '../../../src/audit/proofs/proof';
import { constant, minus, NOTHING, times, variable } from '../../../src/exact/form';
import { ONE, ratio, ZERO } from '../../../src/exact/rational';
import { term } from '../../../src/exact/term';
import type { Argument, LimitCounterexample, Fact, GainOrLimitArgument } from '../../../src/obligation/evidence';
import type { Obligation } from '../../../src/obligation/obligation';
import { loadFile, verifyCase } from './engine';
import { first, obligationOfCase } from './evidence';
import { lower } from '../../../src/obligation/lower';

const CASES = 'piecewise/whole-signals';
const obligationOf = (name: string) => obligationOfCase(CASES, name);

function other(sentence: string) {
  const { claim } = loadFile(`test/cases/${CASES}.contract.yaml`).checkFor(sentence);
  if (!claim || claim.kind === 'extendable') throw new Error('This check has no question.');
  return lower(claim).gainsAndLimits;
}

/** The real proof of a check, with one argument changed or the question changed. */
function forger<Kind extends GainOrLimitArgument['kind']>(name: string, kind: Kind) {
  const obligation = obligationOf(name);
  const { proof } = first(obligation, 'proof');
  const last = proof.stages[proof.stages.length - 1];
  const real = last.findLast((argument) => 'kind' in argument && argument.kind === kind) as Extract<
    Argument,
    { kind: Kind }
  >;
  const audit = (change: Partial<typeof real> | 'gone', gainsAndLimits: Partial<Obligation['gainsAndLimits']> = {}) => {
    const forged = last.flatMap((argument) =>
      argument !== real ? [argument] : change === 'gone' ? [] : [{ ...real, ...change }],
    );
    const stages = [...proof.stages.slice(0, -1), forged];
    return auditProof(
      { ...obligation, gainsAndLimits: { ...obligation.gainsAndLimits, ...gainsAndLimits } },
      { ...proof, stages },
    ).verdict;
  };
  return { real, audit };
}

describe('the audit of a storage function', () => {
  const { audit } = forger('ringing satisfies gain(beta = 0.866)', 'dissipativity');
  it('accepts the real one', () => expect(audit({})).toBe('proved'));
  it('refuses it for a lower bound', () =>
    expect(() => audit({}, other('ringing satisfies gain(beta = 0.85)'))).toThrow(
      'dissipation inequality does not hold',
    ));
});

describe('the audit of gains in series', () => {
  const { real, audit } = forger('two_gains refines gain(beta = 6)', 'series');
  it('accepts the real one', () => expect(audit({})).toBe('proved'));
  it('refuses the wrong order', () => expect(() => audit({ links: real.links.toReversed() })).toThrow('not in series'));
  it('refuses a missing link', () => expect(() => audit({ links: real.links.slice(0, 1) })).toThrow('not in series'));
  it('refuses a lower bound', () =>
    expect(() => audit({}, other('two_gains refines gain(beta = 5.9)'))).toThrow('too much'));
  it('refuses an output that counts twice', () => {
    const goals = other('two_gains refines gain(beta = 6)').goals.map((goal) =>
      goal.kind === 'gain' ? { ...goal, outputs: [...goal.outputs, ...goal.outputs] } : goal,
    );
    expect(() => audit({}, { goals })).toThrow('not in series');
  });
});

describe('the audit of a gain at each step', () => {
  const { real, audit } = forger('clipped satisfies gain(beta = 2)', 'pointwise');
  it('accepts the real one', () => expect(audit({})).toBe('proved'));
  it('refuses a lower bound', () =>
    expect(() => audit({}, other('clipped satisfies gain(beta = 1.9)'))).toThrow('that it is not'));
  it('refuses a fact that was not proved', () => expect(() => audit({ fact: { ...real.fact } })).toThrow('not known'));
});

describe('the audit of a limit', () => {
  const settling = forger('fed refines quiet', 'equilibrium');
  const { real, audit } = forger('envelope refines tracks_small', 'decay');

  it('accepts the real ones', () => expect([settling.audit({}), audit({})]).toEqual(['proved', 'proved']));
  it('refuses a driver that need not vanish', () =>
    expect(() => settling.audit({}, { premises: [] })).toThrow('not known to'));
  it('refuses no equilibrium', () => expect(() => settling.audit('gone')).toThrow('unproved'));
  it('refuses no decay', () => expect(() => audit('gone')).toThrow('unproved'));
  it.each<[string, Partial<typeof real>, string]>([
    ['a rate of 1', { rate: ONE }, 'malformed'],
    ['a rate of -1', { rate: ONE.neg() }, 'malformed'],
    ['another rate', { rate: ratio(1n, 2n) }, 'that it is not'],
    ['another form', { form: times(ratio(2n), real.form) }, 'that it is not'],
    ['itself among the others', { others: [real.form] }, 'not known to'],
    ['a fact that was not proved', { fact: { ...real.fact } }, 'not known'],
  ])('refuses %s', (_, change, flaw) => expect(() => audit(change)).toThrow(flaw));
});

describe('the audit of a burst', () => {
  const obligation = obligationOf('wire satisfies gain(beta = 0.999)');
  const audit = (inputs: bigint[], gainsAndLimits = obligation.gainsAndLimits, drift = new Map<number, bigint>()) => {
    const given = new Map(inputs.map((value, step) => [term(0, step), value]));
    const run = { length: inputs.length, scale: 1n, given, future: { period: 1, drift } };
    return auditGainCounterexample({ ...obligation, gainsAndLimits }, { goal: 0, run }).verdict;
  };
  it('accepts a real one', () => expect(audit([1n, 0n])).toBe('violated'));
  it('refuses one that only reaches the bound', () =>
    expect(() => audit([1n, 0n], other('wire satisfies gain'))).toThrow('does not break'));
  it('refuses no input at all', () => expect(() => audit([0n])).toThrow('does not break'));
  it('refuses an input that goes on', () => expect(() => audit([1n, 1n])).toThrow('lasso breaks'));
  it('refuses an input that drifts off', () =>
    expect(() => audit([1n, 0n], obligation.gainsAndLimits, new Map([[0, 1n]]))).toThrow('lasso breaks'));

  it('refuses one that breaks a gain on the left', () => {
    const refinement = obligationOf('gain(beta = 2) refines gain');
    const run = (output: bigint) => ({
      length: 2,
      scale: 1n,
      given: new Map([
        [0, 1n],
        [1, output],
      ]),
      future: { period: 1, drift: new Map() },
    });
    expect(auditGainCounterexample(refinement, { goal: 0, run: run(2n) }).verdict).toBe('violated');
    expect(() => auditGainCounterexample(refinement, { goal: 0, run: run(3n) })).toThrow('breaks a premise');
  });
});

describe('the audit of a divergence', () => {
  const settles = obligationOf('offset satisfies tracks');
  const { counterexample: divergence } = first(settles, 'limit counterexample');
  const audit = (change: Partial<LimitCounterexample>) =>
    auditLimitCounterexample(settles, { ...divergence, ...change }).verdict;
  const error = minus(variable(1), variable(0));
  const away = (gap: typeof ONE, more: Partial<Fact> = {}): Partial<LimitCounterexample> => {
    const fact = {
      formula: { kind: '<=' as const, form: minus(constant(gap), error) },
      from: 10 ** 6,
      until: Infinity,
      ...more,
    };
    return { extras: [...divergence.extras, fact], reason: { away: fact } };
  };

  it('accepts the real one', () => expect(audit({})).toBe('violated'));
  it('refuses an offset of 0', () =>
    expect(() => audit({ reason: { offset: ZERO, arguments: [] } })).toThrow('away from 0'));
  it('refuses another offset', () =>
    expect(() => audit({ reason: { ...divergence.reason, offset: ONE } })).toThrow('unproved'));
  it('refuses an argument from extras that the run was not held to', () =>
    expect(() => audit({ extras: [] })).toThrow('not known'));
  it('refuses a distance that the run does not keep', () => expect(() => audit(away(ONE))).toThrow('lasso breaks'));
  it('refuses a distance that is not among the extras', () =>
    expect(() => audit({ reason: away(ONE).reason })).toThrow('away from 0'));
  it('refuses a distance that ends', () =>
    expect(() => audit(away(ratio(1n, 10n ** 6n), { from: 5, until: 6 }))).toThrow('away from 0'));
  it('refuses a distance of 0', () =>
    expect(() => audit(away(ZERO, { formula: { kind: '<=', form: NOTHING } }))).toThrow('away from 0'));
  it('refuses an extra that poses as an equation', () =>
    expect(() => audit(away(ONE, { defines: { signal: 1, value: NOTHING } } as Partial<Fact>))).toThrow(
      'malformed extra',
    ));
});

describe('the result of a gain', () => {
  it('gives the true gain and where it peaks', () => {
    const [{ gain, peak, bound, frequencies, magnitudes }] =
      verifyCase(CASES, 'ringing satisfies gain(beta = 0.866)').gains ?? [];
    expect([gain, peak, bound]).toEqual([expect.closeTo(0.85763, 4), expect.closeTo(0.556, 2), 0.866]);
    expect([Math.max(...magnitudes), frequencies.at(-1)]).toEqual([gain, expect.closeTo(Math.PI)]);
  });
  it('does so for several inputs and outputs', () =>
    expect(verifyCase(CASES, 'coupled satisfies gains(beta = 3.03)').gains?.[0].gain).toBeCloseTo(3.0607, 4));
  it('says that it is unbounded', () =>
    expect(verifyCase(CASES, 'tank satisfies gain(beta = 100)').gains?.[0].gain).toBeNull());
  it('says why a combination is not decided', () =>
    expect(verifyCase(CASES, 'clipped_lag satisfies gain').summary).toContain(
      'neither a storage function nor a burst',
    ));
});
