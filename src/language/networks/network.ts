/** Reads a network's parts and their connections. */
import { parseUse, resolveUse } from '../checks/sentence';
import type { Expression, Name } from '../expressions/expression';
import { readSignalList, type NameTable } from '../expressions/name-table';
import { checkedName, isParam, type ParamScope } from '../expressions/params';
import { rangeAt } from '../expressions/ranges';
import { FUNCTIONS, isPi } from '../expressions/resolve';
import type { SignalName, Use } from '../model';
import type { Connection, NetworkModel, WrittenEquation, WrittenPart } from './network-model';
import { orInvalid, refused } from '../problems/invalid';
import { DependencyError, replace, SourceError } from '../problems/problem';
import { isAtStep, readUnshifted } from '../systems/derivatives';
import { newNamesIn } from '../systems/outline';
import { readEquation } from '../systems/system';
import { readTiming } from '../systems/timing';
import { KEYS } from '../yaml/keys';
import { entriesOf, fieldsOf, flagOf, itemsOf, scalarOf } from '../yaml/shapes';
import type { Entry, Node } from '../yaml/tree';

const PART_NAME = /^[\p{L}\p{Nd}_][-\p{L}\p{M}\p{Nd}_₀-₉]*$/u;

const NO_SHIFTS =
  'The equations of a network have no time shifts and no derivatives. Put this in a system, and make that a part.';
const NO_FEEDBACK =
  'A network has no "feedback". List the systems in "parts", and close the loop with a summing junction in "equations", such as "e = r - y".';

export function readNetwork(node: Node, table: NameTable): NetworkModel {
  const { problems, params } = table;
  const entries = node.kind === 'map' ? node.entries : [];
  const feedback = entries.find(({ key }) => key.text === 'feedback');
  if (feedback) problems.error('unknown-key', NO_FEEDBACK, feedback.key);
  const known = node.kind === 'map' ? { ...node, entries: entries.filter((entry) => entry !== feedback) } : node;
  const fields = fieldsOf(known, KEYS.network, 'a network', problems);
  const { cascade, parts, equations } = fields;
  if (cascade && (parts ?? equations)) {
    const message = parts
      ? 'A network has either "cascade" or "parts". Remove one of the two.'
      : 'A cascade drives all its wires, so it has no "equations". Write "parts" in place of "cascade", which joins signals by name.';
    throw new SourceError(
      'mixed-forms',
      message,
      (parts ?? cascade).key,
      parts ? undefined : replace(cascade.key, 'parts'),
    );
  }
  const inputs = readSignalList(fields.inputs?.value, problems);
  const outputs = readSignalList(fields.outputs?.value, problems);
  table.declare('input', inputs);
  table.declare('output', outputs);
  const stage = (item: Node): WrittenPart => {
    const use = useAt(item, params);
    return { name: use.name, span: use, use, connections: [] };
  };
  const list = cascade?.value ?? parts?.value;
  const written =
    cascade || list?.kind !== 'map'
      ? itemsOf(list).flatMap((item) => problems.attempt(() => stage(item)) ?? [])
      : entriesOf(list, 'parts', problems).flatMap((entry) => problems.attempt(() => readPart(entry, table)) ?? []);
  const flag = fields.continuous;
  const continuous = flag && problems.attempt(() => flagOf(flag)) ? flag.key : undefined;
  const alone = 'Here each part is sampled alone: give it to the parts, or add "continuous: true".';
  return {
    kind: 'network',
    inputs,
    outputs,
    isCascade: !!cascade,
    parts: written,
    equations: (partWires) => {
      const driven = newNamesIn(equations?.value, () => false).map(({ name }) => name);
      table.wires = new Set([...partWires, ...driven]);
      return itemsOf(equations?.value).map((item) => readWireEquation(item, table));
    },
    ...readTiming(fields, continuous, continuous ? undefined : alone, table),
    span: (cascade ?? parts)?.key,
  };
}

function readWireEquation(item: Node, table: NameTable): WrittenEquation {
  const [wires, params] = [new Map<string, SignalName>(), new Map<string, SignalName>()];
  table.special = (expression, setting) => {
    const single = (part: Expression): Expression | undefined =>
      part.kind === 'range' ? setting.ranged?.(part) : part;
    const name = single(expression);
    const isBuiltIn = (word: Name): boolean => typeof table.names(word) !== 'string';
    const callee = name?.kind === 'call' && !isAtStep(name) ? single(name.callee) : undefined;
    if (callee?.kind === 'name' && callee.name === 'der' && isBuiltIn(callee))
      return refused('derivative', NO_SHIFTS, expression);
    if (callee?.kind === 'name' && table.names(callee) === 'signal' && !FUNCTIONS.includes(callee.name)) {
      const message = `"${callee.name}" is a signal, and takes no step in a network. To multiply, write ${callee.name}*(…).`;
      return refused('bad-step', message, expression);
    }
    if (name?.kind !== 'name') return readUnshifted(expression, setting, NO_SHIFTS);
    if (name.name === 'k' || (isPi(name.name) && isBuiltIn(name))) return undefined;
    const found = isParam(name.name, table.params) ? params : wires;
    if (!found.has(name.name)) found.set(name.name, { name: name.name, span: name });
    return { kind: found === params ? 'param' : 'signal', name, start: name.start, end: name.end };
  };
  const clauses = readEquation(item, table);
  return { span: item, clauses, wires: [...wires.values()], params: [...params.values()] };
}

function useAt(node: Node, params: ParamScope): Use {
  return resolveUse(parseUse(scalarOf(node, 'the name of a system, a contract or a network')), params);
}

function readPart({ key, value }: Entry, { problems, params }: NameTable): WrittenPart {
  const name = key.text.normalize();
  if (!PART_NAME.test(name))
    throw new SourceError('bad-name', `"${name}" is not a name. Use letters, digits and "_".`, key);
  const failures = problems.failures;
  const fields = value.kind === 'map' ? fieldsOf(value, KEYS.part, 'a part', problems) : undefined;
  if (problems.failures > failures) throw new DependencyError([]);
  if (fields && !fields.use) {
    throw new SourceError('no-use', `Say what the part "${name}" is: add "use" with the name of a definition.`, key);
  }
  const use = useAt(fields?.use?.value ?? value, params);
  const connections = entriesOf(fields?.connect?.value, 'connections', problems);
  return {
    name,
    span: key,
    use,
    connections: connections.map((entry) => orInvalid(entry.key, () => readConnection(entry))),
  };
}

function readConnection({ key, value }: Entry): Connection {
  const wires = orInvalid(value, () => {
    const target = scalarOf(value, "the name of one of the network's signals");
    return { kind: 'wires' as const, names: rangeAt(target) ?? [checkedName(target)], span: target };
  });
  return { kind: 'connection', key, ports: rangeAt(key) ?? [key.text], wires };
}
