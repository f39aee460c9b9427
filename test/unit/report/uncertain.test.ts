/** How results speak of uncertain params, real constants and domains. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { suretyIn, write } from '../cli/command-line';
import { explainText, verifyCase } from '../verify/engine';

test('a counterexample leads with its params in every format', () => {
  write(
    'lead/a.contract.yaml',
    `params: { m: [1, 3] }
systems: { s: { inputs: [u], outputs: [y], equations: y = m*u } }
contracts: { c: { inputs: [u], outputs: [y], assume: u = 1, guarantee: y < 3 } }
checks: [s satisfies c]`,
  );
  const printed = (format: string) => suretyIn('lead', 'check', 'a.contract.yaml', '--format', format).stdout;
  for (const format of ['text', 'sarif', 'junit']) expect(printed(format)).toContain('Violated for m = 3, at step 0');
  expect(JSON.parse(printed('json')).files[0].checks[0].witness.params).toEqual({ m: '3' });
});

test('a tiny miss of a real constant is not blamed on rounding', () => {
  expect(verifyCase('nonlinear/guards-and-starts', 'tiny_miss').summary).toMatch(/misses by [\d.]+e-22\.$/);
});

test('a witness ends where it leaves a domain, and shows no term as a signal', () => {
  const tank = readFileSync('test/cases/nonlinear/tank.contract.yaml', 'utf8');
  const { witness } = explainText(tank, 'tank satisfies no_overflow(q_min = 0)');
  const length = (witness?.step ?? NaN) + 1;
  expect(witness?.signals).toMatchObject([
    { name: 'level', values: { length } },
    { name: 'inflow', values: { length } },
  ]);
});

test('a proof rests on lines, and on no term within them', () => {
  const { restsOn = [] } = verifyCase('robust/cruise', 'any_load');
  expect(restsOn.filter(({ role }) => role === 'equation').map(({ text }) => text)).toEqual([
    'm*der(v) = force - b*v - m*g*slope',
    'der(lag) = -v',
    'force = Ki*lag - Kp*v',
  ]);
});
