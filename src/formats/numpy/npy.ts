/** NumPy's .npy files. */
import {
  damaged,
  MatrixFileError,
  filled,
  isStorage,
  numbersIn,
  textOf,
  type Numbers,
  type StoredMatrix,
} from '../binary';

const LONGEST_HEADER = 10_000;

export function isNpy(bytes: Uint8Array): boolean {
  return bytes[0] === 0x93 && textOf(bytes.subarray(1, 6)) === 'NUMPY';
}

export function readNpy(bytes: Uint8Array): StoredMatrix {
  const { sizes, byColumn, at } = arrayIn(bytes);
  const [height = 1, width = 1] = sizes;
  const matrix = filled(height, width, (i, j) => at(byColumn ? j * height + i : i * width + j));
  return sizes.length < 2 ? { ...matrix, isVector: true } : matrix;
}

export function arrayIn(bytes: Uint8Array): Numbers & { readonly sizes: number[]; readonly byColumn: boolean } {
  if (!isNpy(bytes)) throw damaged();
  const isOld = bytes[6] === 1;
  const start = isOld ? 10 : 12;
  const end = start + Number(numbersIn(bytes.subarray(8), isOld ? 'u2' : 'u4', true)(0));
  if (end > Math.min(bytes.length, LONGEST_HEADER)) throw damaged();
  const header = textOf(bytes.subarray(start, end)).replace(/\s/g, '').replaceAll('"', "'");
  const order = /'fortran_order':(True|False)/.exec(header)?.[1];
  const shape = /'shape':\(((?:\d+L?,)*(?:\d+L?)?)\)/.exec(header)?.[1];
  if (order === undefined || shape === undefined) throw damaged();
  const [, endian, storage = ''] = /'descr':'([<>|])(\w+)'/.exec(header) ?? [];
  if (!isStorage(storage)) {
    const advice = storage.startsWith('c')
      ? 'holds complex numbers. Save a real form of the model, or A.real if it is real.'
      : 'holds no plain integers, singles or doubles. Save A.astype(float), or A.toarray() if it is sparse.';
    throw new MatrixFileError('data-type', advice);
  }
  const sizes = (shape.match(/\d+/g) ?? []).map(Number);
  if (sizes.length > 2) {
    throw new MatrixFileError('data-type', `has ${sizes.length} dimensions. Save one matrix of it, such as A[0].`);
  }
  const count = sizes.reduce((all, size) => all * size, 1);
  return { sizes, count, byColumn: order === 'True', at: numbersIn(bytes.subarray(end), storage, endian !== '>') };
}
