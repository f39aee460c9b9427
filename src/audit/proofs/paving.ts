/**
 * Paving. Let some boxes hold the values of all runs at a step. Interval arithmetic takes each to boxes that hold those of
 * the next, however they are then cut and merged. Once every step is alike, boxes that lead only into one another hold all
 * later steps. So does a polytope that holds those boxes, if each of its points is in a box that leads back into it. A claim
 * that holds on each box holds on every run.
 */
import type { Axis, Fact, Grid, Polytope } from '../../obligation/evidence';
import { breakpoints } from '../../obligation/facts';
import { carriedTerms } from '../../obligation/paving/box-step';
import { Paving } from '../../obligation/paving/paving';
import { flawIn } from '../../obligation/paving/polytope';
import { demand } from '../refusal';

/** Each signal or param that is shared doubles the work of a step. */
const MOST = { boxes: 2 ** 26, cells: 2 ** 16, steps: 2 ** 22, shared: 8 };

/** The facts and the claims are those of a flowpipe, which has checked their form. */
export function checkPaving(facts: readonly Fact[], claims: readonly Fact[], grid: Grid): void {
  const isAxis = ({ start, width, cells }: Axis): boolean =>
    Number.isFinite(start + width * cells) && width > 0 && Number.isInteger(cells) && cells > 0 && cells <= MOST.cells;
  demand([...grid.values()].every(isAxis), 'its grid is malformed');
  const steps = new Paving(facts, claims, grid, counter(facts, claims)).holds();
  let next = steps.next();
  while (!next.done) next = steps.next();
  demand(next.value, 'its flowpipe leaves a bound');
}

export function checkPolytope(facts: readonly Fact[], claims: readonly Fact[], polytope: Polytope): void {
  const [{ terms, shared, box, sides }, carried] = [polytope, carriedTerms(facts, claims)];
  demand(
    terms.length > 0 &&
      shared.signals.length + shared.params.length <= MOST.shared &&
      terms.every((at, i) => carried.includes(at) && terms.indexOf(at) === i) &&
      box.length === terms.length &&
      sides.every(({ weights }) => weights.length === terms.length),
    'its polytope is malformed',
  );
  const flaw = flawIn(facts, claims, polytope, counter(facts, claims));
  demand(flaw !== 'start', 'its flowpipe does not reach its polytope');
  demand(flaw !== 'step', 'its flowpipe does not return to its polytope');
  demand(flaw === undefined, 'its flowpipe leaves a bound');
}

function counter(facts: readonly Fact[], claims: readonly Fact[]): (work: number) => void {
  demand((breakpoints([...facts, ...claims]).at(-1) ?? 0) <= MOST.steps, 'its flowpipe is too long');
  return (work) => demand(work <= MOST.boxes, 'its flowpipe is too long');
}
