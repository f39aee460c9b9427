/** Tries the robust response on the goals of an obligation, and says how near each that fails has come. */
import { constant, keyOf, minus, negated, plus, shifted, substituted, times, type Form } from '../../../exact/form';
import { equalsZero, isRow, join, rowsOf, sureRows, termsOf, type Row } from '../../../exact/formula';
import { formsIn, ruleFormula } from '../../../dynamics/computation';
import { signalOf, stepOf } from '../../../exact/term';
import { inDoubles } from '../../../numeric/functions';
import type { Fact } from '../../../obligation/evidence';
import { isEquation } from '../../../obligation/facts';
import type { Constraint, GainOrLimit } from '../../../obligation/obligation';
import { isTerm, type TermEquation } from '../../../obligation/terms/in-box';
import { robustModelOf } from '../../../obligation/terms/robust-model';
import { responsesOf, type Responses } from '../../../obligation/terms/robust-response';
import { judged } from '../../../obligation/terms/robust-wholes';
import { influence } from '../../core/influence';
import type { Clock } from '../../lp/program';
import { shortDecimal } from '../../lp/simple-numbers';
import type { PartialProof } from './partial-proof';

/** Of a goal that was not proved. `excess` leaves out the defects, and is reached at a corner of the box. */
export interface Miss {
  readonly excess: number;
  readonly corner: number;
  readonly responses: Responses;
}

/** A goal that ties in its first steps, as y >= 0 does from rest, is bounded only after so many. */
const HEAD_STARTS = [1, 2, 4];
const SLOPES = 8;

/** What bears on some forms, without the signals that say where in their box the params lie. */
export function coneOf(forms: readonly Form[], premises: readonly Fact[]): Fact[] {
  const bare = new Map(
    premises.map((fact): [Fact, Fact] => {
      if (!isTerm(fact) || fact.defines.value.name !== 'scale') return [fact, fact];
      const defines = { signal: fact.defines.signal, value: fact.defines.value.of[0] };
      return [{ ...fact, defines, formula: ruleFormula(defines) } as Fact, fact];
    }),
  );
  const reading = { formula: join('all', forms.map(equalsZero)), from: 0, until: 0 };
  return influence([reading], [...bare.keys()]).facts.map((fact) => bare.get(fact) as Fact);
}

function inequalitiesIn({ formula }: Fact): Row[] | undefined {
  const rows = isRow(formula) ? [formula] : formula.kind === 'all' && formula.of.every(isRow) ? sureRows(formula) : [];
  return rows.length > 0 && rows.every(({ kind }) => kind !== '=') ? rows : undefined;
}

function responsesTo(
  rows: readonly (Pick<Row, 'form'> & Omit<Fact, 'formula'>)[],
  premises: readonly Fact[],
  purpose: 'claims' | 'peaks',
  clock: Clock,
): { facts: Fact[]; responses: Responses } | undefined {
  const forms = rows.map(({ form }) => form);
  const facts = coneOf(forms, premises);
  const model = robustModelOf(facts, forms);
  return model && { facts, responses: responsesOf(model, rows, purpose, clock) };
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

function bounded(partial: PartialProof, stage: number, goals: readonly Fact[], clock: Clock): Miss[] | undefined {
  const rows = goals.flatMap((goal) =>
    (inequalitiesIn(goal) ?? []).map(({ form }) => ({ form, from: goal.from, until: goal.until, goal })),
  );
  const found = responsesTo(rows, partial.premises(stage), 'claims', clock);
  if (!found) return undefined;
  const { facts, responses } = found;
  const failing = rows.flatMap(({ goal }, i) =>
    responses.peaks[i].bound < 0 ? [] : [{ goal, ...responses.peaks[i] }],
  );
  const claims = goals.filter((goal) => !failing.some((row) => row.goal === goal));
  // The audit stops following the responses by what all its outputs do, so it gets just what was asked for.
  if (claims.length === goals.length)
    partial.add(stage, [{ kind: 'robust', facts, claims }], claims, { kind: 'robust' });
  else if (claims.length > 0) bounded(partial, stage, claims, clock);
  return failing.map(({ estimate, corner }) => ({ excess: estimate, corner, responses }));
}

/** Proves lemmas for an LP to finish from: a goal after its first steps, and bounds on the linear parts of what it reads. */
export function addRobustLemmas(partial: PartialProof, stage: number, clock: Clock): void {
  const premises = partial.premises(stage);
  for (const goal of partial.openGoals(stage)) {
    const later = HEAD_STARTS.map((steps): Fact => ({
      formula: goal.formula,
      from: goal.from + steps,
      until: goal.until,
    }));
    if (
      inequalitiesIn(goal) &&
      later.some((claim) => claim.from <= claim.until && bounded(partial, stage, [claim], clock)?.length === 0)
    )
      continue;
    const parts = linearPartsOf(goal, premises);
    const ranges = boundsOn(
      partial,
      stage,
      parts.flatMap((form) => [form, negated(form)]),
      goal,
      clock,
    );
    boundsOn(
      partial,
      stage,
      linearisations(goal, premises, (form) => [negated(form), form].map((side) => ranges.get(keyOf(side)))),
      goal,
      clock,
    );
  }
}

/** Adds the bounds as lemmas, and gives them by the keys of their forms. */
function boundsOn(
  partial: PartialProof,
  stage: number,
  all: readonly Form[],
  { from, until }: Fact,
  clock: Clock,
): Map<string, number> {
  const forms = [...new Map(all.map((form) => [keyOf(form), form])).values()].filter(({ terms }) => terms.length > 0);
  const premises = partial.premises(stage);
  const linear = forms.filter((form) => robustModelOf(coneOf([form], premises), [form]));
  const found =
    linear.length > 0
      ? responsesTo(
          linear.map((form) => ({ form, from, until })),
          premises,
          'peaks',
          clock,
        )
      : undefined;
  const bounds = linear.flatMap((form, i) => {
    const { bound = Infinity } = found?.responses.peaks[i] ?? {};
    const room = 1e-5 * Math.abs(bound) + 1e-9 * (1 + Math.abs(Number(form.constant) / Number(form.denominator)));
    return Number.isFinite(bound) ? [{ form, bound, limit: shortDecimal(bound + 2 * room, room) }] : [];
  });
  const claims = bounds.map(({ form, limit }): Fact => ({
    formula: { kind: '<=', form: minus(form, constant(limit)) },
    from,
    until,
  }));
  if (claims.length > 0) bounded(partial, stage, claims, clock);
  return new Map(bounds.map(({ form, bound }) => [keyOf(form), bound]));
}

function nonlinearTermsIn(premises: readonly Fact[]): Map<number, TermEquation> {
  return new Map(
    premises.filter(isTerm).flatMap((one) => (one.defines.value.name === 'scale' ? [] : [[one.defines.signal, one]])),
  );
}

/** The rows of a goal, and the arguments of its terms and the pieces of its signals, as far down as they go within a step. */
function linearPartsOf(goal: Constraint, premises: readonly Fact[]): Form[] {
  const forms = rowsOf(goal.formula).map(({ form }) => form);
  const equations = new Map(
    premises
      .filter(isEquation)
      .filter(({ until }) => until === Infinity)
      .map((one) => [one.defines.signal, one]),
  );
  const terms = new Set(termsOf(goal.formula));
  for (const at of terms) {
    const equation = equations.get(signalOf(at));
    if (!equation || equation.from > 0) continue;
    const inner = formsIn(equation.defines.value).slice(
      0,
      isTerm(equation) && equation.defines.value.name === 'scale' ? 1 : undefined,
    );
    for (const form of inner.map((one) => shifted(one, stepOf(at)))) {
      forms.push(form);
      for (const read of form.terms) terms.add(read);
    }
  }
  return forms;
}

/** Each row of a goal, with its terms replaced by their tangents at points across the ranges of their arguments. */
function linearisations(
  goal: Constraint,
  premises: readonly Fact[],
  boundsOf: (form: Form) => (number | undefined)[],
): Form[] {
  const terms = nonlinearTermsIn(premises);
  const tangentAt =
    (shares: readonly number[]) =>
    (at: number): Form | undefined => {
      const value = terms.get(signalOf(at))?.defines.value;
      if (!value || value.name === 'scale') return undefined;
      const of = value.of.map((form) => shifted(form, stepOf(at)));
      const points = of.map((form, i) => {
        const [below = 0, above = 0] = boundsOf(form);
        return -below + (above + below) * shares[keyOf(form) === keyOf(of[0]) ? 0 : i];
      });
      const step = 1e-6 * (1 + Math.abs(points[0]));
      const slopes =
        value.name === 'product'
          ? points.toReversed()
          : [(inDoubles(value.name)(points[0] + step) - inDoubles(value.name)(points[0] - step)) / (2 * step)];
      return plus(...of.map((form, i) => times(shortDecimal(slopes[i], 1e-4 * Math.abs(slopes[i])), form)));
    };
  const shares = Array.from({ length: SLOPES + 1 }, (_, i) => i / SLOPES);
  const points = shares.flatMap((first) => shares.filter((_, i) => i % 2 === 0).map((second) => [first, second]));
  return rowsOf(goal.formula)
    .filter(({ form }) => form.terms.some((at) => terms.has(signalOf(at))))
    .flatMap(({ form }) => points.map((point) => substituted(form, tangentAt(point))));
}
