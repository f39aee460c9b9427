import { expect, test } from 'vitest';
import { asColumn, columnEntries, fromRows } from '../../../src/formats/sparse-matrix';

test('a row becomes a column, with its zeros', () => {
  expect(asColumn(fromRows([[1, 2]]))).toEqual(fromRows([[1], [2]]));
  expect(columnEntries(asColumn({ width: 3, rows: [{ columns: [1], values: [7] }] }))).toEqual([0, 7, 0]);
});

test('a vector without entries has no rows and no columns', () => {
  const empty = { width: 0, rows: [] };
  expect([fromRows([]), asColumn(fromRows([[]])), asColumn({ width: 1, rows: [] })]).toEqual([empty, empty, empty]);
});
