import { describe, expect, it } from 'vitest';
import { auditProof } from '../../../src/audit/proofs/proof';
import { negated, NOTHING, variable } from '../../../src/exact/form';
import { MINUS_ONE, ONE } from '../../../src/exact/rational';
import { matrixOf } from '../../../src/obligation/dissipation';
import type { Dissipativity, Sector } from '../../../src/obligation/evidence';
import { atEdges } from '../../../src/obligation/sectors';
import { first, obligationOfCase } from '../verify/evidence';

describe('the audit of a storage function within sectors', () => {
  const obligation = obligationOfCase('piecewise/sectors', 'diode satisfies gain(beta = 2.02)');
  const { proof } = first(obligation, 'proof');
  const last = proof.stages[proof.stages.length - 1];
  const real = last.at(-1) as Dissipativity;
  const [sector] = real.sectors ?? [];
  const audit = (change: Partial<Dissipativity>, { gainsAndLimits } = obligation) => {
    const stages = proof.stages.with(-1, last.with(-1, { ...real, ...change }));
    return auditProof({ ...obligation, gainsAndLimits }, { ...proof, stages }).verdict;
  };
  const forged = (change: Partial<Sector>) => ({ sectors: [{ ...sector, ...change }] });

  it('accepts the real one', () => expect([sector.edges.length, audit({})]).toEqual([2, 'proved']));
  it('refuses it for a lower bound', () =>
    expect(() => audit({}, obligationOfCase('piecewise/sectors', 'diode satisfies gain(beta = 1.95)'))).toThrow(
      'does not hold',
    ));
  it.each<[string, Partial<Dissipativity>, string]>([
    ['no sector', { sectors: [] }, 'its storage'],
    ['an edge left out', forged({ edges: [sector.edges[0], sector.edges[0]] }), 'that it is not'],
    ['another form', forged({ form: negated(sector.form) }), 'that it is not'],
    ['a fact that was not proved', forged({ fact: { ...sector.fact } }), 'not known'],
    ['no squares for the last edge', { squares: real.squares.slice(0, -1) }, 'does not hold'],
  ])('refuses it with %s', (_, change, flaw) => expect(() => audit(change)).toThrow(flaw));
});

it('asks for concavity, without which the edges say nothing of what lies between them', () => {
  const [v, z] = [variable(0), variable(1)];
  // z² − v² is 0 at z = ±v, and negative between.
  const parts = [
    { factor: ONE, forms: [z] },
    { factor: MINUS_ONE, forms: [v] },
  ];
  const matrices = (edges: Sector['edges']) =>
    [...atEdges(parts, [{ form: z, edges }])].map((one) => matrixOf(one.parts));
  expect(matrices([v, negated(v)])).toEqual([[[-1n]], [[0n]], [[0n]]]);
  expect(matrices([NOTHING])).toEqual([[[-1n]], [[-1n]]]);
});
