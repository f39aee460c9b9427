import { forPage, lengthOf } from '../../report/results/traces';
import type { CheckResult } from '../../report/results/result';
import { DEFAULT_SECONDS } from '../../worker/verifier';
import type { Position } from './boxes';
import type { Checker } from './checker';
import { gridOf, keyOf, refinement, type Point } from './points';
import type { Scale } from './scale';

/** A point has at least this long, in seconds, and this many times as long as the average one took. */
const SHORTEST = 0.5;
const PATIENCE = 8;
/** How many characters the traces of a sweep may take, and the share of what is left of them that one trace may. */
const TRACE_CHARACTERS = 2e7;
const TRACE_SHARE = 1 / 20;

/** Checks points: the grid, and then those that close in on the edges. */
export class Survey {
  readonly points = new Map<string, Point>();
  private readonly decided = { count: 0, seconds: 0 };
  private readonly grid: readonly Position[];
  private room = TRACE_CHARACTERS;

  constructor(
    private readonly scales: readonly Scale[],
    private readonly checker: Checker,
    private readonly onChange: () => void,
  ) {
    this.grid = gridOf(scales);
  }

  /** How long it has taken to decide a point, on average. */
  get usualSeconds(): number {
    return this.decided.seconds / (this.decided.count || 1);
  }

  /** The present design goes first, with plenty of time. That shows how long the others need. */
  async checkGrid(): Promise<void> {
    const present = this.scales.flatMap((scale) => scale.within(scale.axis.present) ?? []);
    const first = present.length === this.scales.length ? present : this.grid[0];
    const others = this.grid.filter((position) => keyOf(position) !== keyOf(first));
    await Promise.all([this.checkPoint(first, () => this.checker.seconds / 8), this.check(others)]);
  }

  async refine(): Promise<void> {
    while (!this.checker.isStopped) {
      const { missing } = refinement(this.scales, this.points);
      if (missing.length === 0) return;
      await this.check(missing);
    }
  }

  /** Gives a share of the time that is left to the points that ran out of it, where that is much more than they had. */
  async retry(share: number, isWanted: (position: Position) => boolean = () => true): Promise<void> {
    const open = [...this.points.values()].filter(
      ({ cutOffAt, position }) => cutOffAt && isWanted(position) && !this.isOnEdge(position),
    );
    const seconds = Math.min(
      DEFAULT_SECONDS,
      (this.checker.timeLeft * share) / Math.max(open.length, this.checker.threads),
    );
    const worthIt = open.filter(({ cutOffAt = 0 }) => 3 * cutOffAt <= seconds);
    await Promise.all(worthIt.map(({ position }) => this.checkPoint(position, () => seconds)));
    await this.refine();
  }

  async check(positions: readonly Position[]): Promise<void> {
    const { checker, grid } = this;
    const fairShare = (checker.seconds * checker.threads) / (3 * grid.length);
    const limit = (): number => Math.max(SHORTEST, fairShare, PATIENCE * this.usualSeconds);
    await Promise.all(positions.map((position) => this.checkPoint(position, limit)));
  }

  /** With a proof on one side of it and a counterexample on the other, a point has nothing left to tell. */
  private isOnEdge(position: Position): boolean {
    const near = [...this.points.values()].filter((other) =>
      this.scales.every((scale, axis) => scale.areClose(position[axis], other.position[axis])),
    );
    return ['proved', 'violated'].every((wanted) => near.some(({ verdict }) => verdict === wanted));
  }

  private async checkPoint(position: Position, limit: () => number): Promise<void> {
    const values = new Map(position.map(({ text }, axis) => [this.scales[axis].axis.param, text]));
    const answer = await this.checker.verify(values, () => Math.min(DEFAULT_SECONDS, limit()));
    if (!answer) return;
    const { result, seconds } = answer;
    const { verdict, milliseconds } = result;
    const isCutOff = verdict === 'unknown' && milliseconds > 900 * seconds;
    if (verdict !== 'unknown' && verdict !== 'error') {
      this.decided.count++;
      this.decided.seconds += milliseconds / 1000;
    }
    const cutOffAt = isCutOff ? seconds : undefined;
    this.points.set(keyOf(position), { position, verdict, result: this.kept(result), cutOffAt });
    this.onChange();
  }

  /** Hundreds of long traces would not fit in memory or in a report. */
  private kept(result: CheckResult): CheckResult {
    const traces = [result.witness, result.suspect].flatMap((witness) => witness?.signals ?? []);
    const most = this.room * TRACE_SHARE;
    const whole = traces.reduce((count, trace) => count + lengthOf(trace), 0) < most ? forPage(result) : undefined;
    const size = whole ? JSON.stringify(whole).length : Infinity;
    if (whole && (size < most || traces.length === 0)) {
      this.room = Math.max(0, this.room - size);
      return whole;
    }
    const note =
      'Its trace is too long for a sweep to keep. To see it, give the params these values and verify the check.';
    return { ...result, witness: undefined, suspect: undefined, notes: [...result.notes, note] };
  }
}
