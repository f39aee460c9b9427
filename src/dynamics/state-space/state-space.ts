/**
 * The one state-space view of some facts: x(k+1) = Ax + Bd + w, with outputs Cx + Dd + v, exactly and sparsely.
 *
 * The states are past values, and the signals that an equation computes from the past alone. The unknowns d are whatever
 * the equations leave open at a step: an input, its increment, or the slack in a guarantee, each with the bounds that the
 * facts give it. Every run that meets the facts is a run of the view. The view may have more, since it uses no
 * constraint that has cases, and only one constraint for each open signal.
 */
import { Factors } from '../../exact/factors';
import {
  combine,
  constant,
  constantOf,
  isZero,
  linearPart,
  minus,
  NOTHING,
  shifted,
  substituted,
  times,
  variable,
  type Form,
} from '../../exact/form';
import { groupBy } from '../../exact/group';
import { isAffine } from '../../exact/piecewise';
import { ONE, ratio, type Rational } from '../../exact/rational';
import { later, signalOf, stepOf, type Term } from '../../exact/term';
import { applies, isEquation, type Fact, type Flow, type Residual, type Rule } from '../stepper';
import { rangesIn, type CitedRange } from './ranges';
import { Substitution, unknownAt, type Range, type Unknown } from './substitution';

export interface Request {
  /** The `defines` of an equation among them is believed. */
  readonly facts: readonly Fact[];
  readonly outputs: readonly Form[];
  /** The last step that matters, if there is one. */
  readonly until?: number;
  /** Forms that are to be the first unknowns, whatever the facts say of them. */
  readonly inputs?: readonly Form[];
  /** Set where only the end matters, so that the view may hold from any step, however late. */
  readonly isEventual?: true;
  /** Other states, as forms of the plain ones. They must determine their own next values, and the outputs. */
  readonly basis?: readonly Form[];
}

/** Forms here are in numbered variables: first the states, and then the unknowns. */
export interface StateSpace {
  /** It holds from this step on. */
  readonly from: number;
  /** These, and the forms of the unknowns, are in the signals. */
  readonly states: readonly Form[];
  readonly unknowns: readonly Unknown[];
  /** Set for a continuous system by itself. Then `next` has the derivatives, and the unknowns are held for so long. */
  readonly seconds?: Rational;
  readonly next: readonly Form[];
  readonly outputs: readonly Form[];
  /** The constraints that it has no use for. */
  readonly unused: readonly CitedRange[];
}

/** An equation whose value is affine. */
interface Law extends Fact {
  readonly defines: Rule['defines'] & { readonly value: Form };
}

/** The latest step from which a view may hold. The steps before it are unrolled one by one. */
const LATEST_START = 2000;

/** Missing if the request cannot be met, as where a continuous system that is not enclosed lies in a sampled loop. */
export function stateSpaceOf(request: Request): StateSpace | undefined {
  const { facts, outputs, basis } = request;
  const mayFlow = basis && facts.some((fact) => isEquation(fact) && fact.defines.flow);
  const plain = mayFlow ? directView({ ...request, basis: undefined, outputs: [...outputs, ...basis] }) : undefined;
  return basis && plain?.seconds ? rebased(plain, basis) : directView(request);
}

/** A continuous view in other states, which are its last outputs. The derivative of a sum is the sum of the derivatives. */
function rebased(plain: StateSpace, basis: readonly Form[]): StateSpace | undefined {
  const { length } = plain.states;
  const count = plain.outputs.length - basis.length;
  const states = plain.outputs.slice(count);
  if (states.some(({ terms }) => terms.some((at) => at >= length)) || plain.unknowns.some((one) => 'of' in one))
    return undefined;
  const number = numbering(states, false, (at) => (at < length ? undefined : at - length));
  const rates = states.map((state) => substituted(linearPart(state), (at) => plain.next[at]));
  const [next, outputs] = [rates, plain.outputs.slice(0, count)].map((forms) =>
    forms.flatMap((form) => number(form) ?? []),
  );
  return next.length === basis.length && outputs.length === count
    ? { ...plain, states: basis, next, outputs }
    : undefined;
}

function directView({
  facts,
  outputs,
  until = Infinity,
  inputs = [],
  basis,
  isEventual,
}: Request): StateSpace | undefined {
  const lasting = facts.filter((fact) => fact.until >= until);
  const { laws, constraints } = lawsIn(lasting);
  const flowOf = (at: Term): Flow | undefined => laws.get(signalOf(at))?.defines.flow;
  // A signal with a residual is always a state, so that neither an output nor a residual's bound reads a residual.
  const hasMemory = (at: Term): boolean => {
    const { flow, residual, value } = laws.get(signalOf(at))?.defines ?? {};
    return !!(flow ?? residual) || readsOnlyThePast(value);
  };
  const isState = (at: Term): boolean => stepOf(at) < 0 || (stepOf(at) === 0 && hasMemory(at));
  let from = 0;
  const startBy = (step: number): void => void (from = Math.max(from, step));
  const substitution = new Substitution(
    (at) => {
      const law = isState(at) ? undefined : laws.get(signalOf(at));
      startBy((law?.from ?? 0) - stepOf(at));
      return law && instanceOf(law, stepOf(at));
    },
    (at) => !isState(at),
  );

  if (!inputs.every((form) => substitution.solve({ form }))) return undefined;
  const unused = rangesIn(constraints.map((fact) => [fact, 0])).filter((range) => {
    const isUsed = substitution.solve(range);
    if (isUsed) for (const fact of range.facts) startBy(fact.from);
    return !isUsed;
  });

  // Each state that is met is followed to its next value, and each residual to the forms that bound it.
  const states = basis ? [...basis] : [];
  const plain = new Set<Term>();
  const follow = (form: Form): Form => {
    const expressed = substitution.express(form);
    for (const at of basis ? [] : expressed.terms) {
      if (unknownAt(at) === undefined && !plain.has(at)) states.push(variable(at));
      plain.add(at);
    }
    return expressed;
  };
  if (!states.every(({ terms }) => terms.every(isState))) return undefined;
  for (const state of states) startBy(-stepOf(state.terms[0] ?? 0));
  const expressed = outputs.map(follow);
  const next: Form[] = [];
  const bounds = new Map<readonly Form[], Form[]>();
  for (let seen = 0; next.length < states.length || seen < substitution.unknowns.length;) {
    const unknown = substitution.unknowns.at(seen);
    if (unknown && 'of' in unknown && !bounds.has(unknown.of)) bounds.set(unknown.of, unknown.of.map(follow));
    if (unknown) seen++;
    else next.push(follow(shifted(states[next.length], 1)));
  }

  const seconds = states.flatMap(({ terms }) => terms.map(flowOf)).find(Boolean)?.seconds;
  if (seconds) {
    // All that a derivative reads must be a state of the same system, or stay as it is until the next sample.
    const terms = states.map((state) => state.terms[0]);
    const constants = new Set(terms.filter((at, i) => !flowOf(at) && isZero(minus(next[i], states[i]))));
    const isHeld = (at: Term): boolean =>
      substitution.express(variable(at)).terms.every((read) => constants.has(read) || unknownAt(read) !== undefined);
    const owned = new Map([...new Set(terms.map(flowOf))].map((flow) => [flow, new Set(flow?.states)]));
    const flowsAlone = (state: Term): boolean => {
      const { flow, value = NOTHING } = laws.get(state)?.defines ?? {};
      const isSound = (at: Term): boolean => (owned.get(flow)?.has(at) ? flowOf(at) === flow : isHeld(at));
      return !!flow?.seconds.equals(seconds) && !flow.flowing && value.terms.every((at) => isSound(later(at, 1)));
    };
    if (basis || !terms.every((at) => constants.has(at) || flowsAlone(at))) return undefined;
    terms.forEach((at, i) => constants.has(at) && (next[i] = NOTHING));
  }

  // Evidence numbers the plain states, so their order is that of their terms, however they were come upon.
  const order = [...states.keys()];
  if (!basis) order.sort((a, b) => states[a].terms[0] - states[b].terms[0]);
  const sorted = order.map((i) => states[i]);
  const number = numbering(sorted, !basis);
  const numbered = [order.map((i) => next[i]), expressed, ...bounds.values()].map((forms) => forms.map(number));
  if ((from > LATEST_START && !isEventual) || !numbered.every((forms): forms is Form[] => forms.every(Boolean)))
    return undefined;
  const renumbered = new Map([...bounds.keys()].map((key, i) => [key, numbered[2 + i]]));
  const unknowns = substitution.unknowns.map((one) =>
    'of' in one ? { ...one, of: renumbered.get(one.of) ?? [] } : one,
  );
  return { from, states: sorted, unknowns, seconds, next: numbered[0], outputs: numbered[1], unused };
}

/** Values in the first steps of a run, in terms of numbered unknowns: the free initial values, and the first inputs. */
export interface Start {
  readonly unknowns: readonly Unknown[];
  readonly values: readonly Form[];
}

/** The terms of `forms` count from step 0, and none lies after step `last`. */
export function startOf(facts: readonly Fact[], last: number, forms: readonly Form[]): Start {
  const laws = groupBy(facts.filter(isLaw), ({ defines }) => (defines.flow ? [] : [defines.signal]));
  const substitution = new Substitution(
    (at) => {
      const law = laws.get(signalOf(at))?.find((one) => applies(one, stepOf(at)));
      return law && instanceOf(law, stepOf(at));
    },
    () => true,
  );
  const instances = facts.flatMap((fact) => {
    const first = Math.max(0, fact.from);
    const length = isLaw(fact) ? 0 : Math.min(fact.until, last) - first + 1;
    return Array.from({ length }, (_, i) => [fact, first + i] as const);
  });
  const isFixed = ({ low, high }: Range): boolean => !!low && !!high?.equals(low);
  const ranges = rangesIn(instances).sort((a, b) => Number(isFixed(b)) - Number(isFixed(a)));
  for (const range of ranges) substitution.solve(range);
  const number = numbering([], true);
  const valueOf = (form: Form): Form => number(substitution.express(form)) as Form;
  const values = forms.map(valueOf);
  const unknowns: Unknown[] = [];
  for (const one of substitution.unknowns) unknowns.push('of' in one ? { ...one, of: one.of.map(valueOf) } : one);
  return { unknowns, values };
}

function isLaw(fact: Fact): fact is Law {
  return isEquation(fact) && isAffine(fact.defines.value);
}

/** The equations, with any other equality that fixes an open signal or gives it from the past alone, as u(k+1) = u does. */
function lawsIn(facts: readonly Fact[]): { laws: Map<number, Law>; constraints: Fact[] } {
  const laws = new Map(facts.filter(isLaw).map((law) => [law.defines.signal, law]));
  const others = facts.filter((fact) => !isLaw(fact));
  const equalities = others.flatMap((fact) => (fact.formula.kind === '=' ? [{ fact, form: fact.formula.form }] : []));
  const taken = new Set<Fact>();
  for (const { fact, form } of equalities.sort((a, b) => a.form.terms.length - b.form.terms.length)) {
    const signal = form.terms.at(-1) ?? -1;
    if (stepOf(signal) !== 0 || laws.has(signal) || (form.terms.at(-2) ?? -1) >= 0) continue;
    const value = minus(variable(signal), times(ratio(form.denominator, form.coefficients.at(-1)), form));
    laws.set(signal, { ...fact, defines: { signal, value } });
    taken.add(fact);
  }
  return { laws, constraints: others.filter((fact) => !taken.has(fact)) };
}

function readsOnlyThePast(value: Form | undefined): boolean {
  return (value?.terms.at(-1) ?? 0) < 0;
}

const shiftedBounds = new WeakMap<readonly Form[], Map<number, readonly Form[]>>();

/** Residuals that shared their forms still do. */
function instanceOf({ defines: { value, residual } }: Law, step: number): { value: Form; residual?: Residual } {
  if (!residual) return { value: shifted(value, step) };
  const known = shiftedBounds.get(residual.of) ?? new Map<number, readonly Form[]>();
  const of = known.get(step) ?? residual.of.map((form) => shifted(form, step));
  shiftedBounds.set(residual.of, known.set(step, of));
  return { value: shifted(value, step), residual: { ...residual, of } };
}

/** Writes a form in numbered variables. There is none if the states do not span it. */
function numbering(
  states: readonly Form[],
  arePlain: boolean,
  unknownOf = unknownAt,
): (form: Form) => Form | undefined {
  if (arePlain) {
    const positions = new Map(states.map(({ terms }, i) => [terms[0], i]));
    // Plain states are in the order of their terms, and unknowns lie beyond them all, so the terms still ascend.
    const numberOf = (at: Term): number => positions.get(at) ?? states.length + (unknownAt(at) as number);
    return (form) => ({ ...form, terms: form.terms.map(numberOf) });
  }
  const factors = new Factors(states, () => undefined);
  return (form) => {
    const weights = [...factors.express(form).weights];
    const rest = combine([[ONE, form], ...weights.map(([i, weight]) => [weight.neg(), states[i]] as const)]);
    const terms = rest.terms.map((at) => states.length + (unknownOf(at) ?? NaN));
    if (terms.some(Number.isNaN)) return undefined;
    const linear = { ...rest, terms, constant: 0n };
    return combine([
      [ONE, linear],
      [ONE, constant(constantOf(rest))],
      ...weights.map(([i, weight]) => [weight, variable(i)] as const),
    ]);
  };
}
