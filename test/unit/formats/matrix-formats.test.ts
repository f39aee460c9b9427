/** How the format of a matrix file is told, and how one of its variables is picked. */
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readMatrixIn } from '../../../src/formats/matrix-formats';
import { fixture, HEADER, M, matrixIn } from './matrices';

const bytes = (text: string) => Buffer.from(text, 'latin1');
const OCTAVE = '# name: A\n# type: scalar\n7\n';
const DAMAGED = 'is cut short or damaged';

test.each<[string, string | Uint8Array, string]>([
  ['a.dat', fixture('big-endian.mat'), M],
  ['a.mat', fixture('doubles.npy'), M],
  ['a.csv', bytes('1,0,3\n0,5,100'), M],
  ['a.mat', '1 0 3\n0 5 100', M],
  ['a.mat', Uint8Array.from(bytes('7\n')), '7'],
  ['a.mat', Uint8Array.from(bytes(OCTAVE)), '7'],
  ['a.mat', '7', '7'],
  ['a.mat', `7${' '.repeat(127)},8`, '7 8'],
  ['a.mat', bytes(`7${' '.repeat(127)},8`), '7 8'],
])('%s is read by its content, case %#', (file, content, matrix) => expect(matrixIn(file, '', content)).toBe(matrix));

test.each<[string, string | Uint8Array, string]>([
  ['a.csv', bytes('1,\x05'), 'Entry 2 is "\x05"'],
  ['a.csv', bytes('PK1,2'), 'Remove the header'],
  ['a.MAT', 'MATLAB 5.0', 'is open as text, with changes.'],
  ['a.npy', bytes('\x93NUMP'), DAMAGED],
  ['a.npy', bytes('\x93NUMPI'), 'is not a file of NumPy'],
  ['a.npy', bytes('xNUMPY'), 'is not a file of NumPy'],
  ['a.mat', bytes(''), DAMAGED],
  ['a.mat', HEADER.subarray(0, 100), DAMAGED],
  ['a.mat', bytes('x'), 'is not a MATLAB level 5 file'],
  ['a.mat', bytes('text\0'), 'is not a MATLAB level 5 file'],
  ['a.mat', bytes(`${' '.repeat(124)}\x01\0XX`), 'is not a MATLAB level 5 file'],
  ['a.mat', bytes('\0\x01\x01\x01'), 'looks like a MATLAB level 4 file'],
  ['a.mat', bytes(`${' '.repeat(124)}\0\x02IM`), '7.3 (HDF5)'],
  ['a.mat', bytes('MATLAB 7.3 MAT-file'), '7.3 (HDF5)'],
  ['a.mat', bytes('\x89HDF\r\n'), '7.3 (HDF5)'],
  ['a.mat', gzipSync('# name: A'), "Octave's -binary or -zip"],
  ['a.mat', fixture('octave-binary.mat'), "Octave's -binary or -zip"],
])('%s is refused, case %#', (file, content, words) => expect(matrixIn(file, '', content)).toContain(words));

test.each([
  ['1,2', '', '1 2'],
  ['true,off', '', '1 0'],
  ['1.234\t2', '', '617/500 2'],
  ['1,5\n2,25', '', '1 5; 2 25'],
  ['1,5\n2,25', 'decimal: point', '1 5; 2 25'],
  ['1,5\n2,25', 'decimal: comma', '3/2; 9/4'],
  ['1,5 200,5', 'decimal: comma', '3/2 401/2'],
  ['# B, sampled\n0,5', 'decimal: comma', '1/2'],
  ['sep=,\n0,5', 'decimal: comma', '0 5'],
  ['1,2,3', 'decimal: comma', '1 2 3'],
  ['"1,5","2,25"', 'decimal: comma', '3/2 9/4'],
])('the CSV file %j with %j is %s', (text, more, matrix) => expect(matrixIn('a.csv', more, text)).toBe(matrix));

test('the first 1,000 characters tell a format', () => {
  const afterComment = (length: number) => `${'#'.repeat(length - 19)}\n${OCTAVE}`;
  const read = (text: string) => [text, bytes(text)].map((content) => matrixIn('a.mat', '', content).split(':')[0]);
  expect([read(afterComment(1000)), read(afterComment(1001))]).toEqual([
    ['7', '7'],
    ['data-format', 'data-format'],
  ]);
  const spice = (length: number) => matrixIn('a.csv', '', `${'Title:'.padEnd(length - 15)}\nNo. Variables:`);
  expect([spice(1000), spice(1001)].map((message) => message.includes('SPICE'))).toEqual([true, false]);
});

test('zeros are not kept', () => {
  expect(readMatrixIn('a.npy', fixture('doubles.npy')).rows()[0]).toEqual({ columns: [0, 2], values: [1, 3] });
});

test('a label beside the numbers of a CSV file is refused', () => {
  expect(matrixIn('a.csv', '', 'x1,1,2')).toContain('Remove the header and any labels');
});

test.each<[string, string | undefined, string, string?]>([
  ['a.csv', undefined, '1 by 2, flat', '1,2\n'],
  ['a.csv', undefined, '2 by 1, flat', '1\n\n2'],
  ['a.csv', undefined, '2 by 2', '10,20\n,\n30,40'],
  ['vector.npy', undefined, '2 by 1, flat'],
  ['doubles.npy', undefined, '2 by 3'],
  ['plain.mat', 'row', '1 by 2, flat'],
  ['plain.mat', 'sparse', '2 by 3'],
  ['a.mat', 'A', '2 by 1', '# name: A\n# type: matrix\n# rows: 2\n# columns: 1\n1\n2\n'],
  ['a.mat', 'A', '1 by 2, flat', '# name: A\n# type: sparse matrix\n# nnz: 0\n# rows: 1\n# columns: 2\n'],
])('%s %s is %s', (file, name, expected, content) => {
  const { height, width, isVector } = readMatrixIn(file, content ?? fixture(file), name);
  expect(`${height} by ${width}${isVector ? ', flat' : ''}`).toBe(expected);
});

test.each([
  ['name: sys.inner', 'has a struct as "sys.inner". Name one of its fields: sys.inner.B.'],
  ['name: cell.A', 'has a cell array as "cell".'],
  ['', 'needs a "name" beside "file". It holds int8, '],
])('%j picks no matrix', (more, message) => expect(matrixIn('plain.mat', more)).toContain(message));

test('a name is shown without control characters, and cut short', () => {
  const file = `# name: \x07${'a'.repeat(256)}\n# type: scalar\n1\n`;
  expect(matrixIn('a.mat', 'name: A', file)).toContain(`It holds ?${'a'.repeat(255)}.`);
});
