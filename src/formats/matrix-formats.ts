/** Reads a matrix from a file of any format. Its content tells which, and else its extension. */
import { damaged, MatrixFileError, textOf, type StoredMatrix } from './binary';
import { readCsv } from './csv/csv-matrix';
import type { DecimalMark } from './csv/numbers';
import { isMat, variablesInMat } from './matlab/mat';
import { isOctaveText, variablesInOctaveText } from './matlab/octave-text';
import { isNpy, readNpy } from './numpy/npy';
import { variablesInNpz } from './numpy/npz';
import { isZip } from './numpy/zip';
import { matrixNamed } from './variables';

/** What `save -ascii` writes, under any name. */
const PLAIN_NUMBERS = /^\s*[-+]?\d[-+.\deE\s]*$/;

export function readMatrixIn(
  path: string,
  content: string | Uint8Array,
  name?: string,
  decimal?: DecimalMark,
): StoredMatrix {
  const extension = /\.(mat|npy|npz)$/i.exec(path)?.[1].toLowerCase();
  if (isOctaveText(content)) return matrixNamed(variablesInOctaveText(content), name);
  const start = typeof content === 'string' ? content.slice(0, 128) : textOf(content.subarray(0, 128));
  if (PLAIN_NUMBERS.test(start)) return readCsv(content, decimal);
  if (typeof content === 'string') {
    if (!extension) return readCsv(content, decimal);
    throw new MatrixFileError('data-format', 'is open as text, with changes. Close it without saving.');
  }
  if (isNpy(content)) return readNpy(content);
  if (isZip(content)) return matrixNamed(variablesInNpz(content, name), name);
  if (isMat(content) || extension === 'mat') return matrixNamed(variablesInMat(content), name);
  if (!extension) return readCsv(content, decimal);
  if (content.length < 6) throw damaged();
  throw new MatrixFileError('data-format', "is not a file of NumPy. Save the matrix with numpy.save('A.npy', A).");
}
