/** The points that have been checked, and those that have to be. */
import type { VerdictName } from '../../dynamics/transition-system';
import type { CheckResult } from '../../report/results/result';
import { cellsOf, combinations, contains, quarters, type Box, type Position } from './boxes';
import type { Scale } from './scale';

export interface Point {
  readonly position: Position;
  readonly verdict: VerdictName;
  readonly result: CheckResult;
  /** Set if it is unknown for lack of time: the seconds that it had. */
  readonly cutOffAt?: number;
}

/** A box that is not split further, with the points in it and on its border. */
export interface Cell {
  readonly box: Box;
  readonly points: readonly Point[];
}

export function keyOf(position: Position): string {
  return position.map(({ text }) => text).join(' ');
}

/** Coarse before fine, so that a sweep that is cut short has seen the whole range. */
export function gridOf(scales: readonly Scale[]): Position[] {
  const fineness = (position: Position): number =>
    [4, 2, 1].findIndex((stride) => position.every((tick, axis) => scales[axis].grid.indexOf(tick) % stride === 0));
  return combinations(scales.map(({ grid }) => grid)).sort((a, b) => fineness(a) - fineness(b));
}

/** Splits the grid wherever verdicts differ, as far as the points go. `missing` are the corners that it needs to go on. */
export function refinement(
  scales: readonly Scale[],
  known: ReadonlyMap<string, Point>,
): { cells: Cell[]; missing: Position[] } {
  const cells: Cell[] = [];
  const missing = new Map<string, Position>();
  const visit = (box: Box, around: readonly Point[]): void => {
    const unchecked = combinations(box).filter((corner) => !known.has(keyOf(corner)));
    for (const corner of unchecked) missing.set(keyOf(corner), corner);
    if (unchecked.length > 0) return;
    const points = around.filter(({ position }) => contains(box, position));
    const verdicts = new Set(points.map(({ verdict }) => verdict));
    // A point that hits an edge exactly may be unknown. Those on its two sides still have to be within the resolution.
    const isDelicate = scales.length === 1 && verdicts.has('unknown');
    const parts = verdicts.size > 1 ? quarters(box, scales, isDelicate) : [];
    if (parts.length > 1) for (const part of parts) visit(part, points);
    else cells.push({ box, points });
  };
  const all = [...known.values()];
  for (const box of cellsOf(scales.map(({ grid }) => grid))) visit(box, all);
  return { cells, missing: [...missing.values()] };
}
