import { attempt, LARGE, type FloatRow, type FloatSolver, type Range } from './floats';

/** What a unit of room in a row is worth, against a unit of size in every column: in a chain, room moves them all. */
const REWARD = 100;

/**
 * The point of least 1-norm, which has many zeros, among those that leave each row its margin. A margin that cannot be
 * had is given up, since inequalities may add up to an equality.
 */
export function smallestPoint(
  floats: FloatSolver,
  columns: number,
  rows: readonly FloatRow[],
  margins: readonly number[],
  seconds: number,
): number[] | undefined {
  // Each column is the difference of two that are not negative.
  const ranges = Array.from({ length: 2 * columns }, (): Range => ({ lower: 0, upper: Infinity }));
  const split = rows.map((row, i): FloatRow => {
    const indices = row.indices.concat(row.indices.map((column) => column + columns));
    const values = row.values.concat(row.values.map((value) => -value));
    if (margins[i] > 0) {
      indices.push(ranges.push({ lower: 0, upper: margins[i] }) - 1);
      values.push(1);
    }
    return { ...row, indices, values };
  });
  const model = attempt(() => floats({ presolve: rows.length > LARGE }));
  if (!model) return undefined;
  const point = attempt(() => {
    model.addColumns(ranges);
    model.addRows(split);
    const costs = {
      indices: [...ranges.keys()],
      values: ranges.map((_, i) => (i < 2 * columns ? -1 : REWARD * columns)),
    };
    const answer = model.maximise(costs, seconds);
    if (answer.status !== 'optimal') return undefined;
    return Array.from({ length: columns }, (_, i) => answer.point[i] - answer.point[i + columns]);
  });
  attempt(() => model.dispose());
  return point;
}
