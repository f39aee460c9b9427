/** Proves bounds on piecewise dynamics from a flowpipe, and finds the breaches that need no clever input. */
import { constant, constantOf, minus } from '../../../exact/form';
import { join, sureRows, rowsOf, type Row } from '../../../exact/formula';
import { toDouble } from '../../../numeric/double';
import type { Fact, Flowpipe } from '../../../obligation/evidence';
import { widthOf } from '../../../obligation/facts';
import { endsOf } from '../../../obligation/flowpipe/enclosures';
import type { Pipe } from '../../../obligation/flowpipe/pipe';
import type { Found } from '../../core/findings';
import { countAtAStep, hasCases, influence } from '../../core/influence';
import { enclosedFact, isContinuous } from '../../core/nominal';
import { Prover } from '../../core/prover';
import { Allowance } from '../../core/refuter';
import { plainSources } from '../../core/sources';
import type { StageProof, Task } from '../../core/task';
import { shortDecimal } from '../../lp/simple-numbers';
import { induction } from '../induction/k-induction';
import { breachesAtCorners } from './corners';
import { Follower, type Limits } from './recurrence';

export const ATTEMPTS: readonly Limits[] = [
  { order: 12, depth: 0 },
  { order: 24, depth: 6 },
  { order: 100, depth: 12 },
];
const MOST = { facts: 120, width: 64, splits: 200 };

/** The facts that bear on some claims, if they have cases and are few enough. */
export function piecewiseFacts(claims: readonly Fact[], premises: readonly Fact[]): Fact[] | undefined {
  const { facts } = influence(claims, premises);
  const isSmall = countAtAStep(facts) <= MOST.facts && widthOf([...claims, ...facts]) <= 4 * MOST.width;
  return isSmall && facts.some(hasCases)
    ? facts.map((fact) => (isContinuous(fact) ? enclosedFact(fact) : fact))
    : undefined;
}

/** The goals that are worth a set of all runs, and the facts that bear on them. */
export function hardGoals(task: Task): { hard: Fact[]; facts: Fact[] } | undefined {
  const { context } = task;
  const goals = task.goals.filter((goal) => widthOf([goal]) <= MOST.width);
  const facts = !task.original.stages[task.index].loop && piecewiseFacts(goals, task.originalPremises);
  if (!facts) return undefined;
  // Goals that one step implies, such as the limits of an actuator, have nothing to spare for a flowpipe.
  const sources = plainSources(task.premises);
  const hard = goals.filter(
    (goal) =>
      new Prover([goal], context).descend(sources, { history: 0, ahead: 0, allowance: new Allowance(MOST.splits) })
        .length > 0,
  );
  return hard.length > 0 ? { hard, facts } : undefined;
}

export function* flowpipe(task: Task): Generator<Found, StageProof | undefined> {
  const { context } = task;
  const { hard = [], facts = [] } = hardGoals(task) ?? {};
  for (const [attempt, limits] of hard.length > 0 ? ATTEMPTS.entries() : []) {
    const peaks = new Map<Row, number>();
    const sees = (goal: Fact, { now }: Pipe): void => {
      for (const row of sureRows(goal.formula))
        peaks.set(row, Math.max(peaks.get(row) ?? -Infinity, endsOf(now.of(row.form)).high));
    };
    const cell = yield* new Follower(facts, { claims: hard, sees }, limits, context.clock).cells();
    if (cell) {
      const claims = hard.map((goal) => tightened(goal, peaks));
      const argument: Flowpipe = { kind: 'flowpipe', facts, claims, order: limits.order, cell, keepsEnds: true };
      const rest = yield* induction(task, claims);
      return { arguments: [argument, ...rest.arguments], method: { kind: 'flowpipe', invariant: claims } };
    }
    if (attempt === 0) yield* breachesAtCorners(task, hard, facts);
    else yield { kind: 'progress', activity: 'following all runs in more detail', safeSteps: 0 };
  }
  return undefined;
}

/** A goal without cases, with each limit moved most of the way to the peak that was seen. */
function tightened({ formula, from, until }: Fact, peaks: ReadonlyMap<Row, number>): Fact {
  const rows = sureRows(formula);
  if (rows.length < rowsOf(formula).length) return { formula, from, until };
  const moved = rows.map((row): Row => {
    const peak = peaks.get(row) ?? 0;
    if (!(peak < 0 && peak > -Infinity)) return row;
    const limit = shortDecimal(0.99 * peak - toDouble(constantOf(row.form)), -peak / 200);
    return { kind: '<=', form: minus(row.form, constant(constantOf(row.form).add(limit))) };
  });
  return { formula: join('all', moved), from, until };
}
