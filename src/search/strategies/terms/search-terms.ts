/** The search on an obligation with terms. */
import { hasStrictRow } from '../../../exact/formula';
import type { Proof } from '../../../obligation/evidence';
import type { Constraint, Obligation } from '../../../obligation/obligation';
import { isTerm } from '../../../obligation/terms/in-box';
import type { Context } from '../../core/context';
import type { Found } from '../../core/findings';
import { cutShort } from '../../core/turns';
import { conflict } from '../vacuity/conflict';
import { Falsifier, rounded } from './breaches';
import { missedLimits } from './limits';
import { PartialProof } from './partial-proof';
import { FLOWPIPES, Provers, type LinearSearch } from './provers';
import { proveRobustly, type Miss } from './robust';

/** What a search over the uncertain params wants of one box, and learns from it. */
export interface BoxAttempt {
  /** 0 is the robust response alone, and 1 adds a short induction. Each further one adds a round of all the rest. */
  readonly effort: number;
  /** Whether it leaves out the lemmas on grids, which cost most. */
  readonly isLight?: boolean;
  /** Whether a polytope comes before the flowpipes and all that follows them, or in their place. */
  readonly polytope?: 'first' | 'only';
  /** Whether it should show the premises to conflict. */
  readonly seeksConflict?: boolean;
  misses?: readonly Miss[];
}

/** A proof for one box, a verdict from a short search, any run that meets the premises, or whatever there is. */
export type Wanted = BoxAttempt | 'brief' | 'run' | 'anything';

/** On a box or at a point, the other strategies get so many turns. */
const FEW_TURNS = 12;

export function* searchTerms(
  obligation: Obligation,
  tools: Context,
  linear: LinearSearch,
  wanted: Wanted,
): Generator<Found> {
  const context = { ...tools, isBrief: wanted !== 'anything' };
  const partial = new PartialProof(obligation);
  const falsifier = new Falsifier(obligation, context);
  const provers = new Provers(partial, falsifier, context);
  const box = typeof wanted === 'object' ? wanted : undefined;
  const misses = proveRobustly(partial, context.clock);
  if (box) box.misses = misses;
  if (box?.effort !== 0) for (const stage of partial.openStages) provers.quickly(stage);

  let rest: Proof | undefined;
  function* relaxed(): Generator<Found> {
    yield { kind: 'progress', activity: 'enclosing the terms', safeSteps: 0 };
    rest = yield* provers.relaxed(linear, !box);
  }
  const fewTurns = wanted === 'brief' ? FEW_TURNS / 6 : FEW_TURNS;
  const running = new Set<Generator<Found, unknown>>();
  const brief = (findings: Generator<Found, unknown>, turns = FEW_TURNS): Generator<Found, unknown> =>
    wanted === 'anything' ? findings : cutShort(findings, turns);
  if (!box && !partial.isComplete) {
    const plain = rounded(obligation);
    const isOpen = (goal: Constraint, stage: number): boolean => partial.openGoals(stage).includes(goal);
    if (plain) running.add(brief(adopted(linear(plain, context), falsifier, plain)));
    running.add(falsifier.simulate(isOpen, wanted === 'anything')).add(missedLimits(obligation, context));
    // A divisor is 0 only at a tie, which no simulation hits.
    const ties = partial.openStages
      .flatMap((stage) => partial.openGoals(stage))
      .filter(({ formula }) => hasStrictRow(formula));
    for (const goal of ties) running.add(cutShort(provers.relaxed(linear, true, goal), fewTurns));
  }
  const effort = box ? box.effort - 1 : FLOWPIPES.length;
  const own = (function* (): Generator<Found> {
    if (box?.polytope) yield* provers.polytopes(0, true);
    if (box?.polytope !== 'only' && !partial.isComplete) yield* provers.all(effort, !!box?.isLight);
  })();
  if (wanted !== 'brief') running.add(own);
  const hasLoop = obligation.stages.some(({ loop }) => loop);
  const others = brief(relaxed(), fewTurns);
  if (wanted === 'anything' || effort > (hasLoop || partial.openWholes.length > 0 ? 0 : box ? 2 : 1))
    running.add(others);
  for (let round = 0; !partial.isComplete && !rest && running.size > 0; round++) {
    for (const attempt of running) {
      // The turns of the other strategies get longer and longer, and they know least about the terms.
      if (attempt === others && (round < FEW_TURNS / 4 || round >= FEW_TURNS) && running.has(own)) continue;
      let next = attempt.next();
      for (; !next.done && next.value.kind !== 'progress'; next = attempt.next()) yield next.value;
      if (next.done) running.delete(attempt);
      else yield next.value;
      if (partial.isComplete || rest) break;
    }
    if (!box) yield { kind: 'part of a proof', proof: partial.proof() };
  }
  if (!partial.isComplete && !rest) return;
  yield { kind: 'proof', proof: partial.proof(rest), methods: partial.methods };

  if (!box) yield* falsifier.runs();
  const last = obligation.stages.length - 1;
  for (const span of box && !box.seeksConflict ? [] : [1, 4, 16]) {
    const premises = [...partial.premises(last).filter((fact) => !isTerm(fact)), ...provers.lemmasFor(last, [], true)];
    const group = conflict(premises, span, context);
    if (!group) continue;
    partial.add(last, [group], []);
    yield { kind: 'proof', proof: partial.proof(rest), methods: partial.methods };
    return;
  }
}

/** The counterexamples of a search on a rounded model, until that is proved. */
function* adopted(findings: Generator<Found>, falsifier: Falsifier, { stages }: Obligation): Generator<Found> {
  for (const found of findings) {
    if (found.kind === 'proof') return;
    if (found.kind === 'progress') yield { ...found, safeSteps: 0 };
    else yield* falsifier.adopt(found, (stage) => stages[stage].goals);
  }
}
