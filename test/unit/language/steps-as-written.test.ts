/** The constraints that a contract's `step` stands for. */
import { expect, test } from 'vitest';
import { clausesOf, problemsOf, spell, spellItem, spellTime, writtenContract } from './as-written';

const withStep = (keys: string, more = '') =>
  `params: { a: &two 2 }\ncontracts:\n  c:\n    step: { input: r, output: y, ${keys} }\n    ${more}`;

function itemsOf(text: string) {
  const { assumptions, guarantees } = writtenContract(text);
  return [...assumptions, ...guarantees];
}

test.each([
  ['overshoot: 10%, undershoot: a', ['r = 1', 'overshoot: y <= (1+(10/100))', 'undershoot: y >= (0-#a)']],
  [
    'size: a, rise_time: 2 s, settling_time: 5',
    ['r = #a', 'rise_time: (y/#a) >= 0.9 from (2*1) seconds', 'settling_time: abs(((y/#a)-1)) <= 0.02 from 5 steps'],
  ],
  ['size: a, target: 3, settling_time: 5, band: 0.1', ['r = #a', 'settling_time: abs(((y/3)-1)) <= 0.1 from 5 steps']],
  ['size: a, target: 1, rise_time: 1', ['r = #a', 'rise_time: y >= 0.9 from 1 steps']],
])('a step with %s stands for its constraints', (keys, items) =>
  expect(itemsOf(withStep(keys)).map(spellItem)).toEqual(items),
);

test.each([
  [
    'overshoot: 10%, undershoot: a/2',
    ['r = 1 at input: r', 'y <= 1 + 10% at overshoot: 10%', 'y >= -(a/2) at undershoot: a/2'],
  ],
  ['size: 2a, settling_time: 5', ['r = 2a at size: 2a', 'abs(y/(2a) - 1) <= 0.02 at settling_time: 5']],
  ['target: a, rise_time: *two', ['r = 1 at input: r', 'y/a >= 0.9 at rise_time']],
  ['size: [1]', ['r =  at size: [1]']],
])('the constraints of a step with %s are quoted, each at its key', (keys, quotes) => {
  const text = withStep(keys);
  const quoted = itemsOf(text)
    .flatMap(clausesOf)
    .map((one) => 'span' in one && `${one.text} at ${text.slice(one.span.start, one.span.end)}`);
  expect(quoted).toEqual(quotes);
});

test('a step goes before the other items, and keeps what has yet to be checked', () => {
  const text = withStep('size: a, undershoot: 1, band: 2, settling_time: 3', 'assume: r <= 4\n    guarantee: y <= 5');
  expect(itemsOf(text).map(({ name, span }) => name ?? text.slice(span.start, span.end))).toEqual([
    'size: a',
    'r <= 4',
    'undershoot',
    'settling_time',
    'y <= 5',
  ]);
  const { target, shares = [], times = [] } = writtenContract(text).step ?? {};
  expect([target && spell(target.value), shares.map(({ value }) => spell(value)), times.map(spellTime)]).toEqual([
    '#a',
    ['1', '2'],
    ['3 steps'],
  ]);
});

test.each([
  [withStep('band: 1%'), 'warning unused-key at ‹1%›: "band" changes nothing without "settling_time".'],
  [withStep('band: 1%, settling_time: 1'), ''],
  [withStep('size: 1', 'inputs: [y]\n    outputs: [r]'), 'unknown-name at ‹y›: "y" is not an output of "c". Use r.'],
  [withStep('size: 1', 'inputs: [u]'), 'unknown-name at ‹r›: "r" is not an input of "c". Use u.'],
  [
    'contracts: { c: { step: { input: r } } }',
    'missing-key at ‹step›: A step needs "input" and "output", as in { input: r, output: y, overshoot: 10% }.',
  ],
  [
    'contracts: { c: { step: 1 } }',
    'missing-key at ‹step›: A step needs "input" and "output", as in { input: r, output: y, overshoot: 10% }.',
  ],
])('%s gets its advice', (text, problems) => expect(problemsOf(text)).toBe(problems));
