/** Guesses bounds that may hold for ever: on signals, on their differences and on what the constraints speak of. */
import { piecewiseIn } from '../../../dynamics/computation';
import {
  constant,
  constantOf,
  directionOf,
  linearPart,
  minus,
  negated,
  renamed,
  shifted,
  variable,
  type Form,
} from '../../../exact/form';
import { between, mapForms, rowsOf } from '../../../exact/formula';
import { asFraction } from '../../../exact/numerals';
import { hasBranch, leaves } from '../../../exact/piecewise';
import { max, min, ratio, ZERO, type Rational } from '../../../exact/rational';
import { later, signalOf, stepOf, term } from '../../../exact/term';
import type { Fact, Rule } from '../../../obligation/evidence';
import { isEquation, widthOf } from '../../../obligation/facts';
import { influence } from '../../core/influence';
import { withRefuter } from '../../core/refuter';
import type { Context } from '../../core/context';
import { unroll } from '../../core/window';

/** Up to so many signals, their differences and further constants are tried too. */
const FEW = 8;
const MANY = 300;
const CONSTANTS = 5;
const FIRST_STEPS = 3;

export function guessBounds(
  goals: readonly Fact[],
  premises: readonly Fact[],
  isRich: boolean,
  context: Context,
): Fact[] {
  const { signals, facts: relevant } = influence(goals, premises);
  if (signals.length > (isRich ? FEW : MANY)) return [];
  const rows = [...goals, ...relevant].flatMap(({ formula }) => rowsOf(formula).map(({ form }) => form));
  const own = signals.map(variable);
  const more = [
    ...own.flatMap((form, i) => own.slice(i + 1).map((other) => minus(form, other))),
    ...signals.map((signal) => minus(variable(signal), variable(later(signal, -1)))),
    ...goals.flatMap(({ formula }) => rowsOf(formula).map(({ form }) => linearPart(form))),
  ];
  const both = [...own, ...(isRich ? more : [])].flatMap((form) =>
    form.terms.length > 0 ? [form, negated(form)] : [],
  );
  const directions = [...new Map(both.map((form) => [directionOf(form), form])).values()];
  const [early, steady] = [earlyMaxima(directions, relevant, context), steadyMaxima(directions, relevant, context)];
  const constants = isRich ? constantsIn(rows) : [];
  const bounds = directions.flatMap((direction, i) => {
    const known = [early[i], steady[i]].filter((value) => value !== undefined);
    const least = known.length > 0 ? known.reduce(max) : undefined;
    const limits = [...(least ? [least] : []), ZERO, ...constants].filter(
      (bound) => !least || bound.compare(least) >= 0,
    );
    return distinct(limits).map((bound): Fact => {
      const formula = { kind: '<=' as const, form: minus(direction, constant(bound)) };
      return { formula, from: widthOf([{ formula }]), until: Infinity };
    });
  });
  return [...bounds, ...relevant.filter(isEquation).flatMap(modeRange)];
}

/** A signal that a branch sets to one of several numbers, as a mode or a timer is, may well stay between them. */
export function modeRange({ defines }: Rule): Fact[] {
  const [signal, value] = [defines.signal, piecewiseIn(defines)];
  const numbers = (hasBranch(value) ? leaves(value) : []).filter(({ terms }) => terms.length === 0).map(constantOf);
  if (numbers.length < 2) return [];
  return [{ formula: between(variable(signal), numbers.reduce(min), numbers.reduce(max)), from: 0, until: Infinity }];
}

/** The most that each direction reaches in the first few steps. */
function earlyMaxima(
  directions: readonly Form[],
  premises: readonly Fact[],
  context: Context,
): (Rational | undefined)[] {
  const sources = premises.map((fact) => ({ fact }));
  const steps = Array.from({ length: FIRST_STEPS }, (_, step) =>
    withRefuter(unroll(sources, step, { from: -step, until: 0 }), context, (refuter) =>
      directions.map((direction) => refuter.worstCase(direction)?.value),
    ),
  );
  return directions.map((_, i) => steps.map((maxima) => maxima[i]).reduce((a, b) => (a && b ? max(a, b) : (a ?? b))));
}

/** The most that each direction reaches where every second step is the same. */
function steadyMaxima(
  directions: readonly Form[],
  premises: readonly Fact[],
  context: Context,
): (Rational | undefined)[] {
  const still = (form: Form): Form => renamed(form, (at) => term(signalOf(at), stepOf(at) & 1));
  const lasting = premises.filter(({ until }) => until === Infinity);
  const instances = lasting.flatMap((fact) =>
    [0, 1].map((phase) => ({
      fact: { ...fact, formula: mapForms(fact.formula, (form) => still(shifted(form, phase))) },
      offset: 0,
    })),
  );
  return withRefuter(instances, context, (refuter) =>
    directions.map((direction) => refuter.worstCase(still(direction))?.value),
  );
}

function constantsIn(forms: readonly Form[]): Rational[] {
  const sizes = forms.flatMap((form) =>
    form.terms.length > 0 && form.constant !== 0n
      ? [constantOf(form).div(ratio(form.coefficients[0], form.denominator)).abs()]
      : [],
  );
  return distinct(sizes).slice(0, CONSTANTS);
}

function distinct(values: readonly Rational[]): Rational[] {
  return [...new Map(values.map((value) => [asFraction(value), value])).values()];
}
