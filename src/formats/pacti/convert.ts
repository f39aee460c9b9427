/** Turns a Pacti JSON file into the text of a contract file. */
import { stringify } from 'yaml';
import { decode } from '../decode';
import type { FileContent } from '../../language/modules/files';
import { limit } from '../../language/problems/size-limits';
import { load } from '../../dynamics/load';
import { distinct, SourceError, Problems, type Problem } from '../../language/problems/problem';
import { SourceText, type Span } from '../../language/problems/source';
import { unknownWord } from '../../language/problems/suggest';
import type { Node, Scalar } from '../../language/yaml/tree';
import { readConstraints, type Traced } from './constraints';
import { readEntries, type PactiContract } from './entries';
import { parseJson } from './parse-json';
import { allowedNames, type NameKind } from './names';

interface Converted {
  readonly text: string;
  /** A sentence for each name that had to change. */
  readonly renames: readonly string[];
}

export type Imported = Converted | { readonly errors: readonly Problem[] };

const START: Span = { start: 0, end: 0 };

export function importPacti(path: string, content: FileContent): Imported {
  const readable = typeof content === 'string' || !('unreadable' in content);
  const { text, guessed } = decode(readable ? content : '');
  const problems = new Problems(new SourceText(path, text));
  const converted = problems.attempt(() => {
    if (!readable) throw new SourceError('unreadable', `This file cannot be read: ${content.unreadable}.`, START);
    limit('fileBytes', content.length, START);
    if (guessed) {
      const start = text.search(/[^\0-\x7f]/);
      throw new SourceError('encoding', 'This file is not UTF-8. Save it as UTF-8.', { start, end: start + 1 });
    }
    return convert(readEntries(parseJson(text), problems), problems);
  });
  return converted && problems.failures === 0 ? converted : { errors: distinct(problems.errors) };
}

function convert(contracts: readonly PactiContract[], problems: Problems): Converted {
  const variables = [...new Set(contracts.flatMap(variablesOf))];
  const signals = allowedNames(variables, 'signal');
  const signalFor = new Map(variables.map((variable, i) => [variable, signals[i]]));
  const titles = contracts.map(({ name }) => name);
  const names = allowedNames(titles, 'contract');
  const renames = [...changes('contract', titles, names), ...changes('signal', variables, signals)];
  const heading = ['# Imported from Pacti.', ...renames.map((rename) => `# ${rename}`), 'contracts:'];
  const lines = [
    ...heading.map((text) => ({ text, origin: START })),
    ...contracts.flatMap((contract, i) => contractLines(contract, names[i], signalFor, problems)),
  ];
  const text = lines.map((line) => `${line.text}\n`).join('');
  // The loader is the judge of products, divisions by zero and the like. Its errors go to where their lines came from.
  const file = load('imported.contract.yaml', () => text);
  for (const { isTerm, place } of file.definitions.flatMap(({ model }) => model?.signals ?? [])) {
    const message = "Pacti's constraints are linear, but this multiplies or divides by a variable.";
    if (isTerm) problems.error('nonlinear', message, lines[place.line - 1]?.origin ?? START);
  }
  for (const { severity, code, message, place } of file.problems) {
    if (severity === 'error') problems.error(code, message, lines[place.line - 1]?.origin ?? START);
  }
  return { text, renames };
}

function variablesOf({ inputs, outputs }: PactiContract): string[] {
  return [...inputs, ...outputs].map(({ text }) => text);
}

function changes(kind: NameKind, before: readonly string[], after: readonly string[]): string[] {
  // A line break in a name would end the comment that reports it.
  const quoted = (name: string): string => JSON.stringify(name).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, '\ufffd');
  return before.flatMap((name, i) => (name === after[i] ? [] : `The ${kind} ${quoted(name)} is now "${after[i]}".`));
}

function contractLines(
  contract: PactiContract,
  name: string,
  signalFor: ReadonlyMap<string, string>,
  problems: Problems,
): Traced[] {
  const declared = new Set(variablesOf(contract));
  const rename = (variable: string, span: Span): string => {
    const signal = declared.has(variable) && signalFor.get(variable);
    if (signal) return signal;
    throw unknownWord('unknown-name', variable, `an input or an output of "${contract.name}"`, [...declared], span);
  };
  const ports = (key: string, list: readonly Scalar[]): Traced => ({
    text: `    ${key}: [${list.map((port) => inYaml(rename(port.text, port))).join(', ')}]`,
    origin: list[0] ?? contract.span,
  });
  const section = (key: string, nodes: readonly Node[]): Traced[] => {
    const items = readConstraints(nodes, rename, problems);
    return [
      { text: `    ${key}:${items.length === 0 ? ' []' : ''}`, origin: contract.span },
      ...items.map(({ text, origin }) => ({ text: `      - ${inYaml(text)}`, origin })),
    ];
  };
  return [
    { text: `  ${inYaml(name)}:`, origin: contract.span },
    ports('inputs', contract.inputs),
    ports('outputs', contract.outputs),
    ...section('assume', contract.assumptions),
    ...section('guarantee', contract.guarantees),
  ];
}

/** On one line, and in quotes where YAML would read something other than text, as for `null`. */
function inYaml(text: string): string {
  return stringify(text, { lineWidth: 0 }).trimEnd();
}
