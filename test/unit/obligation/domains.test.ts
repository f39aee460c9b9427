/** Which lines of a system can stop a run that leaves a domain, and what is left of them in the second proof. */
import { describe, expect, it } from 'vitest';
import type { Claim } from '../../../src/dynamics/transition-system';
import { lowerClaim, loweredInBox, obligationsIn } from '../../../src/obligation/claim';
import type { Obligation } from '../../../src/obligation/obligation';
import { ParamBox } from '../../../src/rigorous/param-box';
import { loadText } from '../verify/engine';
import { linesOf } from './lowering-text';

function claimOf(lines: string, subject = 's') {
  const text = `
params: { p: [1, 2] }
systems:
  s:
    inputs: [u, r]
    disturbances: [d, e]
    outputs: [y]
    equations: [y = sqrt(u) + p*d + w + v, w(k+1) = u, v(k+2) = u, m = e, n = u*u(k-1)]
    ${lines}
contracts:
  c: { inputs: [u, r], outputs: [y], assume: { holds: r = pi, from: 5 } }
  source: { inputs: [r], outputs: [z] }
networks: { fed: { inputs: [u, r], outputs: [y], parts: { source: source, s: { use: s, connect: { r: z } } } } }`;
  return loadText(text).checkFor(`${subject} satisfies c`).claim as Claim;
}

/** The lines that are left, apart from equations. Missing if no second proof is needed. */
function leftOf(claim: Claim) {
  const domains = obligationsIn(lowerClaim(claim)).get('domains');
  const premises = domains && linesOf(domains).filter((line) => line.includes('premise') && !line.includes(', sets '));
  return premises?.map((line) => line.replace('  premise ', ''));
}

describe.each<[string, string[]?, string?]>([
  ['bounds: [d <= 1, e <= sin(d)]'],
  ['initial: [w <= u^3, v <= sin(u), w <= m]'],
  ['initial: [v(1) <= w(0)]'],
  ['bounds: [1 <= d <= 2, abs(d(k+1) - d) <= 0.1]'],
  ['bounds: [d <= 2, { holds: d >= 1, from: 3 }]'],
  ['bounds: [d <= 1, d(k+1) >= 2d]', ['any(d - 1 <= 0, d = 0) @0..', 'any(2·d[-1] - d <= 0, d = 0) @1..']],
  [
    'bounds: [d(k+1) <= d, { holds: d >= 1, from: 3 }]',
    ['any(-d[-1] + d <= 0, d = 0) @1..', 'any(-d + 1 <= 0, d = 0) @3..'],
  ],
  ['bounds: [d(k+2) <= d]', ['any(-d[-2] + d <= 0, d = 0) @2..']],
  ['bounds: [d(k+1)*d >= 1]', ['any(-d(k+1)*d + 1 <= 0, d = 0) @1..']],
  ['bounds: [d(k+1) >= d + 1]', ['any(d[-1] - d + 1 <= 0, d = 0) @1..']],
  ['bounds: [e <= sin(d), { holds: d >= 1, from: 3 }]'],
  ['initial: [v(1) <= w(0)]\n    bounds: [{ holds: d >= 1, from: 3 }]'],
  ['initial: [v(1) <= w(0)]\n    bounds: [abs(d(k+1) - d) <= 0.1]'],
  ['bounds: [{ holds: d(k+1) - d <= v(k+1) - v, until: 0 }]', ['any(-d[-1] + v[-1] + d - v <= 0, d = 0) @1..1']],
  ['initial: [w <= 1/u, v <= 1]', ['v - 1 <= 0 @0..0']],
  ['initial: [w(1) <= 1]', []],
  ['initial: zero\n    bounds: [{ holds: v <= 1, until: 1 }]', []],
  ['initial: [v(1) <= r(1)]', []],
  ['bounds: [u <= 1]', []],
  ['bounds: [r <= 1]', [], 'fed'],
  ['bounds: [d = sin(u), d <= 0.5]', []],
  ['bounds: [sin(m) <= 0.5]', []],
  ['bounds: [u = sin(d)]', ['any(u - sin(d) = 0, d = 0) @0..']],
  ['bounds: [d + e <= w, d <= 1]', ['any(d + e - w <= 0, all(d = 0, e = 0)) @0..', 'any(d - 1 <= 0, d = 0) @0..']],
])('with %s', (lines, left, subject) => {
  const claim = claimOf(lines, subject);
  it(left ? 'the domains are proved again' : 'one proof serves', () => expect(leftOf(claim)).toEqual(left));
});

it.each([
  ['bounds: [d <= 1, d(k+3) >= 5]', true],
  ['initial: [v(1) <= 1, v(1) >= 2]', true],
  ['bounds: [d <= 1, w(k+1) <= w]', true],
  ['bounds: [d <= 1, d >= 5]', false],
  ['bounds: [abs(d(k+1) - d) <= 0.1]', false],
  ['initial: zero', false],
])('with %s, it is known whether a conflict may come only after a domain is left', (lines, mayConflictLate) =>
  expect(lowerClaim(claimOf(lines))).toMatchObject({ mayConflictLate }),
);

it('without a domain, a late conflict hides nothing', () => {
  const text = `
systems: { s: { disturbances: [d], outputs: [y], equations: [y = d^2], bounds: [d <= 1, d(k+3) >= 5] } }
contracts: { c: { outputs: [y], guarantee: y <= 1 } }`;
  expect(lowerClaim(loadText(text).checkFor('s satisfies c').claim as Claim)).toMatchObject({ mayConflictLate: false });
});

it('the second proof is about the domains alone, in the same box, with all equations and assumptions', () => {
  const claim = claimOf('bounds: [u <= 1]');
  const all = obligationsIn(loweredInBox(lowerClaim(claim), new ParamBox(claim.uncertain?.params)));
  const [main, domains] = ['main', 'domains'].map((name) => linesOf(all.get(name) as Obligation));
  expect(domains).toEqual(main.filter((line) => !line.includes('premise u - 1 <= 0')));
});

it.each([
  ['guarantee: y = sqrt(u)', ['any(d - 1 <= 0, d = 0) @0..', 'any(2·d[-1] - d <= 0, d = 0) @1..']],
  ['assume: sqrt(u) <= 1', ['any(d - 1 <= 0, d = 0) @0..', 'any(2·d[-1] - d <= 0, d = 0) @1..']],
  ['assume: u >= 0', undefined],
])('bounds with a dead end, before a part with %s', (line, left) => {
  const text = `
systems: { s: { disturbances: [d], outputs: [u], equations: [u = d], bounds: [d <= 1, d(k+1) >= 2d] } }
contracts: { part: { inputs: [u], outputs: [y], ${line} }, c: { outputs: [y] } }
networks: { both: { outputs: [y], parts: [s, part] } }`;
  const lines = leftOf(loadText(text).checkFor('both satisfies c').claim as Claim);
  expect(lines?.map((one) => one.replaceAll('s.d', 'd'))).toEqual(left);
});

it.each([
  ['y = sqrt(u)', ['goal -u <= 0 @0..']],
  ['y = sqrt(u + 0.5^k)', [expect.stringContaining('0.5')]],
  ['sqrt(y) <= u', []],
  ['sqrt(u + y) <= 1', []],
  ['u <= 1', []],
])('a part that guarantees %s is held to the domains of its inputs alone', (guarantee, goals) => {
  const text = `contracts: { part: { inputs: [u], outputs: [y], guarantee: "${guarantee}" }, c: { inputs: [u], outputs: [y] } }`;
  const { obligation } = lowerClaim(loadText(text).checkFor('part refines c').claim as Claim);
  expect(linesOf(obligation).flatMap((line) => (line.includes('goal ') ? line.trim() : []))).toEqual(goals);
});
