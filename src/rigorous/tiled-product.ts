/** The product of large dense matrices, a tile at a time. Runs of zeros are passed over, so a banded matrix is cheap. */
import { kernels, TILE } from './kernels';
import { zeros, type Dense } from './matrices';

/** A strip is cut into this many parts, one for each bit of a mask. */
const PARTS = 30;
/** How many strips of rows stay in the cache while all the strips of columns pass by. */
const BAND = 16;

export function tiledProduct(left: Dense, right: Dense): Dense {
  const [rows, depth, columns] = [left.rows, left.columns, right.columns];
  const result = zeros(rows, columns);
  const part = Math.ceil(depth / PARTS);
  // The heap holds a tile, then a band of strips of `left`, then all the strips of `right`.
  const stripAt = (strip: number): number => TILE * TILE + strip * TILE * depth;
  const { heap, addTile } = kernels(stripAt(BAND + Math.ceil(columns / TILE)));
  const { values: sums } = result;

  const rightMasks: number[] = [];
  for (let j = 0; j < columns; j += TILE) {
    const lines = { first: j, count: Math.min(TILE, columns - j), across: 1, along: columns };
    rightMasks.push(pack(right.values, lines, heap.subarray(stripAt(BAND + j / TILE)), depth, part));
  }
  for (let top = 0; top < rows; top += BAND * TILE) {
    const leftMasks: number[] = [];
    for (let i = top; i < Math.min(rows, top + BAND * TILE); i += TILE) {
      const lines = { first: i * depth, count: Math.min(TILE, rows - i), across: depth, along: 1 };
      leftMasks.push(pack(left.values, lines, heap.subarray(stripAt(leftMasks.length)), depth, part));
    }
    for (let b = 0; b < rightMasks.length; b++) {
      for (let a = 0; a < leftMasks.length; a++) {
        const mask = leftMasks[a] & rightMasks[b];
        if (mask === 0) continue;
        for (let at = 0; at < TILE * TILE; at++) heap[at] = 0;
        for (let end = 0; mask >> end !== 0; end++) {
          const from = end * part;
          while ((mask >> end) & 1) end++;
          const length = Math.min(depth, end * part) - from;
          if (length > 0) addTile(8 * (stripAt(a) + TILE * from), 8 * (stripAt(BAND + b) + TILE * from), 0, length);
        }
        const row = top + a * TILE;
        const column = b * TILE;
        for (let i = 0; i < TILE && row + i < rows; i++) {
          for (let j = 0; j < TILE && column + j < columns; j++)
            sums[(row + i) * columns + column + j] = heap[TILE * i + j];
        }
      }
    }
  }
  return result;
}

/** Interleaves up to four rows or columns into a strip, padded with zeros. Gives the mask of its parts that are not all 0. */
function pack(
  values: Float64Array,
  { first, count, across, along }: { first: number; count: number; across: number; along: number },
  strip: Float64Array,
  depth: number,
  part: number,
): number {
  let mask = 0;
  for (let k = 0; k < depth; k++) {
    const bit = 1 << (k / part);
    for (let i = 0; i < TILE; i++) {
      const value = i < count ? values[first + i * across + k * along] : 0;
      strip[TILE * k + i] = value;
      if (value !== 0) mask |= bit;
    }
  }
  return mask;
}
