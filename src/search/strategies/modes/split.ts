/** Splits a form exactly into parts that see different modes of linear dynamics. */
import { startOf, stateSpaceOf, type StateSpace } from '../../../dynamics/state-space/state-space';
import { Factors } from '../../../exact/factors';
import {
  combine,
  constant,
  entries,
  isZero,
  minus,
  NOTHING,
  partOf,
  plus,
  renamed,
  shifted,
  substituted,
  variable,
  type Form,
} from '../../../exact/form';
import { ONE, ZERO } from '../../../exact/rational';
import { minimalPolynomial, mirroredFactor, type Polynomial } from '../../../exact/recurrences';
import { toDouble } from '../../../numeric/double';
import { eigenvalues } from '../../../numeric/eigenvalues';
import type { Argument, Fact } from '../../../obligation/evidence';
import { isConstantState } from '../../../obligation/linear/bounded-model';
import type { Context } from '../../core/context';
import { homogeneous, UNIT } from '../../linear/views';
import type { Clock } from '../../lp/program';
import { readings } from '../reachability/models';

/** Exact elimination is too slow for more. */
const MOST_STATES = 24;
/** Doubles put a repeated root this far from where it is. */
const NEAR_THE_EDGE = 1e-4;
/** The most integrators in a row. */
const LONGEST_CHAIN = 4;

/** A form in the signals, and states that determine it and their own next values. The first state equals the form. */
interface Part {
  readonly form: Form;
  readonly basis: readonly Form[];
}

/** What is left of the form, besides these parts, is about modes that fade or are unstable. */
export interface Modes {
  readonly facts: readonly Fact[];
  /** They prove those of the facts that are lemmas. */
  readonly lemmas: readonly Argument[];
  /** Nothing excites it. */
  readonly idle: Part;
  /** It is constant, or integrates. */
  readonly drifting: Form;
  readonly oscillating: Part;
}

/** Missing if the premises are not linear, or if every mode fades and that leaves nothing to ask. */
export function modesOf(form: Form, premises: readonly Fact[], context: Context, mayFade = false): Modes | undefined {
  for (const { facts, lemmas } of readings(premises, Infinity, context)) {
    const view = stateSpaceOf({ facts, outputs: [form] });
    if (!view) continue;
    if (view.states.length > MOST_STATES || (!mayFade && fades(view))) return undefined;
    return { facts, lemmas: lemmas.length > 0 ? [lemmas] : [], ...split(form, view, facts, context.clock) };
  }
  return undefined;
}

/** The matrix A of some states, in doubles. */
export function inDoubles({ next }: StateSpace, states: readonly number[] = [...next.keys()]): number[][] {
  const rows = states.map((state) => new Map(entries(next[state])));
  return rows.map((row) => states.map((state) => toDouble(row.get(state) ?? ZERO)));
}

function fades(view: StateSpace): boolean {
  const moving = [...view.states.keys()].filter((state) => !isConstantState(view, state));
  const step = view.seconds && toDouble(view.seconds);
  const poles = eigenvalues(inDoubles(view, moving));
  return !!poles?.every(([real, imaginary]) => (step ? real * step : Math.hypot(real, imaginary) - 1) < -NEAR_THE_EDGE);
}

function split(output: Form, view: StateSpace, facts: readonly Fact[], clock: Clock): Omit<Modes, 'facts' | 'lemmas'> {
  const { states, next, seconds, from } = view;
  const count = states.length + 1;
  const ofStates = (form: Form): Form => partOf(form, (at) => at < states.length);
  const rows = next.map(homogeneous);
  const moved = (form: Form): Form => substituted(form, (at) => rows[at] ?? (seconds ? NOTHING : variable(UNIT)));
  const step = (form: Form): Form => (clock(), ofStates(moved(form)));
  const change = (form: Form): Form => (seconds ? step(form) : minus(step(form), form));
  const powers = (form: Form, length: number, map = step): Form[] =>
    length > 1 ? [form, ...powers(map(form), length - 1, map)] : [form].slice(0, length);
  const applied = (polynomial: Polynomial) => (form: Form) =>
    combine(powers(form, polynomial.length).map((power, i) => [polynomial[i], power]));
  /** The part of a form whose modes are not roots of a polynomial in A. */
  const beyond = (form: Form, polynomial: (form: Form) => Form): Form => {
    const images = powers(polynomial(form), count);
    const { weights, residual } = new Factors(powers(polynomial(images[0]), count), clock).express(images[0]);
    return residual.size > 0 ? NOTHING : combine([...weights].map(([i, weight]) => [weight, images[i]]));
  };
  const inSignals = (form: Form): Form => substituted(form, (at) => states[at] ?? constant(ONE));
  const partFor = (form: Form): Part => {
    const all = powers(form, count);
    const { length } = new Factors(all, clock).independent;
    return { form: inSignals(form), basis: all.slice(0, length).map(inSignals) };
  };

  // A form is idle if neither the start nor an unknown shows in it, now or at any later step.
  const whole = ofStates(homogeneous(view.outputs[0]));
  const start = startOf(
    facts,
    from,
    states.map((state) => shifted(state, from)),
  );
  const values = start.values.map(homogeneous);
  const width = count + view.unknowns.length + start.unknowns.length + 1;
  const responses = powers(whole, 2 * count).map((power) => {
    const driven = renamed(moved(power), (at) => (at < states.length ? undefined : at + start.unknowns.length));
    return plus(
      substituted(power, (at) => values[at]),
      driven,
    );
  });
  const futures = Array.from({ length: count + 1 }, (_, first) =>
    plus(...responses.slice(first, first + count).map((form, lag) => renamed(form, (at) => at + lag * width))),
  );
  const idle = beyond(whole, applied(minimalPolynomial(futures, clock)));
  const excited = minus(whole, idle);
  const varying = beyond(excited, (form) => powers(form, LONGEST_CHAIN + 1, change)[LONGEST_CHAIN]);
  const mirrored = mirroredFactor(minimalPolynomial(powers(varying, count + 1), clock), !!seconds, clock);
  const oscillating =
    mirrored.length > 1 && !isZero(varying) ? minus(varying, beyond(varying, applied(mirrored))) : NOTHING;
  const parts = {
    idle: partFor(idle),
    drifting: inSignals(minus(excited, varying)),
    oscillating: partFor(oscillating),
  };
  // Where nothing fades, what is left must be 0 as it is written, and not only by the equations.
  if (
    isZero(oscillating) ||
    !isZero(minus(varying, oscillating)) ||
    view.outputs[0].terms.some((at) => at >= states.length)
  )
    return parts;
  return {
    ...parts,
    oscillating: { ...parts.oscillating, form: minus(output, plus(parts.idle.form, parts.drifting)) },
  };
}
