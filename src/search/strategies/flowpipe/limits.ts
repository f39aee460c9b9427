/** Decides a limit of piecewise dynamics, by the linear piece that they end in, or by a band that they stay in. */
import { constantOf, isZero, minus } from '../../../exact/form';
import { equalsZero } from '../../../exact/formula';
import { ZERO } from '../../../exact/rational';
import type { Argument, Fact } from '../../../obligation/evidence';
import { widthOf } from '../../../obligation/facts';
import { reached } from '../../../obligation/gains-and-limits';
import type { Limit } from '../../../obligation/obligation';
import type { Found } from '../../core/findings';
import { influence } from '../../core/influence';
import type { StageProof, Strategy, Task } from '../../core/task';
import { steadyInputs } from '../convergence/divergence';
import { decays, settle } from '../convergence/settling';
import { pavingOf } from '../paving/paving';
import { cornersOf } from './corners';
import { piecewiseFacts } from './flowpipe';
import { eventually, lastPiece } from './last-piece';
import { pinnedRun } from './pinned-run';

/** A witness is at most this long, and otherwise goes on until its last piece has lasted as long again. */
const SHOWN = 5000;
/** A paving looks for the band from this step on. */
const SETTLED = 200;

type Settled = NonNullable<ReturnType<typeof settle>> & { step: number };

/** The strategy for one limit, by its position. */
export function flowpipeLimit(goal: number): Strategy {
  return function* (task) {
    const limit = task.original.gainsAndLimits.goals[goal];
    if (limit.kind !== 'limit') return undefined;
    const facts = piecewiseFacts([{ formula: equalsZero(limit.form), from: 0, until: 0 }], task.originalPremises);
    if (!facts) return undefined;
    const proved = (all: readonly Argument[]): StageProof => ({ arguments: all, method: { kind: 'last piece' } });
    // Single runs are cheap, so they come first.
    let settled: Settled | undefined;
    const corners = cornersOf(facts);
    for (const extras of pinsFor(corners, limit, task)) {
      const end = yield* settledIn([...extras, ...facts], limit, task);
      if (extras.length === 0) settled = end;
      if (
        end?.limit.terms.length !== 0 ||
        constantOf(end.limit)
          .abs()
          .compare(limit.bound ?? ZERO) <= 0
      )
        continue;
      const run = pinnedRun(task, extras, Math.min(SHOWN, 2 * end.step));
      const reason = { offset: constantOf(end.limit), arguments: end.arguments };
      if (run) yield { kind: 'limit counterexample', counterexample: { goal, run, extras, reason } };
    }
    if (corners.length > 1) settled = yield* settledIn(facts, limit, task);
    if (settled && isZero(settled.limit)) return proved(settled.arguments);
    const known = settled?.limit.terms.length === 0 && [{ form: minus(limit.form, settled.limit) }];
    const within = known && decays(limit, 0, [], known, task.context);
    if (settled && within) return proved([...settled.arguments, ...within]);

    const band = limit.bound && (yield* eventually(facts, [reached(limit)], task.context.clock));
    const inBand = band && decays(limit, 0, band.claims, [], task.context);
    return inBand && proved([band, ...inBand]);
  };
}

/** The same band by a paving, for loops that never stop switching. */
export function pavedLimit(goal: number): Strategy {
  return function* (task) {
    const limit = task.original.gainsAndLimits.goals[goal];
    if (limit.kind !== 'limit' || !limit.bound) return undefined;
    const claims = [
      { formula: reached(limit), from: Math.max(SETTLED, widthOf([{ formula: reached(limit) }])), until: Infinity },
    ];
    const facts = piecewiseFacts(claims, task.originalPremises);
    const band = facts && (yield* pavingOf(facts, claims, task));
    const inBand = band && decays(limit, 0, claims, [], task.context);
    return inBand && { arguments: [band, ...inBand], method: { kind: 'last piece' } };
  };
}

/** The corners, and then inputs that stand still where a steady state misses the limit, as those within an envelope must. */
function* pinsFor(corners: readonly Fact[][], { form, bound = ZERO }: Limit, task: Task): Generator<Fact[]> {
  yield* corners;
  const { signals, facts } = influence([{ formula: equalsZero(form), from: 0, until: 0 }], task.premises);
  const still = steadyInputs({ form, bound }, signals, facts, task).next().value;
  if (still?.length) yield still.map((formula) => ({ formula, from: widthOf([{ formula }]), until: Infinity }));
}

/** What the form tends to, and a step by which the last piece is reached. */
function* settledIn(facts: readonly Fact[], { form }: Limit, { context }: Task): Generator<Found, Settled | undefined> {
  const end = yield* lastPiece(facts, context.clock);
  const settled = end && settle(form, end.facts, [], context);
  const step = Math.max(20, ...(end?.argument.claims ?? []).map(({ from }) => from));
  return settled && { ...settled, arguments: [end.argument, ...settled.arguments], step };
}
