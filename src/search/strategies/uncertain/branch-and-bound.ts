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
  /** The param that keeps a polytope from proving a box, if one does. */
  paramForPolytope(box: ParamBox): number | undefined;
}

interface Open {
  readonly box: ParamBox;
  readonly depth: number;
  readonly misses?: readonly Miss[];
  readonly priority: number;
  /** Whether the robust response alone should do, on smaller boxes. */
  readonly isLinear: boolean;
}

const MOST = { corners: 8, depth: 120, boxes: 200_000, conflictDepth: 6 };
/** A polytope fails on a wide box even where no point of it does. */
const GUESSED_EVERY = { plain: 3, advised: 12 };
/** A band that follows a term at a point may need tiny boxes. So one box in so many gets a flowpipe and a paving too. */
const OTHERS_EVERY = 16;
/** A box that is so many times wider one way than another may have been cut in vain. */
const LOPSIDED = 16;

/** It ends when all boxes are closed, a point is violated, or it gives up. Unless it `narrows`, a smaller box is no easier to prove. */
export function branchAndBound(boxes: Boxes, narrows: boolean): void {
  const { whole } = boxes;
  const { params } = whole;
  const keyOf = (values: readonly Rational[]): string => values.map(({ s, n, d }) => `${s * n}/${d}`).join();
  const clear = new Map<string, boolean>();
  /** The robust response rules most points out at a small part of the cost. */
  const isClear = (values: readonly Rational[]): boolean => {
    const point = new ParamBox(
      params,
      values.map((value) => hull(value)),
    );
    const key = keyOf(values);
    if (!clear.has(key)) clear.set(key, boxes.missesOn(point)?.length === 0);
    return !!clear.get(key);
  };
  const verdicts = new Map<string, string | undefined>();
  const isViolated = (values: readonly Rational[]): boolean => {
    const point = inside(whole, values);
    const key = keyOf(point);
    if (verdicts.has(key)) return false;
    verdicts.set(key, verdicts.size > 0 && isClear(point) ? 'proved' : boxes.verdictAt(point));
    return verdicts.get(key) === 'violated';
  };
  const first = boxes.missesOn(whole);
  const corners = Array.from({ length: Math.min(2 ** params.length, MOST.corners) }, (_, corner) => corner);
  const suspects = first ? first.filter(({ excess }) => excess > 0).map(({ corner }) => corner) : [];
  if ([...suspects.map((corner) => cornerOf(whole, corner)), centreOf(whole)].some(isViolated)) return;
  const mayBeVacuous = [...verdicts.values()].every((verdict) => verdict === 'vacuous');

  const isBent = !!first?.some((miss) => miss.isBent);
  let othersPay = false;
  /** Boxes of one depth are much alike, so one of them is asked for all. */
  const advice = new Map<number, number | undefined>();
  /** Whether the boxes of a depth come from a cut that was made for a polytope. */
  const isAdvised = (depth: number): boolean => advice.get(depth - 1) !== undefined;
  const open: Open[] = [];
  let [count, guesses] = [0, 0];
  const attempt = (box: ParamBox, depth: number, isLinear: boolean): void => {
    const [cuts, isDue] = [depth / params.length, (depth + 1) % (2 * params.length) === 0];
    const triesOthers = isLinear && isBent && (othersPay || count % OTHERS_EVERY === 0);
    const effort =
      triesOthers || isAdvised(depth) ? 2 : isLinear ? Number(depth % 8 === 0) : !isDue ? 2 : cuts < 4 ? 3 : 4;
    const tried: BoxAttempt = {
      effort,
      isLight: !isDue && depth > 0,
      ...(isAdvised(depth) && { polytope: isDue ? 'first' : 'only' }),
      seeksConflict: mayBeVacuous && depth < MOST.conflictDepth,
    };
    count++;
    const isProved = (narrows || depth === 0) && boxes.prove(box, tried);
    const { misses } = tried;
    if (triesOthers && misses?.length !== 0) othersPay = isProved;
    if (isProved) return;
    const excess = Math.max(
      ...(misses ?? []).map((miss) =>
        miss.responses.hasSettled && !Number.isNaN(miss.excess) ? miss.excess : Infinity,
      ),
    );
    // Boxes that seem broken go first, the largest of them before the others.
    open.push({ box, depth, misses, isLinear, priority: misses && excess > 0 ? 1 / (1 + depth) : -depth });
  };
  attempt(whole, 0, !!first && isClear(centreOf(whole)));
  if (open.length > 0 && corners.some((corner) => isViolated(cornerOf(whole, corner)))) return;
  while (open.length > 0 && count < MOST.boxes) {
    const best = open.reduce((most, one, i) => (one.priority > open[most].priority ? i : most), 0);
    const [{ box, depth, misses, priority, isLinear: wasLinear }] = open.splice(best, 1);
    const points = [
      ...(misses ?? []).filter(({ excess }) => excess > 0).map(({ corner }) => cornerOf(box, corner)),
      centreOf(box),
    ];
    // A miss on linear dynamics is all but a counterexample. Other points are guesses, and get a share of the work.
    const isGuess = !misses || misses.some(({ isBent }) => isBent);
    const isWorthIt =
      (priority > 0 || !misses) &&
      (!isGuess || guesses++ % GUESSED_EVERY[isAdvised(depth) ? 'advised' : 'plain'] === 0);
    if ((isWorthIt && points.some(isViolated)) || depth >= (narrows ? MOST.depth : 2 * params.length)) return;
    // A tie, or a term that one line cannot follow, is beyond the robust response even at a point.
    const isLinear = !!misses && (priority > 0 || isGuess ? points.every(isClear) : wasLinear);
    const asks = depth === 0 ? !isLinear || isBent : isAdvised(depth);
    if (!advice.has(depth)) advice.set(depth, asks ? boxes.paramForPolytope(box) : undefined);
    const param = advice.get(depth) ?? paramToCut(boxes, box, misses);
    for (const half of boxes.cut(box, param, centreOf(box)[param])) attempt(half, depth + 1, isLinear);
  }
}

/** The nearest values that the params surely take, although an end may be irrational. */
export function inside({ params }: ParamBox, values: readonly Rational[]): Rational[] {
  return values.map((value, i) => min(max(value, params[i].inner.low), params[i].inner.high));
}

function cornerOf({ box }: ParamBox, corner: number): Rational[] {
  return box.map(({ low, high }, i) => ((corner >> (i % 30)) & 1 ? low : high));
}

/** A short number near the middle, which is the geometric one for a range of several octaves. */
export function centreOf({ box }: ParamBox): Rational[] {
  return box.map((range) => {
    const [low, high] = [range.low, range.high].map(toDouble);
    const middle = sign(range.low) > 0 && high > 4 * low ? Math.sqrt(low * high) : low / 2 + high / 2;
    const short = shortDecimal(middle, Math.min(high - middle, middle - low) / 16);
    return short.compare(range.low) > 0 && short.compare(range.high) < 0 ? short : middleOf(range);
  });
}

/** The one that the responses change most with, or else the widest. */
function paramToCut(boxes: Boxes, open: ParamBox, misses: readonly Miss[] = []): number {
  const [{ box, params }, whole] = [open, boxes.whole.box];
  const shares = box.map(({ low, high }, i) => toDouble(high.sub(low).div(whole[i].high.sub(whole[i].low))));
  const effects = box.map(
    (_, i) => Math.max(0, ...misses.map(({ responses }) => responses.sensitivities.at(i) ?? 0)) || 0,
  );
  const [widest, strongest] = [shares, effects].map((scores) => scores.indexOf(Math.max(...scores)));
  if (effects[strongest] === 0) return widest;
  if (shares[widest] < LOPSIDED * shares[strongest]) return strongest;
  // A param with no effect of first order may still have one of second order. It does if the other cannot help.
  const pinned = new ParamBox(params, box.with(strongest, hull(centreOf(open)[strongest])));
  const isWeak = effects[widest] < effects[strongest] / 2 && boxes.missesOn(pinned)?.length !== 0;
  return isWeak && misses.every(({ excess }) => !(excess > 0)) ? widest : strongest;
}
