/** A paving: many small boxes, at most one to each cell of a grid, that together hold the values of all runs at a step. */
import { isApplication, mapComputation } from '../../dynamics/computation';
import { renamed } from '../../exact/form';
import { termsOf } from '../../exact/formula';
import { later, signalOf, stepOf, type Term } from '../../exact/term';
import { endsOfEither, type Ends } from '../../rigorous/ends';
import type { Axis, Fact, Grid } from '../evidence';
import { applies, breakpoints, isEquation } from '../facts';
import { readBy, scheduleOf, type Assignment } from '../flowpipe/schedule';
import { ANYTHING, Readers } from './readers';

/** A range for each carried term, by the number of a cell. Boxes that get one number are merged, so any numbering is sound. */
type Boxes = Map<number, Ends[]>;

/** An end that moves in the last stretch goes on to the next of so many marks in its cell, so that it moves only so often. */
const MARKS = 8;

/** The equations that compute a step's states, which come before its inputs. */
function isEarly(fact: Fact): boolean {
  return isEquation(fact) && readBy(fact).every((at) => stepOf(at) < 0);
}

/** A real constant is the same at every step. An equation that reads it a step earlier may then be early. */
function withPastConstants(facts: readonly Fact[]): Fact[] {
  const constants = new Set(
    facts.filter(isEquation).flatMap(({ from, until, defines: { signal, value } }) => {
      const isConstant = isApplication(value) && value.name === 'scale' && value.of[0].terms.length === 0;
      return isConstant && from === 0 && until === Infinity ? signal : [];
    }),
  );
  return facts.map((fact) => {
    if (!isEquation(fact) || fact.from === 0) return fact;
    const value = mapComputation(fact.defines.value, (form) =>
      renamed(form, (at) => (constants.has(at) ? later(at, -1) : at)),
    );
    const moved = { ...fact, defines: { ...fact.defines, value } };
    return isEarly(moved) ? moved : fact;
  });
}

/** What a box has: the states of a step, and the past that is still to be read once they are known. */
export function carriedTerms(given: readonly Fact[], claims: readonly Fact[]): Term[] {
  const facts = withPastConstants(given);
  const read = [
    ...facts.flatMap((fact) => readBy(fact).map((at) => (isEarly(fact) ? later(at, 1) : at))),
    ...claims.flatMap(({ formula }) => termsOf(formula)),
  ];
  const past = [...new Set(read)].flatMap((at) => Array.from({ length: -stepOf(at) }, (_, lag) => later(at, lag)));
  const states = facts.flatMap((fact) => (isEquation(fact) && isEarly(fact) ? fact.defines.signal : []));
  return [...new Set([...states, ...past])].sort((a, b) => a - b);
}

export class Paving {
  /** How many boxes have been computed. */
  work = 0;
  private readonly facts: readonly Fact[];
  private readonly carried: Term[];
  private readonly axes: (Axis | undefined)[];
  private isBroken = false;

  /** The `defines` of an equation among the facts is believed. `tick` is called for each new box, and may throw. */
  constructor(
    facts: readonly Fact[],
    private readonly claims: readonly Fact[],
    private readonly grid: Grid,
    private readonly tick: (work: number) => void,
  ) {
    this.facts = withPastConstants(facts);
    this.carried = carriedTerms(facts, claims);
    this.axes = this.carried.map((at) => grid.get(signalOf(at)));
  }

  /** Whether the claims hold on all runs. It pauses after each box that it has followed. */
  *holds(): Generator<void, boolean> {
    const changes = new Set(breakpoints([...this.facts, ...this.claims]));
    const [last, horizon] = [Math.max(0, ...changes), Math.max(...this.claims.map(({ until }) => until))];
    let boxes: Boxes = new Map([[0, this.carried.map(() => ANYTHING)]]);
    let next: Boxes;
    const store = (cell: number, box: readonly Ends[]): void => {
      const old = next.get(cell);
      if (!old) next.set(cell, [...box]);
      else for (let i = 0; i < box.length; i++) if (!isWithin(box[i], old[i])) old[i] = endsOfEither(old[i], box[i]);
    };
    for (let step = -1, follow = this.stepper(step, store); step < last; boxes = next) {
      next = new Map();
      for (const box of boxes.values()) {
        yield follow(box);
        if (this.isBroken) return false;
      }
      if (++step > horizon) return true;
      if (changes.has(step) || changes.has(step + 1)) follow = this.stepper(step, store);
    }

    // From here on every step is alike, so the boxes of all of them are gathered until a step adds nothing.
    const waiting = new Set(boxes.keys());
    const follow = this.stepper(last, (cell, box) => {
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
      yield follow(boxes.get(cell) ?? []);
      if (this.isBroken) return false;
    }
    return true;
  }

  /** Takes a box through the rest of its step and the claims there, to the states of the next. Step −1 has nothing to do. */
  private stepper(step: number, store: (cell: number, box: readonly Ends[]) => void): (box: readonly Ends[]) => void {
    const [now, then] = [step, step + 1].map((one) => this.facts.filter((fact) => one >= 0 && applies(fact, one)));
    const schedule = scheduleOf(now);
    const readers = new Readers(schedule);
    const { box } = readers;
    const [sources, results] = [0, 1].map((shift) => this.carried.map((at) => readers.placeOf(later(at, shift))));
    const reached = results.map(() => ANYTHING);
    const finish = (): void => {
      this.tick(++this.work);
      let cell = 0;
      for (let i = 0; i < results.length; i++) {
        const [ends, axis] = [(reached[i] = box[results[i]]), this.axes[i]];
        if (axis) cell = cell * (axis.cells + 2) + cellOf(ends.low, axis) + 1;
      }
      store(cell, reached);
    };
    /** Each case of a signal, and each cell that it meets, goes on by itself. */
    const assign = (shift: number) => (rest: () => void, assignment: Assignment) => {
      const [place, axis] = [readers.placeOf(later(assignment.signal, shift)), this.grid.get(assignment.signal)];
      const cases = readers.casesOf(assignment, shift);
      const take = (ends: Ends): void => {
        let { low } = ends;
        for (
          let cell = axis ? cellOf(low, axis) + 1 : 0;
          axis && cell <= axis.cells && edgeOf(cell, axis) < ends.high;
          cell++
        ) {
          box[place] = { low, high: (low = Math.max(low, edgeOf(cell, axis))) };
          rest();
        }
        box[place] = low === ends.low ? ends : { low, high: ends.high };
        rest();
      };
      return () => cases(take);
    };
    const states = new Set<Assignment>(now.filter(isEarly).flatMap((fact) => (isEquation(fact) ? fact.defines : [])));
    const claims = this.claims.flatMap((claim) => (applies(claim, step) ? readers.holds(claim.formula, 0) : []));
    const advance = scheduleOf(then.filter(isEarly)).reduceRight(assign(1), finish);
    const check = (): void => {
      this.isBroken ||= !claims.every((holds) => holds());
      if (!this.isBroken) advance();
    };
    const run = schedule.filter((assignment) => !states.has(assignment)).reduceRight(assign(0), check);
    return (from) => {
      for (let i = 0; i < sources.length; i++) box[sources[i]] = from[i];
      run();
    };
  }
}

function isWithin(inner: Ends, outer: Ends): boolean {
  return inner.low >= outer.low && inner.high <= outer.high;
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
