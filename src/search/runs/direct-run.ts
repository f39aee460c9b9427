/** Builds a run with no LP, where each constraint on the inputs gives one more signal its value. The audit says if it is one. */
import { rangesIn } from '../../dynamics/state-space/ranges';
import { startOf } from '../../dynamics/state-space/state-space';
import type { Range } from '../../dynamics/state-space/substitution';
import { constant, evaluate, keyOf, minus, shifted, times, variable, type Form } from '../../exact/form';
import { sureRows } from '../../exact/formula';
import { groupBy } from '../../exact/group';
import { max, min, ONE, ratio, sign, ZERO, type Rational } from '../../exact/rational';
import { later, signalOf, stepOf, term, type Term } from '../../exact/term';
import type { EndlessRun, Fact } from '../../obligation/evidence';
import {
  applies,
  breakpoints,
  equationsOf,
  isEquation,
  pending,
  signalsOf,
  stretchesOf,
  widthOf,
} from '../../obligation/facts';
import type { Obligation } from '../../obligation/obligation';
import type { Clock } from '../lp/program';
import { scaled, traceOf, type Precision } from './build-trace';

/** The value that a form is wanted to have at each step. Where none is, it stays as it was, or as near to 0 as it may. */
export type Choices = (form: Form) => (step: number) => Rational | undefined;

export interface Sketch {
  readonly choices: Choices;
  /** The steps up to this one are solved for together, so that a constraint on an output can fix a state. */
  readonly head: number;
  readonly length: number;
  readonly precision?: Precision;
}

/** The share of a range by which a value keeps off an end that a strict row leaves out. */
const CLEARANCE = ratio(1n, 10n ** 9n);

/** The same for forms that are 0 at the same values, at whichever step. */
function edgeKey(form: Form): string {
  const now = shifted(form, -stepOf(form.terms.at(-1) ?? 0));
  return keyOf(times(ratio(form.denominator, form.coefficients[0] ?? 1n), now));
}

function openEnds(premises: readonly Fact[]): Set<string> {
  const rows = premises.flatMap((fact) => (isEquation(fact) ? [] : sureRows(fact.formula)));
  return new Set(rows.filter(({ kind }) => kind === '<').map(({ form }) => edgeKey(form)));
}

/** A run waits up to so many steps for the last premise to start or end, since its lasso must meet all that are left. */
const LONGEST_WAIT = 100_000;

/** After its last step, the inputs are held, or drift as they must. */
export function directRun(obligation: Obligation, premises: readonly Fact[], sketch: Sketch, clock: Clock): EndlessRun {
  const { choices, head } = sketch;
  const left = pending(premises, sketch.length);
  const settled = breakpoints(left).findLast((step) => step < LONGEST_WAIT) ?? 0;
  const length = Math.max(sketch.length, head + 1, settled + 1, widthOf(left));
  const equations = groupBy(equationsOf(obligation), ({ defines }) => [defines.signal]);
  const isFree = (at: Term): boolean => !equations.get(signalOf(at))?.some((equation) => applies(equation, stepOf(at)));
  const excluded = openEnds(premises);
  const within = ({ form, low, high }: Range, wanted: Rational): Rational => {
    const value = max(min(wanted, high ?? wanted), low ?? min(wanted, high ?? wanted));
    if (excluded.size === 0 || !excluded.has(edgeKey(minus(form, constant(value))))) return value;
    const inwards = (low && high ? high.sub(low) : ONE).mul(CLEARANCE);
    return high?.equals(value) ? value.sub(inwards) : value.add(inwards);
  };

  const steps = Array.from({ length: head + 1 }, (_, step) => step);
  const free = steps.flatMap((step) => obligation.signals.map((_, signal) => term(signal, step))).filter(isFree);
  const start = startOf(premises, head, free.map(variable));
  const unknowns = start.unknowns.map((unknown) => {
    if (!('form' in unknown)) return ZERO;
    const step = stepOf(unknown.form.terms.at(-1) ?? 0);
    return within(unknown, choices(shifted(unknown.form, -step))(step) ?? ZERO);
  });
  const point = new Map(free.map((at, i) => [at, evaluate(start.values[i], (index) => unknowns[index])]));

  // An envelope is known in advance, so a constraint that reads one still gives an input its value.
  const envelopes = equationsOf(obligation).filter(({ defines }) => obligation.signals[defines.signal].envelope);
  const isKnown = (at: Term): boolean => !equations.has(signalOf(at)) || !!obligation.signals[signalOf(at)].envelope;
  const constraints = premises.filter((fact) => !isEquation(fact) && fact.until > head && fact.from <= length);
  const read = new Set(constraints.flatMap(signalsOf));
  const known = new Map<Term, Rational>();
  const valueAt =
    (step: number) =>
    (at: Term): Rational =>
      point.get(later(at, step)) ?? known.get(later(at, step)) ?? ZERO;
  for (let step = 0; step <= length && envelopes.some(({ defines }) => read.has(defines.signal)); step++) {
    for (const { defines } of envelopes.filter((one) => applies(one, step) && read.has(one.defines.signal)))
      known.set(term(defines.signal, step), evaluate(defines.value as Form, valueAt(step)));
  }
  const isFixed = ({ low, high }: Range): number => Number(!!low && !!high?.equals(low));
  // An input that nothing constrains may be wanted somewhere too.
  const unbounded = [...obligation.signals.keys()].flatMap((signal): Range[] =>
    !equations.has(signal) && !read.has(signal) && choices(variable(signal))(head + 1)
      ? [{ form: variable(signal) }]
      : [],
  );
  for (const { from, until } of stretchesOf(constraints, head + 1)) {
    const ranges = [
      ...rangesIn(constraints.flatMap((fact) => (applies(fact, from) ? [[fact, 0] as const] : []))),
      ...unbounded,
    ]
      .filter(({ form }) => form.terms.every(isKnown))
      .map((range) => ({ range, wanted: choices(range.form), last: evaluate(range.form, valueAt(from - 1)) }));
    const isWanted = ({ wanted }: (typeof ranges)[number]): number =>
      Number(!!(wanted(length - 2) ?? wanted(head + 1) ?? wanted(length >> 1)));
    ranges.sort((a, b) => isFixed(b.range) - isFixed(a.range) || isWanted(b) - isWanted(a));
    for (let step = from; step <= Math.min(until, length); step++) {
      if (step % 1024 === 0) clock();
      const valueOf = valueAt(step);
      for (const one of ranges) {
        const { form } = one.range;
        const isOpen = (at: Term): boolean => stepOf(at) === 0 && !equations.has(at) && !point.has(later(at, step));
        const open = form.terms.findLastIndex(isOpen);
        if (open < 0) continue;
        const at = later(form.terms[open], step);
        // The step after the last shows the drift: as little as the range allows.
        if (step === length) point.set(at, point.get(later(at, -1)) ?? ZERO);
        const wanted = step < length ? (one.wanted(step) ?? one.last) : evaluate(form, valueOf);
        const value = (one.last = within(one.range, wanted));
        point.delete(at);
        point.set(
          at,
          form.terms.length === 1 ? value : value.sub(evaluate(form, valueOf)).div(ratio(form.coefficients[open])),
        );
      }
    }
  }
  const drifts = [...read]
    .flatMap((signal) => {
      const isSet =
        point.has(term(signal, length)) ||
        (known.has(term(signal, length)) && !obligation.signals[signal].envelope?.base);
      return isSet ? [[signal, valueAt(length)(signal).sub(valueAt(length - 1)(signal))] as const] : [];
    })
    .filter(([, drift]) => sign(drift) !== 0);
  const trace = traceOf(
    obligation,
    point,
    length,
    clock,
    drifts.map(([, drift]) => drift),
    // Doubles would blur the envelope, which an input may have to equal.
    known.size > 0 ? 'integers' : sketch.precision,
  );
  return {
    ...trace,
    future: { period: 1, drift: new Map(drifts.map(([signal, drift]) => [signal, scaled(drift, trace.scale)])) },
  };
}
