/** Which signals depend on which others within one step. */
import { termsOf } from '../../exact/formula';
import { linked, reachable } from '../../exact/graph';
import { groupBy } from '../../exact/group';
import { signalOf, stepOf, type Term } from '../../exact/term';
import type { Contract, Part, System } from '../transition-system';
import { formsIn } from '../computation';
import type { Constraint } from '../constraints';
import { stretchesOf, type Window } from '../timing';

export function signalsNow(terms: readonly Term[]): number[] {
  return terms.filter((at) => stepOf(at) === 0).map(signalOf);
}

/** The signals that an equation reads at the step that it computes. */
export function readsNow({ defines }: Pick<Constraint, 'defines'>): number[] {
  return defines ? formsIn(defines.value).flatMap(({ terms }) => signalsNow(terms)) : [];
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

/** Signals that no equation computes at some steps, and that `initial` or `bounds` then tie to inputs of the same step. */
export interface Tie {
  readonly during: Window;
  readonly chosen: readonly number[];
  readonly inputs: readonly number[];
}

/** Restrictions that share a chosen signal at a step pass their inputs on to each other. */
export function tiesOf({ inputs, equations, restrictions }: System): Tie[] {
  if (restrictions.length === 0) return [];
  const isInput = new Set(inputs);
  return stretchesOf([...equations, ...restrictions]).flatMap((during) => {
    const isOn = ({ from, until }: Window): boolean => from <= during.from && during.from <= until;
    const computed = new Map(equations.filter(isOn).map((equation) => [equation.defines?.signal, readsNow(equation)]));
    const reads = restrictions.filter(isOn).map(({ formula }) => {
      const read = [...reachable(signalsNow(termsOf(formula)), (signal) => computed.get(signal) ?? [])];
      return {
        chosen: read.filter((at) => !isInput.has(at) && !computed.has(at)),
        inputs: read.filter((at) => isInput.has(at)),
      };
    });
    return linked(reads, ({ chosen }) => chosen)
      .map((some) => ({
        during,
        chosen: [...new Set(some.flatMap((one) => one.chosen))],
        inputs: [...new Set(some.flatMap((one) => one.inputs))],
      }))
      .filter((tie) => tie.inputs.length > 0 && tie.chosen.length > 0);
  });
}
