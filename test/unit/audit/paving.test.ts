import { describe, expect, it } from 'vitest';
import { believing } from '../../../src/audit/citing';
import { checkFlowpipe } from '../../../src/audit/proofs/flowpipe';
import type { Axis, Fact } from '../../../src/obligation/evidence';
import { isEquation } from '../../../src/obligation/facts';
import { obligationOf } from '../verify/evidence';

/** The audit of a guarantee, with every signal on one axis. */
function audit(system: string, guarantee: string, axis: Axis, assume = 'abs(u) <= 1') {
  const { stages, signals } = obligationOf(
    `
systems: { s: { inputs: [u], outputs: [y], ${system} } }
contracts: { c: { inputs: [u], outputs: [y], assume: ['${assume}'], guarantee: [${guarantee}] } }`,
    's satisfies c',
  );
  const facts: Fact[] = stages.flatMap(({ premises }) => premises);
  const claims = stages.flatMap(({ goals }) => goals);
  const cell = { grid: new Map(signals.map((_, signal) => [signal, axis])) };
  return () =>
    checkFlowpipe(
      { kind: 'flowpipe', facts, claims, order: 0, cell },
      believing((fact) => facts.includes(fact), isEquation),
    );
}

const FINE = { start: -4, width: 1 / 32, cells: 256 };
/** None of these may let a false claim through. */
const AXES = [
  FINE,
  { start: -0.37, width: 0.1, cells: 9 },
  { start: 50, width: 1e-3, cells: 1 },
  { start: 1, width: 1e-30, cells: 9 },
];

const from = (equation: string) => `equations: ['${equation}'], initial: zero`;

describe.each<[string, string, string, string, string?]>([
  ['a bound that is only approached', from('y(k+1) = 0.5y + sat(3u, -1, 0.5)'), 'y >= -2.1', 'y >= -1.99999'],
  ['a switch', from('y(k+1) = if y >= 1 then -2 else y + 0.25 + 0.1u'), 'y <= 1.4', 'y <= 1.349'],
  ['a switch on equality', from('y(k+1) = if y = 3 then 0 else y + 1'), 'y <= 3', 'y < 3'],
  ['a delay', from('y(k+1) = -0.5y(k-1) + max(u(k-1), 0)'), 'y <= 1.5', 'y <= 1.333', 'u in {-1, 1}'],
  ['a late start', from('y(k+1) = 0.5y + 1'), '{ holds: y >= 1.8, from: 4 }', '{ holds: y >= 1.8, from: 3 }'],
  ['an end', from('y(k+1) = y + abs(u)'), '{ holds: y <= 3.5, until: 3 }', '{ holds: y <= 3.5, until: 4 }'],
  ['a signal that leaves the grid', from('y(k+1) = y + 1'), 'y >= -1', 'y <= 1e9'],
  ['a claim on the past', from('y(k+1) = 0.5u'), 'y - y(k-1) <= 1.1', 'y - y(k-1) <= 0.99'],
  ['a set of inputs', from('y = if abs(u) < 0.5 then 3 else u'), 'y <= 2.1', 'y <= 1.9', 'u in {-1, 2}'],
])('a paving with %s', (_, system, holds, fails, assume) => {
  it('proves what holds', () => expect(audit(system, holds, FINE, assume)()).toHaveLength(1));
  it.each(AXES)('refuses what fails, on %o', (axis) =>
    expect(audit(system, fails, axis, assume)).toThrow('leaves a bound'),
  );
});

it.each<Partial<Axis>>([
  { width: 0 },
  { width: -1 },
  { width: 1e308 },
  { start: NaN },
  { cells: 0 },
  { cells: 1.5 },
  { cells: 1e9 },
])('a paving is refused with an axis of %o', (change) =>
  expect(audit(from('y = u'), 'y <= 2', { ...FINE, ...change })).toThrow('malformed'),
);
