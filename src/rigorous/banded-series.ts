/** The exponential series of a matrix whose entries lie on a few diagonals, as those of a chain or a grid do. */
import { kernels } from './kernels';
import { forEachEntry, type Sparse } from './matrices';

/** The entries (column + offset, column) from the column `first` on, padded with zeros to an even number. */
interface Diagonal {
  readonly offset: number;
  readonly first: number;
  readonly values: Float64Array;
}

/** The diagonals may be so many times as long as the matrix has entries, and must be so long on average. */
const MOST_PADDING = 4;
const SHORTEST = 16;

const even = (count: number): number => count + (count & 1);

/** In the order of their rows, so that each sum is added up as in a sparse product. The zeros add no rounding. */
function diagonalsOf(matrix: Sparse): Diagonal[] | undefined {
  const spans = new Map<number, { first: number; last: number }>();
  forEachEntry(matrix, (i, j) => {
    const span = spans.get(i - j);
    if (span) span.last = j;
    else spans.set(i - j, { first: j, last: j });
  });
  const length = [...spans.values()].reduce((sum, { first, last }) => sum + last + 1 - first, 0);
  if (length > MOST_PADDING * matrix.values.length || length < SHORTEST * spans.size) return undefined;
  const diagonals = new Map<number, Diagonal>();
  for (const [offset, { first, last }] of spans)
    diagonals.set(offset, { offset, first, values: new Float64Array(even(last + 1 - first)) });
  forEachEntry(matrix, (i, j, value) => {
    const { first, values } = diagonals.get(i - j) as Diagonal;
    values[j - first] = value;
  });
  return [...diagonals.values()].sort((a, b) => a.offset - b.offset);
}

/**
 * Gives the function that adds terms to a row, in place. The row itself comes first, and each further term is the one before
 * times the square `matrix`, times 1/k, for k from `from` to `until`. Missing if the matrix is not of this kind.
 */
export function bandedSeries(matrix: Sparse, from: number, until: number): ((row: Float64Array) => void) | undefined {
  const diagonals = diagonalsOf(matrix);
  if (!diagonals) return undefined;
  // The heap holds four vectors, each with room for the padding, and then the diagonals.
  const size = even(matrix.rows + 1);
  const [sum, term, next, shares] = [0, size, 2 * size, 3 * size];
  let end = 4 * size;
  const places = diagonals.map(({ values }) => (end += values.length) - values.length);
  return (row) => {
    const { heap, addProducts } = kernels(end);
    diagonals.forEach(({ values }, i) => heap.set(values, places[i]));
    heap.fill(0, 0, next);
    heap.set(row, sum);
    heap.set(row, term);
    for (let k = from; k <= until; k++) {
      heap.fill(0, next, shares);
      for (let i = 0; i < diagonals.length; i++) {
        const { offset, first, values } = diagonals[i];
        addProducts(8 * (term + first + offset), 8 * places[i], 8 * (next + first), values.length / 2);
      }
      heap.fill(0, term, next).fill(1 / k, shares, shares + size);
      addProducts(8 * next, 8 * shares, 8 * term, size / 2);
      addProducts(8 * next, 8 * shares, 8 * sum, size / 2);
    }
    row.set(heap.subarray(sum, sum + row.length));
  };
}
