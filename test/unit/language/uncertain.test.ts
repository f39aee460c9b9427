/** Uncertain params, real constants and nonlinear terms, as they are read. */
import { expect, test } from 'vitest';
import { load } from '../../../src/dynamics/load';
import { asRounded } from '../../../src/exact/numerals';
import { contractIn, problemsIn, wellFormed, withGuarantee } from './reading';

const fileWith = (param: string, equation = 'y = m*u', check = 's satisfies c') => `params:
  a: [1, 2]
  m: ${param}
systems:
  s:
    inputs: [u]
    outputs: [y]
    equations:
      - ${equation}
contracts:
  c: { outputs: [y], guarantee: y <= 1 }
checks:
  - ${check}
`;

test.each([
  ['[1000, 1800]', '1000', '1800'],
  ['1200 ± 200', '1000', '1400'],
  ['1200 +/- 20%', '960', '1440'],
  ['-5 ± 20%', '-6', '-4'],
  ['50 ± 100/4', '25', '75'],
  ['50% ± 10%', '0.45', '0.55'],
  ['[-pi, sqrt(2)]', '-3.14159', '1.41421'],
])('%s is from %s to %s', (param, ...ends) => {
  const params = wellFormed(fileWith(param)).checks[0].claim?.uncertain?.params ?? [];
  expect(params.map(({ outer }) => [asRounded(outer.low), asRounded(outer.high)])).toEqual([ends]);
});

test.each(['[3, 3]', '[pi, pi]', '0 ± 10%', 'sqrt(2) ± 0'])('%s is certain', (param) => {
  expect(wellFormed(fileWith(param)).checks[0].claim).not.toHaveProperty('uncertain');
});

test.each([
  ['[2, 1]', 'y = m*u', 'empty-range', '[2, 1]', 'Swap'],
  ['5 ± -1', 'y = m*u', 'empty-range', '-1', '0 or more'],
  ['[1, 2, 3]', 'y = m*u', 'syntax', '[1, 2, 3]', 'two ends'],
  ['[a, 3]', 'y = m*u', 'uncertain', '[a, 3]', '"a"'],
  ['2*(5 ± 1)', 'y = m*u', 'syntax', '±', 'whole value of a param'],
  ['1200 ± 200 kg', 'y = m*u', 'unknown-name', 'kg', 'unit'],
  ['1', 'y = u(k-a)', 'uncertain', 'a', 'time shift'],
  ['1', 'y = u^a', 'uncertain', 'a', 'exponent'],
  ['a - 1', 'y = u/m', 'division-by-zero', 'm', 'for some value of "a"'],
  ['sqrt(a - 1.5)', 'y = m*u', 'domain', 'sqrt(a - 1.5)', 'for every value of "a"'],
  ['log(0)', 'y = m*u', 'domain', 'log(0)', 'above 0'],
  ['tan(pi/2)', 'y = m*u', 'domain', 'tan(pi/2)', 'cosine'],
  ['1', 'y = round(u, 0)', 'division-by-zero', '0', 'must not be 0'],
  ['1', 'y = sin*u', 'unknown-name', 'sin', 'brackets'],
  ['5 +- 3', 'y = m*u', 'plus-minus', '+-', '"+/-"'],
  ['1/2pi', 'y = m*u', 'divided-by-number', '/2pi', '/(2*pi)'],
])('m: %s with %s is told of', (param, equation, code, text, words) => {
  expect(problemsIn(fileWith(param, equation))).toEqual([[code, text, expect.stringContaining(words)]]);
});

test('a divisor of a transfer expression that can be 0 is refused, even if it cancels', () => {
  const codesOf = (divisor: string) =>
    problemsIn(`
params: { a: [-1, 1] }
systems:
  s: { inputs: [u], outputs: [y], transfer: '(${divisor})/(${divisor})' }
`).map(([code]) => code);
  expect(['a*z + a', 'a*z + 1'].map(codesOf)).toEqual([['division-by-zero'], []]);
});

test('"+-" is told of in an override too, and not in an equation', () => {
  const problems = problemsIn(fileWith('1', 'y = m*u +- u', 's(m = 5 +- 3) satisfies c'));
  expect(problems.map(([code]) => code)).toEqual(['plus-minus']);
});

test('declared names hide the built-in ones', () => {
  const text = withGuarantee('y <= 1/2pi + sin + round', 'params: { pi: 3, sin: 1, round: 2 }');
  expect(contractIn(text).guarantees[0].formula).toEqual(contractIn(withGuarantee('y <= 4.5')).guarantees[0].formula);
});

test.each(['2*x*y <= 1', '1/y <= 1', 'y^2 <= 1', '2^y <= 1', 'y <= k*0.5^k', 'y <= 2^(k/2)', 'y <= 2pi'])(
  '%s is well formed',
  (item) => expect(wellFormed(withGuarantee(item)).definitions[0].model?.kind).toBe('contract'),
);

test('a window of real seconds keeps the samples inside it', () => {
  const { guarantees } = contractIn(withGuarantee('{ holds: y <= 1, from: pi s, until: 2*pi s }', 'sample_time: 0.1'));
  expect(guarantees).toMatchObject([{ from: 32, until: 62 }]);
  const text = `systems: { s: { sample_time: 1, inputs: [u], outputs: [y], transfer: 1/(s + 1) } }
contracts: { c: { outputs: [y], guarantee: [{ holds: y <= 1, from: pi s }] } }
checks: [s satisfies c, s satisfies c at all times]`;
  expect(problemsIn(text)).toEqual([['irrational', 'at all times', expect.stringContaining('y <= 1')]]);
});

test('each unknown has a name of its own, and that of the file keeps its plain one', () => {
  const other = 'params: { m: [1, 2] }\nsystems: { far: { inputs: [u], outputs: [y], equations: y = m*u } }';
  const home = `imports: [other.yaml]
params: { m: [3, 4] }
systems: { near: { params: { c: [0, 1] }, inputs: [u], outputs: [y], equations: y = m*c*u } }
networks:
  chain: { cascade: [far, near, near] }
  outer: { inputs: [u], outputs: [y], parts: { inner: chain } }
contracts: { c: { params: { c: [5, 6] }, outputs: [y], guarantee: y <= c } }
checks: [outer satisfies c]`;
  const [check] = load('home.yaml', (path) => (path === 'home.yaml' ? home : other)).checks;
  const lows = check.claim?.uncertain?.params.map(({ name, outer }) => [name, asRounded(outer.low)]) ?? [];
  expect(Object.fromEntries(lows)).toEqual({
    m: '3',
    m_2: '1',
    'inner.near.c': '0',
    'inner.near_2.c': '0',
    'right.c': '5',
  });
});
