/** Turns a claim into premises and goals. */
import { matchByName } from '../dynamics/wiring/match';
import type { Claim, Contract, Definition, Network } from '../dynamics/transition-system';
import type { Constraint, Signal } from '../dynamics/constraints';
import { envelopeEquations } from '../dynamics/envelopes';
import type { Formula } from '../exact/formula';
import { motionsOf } from './between/motion';
import { behindTerms, signalsOf } from './facts';
import { ownersOf, stagesOf, gainsAndLimitsOf } from './parts';
import type { Obligation, Stage } from './obligation';
import { betweenSamples } from './terms/between';
import { partsOf, rewired, rewiredGainsAndLimits } from '../dynamics/wiring/placement';

/** Satisfaction and refinement lower alike: the contract's assumptions are premises, and its guarantees are goals. */
export function lower(claim: Exclude<Claim, { kind: 'extendable' }>): Obligation {
  const { subject } = claim;
  const stages = stagesOf(partsOf(subject));
  const domains = partsOf(subject).flatMap(({ definition, wiring, name }) =>
    definition.kind === 'system' ? rewired(definition.domains ?? [], wiring, name) : [],
  );
  if (claim.kind === 'compatible') {
    return framed(subject, subject.signals, externalAssumptions(claim.subject), stages, domains);
  }
  const { assumptions, equations = [] } = claim.contract;
  const guarantees = [...claim.contract.guarantees, ...(claim.contract.betweenSamples ?? [])];
  const { signals, wiring } = matchByName(subject, claim.contract);
  // A term that both sides have keeps one equation: the contract's, which every stage may use.
  const defined = new Set(equations.map(({ defines }) => defines && wiring[defines.signal]));
  const rest = stages.map((stage) => ({
    ...stage,
    premises: stage.premises.filter(({ defines }) => !defines || !defined.has(defines.signal)),
  }));
  const obligation = framed(subject, signals, rewired([...assumptions, ...equations], wiring), rest, [
    ...rewired(guarantees.map(atSamples), wiring),
    ...domains,
  ]);
  return {
    ...obligation,
    gainsAndLimits: { ...obligation.gainsAndLimits, goals: rewiredGainsAndLimits(claim.contract, wiring) },
    ...(claim.atAllTimes &&
      !hasTerms(signals, claim.contract) && { motions: motionsOf(subject, guarantees, signals, wiring) }),
  };
}

/** For a check at all times with terms, whose own obligation is only about the samples. */
export function lowerBetween(claim: Claim, sampled: Obligation): Obligation | undefined {
  if (!('contract' in claim && claim.atAllTimes && hasTerms(sampled.signals, claim.contract))) return undefined;
  const { subject, contract } = claim;
  const guarantees = [...contract.guarantees, ...(contract.betweenSamples ?? [])];
  return betweenSamples(sampled, subject, contract, guarantees, matchByName(subject, contract).wiring);
}

/** Between two samples, 0.5^t is a term too. */
function hasTerms(
  signals: readonly Signal[],
  { signals: own, guarantees, betweenSamples: others = [] }: Contract,
): boolean {
  const read = [...guarantees, ...others].filter(({ instant }) => instant).flatMap(signalsOf);
  return signals.some(({ isTerm }) => isTerm) || read.some((signal) => own[signal].envelope?.base);
}

/** A guarantee whose window lies between two samples asks nothing of them. */
function atSamples(guarantee: Constraint): Constraint {
  if (guarantee.from <= guarantee.until) return guarantee;
  const formula: Formula = { kind: 'any', of: [{ kind: 'all', of: [] }, guarantee.formula] };
  return { ...guarantee, formula, from: guarantee.until, until: guarantee.until };
}

/**
 * The parts' assumptions that read only the network's inputs and envelopes. They are picked before wiring, since terms
 * may cancel once two ports share a wire. The domains of an assumption stand before it, and go with it.
 */
function externalAssumptions({ parts, inputs, signals }: Network): Constraint[] {
  const external = new Set(inputs);
  return parts.flatMap(({ definition, wiring, name }) => {
    const assumptions = definition.kind === 'contract' ? definition.assumptions : [];
    const own = definition.equations ?? [];
    const isExternal = (one: Constraint, i: number): boolean =>
      behindTerms(signalsOf(one), own).every(
        (signal) => external.has(wiring[signal]) || signals[wiring[signal]].envelope,
      ) &&
      (!one.citation.isDomain || isExternal(assumptions[i + 1], i + 1));
    return rewired(assumptions.filter(isExternal), wiring, name);
  });
}

/** Puts the subject's stages between a first stage, which has the assumptions, and a last, which has the guarantees. */
export function framed(
  subject: Definition,
  signals: readonly Signal[],
  assumptions: readonly Constraint[],
  between: readonly Stage[],
  guarantees: readonly Constraint[],
): Obligation {
  const premises = [...assumptions, ...envelopeEquations(signals, subject.name)];
  const before = [{ upstream: [], premises, goals: [], guaranteed: [] }, ...between];
  const stages = [...before, { upstream: [...before.keys()], premises: [], goals: guarantees, guaranteed: [] }];
  const owners =
    subject.kind === 'network'
      ? new Map([...ownersOf(subject.parts)].map(([signal, { name = '' }]) => [signal, name]))
      : undefined;
  const gainsAndLimits = { goals: [], premises: gainsAndLimitsOf(partsOf(subject)) };
  return {
    signals,
    stages,
    gainsAndLimits,
    owners,
    sampleTime: subject.sampleTime,
  };
}
