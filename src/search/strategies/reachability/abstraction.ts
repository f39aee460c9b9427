/** Puts bounds in the place of saturations. The dynamics are then linear, and allow more runs than the real ones do. */
import { piecewiseIn } from '../../../dynamics/computation';
import {
  constant,
  constantOf,
  isZero,
  keyOf,
  linearPart,
  minus,
  shifted,
  substituted,
  variable,
  type Form,
} from '../../../exact/form';
import { between, equalsZero, rowsOf, sureRows, termsOf } from '../../../exact/formula';
import { reachable } from '../../../exact/graph';
import { groupBy } from '../../../exact/group';
import { hasBranch, isAffine, leaves, scale, type Piecewise } from '../../../exact/piecewise';
import { max, min, MINUS_ONE, ratio, type Rational } from '../../../exact/rational';
import { signalOf, stepOf } from '../../../exact/term';
import type { Fact, Group, Rule } from '../../../obligation/evidence';
import { isEquation, signalsOf, widthOf } from '../../../obligation/facts';
import type { Context } from '../../core/context';
import { hasCases, influence } from '../../core/influence';
import { isContinuous } from '../../core/nominal';
import { Allowance, withRefuter } from '../../core/refuter';
import { plainSources } from '../../core/sources';
import { modeRange } from '../invariants/guesses';
import { inductive } from '../invariants/houdini';
import { guessRanges } from '../invariants/ranges';

/** The most facts, and the most pieces, for which LPs are asked for the range of a signal. */
const FEW_SOURCES = 12;
/** The most static equations that may lie between an input and its saturation. */
const FEW_GAINS = 3;
const MOST_SPLITS = 200;

/** The premises with the lemmas in the place of their equations, and the proof of those. */
export function abstracted(premises: readonly Fact[], context: Context): { premises: Fact[]; group: Group } {
  const piecewise = premises
    .filter(isEquation)
    .filter(({ until, defines }) => until === Infinity && !isAffine(defines.value));
  const proved = piecewise.map((equation) => {
    const sources = staticSourcesOf(equation, premises);
    const bounds = (sources && rangeOf(equation, sources, context)) ?? guessesFor(equation);
    const group = inductive(bounds, () => plainSources(sources ?? [equation]), { history: 0, ahead: 0 }, context);
    if (group.length > 0 && bounds.some((bound) => widthOf([bound]) > 0))
      return [...group, ...levelOf(equation, premises, context)];
    const guesses = group.length > 0 ? [] : modeRange(equation);
    // A mode that may keep its value is in range only if it starts so.
    const own = guesses.length > 0 ? premises.filter((fact) => signalsOf(fact).includes(equation.defines.signal)) : [];
    return [...group, ...inductive(guesses, (some) => plainSources(own, some), { history: 1, ahead: 0 }, context)];
  });
  const gone = new Set<Fact>(piecewise.filter((_, i) => proved[i].length > 0));
  const group = [...proved.flat(), ...hulls(premises, context)];
  return { premises: [...premises.filter((fact) => !gone.has(fact)), ...group.map(({ claim }) => claim)], group };
}

/** A bound on a rate limiter's steps says nothing of where it stays: within the range of what it follows. */
function levelOf(equation: Rule, premises: readonly Fact[], context: Context): Group {
  const { signal } = equation.defines;
  const read = { formula: equalsZero(variable(signal)), from: 0, until: 0 };
  const { signals, facts } = influence([read], premises);
  if (facts.length > FEW_SOURCES || facts.some(isContinuous)) return [];
  const reach = { history: widthOf(facts), ahead: 0, allowance: new Allowance(MOST_SPLITS) };
  return inductive(guessRanges(signals, facts, context), (some) => plainSources(facts, some), reach, context);
}

/** The ranges of the signals that a constraint with cases bounds by itself, as `u in {-1, 0, 2}` does. */
function hulls(premises: readonly Fact[], context: Context): Group {
  return premises.flatMap((fact) => {
    const terms = isEquation(fact) || !hasCases(fact) ? [] : [...new Set(termsOf(fact.formula))];
    if (terms.length !== 1 || sureRows(fact.formula).length > 1) return [];
    const roots = rowsOf(fact.formula).flatMap(({ form }) =>
      form.terms.length > 0 ? ratio(-form.constant, form.coefficients[0]) : [],
    );
    const formula = between(variable(terms[0]), roots.reduce(min), roots.reduce(max));
    return inductive(
      [{ formula, from: fact.from, until: fact.until }],
      () => plainSources([fact]),
      { history: 0, ahead: 0 },
      context,
    );
  });
}

function isStatic(fact: Fact): boolean {
  return fact.from === 0 && fact.until === Infinity && widthOf([fact]) === 0;
}

/** If an equation is a function of the inputs of one step: it, and the equations and lasting constraints that bear on it. */
function staticSourcesOf(equation: Rule, premises: readonly Fact[]): Fact[] | undefined {
  if (!isStatic(equation)) return undefined;
  const equations = groupBy(premises.filter(isEquation), ({ defines }) => [defines.signal]);
  const upstream = reachable([equation.defines.signal], (signal) => equations.get(signal)?.flatMap(signalsOf) ?? []);
  const sources = premises.filter((fact) =>
    isEquation(fact)
      ? upstream.has(fact.defines.signal)
      : isStatic(fact) && signalsOf(fact).every((signal) => upstream.has(signal)),
  );
  return sources.length <= FEW_SOURCES &&
    leaves(piecewiseIn(equation.defines)).length <= FEW_SOURCES &&
    sources.every(isStatic)
    ? sources
    : undefined;
}

/** From the ranges of its pieces, which is tight where it is monotone. */
function rangeOf(equation: Rule, sources: readonly Fact[], context: Context): Fact[] | undefined {
  const [signal, value] = [equation.defines.signal, piecewiseIn(equation.defines)];
  // A range would forget how the signal moves with a term that all its cases have.
  if (leaves(value).every(({ terms }) => terms.length > 0)) return undefined;
  const instances = sources.filter((fact) => fact !== equation).map((fact) => ({ fact, offset: 0 }));
  const [high, low] = withRefuter(instances, context, (refuter) => {
    const most = (part: Piecewise): Rational | undefined => {
      if (isAffine(part)) return part.terms.length === 0 ? constantOf(part) : refuter.worstCase(part)?.value;
      const known = part.of.flatMap((one) => most(one) ?? []);
      if (part.pick === 'min') return known.length > 0 ? known.reduce(min) : undefined;
      return known.length === part.of.length ? known.reduce(max) : undefined;
    };
    return [value, scale(MINUS_ONE, value)].map(most);
  });
  return high && low && [{ formula: between(variable(signal), low.neg(), high), from: 0, until: Infinity }];
}

/** The limits of a saturation are pieces that differ only by a constant. */
function guessesFor({ from, defines }: Rule): Fact[] {
  const [signal, value] = [defines.signal, piecewiseIn(defines)];
  const parallel = groupBy(leaves(value), (piece) => [keyOf(minus(piece, constant(constantOf(piece))))]);
  return [...parallel.values()]
    .filter((alike) => alike.length > 1)
    .map((alike) => {
      const offsets = alike.map(constantOf);
      const formula = between(minus(variable(signal), linearPart(alike[0])), offsets.reduce(min), offsets.reduce(max));
      return { formula, from, until: Infinity };
    });
}

/**
 * The premises where each saturation of free inputs passes them on, and the limits that keep it so. These allow fewer runs
 * than the real ones do, so they serve for counterexamples alone. An input gains nothing by going past a limit.
 */
export function unsaturated(premises: readonly Fact[]): { premises: Fact[]; limits: Fact[] } {
  const computed = new Set(premises.filter(isEquation).map(({ defines }) => defines.signal));
  const laws = new Map(
    premises
      .filter(isEquation)
      .flatMap((fact) => (isStatic(fact) ? [[fact.defines.signal, fact.defines.value] as const] : [])),
  );
  const ofInputs = (form: Form, depth = FEW_GAINS): Form =>
    substituted(form, (at) => {
      const value = depth > 0 && laws.get(signalOf(at));
      return value && isAffine(value) ? shifted(ofInputs(value, depth - 1), stepOf(at)) : undefined;
    });
  const limits: Fact[] = [];
  const linear = premises.map((fact): Fact | Rule => {
    if (!isEquation(fact) || fact.until !== Infinity) return fact;
    const [signal, value] = [fact.defines.signal, piecewiseIn(fact.defines)];
    const cases = hasBranch(value) ? [] : leaves(value);
    if (cases.length !== 3) return fact;
    const [passed, ...ends] = cases;
    const [shared, other] = ends.map(linearPart);
    const input = ofInputs(minus(passed, shared));
    if (!isZero(minus(shared, other)) || input.terms.length === 0) return fact;
    if (input.terms.some((at) => computed.has(signalOf(at)))) return fact;
    const [offsets, latest] = [ends.map(constantOf), stepOf(input.terms[input.terms.length - 1])];
    const formula = between(shifted(input, -latest), offsets.reduce(min), offsets.reduce(max));
    limits.push({ formula, from: fact.from + latest, until: Infinity });
    return {
      ...fact,
      formula: { kind: '=', form: minus(variable(signal), passed) },
      defines: { signal, value: passed },
    };
  });
  return { premises: [...linear, ...limits], limits };
}
