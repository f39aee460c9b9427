/** Files of NumPy and SciPy that are put together here. */
import { zipSync, type ZipOptions } from 'fflate';
import { describe, expect, test } from 'vitest';
import { matrixIn, words } from './matrices';

const DAMAGED = 'is cut short or damaged';
const dictionary = (shape: string, type = '<i4') => `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape})}`;

function npy(header: string, data: Buffer = words(7), version = 1) {
  const length = words(header.length).subarray(0, version === 1 ? 2 : 4);
  return Buffer.concat([Buffer.from('\x93NUMPY', 'latin1'), Buffer.of(version, 0), length, Buffer.from(header), data]);
}

const list = (...values: number[]) => npy(dictionary(`${values.length},`), words(...values));

describe('an .npy file', () => {
  test.each([
    ['of version 2', npy("'shape':(),'descr':'<i4','fortran_order':False", words(7), 2), '7'],
    ['with the longest header', npy(dictionary('').padEnd(9990)), '7'],
    ['with no entries', list(), ''],
  ])('may be one %s', (_, file, matrix) => expect(matrixIn('a.npy', '', file)).toBe(matrix));

  test.each([
    ['with a longer header', npy(dictionary('').padEnd(9991)), DAMAGED],
    ['with a header of 64 kB', npy(dictionary('').padEnd(0x10100), words(7), 2), DAMAGED],
    ['cut off in its header', npy(dictionary('0,').padEnd(99)).subarray(0, 90), DAMAGED],
    ['cut off in its last number', list(1, 2).subarray(0, -1), DAMAGED],
    ['with no order', npy("{'descr': '<i4', 'shape': ()}"), DAMAGED],
    ['with no shape', npy("{'descr': '<i4', 'fortran_order': False}"), DAMAGED],
    ['of halves', npy(dictionary('', '<f2')), 'Save A.astype(float)'],
  ])('%s is refused', (_, file, message) => expect(matrixIn('a.npy', '', file)).toContain(message));
});

function npz(arrays: Record<string, Buffer | undefined>, options: ZipOptions = {}) {
  const members = Object.entries(arrays).flatMap(([name, array]) => (array ? [[`${name}.npy`, array]] : []));
  return Buffer.from(zipSync(Object.fromEntries(members), { level: 0, ...options }));
}

describe('a sparse matrix', () => {
  const format = (name: string) => npy(dictionary('', '|S3'), Buffer.from(name));
  const csr = { format: format('csr'), shape: list(1, 2), data: list(7), indptr: list(0, 1), indices: list(1) };
  const coo = { format: format('coo'), row: list(0), col: list(1) };
  const read = (changes: Record<string, Buffer | undefined>) => matrixIn('a.npz', '', npz({ ...csr, ...changes }));

  test('may name its format in wide characters, as older versions do', () => {
    expect(read({ format: npy(dictionary('', '<U3'), words(...Buffer.from('csr'))) })).toBe('0 7');
  });

  test.each([
    [{ indices: undefined }, DAMAGED],
    [{ indices: list(1, 0) }, DAMAGED],
    [
      { indptr: list(0, 2), indices: npy(dictionary('1,'), words(1, 0)), data: npy(dictionary('1,'), words(7, 8)) },
      DAMAGED,
    ],
    [{ ...coo, row: list(0, 0) }, DAMAGED],
    [{ ...coo, coords: list(0, 1) }, 'Save A.tocsr()'],
    [{ shape: list(2) }, 'Save A.tocsr()'],
    [{ data: Buffer.concat([Buffer.from('x'), list(7).subarray(1)]) }, DAMAGED],
  ])('is refused in case %#', (changes, message) => expect(read(changes)).toContain(message));

  test('is not any archive with "data"', () => expect(matrixIn('a.npz', '', npz({ data: list(7) }))).toBe('7'));
});

describe('an archive', () => {
  const archive = npz({ A: list(7) });
  const [entry, end] = [archive.indexOf('PK\x01\x02'), archive.length - 22];
  const changed = (at: number, ...bytes: number[]) =>
    Buffer.from(archive).fill(Buffer.from(bytes), at, at + bytes.length);

  test('may have comments and extra fields', () => {
    const annotated = npz({ A: list(1), B: list(7) }, { comment: 'a comment', extra: { 9: Buffer.from('extra') } });
    expect(matrixIn('a.npz', 'name: B', annotated)).toBe('7');
    expect(matrixIn('a.npz', '', Buffer.concat([archive, Buffer.alloc(0xffff)]))).toBe('7');
  });

  test.each([
    ['nothing in it', npz({}), 'It holds nothing.'],
    ['too much after its end', Buffer.concat([archive, Buffer.alloc(0x10000)]), DAMAGED],
    ['no end', archive.subarray(0, 10), DAMAGED],
    ['5,001 members', changed(end + 10, 0x89, 0x13), '5,000 variables'],
    ['a password', changed(entry + 8, 1), 'a password'],
    ['bzip2', changed(entry + 10, 12), 'a rare compression'],
    ['a damaged directory', changed(entry, 0), DAMAGED],
    ['a damaged member', changed(3, 0), DAMAGED],
    ['a flipped bit', changed(entry - 1, 1), DAMAGED],
    ['another size than it declares', changed(entry + 24, 1), DAMAGED],
  ])('with %s is refused', (_, file, message) => expect(matrixIn('a.npz', '', file)).toContain(message));
});
