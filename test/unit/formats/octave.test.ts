/** The text that Octave saves, written out here. */
import { describe, expect, test } from 'vitest';
import { matrixIn } from './matrices';

/** Its lines are parted by " | ". */
const saved = (name: string, lines: string) => `# name: ${name}\n# type: ${lines.replaceAll(' | ', '\n')}\n\n\n`;
const sparse = (count: number) => `sparse matrix | # nnz: ${count} | # rows: 1 | # columns: 3`;
const range = (numbers: string) => `double_range | # base, limit, increment | ${numbers}`;
const read = (lines: string) => matrixIn('a.mat', '', saved('A', lines));

test.each([
  ['scalar | 9007199254740993', '9007199254740992'],
  ['scalar | 0.1', '3602879701896397/36028797018963968'],
  ['float scalar | 0.1', '13421773/134217728'],
  ['matrix | # rows: 0 | # columns: 3', ''],
  ['permutation matrix | # size: 3 | # orient: r | 3 | 1 | 2', '0 0 1; 1 0 0; 0 1 0'],
  [`${sparse(3)} | 1 1 4 | 1 3 6 | 1 2 5`, '4 5 6'],
  [`${sparse(2)} | 1 3 6 | 1 2 5`, '0 5 6'],
  ['lazy_index | # name: index_value | # type: matrix | # rows: 1 | # columns: 2 | 1 3', '1 3'],
  [range('0.0009765625 1 0.5'), '1/1024 513/1024'],
  [range('1 -5 1'), ''],
])('%s is %s', (lines, matrix) => expect(read(lines)).toBe(matrix));

test.each([
  ['scalar | -Inf', 'has Inf in row 1'],
  ['scalar | NA', 'has NaN in row 1'],
  ['int8 scalar | one', 'damaged'],
  ['matrix | # rows: 1e0 | # columns: 1 | 7', 'damaged'],
  ['matrix | # rows: 0 | # columns: 1 | 7', 'damaged'],
  ['matrix | # ndims: 1 | 1 | 7', 'damaged'],
  ['cell | # ndims: 1 | 0', 'damaged'],
  ['cell | # rows: 1 | # columns: 1', 'damaged'],
  [`${sparse(1)} | 1 0 7`, 'damaged'],
  [`${sparse(1)} | 1 1.5 7`, 'damaged'],
  [`${sparse(1)} | 2 1 7`, 'damaged'],
  [sparse(4_000_001), '4,000,000 entries'],
  [range('1 1 0'), 'a range of fractions'],
])('%s is refused', (lines, words) => expect(read(lines)).toContain(words));

describe('the field of a struct is told from a variable of its name', () => {
  const string = (text: string) => `string | # elements: 1 | # length: ${Buffer.byteLength(text)} | ${text}`;
  const handle = 'function handle | # octaveroot: /usr';

  test.each([
    ['what find returns', `lazy_index | ${saved('index_value', 'scalar | 3')}`],
    ['a handle', `${handle} | # subtype: simple | sin`],
    [
      'the handle of a subfunction',
      `${handle} | # subtype: scopedfunction | inner | # rows: 2 | # columns: 1 | ${saved('<cell-element>', string('inner')).repeat(2)}`,
    ],
    ['an array of structs with no sizes', `struct | # length: 1 | ${saved('a', 'cell | # rows: 0 | # columns: 0')}`],
    ['text that is not ASCII', string('поправка на температуру')],
    ['text with the line endings of Windows', string('a\r\n'.repeat(9))],
  ])('after %s', (_, field) => {
    const struct = saved('s', `scalar struct | # length: 2 | ${saved('first', field)}${saved('A', 'scalar | 2')}`);
    const file = saved('A', 'scalar | 1') + struct + saved('B', 'scalar | 3');
    for (const content of [file, Buffer.from(file)]) {
      expect(['A', 's.A', 'B'].map((name) => matrixIn('a.mat', `name: ${name}`, content))).toEqual(['1', '2', '3']);
    }
  });
});

test.each([
  [100, 'has a cell array'],
  [101, 'the limit is 100 levels'],
])('a number inside %i cells', (depth, words) => {
  const nested = saved('A', 'cell | # rows: 1 | # columns: 1').repeat(depth) + saved('A', 'scalar | 1');
  expect(matrixIn('a.mat', 'name: A', nested)).toContain(words);
  expect(matrixIn('a.mat', 'name: A', saved('B', 'scalar | 1') + nested)).toContain(words);
});
