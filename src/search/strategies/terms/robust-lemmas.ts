/** Bounds from the robust response, for an LP to finish a proof from. */
import { formsIn, isApplication } from '../../../dynamics/computation';
import {
  constant,
  keyOf,
  linearPart,
  minus,
  negated,
  NOTHING,
  plus,
  shifted,
  substituted,
  times,
  type Form,
} from '../../../exact/form';
import { rowsOf, termsOf } from '../../../exact/formula';
import { isAffine } from '../../../exact/piecewise';
import { signalOf, stepOf } from '../../../exact/term';
import { inDoubles } from '../../../numeric/functions';
import type { Fact, Rule } from '../../../obligation/evidence';
import { isEquation, widthOf } from '../../../obligation/facts';
import type { Constraint } from '../../../obligation/obligation';
import { isBent } from '../../../obligation/terms/assumed-ranges';
import { isTerm } from '../../../obligation/terms/in-box';
import { robustModelOf } from '../../../obligation/terms/robust-model';
import type { Clock } from '../../lp/program';
import { shortDecimal } from '../../lp/simple-numbers';
import type { PartialProof } from './partial-proof';
import { bounded, inequalitiesIn } from './robust';
import { boundsOf, coneOf } from './robust-bounds';

/** A goal that ties in its first steps, as y >= 0 does from rest, is bounded only after so many. */
const HEAD_STARTS = [1, 2, 4];
/** Of a goal with cases, so many from each end are tried alone. */
const END_CASES = 2;
const SLOPES = 8;
const WIDE = 8;

/** A goal that looks far back must follow from lemmas alone. With the terms of all its steps, its LP would be too large. */
export function isWide(goals: readonly Fact[]): boolean {
  return widthOf(goals) > WIDE;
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
    // A divisor is not 0 if it stays on one side of it, and a window is met if its last step is.
    const sides =
      goal.formula.kind === 'any'
        ? goal.formula.of.filter((_, i, { length }) => Math.min(i, length - 1 - i) < END_CASES)
        : [];
    const cases = sides
      .map((formula): Fact => ({ formula, from: goal.from, until: goal.until }))
      .filter(inequalitiesIn);
    if (cases.some((claim) => bounded(partial, stage, [claim], clock)?.length === 0)) continue;
    if (isWide([goal])) continue;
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
  const linear = forms.filter(
    (form) => !coneOf([form], premises).some(isBent) && robustModelOf(coneOf([form], premises), [form]),
  );
  const found =
    linear.length > 0
      ? boundsOf(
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

function instantEquationsIn(premises: readonly Fact[]): Map<number, Rule> {
  const lasting = premises.filter(isEquation).filter(({ from, until }) => from === 0 && until === Infinity);
  return new Map(lasting.map((one) => [one.defines.signal, one]));
}

/** The rows of a goal, and the arguments of its terms and the pieces of its signals, as far down as they go within a step. */
function linearPartsOf(goal: Constraint, premises: readonly Fact[]): Form[] {
  const forms = rowsOf(goal.formula).map(({ form }) => form);
  const equations = instantEquationsIn(premises);
  const terms = new Set(termsOf(goal.formula));
  for (const at of terms) {
    const equation = equations.get(signalOf(at));
    if (!equation) continue;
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
  endsOf: (form: Form) => (number | undefined)[],
): Form[] {
  const equations = instantEquationsIn(premises);
  const shares = Array.from({ length: SLOPES + 1 }, (_, i) => i / SLOPES);
  const points = shares.flatMap((first) => shares.map((second) => [first, second]));
  return rowsOf(goal.formula).flatMap(({ form }) =>
    points.map((point) => {
      /** The arguments take the two shares in turn. */
      const seen: string[] = [];
      const valueOf = (argument: Form): number => {
        const [below = 0, above = 0] = endsOf(argument);
        const place = seen.includes(keyOf(argument)) ? seen.indexOf(keyOf(argument)) : seen.push(keyOf(argument)) - 1;
        return -below + (above + below) * point[place % 2];
      };
      const tangentOf = (some: Form): Form =>
        substituted(some, (at) => {
          const value = equations.get(signalOf(at))?.defines.value;
          if (!value || isAffine(value)) return value && tangentOf(shifted(value, stepOf(at)));
          if (!isApplication(value) || value.name === 'scale') return undefined;
          const of = value.of.map((argument) => shifted(argument, stepOf(at)));
          const values = of.map(valueOf);
          const slopes = value.name === 'product' ? values.toReversed() : [slopeOf(inDoubles(value.name), values[0])];
          return plus(...of.map((argument, i) => times(shortDecimal(slopes[i], 1e-4 * Math.abs(slopes[i])), argument)));
        });
      const tangent = tangentOf(form);
      return seen.length > 0 ? linearPart(tangent) : NOTHING;
    }),
  );
}

function slopeOf(f: (x: number) => number, x: number): number {
  const step = 1e-6 * (1 + Math.abs(x));
  return (f(x + step) - f(x - step)) / (2 * step);
}
