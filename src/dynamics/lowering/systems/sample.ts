/** Makes a continuous model discrete, whichever form it was given in. */
import { combine, minus, plus, renamed, shifted, variable, type Form } from '../../../exact/form';
import { equalsZero } from '../../../exact/formula';
import { reachable } from '../../../exact/graph';
import { MINUS_ONE, ONE, ratio, ZERO, type Rational } from '../../../exact/rational';
import { holdEntry, isNought } from '../../../exact/real';
import { stepOf, term } from '../../../exact/term';
import { SourceError } from '../../../language/problems/problem';
import { limit } from '../../../language/problems/size-limits';
import type { Span } from '../../../language/problems/source';
import type { Sampling } from '../../../language/systems/system-model';
import type { Citation, Constraint, Rate } from '../../constraints';
import { asFlow } from '../../sampling/flow';
import { AT_START, type Window } from '../../timing';
import type { System } from '../../transition-system';
import type { Terms } from '../expressions/terms';
import { inlined, solvedFor } from './solving';

export interface Continuous {
  /** Except with `euler`, each reads only the states and signals that are held. */
  readonly rates: readonly Rate[];
  /** The equations of the first steps, if it starts at rest. */
  readonly start: readonly Constraint[];
  /** Those of the signals that have no derivative. */
  readonly equations: readonly Constraint[];
  readonly restrictions: readonly Constraint[];
  readonly terms: Terms;
}

type Sampled = Pick<System, 'equations' | 'restrictions' | 'sampling' | 'flow' | 'realFlow'>;

const AFTER_START: Window = { from: 1, until: Infinity };

/** `span` is where the method is chosen. */
export function sampled(model: Continuous, sampling: Sampling, seconds: Rational, span: Span): Sampled {
  const { rates, start, equations, restrictions } = model;
  if (rates.length === 0) return { equations: [...start, ...equations], restrictions };
  if (sampling === 'tustin') return { ...tustin(model, seconds, span), sampling };
  const held = sampling === 'zoh' ? heldWithSymbols(model, seconds, span) : rates.map((rate) => euler(rate, seconds));
  const realFlow = held &&
    sampling === 'zoh' && { states: rates.map(({ state }) => state), rates: rates.map(({ value }) => value), seconds };
  const { flow, steps } = held ? { flow: undefined, steps: held } : asFlow(rates, seconds);
  return {
    equations: [...start, ...steps, ...equations],
    restrictions,
    sampling,
    ...(flow && { flow }),
    ...(realFlow && { realFlow }),
  };
}

/** Where A has symbols in it, so has Ψ in x(k+1) = x + Ψ·dx/dt. Missing where it has none. */
function heldWithSymbols({ rates, terms }: Continuous, seconds: Rational, span: Span): Constraint[] | undefined {
  const states = new Set(rates.map(({ state }) => state));
  if (!rates.some(({ value }) => value.terms.some((at) => states.has(terms.scalingAt(at)?.base ?? -1))))
    return undefined;
  limit('realOrder', rates.length, span);
  const A = rates
    .map(({ value }) => terms.expanded(value))
    .map((row) => rates.map(({ state }) => row.get(state) ?? ZERO));
  const derivatives = rates.map(({ value, citation }) => terms.named(value, citation.place, citation.text));
  const hold = { A, seconds };
  return rates.map(({ state, citation }, i) => {
    const upstream = reachable([i], (j) => [...A.keys()].filter((other) => !isNought(A[j][other])));
    const changes = [...upstream].map(
      (j) => terms.scaled(holdEntry(hold, i, j), derivatives[j], citation.place) as Form,
    );
    return rule(state, shifted(plus(variable(state), ...changes), -1), AFTER_START, citation);
  });
}

function euler({ state, value, citation }: Rate, seconds: Rational): Constraint {
  const next = combine([
    [ONE, variable(state)],
    [seconds, value],
  ]);
  return rule(state, shifted(next, -1), AFTER_START, citation);
}

/** The trapezoidal rule x = x(k-1) + T/2·(f + f(k-1)), solved for x, with every value before step 0 read as 0. */
function tustin({ rates, start, equations, restrictions, terms }: Continuous, seconds: Rational, span: Span): Sampled {
  const citations = new Map(rates.map(({ state, citation }) => [state, citation]));
  const zeroed = [...start, ...restrictions].flatMap(zeroAtStart);
  const atRest = new Set(zeroed.flatMap((form) => (form.terms.length === 1 && form.constant === 0n ? form.terms : [])));
  if (!rates.every(({ state }) => atRest.has(state))) {
    const message = '"tustin" is for models that start at rest. Write "initial: zero", or choose another "sampling".';
    throw new SourceError('sampling', message, span);
  }
  if (rates.some(({ value }) => value.constant !== 0n || value.terms.some((at) => terms.isConstant(at)))) {
    const message =
      '"tustin" is for linear models, and a derivative here has a constant term. Make that an input, or choose another "sampling".';
    throw new SourceError('sampling', message, span);
  }
  const half = seconds.div(ratio(2n));
  const gaps = rates.map(({ state, value }) =>
    combine([
      [MINUS_ONE, variable(state)],
      [ONE, variable(term(state, -1))],
      [half, value],
      [half, shifted(value, -1)],
    ]),
  );
  const steps = solvedFor(gaps, (at) => citations.has(at), terms, span).flatMap((solved) => {
    if (!solved) {
      const message =
        'This model has a pole at s = 2/T, for which "tustin" gives no difference equation. Change the sample time.';
      throw new SourceError('sampling', message, span);
    }
    const { unknown, value } = solved;
    const citation = citations.get(unknown) as Citation;
    const first = renamed(value, (at) => (stepOf(at) < 0 ? undefined : at));
    return [rule(unknown, first, AT_START, citation), rule(unknown, value, AFTER_START, citation)];
  });
  // With feedthrough, rest lies before step 0, and the states at step 0 already answer the input.
  // So does an output of them: to keep its y = 0 would be to assume that the first input is 0.
  const values = new Map(equations.map(({ defines }) => [defines?.signal, defines?.value]));
  const isOfStates = ({ terms: read, constant }: Form): boolean =>
    constant === 0n && read.every((at) => citations.has(terms.scalingAt(at)?.base ?? at));
  const isKept = (constraint: Constraint): boolean =>
    !inlined(zeroAtStart(constraint), (signal) => values.get(signal), terms, span, variable).some(isOfStates);
  return { equations: [...start.filter(isKept), ...steps, ...equations], restrictions: restrictions.filter(isKept) };
}

/** The form that it sets to 0 at step 0 alone, if it does. */
function zeroAtStart({ formula, until }: Constraint): Form[] {
  return until === 0 && formula.kind === '=' ? [formula.form] : [];
}

function rule(signal: number, value: Form, window: Window, citation: Citation): Constraint {
  return { formula: equalsZero(minus(variable(signal), value)), ...window, citation, defines: { signal, value } };
}
