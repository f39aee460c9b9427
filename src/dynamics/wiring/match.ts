import { computationKey, mapComputation } from '../computation';
import type { Contract, Definition } from '../transition-system';
import type { Constraint, Signal } from '../constraints';
import { rewiredForm } from './placement';

/**
 * The subject's signals keep their indices. A private one steps aside for an input of the same name. Envelopes are shared,
 * and so is a term that two contracts compute alike from the same signals: `sin(u)` has one value.
 */
export function matchByName(subject: Definition, contract: Contract): { signals: Signal[]; wiring: number[] } {
  const signals = [...subject.signals];
  const ports = new Set([...subject.inputs, ...subject.outputs]);
  const byName = new Map(signals.map(({ name }, index) => [name, index]));
  const own = subject.kind === 'contract' ? (subject.equations ?? []) : [];
  const same = [...signals.keys()];
  const terms = new Map(own.map((one) => [keyOf(one, same), one.defines?.signal]));
  const equations = new Map(contract.equations?.map((one) => [one.defines?.signal, one]));
  const wiring: number[] = [];
  const placed = (signal: Signal, at: number): number => {
    const equation = equations.get(at);
    const shared = equation && terms.get(keyOf(equation, wiring));
    if (shared !== undefined) return shared;
    const index = byName.get(signal.name);
    if (index !== undefined && (ports.has(index) || signal.envelope)) {
      signals[index] = { ...signals[index], unit: signals[index].unit ?? signal.unit };
      return index;
    }
    if (index !== undefined) signals[index] = { ...signals[index], name: `${subject.name}.${signal.name}` };
    return signals.push(signal) - 1;
  };
  // A term comes after all that it reads.
  contract.signals.forEach((signal, at) => wiring.push(placed(signal, at)));
  return { signals, wiring };
}

function keyOf({ defines, from }: Constraint, wiring: readonly number[]): string {
  return `${from} ${defines && computationKey(mapComputation(defines.value, (form) => rewiredForm(form, wiring)))}`;
}
