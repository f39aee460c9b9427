/** Runs of some premises in doubles, and a search among them for the one that takes a gap highest. */
import type { Piecewise } from '../../exact/piecewise';
import { signalOf, stepOf } from '../../exact/term';
import type { Fact, Interval } from '../../obligation/evidence';
import { breakpoints, isEquation, widthOf } from '../../obligation/facts';
import { influence } from '../../search/core/influence';
import { isContinuous, nominalFact } from '../../search/core/nominal';
import type { Clock } from '../../search/lp/program';
import { piecewiseValue } from '../../search/strategies/falsification/doubles';
import { MOVES, Simulator } from '../../search/strategies/falsification/simulator';
import { dependenceOf } from '../../search/strategies/reachability/worst-input';
import { toleranceOf, type Bracket } from './bracket';
import type { LinearPeak } from './linear-peak';
import { extentOf } from './thinning';

/** `moves` and `values` have a row of all the signals for each step. `length` steps met the premises. */
export interface Simulation {
  readonly moves: Uint8Array;
  readonly values: Float64Array;
  readonly length: number;
}

/** A simulation, with the peak of a gap on it, and the first step at which it all but comes to that. */
export interface Peaked extends Simulation {
  readonly peak: number;
  readonly step: number;
  /** Whether it is still rising when the run ends. */
  readonly isGrowing: boolean;
}

/** A value that is to be taken as high as it can be at some step of an interval. */
export interface Aim extends Interval {
  readonly gap: Piecewise;
}

/** What is known already of a gap's peak. */
interface Leads {
  readonly bracket?: Bracket;
  readonly linear?: LinearPeak;
  readonly run?: Peaked;
}

const ROUNDING = 1e-12;
const MOST = { facts: 300, continuous: 60, signals: 600, steps: 2 ** 15, cells: 2 ** 20 };
const FIRST_LENGTH = 128;
const PATIENCE = 500;
/** For one search: the steps that are played, times the premises. */
const WORK = 600_000;
const BLOCKS = 12;
/** A gap that rises by less than this share of its range has come to its peak. */
const SETTLED = 1e-4;
const UNSEEN = 3e-3;
/** How often each of some runs switches its inputs. */
const SWINGS = [0, 0, 0, 0, 2, 3, 5, 9];

export class Simulations {
  readonly signals: ReadonlySet<number>;
  /** The most steps that a run may have. */
  readonly longest: number;
  private readonly simulator: Simulator;
  private work = 0;

  /** Of all that bears on `read`. There are none of a large model. */
  static of(read: readonly Fact[], premises: readonly Fact[], width: number, clock: Clock): Simulations | undefined {
    const { signals, facts } = influence(read, premises);
    if (facts.length > MOST.facts || width > MOST.signals || facts.filter(isContinuous).length > MOST.continuous)
      return undefined;
    return new Simulations(signals, facts.map(nominalFact), width, clock);
  }

  private constructor(
    signals: readonly number[],
    readonly facts: readonly Fact[],
    readonly width: number,
    private readonly clock: Clock,
    /** The values of the first steps, which every run then shares. */
    private readonly head: Float64Array = new Float64Array(),
  ) {
    this.signals = new Set(signals);
    this.simulator = new Simulator(signals, facts, width);
    this.longest = Math.min(MOST.steps, Math.floor(MOST.cells / width));
  }

  /** The runs that begin with these values. */
  after(head: Float64Array): Simulations {
    return new Simulations([...this.signals], this.facts, this.width, this.clock, head);
  }

  /** The signals that no equation computes once the start is over. */
  get inputs(): number[] {
    const computed = new Set(this.facts.flatMap((fact) => (isEquation(fact) ? [fact.defines.signal] : [])));
    return [...this.simulator.chosen].filter((signal) => !computed.has(signal));
  }

  steady(move: number, length: number): Simulation {
    return this.play(new Uint8Array(Math.min(length, this.longest) * this.width).fill(move));
  }

  play(moves: Uint8Array): Simulation {
    this.clock();
    const values = new Float64Array(moves.length);
    values.set(this.head.subarray(0, values.length));
    const length = this.simulator.play({ moves, reach: 1 }, values, this.head.length / this.width);
    this.work += length * (this.facts.length + 1);
    return { moves, values, length };
  }

  /** The same moves for so many steps. Past their end, the free signals are held. */
  extended({ moves }: Simulation, length: number): Simulation {
    const longer = new Uint8Array(length * this.width).fill(MOVES.hold);
    longer.set(moves.subarray(0, longer.length));
    return this.play(longer);
  }

  /** A few runs that differ: each free signal stays at an end of its range, or swings between them at its own pace. */
  assorted(length: number): Simulation[] {
    const chosen = [...this.simulator.chosen];
    const runs = SWINGS.map((swings, run) => {
      const moves = new Uint8Array(length * this.width);
      chosen.forEach((signal, i) => {
        const phase = (run >> (i % 3)) & 1;
        for (let step = 0; step < length; step++)
          moves[step * this.width + signal] = (phase + Math.floor((step * swings * (1 + i / 4)) / length)) % 2;
      });
      return this.play(moves);
    });
    // A run that comes to a dead end is no run.
    return runs.filter((run, i) => run.length === length && !runs.slice(0, i).some((other) => isSame(run, other)));
  }

  /** NaN before the first step at which all its terms exist. */
  curve(value: Piecewise, { values, length }: Simulation): Float64Array {
    const valueAt = piecewiseValue(value, this.width);
    return Float64Array.from({ length }, (_, step) => valueAt(values, step * this.width));
  }

  /** A run that comes to a dead end has no peak. */
  peaked(aim: Aim, run: Simulation): Peaked {
    const gaps = run.length * this.width < run.values.length ? new Float64Array() : this.curve(aim.gap, run);
    const [, peak] = extentOf([gaps.subarray(aim.from, aim.until + 1)]);
    const [near, crest] = [firstWithin(SETTLED, gaps, peak, aim.from), gaps.indexOf(peak, aim.from)];
    // A true crest is a better mark than the slope before it.
    const step = crest - near <= near / 10 && crest < gaps.length - 1 ? crest : near;
    return { ...run, peak, step, isGrowing: step >= 0.9 * (run.length - 1) && aim.until >= run.length };
  }

  /** The first step at which no eye could tell a run's gap from its peak. */
  firstNear({ gap, from }: Aim, run: Peaked): number {
    return firstWithin(UNSEEN, this.curve(gap, run), run.peak, from);
  }

  /** The run in which each free signal makes one move throughout, for long enough to show its peak if it has one. */
  steadyPeak(aim: Aim, move: number, longest = this.longest): Peaked {
    const settled = Math.max(aim.from, this.head.length / this.width, breakpoints(this.facts).at(-1) ?? 0);
    for (let length = 2 * (settled + widthOf(this.facts)) + FIRST_LENGTH; ; length *= 4) {
      const run = this.peaked(aim, this.steady(move, Math.min(length, longest)));
      if (length >= longest || length > 2 * aim.until || run.step < length / 2) return run;
      if (length < PATIENCE) continue;
      // What has not begun to level off by now is not waited for.
      const gaps = this.curve(aim.gap, run);
      const [quarter, half] = [4, 2].map((part) => extentOf([gaps.subarray(0, run.length / part)])[1]);
      if (run.peak - half > 1.8 * (half - quarter)) return run;
    }
  }

  /** The run whose free signals are each at that end of their range which a linear model finds worst for a step. */
  guided({ model, target }: LinearPeak, step: number, length: number): Simulation {
    const moves = new Uint8Array(length * this.width).fill(MOVES.hold);
    const { start, inputs } = dependenceOf(model, target, Math.max(step, model.support.model.view.from), 0);
    const push = (
      { terms, coefficients }: (typeof start)[number]['range']['form'],
      at: number,
      weight: number,
    ): void => {
      const last = terms[terms.length - 1];
      const isUp = weight > 0 === coefficients[terms.length - 1] > 0n;
      if (weight !== 0) moves[(at + stepOf(last)) * this.width + signalOf(last)] = isUp ? MOVES.high : MOVES.low;
    };
    for (const { range, weights } of inputs) weights.forEach((weight, lag) => push(range.form, step - lag, weight));
    for (const { range, weight } of start) push(range.form, 0, weight);
    return this.play(moves);
  }

  /** Sends one signal to an end of its range over a block of steps, for as long as that raises the peak. The blocks then shrink around each switch. */
  climbed(aim: Aim, start: Peaked): Peaked {
    const [{ width }, first, end] = [this, this.head.length / this.width, this.work + WORK];
    let best = start;
    const attempt = (signal: number, from: number, until: number): void => {
      for (const move of [MOVES.low, MOVES.high]) {
        const moves = best.moves.slice();
        for (let step = Math.max(from, first); step < until; step++) moves[step * width + signal] = move;
        if (this.work > end || moves.every((one, i) => one === best.moves[i])) continue;
        const run = this.peaked(aim, this.play(moves));
        if (run.peak > best.peak + ROUNDING * Math.abs(run.peak)) best = run;
      }
    };
    const [low, high] = [MOVES.low, MOVES.high].map((move) => this.steady(move, start.length));
    const isFree = (signal: number): boolean =>
      low.values.some((one, i) => i % width === signal && one !== high.values[i]);
    for (const signal of this.simulator.chosen)
      if (isFree(signal)) attempt(signal, 0, this.inputs.includes(signal) ? start.length : 1);
    const inputs = this.inputs.filter(isFree);
    const coarse = Math.ceil((best.step + 1 - first) / BLOCKS);
    for (let size = coarse; size >= 1 && this.work <= end; size = Math.floor(size / 2)) {
      for (const signal of inputs) {
        for (let step = best.step + 1; step > first; step -= size === coarse ? size : 1) {
          const isSwitch = best.moves[step * width + signal] !== best.moves[(step - 1) * width + signal];
          if (size === coarse || isSwitch) attempt(signal, step - size, step);
          if (size < coarse && isSwitch) attempt(signal, step, step + size);
        }
      }
    }
    return best;
  }

  /** It starts from what a linear model suggests, or from a run that is known to be bad, and ends at what none can pass. */
  worst(aim: Aim, { linear, run, bracket }: Leads, longest = this.longest): Peaked {
    const first = this.head.length / this.width;
    const tops = [bracket, linear?.bracket].map((one) => (one ? one.ceiling - toleranceOf(one) / 2 : Infinity));
    const steps = linear ? [...new Set([linear.step, linear.step + first])] : [];
    const makers = [
      ...steps
        .filter((step) => step >= first && step < longest)
        .map(
          (step) => () => this.peaked(aim, this.guided(linear as LinearPeak, step, Math.min(longest, 2 * step + 32))),
        ),
      ...(run && run.step < longest ? [() => this.peaked(aim, this.extended(run, Math.min(run.length, longest)))] : []),
      ...[MOVES.hold, MOVES.high, MOVES.low].map((move) => () => this.steadyPeak(aim, move, longest)),
    ];
    const runs: Peaked[] = [];
    for (const make of makers) {
      const found = make();
      if (found.peak >= Math.min(...tops) - ROUNDING) return found;
      runs.push(found);
    }
    const best = runs.reduce((a, b) => (b.peak > a.peak + ROUNDING * Math.abs(b.peak) ? b : a));
    return best.peak === -Infinity || (best.isGrowing && best.length > PATIENCE) ? best : this.climbed(aim, best);
  }
}

/** The share is of the range of the gaps. */
function firstWithin(share: number, gaps: Float64Array, peak: number, from: number): number {
  const [least] = extentOf([gaps.subarray(from)]);
  return gaps.findIndex((gap, step) => step >= from && gap >= peak - share * (peak - least));
}

function isSame(one: Simulation, other: Simulation): boolean {
  return one.values.every((value, i) => value === other.values[i]);
}
