/** What the visible signals have to do, so that a goal holds whatever the hidden ones do. */
import type { Fact } from '../../../dynamics/equation-types';
import { denial, isRow, join, rowsOf, type Formula } from '../../../exact/formula';
import { signalOf, stepOf, type Term } from '../../../exact/term';
import { rationed, type Tick } from '../arithmetic/effort';
import { projected } from '../arithmetic/project';
import {
  extentOf,
  formulasAt,
  instanceOf,
  keyOf,
  linesOf,
  offsetsWithin,
  signalsIn,
  spanOf,
  stretchesIn,
  widest,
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
  /** Visible signals whose last few steps count as hidden, since they are seen too late to be acted on. */
  readonly late?: { readonly signals: readonly number[]; readonly steps: number };
  /** Lines about visible signals that hold anyway. */
  readonly given: readonly Line[];
}

const TICKS_TO_LOOK_BACK = 20_000;
const FRUITLESS_LOOKS = 16;
const FEW_PREMISES = 40;

export class Requirer {
  private fruitless = 0;

  /** For a goal that `isThorough`, it uses the steps before even where that brings in cases. */
  constructor(
    private readonly isThorough: (goal: Line) => boolean,
    private readonly tick: Tick,
  ) {}

  /**
   * The weakest condition that the premises give at the goal's own steps. A premise that ties a hidden signal to its past
   * gives a weaker one still, which is taken if it reads as plainly.
   */
  require(goal: Line, setting: Setting): Line[] {
    const { premises, earlier, isHidden } = setting;
    const near = condition(goal, setting, 0, this.tick);
    const depth = premises
      .flatMap((line) => signalsIn(line).flatMap((signal) => (isHidden(signal) ? spanOf(line, signal) : [])))
      .reduce((a, b) => Math.max(a, b), 0);
    if (near.length === 0 || widest([goal, ...premises]) === 0) return near;
    const inductive = { ...setting, premises: [...premises, ...earlier.map((line) => ({ ...line, upTo: -1 }))] };
    if (this.isThorough(goal)) return condition(goal, inductive, Math.max(depth, 1), this.tick);
    if (depth === 0 || this.fruitless >= FRUITLESS_LOOKS) return near;
    const far = rationed(TICKS_TO_LOOK_BACK, this.tick, (tick) => condition(goal, inductive, depth, tick));
    const size = (lines: readonly Line[]): number => lines.flatMap(({ formula }) => rowsOf(formula)).length;
    const isPlain = far && (far.every(({ formula }) => isRow(formula)) || size(far) <= size(near));
    if (isPlain && far.map(keyOf).join() !== near.map(keyOf).join()) return far;
    this.fruitless++;
    return near;
  }
}

/** No values of the hidden terms may meet the premises and break the goal. */
function condition(goal: Line, setting: Setting, depth: number, tick: Tick): Line[] {
  const { premises, isHidden, given, late = { signals: [], steps: 0 } } = setting;
  const isUnknown = (at: Term): boolean =>
    isHidden(signalOf(at)) || (late.signals.includes(signalOf(at)) && stepOf(at) > -late.steps);
  const offsets = Array.from({ length: late.steps }, (_, i) => 0 - i);
  const predictions = premises
    .filter((line) => signalsIn(line).some((signal) => late.signals.includes(signal)))
    .flatMap((line) => instancesOf(line, offsets, goal));
  // Nothing is left to meet where the premises fail, even those that share no signal with the goal.
  const apart = premises.length > FEW_PREMISES ? [] : premises.filter((line) => !line.upTo && spanOf(line) === 0);
  const all = [...predictions, ...bearingOn(goal, predictions, setting, depth), ...apart];
  const instances = [...new Map(all.map((one) => [keyOf(one), one])).values()];
  const lines = stretchesIn(goal, instances).flatMap((stretch) => {
    const failing = [denial(goal.formula), ...formulasAt(instances, stretch.from)];
    const formula = denial(join('all', projected(failing, isUnknown, tick)));
    return linesOf({ ...stretch, formula, citation: goal.citation });
  });
  return reduced(lines, given, SOME, tick);
}

function instancesOf(premise: Premise, offsets: readonly number[], goal: Line): Fact[] {
  return offsets
    .filter((offset) => offset <= (premise.upTo ?? Infinity))
    .map((offset) => instanceOf(premise, offset))
    .filter(({ from, until }) => from <= goal.until && until >= goal.from);
}

/** The instances that speak of the hidden terms in the goal and its predictions, of those that they bring in, and of `depth` steps before. */
function bearingOn(goal: Line, predictions: readonly Fact[], { premises, isHidden }: Setting, depth: number): Fact[] {
  const extents = new Map<number, Extent>();
  for (let [instances, before]: [Fact[], number] = [[], depth]; ; before = 0) {
    const all = [goal, ...predictions, ...instances];
    const fresh = new Set(all.flatMap(signalsIn).filter((signal) => isHidden(signal) && !extents.has(signal)));
    if (fresh.size === 0) return instances;
    const together: Formula = { kind: 'all', of: all.map(({ formula }) => formula) };
    for (const signal of fresh) {
      const [first, last] = extentOf(together, signal);
      extents.set(signal, [first - before, last]);
    }
    instances = premises.flatMap((line) => instancesOf(line, offsetsWithin(line, extents), goal));
  }
}
