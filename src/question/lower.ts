/** Turns a claim into premises and goals. */
import { renamed } from '../exact/form';
import { later, signalOf, stepOf } from '../exact/term';
import type { Claim, Constraint, Contract, Definition, Signal } from '../language/model';
import { mapConstraint } from '../language/timing';
import type { Extendability, Question, Stage } from './question';

const EMPTY: Stage = { upstream: [], premises: [], goals: [], earned: [] };

/** Satisfaction and refinement alike: the subject works in the environment that the contract assumes. */
export function lower({ subject, contract }: Exclude<Claim, { kind: 'extendable' }>): Question {
  const { signals, wiring } = matchByName(subject, contract);
  const own: Partial<Stage> =
    subject.kind === 'system'
      ? { premises: [...subject.equations, ...subject.restrictions] }
      : { goals: rewired(subject.assumptions), earned: rewired(subject.guarantees) };
  const stages = [
    { ...EMPTY, premises: rewired(contract.assumptions, wiring) },
    { ...EMPTY, upstream: [0], ...own },
    { ...EMPTY, upstream: [0, 1], goals: rewired(contract.guarantees, wiring) },
  ];
  return { signals, stages, sampleTime: subject.kind === 'system' ? subject.sampleTime : undefined };
}

export function lowerExtendability({ signals, inputs, assumptions }: Contract): Extendability {
  const wiring = signals.map((_, signal) => inputs.indexOf(signal));
  return { signals: inputs.map((input) => signals[input]), assumptions: rewired(assumptions, wiring) };
}

/** The subject's signals keep their indices. A private one steps aside for an input of the same name. */
function matchByName(subject: Definition, contract: Contract): { signals: Signal[]; wiring: number[] } {
  const signals = [...subject.signals];
  const ports = new Set([...subject.inputs, ...subject.outputs]);
  const byName = new Map(signals.map(({ name }, index) => [name, index]));
  const wiring = contract.signals.map((signal) => {
    const index = byName.get(signal.name);
    if (index !== undefined && ports.has(index)) {
      signals[index] = { ...signals[index], unit: signals[index].unit ?? signal.unit };
      return index;
    }
    if (index !== undefined) signals[index] = { ...signals[index], name: `${subject.name}.${signal.name}` };
    return signals.push(signal) - 1;
  });
  return { signals, wiring };
}

/** Copies, since evidence tells facts apart by identity and one definition may stand on both sides of a check. */
function rewired(constraints: readonly Constraint[], wiring?: readonly number[]): Constraint[] {
  if (!wiring || wiring.every((to, from) => to === from)) return constraints.map((constraint) => ({ ...constraint }));
  return constraints.map((constraint) =>
    mapConstraint(
      constraint,
      (form) => renamed(form, (at) => later(wiring[signalOf(at)], stepOf(at))),
      (signal) => wiring[signal],
    ),
  );
}
