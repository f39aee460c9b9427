/** Large, random and damaged matrix files. Mutants do not face the tests of this folder. */
import { createHash } from 'node:crypto';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { gather } from '../../../../src/dynamics/gather';
import { load } from '../../../../src/dynamics/load';
import type { Context } from '../../../../src/dynamics/lowering/context';
import { rowForm } from '../../../../src/dynamics/lowering/matrix-rows';
import type { System } from '../../../../src/dynamics/transition-system';
import { combine, variable } from '../../../../src/exact/form';
import { fromDouble } from '../../../../src/exact/rational';
import { readMatrixIn } from '../../../../src/formats/matrix-formats';
import { spelled } from '../../language/reading';
import { array, fixture, HEADER, made, matrixIn, words } from '../matrices';

it.each(['plain.mat', 'compressed.mat', 'octave-text.mat', 'octave-v7.mat'])(
  '%s is refused or read rightly wherever it is cut off',
  (file) => {
    const whole = fixture(file);
    for (let length = 0; length < whole.length; length += 7) {
      expect(matrixIn(file, 'name: sparse', whole.subarray(0, length))).toMatch(/^data-|^1 0 3; 0 5 100$/);
    }
  },
);

describe('a MATLAB file', () => {
  it.each([0, 1, 6, 9])('may hold what does not compress, at level %i', (level) => {
    for (const length of [8, 4040, 20_000, 200_000]) {
      const noise = createHash('shake256', { outputLength: length }).digest();
      const packed = deflateSync(array(9, 1, length, words(2, length), noise), { level });
      const content = Buffer.concat([HEADER, words(15, packed.length), packed]);
      expect(readMatrixIn('a.mat', content).rows()[0].values).toEqual([...noise].filter((byte) => byte !== 0));
    }
  });

  const identity = (size: number) => {
    const upTo = (count: number) => Buffer.from(Uint32Array.from({ length: count }, (_, i) => i).buffer);
    const indices = [words(5, 4 * size), upTo(size), words(5, 4 * size + 4), upTo(size + 1), words(0)];
    return Buffer.concat([HEADER, array(5, size, size, ...indices, words(2, size), Buffer.alloc(size, 1))]);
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

  it('cannot unpack without limit', () => {
    const bomb = deflateSync(array(6, 1, 1, words(9, 70e6), Buffer.alloc(70e6)));
    expect(made(words(15, bomb.length), bomb)).toMatch(/^too-large/);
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

it('keeps matrix files in the snapshot of a contract file', async () => {
  const files: Record<string, string | Uint8Array> = {
    '/top.contract.yaml': 'imports: [lib/plant.contract.yaml]',
    '/lib/plant.contract.yaml':
      'systems:\n  s: { inputs: [u], outputs: [y], num: { file: n.csv }, den: { file: ../v.npy } }',
    '/lib/n.csv': '2',
    '/v.npy': fixture('vector.npy'),
  };
  const { file, snapshot } = await gather('/top.contract.yaml', (path) => Promise.resolve(files[path]));
  expect([...snapshot.keys()].sort()).toEqual(Object.keys(files).sort());
  const system = file.imported()[0].model as System;
  expect(spelled(system.equations, system).at(-1)).toBe('y - 1/2*y@-1 - 2*u@-1 = 0 [1..]');
});
