/** Tables that are read in several chunks, and the limits on the size of a file. */
import { expect, test } from 'vitest';
import { load } from '../../../src/dynamics/load';
import { limitSize } from '../../../src/formats/binary';
import { rowsOf } from '../../../src/formats/csv/rows';
import { limitUnpacked } from '../../../src/formats/inflate';
import { readMatrixIn } from '../../../src/formats/matrix-formats';
import { limitVariables } from '../../../src/formats/variables';
import { matrixIn } from './matrices';
import { logged, refusalOf } from './tables';

test('lines are counted across chunks and through quoted line breaks', () => {
  const data = `u,y,note\n${`1,2,"a\n${'b'.repeat(1000)}"\n`.repeat(200)}1,x,`;
  expect(refusalOf(data)).toMatch(/^data-number at 402: /);
});

test('a quote that is left open ends at the limit of a row', () => {
  expect(refusalOf(`u,y\n1,2\n"${`${'1'.repeat(9999)}\n`.repeat(401)}`)).toMatch(/^too-large at 3: /);
});

test.each([',', ' '])('a row between %j has at most 4,000,000 characters', (delimiter) => {
  const linesWith = (length: number, end = '') =>
    Array.from(rowsOf(`1\n${'x'.repeat(length)}${end}`, delimiter), ({ line }) => line);
  expect([linesWith(4_000_000), linesWith(3_999_999, '\n2')]).toEqual([
    [1, 2],
    [1, 2, 3],
  ]);
  expect(() => linesWith(4_000_001)).toThrow('4,000,000 characters in a row');
});

test('a table has at most 100,000 columns', () => {
  const commas = ','.repeat(99_998);
  expect(logged(`sep=,\nu,y${commas}\n1,2`).steps).toBe('1 2');
  expect(refusalOf(`u,y,${commas}\n1,2`)).toBe('too-large at 1: This is too large: the limit is 100,000 columns.');
});

test('more words than that are no columns', () => {
  const words = ' a'.repeat(100_000);
  expect(logged(`u;y;note\n1;2;a${words}`).steps).toBe('1 2');
  expect(refusalOf(`sep= \nu${words}`, 'u')).toMatch(/^data-empty at 1/);
});

test.each<[string, (size: number) => void, number]>([
  ['4,000,000 entries', (size) => limitSize(1, 1, size), 4_000_000],
  ['1,000,000 rows or columns', (size) => limitSize(size, 1), 1_000_000],
  ['1,000,000 rows or columns', (size) => limitSize(1, size), 1_000_000],
  ['1,000,000 rows or columns', (size) => readMatrixIn('a.csv', '1\n'.repeat(size)), 1_000_000],
  ['4,000,000 entries', (size) => readMatrixIn('a.csv', `${'1,'.repeat(2000)}${'\n1'.repeat(size - 1)}`), 2000],
  ['64 MB', limitUnpacked, 2 ** 26],
  ['5,000 variables', limitVariables, 5000],
])('a matrix file has at most %s', (words, limit, most) => {
  limit(most);
  expect(() => limit(most + 1)).toThrow(`the limit is ${words}`);
});

test('too many states are refused before the entries are read', () => {
  const problemsWith = (matrix: string) =>
    load('/a.yaml', (path) => (path === '/a.csv' ? matrix : 'systems:\n  s: { outputs: [x1], A: { file: a.csv } }'))
      .problems;
  for (const matrix of [`1,1\n${'x\n'.repeat(20_000)}`, `${'1,'.repeat(20_000)}1/0`]) {
    expect(problemsWith(matrix)).toMatchObject([{ message: expect.stringContaining('20,000 states') }]);
  }
});

test('at most 100 variables are named', () => {
  const holding = (count: number) =>
    matrixIn('a.mat', '', Array.from({ length: count }, (_, i) => `# name: v${i}\n# type: scalar\n1\n`).join(''));
  expect([holding(100), holding(101)].map((message) => message.split('v98')[1])).toEqual([', v99.', ', v99, ….']);
});
