/** MATLAB's level 5 files, which `save -v6` and `save -v7` write. */
import {
  compressed,
  damaged,
  MatrixFileError,
  filled,
  limitSize,
  scattered,
  textOf,
  type StoredMatrix,
} from '../binary';
import { printable, type Variable, type Variables } from '../variables';
import { ARRAY, elementsIn, headOf, next, numbersOf, unpacked, type Element } from './mat-elements';

const CLASS = { cell: 1, struct: 2, text: 4, sparse: 5, lastNumeric: 15, opaque: 17 };
const FLAG = { logical: 0x200, complex: 0x800 };
const HEADER = 128;
const GZIP = 0x1f;
const SAVE_AGAIN = "Load it in MATLAB or Octave, and save it again with save('model.mat', '-v7').";

interface MatArray {
  readonly kind: number;
  readonly flags: number;
  readonly sizes: readonly number[];
  readonly name: string;
  /** What follows its name. */
  readonly rest: IterableIterator<Element, undefined>;
}

export function isMat(bytes: Uint8Array): boolean {
  return textOf(bytes.subarray(0, 7)) === 'MATLAB ';
}

export function variablesInMat(bytes: Uint8Array): Variables {
  const elements = [...elementsIn({ bytes: bytes.subarray(HEADER), little: isLittleEndian(bytes) })];
  const variables = new Map(elements.map((one) => [arrayOf(headOf(one)).name, () => variableOf(unpacked(one))]));
  // The insides of objects are kept in a variable with no name.
  variables.delete('');
  return variables;
}

function isLittleEndian(bytes: Uint8Array): boolean {
  const mark = textOf(bytes.subarray(HEADER - 2, HEADER));
  const version = mark === 'IM' ? bytes[HEADER - 3] : mark === 'MI' ? bytes[HEADER - 4] : undefined;
  if (version === 1) return mark === 'IM';
  if (version === 2 || /^(MATLAB 7\.3|.HDF)/.test(textOf(bytes.subarray(0, 10)))) {
    throw new MatrixFileError('data-format', `is a MATLAB 7.3 (HDF5) file. ${SAVE_AGAIN}`);
  }
  if (isMat(bytes) || bytes.length === 0) throw damaged();
  const what =
    bytes.subarray(0, 4).includes(0) && bytes[0] !== GZIP
      ? 'looks like a MATLAB level 4 file'
      : bytes[0] === GZIP || textOf(bytes.subarray(0, 7)) === 'Octave-'
        ? "is in Octave's -binary or -zip format"
        : 'is not a MATLAB level 5 file';
  throw new MatrixFileError('data-format', `${what}. ${SAVE_AGAIN}`);
}

function arrayOf(element: Element): MatArray {
  if (element.type !== ARRAY) throw damaged();
  const rest = elementsIn(element);
  if (element.bytes.length === 0)
    throw new MatrixFileError('data-type', 'has an empty field there. Save a matrix in it.');
  const flags = Number(numbersOf(next(rest)).at(0));
  const kind = flags & 0xff;
  const shape = kind === CLASS.opaque ? undefined : numbersOf(next(rest));
  if (shape && (shape.count < 2 || shape.count > 64)) throw damaged();
  const sizes = shape ? Array.from({ length: shape.count }, (_, i) => Number(shape.at(i))) : [];
  return { kind, flags, sizes, name: nameIn(next(rest).bytes), rest };
}

function nameIn(bytes: Uint8Array): string {
  return printable(textOf(bytes.subarray(0, 256)).split('\0')[0]);
}

function variableOf(element: Element): Variable {
  const array = arrayOf(element);
  const { kind, flags, sizes } = array;
  if (kind === CLASS.struct) {
    return sizes.every((size) => size === 1) ? { kind: 'struct', fields: fieldsOf(array) } : { kind: 'structs' };
  }
  if (kind === CLASS.cell) return { kind: 'cell' };
  if (kind === CLASS.text) return { kind: 'text' };
  if (kind < CLASS.sparse || kind > CLASS.lastNumeric) return { kind: 'object' };
  if (flags & FLAG.complex) return { kind: 'complex' };
  if (sizes.slice(2).some((size) => size !== 1)) return { kind: 'cube' };
  const parts = [...array.rest];
  // Octave gives a sparse logical matrix the class of a dense one.
  const isSparse = kind === CLASS.sparse || (flags & FLAG.logical && parts.length === 3);
  return { kind: 'matrix', matrix: (isSparse ? sparse : dense)({ ...array, rest: parts.values() }) };
}

function fieldsOf({ rest }: MatArray): Variables {
  const length = Number(numbersOf(next(rest)).at(0));
  const names = next(rest).bytes;
  return new Map(
    [...rest].map((field, i) => [nameIn(names.subarray(i * length, (i + 1) * length)), () => variableOf(field)]),
  );
}

/** MATLAB stores the numbers in the smallest type that holds them, whatever the class of the array. */
function dense({ sizes: [height, width], rest }: MatArray): StoredMatrix {
  limitSize(height, width);
  const { count, at } = numbersOf(next(rest));
  if (count !== height * width) throw damaged();
  return filled(height, width, (i, j) => at(j * height + i));
}

function sparse({ sizes: [height, width], flags, rest }: MatArray): StoredMatrix {
  limitSize(height, width, 0);
  const [rowOf, starts] = [numbersOf(next(rest)), numbersOf(next(rest))];
  const stored = next(rest);
  // MATLAB writes a byte for each logical value, even where the tag says that they are doubles.
  const inBytes = flags & FLAG.logical && stored.bytes.length <= rowOf.count;
  const values = numbersOf(inBytes ? { ...stored, type: 2 } : stored);
  return scattered(height, width, Number(starts.at(width)), (put) =>
    compressed(width, starts, rowOf, (j, i, index) => put(i, j, values.at(index))),
  );
}
