/** Covers the box of the uncertain params with boxes that are proved, or finds a point where the check is violated. */
import { hull, middleOf } from '../../../exact/range';
import { max, min, sign, type Rational } from '../../../exact/rational';
import { toDouble } from '../../../numeric/double';
import { ParamBox } from '../../../rigorous/param-box';
import { shortDecimal } from '../../lp/simple-numbers';
import type { Miss } from '../terms/robust';
import type { BoxAttempt } from '../terms/search-terms';

/** What the caller does on its behalf, and has audited. */
export interface Boxes {
  readonly whole: ParamBox;
  /** Closes the box, if it is proved or vacuous. */
  prove(box: ParamBox, attempt: BoxAttempt): boolean;
  cut(box: ParamBox, param: number, at: Rational): ParamBox[];
  /** The verdict of the ordinary check, if a short search gives one. */
  verdictAt(values: readonly Rational[]): string | undefined;
  /** What the robust response makes of a box, with no audit. */
  missesOn(box: ParamBox): readonly Miss[] | undefined;
}

interface Open {
  readonly box: ParamBox;
  readonly depth: number;
  readonly misses?: readonly Miss[];
  readonly priority: number;
}

const MOST = { corners: 8, depth: 120, boxes: 200_000, conflictDepth: 6 };

/** It ends when all boxes are closed, a point is violated, or it gives up. Unless it `narrows`, a smaller box is no easier to prove. */
export function branchAndBound(boxes: Boxes, narrows: boolean): void {
  const { whole } = boxes;
  const { params } = whole;
  const verdicts = new Map<string, string | undefined>();
  const isViolated = (values: readonly Rational[]): boolean => {
    const inside = values.map((value, i) => min(max(value, params[i].inner.low), params[i].inner.high));
    const key = inside.map(({ s, n, d }) => `${s * n}/${d}`).join();
    if (verdicts.has(key)) return false;
    // The robust response rules most points out at a small part of the cost.
    const isClear =
      verdicts.size > 0 &&
      boxes.missesOn(
        new ParamBox(
          params,
          inside.map((value) => hull(value)),
        ),
      )?.length === 0;
    verdicts.set(key, isClear ? 'proved' : boxes.verdictAt(inside));
    return verdicts.get(key) === 'violated';
  };
  const first = boxes.missesOn(whole);
  const corners = Array.from({ length: Math.min(2 ** params.length, MOST.corners) }, (_, corner) => corner);
  const suspects = first ? first.filter(({ excess }) => excess > 0).map(({ corner }) => corner) : [];
  if ([...suspects.map((corner) => cornerOf(whole, corner)), centreOf(whole)].some(isViolated)) return;
  if (first?.length !== 0 && corners.some((corner) => isViolated(cornerOf(whole, corner)))) return;
  const mayBeVacuous = [...verdicts.values()].every((verdict) => verdict === 'vacuous');

  const open: Open[] = [];
  let count = 0;
  const attempt = (box: ParamBox, depth: number, isLinear: boolean): void => {
    const effort =
      isLinear && !needsLps ? Number(depth % 8 === 0) : depth % (3 * params.length) === 3 * params.length - 1 ? 3 : 2;
    const tried: BoxAttempt = { effort, seeksConflict: mayBeVacuous && depth < MOST.conflictDepth };
    count++;
    if ((narrows || depth === 0) && boxes.prove(box, tried)) return;
    const { misses } = tried;
    const excess = Math.max(
      ...(misses ?? []).map((miss) =>
        miss.responses.hasSettled && !Number.isNaN(miss.excess) ? miss.excess : Infinity,
      ),
    );
    // Boxes that seem broken go first, the largest of them before the others.
    open.push({ box, depth, misses, priority: misses && excess > 0 ? 1 / (1 + depth) : -depth });
  };
  /** A tie, or a term that one line cannot follow, is beyond the robust response even at a point. */
  const needsLps =
    boxes.missesOn(
      new ParamBox(
        params,
        centreOf(whole).map((value) => hull(value)),
      ),
    )?.length !== 0;
  attempt(whole, 0, !!first);
  while (open.length > 0 && count < MOST.boxes) {
    const best = open.reduce((most, one, i) => (one.priority > open[most].priority ? i : most), 0);
    const [{ box, depth, misses, priority }] = open.splice(best, 1);
    const points = [
      ...(misses ?? []).filter(({ excess }) => excess > 0).map(({ corner }) => cornerOf(box, corner)),
      centreOf(box),
    ];
    if (((priority > 0 || !misses) && points.some(isViolated)) || depth >= (narrows ? MOST.depth : 2 * params.length))
      return;
    const param = paramToCut(box, whole, misses);
    for (const half of boxes.cut(box, param, centreOf(box)[param])) attempt(half, depth + 1, !!misses);
  }
}

function cornerOf({ box }: ParamBox, corner: number): Rational[] {
  return box.map(({ low, high }, i) => ((corner >> (i % 30)) & 1 ? low : high));
}

/** A short number near the middle, which is the geometric one for a range of several octaves. */
function centreOf({ box }: ParamBox): Rational[] {
  return box.map((range) => {
    const [low, high] = [range.low, range.high].map(toDouble);
    const middle = sign(range.low) > 0 && high > 4 * low ? Math.sqrt(low * high) : low / 2 + high / 2;
    const short = shortDecimal(middle, Math.min(high - middle, middle - low) / 16);
    return short.compare(range.low) > 0 && short.compare(range.high) < 0 ? short : middleOf(range);
  });
}

function paramToCut({ box }: ParamBox, whole: ParamBox, misses: readonly Miss[] = []): number {
  const shares = box.map(({ low, high }, i) => toDouble(high.sub(low).div(whole.box[i].high.sub(whole.box[i].low))));
  const effects = box.map(
    (_, i) => Math.max(0, ...misses.map(({ responses }) => responses.sensitivities.at(i) ?? 0)) || 0,
  );
  // A param with no effect of first order may still have one of second order.
  const weight = Math.max(...effects) / 16 / Math.max(...shares) || 1;
  const scores = effects.map((effect, i) => effect + weight * shares[i]);
  return scores.indexOf(Math.max(...scores));
}
