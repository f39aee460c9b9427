/** What the readers of binary matrix files share. */
import { ratio } from '../exact/rational';
import { exactValue, MATRIX_LIMITS, type Numeric, type SparseRow } from './sparse-matrix';

/** What is wrong with a matrix file, as words that follow its name. */
export class MatrixFileError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function damaged(): MatrixFileError {
  return new MatrixFileError('data-damaged', 'is cut short or damaged. Save or copy it again.');
}

/** A matrix in a file. Its size is known before its entries are read, so that one too large is refused at once. */
export interface StoredMatrix {
  readonly height: number;
  readonly width: number;
  /** The file does not settle whether it is a row or a column. */
  readonly isVector: boolean;
  readonly rows: () => SparseRow[];
}

type Getter = (view: DataView, at: number, little: boolean) => number | bigint;

/** By NumPy's names: a kind, and a size in bytes. */
const GETTERS = {
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => Math.sign(view.getUint8(at)),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => view.getBigInt64(at, little),
  u8: (view, at, little) => view.getBigUint64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
} satisfies Record<string, Getter>;

export type Storage = keyof typeof GETTERS;

export function isStorage(name: string): name is Storage {
  return Object.hasOwn(GETTERS, name);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function textOf(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes);
}

export interface Numbers {
  readonly count: number;
  readonly at: (index: number) => number | bigint;
}

/** Reads the number at an index. */
export function numbersIn(bytes: Uint8Array, storage: Storage, little: boolean): (index: number) => number | bigint {
  const view = viewOf(bytes);
  const size = Number(storage[1]);
  const get: Getter = GETTERS[storage];
  return (index) => {
    if ((index + 1) * size > bytes.length) throw damaged();
    return get(view, index * size, little);
  };
}

function exactly(value: number | bigint, row: number, column: number): Numeric {
  if (typeof value === 'bigint') return ratio(value);
  if (Number.isFinite(value)) return value;
  const message = `has ${Number.isNaN(value) ? 'NaN' : 'Inf'} in row ${row + 1}, column ${column + 1}. Save finite numbers only.`;
  throw new MatrixFileError('data-number', message);
}

export function limitSize(height: number, width: number, entries = height * width): void {
  const { side, stored } = MATRIX_LIMITS;
  const passed = entries > stored.most ? stored : Math.max(height, width) > side.most ? side : undefined;
  if (passed) {
    const message = `is too large: the limit is ${passed.most.toLocaleString('en')} ${passed.of}.`;
    throw new MatrixFileError('too-large', message);
  }
  if (![height, width].every((size) => Number.isInteger(size) && size >= 0)) throw damaged();
}

/** The entries of a row that are not zero. */
export function sparseRow(width: number, at: (column: number) => Numeric): SparseRow {
  const columns: number[] = [];
  const values: Numeric[] = [];
  for (let j = 0; j < width; j++) {
    const value = at(j);
    if (typeof value === 'number' ? value === 0 : value.n === 0n) continue;
    columns.push(j);
    values.push(value);
  }
  return { columns, values };
}

export function filled(
  height: number,
  width: number,
  at: (row: number, column: number) => number | bigint,
): StoredMatrix {
  limitSize(height, width);
  const rows = (): SparseRow[] =>
    Array.from({ length: height }, (_, i) => sparseRow(width, (j) => exactly(at(i, j), i, j)));
  return { height, width, isVector: height === 1, rows };
}

/** Hands each entry to `put`. */
type Entries = (put: (row: number, column: number, value: number | bigint) => void) => void;

/** From entries in any order. One that is stored twice counts as the sum. */
export function scattered(height: number, width: number, count: number, each: Entries): StoredMatrix {
  limitSize(height, width, count);
  return { height, width, isVector: height === 1, rows: () => gathered(height, width, each) };
}

function gathered(height: number, width: number, each: Entries): SparseRow[] {
  const rows = Array.from({ length: height }, () => ({ columns: [] as number[], values: [] as Numeric[] }));
  each((i, j, value) => {
    if (!(i in rows && Number.isInteger(j) && j >= 0 && j < width)) throw damaged();
    rows[i].columns.push(j);
    rows[i].values.push(exactly(value, i, j));
  });
  return rows.map((row) => {
    if (row.columns.every((j, at) => at === 0 || j > row.columns[at - 1])) return row;
    const sums = new Map<number, Numeric>();
    row.columns.forEach((j, at) => {
      const earlier = sums.get(j);
      sums.set(j, earlier === undefined ? row.values[at] : exactValue(earlier).add(exactValue(row.values[at])));
    });
    const sorted = [...sums].sort(([a], [b]) => a - b);
    return { columns: sorted.map(([j]) => j), values: sorted.map(([, value]) => value) };
  });
}

/** Visits the entries of compressed rows or columns. `starts` says where each of those `lines` starts in `places`. */
export function compressed(
  lines: number,
  starts: Numbers,
  places: Numbers,
  visit: (line: number, place: number, index: number) => void,
): void {
  const last = Number(starts.at(lines));
  if (starts.count !== lines + 1 || Number(starts.at(0)) !== 0 || last > places.count) throw damaged();
  for (let line = 0; line < lines; line++) {
    const [from, to] = [Number(starts.at(line)), Number(starts.at(line + 1))];
    if (!(from <= to && to <= last)) throw damaged();
    for (let index = from; index < to; index++) visit(line, Number(places.at(index)), index);
  }
}
