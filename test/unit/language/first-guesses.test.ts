/** What an engineer writes before reading the manual. */
import { expect, test } from 'vitest';
import { applied } from '../../../src/assist/edits';
import { load } from '../../../src/dynamics/load';

const problemsOf = (text: string) => load('a.yaml', () => text).problems;
const system = (body: string) => `systems:\n  p:\n    inputs: [u]\n    outputs: [y]\n    ${body}\n`;
const contract = (body: string) => system(`sample_time: 1\n    ${body}`).replace('systems', 'contracts');
const network = (body: string) =>
  `${system('transfer: 1/s')}networks:\n  n:\n    inputs: [u]\n    sample_time: 1\n    ${body}\n`;

test.each([
  ['params: { Tf: 10 ms }', 'Tf: 0.01 }'],
  [system('tf: 1/s'), 'transfer: 1/s'],
  [system('transfer: 1/s').replace('inputs', 'input'), 'inputs: [u]'],
  [system('transfer: 1/(s (s + 2))'), 's* (s + 2)'],
  [system('transfer: 1/((s + 1)(s + 2))'), '(s + 1)*(s + 2)'],
  [system('transfer: 2 e^(-5s)/(30s + 1)'), '2 exp(-5s)'],
  [system('params: { L: 2 }\n    equations: [L di/dt = u - i, y = i]'), 'L*di/dt'],
  [network('components: [p]').replace('\n    comp', '\n    outputs: [y]\n    comp'), 'parts: [p]'],
  [network('parts: [p]\n    analog: true'), 'continuous: true'],
  [contract('step: { input: u, output: y, overshoot: < 20% }'), 'overshoot: 20%'],
  [contract('guarantee:\n      - after 2 min: y <= 1'), '{ holds: y <= 1, from: 2 min }'],
  [contract('guarantee: y <= 1.35 at all times'), 'y <= 1.35\n'],
  ['params: { L: 100u }', 'L: 100e-6 }'],
  ['params: { R: 4k7 }', 'R: 4.7e3 }'],
  ['params: { m: 1.0..1.5 }', 'm: [1.0, 1.5] }'],
  ['params: { m: -1 to 2 }', 'm: [-1, 2] }'],
  [system('transfer: 1/s\n    sample_time: 50 us'), '50e-6 s'],
  [system('transfer: 1/s\n    sample_time: 20 kHz'), '1/20 ms'],
  [contract('guarantee: y <= u + w').replace('[u]', 'u, w'), 'inputs: [u, w]'],
  [contract('guarantee: y = 5 ± 0.1'), 'abs(y - 5) <= 0.1'],
  [contract('guarantee: y = u + 1 +/- 2%'), 'abs(y - (u + 1)) <= 2%*abs(u + 1)'],
  [contract('guarantee: y -> 0'), 'lim(y) = 0'],
  [contract('guarantee: y -> u - 1'), 'lim(y - (u - 1)) = 0'],
])('%j has one error, which its fix mends', (text, mended) => {
  const problems = problemsOf(text);
  expect(problems.map(({ fix }) => !!fix)).toEqual([true]);
  const after = applied(
    text,
    problems.flatMap(({ fix }) => fix ?? []),
  );
  expect(after).toContain(mended);
  expect(problemsOf(after)).toEqual([]);
});

test.each([
  ['params: { g: 9.8 m/s^2 }', 'leave it out'],
  ['params: { g: 9.8, m: 1.2 kg, weight: m*g }', 'If it is a unit'],
  ['params: { C: 47uF }', '2e-6'],
  ['params: { a: 30 deg }', 'pi/180'],
  ['params: { m: { min: 1, max: 2 } }', '[1000, 1800]'],
  [contract('guarantee: y <= 5 V'), 'If it is a unit'],
  [contract('guarantee: y in (0, 1)'), '0 < y < 1'],
  [system('equations: y = clamp(u, 0, 1)'), 'sat(x, low, high)'],
  [system('equations: y = u²'), '"^2"'],
  [system('equations:\n      - y = u > 1 ? 1 : u'), 'if a > b then'],
  [system('equations: der(y(t)) = u'), 'without its time'],
  [system('equations: y(k+1) = u\n    initial: 0'), '"initial: zero"'],
  [`${system('equations: y = u')}checks: [p is stable]`, 'lim(y - r) = 0'],
  [contract('overshoot: 10%'), 'belongs in a "step"'],
  [contract('step: u'), 'needs "input" and "output"'],
  [contract('guarantee: overshoot(y) <= 10%'), 'contract\'s "step"'],
  [contract('steady_state_error: 0'), 'lim(abs('],
  [system('equations: y(k+1) = y + Ts*u'), '"sample_time: Ts"'],
  [system("equations: [x' = u, y = x]"), 'der(x)'],
  [
    `${system('transfer: 1/s +')}contracts:\n  c: { step: { input: u, output: y, rise_time: 1 s } }\nchecks: [p satisfies c]`,
    'at the end',
  ],
])('%j has one error, which leads the way', (text, words) => {
  expect(problemsOf(text).map(({ message }) => message)).toEqual([expect.stringContaining(words)]);
});

test('a unit is not mended into a product with a signal of the same letter', () => {
  const errors = problemsOf(contract('guarantee: v <= 5 V + u').replace('[y]', '[v]'));
  expect(errors.map(({ message, fix }) => [message.includes('If you mean "v"'), fix])).toEqual([[true, undefined]]);
});

test('a sample time may have a unit', () => {
  const [{ model }] = load('a.yaml', () => system('transfer: 1/s\n    sample_time: 20 ms')).definitions;
  expect([model?.sampleTime?.n, model?.sampleTime?.d]).toEqual([1n, 50n]);
});
