/** Makes a run worse for one goal: by a conditional gradient, which is exact for linear dynamics, and then by random steps. */
import type { Fact } from '../../../obligation/evidence';
import type { Clock } from '../../lp/program';
import { excessValue } from './doubles';
import { boundsJudge, NOISE, type Random, type Simulation } from './random-search';
import { MOVES, type Script, type Simulator } from './simulator';

const GRADIENTS = 6;

/** `count` is about how many random steps it takes. */
export function climbed(
  simulator: Simulator,
  goal: Fact,
  start: Simulation<Fact>,
  count: number,
  random: Random,
  clock: Clock,
): Simulation<Fact> {
  const { width } = simulator;
  const chosen = [...simulator.chosen];
  const [judge, excessOf] = [boundsJudge([goal], width), excessValue(goal.formula, width)];
  const played = (script: Script): Simulation<Fact> => {
    clock();
    const values = new Float64Array(script.moves.length);
    const length = simulator.play(script, values);
    return { script, values, length, ...judge(values, length) };
  };
  const steps = start.script.moves.length / width;
  const wishing = (wishes: Float64Array): Script => ({
    moves: new Uint8Array(wishes.length).fill(MOVES.wish),
    reach: start.script.reach,
    movesAll: start.script.movesAll,
    wishes,
  });
  const extremes = [MOVES.low, MOVES.high].map((move) =>
    played({ ...start.script, moves: new Uint8Array(steps * width).fill(move) }),
  );
  const sizes = chosen.map(
    (signal) => Math.abs(extremes[1].values[signal] - extremes[0].values[signal]) || start.script.reach,
  );
  const moved = (of: Float64Array, which: number, from: number, until: number, by: number): Float64Array => {
    const wishes = of.slice();
    for (let step = from; step < until; step++) wishes[step * width + chosen[which]] += by * sizes[which];
    return wishes;
  };

  let best = start;
  // The last step has the longest past to build on, and the worst so far may owe something to the start.
  for (const target of new Set([Math.min(steps - 1, goal.until), start.step])) {
    const excessIn = ({ values, length }: Simulation<Fact>): number =>
      length > target && target >= goal.from ? excessOf(values, target * width) : -Infinity;
    let base = start;
    for (let round = 0; round < GRADIENTS && best.excess <= NOISE && excessIn(base) > -Infinity; round++) {
      const slopes = simulator.slopes(base.values, goal, target);
      const moves = base.script.moves.slice();
      for (const signal of chosen)
        for (let at = signal; at < slopes.length; at += width)
          if (slopes[at]) moves[at] = slopes[at] > 0 ? MOVES.high : MOVES.low;
      const next = played({ ...base.script, moves });
      if (next.excess > best.excess) best = next;
      if (!(excessIn(next) > excessIn(base))) break;
      base = next;
    }
  }
  for (let i = 0; i < count && best.excess <= NOISE && chosen.length > 0; i++) {
    const from = random(2) === 0 ? 0 : random(best.step + 1);
    const until = random(2) === 0 ? best.step + 1 : from + 1 + random(best.step + 1 - from);
    const by = (random(2001) / 1000 - 1) / 4 ** random(4);
    const which = random(chosen.length);
    // The other signals either keep their values, or go on as they did, which may be along a limit that moves.
    const script = { ...wishing(moved(best.values, which, from, until, by)) };
    const moves = best.script.moves.slice();
    for (let step = from; step < until; step++) moves[step * width + chosen[which]] = MOVES.wish;
    const next = played(random(2) === 0 ? script : { ...script, moves });
    if (next.excess > best.excess) best = next;
  }
  return best;
}
