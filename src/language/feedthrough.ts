/** Which signals depend on which others within one step. */
import { termsOf } from '../exact/formula';
import { reachable } from '../exact/graph';
import { groupBy } from '../exact/group';
import { pieces } from '../exact/piecewise';
import { signalOf, stepOf, type Term } from '../exact/term';
import type { Constraint, Contract, Part, System } from './model';

export function signalsNow(terms: readonly Term[]): number[] {
  return terms.filter((at) => stepOf(at) === 0).map(signalOf);
}

/** The signals that an equation reads at the step that it computes. */
export function readsNow({ defines }: Pick<Constraint, 'defines'>): number[] {
  return signalsNow(defines ? pieces(defines.value).flatMap(({ terms }) => terms) : []);
}

/** Pairs of a signal and one that it depends on within a step. Followed through, they give every path with feedthrough. */
function dependencesOf(definition: System | Contract): [number, number][] {
  if (definition.kind === 'contract') {
    const { inputs, outputs, noFeedthrough } = definition;
    return noFeedthrough ? [] : outputs.flatMap((output) => inputs.map((input): [number, number] => [output, input]));
  }
  const computed = definition.equations.flatMap((equation) =>
    readsNow(equation).map((read): [number, number] => [equation.defines?.signal ?? read, read]),
  );
  const tied = tiesOf(definition).flatMap(({ chosen, inputs }) =>
    chosen.flatMap((signal) => inputs.map((input): [number, number] => [signal, input])),
  );
  return [...computed, ...tied];
}

/** For each signal of a network, those that it depends on within a step. */
export function dependences(parts: readonly Pick<Part, 'definition' | 'wiring'>[]): (signal: number) => number[] {
  const known = new Map<System | Contract, [number, number][]>();
  const pairs = parts.flatMap(({ definition, wiring }) => {
    const own = known.get(definition) ?? dependencesOf(definition);
    known.set(definition, own);
    return own.map(([signal, read]) => [wiring[signal], wiring[read]]);
  });
  const bySignal = groupBy(pairs, ([signal]) => [signal]);
  return (signal) => bySignal.get(signal)?.map(([, read]) => read) ?? [];
}

/** Signals that no equation computes, and that `initial` or `bounds` tie to inputs of the same step. */
export interface Tie {
  readonly restriction: Constraint;
  readonly chosen: readonly number[];
  readonly inputs: readonly number[];
}

/** What each restriction reads at its latest step. */
function directTies(system: System): Tie[] {
  const inputs = new Set(system.inputs);
  const equations = groupBy(system.equations, ({ defines }) => (defines ? [defines.signal] : []));
  return system.restrictions.map((restriction): Tie => {
    const overlapping = (signal: number): Constraint[] =>
      (equations.get(signal) ?? []).filter((equation) => overlap(equation, restriction));
    const read = [...reachable(signalsNow(termsOf(restriction.formula)), (at) => overlapping(at).flatMap(readsNow))];
    const isChosen = (signal: number): boolean =>
      !inputs.has(signal) && !overlapping(signal).some(({ from }) => from <= restriction.from);
    return { restriction, chosen: read.filter(isChosen), inputs: read.filter((signal) => inputs.has(signal)) };
  });
}

/** Restrictions that share a chosen signal at some step pass their inputs on to each other. */
export function tiesOf(system: System): Tie[] {
  const direct = directTies(system);
  if (direct.every((tie) => tie.inputs.length === 0)) return [];
  const bySignal = groupBy(direct, ({ chosen }) => chosen);
  const neighbours = ({ chosen, restriction }: Tie): Tie[] =>
    chosen.flatMap((signal) => bySignal.get(signal) ?? []).filter((other) => overlap(other.restriction, restriction));
  return direct
    .map((tie) => ({ ...tie, inputs: [...new Set([...reachable([tie], neighbours)].flatMap((one) => one.inputs))] }))
    .filter((tie) => tie.inputs.length > 0);
}

/** A restriction that may bind earlier choices to their inputs after the fact, as x(1) = 0 does if x(k+1) = x + u. */
export function lateTie(system: System): Constraint | undefined {
  const inputs = new Set(system.inputs);
  return directTies(system).find(({ restriction, chosen }) => {
    const earlier = termsOf(restriction.formula).filter((at) => stepOf(at) < 0);
    const mixes = new Set(earlier.map((at) => inputs.has(signalOf(at)))).size > 1;
    return inputs.size > 0 && restriction.until > 0 && (chosen.length === 0 || mixes);
  })?.restriction;
}

function overlap(a: Constraint, b: Constraint): boolean {
  return a.from <= b.until && b.from <= a.until;
}
