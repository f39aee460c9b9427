/**
 * Paving. Let some boxes hold the values of all runs at a step. Interval arithmetic takes each to boxes that hold those of
 * the next, however they are then cut and merged. Once every step is alike, boxes that lead only into one another hold all
 * later steps. A claim that holds on each box holds on every run.
 */
import type { Axis, Fact, Grid } from '../../obligation/evidence';
import { breakpoints } from '../../obligation/facts';
import { Paving } from '../../obligation/paving/paving';
import { demand } from '../refusal';

const MOST = { boxes: 2 ** 26, cells: 2 ** 16, steps: 2 ** 22 };

/** The facts and the claims are those of a flowpipe, which has checked their form. */
export function checkPaving(facts: readonly Fact[], claims: readonly Fact[], grid: Grid): void {
  const isAxis = ({ start, width, cells }: Axis): boolean =>
    Number.isFinite(start + width * cells) && width > 0 && Number.isInteger(cells) && cells > 0 && cells <= MOST.cells;
  demand([...grid.values()].every(isAxis), 'its grid is malformed');
  demand((breakpoints([...facts, ...claims]).at(-1) ?? 0) <= MOST.steps, 'its flowpipe is too long');
  const steps = new Paving(facts, claims, grid, (work) =>
    demand(work <= MOST.boxes, 'its flowpipe is too long'),
  ).holds();
  let next = steps.next();
  while (!next.done) next = steps.next();
  demand(next.value, 'its flowpipe leaves a bound');
}
