/** One file's declarations, before any param is filled in. */
import { decode } from '../../formats/decode';
import { withValues, type ParamValues } from '../expressions/param-values';
import { warnOfDoubtful } from '../expressions/doubtful';
import { readParams } from '../expressions/params';
import type { Param, Params } from '../model';
import { invalid } from '../problems/invalid';
import { DependencyError, Problems, SourceError, type Problem } from '../problems/problem';
import { limit } from '../problems/size-limits';
import { SourceText, START, type Span } from '../problems/source';
import { KEYS, type Key } from '../yaml/keys';
import { parseYaml } from '../yaml/parse-yaml';
import { entriesOf, fieldsOf, itemsOf, scalarOf, type Fields } from '../yaml/shapes';
import type { Entry, Node, Scalar } from '../yaml/tree';
import type { FileContent, Reader } from './files';
import { resolvePath } from './paths';

const SECTIONS = { systems: 'system', contracts: 'contract', networks: 'network' } as const;

export interface Declaration extends Entry {
  readonly kind: 'system' | 'contract' | 'network';
  readonly name: string;
  readonly module: Module;
  readonly params: Params;
  /** What is wrong with it whatever its params are. */
  readonly problems: Problems;
}

export interface Import {
  readonly path: string;
  readonly written: Scalar;
}

export interface Module {
  readonly source: SourceText;
  /** Why the file could not be had. */
  readonly unreadable?: string;
  /** Gives the files that it names. */
  readonly read: Reader;
  readonly imports: readonly Import[];
  readonly problems: Problems;
  readonly fields: Fields<Key<'file'>>;
  readonly params: Params;
  readonly declarations: ReadonlyMap<string, Declaration>;
  /** The errors because of which the entry at a span may have been misread. */
  errorsAround(span: Span): Problem[];
}

export const DEFINITION_NAME = /^[\p{L}_][-\p{L}\p{M}\p{Nd}_₀-₉]*$/u;
const DEFINITION_KEYS: readonly string[] = [...KEYS.system, ...KEYS.contract, ...KEYS.network];

/** `values` stand in for what the file gives some of its params. */
export function readModule(path: string, read: Reader, values?: ParamValues): Module {
  const content = read(path);
  const { problems, root } = parse(path, content);
  const syntaxErrors = problems.errors;
  const fields = fieldsOf(root, KEYS.file, 'a contract file', problems);
  const { version } = fields;
  const understood = !version || problems.attempt(() => checkVersion(version.value));

  const fatal = understood ? [] : problems.errors;
  const params = new Problems(problems.source);
  const paramEntries = readParams(withValues(fields.params?.value, values), params);
  problems.add(params.all);
  warnOfDoubtful(root, problems);
  const stray = strayKeys(root, problems);
  const errorsAround = errorsByEntry(root, [...syntaxErrors, ...params.errors, ...stray], fatal);

  const declarations = new Map<string, Declaration>();
  const module: Module = {
    source: problems.source,
    unreadable: typeof content !== 'string' && 'unreadable' in content ? content.unreadable : undefined,
    read,
    imports: understood ? readImports(fields.imports?.value, problems) : [],
    problems,
    fields,
    params: new Map([...paramEntries].map(([name, param]) => [name, distrusted(param, errorsAround(param.key))])),
    declarations,
    errorsAround,
  };
  for (const section of Object.keys(SECTIONS) as (keyof typeof SECTIONS)[]) {
    for (const entry of entriesOf(fields[section]?.value, section, problems)) {
      if (!isStray(entry)) declare(entry, SECTIONS[section], module, declarations);
    }
  }
  return module;
}

/** A param near an error in the YAML has no value. */
function distrusted(param: Param, errors: readonly Problem[]): Param {
  return errors.length > 0 ? { ...param, quantity: invalid(param.value, () => new DependencyError(errors)) } : param;
}

function parse(path: string, content: FileContent): { problems: Problems; root?: Node } {
  const readable = typeof content === 'string' || !('unreadable' in content);
  const size = new Problems(new SourceText(path, ''));
  if (readable) size.attempt(() => limit('fileBytes', content.length, START));
  else size.error('unreadable', `This file cannot be read: ${content.unreadable}.`, START);
  if (!readable || size.failures > 0) return { problems: size };

  const { text, guessed } = decode(content);
  const problems = new Problems(new SourceText(path, text));
  if (guessed) {
    const start = text.search(/[^\0-\x7f]/);
    problems.warn('encoding', 'This file is not UTF-8, so it was read as Windows-1252. Save it as UTF-8.', {
      start,
      end: start + 1,
    });
  }
  return { problems, root: parseYaml(problems) };
}

function readImports(node: Node | undefined, problems: Problems): Import[] {
  return itemsOf(node)
    .flatMap((item) => problems.attempt(() => scalarOf(item, 'the path of a contract file')) ?? [])
    .map((written) => ({ path: resolvePath(problems.source.path, written.text), written }));
}

function checkVersion(node: Node): true {
  const { text } = scalarOf(node, 'the number 1');
  if (Number(text) === 1) return true;
  const message =
    Number(text) > 1
      ? `This file has version ${text} of the format. Upgrade Surety to open it.`
      : 'The only version is 1.';
  throw new SourceError('version', message, node);
}

function declare(
  entry: Entry,
  kind: Declaration['kind'],
  module: Module,
  declarations: Map<string, Declaration>,
): void {
  const name = entry.key.text.normalize();
  const problems = new Problems(module.source);
  problems.add(module.errorsAround(entry.key));
  if (!DEFINITION_NAME.test(name)) {
    problems.error(
      'bad-name',
      `"${name}" is not a name. Use letters, digits and "_", and start with a letter.`,
      entry.key,
    );
  }
  const earlier = declarations.get(name);
  if (earlier) {
    const { line } = module.source.place(earlier.key);
    earlier.problems.error(
      'duplicate-name',
      `"${name}" is already a ${earlier.kind}, on line ${line}. Rename one of the two.`,
      entry.key,
    );
    return;
  }
  const field = (wanted: string): Node | undefined =>
    entry.value.kind === 'map' ? entry.value.entries.find(({ key }) => key.text === wanted)?.value : undefined;
  const description = field('description');
  if (description?.kind === 'map') {
    const message = 'A description is text. Put it in quotes, or indent these keys as far as "description".';
    problems.error('wrong-shape', message, description);
  }
  declarations.set(name, {
    ...entry,
    kind,
    name,
    module,
    params: readParams(field('params'), problems, [module.params]),
    problems,
  });
}

function isStray({ key, value }: Entry): boolean {
  return (
    DEFINITION_KEYS.includes(key.text) &&
    key.text.length > 1 &&
    (value.kind !== 'map' || /^(params|let)$/.test(key.text))
  );
}

/** A key of a definition that is indented too little. The definition before it would be misread without it. */
function strayKeys(root: Node | undefined, problems: Problems): Problem[] {
  const top = root?.kind === 'map' ? root.entries : [];
  const inSections = top.flatMap(({ key, value }) =>
    Object.hasOwn(SECTIONS, key.text) && value.kind === 'map' ? value.entries : [],
  );
  const found = new Problems(problems.source);
  for (const { key } of [...top.filter(({ key }) => key.text !== 'params'), ...inSections].filter(isStray)) {
    const advice =
      key.text === 'sample_time'
        ? 'Indent it as far as the other keys of a system, or of a network, where it serves all the parts.'
        : "Indent it as far as that definition's other keys.";
    found.error('indentation', `"${key.text}" is a key of a definition. ${advice}`, key);
  }
  problems.add(found.all);
  return found.all;
}

/**
 * YAML's recovery from an error may drop or move what is near it. So an error counts against the entry that it lies in, and
 * the one before if it lies on an entry's first line. An error that lies in no entry counts against them all.
 */
function errorsByEntry(root: Node | undefined, errors: readonly Problem[], fatal: Problem[]): Module['errorsAround'] {
  const sections = root?.kind === 'map' ? root.entries : [];
  const inner = ({ value }: Entry): readonly Span[] =>
    value.kind === 'map' ? value.entries.map(({ key }) => key) : value.kind === 'list' ? value.items : [value];
  const starts = sections
    .flatMap(inner)
    .map(({ start }) => start)
    .sort((a, b) => a - b);
  const byStart = new Map<number, Problem[]>();
  const everywhere = [...fatal];
  for (const error of errors.slice(0, 100)) {
    const lineStart = error.place.start - error.place.column + 1;
    const affected = new Set([error.place.start, lineStart - 1].map((at) => starts.findLast((start) => start <= at)));
    if (error.place.column === 1 && error.code !== 'indentation' && error.code !== 'tab-indent') everywhere.push(error);
    for (const start of affected) if (start !== undefined) byStart.set(start, [...(byStart.get(start) ?? []), error]);
    // In a flow map, many entries share the line.
    for (const start of starts) {
      if (start >= lineStart && start < error.place.start) byStart.set(start, [...(byStart.get(start) ?? []), error]);
    }
  }
  if (errors.length > 100) everywhere.push(errors[100]);
  return ({ start }) => [...everywhere, ...(byStart.get(start) ?? [])];
}
