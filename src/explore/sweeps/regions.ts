import type { CheckResult } from '../../report/results/result';
import { regionText } from '../../report/sweeps/summary';
import { Area, extentOf } from './area';
import { contains, coreOf, halves, sizeOf, type Box } from './boxes';
import type { Checker } from './checker';
import { refinement, type Point } from './points';
import type { Scale } from './scale';
import type { Survey } from './survey';

/** How far the boxes of each round stay from any point that does not hold, as a share of the range. */
const SETBACKS = [0.08, 0.04, 0.01, 0.0025, 0];
const MOST_HALVINGS = 4;
const MOST_BOXES_A_ROUND = 100;
/** The shares of the sweep's time limit that one box may take, and after which boxes are tried only while most is still open. */
const BOX_SHARE = 1 / 20;
const USUAL_SHARE = 1 / 6;

/** Proves the check for whole boxes, where the points suggest that it holds. */
export class Regions {
  /** Why even the smallest box is not proved, if that is so. */
  obstacle?: string;
  private readonly proved: Box[] = [];
  private readonly abandoned: Box[] = [];
  private probe?: Promise<void>;
  private started = 0;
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

  private candidates(setback: number): Box[] {
    const { scales, survey, checker } = this;
    const cells = refinement(scales, survey.points).cells.filter(
      ({ points }) => !points.some(rulesOut) && points.some(({ verdict }) => verdict === 'proved'),
    );
    this.promising = totalSize(cells.map(({ box }) => box));
    const area = new Area(cells.map(({ box }) => box));
    for (const box of [...this.proved, ...this.abandoned]) area.remove(extentOf(box));
    for (const { position } of setback > 0 ? [...survey.points.values()].filter(rulesOut) : [])
      area.remove(position.map(({ share }) => [share - setback, share + setback]));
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
    if (this.proved.length === 0) await (this.probe ??= this.probeAt(coreOf(box, this.scales)));
    const parts = halvings > 0 ? halves(box, this.scales) : [];
    if (parts.length > 1) await Promise.all(parts.map((part) => this.proveBox(part, halvings - 1)));
    else this.abandoned.push(box);
  }

  /** Where a tiny box far from the edges is not proved, halving large ones would only use up the time. */
  private async probeAt(core: Box): Promise<void> {
    const result = await this.verify(core);
    if (this.proved.length > 0 || (result?.verdict !== 'error' && result?.verdict !== 'unknown')) return;
    const axes = this.scales.map(({ axis }) => axis);
    this.obstacle = `For ${regionText(axes, { ranges: textsOf(core) })}: ${result.summary}`;
  }

  private async verify(box: Box): Promise<CheckResult | undefined> {
    const values = new Map(textsOf(box).map((range, axis) => [this.scales[axis].axis.param, range]));
    const limit = (): number | undefined => (this.isWorthGoingOn() ? this.checker.seconds * BOX_SHARE : undefined);
    const { result } = (await this.checker.verify(values, limit)) ?? {};
    if (result?.verdict === 'proved') {
      this.proved.push(box);
      this.obstacle = undefined;
      this.onChange();
    }
    return result;
  }

  private isWorthGoingOn(): boolean {
    const { isStopped, elapsed, seconds } = this.checker;
    if (isStopped || this.obstacle) return false;
    return elapsed - this.started < seconds * USUAL_SHARE || totalSize(this.proved) < this.promising * 0.6;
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
