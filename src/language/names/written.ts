/** What a file says, as far as that can be made out in spite of its errors. Reporting them is the loader's job. */
import { parseSentence, parseUse } from '../checks/sentence';
import { walk, type Expression } from '../expressions/expression';
import { readSignalList } from '../expressions/name-table';
import { rangeAt } from '../expressions/ranges';
import { isPi } from '../expressions/resolve';
import type { Role, SignalName, Use } from '../model';
import { MATRICES } from '../systems/system-model';
import type { Imports } from '../modules/imports';
import type { Declaration, Module } from '../modules/module';
import { resolvePath } from '../modules/paths';
import { Problems } from '../problems/problem';
import { SourceText } from '../problems/source';
import { isAtStep } from '../systems/derivatives';
import { readMatrixFile } from '../systems/matrix-file';
import { expressionsIn, namesUsedBy, newNamesIn } from '../systems/outline';
import { LIMITS } from '../problems/size-limits';
import { statesUpTo } from '../systems/written-matrix';
import { KEYS } from '../yaml/keys';
import { itemsOf } from '../yaml/shapes';
import type { Entry, Node, Scalar } from '../yaml/tree';

export interface WrittenUse {
  readonly use: Use<Expression>;
  readonly scalar: Scalar;
}

export interface WrittenSignal extends SignalName {
  readonly role: Role;
}

const NO_SOURCE = new SourceText('', '');
const ROLES: readonly Role[] = ['input', 'state', 'output', 'disturbance'];
const MATRIX_KEYS: readonly string[] = [...MATRICES, 'num', 'den', 'next', 'now', 'bound'];
const signalLists = new WeakMap<Declaration, WrittenSignal[]>();

export function quietly<T>(read: () => T): T | undefined {
  return new Problems(NO_SOURCE).attempt(read);
}

export function entriesIn(node: Node | undefined): readonly Entry[] {
  return node?.kind === 'map' ? node.entries : [];
}

export function valuesIn(node: Node | undefined): Node[] {
  return entriesIn(node).map(({ value }) => value);
}

export function fieldOf(node: Node | undefined, name: string): Node | undefined {
  return entriesIn(node).find(({ key }) => key.text === name)?.value;
}

/** A state that is an output comes twice. */
export function signalsOf(declaration: Declaration): WrittenSignal[] {
  const signals =
    signalLists.get(declaration) ??
    ROLES.flatMap((role) => {
      const list = fieldOf(declaration.value, `${role}s`) ?? fieldOf(fieldOf(declaration.value, 'step'), role);
      const listed =
        !list && role === 'state' ? unlistedStates(declaration) : readSignalList(list, new Problems(NO_SOURCE));
      return listed.map((signal) => ({ ...signal, role }));
    });
  signalLists.set(declaration, signals);
  return signals;
}

/** Those that equations declare, or the `x1`, `x2`, … of a system of matrices, which are declared by its first matrix. */
function unlistedStates({ kind, value, params, module }: Declaration): SignalName[] {
  const matrix = entriesIn(value).find(({ key }) => MATRICES.some((name) => name !== 'D' && name === key.text));
  if (kind !== 'system') return [];
  const lets = entriesIn(fieldOf(value, 'let')).map(({ key }) => key.text);
  const others = ['inputs', 'disturbances', ...(matrix ? [] : ['outputs'])].flatMap((key) =>
    readSignalList(fieldOf(value, key), new Problems(NO_SOURCE)),
  );
  const taken = new Set([...params.keys(), ...module.params.keys(), ...lets, ...others.map(({ name }) => name)]);
  if (!matrix) return newNamesIn(fieldOf(value, 'equations'), (name) => taken.has(name));
  const A = fieldOf(value, 'A');
  const size = A ? heightOf(A, module) : 1;
  return statesUpTo(Math.min(size, LIMITS.states.most), matrix.key).filter(({ name }) => !taken.has(name));
}

function heightOf(matrix: Node, { read, source }: Module): number {
  if (matrix.kind === 'list') return matrix.items.length;
  if (matrix.kind === 'scalar') return matrix.text.split(/[;\n]/).filter((row) => /[^\s[\]]/.test(row)).length;
  return quietly(() => readMatrixFile(matrix, read, new Problems(source)).rows.length) ?? 1;
}

/** The paths of the files that its matrices are in. */
export function matrixFilesOf({ declarations, source }: Module): string[] {
  const owners = [...declarations.values()].flatMap(({ value }) => [
    value,
    ...['assume', 'guarantee', 'bounds'].flatMap((list) => itemsOf(fieldOf(value, list))),
  ]);
  return owners.flatMap(entriesIn).flatMap(({ key, value }) => {
    const file = MATRIX_KEYS.includes(key.text) ? fieldOf(value, 'file') : undefined;
    return file?.kind === 'scalar' && file.text ? [resolvePath(source.path, file.text)] : [];
  });
}

/** The wires that a network's equations drive or read. */
export function wiresInEquations(network: Declaration, imports: Imports): string[] {
  const { kind, value, params, module } = network;
  const expressions = kind === 'network' ? expressionsIn(fieldOf(value, 'equations')) : [];
  const called = expressions
    .flatMap((expression) => [...walk(expression)])
    .flatMap((part) => (part.kind === 'call' && !isAtStep(part) ? namesUsedBy(part.callee) : []));
  const others = new Set(['k', ...called, ...params.keys(), ...module.params.keys()]);
  const isDriven = (name: string): boolean =>
    newNamesIn(fieldOf(value, 'equations'), () => false).some((driven) => driven.name === name) ||
    writtenPartsOf(network).some(({ use, connections }) => {
      const part = definitionOf(use, module, imports);
      const isMoved = connections.some(({ key }) => key.text === name);
      return part && !isMoved && portsOf(part, 'output', imports).includes(name);
    });
  const names = new Set(expressions.flatMap(namesUsedBy));
  return [...names].filter((name) => !others.has(name) && (!isPi(name) || isDriven(name)));
}

/** The names on one side of a connection, which may be a range. */
export function namesConnected(side: Node): string[] {
  return side.kind === 'scalar' ? (quietly(() => rangeAt(side)) ?? [side.text.normalize()]) : [];
}

/** A cascade takes its ports from its first and last parts. */
export function portsOf(declaration: Declaration, side: Role, imports: Imports): string[] {
  const seen = new Set<Declaration>();
  for (let at: Declaration | undefined = declaration; at && !seen.has(at);) {
    seen.add(at);
    const listed = signalsOf(at).filter(({ role }) => role === side);
    if (listed.length > 0 || !fieldOf(at.value, 'cascade')) return listed.map(({ name }) => name);
    const end: WrittenUse | undefined = writtenPartsOf(at).at(side === 'input' ? 0 : -1)?.use;
    at = end && definitionOf(end, at.module, imports);
  }
  return [];
}

export function definitionOf({ use }: WrittenUse, module: Module, imports: Imports): Declaration | undefined {
  return quietly(() => imports.find(use, module));
}

export function writtenPartsOf({ value }: Declaration): { use: WrittenUse; connections: readonly Entry[] }[] {
  const parts = fieldOf(value, 'parts');
  return [...itemsOf(fieldOf(value, 'cascade')), ...(parts?.kind === 'map' ? valuesIn(parts) : itemsOf(parts))].flatMap(
    (part) => {
      const use = useIn(fieldOf(part, 'use') ?? part);
      return use ? [{ use, connections: entriesIn(fieldOf(part, 'connect')) }] : [];
    },
  );
}

export function usesOfRun(run: Node): { system?: WrittenUse; contract?: WrittenUse } {
  return { system: useIn(fieldOf(run, 'system')), contract: useIn(fieldOf(run, 'contract')) };
}

function useIn(scalar: Node | undefined): WrittenUse | undefined {
  return scalar?.kind === 'scalar' ? quietly(() => ({ use: parseUse(scalar), scalar })) : undefined;
}

/** Those of its checks and of its sweeps. */
export function sentencesOf({ fields }: Module): { uses: WrittenUse[]; timeout?: Node }[] {
  const isCheck = (node: Node): boolean =>
    node.kind === 'scalar' ||
    (fieldOf(node, 'check')?.kind === 'scalar' &&
      entriesIn(node).every(({ key }) => KEYS.check.some((known) => known === key.text)));
  const checks = itemsOf(fields.checks?.value).flatMap((item) => (isCheck(item) ? [item] : valuesIn(item)));
  return [...checks, ...valuesIn(fields.sweeps?.value)].map((check) => {
    const scalar = fieldOf(check, 'check') ?? check;
    if (scalar.kind !== 'scalar') return { uses: [] };
    const sentence = quietly(() => parseSentence(scalar));
    const uses = [sentence?.subject, sentence?.object].flatMap((use) => (use ? [{ use, scalar }] : []));
    return { uses, timeout: fieldOf(check, 'timeout') };
  });
}
