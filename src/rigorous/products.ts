/** Matrix products. A sum of n products is off by at most γₙ times the sum of their magnitudes, in whatever order. */
import { sparse, toDense, toSparse, zeros, type Dense, type Entries, type Matrix, type Sparse } from './matrices';
import { tiledProduct } from './tiled-product';

/** About how many multiplications of a tiled product take the time of one in a sparse product. */
export const TILED_SPEED = 25;
/** With a shorter side, a product is not worth cutting into tiles. */
const SHORTEST_TILED = 12;

/** Adds row·matrix to `sum`. The row starts at `from`, and the sum at `to`. */
export function addProduct(row: Float64Array, matrix: Matrix, sum: Float64Array, from = 0, to = 0): void {
  const { rows, columns, values } = matrix;
  if ('starts' in matrix) return addSparse(row, matrix, sum, from, to);
  let k = 0;
  for (; k + 3 < rows; k += 4) {
    const a = row[from + k];
    const b = row[from + k + 1];
    const c = row[from + k + 2];
    const d = row[from + k + 3];
    if (a === 0 && b === 0 && c === 0 && d === 0) continue;
    for (let j = to, at = k * columns; j < to + columns; j++, at++) {
      sum[j] += a * values[at] + b * values[at + columns] + c * values[at + 2 * columns] + d * values[at + 3 * columns];
    }
  }
  for (; k < rows; k++) {
    const a = row[from + k];
    for (let j = to, at = k * columns; j < to + columns; j++, at++) sum[j] += a * values[at];
  }
}

function addSparse(row: Float64Array, matrix: Sparse, sum: Float64Array, from: number, to: number): void {
  const { rows, starts, indices, values } = matrix;
  for (let k = 0, at = 0; k < rows; k++) {
    const weight = row[from + k];
    const end = starts[k + 1];
    if (weight === 0) at = end;
    for (; at < end; at++) sum[to + indices[at]] += weight * values[at];
  }
}

export function isTiled(left: Dense, right: Matrix): boolean {
  return !('starts' in right) && Math.min(left.rows, left.columns, right.columns) >= SHORTEST_TILED;
}

export function product(left: Dense, right: Matrix): Dense {
  if (isTiled(left, right)) return tiledProduct(left, right);
  const result = zeros(left.rows, right.columns);
  for (let i = 0; i < left.rows; i++)
    addProduct(left.values, right, result.values, i * left.columns, i * right.columns);
  return result;
}

/** Gustavson's algorithm, unless the factors are nearly dense. Terms that are 0 add no rounding either way. */
export function sparseProduct(left: Sparse, right: Sparse): Sparse {
  const { starts, indices, values } = right;
  let work = 0;
  for (const k of left.indices) work += starts[k + 1] - starts[k];
  if (work > 1e4 && work * TILED_SPEED > left.rows * left.columns * right.columns)
    return toSparse(product(toDense(left), toDense(right)));
  const sums = new Float64Array(right.columns);
  const seenIn = new Int32Array(right.columns).fill(-1);
  const rows: Entries[] = [];
  for (let i = 0; i < left.rows; i++) {
    const columns: number[] = [];
    for (let own = left.starts[i]; own < left.starts[i + 1]; own++) {
      const k = left.indices[own];
      const weight = left.values[own];
      for (let at = starts[k], end = starts[k + 1]; at < end; at++) {
        const j = indices[at];
        if (seenIn[j] !== i) {
          seenIn[j] = i;
          sums[j] = 0;
          columns.push(j);
        }
        sums[j] += weight * values[at];
      }
    }
    rows.push({ indices: columns, values: columns.map((j) => sums[j]) });
  }
  return sparse(rows, right.columns);
}
