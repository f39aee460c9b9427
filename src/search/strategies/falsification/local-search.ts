/** Makes a run worse for one goal: by a conditional gradient, which is exact for linear dynamics, and then by random steps. */
import type { Fact } from '../../../obligation/evidence';
import type { Clock } from '../../lp/program';
import { excessValue } from './doubles';
import { boundsJudge, NOISE, type Random, type Simulation } from './random-search';
import { MOVES, type Script, type Simulator } from './simulator';

const GRADIENTS = 3;
/** A gradient takes a run for each block of steps. */
const BLOCKS = 128;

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
  const target = Math.min(steps - 1, goal.until);
  const block = Math.ceil((target + 1) / Math.min(BLOCKS, 4 * count));
  for (let [round, base] = [0, start]; round < GRADIENTS && best.excess <= NOISE && base.length > target; round++) {
    const moves = base.script.moves.slice();
    const excessAt = (wishes: Float64Array): number => excessOf(played(wishing(wishes)).values, target * width);
    const own = excessOf(base.values, target * width);
    chosen.forEach((signal, which) => {
      for (let from = 0; from <= target; from += block) {
        const until = Math.min(from + block, steps);
        // At a limit, a nudge has an effect in one direction only.
        const up = excessAt(moved(base.values, which, from, until, 1e-3)) - own;
        const slope = up || own - excessAt(moved(base.values, which, from, until, -1e-3));
        for (let step = from; slope && step < until; step++)
          moves[step * width + signal] = slope > 0 ? MOVES.high : MOVES.low;
      }
    });
    base = played({ ...base.script, moves });
    if (base.excess <= best.excess) break;
    best = base;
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
