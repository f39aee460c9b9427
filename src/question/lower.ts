/** Turns a claim into premises and goals. */
import { matchByName } from '../language/match';
import type { Claim, Constraint, Definition, Network, Signal } from '../language/model';
import { envelopeEquations } from './envelopes';
import { signalsOf } from './facts';
import { ownersOf, stagesOf, wholesOf } from './parts';
import type { Question, Stage } from './question';
import { partsOf, rewired, rewiredWholes } from './wiring';

/** Satisfaction and refinement alike: the subject works in the environment that the contract assumes. */
export function lower(claim: Exclude<Claim, { kind: 'extendable' }>): Question {
  const { subject } = claim;
  const stages = stagesOf(partsOf(subject));
  if (claim.kind === 'compatible') {
    return framed(subject, subject.signals, externalAssumptions(claim.subject), stages, []);
  }
  const { assumptions, guarantees } = claim.contract;
  const { signals, wiring } = matchByName(subject, claim.contract);
  const question = framed(subject, signals, rewired(assumptions, wiring), stages, rewired(guarantees, wiring));
  return { ...question, wholes: { ...question.wholes, goals: rewiredWholes(claim.contract, wiring) } };
}

/** They are told by the part's own signals, since terms may cancel once two of its ports share a wire. */
function externalAssumptions({ parts, inputs, signals }: Network): Constraint[] {
  const external = new Set(inputs);
  return parts.flatMap(({ definition, wiring, name }) => {
    const assumptions = definition.kind === 'contract' ? definition.assumptions : [];
    return rewired(
      assumptions.filter((one) =>
        signalsOf(one).every((signal) => external.has(wiring[signal]) || signals[wiring[signal]].envelope),
      ),
      wiring,
      name,
    );
  });
}

export function framed(
  subject: Definition,
  signals: readonly Signal[],
  assumptions: readonly Constraint[],
  between: readonly Stage[],
  guarantees: readonly Constraint[],
): Question {
  const premises = [...assumptions, ...envelopeEquations(signals, subject.name)];
  const before = [{ upstream: [], premises, goals: [], earned: [] }, ...between];
  const stages = [...before, { upstream: [...before.keys()], premises: [], goals: guarantees, earned: [] }];
  const owners =
    subject.kind === 'network'
      ? new Map([...ownersOf(subject.parts)].map(([signal, { name = '' }]) => [signal, name]))
      : undefined;
  const wholes = { goals: [], premises: wholesOf(partsOf(subject)) };
  return { signals, stages, wholes, owners, sampleTime: subject.kind === 'contract' ? undefined : subject.sampleTime };
}
