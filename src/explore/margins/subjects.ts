/** What to plot for some guarantees. Those that limit one quantity share a plot, as the requirements of a `step` do. */
import type { Citation, Signal } from '../../dynamics/constraints';
import {
  constant,
  constantOf,
  entries,
  isZero,
  keyOf,
  linearPart,
  minus,
  negated,
  NOTHING,
  partOf,
  substituted,
  times,
  variable,
  type Form,
} from '../../exact/form';
import { compared, isAffine, leaves, scale, type Piecewise } from '../../exact/piecewise';
import { MINUS_ONE, ONE, sign, ZERO } from '../../exact/rational';
import { signalOf } from '../../exact/term';
import type { Fact, Interval } from '../../obligation/evidence';
import { signalsOf, widthOf } from '../../obligation/facts';
import type { Constraint, Obligation } from '../../obligation/obligation';
import { sumText } from '../../report/results/formula-text';
import type { Limit } from '../../report/results/margin';
import { unitOf } from '../../report/results/witness';
import { hasCases } from '../../search/core/influence';
import { gapIn } from './bracket';

export interface Subject {
  quantity: string;
  readonly unit?: string;
  readonly value: Piecewise;
  readonly goals: Constraint[];
  readonly constraints: Citation[];
  /** Each level reads nothing but envelopes. */
  readonly limits: (Omit<Limit, 'values'> & Interval & { readonly level: Form })[];
}

/** Of a guarantee that is no comparison, so many signals are plotted. */
const MOST_SIGNALS = 3;

export function subjectsOf({ signals, stages, gainsAndLimits }: Obligation): Subject[] {
  const subjects = new Map<string, Subject>();
  const about = (form: Form, citation: Citation): Subject => {
    const key = keyOf(form);
    const subject = subjects.get(key) ?? blank(sumText(form, signals), form, commonUnit(form, signals));
    subjects.set(key, subject);
    if (!subject.constraints.includes(citation)) subject.constraints.push(citation);
    return subject;
  };
  const pinned = pinnedInputs(stages[0].premises);
  const known = (form: Form): Form => substituted(form, (at) => pinned.get(signalOf(at)));
  const moving = (form: Form): Form => linearPart(partOf(known(form), (at) => !signals[signalOf(at)].envelope));
  /** Takes rows that are at most 0 as limits, if all of them are on the given form. */
  const limit = (
    written: Form,
    rows: readonly Form[],
    own: Omit<Subject['limits'][number], 'level' | 'side'>,
  ): Subject | undefined => {
    const form = written.terms.length === 1 ? variable(written.terms[0]) : written;
    const factors = rows.map(
      (row) =>
        entries(moving(row))
          .at(0)?.[1]
          .div(entries(form).at(0)?.[1] ?? ONE) ?? ZERO,
    );
    if (rows.some((row, i) => sign(factors[i]) === 0 || !isZero(minus(moving(row), times(factors[i], form)))))
      return undefined;
    const subject = about(form, own.constraint);
    rows.forEach((row, i) => {
      const level = times(ONE.div(factors[i]), minus(moving(row), known(row)));
      subject.limits.push({ ...own, level, side: sign(factors[i]) > 0 ? 'upper' : 'lower' });
    });
    return subject;
  };

  for (const goal of stages[stages.length - 1].goals) {
    const { citation: constraint, comparison, from, until } = goal;
    if (constraint.isDomain) continue;
    const gap = gapIn(goal);
    if (!gap || !comparison) {
      const read = [...new Set(signalsOf(goal))].filter((at) => !signals[at].envelope && !pinned.has(at));
      // The inputs are drawn under each plot anyway.
      const outputs = read.filter((at) => signals[at].role !== 'input');
      for (const signal of outputs.slice(0, MOST_SIGNALS)) about(variable(signal), constraint);
      continue;
    }
    const [left, right] = [comparison.left, comparison.right].map(({ value }) => moving(leaves(value)[0]));
    const isConvex = !hasCases({ ...goal, formula: compared(gap, '<=') });
    const shared =
      isConvex && limit(isZero(left) ? right : minus(left, right), leaves(gap), { constraint, from, until });
    const subject = shared || blank('slack', scale(MINUS_ONE, gap), unitOf(goal, signals));
    subject.goals.push(goal);
    const { left: first, right: second } = comparison;
    const isAsWritten =
      isAffine(first.value) &&
      isAffine(second.value) &&
      isAffine(subject.value) &&
      isZero(minus(minus(first.value, second.value), subject.value));
    if (isAsWritten && !isZero(right))
      subject.quantity = `${first.text} - ${/[+-]/.test(second.text) ? `(${second.text})` : second.text}`;
    if (shared) continue;
    subject.constraints.push(constraint);
    subject.limits.push({ constraint, from, until, level: NOTHING, side: 'lower' });
    subjects.set(`slack ${subjects.size}`, subject);
  }
  for (const goal of gainsAndLimits.goals) {
    if (goal.kind !== 'limit') continue;
    const rows = [goal.form, negated(goal.form)].map((row) => minus(row, constant(goal.bound ?? ZERO)));
    limit(moving(goal.form), rows, { constraint: goal.citation, from: 0, until: Infinity, isEventual: true });
  }
  return [...subjects.values()];
}

/** A fact that reads all that a subject does, from the first step at which it can. */
export function readingOf({ value }: Pick<Subject, 'value'>, until = Infinity): Fact {
  const formula = compared(value, '<=');
  return { formula, from: widthOf([{ formula }]), until };
}

function blank(quantity: string, value: Piecewise, unit?: string): Subject {
  return { quantity, unit, value, goals: [], constraints: [], limits: [] };
}

/** The inputs that are assumed to be one number throughout. */
function pinnedInputs(assumptions: readonly Fact[]): Map<number, Form> {
  return new Map(
    assumptions.flatMap(({ formula, from, until }) => {
      if (formula.kind !== '=' || formula.form.terms.length !== 1 || from > 0 || until < Infinity) return [];
      const [[at, factor]] = entries(formula.form);
      return [[at, constant(constantOf(formula.form).div(factor).neg())] as const];
    }),
  );
}

function commonUnit(form: Form, signals: readonly Signal[]): string | undefined {
  const units = new Set(
    entries(form).flatMap(([at, factor]) => (factor.abs().equals(ONE) ? [signals[signalOf(at)].unit] : [])),
  );
  return units.size === 1 ? [...units][0] : undefined;
}
