/** Joins the parts of a network in continuous time, and samples the whole as one system. */
import { renamed, type Form } from '../../exact/form';
import { isAffine, mapPieces } from '../../exact/piecewise';
import type { Rational } from '../../exact/rational';
import { later, signalOf, stepOf } from '../../exact/term';
import { SourceError, type Problems } from '../../language/problems/problem';
import type { Span } from '../../language/problems/source';
import type { Sampling } from '../../language/systems/system-model';
import { isApplication } from '../computation';
import type { Constraint } from '../constraints';
import type { Contract, Network, System } from '../transition-system';
import type { WiredPart } from '../wiring/connections';
import { partsOf, rewired } from '../wiring/placement';
import type { Scope } from './expressions/scope';
import { Terms } from './expressions/terms';
import { sampled } from './systems/sample';
import { inlined } from './systems/solving';

export function requireAnalog({ name, span, definition }: WiredPart, problems: Problems): void {
  for (const leaf of partsOf(definition)) {
    const flaw = flawOf(leaf.definition);
    if (!flaw) continue;
    const message = `"${leaf.name ? `${name}.${leaf.name}` : name}" ${flaw}, but a continuous network joins only linear systems, continuous or static, without delays. Move it to a network around this one, or remove "continuous: true".`;
    problems.error('not-continuous', message, span);
  }
}

function flawOf(definition: System | Contract): string | undefined {
  if (definition.kind === 'contract') return 'is a contract';
  if (definition.domains) return 'is not linear';
  const { equations, rates } = definition;
  // An equation that looks back cannot hold from step 0.
  if (equations.some(({ from }) => from > 0)) return rates ? 'has a delay' : 'is discrete';
  const values = equations.flatMap(({ defines }) => defines?.value ?? []);
  return values.every((value) => isAffine(value) || (isApplication(value) && value.name === 'scale'))
    ? undefined
    : 'is not linear';
}

function isLaw({ until }: Constraint): boolean {
  return until === Infinity;
}

/** Its parts have passed `requireAnalog`, and form no loop without a derivative. */
export function joinedInContinuousTime(
  network: Network,
  sampling: Sampling,
  seconds: Rational,
  span: Span,
  scope: Scope,
  problems: Problems,
): Network {
  const { name, place, inputs } = network;
  const signals = [...network.signals];
  const parts = network.parts.map(({ name: part, definition, wiring }) => {
    const { rates = [], equations, restrictions, lets = [] } = definition as System;
    const move = (form: Form): Form => renamed(form, (at) => later(wiring[signalOf(at)], stepOf(at)));
    return {
      rates: rates.map((rate) => ({ ...rate, state: wiring[rate.state], value: move(rate.value) })),
      equations: rewired(equations, wiring),
      restrictions: rewired(restrictions, wiring),
      lets: lets.map((one) => ({ name: `${part}.${one.name}`, value: mapPieces(one.value, move) })),
    };
  });
  const [rates, all] = [parts.flatMap((part) => part.rates), parts.flatMap((part) => part.equations)];
  const equations = all.filter(isLaw);
  const values = new Map(equations.map(({ defines }) => [defines?.signal, defines?.value]));
  const terms = new Terms(signals, scope.constants, problems.source, name, equations);
  const closed = inlined(
    rates.map(({ value }) => value),
    (signal) => values.get(signal),
    terms,
    span,
    () => {
      throw new SourceError('not-continuous', 'A continuous network is linear.', span);
    },
  );
  const model = {
    rates: rates.map((rate, i) => ({ ...rate, value: closed[i] })),
    start: all.filter((equation) => !isLaw(equation)),
    equations,
    restrictions: parts.flatMap((part) => part.restrictions),
    terms,
  };
  const discrete = sampled(model, sampling, seconds, span);
  const known = new Set(equations);
  const added = [...terms.equations.values()].filter((equation) => !known.has(equation));
  const wiring = [...signals.keys()];
  const definition: System = {
    kind: 'system',
    name,
    place,
    signals,
    inputs,
    outputs: wiring.filter((signal) => signals[signal].role === 'output'),
    lets: parts.flatMap((part) => part.lets),
    joined: network.parts,
    sampleTime: seconds,
    ...discrete,
    equations: [...discrete.equations, ...added],
  };
  return { ...network, signals, parts: [{ name, place, definition, wiring }], sampleTime: seconds };
}
