/** A replayed trace as a result shows it. */
import { quotient } from '../../numeric/double';
import { evaluate } from '../../exact/form';
import { excess } from '../../exact/formula';
import { reachable } from '../../exact/graph';
import { groupBy } from '../../exact/group';
import { magnitude } from '../../exact/integer';
import { asExact, asFraction, asRounded, decimalsOver } from '../../exact/numerals';
import { isAffine, leaves, valueAt, type Piecewise } from '../../exact/piecewise';
import { ratio, type Rational } from '../../exact/rational';
import { later, signalOf, stepOf, term } from '../../exact/term';
import { gapOf } from '../../dynamics/gap';
import type { Signal } from '../../dynamics/constraints';
import { applies, behindTerms, signalsOf } from '../../obligation/facts';
import type { Constraint, Stage } from '../../obligation/obligation';
import { valueOn, type Replayed } from '../../dynamics/replay';
import { counted } from '../figures';
import type { Side, SignalTrace, Witness } from './result';

const ROUNDED_DIGITS = 15;
const HUGE = 2e6;
/** Sides are plotted in doubles, so they are worked out on a finer scale than any double needs. */
const FINE = 10n ** 30n;

export function excessOn(replayed: Replayed, broken: Constraint, step: number): Rational {
  const valueOf = (at: number): Rational => ratio(replayed.at(later(at, step)).centre, replayed.scale);
  const gap = gapOf(broken);
  return gap ? valueAt(gap, valueOf) : excess(broken.formula, (form) => evaluate(form, valueOf));
}

/** Says truthfully how a trace was checked, and what its witness leaves out. */
export function replayText({ curves }: Replayed, { signals, initial }: Witness): string {
  if (!curves) {
    const rounding = signals.some(({ rounded }) => rounded)
      ? ', with an exact bound on the rounding of its states'
      : '';
    return `The trace was replayed in exact arithmetic${rounding}.`;
  }
  const how = 'The trace was replayed in doubles, with a proved bound on every rounding.';
  return initial
    ? `${how} It is too large to give in full: of ${counted(initial.length, 'state')} only the exact start is given, from which the inputs lead to the rest.`
    : how;
}

export function witnessOf(
  signals: readonly Signal[],
  replayed: Replayed,
  { broken, step, by, time }: { broken: Constraint; step: number; by: Rational; time?: number },
  stages: readonly Stage[] = [],
): Witness {
  const involved = new Set(
    behindTerms(
      signalsOf(broken),
      stages.flatMap(({ premises }) => premises.filter(({ defines }) => defines && signals[defines.signal].isTerm)),
    ),
  );
  const isHuge = replayed.length * signals.length > HUGE;
  const isKept = (at: number): boolean => !replayed.curves?.has(at) || !!replayed.curves.get(at);
  const traces = inOrder(signals, involved, stages)
    .filter((at) => isKept(at) && !signals[at].isTerm)
    .map((at) => traceOf(signals[at], at, replayed, involved.has(at)))
    .map((trace) =>
      isHuge && trace.doubles && trace.role === 'state' && !trace.involved ? { ...trace, isBulk: true } : trace,
    );
  const initial = signals.flatMap(({ name }, at) => (isKept(at) ? [] : [{ name, value: startOf(at, replayed) }]));
  const rounded = traces.some((trace) => trace.involved && trace.rounded) || time !== undefined;
  const { comparison } = broken;
  return {
    constraint: broken.citation,
    step,
    ...(time !== undefined && { time }),
    excess: rounded ? asRounded(by, ROUNDED_DIGITS) : asFraction(by),
    unit: unitOf(broken, signals),
    sides: comparison && {
      left: sideOf(comparison.left, broken, replayed),
      relation: comparison.relation,
      right: sideOf(comparison.right, broken, replayed),
    },
    signals: traces,
    ...(initial.length > 0 && { initial }),
  };
}

/**
 * Those in the broken constraint, then inputs and outputs, then the rest. Within each, the fewer constraints lie
 * between a signal and the broken one, the earlier it comes.
 */
function inOrder(signals: readonly Signal[], involved: ReadonlySet<number>, stages: readonly Stage[]): number[] {
  const facts = stages.flatMap(({ premises, goals, guaranteed }) => [...premises, ...goals, ...guaranteed]);
  // An equation leads only from the signal that it computes to its causes.
  const links = groupBy(facts, (fact) => (fact.defines ? [fact.defines.signal] : signalsOf(fact)));
  const near = reachable<number | Constraint>(involved, (at) =>
    typeof at === 'number' ? (links.get(at) ?? []) : largestCoefficientFirst(at),
  );
  const nearestFirst = new Set([...[...near].filter((at) => typeof at === 'number'), ...signals.keys()]);
  const rank = (at: number): number => (involved.has(at) ? 0 : ['input', 'output'].includes(signals[at].role) ? 1 : 2);
  return [...nearestFirst].sort((a, b) => rank(a) - rank(b) || (rank(a) === 0 ? a - b : 0));
}

function largestCoefficientFirst(fact: Constraint): number[] {
  const value = fact.defines?.value;
  if (!value || !isAffine(value)) return signalsOf(fact);
  const weights = value.coefficients.map(magnitude);
  return [...weights.keys()].sort((a, b) => Number(weights[b] - weights[a])).map((i) => signalOf(value.terms[i]));
}

function startOf(signal: number, { at, scale }: Replayed): string {
  const { centre, radius } = at(term(signal, 0));
  return radius > 0n ? asRounded(ratio(centre, scale), ROUNDED_DIGITS) : asExact(ratio(centre, scale));
}

function traceOf({ name, role, unit }: Signal, signal: number, replayed: Replayed, involved: boolean): SignalTrace {
  const { length, scale } = replayed;
  const curve = replayed.curves?.get(signal);
  if (curve) return { name, role, unit, involved, values: [startOf(signal, replayed)], doubles: curve, rounded: true };
  const balls = Array.from({ length }, (_, step) => replayed.at(term(signal, step)));
  const rounded = balls.some(({ radius }) => radius > 0n);
  const roundedText = (centre: bigint): string => {
    const double = quotient(centre, scale);
    return Number.isFinite(double)
      ? `${Number(double.toPrecision(ROUNDED_DIGITS))}`
      : asRounded(ratio(centre / scale), ROUNDED_DIGITS);
  };
  // A long input mostly switches between a few values.
  const texts = new Map<bigint, string>();
  const decimal = decimalsOver(scale);
  const exactText = (centre: bigint): string => {
    if (!texts.has(centre)) texts.set(centre, decimal?.(centre) ?? asExact(ratio(centre, scale)));
    return texts.get(centre) as string;
  };
  const values = balls.map(({ centre, radius }, step) =>
    radius > 0n || (rounded && step > 0) ? roundedText(centre) : exactText(centre),
  );
  return { name, role, unit, involved, values, ...(rounded && { rounded }) };
}

function sideOf({ text, value }: { text: string; value: Piecewise }, broken: Constraint, replayed: Replayed): Side {
  return { text, values: valuesOn(replayed, value, broken) };
}

/** At each step, or null where the constraint does not apply. */
export function valuesOn(replayed: Replayed, value: Piecewise, broken: Constraint): (number | null)[] {
  const { length, scale } = replayed;
  const fine: Replayed = {
    length,
    scale: scale * FINE,
    at: (at) => {
      const scaled = (replayed.curves?.get(signalOf(at))?.[stepOf(at)] ?? NaN) * Number(FINE);
      // A large double is a whole number, which saves the way through rationals.
      const centre = Number.isFinite(scaled) ? BigInt(Math.round(scaled)) * scale : replayed.at(at).centre * FINE;
      return { centre, radius: 0n };
    },
  };
  return Array.from({ length }, (_, step) => {
    const double = applies(broken, step) ? quotient(valueOn(fine, value, step).centre, fine.scale) : NaN;
    return Number.isFinite(double) ? double : null;
  });
}

/** The unit of the signals that stand in the constraint with a factor of 1, if they agree. */
export function unitOf({ comparison }: Constraint, signals: readonly Signal[]): string | undefined {
  const forms = comparison ? [comparison.left, comparison.right].flatMap(({ value }) => leaves(value)) : [];
  const plain = forms.flatMap((form) =>
    form.terms.filter((_, i) => magnitude(form.coefficients[i]) === form.denominator),
  );
  const units = new Set(plain.map((at) => signals[signalOf(at)].unit));
  return units.size === 1 ? [...units][0] : undefined;
}
