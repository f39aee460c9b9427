import { expect, test } from 'vitest';
import { asExact } from '../../../src/exact/numerals';
import { guaranteesOf, problemsIn, wellFormed } from './reading';
import type { Contract } from '../../../src/dynamics/transition-system';

const withSweep = (sweep: string) => `params: { gain: &g 2, top: 2*gain, spare: 1, copy: *g }
systems:
  amplifier: { params: { own: 1 }, inputs: [u], outputs: [y], equations: [y = own*gain*u] }
contracts:
  bounded: { inputs: [u], outputs: [y], guarantee: [y <= top, y >= -copy] }
checks:
  nominal: amplifier satisfies bounded
sweeps:
  reach: ${sweep}
`;
const varying = (rest: string) => withSweep(`{ check: amplifier satisfies bounded, vary: ${rest} }`);

test('a sweep has its ranges, its present values and its defaults', () => {
  const read = (text: string) => {
    const { axes = [], resolution, timeout } = wellFormed(text).sweeps[0].plan ?? {};
    const ranges = axes.map(({ param, low, high, present }) => [param, ...[low, high, present].map(asExact)].join(' '));
    return [...ranges, resolution && asExact(resolution), timeout];
  };
  expect(read(varying('{ gain: [gain/4, 1e1] }'))).toEqual(['gain 0.5 10 2', '0.001', undefined]);
  expect(read(varying('{ gain: [-1, 1/3], top: [0, 1] }'))).toEqual(['gain -1 1/3 2', 'top 0 1 4', '0.03', undefined]);
  expect(read(varying('{ gain: [0, 1] }, resolution: 5%, timeout: 7'))).toEqual(['gain 0 1 2', '0.05', 7]);
});

test('a sweep may call a check by its name', () => {
  const [sweep] = wellFormed(withSweep('{ check: nominal, vary: { gain: [0, 1] } }')).sweeps;
  expect(sweep.sentence).toBe('amplifier satisfies bounded');
});

test('at other values, computed params follow, an alias does not, and no line moves', () => {
  const file = wellFormed(varying('{ gain: [0, 1] }'));
  const { claim } = file.checkFor('bounded refines bounded', new Map([['gain', '-3/8']]));
  const contract = claim?.subject as Contract;
  expect(guaranteesOf(contract)).toEqual(['y <= -3/4', '-y <= 2']);
  expect(contract.place).toEqual(file.definitions[1].place);
});

test.each([
  [varying('{ gian: [0, 1] }'), 'unknown-name', 'gian', 'Did you mean "gain"?'],
  [varying('{ own: [0, 1] }'), 'unknown-name', 'own', 'a param of "amplifier" alone'],
  [varying('{ gain: [1, 0] }'), 'empty-range', '[1, 0]', 'Swap'],
  [varying('{ gain: [1, 1] }'), 'empty-range', '[1, 1]', 'the same'],
  [varying('{ gain: [0, 1, 2] }'), 'wrong-shape', '[0, 1, 2]', 'two ends'],
  [varying('{ gain: 3 }'), 'wrong-shape', '3', 'two ends'],
  [varying('{ gain: [0, u] }'), 'unknown-name', 'u', 'not a param'],
  [varying('[gain]'), 'wrong-shape', '[gain]', 'ranges'],
  [varying('{}'), 'missing-key', 'vary', 'one or two'],
  [varying('{ gain: [0, 1] }, resolution: 5'), 'resolution', '5', 'share of the range'],
  [varying('{ gain: [0, 1] }, resolution: 0'), 'resolution', '0', 'share of the range'],
  [varying('{ gain: [0, 1] }, timeout: 0'), 'timeout', '0', 'above 0'],
  [varying('{ gain: [0, 1] }, expect: proved'), 'unknown-key', 'expect', 'a key of a sweep'],
  [varying('{ spare: [0, 1] }'), 'unused-param', 'spare', 'changes nothing'],
  [withSweep('{ check: nominal }'), 'missing-key', 'reach', 'lacks "vary"'],
  [withSweep(''), 'missing-key', 'reach', 'lacks "check"'],
  [withSweep('{ check: nomnal, vary: { gain: [0, 1] } }'), 'unknown-name', 'nomnal', '"nominal"'],
  [withSweep('{ check: amp satisfies bounded, vary: { gain: [0, 1] } }'), 'unknown-definition', 'amp', 'not a system'],
  [withSweep('').replace('reach:', 'check: nominal'), 'wrong-shape', 'check', 'needs a name'],
])('mistake %# is reported where it stands', (text, code, at, words) => {
  expect(problemsIn(text)).toEqual([[code, at, expect.stringContaining(words)]]);
});
