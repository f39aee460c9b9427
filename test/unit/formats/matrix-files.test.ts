import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { load } from '../../../src/dynamics/load';
import type { Contract, System } from '../../../src/dynamics/transition-system';
import type { FileContent } from '../../../src/language/modules/files';
import { guaranteesOf, spelled } from '../language/reading';
import { array, fixture, M, made, matrixIn, words } from './matrices';

describe.each(['plain.mat', 'compressed.mat', 'octave-text.mat', 'octave-v7.mat'])('%s', (file) => {
  const numeric = 'int8 uint8 int16 uint16 int32 uint32 int64 uint64 float32 float64 sparse sys.A sys.inner.B';
  it.each([
    ...numeric.split(' ').map((name) => [name, M]),
    ['logical', '1 0 1; 0 1 1'],
    ['sparse_logical', '1 0 1; 0 1 1'],
    ['tenth', '3602879701896397/36028797018963968'],
    ['long', '-9007199254740993'],
  ])('has %s', (name, matrix) => expect(matrixIn(file, `name: ${name}`)).toBe(matrix));

  it.each([
    ['complex', /^data-type.*real\(complex\)/],
    ['nan', /^data-number.*NaN in row 1, column 2/],
    ['cell', /^data-type.*cell\{1\}/],
    ['cube', /^data-type.*cube\(:, :, 1\)/],
    ['text', /^data-type.*numeric/],
    ['sys', /^data-type.*sys.A.* or sys.inner/],
    ['sys.B', /^data-name.*holds sys.A, .*sys.inner\./],
    ['tenth.A', /^data-name.*no fields/],
    ['A', /^data-name.*has no "A". It holds .*int8, .*uint8/],
  ])('refuses %s', (name, message) => expect(matrixIn(file, `name: ${name}`)).toMatch(message));
});

describe('a MATLAB file', () => {
  it('says how to save an object', () => {
    expect(matrixIn('plain.mat', 'name: object')).toMatch(/^data-type.*ssdata\(object\)/);
  });

  it('may be big-endian, and needs no name for its only variable', () => expect(matrixIn('big-endian.mat')).toBe(M));

  it('may hold sparse logical values as bytes that are tagged as doubles', () => {
    expect(made(array(0x205, 2, 1, words(5, 8, 0, 1, 5, 8, 0, 2, 9, 2, 0x0101, 0)))).toBe('1; 1');
  });

  it('adds up a sparse entry that is stored twice', () => {
    expect(made(array(5, 2, 1, words(5, 8, 1, 1, 5, 8, 0, 2, 5, 8, 3, 4)))).toBe('0; 7');
  });

  it('of another level says how to save it again', () => {
    const hdf = Buffer.from(`${'MATLAB 7.3 MAT-file'.padEnd(124)}\0\x02IM`);
    expect(matrixIn('a.mat', '', hdf)).toMatch(/^data-format.*7\.3.*'-v7'/);
    expect(matrixIn('level4.mat')).toMatch(/^data-format.*level 4.*'-v7'/);
  });

  it('cannot claim memory without limit', () => {
    expect(made(array(6, 2001, 2001))).toMatch(/^too-large.*4,000,000 entries/);
    expect(made(array(5, 2e9, 2e9))).toMatch(/^too-large/);
    expect(made(array(6, 2e9, 0, words(9, 0)))).toMatch(/^too-large/);
  });
});

it.each([
  ['doubles.npy', M],
  ['fortran.npy', M],
  ['big-endian.npy', M],
  ['scalar.npy', '13421773/134217728'],
  ['vector.npy', '1; -1/2'],
  [
    'complex.npy',
    'data-type: complex.npy holds complex numbers. Save a real form of the model, or A.real if it is real.',
  ],
  ['cube.npy', 'data-type: cube.npy has 3 dimensions. Save one matrix of it, such as A[0].'],
])('reads %s', (file, matrix) => expect(matrixIn(file)).toBe(matrix));

describe('what Octave saves', () => {
  it.each([
    ['identity', '1 0; 0 1'],
    ['diagonal', '2 0 0; 0 3 0'],
    ['columns_moved', '0 1 0; 0 0 1; 1 0 0'],
    ['rows_moved', '0 0 1; 1 0 0; 0 1 0'],
    ['range', '5 3 1'],
    ['flag', '1'],
    ['shared', '2'],
    ['single_tenth', '13421773/134217728'],
  ])('has %s, as text and with -v7', (name, matrix) => {
    for (const file of ['octave-text.mat', 'octave-v7.mat']) expect(matrixIn(file, `name: ${name}`)).toBe(matrix);
  });

  it('may have any name and line ending, and be open in an editor', () => {
    const text = fixture('octave-text.mat').toString().replaceAll('\n', '\r\n');
    expect(matrixIn('plant.txt', 'name: sys.inner.B', text)).toBe(M);
  });

  it.each([
    ['fake', /^data-name/],
    ['captured', /^data-name/],
    ['handle', /^data-type/],
    ['structs', /^data-type.*structs\(1\)/],
    ['tenths', /^data-type.*range/],
  ])('has no matrix %s', (name, message) => expect(matrixIn('octave-text.mat', `name: ${name}`)).toMatch(message));

  it('is read with -ascii, and not with -binary', () => {
    expect(matrixIn('octave-ascii.mat')).toBe(M);
    expect(matrixIn('octave-binary.mat')).toMatch(/^data-format.*-binary.*'-v7'/);
  });

  it.each([
    ['matrix\n# rows: 2\n# columns: 1\n 1\n 2\n 3\n', /^data-damaged/],
    ['matrix\n# rows: 1\n# columns: 1\n 1.2', /^data-damaged/],
    ['matrix\n# rows: 1\n# columns: 1\n 0x10\n', /^data-damaged/],
    ['sparse matrix\n# nnz: 1\n# rows: 1\n# columns: 1\n1 2 3\n', /^data-damaged/],
    ['matrix\n# rows: 99999\n# columns: 99999\n 1\n', /^too-large/],
    ['double_range\n# base, limit, increment\n1 1e12 1\n', /^too-large/],
    ['cell\n# rows: 1\n# columns: 1\n# name: c\n# type: '.repeat(101) + 'bool\n1\n', /^too-large/],
  ])('is refused in case %#', (rest, message) => {
    expect(matrixIn('a.mat', '', `# name: A\n# type: ${rest}`)).toMatch(message);
  });
});

describe('an .npz file', () => {
  it.each(['plain.npz', 'compressed.npz'])('%s has its arrays by name', (file) => {
    expect(['A', 'plant.B', 'row'].map((name) => matrixIn(file, `name: ${name}`))).toEqual([M, M, '1; -1/2']);
    expect(matrixIn(file, 'name: complex')).toMatch(/^data-type/);
    expect(matrixIn(file)).toMatch(/^data-name.*It holds A, plant.B, row, complex\./);
    expect(matrixIn(file, 'name: A', fixture(file).subarray(0, -30))).toMatch(/^data-damaged/);
  });

  it.each(['csr', 'csc', 'coo'])('may be one sparse matrix, as %s', (layout) => {
    expect(matrixIn(`${layout}.npz`)).toBe(M);
  });

  it('says what to save instead', () => {
    expect(matrixIn('dia.npz')).toMatch(/^data-type.*tocsr/);
    expect(matrixIn('a.xlsx', '', zipSync({ 'xl/workbook.xml': new Uint8Array(1) }))).toMatch(/^data-format.*CSV/);
  });

  it('is not unpacked beyond the limit, or beyond the size that it declares', () => {
    const archive = Buffer.from(zipSync({ 'A.npy': Buffer.concat([fixture('doubles.npy'), Buffer.alloc(1e4)]) }));
    const declaring = (size: number) => {
      const changed = Buffer.from(archive);
      changed.writeUInt32LE(size, archive.lastIndexOf('PK\x01\x02') + 24);
      return matrixIn('a.npz', '', changed);
    };
    expect(matrixIn('a.npz', '', archive)).toBe(M);
    expect(declaring(4e9)).toMatch(/^too-large.*64 MB/);
    expect(declaring(176)).toMatch(/^data-damaged/);
  });
});

describe('a CSV file', () => {
  it.each([
    '0.1,2\n-3,4e-1',
    '\uFEFF0.1, 2,\r\n\r\n"-3",0.4,\r\n',
    '0,1;2\n-3;0,4\n',
    'sep=;\n0.1;2\n-3;2/5\n',
    '0.1\t2\n-3\t.4\n',
    '# A, sampled\n  1.000e-01   2.000e+00\n -3.000e+00   4.000e-01\n',
  ])('is exact: %j', (text) => expect(matrixIn('a.csv', '', text)).toBe('1/10 2; -3 2/5'));

  it.each([
    ['', /^data-empty/],
    ['a,b\n1,2', /Line 1 .*Remove the header/],
    ['1,2\n3', /^matrix-size: Line 2/],
    ['1,2\n,3', /^data-gap: Line 2/],
    ['#DIV/0!,1\n2,3', /^data-number: Line 1/],
    ['1,NaN', /^data-number: Line 1/],
    ['1.234;2', /^data-ambiguous.*decimal: point/],
  ])('is refused: %j', (text, message) => expect(matrixIn('a.csv', '', text)).toMatch(message));

  it('may name its decimal mark', () => expect(matrixIn('a.csv', 'decimal: point', '1.234;2')).toBe('617/500 2'));
});

describe('a contract file', () => {
  const files: Record<string, FileContent> = {
    '/top.contract.yaml': 'imports: [lib/plant.contract.yaml]',
    '/lib/plant.contract.yaml': `
systems:
  s: { inputs: [u], outputs: [y], num: { file: n.csv }, den: { file: all.mat, name: row } }
contracts:
  c: { inputs: [u], outputs: [y], guarantee: { now: { file: ../v.npy }, bound: { file: n.csv } } }`,
    '/lib/n.csv': '2',
    '/lib/all.mat': fixture('compressed.mat'),
    '/v.npy': fixture('vector.npy'),
  };
  const from = (some: typeof files) => (path: string) => some[path] ?? { unreadable: 'there is no such file' };

  it('lets a single 0 from a file fit any size, as MATLAB does', () => {
    const text = 'systems:\n  s: { inputs: [u1, u2], outputs: [y], D: { file: d.csv } }';
    const codesWith = (entry: string) =>
      load('/a.yaml', from({ '/a.yaml': text, '/d.csv': entry })).problems.map(({ code }) => code);
    expect([codesWith('0'), codesWith('1')]).toEqual([[], ['matrix-size']]);
  });

  it('finds matrices beside the file that names them', () => {
    const file = load('/top.contract.yaml', from(files));
    const [system, contract] = file.imported().map(({ model }) => model) as [System, Contract];
    expect(spelled(system.equations, system).at(-1)).toBe('y - 1/2*y@-1 - 2*u@-1 = 0 [1..]');
    expect(guaranteesOf(contract)).toEqual(['-1/2*y + u <= 2']);
  });

  it('sees a change in a matrix file', () => {
    for (const bound of ['2', '3']) {
      const file = load('/lib/plant.contract.yaml', from({ ...files, '/lib/n.csv': Buffer.from(bound) }));
      expect(guaranteesOf(file.definitions[1].model as Contract)).toEqual([`-1/2*y + u <= ${bound}`]);
    }
  });

  it('says where a missing file was looked for', () => {
    const { problems } = load('/lib/plant.contract.yaml', from({ ...files, '/v.npy': { unreadable: 'it is gone' } }));
    expect(problems).toMatchObject([{ code: 'missing-data', place: { line: 5 } }]);
    expect(problems[0].message).toContain('at /v.npy');
  });
});
