/** Points and closed boxes, with one tick or one range for each param. */
import type { Scale, Tick } from './scale';

export type Position = readonly Tick[];
export type Range = readonly [low: Tick, high: Tick];
export type Box = readonly Range[];

export function contains(box: Box, position: Position): boolean {
  return box.every(([low, high], axis) => low.share <= position[axis].share && position[axis].share <= high.share);
}

/** As a share of the whole sweep. */
export function sizeOf(box: Box): number {
  return box.reduce((size, range) => size * widthOf(range), 1);
}

function widthOf([low, high]: Range): number {
  return high.share - low.share;
}

/** Every way to take one item from each list. */
export function combinations<Item>(lists: readonly (readonly Item[])[]): Item[][] {
  return lists.reduce<Item[][]>((all, list) => all.flatMap((start) => list.map((item) => [...start, item])), [[]]);
}

/** The boxes between neighbouring ticks. */
export function cellsOf(ticks: readonly (readonly Tick[])[]): Box[] {
  return combinations(ticks.map((along) => along.slice(1).map((high, index): Range => [along[index], high])));
}

/** Split along every side that is wider than the resolution. */
export function quarters(box: Box, scales: readonly Scale[], isDelicate: boolean): Box[] {
  return cellsOf(box.map((range, axis) => splitRange(range, scales[axis], isDelicate)));
}

/** Split along its widest side only. */
export function halves(box: Box, scales: readonly Scale[]): Box[] {
  const widest = box.map(widthOf).indexOf(Math.max(...box.map(widthOf)));
  return cellsOf(box.map((range, axis) => (axis === widest ? splitRange(range, scales[axis]) : range)));
}

function splitRange([low, high]: Range, scale: Scale, isDelicate = false): Tick[] {
  const middle = scale.middle(low, high, isDelicate);
  return middle ? [low, middle, high] : [low, high];
}

/** A box within the resolution, at the middle of this one. */
export function coreOf(box: Box, scales: readonly Scale[]): Box {
  return box.map(([low, high], axis): Range => {
    const start = scales[axis].middle(low, high) ?? low;
    let end = high;
    for (let next; (next = scales[axis].middle(start, end));) end = next;
    return [start, end];
  });
}
