/** Says which wire each port of a network's parts is on. */
import type { SignalName, Use } from '../../language/model';
import type { NetworkModel, WrittenEquation, WrittenPart } from '../../language/networks/network-model';
import { valid } from '../../language/problems/invalid';
import { DependencyError, SourceError, type Problems } from '../../language/problems/problem';
import { limit } from '../../language/problems/size-limits';
import type { Place } from '../../language/problems/source';
import { counted, listed, unknownWord } from '../../language/problems/suggest';
import type { SystemModel } from '../../language/systems/system-model';
import type { Definition, Network, System } from '../transition-system';
import { wire, type Layout, type WiredPart } from '../wiring/connections';
import { partsOf } from '../wiring/placement';
import { joinedInContinuousTime, requireAnalog } from './analog';
import type { Scope } from './expressions/scope';
import { holdOf } from './sample-time';
import { lowerSystem } from './systems/system';

type Instantiate = (use: Use, part: string) => Definition;

/** Within a continuous network, `isAnalog`, its parts are left for that one to join. */
export function lowerNetwork(
  model: NetworkModel,
  owner: string,
  place: Place,
  scope: Scope,
  problems: Problems,
  isAnalog: boolean,
  instantiate: Instantiate,
): Network {
  const { inputs, outputs, isCascade, continuous } = model;
  const requireSound = (): void => {
    if (problems.failures > 0) throw new DependencyError([]);
  };
  const counting = withinLimits(instantiate);
  const used = uniquelyNamed(model.parts).flatMap(
    (part) => problems.attempt(() => connect(part, counting(part.use, part.name), problems)) ?? [],
  );
  const partWires = new Set(used.flatMap(({ wires }) => [...wires.values()].map(({ name }) => name)));
  const equations = model.equations(partWires);
  const junctions = equations.flatMap((one) => problems.attempt(() => asPart(one, owner, scope, problems)) ?? []);
  // With a part missing, the wiring would be blamed for what is not its fault.
  requireSound();
  const parts = uniquelyNamed([...used, ...junctions]);
  if (parts.length === 0) {
    const message = `"${owner}" has no parts. Add "cascade: [first, second]", or "parts" with a "name: definition" for each.`;
    throw new SourceError('no-parts', message, model.span ?? place);
  }
  const layout = isCascade ? inSeries(parts, { inputs, outputs }, problems) : { inputs, outputs, parts };
  refuseParamWires(equations, partWires, problems);
  if (continuous && !isAnalog) for (const part of parts) requireAnalog(part, problems);
  requireSound();
  const network: Network = { kind: 'network', name: owner, place, ...wire(layout, owner, scope.sampleTime, problems) };
  if (isAnalog) return network;
  if (continuous)
    return joinedInContinuousTime(
      network,
      model.sampling?.method ?? 'zoh',
      network.sampleTime ?? holdOf(model, scope),
      model.sampling ?? continuous,
      scope,
      problems,
    );
  warnOfHolds(layout.parts, owner, problems);
  return network;
}

function drivenBy({ clauses }: WrittenEquation): Set<string> {
  return new Set(
    clauses
      .flat()
      .flatMap((one) => (one.kind !== 'invalid' && one.left.value.kind === 'signal' ? [one.left.value.name.name] : [])),
  );
}

/** An equation is a static system, which is named after the wire that it drives. */
function asPart(equation: WrittenEquation, owner: string, scope: Scope, problems: Problems): WiredPart {
  const { span, clauses, wires } = equation;
  const driven = drivenBy(equation);
  const ports = [...wires.filter(({ name }) => !driven.has(name)), ...wires.filter(({ name }) => driven.has(name))];
  const model: SystemModel = {
    kind: 'system',
    signals: ports.map(({ name, span }) => ({
      name,
      role: driven.has(name) ? 'output' : 'input',
      place: problems.source.place(span),
    })),
    inputs: ports.map(({ name }) => name).filter((name) => !driven.has(name)),
    outputs: [...driven],
    form: { kind: 'equations', equations: clauses },
    states: [],
    disturbances: [],
    lets: [],
    initial: [],
    bounds: [],
  };
  const definition: System = {
    ...lowerSystem(model, owner, problems.source.place(span), scope, problems),
    isWiring: true,
  };
  const [name = ''] = driven;
  return { name, span, definition, wires: new Map(ports.entries()), isEquation: true };
}

function refuseParamWires(equations: readonly WrittenEquation[], wires: ReadonlySet<string>, problems: Problems): void {
  for (const { name, span } of equations.flatMap(({ params }) => params).filter(({ name }) => wires.has(name)))
    problems.error('duplicate-name', `"${name}" is both a param and a signal of a part. Rename one of the two.`, span);
}

/** A hold between two continuous parts is easily overlooked, and changes the answer. */
function warnOfHolds(parts: readonly WiredPart[], owner: string, problems: Problems): void {
  const heldWires = (part: WiredPart, side: 'inputs' | 'outputs'): string[] =>
    partsOf(part.definition)
      .flatMap(({ definition, wiring }) =>
        definition.kind === 'system' && definition.sampling === 'zoh'
          ? definition[side].map((port) => wiring[port])
          : [],
      )
      .flatMap((port) => part.wires.get(port)?.name ?? []);
  const sources = new Map(parts.flatMap((part) => heldWires(part, 'outputs').map((name) => [name, part])));
  for (const part of parts) {
    const name = heldWires(part, 'inputs').find((input) => (sources.get(input) ?? part) !== part);
    if (name === undefined) continue;
    const message = `"${sources.get(name)?.name}" and "${part.name}" are each sampled alone, so "${name}" is held between samples on its way from one to the other. To join them as an analog circuit would, add "continuous: true" to "${owner}".`;
    problems.warn('sampled-alone', message, part.span);
  }
}

/** Builds no more parts after one that is too large or has errors inside: that could double the work at each level. */
function withinLimits(instantiate: Instantiate): Instantiate {
  let parts = 0;
  let signals = 0;
  let stopped = false;
  return (use, part) => {
    if (stopped) throw new DependencyError([]);
    try {
      const definition = instantiate(use, part);
      const leaves = partsOf(definition);
      limit('parts', (parts += leaves.length), use);
      limit('signals', (signals += definition.signals.length - definition.inputs.length), use);
      for (const { name = '' } of leaves) limit('nesting', name.split('.').length + 1, use);
      return definition;
    } catch (thrown) {
      stopped = !(thrown instanceof SourceError) || ['too-large', 'in-import'].includes(thrown.code);
      throw thrown;
    }
  };
}

function connect({ name, span: key, connections }: WrittenPart, definition: Definition, problems: Problems): WiredPart {
  const ports = new Map(
    [...definition.inputs, ...definition.outputs].map((port) => [definition.signals[port].name, port]),
  );
  // A port that has a part's name in its own stays apart from this network's names until it is connected.
  const wires = new Map<number, SignalName>(
    [...ports].map(([own, port]) => [port, { name: own.includes('.') ? `${name}.${own}` : own, span: key }]),
  );
  const connected = new Set<number>();
  for (const connection of connections) {
    problems.attempt(() => {
      const entry = valid(connection);
      const own = entry.ports.map((text) => {
        const port = ports.get(text.normalize());
        if (port !== undefined) return port;
        const what = `an input or an output of the part "${name}", which is a "${definition.name}"`;
        if (text === entry.key.text) throw unknownWord('unknown-port', text, what, [...ports.keys()], entry.key);
        throw new SourceError('unknown-port', `"${text}" is not ${what}. Change the range.`, entry.key);
      });
      const { names, span: target } = valid(entry.wires);
      if (names.length !== own.length) {
        const message = `This connects ${counted(own.length, 'port')} to ${counted(names.length, 'signal')}. Make them as many, as in "u1..u3: a1..a3".`;
        throw new SourceError('range', message, target);
      }
      own.forEach((port, i) => {
        if (connected.has(port)) {
          const message = `"${definition.signals[port].name}" is already connected. Remove one of the two.`;
          throw new SourceError('duplicate-name', message, entry.key);
        }
        connected.add(port);
        wires.set(port, { name: names[i], span: target });
      });
    });
  }
  return { name, span: key, definition, wires };
}

/** A definition that comes again is `lag_2`, `lag_3` and so on. */
function uniquelyNamed<Some extends { readonly name: string }>(parts: readonly Some[]): Some[] {
  const taken = new Set(parts.map(({ name }) => name));
  const counts = new Map<string, number>();
  return parts.map((part) => {
    const { name } = part;
    let count = (counts.get(name) ?? 0) + 1;
    while (count > 1 && taken.has(`${name}_${count}`)) count++;
    counts.set(name, count);
    return count > 1 ? { ...part, name: `${name}_${count}` } : part;
  });
}

function portsOf({ definition, span }: WiredPart, side: 'inputs' | 'outputs'): SignalName[] {
  return definition[side].map((port) => ({ name: definition.signals[port].name, span }));
}

function inSeries(stages: readonly WiredPart[], stated: Omit<Layout, 'parts'>, problems: Problems): Layout {
  const inputs = portsOf(stages[0], 'inputs');
  const inputNames = new Set(inputs.map(({ name }) => name));
  let feed = inputs;
  const parts = stages.map((stage, i): WiredPart => {
    const { name, definition, span } = stage;
    if (feed.length !== definition.inputs.length) {
      const given = described(portsOf(stages[i - 1], 'outputs'), 'output');
      const message = `"${stages[i - 1].name}" has ${given}, but "${name}" after it has ${described(portsOf(stage, 'inputs'), 'input')}. A cascade joins them in order, so they must be as many. To join them by name, use "parts".`;
      problems.error('port-count', message, span);
    }
    const isLast = i === stages.length - 1;
    const taken = feed.map((listed, j): [number, SignalName] => [definition.inputs[j], { ...listed, span }]);
    feed = portsOf(stage, 'outputs').map((port) => {
      if (isLast && !inputNames.has(port.name) && !port.name.includes('.')) return port;
      if (isLast && inputNames.has(port.name)) {
        const message = `"${port.name}" is an input of this cascade, so its output of that name is called "${name}.${port.name}". For a contract to speak of it, use "parts" and rename it with "connect".`;
        problems.warn('renamed-output', message, span);
      }
      return { name: `${name}.${port.name}`, span };
    });
    const given = feed.map((listed, j): [number, SignalName] => [definition.outputs[j], listed]);
    return { ...stage, wires: new Map([...taken, ...given]) };
  });
  return {
    inputs: agreed(stated.inputs, inputs, "first part's inputs", problems),
    outputs: agreed(stated.outputs, feed, "last part's outputs", problems),
    parts,
  };
}

function described(ports: readonly SignalName[], noun: string): string {
  const names = ports.length > 0 ? ` (${listed(ports.map(({ name }) => name))})` : '';
  return counted(ports.length, noun) + names;
}

/** A cascade may list its ports, to give them units, but cannot change them. */
function agreed(
  stated: readonly SignalName[],
  actual: SignalName[],
  what: string,
  problems: Problems,
): readonly SignalName[] {
  if (stated.length === 0) return actual;
  const spelled = (ports: readonly SignalName[]): string => ports.map(({ name }) => name).join(', ');
  if (spelled(stated) !== spelled(actual)) {
    const [{ span }] = stated;
    problems.error(
      'cascade-ports',
      `A cascade has its ${what}: [${spelled(actual)}]. Remove this list, or use "parts".`,
      span,
    );
  }
  return stated;
}
