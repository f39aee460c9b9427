/** NumPy's archives of .npy files, and the one sparse matrix that `scipy.sparse.save_npz` spreads over such an archive. */
import { compressed, damaged, MatrixFileError, scattered, textOf, type StoredMatrix } from '../binary';
import type { Variables } from '../variables';
import { arrayIn, readNpy } from './npy';
import { membersOf } from './zip';

type Arrays = ReadonlyMap<string, () => Uint8Array>;

/** A sparse matrix has no name of its own, so any will do. */
export function variablesInNpz(bytes: Uint8Array, name = 'matrix'): Variables {
  const members = [...membersOf(bytes)];
  const arrays: Arrays = new Map(
    members.flatMap(([path, read]) => (path.endsWith('.npy') ? [[path.slice(0, -4), read]] : [])),
  );
  if (arrays.size === 0 && members.length > 0) {
    throw new MatrixFileError('data-format', 'is a workbook or an archive without arrays. Save the matrix as CSV.');
  }
  if (['format', 'shape', 'data'].every((part) => arrays.has(part))) {
    return new Map([[name, () => ({ kind: 'matrix', matrix: sparseIn(arrays) })]]);
  }
  return new Map([...arrays].map(([key, read]) => [key, () => ({ kind: 'matrix', matrix: readNpy(read()) })]));
}

function sparseIn(arrays: Arrays): StoredMatrix {
  const bytesOf = (part: string): Uint8Array => {
    const read = arrays.get(part);
    if (!read) throw damaged();
    return read();
  };
  const format = textOf(bytesOf('format').subarray(-12)).replaceAll('\0', '').slice(-3);
  const shape = arrayIn(bytesOf('shape'));
  if (!['csr', 'csc', 'coo'].includes(format) || shape.count !== 2 || arrays.has('coords')) {
    throw new MatrixFileError('data-type', 'holds a sparse array of another format. Save A.tocsr().');
  }
  const [height, width] = [0, 1].map((axis) => Number(shape.at(axis)));
  const data = arrayIn(bytesOf('data'));
  const [major, minor] = (format === 'coo' ? ['row', 'col'] : ['indptr', 'indices']).map((part) =>
    arrayIn(bytesOf(part)),
  );
  if (minor.count !== data.count || (format === 'coo' && major.count !== data.count)) throw damaged();
  return scattered(height, width, data.count, (put) => {
    if (format === 'csr') compressed(height, major, minor, (i, j, index) => put(i, j, data.at(index)));
    else if (format === 'csc') compressed(width, major, minor, (j, i, index) => put(i, j, data.at(index)));
    else
      for (let index = 0; index < data.count; index++)
        put(Number(major.at(index)), Number(minor.at(index)), data.at(index));
  });
}
