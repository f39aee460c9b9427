/** Proves bounds by a set that no run leaves: a box, or for two states, a convex polygon. */
import { formsIn, isApplication } from '../../../dynamics/computation';
import { signalOf, type Term } from '../../../exact/term';
import type { Fact, Flowpipe, Polytope, Shared } from '../../../obligation/evidence';
import { breakpoints } from '../../../obligation/facts';
import { planOf, type Plan } from '../../../obligation/paving/box-step';
import { paramBoxOf, withParamAt } from '../../../obligation/paving/corners';
import { affineIn } from '../../../obligation/paving/degrees';
import { isInvariant } from '../../../obligation/paving/polytope';
import type { Found } from '../../core/findings';
import type { Task } from '../../core/task';
import type { Clock } from '../../lp/program';
import { Growth, type Space } from './growth';
import { Box, Polygon, type Shape } from './shapes';
import { surveyOf, type Survey } from './survey';

/** Each step widens the shape by some room, which the audit needs. The less there is, the more both cost. */
const ROOMS = [2 ** -9, 2 ** -11, 2 ** -13, 2 ** -15, 2 ** -17];
/** Less room is in vain unless the last cut put the breach off by this factor, and the steps up to it added this much. */
const [LATER, ADDED] = [1.05, 0.005];
const SPACING = 1 / 24;
const ROUGH = { spacing: 2, least: 2 ** -11 };
const MOST = { states: 16, shared: 3, grown: 2 ** 23, checked: 2 ** 21, compared: 4000 };
const BOXES_IN_TURN = 400_000;

type Setting = Pick<Task, 'original' | 'context'>;

/** With `isBrief`, a cut of the params is cheaper than the least rooms. */
export function* polytopeOf(
  facts: readonly Fact[],
  claims: readonly Fact[],
  setting: Setting,
  isBrief = false,
): Generator<Found, Flowpipe | undefined> {
  const { clock } = setting.context;
  const space = spaceOf(facts, claims, setting);
  if (!space) return undefined;
  const growth = new Growth(facts, claims, space);
  let turns = 1;
  /** Gives the step of a breach, or else the polytope if it is invariant. */
  function* attempt(shape: Shape): Generator<Found, number | Polytope | false> {
    const steps = growth.grow(shape);
    let next = steps.next();
    for (; !next.done; next = steps.next()) {
      clock();
      if (growth.work > MOST.grown) return false;
      if (growth.work < turns * BOXES_IN_TURN) continue;
      turns *= 2;
      yield { kind: 'progress', activity: 'growing a set round all runs', safeSteps: 0 };
    }
    if (next.value !== undefined) return next.value;
    const polytope = growth.polytopeOf(shape);
    return holds(facts, claims, polytope, clock) && polytope;
  }
  for (const isPolygon of space.states.length === 2 ? [false, true] : [false]) {
    let [failed, isRough] = [0, false];
    for (const room of isBrief && isPolygon ? ROOMS.slice(0, 3) : ROOMS) {
      let found = !isRough && (yield* attempt(isPolygon ? new Polygon(room, SPACING) : new Box(room)));
      // A step that jumps, as a quantiser's does, is worst somewhere between the points that were followed.
      isRough ||= isPolygon && found === false;
      if (isRough) found = yield* attempt(new Polygon(room, Math.max(room * ROUGH.spacing, ROUGH.least)));
      if (typeof found === 'object') return { kind: 'flowpipe', facts, claims, order: 0, cell: { polytope: found } };
      if (found === false || found <= LATER * failed || room * found < ADDED) break;
      failed = found;
    }
  }
  return undefined;
}

class TooManyBoxes extends Error {}

/** The growth has followed only some points of the border. */
function holds(facts: readonly Fact[], claims: readonly Fact[], polytope: Polytope, clock: Clock): boolean {
  try {
    return isInvariant(facts, claims, polytope, (work) => {
      if (work > MOST.checked) throw new TooManyBoxes();
      if (work % 4096 === 0) clock();
    });
  } catch (thrown) {
    if (thrown instanceof TooManyBoxes) return false;
    throw thrown;
  }
}

/**
 * To a polytope, a param may change at every step. This is the one that costs most by that: with it fixed, at either end of
 * its range, the claims last longest. Missing unless they last three times as long with all the params at one end.
 */
export function restlessParam(facts: readonly Fact[], claims: readonly Fact[], setting: Setting): number | undefined {
  const [space, whole] = [spaceOf(facts, claims, setting), paramBoxOf(facts)];
  if (!space || !whole) return undefined;
  const lasting = (own: readonly Fact[], most: number): number => {
    const shape = space.states.length === 2 ? new Polygon(ROOMS[1], SPACING) : new Box(ROOMS[3]);
    const steps = new Growth(own, claims, space).grow(shape);
    for (let count = 0, next = steps.next(); count < most; next = steps.next(), count++) {
      if (next.done) return next.value ?? most;
      setting.context.clock();
    }
    return most;
  };
  const now = lasting(facts, MOST.compared);
  const most = 3 * now;
  const fixed = (['low', 'high'] as const).map((end) =>
    whole.params.reduce((own, _, param) => withParamAt(own, param, end), facts),
  );
  if (!fixed.some((own) => lasting(own, most) === most)) return undefined;
  const scores = whole.params.map((_, param) => {
    const first = lasting(withParamAt(facts, param, 'low'), most);
    return first <= now ? first : lasting(withParamAt(facts, param, 'high'), first);
  });
  return Math.max(...scores) > now ? scores.indexOf(Math.max(...scores)) : undefined;
}

function spaceOf(facts: readonly Fact[], claims: readonly Fact[], { original, context }: Setting): Space | undefined {
  const plan = planOf(facts, claims, breakpoints([...facts, ...claims]).at(-1) ?? 0);
  const constants = plan.coming.flatMap((one) =>
    'value' in one && formsIn(one.value).every(({ terms }) => terms.length === 0) ? one.signal : [],
  );
  const states = plan.carried.filter((at) => !constants.includes(at) && !original.signals[signalOf(at)].isPosition);
  const isFit = states.length > 0 && plan.due.length > 0;
  const survey = isFit && surveyOf(facts, claims, original, context.clock, MOST.states);
  return survey ? { states, constants, extents: survey.extents, shared: sharedIn(plan, facts, survey) } : undefined;
}

/** What has a wide range even where the states are known, and is read more than once. */
function sharedIn(plan: Plan, facts: readonly Fact[], { isShared }: Survey): Shared {
  const [wide, signals] = [new Set<Term>(), [] as number[]];
  for (const one of plan.now) {
    const value = 'value' in one ? one.value : undefined;
    const isUncertain = value && isApplication(value) && value.name === 'scale' && value.of.length > 1;
    if (value && !isUncertain && !formsIn(value).some(({ terms }) => terms.some((at) => wide.has(at)))) continue;
    if (isShared(one.signal) && affineIn(one.signal, plan) && signals.length < MOST.shared) signals.push(one.signal);
    else wide.add(one.signal);
  }
  const params = (paramBoxOf(facts)?.params ?? []).flatMap((param, index) =>
    ((affineIn([param, 1], plan) ?? affineIn([param, -1], plan))?.length ?? 0) > 1 ? index : [],
  );
  return { signals, params: params.slice(0, MOST.shared) };
}
