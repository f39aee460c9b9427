/** The numbers in the cells of a table. */
import { expect, test } from 'vitest';
import { roughly, type DecimalMark } from '../../../src/formats/csv/numbers';
import { logged, refusalOf } from './tables';

/** A log with these values of u. Semicolons are the delimiter in which a comma is usual. */
const log = (cells: string, delimiter: string) =>
  ['u', ...cells.split(' | ')].map((cell, n) => `${cell}${delimiter}${n || 'n'}`).join('\n');

test.each<[string, string, string, DecimalMark?]>([
  ['12 | 3e2 | -2.5E+3 | 25e-1 | 7.', '\t', '12; 300; -2500; 5/2; 7'],
  ['2e45 | 1e-45', '\t', `2${'0'.repeat(45)}; 1/1${'0'.repeat(45)}`],
  ['1e400', '\t', `1${'0'.repeat(400)}`],
  ['1.234', '\t', '617/500'],
  ['1,234', ';', '617/500'],
  [' 1,234', ';', '617/500'],
  ['1,234 | 0,5', '\t', '617/500; 1/2'],
  ['1.234 | 0.5', ';', '617/500; 1/2'],
  ['1,234,567 | 1.234', ';', '1234567; 617/500'],
  ['1.234.567 | 1,234', '\t', '1234567; 617/500'],
  ["1 234 | 1'234.5 | 1’234’567", '\t', '1234; 2469/2; 1234567'],
  ['1,234 | 1.234', '\t', '1234; 617/500', 'point'],
  ['1,234 | 1.234', '\t', '617/500; 1234', 'comma'],
])('%j between %j is %s', (cells, delimiter, steps, decimal) => {
  expect(logged(log(cells, delimiter), 'u', decimal).steps).toBe(steps);
});

test.each<[string, string, string, DecimalMark?]>([
  ['1,234 | 2,345', '\t', 'data-ambiguous at 2: "1,234" may have a decimal mark or a thousands separator.'],
  ['1 234 | 1,234', '\t', 'data-ambiguous at 3: "1,234" may have'],
  ['0.5 | 1,5', '\t', 'data-ambiguous at 3: "1,5" and "0.5" on line 2 use a point and a comma differently.'],
  ['1,234,567 | 1,5', ';', 'data-ambiguous at 3: "1,5" and "1,234,567" on line 2'],
  ['1,5', ';', 'data-ambiguous at 2: "1,5" does not go with "decimal: point".', 'point'],
  ['1e-401', ';', 'too-large at 2: The exponent of "1e-401" is beyond ±400.'],
  ['1 | 1undefined2', ';', 'data-number at 3: u is "1undefined2", which is not a number.'],
  [`1 | a${'b'.repeat(40)}`, ';', `data-number at 3: u is "a${'b'.repeat(39)}", which`],
])('%j between %j is refused', (cells, delimiter, refusal, decimal) => {
  expect(refusalOf(log(cells, delimiter), 'u', decimal)).toContain(refusal);
});

test('a number has at most 20,000 characters', () => {
  const ofLength = (length: number) => refusalOf(`u\n${'0'.repeat(length)}`, 'u');
  expect([ofLength(20_000), ofLength(20_001)]).toEqual(['', 'too-large at 2: u has too many digits.']);
});

test('one column has no delimiter that tells its decimal mark', () => {
  expect(logged('u\n1.234', 'u').steps).toBe('617/500');
  expect(refusalOf('u\n1,234', 'u')).toMatch(/^data-ambiguous/);
});

test('"decimal: comma" keeps the comma of a number from parting it', () => {
  const bare = '1,5\n2,25';
  expect([logged(bare, 'u: column 1').steps, logged(bare, 'u: column 1', 'comma').steps]).toEqual(['1; 2', '3/2; 9/4']);
  expect(logged('u,y\n1,5', 'u, y', 'comma').steps).toBe('1 5');
});

test('a rough value takes either decimal mark, and is NaN for what is no number', () => {
  expect(['1.5', '−1,5', "'2", '0', '', ' ', 'x'].map(roughly)).toEqual([1.5, -1.5, 2, 0, NaN, NaN, NaN]);
});
