/** A network's parts, each marked by its share in a result. */
import { isAffine } from '../../exact/piecewise';
import { signalOf, stepOf } from '../../exact/term';
import type { Network, Part, System } from '../../dynamics/transition-system';
import type { Obligation } from '../../obligation/obligation';
import { factsOf } from '../../obligation/stages';
import type { Outcome } from './plain-results';
import type { NetworkResult, PartResult, Wire } from './result';

/** `met` says of each stage whether its goals were proved. */
export function describeNetwork(
  network: Network,
  { stages }: Obligation,
  met: readonly boolean[],
  outcome: Outcome,
): NetworkResult {
  const { verdict, witness, tooWeak = [], restsOn = [] } = outcome;
  const weak = new Set((verdict === 'vacuous' ? restsOn : tooWeak).map(({ part }) => part));
  const open = new Set(
    stages.flatMap((stage, index) =>
      met[index] ? [] : [...stage.goals, ...factsOf(stage)].map(({ citation }) => citation.part),
    ),
  );
  // A system assumes nothing, so a violation leaves nothing open about it.
  for (const { name, definition } of network.parts)
    if (verdict === 'violated' && definition.kind === 'system') open.delete(name);
  const statusOf = (name: string): PartResult['status'] =>
    name === witness?.constraint.part ? 'unmet' : weak.has(name) ? 'weak' : open.has(name) ? 'open' : 'met';
  const drawn = network.parts.flatMap((part) => opened(part).map((one) => ({ ...one, status: statusOf(part.name) })));
  const parts = drawn.map(({ name, place, definition, status }): PartResult => {
    const equation =
      definition.kind === 'system' && definition.isWiring ? definition.equations[0]?.citation.text : undefined;
    return { name, place, definition: definition.name, kind: definition.kind, ...(equation && { equation }), status };
  });
  return { parts, wires: wiresOf({ ...network, parts: drawn }) };
}

/** A continuous network is verified as one system, and drawn as it was written. */
function opened(part: Part): Part[] {
  const { name, definition, wiring } = part;
  if (definition.kind !== 'system' || !definition.joined) return [part];
  const outer = name.slice(0, name.lastIndexOf('.') + 1);
  return definition.joined.map((inner) => ({
    ...inner,
    name: outer + inner.name,
    wiring: inner.wiring.map((signal) => wiring[signal]),
  }));
}

function wiresOf({ parts, signals, outputs }: Network): Wire[] {
  const sources = new Map(
    parts.flatMap(({ definition, wiring }, from) =>
      definition.outputs.map((port) => [wiring[port], { from, output: definition.signals[port].name }] as const),
    ),
  );
  const wireOf = (at: number, to: Wire['to'], input = signals[at].name): Wire => {
    const signal = signals[at].name;
    return { from: 'inputs', output: signal, ...sources.get(at), to, signal, input };
  };
  const inner = parts.flatMap(({ definition, wiring }, to) => {
    const signs = definition.kind === 'system' ? signsOf(definition) : undefined;
    return definition.inputs.map((port) => ({
      ...wireOf(wiring[port], to, definition.signals[port].name),
      ...(signs && { sign: signs.get(port) }),
    }));
  });
  return [...inner, ...outputs.map((signal) => wireOf(signal, 'outputs'))];
}

/** The sign of each input of a summing junction: a system whose one output is the sum of its inputs, or of their negatives. */
function signsOf({ signals, inputs, equations }: System): Map<number, Wire['sign']> | undefined {
  const value = equations.length === 1 && signals.length === inputs.length + 1 && equations[0].defines?.value;
  if (!value || !isAffine(value) || value.constant !== 0n || inputs.length < 2) return undefined;
  const { terms, coefficients, denominator } = value;
  const isSum = terms.every((at, i) => stepOf(at) === 0 && [denominator, -denominator].includes(coefficients[i]));
  if (!isSum || terms.length !== inputs.length) return undefined;
  return new Map(terms.map((at, i) => [signalOf(at), coefficients[i] > 0n ? '+' : '−']));
}
