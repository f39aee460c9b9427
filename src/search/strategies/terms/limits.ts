/** Limits of dynamics with terms that are not linear throughout, and the runs that miss one. */
import { constant, minus, type Form } from '../../../exact/form';
import { equalsZero } from '../../../exact/formula';
import { ZERO } from '../../../exact/rational';
import { toDouble } from '../../../numeric/double';
import type { Argument, Fact } from '../../../obligation/evidence';
import { isEquation, widthOf } from '../../../obligation/facts';
import { reached } from '../../../obligation/gains-and-limits';
import type { Limit, Obligation } from '../../../obligation/obligation';
import { runConstraintsOf } from '../../../obligation/stages';
import { isTerm } from '../../../obligation/terms/in-box';
import { judged } from '../../../obligation/terms/robust-wholes';
import type { Context } from '../../core/context';
import type { Found } from '../../core/findings';
import { hasCases, influence } from '../../core/influence';
import { enclosedFact, nominalFact } from '../../core/nominal';
import { shortDecimal } from '../../lp/simple-numbers';
import { decays } from '../convergence/settling';
import { formValue } from '../falsification/doubles';
import { MOVES, Simulator } from '../falsification/simulator';
import { cornersOf } from '../flowpipe/corners';
import { eventually, lastPiece } from '../flowpipe/last-piece';
import { coneOf } from './robust-bounds';
import { steppedRun } from './stepped-run';

/** A run is simulated for so many steps, and shown for at most so many. */
const STEPS = { simulated: 20_000, shown: 2000 };

function coneAround(form: Form, premises: readonly Fact[]): ReturnType<typeof influence> {
  return influence([{ formula: equalsZero(form), from: 0, until: 0 }], premises);
}

/** By the robust response, of the whole or of the piece that all runs end in, or by a band that they stay in. */
export function* proveLimit(
  limit: Limit,
  goal: number,
  premises: readonly Fact[],
  context: Context,
): Generator<Found, Argument[] | undefined> {
  const robustly = (known: readonly Fact[]): Argument[] | undefined => {
    const facts = coneOf([limit.form], known);
    return judged(limit, facts, context.clock)?.holds ? [{ kind: 'robust whole', facts, goal }] : undefined;
  };
  const direct = robustly(premises);
  if (direct) return direct;
  const facts = coneAround(limit.form, premises).facts.map(enclosedFact);
  const isBent = facts.some((fact) => isTerm(fact) && fact.defines.value.name !== 'scale');
  const end = !isBent && facts.some(hasCases) && (yield* lastPiece(facts, context.clock));
  const late = end && robustly(end.facts);
  if (late) return [end.argument, ...late];
  const band = limit.bound && (yield* eventually(facts, [reached(limit)], context.clock));
  const inBand = band && decays(limit, 0, band.claims, [], context);
  return inBand && [band, ...inBand];
}

/** Holds the inputs at the ends of their ranges, and proves that the form then ends up near where a simulation does. */
export function* missedLimits(obligation: Obligation, context: Context): Generator<Found> {
  const premises = obligation.stages.flatMap(runConstraintsOf);
  const width = obligation.signals.length;
  for (const [goal, limit] of obligation.gainsAndLimits.goals.entries()) {
    if (limit.kind !== 'limit') continue;
    const { signals, facts } = coneAround(limit.form, premises);
    for (const extras of cornersOf(facts)) {
      const values = new Float64Array(STEPS.simulated * width);
      const script = { moves: new Uint8Array(values.length).fill(MOVES.hold), reach: 1 };
      if (new Simulator(signals, [...extras, ...facts.map(nominalFact)], width).play(script, values) < STEPS.simulated)
        continue;
      const value = formValue(limit.form, width);
      const end = value(values, values.length - width);
      const room = Math.abs(end) - toDouble(limit.bound ?? ZERO);
      if (!(room > 1e-9 && room < Infinity)) continue;
      const [offset, within] = [shortDecimal(end, room / 1000), shortDecimal(room / 2, room / 10)];
      const near = { ...limit, form: minus(limit.form, constant(offset)), bound: within };
      const proof = yield* proveLimit(near, 0, [...premises, ...extras], context);
      let shown = STEPS.simulated - 1;
      while (shown > widthOf(facts.filter(isEquation)) && Math.abs(value(values, shown * width) - end) < room / 50)
        shown--;
      const run =
        proof &&
        steppedRun(
          obligation,
          [...premises, ...extras],
          () => undefined,
          Math.min(STEPS.shown, 2 * shown + 10),
          context.clock,
        );
      if (run)
        yield {
          kind: 'limit counterexample',
          counterexample: { goal, run, extras, reason: { offset, within, arguments: proof } },
        };
    }
    yield { kind: 'progress', activity: 'looking for a run that misses the limit', safeSteps: 0 };
  }
}
