/**
 * What a guarantee means between two samples. There the states of the zero-order holds flow, and so does time. So do the
 * signals that are computed from them at every instant. All other signals keep their values from the last sample.
 */
import { isApplication } from '../../dynamics/computation';
import type { Constraint, Signal } from '../../dynamics/constraints';
import type { Definition, Placed } from '../../dynamics/transition-system';
import { partsOf } from '../../dynamics/wiring/placement';
import { constant, constantOf, entries, renamed, times, variable, type Form } from '../../exact/form';
import { mapRows, termsOf } from '../../exact/formula';
import { reachable } from '../../exact/graph';
import { compared, mapPieces, pieces, scale, sum, type Piecewise } from '../../exact/piecewise';
import { ONE } from '../../exact/rational';
import { later, signalOf, stepOf, term, type Term } from '../../exact/term';
import type { Motion } from '../obligation';

/** A term of step 0 is a value at the last sample. This one is the value that it has flowed to since. */
function flowing(signal: number): Term {
  return term(signal, 1);
}

export function isFlowing(at: Term): boolean {
  return stepOf(at) > 0;
}

export function atSample(form: Form): Form {
  return renamed(form, (at) => (isFlowing(at) ? later(at, -1) : at));
}

/** One for each guarantee that speaks of a single instant. `wiring` places the contract among the `signals`. */
export function motionsOf(
  subject: Definition,
  guarantees: readonly Constraint[],
  signals: readonly Signal[],
  wiring: readonly number[],
): Motion[] {
  const { rates, valueOf } = flowOf(partsOf(subject), signals);
  return guarantees.flatMap(({ formula: sampled, instant }, goal) => {
    if (!instant) return [];
    const moving = (form: Form): Piecewise => substitutedIn(form, (at) => valueOf(wiring[signalOf(at)]));
    const formula = mapRows(sampled, ({ kind, form }) => compared(moving(form), kind));
    const read = (at: Term): Term[] => rates.get(at)?.terms.filter(isFlowing) ?? [];
    const states = [...reachable(termsOf(formula).filter(isFlowing), read)].sort((a, b) => a - b);
    return [{ goal, formula, ...instant, rates: new Map(states.map((at) => [at, rates.get(at) as Form])) }];
  });
}

export function substitutedIn(form: Form, valueOf: (at: Term) => Piecewise): Piecewise {
  return sum([constant(constantOf(form)), ...entries(form).map(([at, factor]) => scale(factor, valueOf(at)))]);
}

/** The rates of what flows, per step, and the value of any signal between two samples. */
export function flowOf(
  parts: readonly Placed[],
  signals: readonly Signal[],
): { rates: ReadonlyMap<Term, Form>; valueOf: (signal: number) => Piecewise } {
  const rates = new Map<Term, Form>();
  const computed = new Map<number, () => Piecewise>();
  const values = new Map<number, Piecewise>();
  const valueOf = (signal: number): Piecewise => {
    const own = rates.has(flowing(signal)) ? flowing(signal) : term(signal, 0);
    const value = values.get(signal) ?? computed.get(signal)?.() ?? variable(own);
    values.set(signal, value);
    return value;
  };
  signals.forEach(({ envelope }, signal) => envelope && !envelope.base && rates.set(flowing(signal), constant(ONE)));
  const systems = parts.flatMap(({ definition, wiring }) =>
    definition.kind === 'system' ? [{ ...definition, wiring }] : [],
  );
  const held = new Set(systems.flatMap(({ flow, inputs, wiring }) => (flow ? inputs.map((at) => wiring[at]) : [])));
  for (const { flow, isWiring, equations, inputs, wiring } of systems) {
    if (!flow && !isWiring) continue;
    const own = new Set(flow?.states);
    const placed = (at: Term): Term => (own.has(at) ? flowing(wiring[at]) : later(wiring[signalOf(at)], stepOf(at)));
    flow?.states.forEach((state, i) => rates.set(placed(state), times(flow.seconds, renamed(flow.rates[i], placed))));
    // A hold keeps its inputs, also one that is wired to something that flows. A network's wire into one is its input.
    const kept = new Set(flow ? inputs : []);
    const read = (at: Term): Piecewise => (kept.has(at) ? variable(placed(at)) : valueOf(wiring[at]));
    for (const { defines, from, until } of equations) {
      if (!defines || isApplication(defines.value)) continue;
      const { value } = defines;
      const isInstant = pieces(value).every(({ terms }) => terms.every((at) => stepOf(at) === 0));
      if (!isInstant || from > 0 || until < Infinity || (!flow && held.has(wiring[defines.signal]))) continue;
      computed.set(wiring[defines.signal], () => mapPieces(value, (form) => substitutedIn(form, read)));
    }
  }
  return { rates, valueOf };
}
