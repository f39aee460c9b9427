import type { Declaration } from '../language/modules/module';
import { itemsOf } from '../language/yaml/shapes';
import type { Span } from '../language/problems/source';
import type { Node } from '../language/yaml/tree';
import { entriesIn, fieldOf, writtenPartsOf, portsOf } from '../language/names/written';
import { cursorAt, type Cursor } from './cursor';
import { headingsAt, type DataHeads } from './data-columns';
import { rangeText } from './param-value';
import { covers, type Project } from './project';
import { distinct, lets, signals, valued, word, type Suggestion } from './suggestion';
import { FUNCTIONS, keysAt, MODEL_FUNCTIONS, PI, SAMPLINGS, VERDICTS, WINDOWS } from './vocabulary';

export interface Completion {
  /** The word so far, which a suggestion replaces. */
  readonly span: Span;
  readonly suggestions: readonly Suggestion[];
}

const MOST_SENTENCES = 200;
const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*$/u;
const HYPHENATED = /[\p{L}_][-\p{L}\p{M}\p{N}_]*$/u;
const DOTTED = /[\p{L}_][.\p{L}\p{M}\p{N}_]*$/u;
const CONSTRAINTS = /^(assume|guarantee|bounds|equations|initial)(\nholds)?$|^let\n/;
const CONSTANTS = /^(params\n.*|[ABCDw]|num|den|sample_time|step\n.*|.*\n(from|until|next|now|bound))$/;
const SCALAR_KEYS =
  /^(version|description|sample_time|sampling|transfer|continuous|feedthrough|[ABCDw]|num|den|(in|out)puts|states|disturbances|cascade)$/;

const TEMPORAL: readonly Suggestion[] = [
  word('t', 'The time in seconds: k times the sample time.'),
  ...Object.entries(WINDOWS).map(([label, detail]): Suggestion => {
    return { kind: 'function', label, detail, snippet: `${label}[\${1:0}, \${2:5}](\${3:F})` };
  }),
];

const CONDITIONAL: Suggestion = {
  ...word('if', 'One of two values, by a condition.'),
  snippet: 'if ${1:x > 0} then ${2:a} else ${3:b}',
};

const WAVEFORM: readonly Suggestion[] = [word('k', 'The time step.'), TEMPORAL[0], CONDITIONAL];

export function complete(project: Project, offset: number, heads: DataHeads = new Map()): Completion {
  const { text } = project.home.source;
  const cursor = cursorAt(text, offset);
  if (!cursor) return { span: { start: offset, end: offset }, suggestions: [] };
  const readable = repaired(project, offset, cursor);
  if (/^runs\n.*\ncolumns\n.*$/.test(cursor.path.join('\n'))) {
    // A header has spaces and signs, so all of it is the word.
    return {
      span: { start: offset - cursor.typed.length, end: offset },
      suggestions: headingsAt(readable, cursor, heads),
    };
  }
  const completer = new Completer(readable, cursor, offset);
  const hasColon = /^[\p{L}\p{N}_]*:/u.test(text.slice(offset, offset + 100));
  const suggestions = [...completer.values(), ...completer.keys()].map((one) =>
    hasColon && one.snippet?.includes(':') ? { ...one, snippet: undefined } : one,
  );
  const namesDefinition = suggestions.some(({ kind }) => kind === 'definition');
  const isDotted = cursor.slot === 'key' && /^runs\n.*\nparams$/.test(cursor.path.join('\n'));
  const word = (namesDefinition ? HYPHENATED : isDotted ? DOTTED : WORD).exec(cursor.typed.slice(-200))?.[0] ?? '';
  return { span: { start: offset - word.length, end: offset }, suggestions };
}

/** A half-typed line can hide the rest of the file from YAML. So it is closed, or left out, if that reads better. */
function repaired(project: Project, offset: number, { closers }: Cursor): Project {
  const damage = ({ home }: Project): number => home.problems.errors.length;
  if (damage(project) === 0) return project;
  const { text } = project.home.source;
  const start = text.lastIndexOf('\n', offset - 1) + 1;
  const end = offset + text.slice(offset).search(/[\r\n]|$/);
  const attempts = [
    text.slice(0, offset) + closers + text.slice(end),
    text.slice(0, start) + ' '.repeat(end - start) + text.slice(end),
  ].map((attempt) => project.with(new Map([[project.home, attempt]])));
  return [project, ...attempts].reduce((best, next) => (damage(next) < damage(best) ? next : best));
}

class Completer {
  private readonly owner?: Declaration;
  private readonly definitions: readonly Declaration[];

  constructor(
    private readonly project: Project,
    private readonly cursor: Cursor,
    private readonly offset: number,
  ) {
    const [section, name = ''] = cursor.path;
    const declared = project.home.declarations.get(name.normalize());
    this.owner = `${declared?.kind}s` === section ? declared : undefined;
    this.definitions = project.imports.usableIn(project.home);
  }

  keys(): Suggestion[] {
    const { path, slot, typed, closers } = this.cursor;
    if (slot !== 'key' || !/^[\p{L}\p{N}_]*$/u.test(typed)) return [];
    const present = new Set(this.siblings());
    const opensBlock = (key: string): boolean =>
      !closers &&
      (path.length === 0 || (path.length === 2 && /^(sys|con|net)/.test(path[0]))) &&
      !SCALAR_KEYS.test(key);
    const keys = Object.entries(keysAt(path)).map(([label, { description }]): Suggestion => {
      const dash = /^(imports|checks|equations|assume|guarantee|bounds)$/.test(label) ? '- ' : '';
      const isBlock = opensBlock(label) && label !== 'initial';
      return { kind: 'key', label, detail: description, snippet: isBlock ? `${label}:\n\t${dash}` : `${label}: ` };
    });
    const ports = [...this.portKeys(), ...this.uncertainKeys()].map((port) => ({
      ...port,
      snippet: `${port.label}: `,
    }));
    const varied = /^sweeps\n.*\nvary$/.test(path.join('\n')) ? this.params() : [];
    const ranges = varied.map((param) => ({ ...param, snippet: `${param.label}: [\${1:low}, \${2:high}]` }));
    return [...keys, ...ports, ...ranges].filter(({ label }) => label === typed || !present.has(label));
  }

  values(): Suggestion[] {
    const { path, slot, closers } = this.cursor;
    const [section] = path;
    const inner = path.slice(2).join('\n');
    // On a line of its own, text can also be a list of one, or the rest of the line before.
    if (slot === 'key' && (closers || !CONSTRAINTS.test(inner))) return [];
    if (section === 'params') return path.length === 2 ? this.constants() : [];
    if (section === 'checks') {
      if (path.at(-1) === 'expect') return Object.entries(VERDICTS).map(([label, detail]) => word(label, detail));
      return path.at(-1) === 'timeout' ? this.params() : this.sentence();
    }
    if (section === 'sweeps') {
      if (inner === 'check') return this.sentence();
      return /^(resolution$|timeout$|vary\n)/.test(inner) ? this.constants() : [];
    }
    if (section === 'runs') {
      if (inner === 'system' || inner === 'contract')
        return this.use(({ kind }) => (kind === 'contract') === (inner === 'contract'));
      if (inner === 'decimal') return [word('point'), word('comma')];
      if (/^plots\n.*(\nvalue)?$/.test(inner)) return this.plotted();
      if (inner.startsWith('inputs\n')) return distinct([...this.constants(), ...WAVEFORM]);
      return /^(tolerance$|duration$|initial\n|params\n)/.test(inner) ? this.constants() : [];
    }
    if (inner === 'feedthrough' || inner === 'continuous') return [word('false'), word('true')];
    if (inner === 'sampling') return Object.entries(SAMPLINGS).map(([label, detail]) => word(label, detail));
    if (inner === 'transfer' || (path[2] === 'let' && fieldOf(this.owner?.value, 'transfer'))) return this.transfer();
    if (section === 'networks' && inner === 'equations')
      return distinct([...this.wires(), ...this.partInputs(), ...this.constants()]);
    if (/^(cascade|parts|parts\n.*(\nuse)?)$/.test(inner)) return this.use((part) => part !== this.owner);
    if (/^parts\n.*\nconnect\n.*$/.test(inner)) return this.wires();
    if (/^(in|out)puts$/.test(inner)) return this.portsElsewhere(inner === 'inputs' ? 'input' : 'output');
    if (/^step\n(in|out)put$/.test(inner)) {
      const side = inner.endsWith('input') ? 'input' : 'output';
      return distinct([...(this.owner ? signals(this.owner, [side]) : []), ...this.portsElsewhere(side)]);
    }
    if (CONSTRAINTS.test(inner)) return this.expression(path[2]);
    return CONSTANTS.test(inner) ? this.constants() : [];
  }

  /** The map that the cursor is in, as far as it was written. */
  private here(path = this.cursor.path): Node | undefined {
    const fields: Partial<Record<string, { value: Node }>> = this.project.home.fields;
    const inList = (node?: Node): Node | undefined =>
      node?.kind === 'list' ? itemsOf(node).findLast(({ start }) => start <= this.offset) : node;
    return path.slice(1).reduce((node, key) => inList(fieldOf(node, key)), inList(fields[path[0]]?.value));
  }

  private siblings(): string[] {
    if (this.cursor.path.length === 0) return Object.keys(this.project.home.fields);
    return entriesIn(this.here()).flatMap(({ key }) => (covers(key, this.offset) ? [] : [key.text]));
  }

  private named(text: string): Declaration | undefined {
    const name = text.trim().split(/[\s(]/)[0].normalize();
    return this.definitions.find((definition) => definition.name === name);
  }

  /** The keys of a part's `connect`, or of a run's `initial`, `inputs` or `columns`. */
  private portKeys(): Suggestion[] {
    const { path } = this.cursor;
    if (path[0] === 'runs' && path.length === 3 && path[2] === 'inputs')
      return distinct(this.cast().flatMap((one) => [...this.ports(one, ['input']), ...signals(one, ['disturbance'])]));
    if (path[0] === 'runs' && path.length === 3 && path[2] === 'columns')
      return distinct(this.cast().flatMap((one) => [...this.ports(one), ...signals(one)]));
    const isRun = path[0] === 'runs' && path.length === 3 && path[2] === 'initial';
    if (!isRun && !(path.length === 5 && path[4] === 'connect')) return [];
    const used = this.usedAt(fieldOf(this.here(path.slice(0, -1)), isRun ? 'system' : 'use'));
    if (!used) return [];
    return isRun ? signals(used, ['state', 'output']) : this.ports(used);
  }

  /** The keys of a run's `params`. */
  private uncertainKeys(): Suggestion[] {
    const [section, run, ...rest] = this.cursor.path;
    if (section !== 'runs' || rest.join() !== 'params') return [];
    // What is typed so far is no param yet, and would leave the run with an error.
    const { home } = this.project;
    const { start = 0, end = 0 } = this.here() ?? {};
    const { text } = home.source;
    const cleared = this.project.with(
      new Map([[home, `${text.slice(0, start)}${end > start ? '{}' : ''}${text.slice(end)}`]]),
    );
    const params = cleared.fileOf(cleared.home).runs.find(({ name }) => name === run)?.params ?? [];
    return params.map(({ name, outer }) => ({ kind: 'param', label: name, detail: rangeText(outer) }));
  }

  private ports(of: Declaration, sides: readonly ('input' | 'output')[] = ['input', 'output']): Suggestion[] {
    return sides.flatMap((side) =>
      portsOf(of, side, this.project.imports).map((label): Suggestion => ({
        kind: 'signal',
        label,
        detail: `${side} of ${of.name}`,
      })),
    );
  }

  /** The system and the contract of the run that the cursor is in. */
  private cast(): Declaration[] {
    const run = this.here(this.cursor.path.slice(0, 2));
    return ['system', 'contract'].flatMap((key) => this.usedAt(fieldOf(run, key)) ?? []);
  }

  private plotted(): Suggestion[] {
    return distinct([...this.cast().flatMap((one) => [...signals(one), ...lets(one)]), ...this.constants()]);
  }

  private usedAt(use: Node | undefined): Declaration | undefined {
    return use?.kind === 'scalar' ? this.named(use.text) : undefined;
  }

  private wires(): Suggestion[] {
    if (!this.owner) return [];
    const inner = writtenPartsOf(this.owner).flatMap(({ use, connections }) => {
      const used = this.named(use.use.name);
      return (used ? this.ports(used, ['output']) : []).flatMap((port) => {
        const wire = connections.find(({ key }) => key.text === port.label)?.value;
        if (!wire) return [port];
        return wire.kind === 'scalar' && wire.text && !covers(wire, this.offset) ? [{ ...port, label: wire.text }] : [];
      });
    });
    return distinct([...signals(this.owner), ...inner]);
  }

  private partInputs(): Suggestion[] {
    return (this.owner ? writtenPartsOf(this.owner) : []).flatMap(({ use, connections }) => {
      const used = this.named(use.use.name);
      return (used ? this.ports(used, ['input']) : []).map((port) => {
        const wire = connections.find(({ key }) => key.text === port.label)?.value;
        return wire?.kind === 'scalar' ? { ...port, label: wire.text } : port;
      });
    });
  }

  private transfer(): Suggestion[] {
    return distinct([
      ...(this.owner ? lets(this.owner) : []),
      ...this.params(),
      word('s', 'The Laplace variable, which makes the system continuous.'),
      word('z', 'One step ahead, so that z^-1 is a delay of one step.'),
      functionOfOne('exp', MODEL_FUNCTIONS.exp),
    ]);
  }

  /** Signals match by name, so a port is most likely one that another definition has, or a state. */
  private portsElsewhere(side: 'input' | 'output'): Suggestion[] {
    const { owner, cursor } = this;
    const others = this.definitions.filter((other) => other !== owner).flatMap((other) => this.ports(other, [side]));
    const own = new Set(owner ? signals(owner, ['input', 'output']).map(({ label }) => label) : []);
    const states = owner && side === 'output' ? signals(owner, ['state']) : [];
    return distinct([...states, ...others]).filter(({ label }) => label === cursor.typed || !own.has(label));
  }

  private expression(list: string): Suggestion[] {
    const { owner, cursor } = this;
    return distinct([
      ...(owner ? signals(owner, list === 'assume' ? ['input'] : undefined) : []),
      ...(owner ? lets(owner) : []),
      ...(list === 'equations' ? [functionOfOne('der', MODEL_FUNCTIONS.der)] : []),
      ...(list === 'initial' && /^\p{L}*$/u.test(cursor.typed) ? [word('zero', 'Starts at rest.')] : []),
      ...this.constants(list === 'guarantee'),
      ...(list === 'initial' ? [] : [word('k', 'The time step. In a contract it may be a term, as in 0.5^k.')]),
      CONDITIONAL,
      ...(owner?.kind === 'contract' ? TEMPORAL : []),
    ]);
  }

  private params(of = this.owner): Suggestion[] {
    const { params } = of?.module ?? this.project.home;
    return distinct([...(of?.params ?? []), ...params].map(([name, { value }]) => valued('param', name, value)));
  }

  private constants(wholeSignals = false): Suggestion[] {
    const functions = Object.entries(FUNCTIONS)
      .filter(([label]) => wholeSignals || (label !== 'norm2' && label !== 'lim'))
      .map(([label, [args, detail]]): Suggestion => {
        let stop = 0;
        const stops = args.replace(/\w+/g, (argument) => `\${${++stop}:${argument}}`);
        return { kind: 'function', label, detail, snippet: `${label}(${stops})` };
      });
    return distinct([...this.params(), ...functions, word('pi', PI)]);
  }

  /** A definition's name, or the overrides after it. */
  private use(fits: (definition: Declaration) => boolean, typed = this.cursor.typed): Suggestion[] {
    const open = typed.indexOf('(');
    if (open < 0) {
      const detail = ({ kind, module }: Declaration): string =>
        module === this.project.home ? kind : `imported ${kind}`;
      return this.definitions.filter(fits).map((one) => ({ kind: 'definition', label: one.name, detail: detail(one) }));
    }
    if (depthOf(typed) === 0) return [];
    const overrides = typed.slice(open + 1);
    if (depthOf(typed) > 1 || /=[^,]*$|\[[^\]]*$/.test(overrides)) return this.constants();
    const used = this.named(typed);
    const given = new Set(overrides.split(',').flatMap((one) => /^\s*(\S+?)\s*(?:=|\sin\b)/.exec(one)?.[1] ?? []));
    return (used ? this.params(used) : [])
      .filter(({ label }) => !given.has(label))
      .map((param) => ({ ...param, snippet: `${param.label} = ` }));
  }

  private sentence(): Suggestion[] {
    const words = wordsOf(this.cursor.typed);
    const subject = this.named(words[0]);
    if (words.length === 1)
      return [...this.use(() => true, words[0]), ...(words[0].includes('(') ? [] : this.wholeSentences())];
    if (words.length === 2) return verbsOf(subject).map((verb) => word(verb));
    if (words.length === 4 && words[1] === 'satisfies') return [word('at all times', 'Between the samples too.')];
    if (words.length > 3) return [];
    if (words[1] !== 'is') return this.use(({ kind }) => kind === 'contract', words[2]);
    return verbsOf(subject).flatMap((verb) => (verb.startsWith('is ') ? [word(verb.slice(3))] : []));
  }

  /** Those whose signals fit. */
  private wholeSentences(): Suggestion[] {
    const outputs = new Map(this.definitions.map((one) => [one, portsOf(one, 'output', this.project.imports)]));
    const contracts = this.definitions.filter(({ kind }) => kind === 'contract').slice(0, MOST_SENTENCES);
    const sentences = this.definitions.slice(0, MOST_SENTENCES).flatMap((subject) => {
      const [verb, ...others] = verbsOf(subject);
      const provided = new Set(outputs.get(subject));
      const fitting = contracts.filter(
        (one) => one !== subject && outputs.get(one)?.every((name) => provided.has(name)),
      );
      const ends = [
        ...fitting.map(({ name }) => `${verb} ${name}`),
        ...others.filter((other) => other.startsWith('is ')),
      ];
      return ends.map((end): Suggestion => ({ kind: 'sentence', label: `${subject.name} ${end}`, detail: 'check' }));
    });
    return sentences.slice(0, MOST_SENTENCES);
  }
}

function functionOfOne(label: string, [argument, detail]: readonly [string, string]): Suggestion {
  return { kind: 'function', label, detail, snippet: `${label}(\${1:${argument}})` };
}

function verbsOf(subject: Declaration | undefined): string[] {
  if (subject?.kind === 'system') return ['satisfies'];
  if (subject?.kind === 'contract') return ['refines', 'is extendable'];
  return ['satisfies', 'refines', 'is compatible', ...(subject ? [] : ['is extendable'])];
}

function depthOf(text: string): number {
  return text.split('(').length - text.split(')').length;
}

/** Overrides stay with their name. The last word is the one being typed, and may be empty. */
function wordsOf(sentence: string): string[] {
  const words: string[] = [];
  for (const piece of sentence.split(/\s+/)) {
    const open = words.length > 0 && (depthOf(words[words.length - 1]) > 0 || piece.startsWith('('));
    words.push(open ? `${words.pop()} ${piece}` : piece);
  }
  return words;
}
