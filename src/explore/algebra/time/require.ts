/** What the visible signals have to do, so that a goal holds whatever the hidden ones do. */
import type { Fact } from '../../../dynamics/equation-types';
import { denial, isRow, join, rowsOf } from '../../../exact/formula';
import { signalOf } from '../../../exact/term';
import { rationed, type Tick } from '../arithmetic/effort';
import { projected } from '../arithmetic/project';
import {
  extentOf,
  formulasAt,
  instanceOf,
  linesOf,
  offsetsWithin,
  signalsIn,
  stretchesIn,
  type Extent,
  type Line,
} from './lines';
import { reduced, SOME } from './reduce';

export interface Premise extends Line {
  /** In a loop or an induction, it is known only up to so many steps from the goal's: 0 or −1. */
  readonly upTo?: number;
}

export interface Setting {
  readonly premises: readonly Premise[];
  /** Goals that may be taken as met at the steps before, which is an induction on time. */
  readonly earlier: readonly Line[];
  readonly isHidden: (signal: number) => boolean;
  /** Lines about visible signals that hold anyway. */
  readonly given: readonly Line[];
  /** Whether to use the steps before the goal's own even where that brings in cases. */
  readonly isThorough: boolean;
}

const TICKS_TO_LOOK_BACK = 100_000;

/**
 * The weakest condition that the premises give at the goal's own steps. A premise that ties a hidden signal to its past
 * gives a weaker one still. That is taken if it reads as plainly, or if the setting asks for it.
 */
export function required(goal: Line, setting: Setting, tick: Tick): Line[] {
  const { premises, earlier, isHidden, given, isThorough } = setting;
  const condition = (from: readonly Premise[], depth: number, counted: Tick): Line[] => {
    const instances = bearingOn(goal, from, isHidden, depth);
    const lines = stretchesIn(goal, instances).flatMap((stretch) => {
      const failing = [denial(goal.formula), ...formulasAt(instances, stretch.from)];
      const formula = denial(
        join(
          'all',
          projected(failing, (at) => isHidden(signalOf(at)), counted),
        ),
      );
      return linesOf({ ...stretch, formula, citation: goal.citation });
    });
    return reduced(lines, given, SOME, counted);
  };
  const near = condition(premises, 0, tick);
  const depth = premises
    .flatMap((line) => signalsIn(line).flatMap((signal) => (isHidden(signal) ? [extentOf(line.formula, signal)] : [])))
    .reduce((most, [first, last]) => Math.max(most, last - first), 0);
  if (near.length === 0 || (depth === 0 && !isThorough)) return near;
  const inductive = [...premises, ...earlier.map((line) => ({ ...line, upTo: -1 }))];
  if (isThorough) return condition(inductive, Math.max(depth, 1), tick);
  const far = rationed(TICKS_TO_LOOK_BACK, tick, (counted) => condition(inductive, depth, counted));
  const size = (lines: readonly Line[]): number => lines.flatMap(({ formula }) => rowsOf(formula)).length;
  return far && (far.every(({ formula }) => isRow(formula)) || size(far) <= size(near)) ? far : near;
}

/** The instances that speak of the goal's hidden terms, or of those that they bring in, and of `depth` steps before. */
function bearingOn(goal: Line, premises: readonly Premise[], isHidden: Setting['isHidden'], depth: number): Fact[] {
  const extents = new Map<number, Extent>();
  for (let [instances, before]: [Fact[], number] = [[goal], depth]; ; before = 0) {
    const fresh = new Set(instances.flatMap(signalsIn).filter((signal) => isHidden(signal) && !extents.has(signal)));
    if (fresh.size === 0) return instances.filter((one) => one !== goal);
    const all = join(
      'all',
      instances.map(({ formula }) => formula),
    );
    for (const signal of fresh) {
      const [first, last] = extentOf(all, signal);
      extents.set(signal, [first - before, last]);
    }
    instances = premises.flatMap((line) =>
      offsetsWithin(line, extents)
        .filter((offset) => offset <= (line.upTo ?? Infinity))
        .map((offset) => instanceOf(line, offset))
        .filter(({ from, until }) => from <= goal.until && until >= goal.from),
    );
  }
}
