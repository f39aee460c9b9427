/** What the values of params are read as, and the advice for those that are doubtful or cannot be read. */
import { expect, test } from 'vitest';
import { withValues } from '../../../src/language/expressions/param-values';
import { readParams } from '../../../src/language/expressions/params';
import { moduleOf, problemsOf, spell, spellProblem } from './as-written';
import { contractIn, guaranteesOf, wellFormed } from './reading';
import { asFraction } from '../../../src/exact/numerals';

const withParam = (value: string) => `params:\n  a: 2\n  m: 3\n  p: ${value}\n`;

test.each([
  ['[a, 5%]', 'interval(#a, (5/100))'],
  ['a +/− 1', 'tolerance(#a, 1)'],
  ['2m', '(2*#m)'],
  ['2 a*m^2/pi', '(2*#a*(#m^2)/π)'],
  ['1 ± 2 m', 'tolerance(1, (2*#m))'],
])('the value %s is read as %s', (value, model) =>
  expect([...moduleOf(withParam(value)).params.values()].map(({ quantity }) => spell(quantity))[2]).toBe(model),
);

test.each([
  ['200 ± 5%', '190 to 210'],
  ['-200 ± (a + m)%', '-210 to -190'],
  ['50% ± 10%', '9/20 to 11/20'],
  ['200 ± 500/100', '195 to 205'],
  ['200 ± 500/5', '100 to 300'],
  ['200 ± 1% + 3', '195 to 205'],
  ['200 ± 2*(1% + 3)', '190 to 210'],
  ['200 ± max(1%, 3)', '197 to 203'],
  ['200 ± max(5%, 3)', '190 to 210'],
  ['200 ± sqrt(3%^2 + 4%^2)', '190 to 210'],
  ['0 ± 1% + 3', '-3 to 3'],
])('%s lies from %s, since only a percentage is of the magnitude', (value, range) => {
  const [{ uncertain }] = wellFormed(
    `${withParam(value)}contracts: { c: { inputs: [u], assume: u <= p } }`,
  ).definitions;
  expect(uncertain.map(({ outer }) => `${asFraction(outer.low)} to ${asFraction(outer.high)}`)).toEqual([range]);
});

test.each([
  [
    '1..5',
    'syntax at ‹1..5›: A param is a number, or an interval with two ends, as in [1000, 1800]. ‹1..5› → ‹[1, 5]›',
  ],
  [
    '-1.5 to 2',
    'syntax at ‹-1.5 to 2›: A param is a number, or an interval with two ends, as in [1000, 1800]. ‹-1.5 to 2› → ‹[-1.5, 2]›',
  ],
  ['{ low: 1 }', 'wrong-shape at ‹{ low: 1 }›: A param is a number, or an interval with two ends, as in [1000, 1800].'],
  ['[1, 2, 3]', 'syntax at ‹[1, 2, 3]›: A param is a number, or an interval with two ends, as in [1000, 1800].'],
  [
    '[1 ± 1, 2]',
    'syntax at ‹1 ± 1›: Only a param can be uncertain. Declare one, as in "m: 1200 ± 200", and use its name.',
  ],
  ['[[1], 2]', 'wrong-shape at ‹[1]›: Expected a number here, but found a list.'],
  ['100u', 'unknown-name at ‹100u›: "u" is not a param. If it is a prefix, write 100e-6. ‹100u› → ‹100e-6›'],
  ['4k7', 'unknown-name at ‹4k7›: "k7" is not a param. If it is a prefix, write 4.7e3. ‹4k7› → ‹4.7e3›'],
  ['1.5k', 'unknown-name at ‹1.5k›: "k" is not a param. If it is a prefix, write 1.5e3. ‹1.5k› → ‹1.5e3›'],
  ['1.5k7', 'unknown-name at ‹k7›: "k7" is not a param. Use a, m or p.'],
  [
    '10 ms',
    'unknown-name at ‹ms›: "ms" is not a param. A value has no unit: write the seconds, 0.01. Where a param stands for a time, the unit follows its name, as in "from: tau s". ‹10 ms› → ‹0.01›',
  ],
  [
    '8.2 min',
    'unknown-name at ‹min›: "min" is not a param. A value has no unit: write the seconds, 492. Where a param stands for a time, the unit follows its name, as in "from: tau s". ‹8.2 min› → ‹492›',
  ],
  [
    '1.23456789012345 ms',
    'unknown-name at ‹ms›: "ms" is not a param. A value has no unit: write the seconds, 0.00123456789012345. Where a param stands for a time, the unit follows its name, as in "from: tau s". ‹1.23456789012345 ms› → ‹0.00123456789012345›',
  ],
  ['10 ± 1 ms', 'unknown-name at ‹ms›: "ms" is not a param. If it is a unit, leave it out: nothing is converted.'],
  [
    '9.8 m/s^2',
    'unknown-name at ‹m/s^2›: "m/s^2" is not a param. If it is a unit, leave it out: nothing is converted.',
  ],
  [
    '5 kV',
    'unknown-name at ‹kV›: "kV" is not a param. If it is a unit, leave it out: nothing is converted. For the prefix, write a power of ten, as in 2e3.',
  ],
  ['5 M', 'unknown-name at ‹M›: "M" is not a param. Did you mean "m"? Upper and lower case differ. ‹M› → ‹m›'],
  ['5 a*mm', 'unknown-name at ‹a*mm›: "a*mm" is not a param. If it is a unit, leave it out: nothing is converted.'],
  ['5 a/', 'unknown-name at ‹a/›: "a/" is not a param. If it is a unit, leave it out: nothing is converted.'],
  [
    '5 furlongs',
    'unknown-name at ‹furlongs›: "furlongs" is not a param. If it is a unit, leave it out: nothing is converted.',
  ],
  ['1 ± b', 'unknown-name at ‹b›: "b" is not a param. Use a, m or p.'],
  ['if a then 1 else 0 ± 1', 'no-comparison at ‹a›: "a" compares nothing. Add <=, >= or =, as in "a <= 0".'],
])('the value %s gets its advice', (value, problems) => expect(problemsOf(withParam(value))).toBe(problems));

test('a param with the name of a prefix is a factor', () =>
  expect(problemsOf('params: { n: 1, k7: 1, a: 2n, b: 4k7 }')).toBe(''));

test('a param that is near the unit is offered, unless that is a unit of time', () =>
  expect(problemsOf('params: { gain: 1, mins: 1, p: 2 gian, q: 2 min, r: 2 gain* }')).toBe(
    'unknown-name at ‹gian›: "gian" is not a param. Did you mean "gain"? ‹gian› → ‹gain›\nunknown-name at ‹min›: "min" is not a param. A value has no unit: write the seconds, 120. Where a param stands for a time, the unit follows its name, as in "from: tau s". ‹2 min› → ‹120›\nunknown-name at ‹gain*›: "gain*" is not a param. If it is a unit, leave it out: nothing is converted.',
  ));

test('two spellings of one name are not two params', () =>
  expect(problemsOf('params: { \u03a9: 1, \u2126: 2 }')).toContain('duplicate-key'));

test('a param of its own goes before a merged one of another spelling', () => {
  const text = 'contracts: { c: { params: { \u2126: 1, <<: { \u03a9: 2 } }, outputs: [y], guarantee: y <= \u03a9 } }';
  expect(guaranteesOf(contractIn(text))).toEqual(['y <= 1']);
});

test.each([
  [
    'params: { p: 1+-3 }',
    'warning plus-minus at ‹+-›: "+-" subtracts. For a value that is only known to within a tolerance, write "+/-" or "±". ‹+-› → ‹+/-›',
  ],
  ['params: { p: +-30 }', ''],
  [
    'params: { name: [1 +- 3, 2] }',
    'warning plus-minus at ‹+-›: "+-" subtracts. For a value that is only known to within a tolerance, write "+/-" or "±". ‹+-› → ‹+/-›',
  ],
  ['contracts: { c: { assume: u <= 1 +- 3 } }', ''],
  [
    'checks: { one: c(p = 1 +- 3) is extendable, two: c +- 3 }',
    'warning plus-minus at ‹+-›: "+-" subtracts. For a value that is only known to within a tolerance, write "+/-" or "±". ‹+-› → ‹+/-›',
  ],
  [
    'params: { p: 1/2pi }',
    'warning divided-by-number at ‹/2pi›: This divides by 2 and then multiplies by pi. To divide by both, write /(2*pi). ‹/2pi› → ‹/(2*pi)›',
  ],
  [
    'params: { p: "3 / 2.5 π + 1/2pie" }',
    'warning divided-by-number at ‹/ 2.5 π›: This divides by 2.5 and then multiplies by π. To divide by both, write /(2.5*π). ‹/ 2.5 π› → ‹/(2.5*π)›',
  ],
  [
    'params: { tol: 5%, m: 1200 ± tol }\nchecks: { one: "c(p = 1 +/-tol, q = 2 ± m) is extendable" }',
    ['± tol', '+/-tol']
      .map(
        (at) =>
          `warning plain-percentage at ‹${at}›: Here tol is a plain number, and not 5% of what stands before it. For that, multiply the two.`,
      )
      .join('\n'),
  ],
  ['params: { tol: 5%, m: 1200 ± tol*1200, wide: [1%, 2%], n: 1 ± wide, p: 1 ± other }', ''],
  ['params: { tol: 5% }\ncontracts: { c: { params: { tol: 3, m: 9 ± tol } } }', ''],
  ['params: { a: 1, pi: 3, p: 1/2pi }', ''],
  ['params: { pi: 3 }\ncontracts: { c: { params: { p: 1/2pi } } }', ''],
  ['params: { π: 3 }\ncontracts: { c: { assume: u <= 1/2π } }', ''],
  [
    'contracts: { c: { description: 1/2pi, let: { pi: 1 }, params: [] }, d: { assume: [u <= 1/2pi] } }',
    'warning divided-by-number at ‹/2pi›: This divides by 2 and then multiplies by pi. To divide by both, write /(2*pi). ‹/2pi› → ‹/(2*pi)›',
  ],
])('%s is warned of if it is doubtful', (text, warnings) => {
  const found = moduleOf(text).problems.all.map((problem) => spellProblem(problem, text));
  expect(found.join('\n')).toBe(warnings);
});

test('a sweep gives some params other values, at the place of those that were written', () => {
  const { fields, problems } = moduleOf('params: { a: 1, \u2126: 2, c: 3 }');
  const values = new Map<string, string | [string, string]>([
    ['a', '1/30'],
    ['\u03a9', ['4', '5']],
  ]);
  const params = [...readParams(withValues(fields.params?.value, values), problems).values()];
  expect(params.map(({ quantity }) => [spell(quantity), quantity.start, quantity.end])).toEqual([
    ['(1/30)', 13, 14],
    ['interval(4, 5)', 19, 20],
    ['3', 25, 26],
  ]);
  expect(withValues(undefined, values)).toBe(undefined);
});

test("a definition's param may use the file's", () =>
  expect(problemsOf('params: { a: 1 }\ncontracts: { c: { params: { b: a } } }')).toBe(''));
