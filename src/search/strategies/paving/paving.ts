/** Proves bounds on small piecewise systems by a paving, on finer and finer grids, or by a polytope. */
import { signalOf } from '../../../exact/term';
import type { Axis, Fact, Flowpipe } from '../../../obligation/evidence';
import { Paving } from '../../../obligation/paving/paving';
import type { Ends } from '../../../rigorous/ends';
import type { Found } from '../../core/findings';
import type { Strategy, Task } from '../../core/task';
import { hardGoals } from '../flowpipe/flowpipe';
import { induction } from '../induction/k-induction';
import { polytopeOf } from './polytope';
import { spreadOf, surveyOf } from './survey';

/** How many cells span what a simulation has seen of a state. An input gets a quarter as many. */
const RESOLUTIONS = [8, 16, 32, 64, 128, 256, 512];
const FINER = [2048, 8192];
const INPUT_SHARE = 1 / 4;
const MOST = { carried: 6, boxes: 2 ** 24, cuts: 512 };
const BOXES_IN_TURN = 400_000;
/** With more carried terms a paving seldom ends, so each further one puts it a round behind the other strategies. */
const FEW_CARRIED = 3;

export const [paving, polytope] = [pavingOf, polytopeOf].map(
  (prove): Strategy =>
    function* (task) {
      const { hard, facts } = hardGoals(task) ?? {};
      const claims = hard?.map(({ formula, from, until }) => ({ formula, from, until }));
      const argument = facts && claims && (yield* prove(facts, claims, task));
      if (!argument) return undefined;
      const rest = yield* induction(task, claims);
      return { arguments: [argument, ...rest.arguments], method: { kind: 'flowpipe' } };
    },
);

export function* pavingOf(
  facts: readonly Fact[],
  claims: readonly Fact[],
  { original, context }: Pick<Task, 'original' | 'context'>,
  mostBoxes = MOST.boxes,
): Generator<Found, Flowpipe | undefined> {
  const survey = surveyOf(facts, claims, original, context.clock, MOST.carried);
  if (!survey) return undefined;
  const { carried, extents, isShared } = survey;
  const kept = new Set(carried.map(signalOf));
  for (const resolution of carried.length > 1 ? RESOLUTIONS : [...RESOLUTIONS, ...FINER]) {
    const axes = [...extents].flatMap(([signal, ends]): [number, Axis][] =>
      kept.has(signal) || isShared(signal)
        ? [[signal, axisFor(ends, kept.has(signal) ? resolution : Math.min(resolution, MOST.cuts) * INPUT_SHARE)]]
        : [],
    );
    const grid = new Map(axes);
    const attempt = new Paving(facts, claims, grid, (work) => work % 4096 === 0 && context.clock());
    const steps = attempt.holds();
    let next = steps.next();
    for (let turns = 4 ** Math.min(0, FEW_CARRIED - carried.length); !next.done; next = steps.next()) {
      if (attempt.work > mostBoxes) return undefined;
      if (attempt.work < turns * BOXES_IN_TURN) continue;
      turns *= 4;
      yield { kind: 'progress', activity: `paving all runs, ${resolution} cells across`, safeSteps: 0 };
    }
    if (next.value) return { kind: 'flowpipe', facts, claims, order: 0, cell: { grid } };
  }
  return undefined;
}

/** It is three times as wide as the extent. Its width is a power of 2, so that its edges are exact. */
function axisFor({ low, high }: Ends, resolution: number): Axis {
  const extent = spreadOf({ low, high });
  const width = 2 ** Math.round(Math.log2(extent / resolution));
  return { start: Math.floor((low - extent) / width) * width, width, cells: Math.ceil((3 * extent) / width) + 1 };
}
