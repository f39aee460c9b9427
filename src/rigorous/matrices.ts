/** Matrices of doubles, dense or sparse. Each entry of a product is a plain sum of products, in some order. */
import { gamma, rootAbove, up } from './rounding';

/** Row by row. */
export interface Dense {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

/** Row i has the entries from `starts[i]` up to `starts[i + 1]`, and no column twice. */
export interface Sparse extends Dense {
  readonly starts: Int32Array;
  readonly indices: Int32Array;
}

export type Matrix = Dense | Sparse;

/** The entries of one row of a sparse matrix. */
export interface Entries {
  readonly indices: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

export function zeros(rows: number, columns: number): Dense {
  return { rows, columns, values: new Float64Array(rows * columns) };
}

export function sparse(rows: readonly Entries[], columns: number): Sparse {
  const starts = new Int32Array(rows.length + 1);
  rows.forEach((row, i) => (starts[i + 1] = starts[i] + row.indices.length));
  const [indices, values] = [new Int32Array(starts[rows.length]), new Float64Array(starts[rows.length])];
  rows.forEach((row, i) => {
    indices.set(row.indices, starts[i]);
    values.set(row.values, starts[i]);
  });
  return { rows: rows.length, columns, starts, indices, values };
}

/** Whether it is what its type says, which a matrix from evidence need not be. Products would differ on what else it means. */
export function isWellFormed({ rows, columns, starts, indices, values }: Sparse): boolean {
  if (starts[0] !== 0 || starts[rows] !== indices.length || values.length !== indices.length) return false;
  const seenIn = new Int32Array(columns);
  for (let row = 1; row <= rows; row++) {
    if (starts[row] < starts[row - 1]) return false;
    for (let at = starts[row - 1]; at < starts[row]; at++) {
      // A column that is not there has no entry in `seenIn`.
      if (!(seenIn[indices[at]] < row)) return false;
      seenIn[indices[at]] = row;
    }
  }
  return true;
}

export function diagonal(values: ArrayLike<number>): Sparse {
  const { length } = values;
  const starts = new Int32Array(length + 1).map((_, i) => i);
  return { rows: length, columns: length, starts, indices: starts.slice(0, -1), values: Float64Array.from(values) };
}

export function identity(size: number): Sparse {
  return diagonal(new Float64Array(size).fill(1));
}

export function forEachEntry(matrix: Matrix, visit: (row: number, column: number, value: number) => void): void {
  const { rows, columns, values } = matrix;
  for (let i = 0; i < rows; i++) {
    if (!('starts' in matrix)) for (let j = 0; j < columns; j++) visit(i, j, values[i * columns + j]);
    else for (let at = matrix.starts[i]; at < matrix.starts[i + 1]; at++) visit(i, matrix.indices[at], values[at]);
  }
}

export function toDense(matrix: Matrix): Dense {
  const { rows, columns, values } = matrix;
  if (!('starts' in matrix)) return { rows, columns, values: values.slice() };
  const { starts, indices } = matrix;
  const dense = zeros(rows, columns);
  for (let i = 0; i < rows; i++) {
    for (let at = starts[i]; at < starts[i + 1]; at++) dense.values[i * columns + indices[at]] = values[at];
  }
  return dense;
}

/** How many entries have a magnitude that is not `least` or less. */
function countAbove({ values }: Matrix, least = 0): number {
  let count = 0;
  for (let at = 0; at < values.length; at++) if (!(Math.abs(values[at]) <= least)) count++;
  return count;
}

/** Without the entries whose magnitude is `least` or less. */
export function toSparse(matrix: Matrix, least = 0): Sparse {
  const { rows, columns, values: all } = matrix;
  const own = 'starts' in matrix ? matrix : undefined;
  const count = countAbove(matrix, least);
  const [starts, indices, values] = [new Int32Array(rows + 1), new Int32Array(count), new Float64Array(count)];
  for (let i = 0, at = 0, kept = 0; i < rows; starts[++i] = kept) {
    for (const end = own ? own.starts[i + 1] : (i + 1) * columns; at < end; at++) {
      if (Math.abs(all[at]) <= least) continue;
      indices[kept] = own ? own.indices[at] : at - i * columns;
      values[kept++] = all[at];
    }
  }
  return { rows, columns, starts, indices, values };
}

/** In whichever form is faster, where a dense product does `speed` multiplications in the time of a sparse one's one. */
export function compact(matrix: Matrix, speed = 3): Matrix {
  const isSparse = speed * countAbove(matrix) < matrix.rows * matrix.columns;
  if (isSparse) return toSparse(matrix);
  return 'starts' in matrix ? toDense(matrix) : matrix;
}

export function scaled<Some extends Matrix>(factor: number, matrix: Some): Some {
  return { ...matrix, values: matrix.values.map((value) => factor * value) };
}

export function transposed(matrix: Sparse): Sparse;
export function transposed(matrix: Matrix): Matrix;
export function transposed(matrix: Matrix): Matrix {
  const { rows: columns, columns: rows } = matrix;
  const values = new Float64Array(matrix.values.length);
  if (!('starts' in matrix)) {
    for (let i = 0; i < rows; i++)
      for (let j = 0; j < columns; j++) values[i * columns + j] = matrix.values[j * rows + i];
    return { rows, columns, values };
  }
  const [starts, indices] = [new Int32Array(rows + 1), new Int32Array(values.length)];
  for (const column of matrix.indices) starts[column + 1]++;
  for (let i = 0; i < rows; i++) starts[i + 1] += starts[i];
  const next = starts.slice();
  forEachEntry(matrix, (i, j, value) => {
    indices[next[j]] = i;
    values[next[j]++] = value;
  });
  return { rows, columns, starts, indices, values };
}

/** The most entries in a row or in a column, which is the most terms in a sum of any product with it. */
export function breadthOf(matrix: Matrix): number {
  if (!('starts' in matrix)) return Math.max(matrix.rows, matrix.columns);
  const counts = new Int32Array(matrix.columns);
  let most = 0;
  for (let at = 0; at < matrix.indices.length; at++) most = Math.max(most, ++counts[matrix.indices[at]]);
  for (let i = 0; i < matrix.rows; i++) most = Math.max(most, matrix.starts[i + 1] - matrix.starts[i]);
  return most;
}

/** At least the Euclidean norm. */
export function normAbove(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * values[i];
  return rootAbove(sum * (1 + gamma(values.length + 3)));
}

/** At least the spectral norm of the product of the matrices' magnitudes, entry by entry: ‖M‖₂² <= ‖M‖₁·‖M‖∞. */
export function magnitudeOf(...factors: Matrix[]): number {
  const largestSum = (chain: readonly Matrix[], isByRow: boolean): number => {
    let sums: Float64Array | undefined;
    for (const matrix of chain) sums = weightedSums(matrix, isByRow, sums);
    const roundings = chain.reduce((total, { rows, columns }) => total + rows + columns, 3);
    return up((sums ? largestOf(sums) : 1) * (1 + gamma(roundings)));
  };
  const bound = up(rootAbove(largestSum(factors.toReversed(), true)) * rootAbove(largestSum(factors, false)));
  return factors.length === 1 ? Math.min(bound, normAbove(factors[0].values)) : bound;
}

function largestOf(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, values[i]);
  return largest;
}

/** |M|·weights, or weights·|M|. Without weights, they are all 1. */
function weightedSums(matrix: Matrix, isByRow: boolean, weights?: Float64Array): Float64Array {
  const { rows, columns, values } = matrix;
  const own = 'starts' in matrix ? matrix : undefined;
  const sums = new Float64Array(isByRow ? rows : columns);
  for (let i = 0, at = 0; i < rows; i++) {
    const end = own ? own.starts[i + 1] : (i + 1) * columns;
    const weight = weights && !isByRow ? weights[i] : 1;
    let sum = 0;
    // The plainest case is the commonest, and has loops of its own.
    if (!own && !weights && isByRow) for (; at < end; at++) sum += Math.abs(values[at]);
    else if (!own && !weights) for (let j = 0; at < end; at++, j++) sums[j] += Math.abs(values[at]);
    for (let next = 0; at < end; at++, next++) {
      const j = own ? own.indices[at] : next;
      if (isByRow) sum += Math.abs(values[at]) * (weights ? weights[j] : 1);
      else sums[j] += Math.abs(values[at]) * weight;
    }
    if (isByRow) sums[i] = sum;
  }
  return sums;
}
