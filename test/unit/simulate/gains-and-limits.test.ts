import { expect, test } from 'vitest';
import { load } from '../../../src/dynamics/load';
import { abridged } from '../../../src/report/results/traces';
import { savingOf } from '../../../src/simulate/witness-as-run';
import { verifyText } from '../verify/engine';
import { played, reader } from './runs';

const models = (guarantee: string) => `systems:
  lag: { inputs: [u], outputs: [y], equations: ['y(k+1) = 0.9*y + 0.1*u'], initial: zero }
contracts:
  c: { inputs: [u], outputs: [y], guarantee: '${guarantee}' }
`;
const logged = (guarantee: string, data: string, more = '') =>
  played(`${models(guarantee)}runs:\n  r: { contract: c, data: d.csv, ${more} }`, data);

test('envelopes are computed, whatever the data has under their names', async () => {
  const result = await logged('y <= 2^(-k) + k', 'k,0.5^k,u,y\n7,9,0,1\n8,9,0,1.5\n9,9,0,2.26');
  expect([result.values('k'), result.values('0.5^k')]).toEqual([
    [0, 1, 2],
    [1, 0.5, 0.25],
  ]);
  expect(result.constraints).toMatchObject([{ brokenAt: 2, least: { slack: '-0.01' } }]);
  expect(result.notes).toEqual([]);
});

test('an envelope lasts through a long log', async () => {
  const result = await logged('abs(y) <= 0.9^k', `u,y\n${'0,0\n'.repeat(50_000)}`);
  expect([result.outcome, result.steps]).toEqual(['kept', 50_000]);
});

test.each([
  ['0.5', '', 'kept'],
  ['0.499999999999999999999', '', 'guarantee-broken'],
  ['0.49', 'tolerance: 0.11', 'kept'],
  ['0.49', 'tolerance: 0.09', 'guarantee-broken'],
])('a gain of 0.5 against %s is judged on the whole sums %s', async (bound, more, outcome) => {
  const result = await logged(`norm2(y) <= ${bound}*norm2(u)`, 'u,y\n0,3\n6,0\n8,4', more);
  expect([result.outcome, result.constraints[0].norms]).toEqual([outcome, { outputs: 5, inputs: 10 }]);
  expect(result.notes.join()).toContain('a gain of 0.5');
});

test('a gain is summed over values whose denominators keep growing', async () => {
  const run = `${models('norm2(y) <= 0.2*norm2(u)')}runs:\n  r: { system: lag, contract: c, data: d.csv }`;
  const { summary, constraints } = await played(run, `u\n1\n${'0\n'.repeat(499)}`);
  expect(summary).toBe('A guarantee breaks over the 500 steps: norm2(y) <= 0.2*norm2(u).');
  expect(Number(constraints[0].least?.slack)).toBeCloseTo(0.2 - Math.sqrt(0.01 / 0.19), 10);
});

test('a limit is drawn, and said to be beyond a log', async () => {
  const { summary, notes, constraints } = await logged('lim(y(k+1) - u) = 0', 'u,y\n1,5\n1,4\n1,3');
  expect(summary).toBe('Kept: nothing breaks in 3 steps, which cannot settle a limit.');
  expect(notes).toEqual([expect.stringContaining('No finite run can show or break lim(')]);
  expect(constraints[0].points).toEqual({ steps: [1, 2], values: [3, 2] });
});

test.each([
  ['y <= 0.5^k + k', /^k,y,u\r?\n/],
  ['norm2(y) <= 0.9*norm2(u)', /^k,(y,u|u,y)\r?\n/],
  ['lim(y) = 0', /^No finite run/],
])('saving a counterexample to %s', async (guarantee, expected) => {
  const text = models(guarantee);
  const result = verifyText(text, 'lag satisfies c');
  if (!result.witness) throw new Error(result.summary);
  const read = reader({ 'a.yaml': text });
  const files = { read: async (path: string) => read(path), exists: async () => false };
  const saving = await savingOf(load('a.yaml', read), result, abridged(result.witness), files);
  expect(typeof saving === 'string' ? saving : saving.data.replace(/^\uFEFF/, '')).toMatch(expected);
});
