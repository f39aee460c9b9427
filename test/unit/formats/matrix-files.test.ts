import { readFileSync } from 'node:fs';
import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import { zipSync } from 'fflate';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Context } from '../../../src/dynamics/lowering/context';
import { rowForm } from '../../../src/dynamics/lowering/matrix-rows';
import { combine, variable } from '../../../src/exact/form';
import { fromDouble } from '../../../src/exact/rational';
import { asFraction } from '../../../src/exact/numerals';
import { readMatrixIn } from '../../../src/formats/matrix-formats';
import { exactValue, type SparseRow } from '../../../src/formats/sparse-matrix';
import { readMatrixFile } from '../../../src/language/systems/matrix-file';
import type { FileContent } from '../../../src/language/modules/files';
import { gather } from '../../../src/dynamics/gather';
import { load } from '../../../src/dynamics/load';
import type { Contract, System } from '../../../src/dynamics/transition-system';
import { parseYaml } from '../../../src/language/yaml/parse-yaml';
import { Problems } from '../../../src/language/problems/problem';
import { SourceText } from '../../../src/language/problems/source';
import { guaranteesOf, spelled } from '../language/reading';

const M = '1 0 3; 0 5 100';
const fixture = (name: string) => readFileSync(`test/matrices/${name}`);

/** The matrix as MATLAB writes it, or else the error. */
function matrixIn(file: string, more = '', content: FileContent = fixture(file)) {
  const problems = new Problems(new SourceText('a.contract.yaml', `{ file: ${file}, ${more} }`));
  const node = parseYaml(problems);
  const grid = node && problems.attempt(() => readMatrixFile(node, () => content, problems));
  const [error] = problems.errors;
  const spell = ({ columns, values }: SparseRow) =>
    Array.from({ length: grid?.width ?? 0 }, (_, j) => asFraction(exactValue(values[columns.indexOf(j)] ?? 0))).join(
      ' ',
    );
  return grid?.rows.map(spell).join('; ') ?? `${error.code}: ${error.message}`;
}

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

  it('is refused or read rightly wherever it is cut off', () => {
    const whole = fixture(file);
    for (let length = 0; length < whole.length; length += 7) {
      expect(matrixIn(file, 'name: sparse', whole.subarray(0, length))).toMatch(/^data-|^1 0 3; 0 5 100$/);
    }
  });
});

describe('a MATLAB file', () => {
  const header = fixture('plain.mat').subarray(0, 128);
  const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);
  const array = (kind: number, height: number, width: number, ...rest: Buffer[]) => {
    const body = Buffer.concat([words(6, 8, kind, 0, 5, 8, height, width, 0x10001, 65), ...rest]);
    return Buffer.concat([words(14, body.length), body]);
  };
  const made = (...elements: Buffer[]) => matrixIn('a.mat', 'name: A', Buffer.concat([header, ...elements]));

  it('says how to save an object', () => {
    expect(matrixIn('plain.mat', 'name: object')).toMatch(/^data-type.*ssdata\(object\)/);
  });

  it.each([0, 1, 6, 9])('may hold what does not compress, at level %i', (level) => {
    for (const length of [8, 4040, 20_000, 200_000]) {
      const noise = createHash('shake256', { outputLength: length }).digest();
      const packed = deflateSync(array(9, 1, length, words(2, length), noise), { level });
      const content = Buffer.concat([header, words(15, packed.length), packed]);
      expect(readMatrixIn('a.mat', content).rows[0].values).toEqual([...noise].filter((byte) => byte !== 0));
    }
  });

  it('may be big-endian, and needs no name for its only variable', () => expect(matrixIn('big-endian.mat')).toBe(M));

  it('may hold sparse logical values as bytes that are tagged as doubles', () => {
    expect(made(array(0x205, 2, 1, words(5, 8, 0, 1, 5, 8, 0, 2, 9, 2, 0x0101, 0)))).toBe('1; 1');
  });

  it('adds up a sparse entry that is stored twice', () => {
    expect(made(array(5, 2, 1, words(5, 8, 1, 1, 5, 8, 0, 2, 5, 8, 3, 4)))).toBe('0; 7');
  });

  const identity = (size: number) => {
    const upTo = (count: number) => Buffer.from(Uint32Array.from({ length: count }, (_, i) => i).buffer);
    const indices = [words(5, 4 * size), upTo(size), words(5, 4 * size + 4), upTo(size + 1), words(0)];
    return Buffer.concat([header, array(5, size, size, ...indices, words(2, size), Buffer.alloc(size, 1))]);
  };
  const systemOf = (matrix: Buffer) =>
    load('/a.contract.yaml', (path) =>
      path === '/a.mat' ? matrix : 'systems:\n  s:\n    outputs: [x1]\n    A: { file: a.mat }',
    );

  it('may hold a sparse system of 20,000 states, and no more', () => {
    const system = systemOf(identity(20_000)).definitions[0].model as System;
    expect(system.equations).toHaveLength(20_000);
    expect(spelled(system.equations.slice(-1), system)).toEqual(['x20000 - x20000@-1 = 0 [1..]']);
    expect(systemOf(identity(20_008)).problems).toMatchObject([{ code: 'too-large', place: { line: 4 } }]);
  }, 60_000);

  it('of another level says how to save it again', () => {
    const hdf = Buffer.from(`${'MATLAB 7.3 MAT-file'.padEnd(124)}\0\x02IM`);
    expect(matrixIn('a.mat', '', hdf)).toMatch(/^data-format.*7\.3.*'-v7'/);
    expect(matrixIn('level4.mat')).toMatch(/^data-format.*level 4.*'-v7'/);
  });

  it('cannot claim memory without limit', () => {
    const bomb = deflateSync(array(6, 1, 1, words(9, 70e6), Buffer.alloc(70e6)));
    expect(made(words(15, bomb.length), bomb)).toMatch(/^too-large/);
    expect(made(array(6, 2001, 2001))).toMatch(/^too-large.*4,000,000 entries/);
    expect(made(array(5, 2e9, 2e9))).toMatch(/^too-large/);
    expect(made(array(6, 2e9, 0, words(9, 0)))).toMatch(/^too-large/);
  });
});

it.each(['plain.mat', 'compressed.mat', 'fortran.npy', 'octave-text.mat', 'csr.npz'])(
  'damage to %s never throws',
  (file) => {
    const whole = fixture(file);
    const changes = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const property = fc.property(changes, fc.constantFrom('sparse', 'sys.A', 'int8'), (changed, name) => {
      const bytes = Uint8Array.from(whole);
      for (const [at, byte] of changed) bytes[at] = byte;
      // Only a compressed variable has a checksum.
      const allowed =
        file === 'compressed.mat' || file === 'csr.npz'
          ? /^(data-|too-large|1 0 3; 0 5 100$)/
          : /^(data-|too-large|[-\d /;]*$)/;
      expect(matrixIn(file, `name: ${name}`, bytes)).toMatch(allowed);
    });
    fc.assert(property, { numRuns: 200 });
  },
  60_000,
);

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
    ['cell\n# rows: 1\n# columns: 1\n# name: c\n# type: '.repeat(5000) + 'bool\n1\n', /^too-large/],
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
    const archive = Buffer.from(zipSync({ 'A.npy': Buffer.concat([fixture('doubles.npy'), Buffer.alloc(1e6)]) }));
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

it('makes the same exact form of any doubles as adding them up does', () => {
  const double = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.double({ min: -9, max: 9, noNaN: true }),
  );
  // Only a row with a symbolic entry needs its context.
  const context = {} as Context;
  const property = fc.property(fc.array(double, { maxLength: 6 }), (values) => {
    const signals = [4, 0, 5, 2, 1, 3];
    const sum = combine(values.map((value, i) => [fromDouble(value), variable(signals[i])]));
    const row = { columns: [...values.keys()], values };
    expect(rowForm([[row, signals, 0]], context, { start: 0, end: 0 })).toEqual(sum);
  });
  fc.assert(property, { numRuns: 300 });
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

  it('finds matrices beside the file that names them, and keeps them in its snapshot', async () => {
    const { file, snapshot } = await gather('/top.contract.yaml', (path) => Promise.resolve(from(files)(path)));
    expect([...snapshot.keys()].sort()).toEqual(Object.keys(files).sort());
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
