import type { Box, Range } from './boxes';
import type { Tick } from './scale';

interface Rectangle {
  readonly size: number;
  /** The first and the last line of each param. */
  readonly lines: readonly (readonly [number, number])[];
}

/** A union of boxes, kept as the cells between all their sides. A bar is a map of one row. */
export class Area {
  private readonly lines: readonly (readonly Tick[])[];
  private readonly columns: readonly number[];
  private readonly rows: readonly number[];
  private readonly cells: Uint8Array[];

  /** The sides of the `guides` part cells too. */
  constructor(boxes: readonly Box[], guides: readonly Box[] = []) {
    this.lines = (boxes[0] ?? []).map((_, axis) =>
      [...new Set([...boxes, ...guides].flatMap((box) => box[axis]))].sort((a, b) => a.share - b.share),
    );
    [this.columns = [0, 1], this.rows = [0, 1]] = this.lines.map((ticks) => ticks.map(({ share }) => share));
    this.cells = this.rows.slice(1).map(() => new Uint8Array(this.columns.length - 1));
    for (const box of boxes) this.fill(box, 1);
  }

  /** Takes out every cell that reaches into the box, as opposed to touching it. */
  remove(box: Box): void {
    this.fill(box, 0);
  }

  /** Takes it apart into up to `most` boxes, each the largest that is left. */
  take(most = Infinity): Box[] {
    const boxes: Box[] = [];
    for (let found; boxes.length < most && (found = this.largest());) {
      const { lines } = found;
      const box = this.lines.map((ticks, axis): Range => [ticks[lines[axis][0]], ticks[lines[axis][1]]]);
      boxes.push(box);
      this.remove(box);
    }
    return boxes;
  }

  private fill(box: Box, value: number): void {
    const [across, up = [0, 1]] = box.map((range) => range.map(({ share }) => share));
    const cellsIn = (lines: readonly number[], [low, high]: readonly number[]): [number, number] => [
      Math.max(
        0,
        lines.findLastIndex((line) => line <= low),
      ),
      lines.findLastIndex((line) => line < high) + 1,
    ];
    const columns = cellsIn(this.columns, across);
    for (const row of this.cells.slice(...cellsIn(this.rows, up))) row.fill(value, ...columns);
  }

  /** Row by row, the largest rectangle under the histogram of the cells that end in that row. */
  private largest(): Rectangle | undefined {
    const { columns, rows } = this;
    const heights = columns.map(() => 0);
    let best: Rectangle | undefined;
    for (const [row, cells] of this.cells.entries()) {
      const rising: { start: number; height: number }[] = [];
      for (let column = 0; column < columns.length; column++) {
        const height = (heights[column] = cells[column] ? heights[column] + 1 : 0);
        let start = column;
        for (let last; (last = rising.at(-1)) && last.height >= height; rising.pop()) {
          start = last.start;
          const bottom = row + 1 - last.height;
          const size = (columns[column] - columns[start]) * (rows[row + 1] - rows[bottom]);
          if (size > (best?.size ?? 0))
            best = {
              size,
              lines: [
                [start, column],
                [bottom, row + 1],
              ],
            };
        }
        rising.push({ start, height });
      }
    }
    return best;
  }
}
