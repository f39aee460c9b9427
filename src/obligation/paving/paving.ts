/** A paving: many small boxes, at most one to each cell of a grid, that together hold the values of all runs at a step. */
import { signalOf } from '../../exact/term';
import { endsOfEither, isWithin, type Ends } from '../../rigorous/ends';
import type { Axis, Fact, Grid } from '../evidence';
import { breakpoints } from '../facts';
import { boxStep, carriedTerms, planOf, type BoxStep, type Cut } from './box-step';
import { ANYTHING } from './readers';

/** A range for each carried term, by the number of a cell. Boxes that get one number are merged, so any numbering is sound. */
type Boxes = Map<number, Ends[]>;

/** An end that moves in the last stretch goes on to the next of so many marks in its cell, so that it moves only so often. */
const MARKS = 8;

export class Paving {
  /** How many boxes have been computed. */
  work = 0;
  /** From this step on, every step is alike. */
  readonly last: number;
  private readonly changes: ReadonlySet<number>;
  private readonly axes: (Axis | undefined)[];

  /** `tick` is called for each new box, and may throw. */
  constructor(
    private readonly facts: readonly Fact[],
    private readonly claims: readonly Fact[],
    private readonly grid: Grid,
    private readonly tick: (work: number) => void,
  ) {
    this.axes = carriedTerms(facts, claims).map((at) => grid.get(signalOf(at)));
    this.changes = new Set(breakpoints([...facts, ...claims]));
    this.last = Math.max(0, ...this.changes);
  }

  /** The boxes at the `last` step, or none once all claims have ended. Missing if a claim may fail before then. */
  private *start(): Generator<void, Boxes | undefined> {
    const horizon = Math.max(...this.claims.map(({ until }) => until));
    let boxes: Boxes = new Map([[0, this.axes.map(() => ANYTHING)]]);
    let next: Boxes;
    const store = (cell: number, box: readonly Ends[]): void => {
      const old = next.get(cell);
      if (!old) next.set(cell, [...box]);
      else for (let i = 0; i < box.length; i++) if (!isWithin(box[i], old[i])) old[i] = endsOfEither(old[i], box[i]);
    };
    for (let step = -1, follow = this.stepper(step, store); step < this.last; boxes = next) {
      next = new Map();
      for (const box of boxes.values()) {
        if (!follow(box)) return undefined;
        yield;
      }
      if (++step > horizon) return new Map();
      if (this.changes.has(step) || this.changes.has(step + 1)) follow = this.stepper(step, store);
    }
    return boxes;
  }

  /** The same, without a pause. */
  starts(): Ends[][] | undefined {
    const steps = this.start();
    let next = steps.next();
    while (!next.done) next = steps.next();
    return next.value && [...next.value.values()];
  }

  /** Whether the claims hold on all runs. It pauses after each box that it has followed. */
  *holds(): Generator<void, boolean> {
    const boxes = yield* this.start();
    if (!boxes) return false;
    // The boxes of all later steps are gathered until a step adds nothing.
    const waiting = new Set(boxes.keys());
    const follow = this.stepper(this.last, (cell, box) => {
      const old = boxes.get(cell);
      if (old && box.every((ends, i) => isWithin(ends, old[i]))) return;
      boxes.set(
        cell,
        box.map((ends, i) => (old ? widened(old[i], ends, this.axes[i]) : ends)),
      );
      waiting.add(cell);
    });
    for (const cell of waiting) {
      waiting.delete(cell);
      if (!follow(boxes.get(cell) ?? [])) return false;
      yield;
    }
    return true;
  }

  private stepper(step: number, store: (cell: number, box: readonly Ends[]) => void): BoxStep {
    const cutOf = (signal: number): Cut | undefined => {
      const axis = this.grid.get(signal);
      return axis && ((ends, take) => this.cutAlong(axis, ends, take));
    };
    return boxStep(planOf(this.facts, this.claims, step), cutOf, (box) => {
      this.tick(++this.work);
      let cell = 0;
      for (let i = 0; i < box.length; i++) {
        const axis = this.axes[i];
        if (axis) cell = cell * (axis.cells + 2) + cellOf(box[i].low, axis) + 1;
      }
      store(cell, box);
    });
  }

  private cutAlong(axis: Axis, ends: Ends, take: (piece: Ends) => void): void {
    let { low } = ends;
    for (let cell = cellOf(low, axis) + 1; cell <= axis.cells && edgeOf(cell, axis) < ends.high; cell++) {
      const { work } = this;
      take({ low, high: (low = Math.max(low, edgeOf(cell, axis))) });
      // A piece that leads to no box is work too, and the pieces of several signals multiply.
      if (this.work === work) this.tick(++this.work);
    }
    take(low === ends.low ? ends : { low, high: ends.high });
  }
}

/** All that lies below the grid is cell −1, and all above it is one cell too. */
function cellOf(value: number, { start, width, cells }: Axis): number {
  return Math.max(-1, Math.min(cells, Math.floor((value - start) / width)));
}

function edgeOf(cell: number, { start, width }: Axis): number {
  return start + cell * width;
}

/** Holds both. An end that moves beyond the grid is given up. */
function widened(old: Ends, { low, high }: Ends, axis?: Axis): Ends {
  const marked = (end: number, side: 1 | -1): number => {
    const at = axis ? (end - axis.start) / axis.width : NaN;
    const mark =
      axis && at >= 0 && at <= axis.cells
        ? edgeOf((side * Math.ceil(side * at * MARKS)) / MARKS, axis)
        : side * Infinity;
    return side * Math.max(side * mark, side * end);
  };
  return { low: low >= old.low ? old.low : marked(low, -1), high: high <= old.high ? old.high : marked(high, 1) };
}
