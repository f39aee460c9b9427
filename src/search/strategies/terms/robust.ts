/** Tries the robust response on the goals of an obligation, and says how near each that fails has come. */
import type { Form } from '../../../exact/form';
import { isRow, sureRows, type Row } from '../../../exact/formula';
import type { Fact } from '../../../obligation/evidence';
import type { GainOrLimit } from '../../../obligation/obligation';
import type { Responses } from '../../../obligation/terms/robust-response';
import { judged } from '../../../obligation/terms/robust-wholes';
import type { Clock } from '../../lp/program';
import type { PartialProof } from './partial-proof';
import { boundsOf, coneOf } from './robust-bounds';

/** Of a goal that was not proved. `excess` leaves out the defects, and is reached at a corner of the box. */
export interface Miss {
  readonly excess: number;
  readonly corner: number;
  readonly responses: Responses;
  /** Whether the excess may be due to a line that stands for something else. */
  readonly isBent?: boolean;
}

export function inequalitiesIn({ formula }: Fact): Row[] | undefined {
  const rows = isRow(formula) ? [formula] : formula.kind === 'all' && formula.of.every(isRow) ? sureRows(formula) : [];
  return rows.length > 0 && rows.every(({ kind }) => kind !== '=') ? rows : undefined;
}

/** Adds what it proves. It gives nothing unless it applies to every goal that stays open. */
export function proveRobustly(partial: PartialProof, clock: Clock): Miss[] | undefined {
  const misses: (Miss | undefined)[] = [];
  for (const stage of partial.openStages) {
    const goals = partial.openGoals(stage);
    const plain = goals.filter(inequalitiesIn);
    const together = plain.length > 0 ? bounded(partial, stage, plain, clock) : [];
    misses.push(
      ...(together ??
        plain.flatMap((goal) => (plain.length > 1 && bounded(partial, stage, [goal], clock)) || [undefined])),
    );
    if (plain.length < goals.length) misses.push(undefined);
  }
  if (partial.obligation.stages.some(({ loop }, stage) => loop && partial.openGoals(stage).length > 0))
    misses.push(undefined);
  const last = partial.obligation.stages.length - 1;
  for (const goal of partial.openWholes) {
    const facts = coneOf(formsOf(goal), partial.premises(last));
    const result = judged(goal, facts, clock);
    const position = partial.obligation.gainsAndLimits.goals.indexOf(goal);
    if (result?.holds) partial.add(last, [{ kind: 'robust whole', facts, goal: position }], [goal], { kind: 'robust' });
    else misses.push(result);
  }
  return misses.every((miss) => miss !== undefined) ? misses : undefined;
}

function formsOf(goal: GainOrLimit): readonly Form[] {
  return goal.kind === 'limit' ? [goal.form] : [...goal.outputs, ...goal.inputs];
}

/** Adds those that it proves, and says how near the others have come. Missing if it does not apply. */
export function bounded(
  partial: PartialProof,
  stage: number,
  goals: readonly Fact[],
  clock: Clock,
): Miss[] | undefined {
  const rows = goals.flatMap((goal) =>
    (inequalitiesIn(goal) ?? []).map(({ form }) => ({ form, from: goal.from, until: goal.until, goal })),
  );
  const found = boundsOf(rows, [...partial.premises(stage), ...partial.choices(stage)], 'claims', clock);
  if (!found) return undefined;
  const { recipe, responses } = found;
  const failing = rows.flatMap(({ goal }, i) =>
    responses.peaks[i].bound < 0 ? [] : [{ goal, ...responses.peaks[i] }],
  );
  const claims = goals.filter((goal) => !failing.some((row) => row.goal === goal));
  // The audit stops following the responses by what all its outputs do, so it gets just what was asked for.
  if (claims.length === goals.length)
    partial.add(stage, [{ kind: 'robust', ...recipe, claims }], claims, { kind: 'robust' });
  else if (claims.length > 0) bounded(partial, stage, claims, clock);
  return failing.map(({ estimate, corner }) => ({ excess: estimate, corner, responses, isBent: !!recipe.ranges }));
}
