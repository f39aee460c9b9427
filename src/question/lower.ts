/** Turns a claim into premises and goals. */
import { matchByName } from '../language/match';
import type { Claim, Constraint, Definition, Network, Signal } from '../language/model';
import { signalsOf } from './facts';
import { ownersOf, stagesOf } from './parts';
import type { Question, Stage } from './question';
import { partsOf, rewired } from './wiring';

/** Satisfaction and refinement alike: the subject works in the environment that the contract assumes. */
export function lower(claim: Exclude<Claim, { kind: 'extendable' }>): Question {
  const { subject } = claim;
  const stages = stagesOf(partsOf(subject));
  if (claim.kind === 'compatible') {
    return framed(subject, subject.signals, externalAssumptions(claim.subject), stages, []);
  }
  const { assumptions, guarantees } = claim.contract;
  const { signals, wiring } = matchByName(subject, claim.contract);
  return framed(subject, signals, rewired(assumptions, wiring), stages, rewired(guarantees, wiring));
}

/** They are told by the part's own signals, since terms may cancel once two of its ports share a wire. */
function externalAssumptions({ parts, inputs }: Network): Constraint[] {
  const external = new Set(inputs);
  return parts.flatMap(({ definition, wiring, name }) => {
    const assumptions = definition.kind === 'contract' ? definition.assumptions : [];
    return rewired(
      assumptions.filter((one) => signalsOf(one).every((signal) => external.has(wiring[signal]))),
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
  const before = [{ upstream: [], premises: assumptions, goals: [], earned: [] }, ...between];
  const stages = [...before, { upstream: [...before.keys()], premises: [], goals: guarantees, earned: [] }];
  const owners =
    subject.kind === 'network'
      ? new Map([...ownersOf(subject.parts)].map(([signal, { name = '' }]) => [signal, name]))
      : undefined;
  return { signals, stages, owners, sampleTime: subject.kind === 'contract' ? undefined : subject.sampleTime };
}
