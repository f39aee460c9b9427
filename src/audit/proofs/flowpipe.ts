/**
 * A claim holds at a step if it holds on a set that has the values of all runs there. For all time, let all runs lie in a
 * box at step N, and let P steps lead from the box back into it. Then every step from N + P on is between P and 2P steps
 * after one in the box, so it is enough to follow the box that far. Cells that cover the start may each have their own.
 */
import { enclosureOf } from '../../dynamics/sampling/enclosure';
import { stepOf } from '../../exact/term';
import type { Cell, Fact, Flowpipe } from '../../obligation/evidence';
import { applies, isEquation } from '../../obligation/facts';
import { Pipe, sidesOf } from '../../obligation/flowpipe/pipe';
import { memoryOf } from '../../obligation/flowpipe/schedule';
import { plain, type Believe } from '../citing';
import { demand } from '../refusal';
import { checkForm } from '../well-formed';
import { checkPaving, checkPolytope } from './paving';

const MOST = { steps: 2 ** 22, order: 4096, memory: 1024 };

/** Gives the claims that it has checked. */
export function checkFlowpipe(
  { facts: cited, claims: stated, order, cell, keepsEnds, fitsSlopes }: Flowpipe,
  believe: Believe,
): readonly Fact[] {
  const facts = believe(cited).map((fact) => (isEquation(fact) ? enclosureOf(fact) : fact));
  const claims = stated.map(plain);
  const memory = memoryOf([...facts, ...claims]);
  const isWithin = (count: number, most: number): boolean => Number.isInteger(count) && count >= 0 && count <= most;
  demand(isWithin(order, MOST.order) && memory.length <= MOST.memory, 'its flowpipe is malformed');
  demand(
    claims.every(({ from }) => isWithin(from, Infinity)),
    'a claim is about no steps',
  );
  let work = 0;
  const follow = (pipe: Pipe, last: number, checked: (claim: Fact) => boolean): void => {
    while (pipe.step < last) {
      demand(work++ < MOST.steps, 'its flowpipe is too long');
      pipe.advance();
      for (const claim of claims)
        demand(!checked(claim) || pipe.now.holds(claim.formula), 'its flowpipe leaves a bound');
    }
  };
  const check = (part: Cell, sides: readonly Fact[]): void => {
    if ('cut' in part) {
      demand(stepOf(part.signal) === 0, 'its flowpipe is malformed');
      return sidesOf(part).forEach((side, i) => check(part.halves[i], [...sides, side]));
    }
    if ('grid' in part) return checkPaving([...facts, ...sides], claims, part.grid);
    if ('polytope' in part) return checkPolytope([...facts, ...sides], claims, part.polytope);
    const pipe = new Pipe([...facts, ...sides], memory, order, keepsEnds, fitsSlopes);
    const isDue = (claim: Fact): boolean => applies(claim, pipe.step);
    if (!part.recurrence) return follow(pipe, Math.max(...claims.map(({ until }) => until)), isDue);
    const { step, period, box } = part.recurrence;
    demand(isWithin(step, MOST.steps) && isWithin(period - 1, MOST.steps), 'its flowpipe is malformed');
    for (const { along } of box.values()) if (along) checkForm(along);
    follow(pipe, step, isDue);
    demand(pipe.liesIn(box), 'its flowpipe does not reach its box');
    follow(pipe, step + period - 1, isDue);
    const again = pipe.from(box, step);
    const isLate = ({ until }: Fact): boolean => again.step >= step + period && until >= step + period;
    follow(again, step + period, isLate);
    demand(again.liesIn(box), 'its flowpipe does not return to its box');
    follow(again, step + 2 * period - 1, isLate);
  };
  check(cell, []);
  return stated;
}
