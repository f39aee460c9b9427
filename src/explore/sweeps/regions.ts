import { parseExact } from '../../exact/numerals';
import { ratio, type Rational } from '../../exact/rational';
import type { CheckResult } from '../../report/results/result';
import type { Obstacle } from '../../report/sweeps/summary';
import { Area } from './area';
import { contains, coreOf, halves, sizeOf, type Box } from './boxes';
import type { Checker } from './checker';
import { keyOf, refinement, type Point } from './points';
import type { Scale } from './scale';
import type { Survey } from './survey';

/** How far the boxes of each round stay from any point that does not hold, as a share of the range. */
const SETBACKS = [ratio(8n, 100n), ratio(2n, 100n), ratio(5n, 1000n), ratio(3n, 2000n), undefined];
const MOST_HALVINGS = 4;
const MOST_BOXES_A_ROUND = 100;
/** A box may take this share of the sweep's time limit, or this many times as long as a point. */
const BOX_SHARE = 1 / 15;
const BOX_IN_POINTS = 20;
/** A box below this size adds little, and may end on a tie. It gets a few times as long as any proof took, or a small share of the limit. */
const RIM = { size: 0.05, patience: 5, share: 1 / 120 };
/** Boxes get this share of the time limit. While less than `ENOUGH` is proved, a bar gets all, and a map goes on until `MAP_SHARE`. */
const USUAL_SHARE = 1 / 6;
const MAP_SHARE = 0.4;
const ENOUGH = 0.6;

/** Proves the check for whole boxes, where the points suggest that it holds. */
export class Regions {
  obstacle?: Obstacle;
  private readonly proved: Box[] = [];
  private readonly abandoned: Box[] = [];
  private probe?: Promise<void>;
  private started = 0;
  /** The seconds of the slowest proof. */
  private slowest = 0;
  /** The size of all the cells in which the check seems to hold. */
  private promising = 0;

  constructor(
    private readonly scales: readonly Scale[],
    private readonly checker: Checker,
    private readonly survey: Survey,
    private readonly onChange: () => void,
  ) {}

  /** What is proved, in few and large boxes. A box is also proved where the check is vacuous, which a region must not hide. */
  merged(): Box[] {
    const vacuous = [...this.survey.points.values()].filter(({ verdict }) => verdict === 'vacuous');
    return new Area(this.proved.filter((box) => !vacuous.some(({ position }) => contains(box, position)))).take();
  }

  async prove(): Promise<void> {
    this.started = this.checker.elapsed;
    for (const setback of SETBACKS) {
      for (let known = 0; known < this.survey.points.size && this.isWorthGoingOn(); await this.survey.refine()) {
        known = this.survey.points.size;
        await Promise.all(this.candidates(setback).map((box) => this.proveBox(box, MOST_HALVINGS)));
      }
    }
  }

  private candidates(setback: Rational | undefined): Box[] {
    const { scales, survey, checker } = this;
    const cells = refinement(scales, survey.points).cells.filter(
      ({ points }) => !points.some(rulesOut) && points.some(({ verdict }) => verdict === 'proved'),
    );
    this.promising = totalSize(cells.map(({ box }) => box));
    const failing = [...survey.points.values()].filter(rulesOut);
    const holes = setback
      ? failing.map(({ position }) => position.map((tick, axis) => scales[axis].around(tick, setback)))
      : [];
    const tried = [...this.proved, ...this.abandoned];
    // On a map, the sides of so many holes would leave slivers.
    const area = new Area(
      cells.map(({ box }) => box),
      [...tried, ...(scales.length === 1 ? holes : [])],
    );
    for (const box of [...tried, ...holes]) area.remove(box);
    const boxes = area.take(MOST_BOXES_A_ROUND);
    // One for each thread.
    for (let count = boxes.length; count > 0 && count < checker.threads; count++) {
      boxes.splice(0, 1, ...halves(boxes[0], scales));
      boxes.sort((a, b) => sizeOf(b) - sizeOf(a));
    }
    return boxes;
  }

  private async proveBox(box: Box, halvings: number): Promise<void> {
    const result = await this.verify(box);
    if (!result || result.verdict === 'proved') return;
    if (result.verdict === 'violated' && (await this.checkWitness(result))) return;
    if (this.proved.length === 0) await (this.probe ??= this.probeAt(coreOf(box, this.scales)));
    const parts = halvings > 0 ? halves(box, this.scales) : [];
    if (parts.length > 1) await Promise.all(parts.map((part) => this.proveBox(part, halvings - 1)));
    else this.abandoned.push(box);
  }

  /** Where a tiny box far from the edges is not proved, halving large ones would only use up the time. */
  private async probeAt(core: Box): Promise<void> {
    const result = await this.verify(core);
    if (this.proved.length > 0 || (result?.verdict !== 'error' && result?.verdict !== 'unknown')) return;
    this.obstacle = { ranges: textsOf(core), result };
  }

  private async verify(box: Box): Promise<CheckResult | undefined> {
    const values = new Map(textsOf(box).map((range, axis) => [this.scales[axis].axis.param, range]));
    const { result } = (await this.checker.verify(values, () => this.timeFor(box))) ?? {};
    if (result?.verdict === 'proved') {
      this.proved.push(box);
      this.slowest = Math.max(this.slowest, result.milliseconds / 1000);
      this.obstacle = undefined;
      this.onChange();
    }
    return result;
  }

  /** Resolves to whether that gave a new point at which the check does not hold. */
  private async checkWitness({ witness }: CheckResult): Promise<boolean> {
    const values = new Map(Object.entries(witness?.params ?? {}));
    const position = this.scales.flatMap((scale) => scale.within(parseExact(values.get(scale.axis.param) ?? '')) ?? []);
    if (position.length < this.scales.length || this.survey.points.has(keyOf(position))) return false;
    await this.survey.check([position]);
    const point = this.survey.points.get(keyOf(position));
    return point !== undefined && rulesOut(point);
  }

  private timeFor(box: Box): number | undefined {
    if (!this.isWorthGoingOn()) return undefined;
    const seconds = Math.max(this.checker.seconds * BOX_SHARE, BOX_IN_POINTS * this.survey.usualSeconds);
    const isRim = sizeOf(box) < RIM.size && totalSize(this.proved) >= this.promising * ENOUGH;
    return isRim ? Math.min(seconds, Math.max(RIM.share * this.checker.seconds, RIM.patience * this.slowest)) : seconds;
  }

  private isWorthGoingOn(): boolean {
    const { isStopped, elapsed, seconds } = this.checker;
    if (isStopped || this.obstacle) return false;
    if (elapsed - this.started < seconds * USUAL_SHARE) return true;
    return (
      totalSize(this.proved) < this.promising * ENOUGH && (this.scales.length === 1 || elapsed < seconds * MAP_SHARE)
    );
  }
}

/** A point that only lacked time says nothing against a box. */
function rulesOut({ verdict, cutOffAt }: Point): boolean {
  return verdict !== 'proved' && cutOffAt === undefined;
}

function totalSize(boxes: readonly Box[]): number {
  return boxes.reduce((sum, box) => sum + sizeOf(box), 0);
}

export function textsOf(box: Box): (readonly [string, string])[] {
  return box.map(([low, high]) => [low.text, high.text]);
}
