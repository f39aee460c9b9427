/** Copies items from one contract into another as they were written, with the params and `let` that they use. */
import type { Gathered } from '../../../dynamics/gather';
import { parseUse } from '../../../language/checks/sentence';
import { tokenize } from '../../../language/expressions/tokens';
import type { FileContent } from '../../../language/modules/files';
import { Imports, moduleAt } from '../../../language/modules/imports';
import type { Declaration, Module } from '../../../language/modules/module';
import { entriesIn, fieldOf } from '../../../language/names/written';
import type { Span } from '../../../language/problems/source';
import { itemsOf } from '../../../language/yaml/shapes';
import type { Entry, Node, Scalar } from '../../../language/yaml/tree';
import type { Draft } from '../draft';
import { freshName } from '../task';
import { flowList, flowMap, scalar } from './yaml-text';

/** What a name stands for, and where the names in that are looked up in turn. */
interface Meaning {
  readonly section: 'params' | 'let';
  readonly value: Node;
  readonly scope: Scope;
}

type Scope = (name: string) => Meaning | 'signal' | undefined;

export interface WrittenItem {
  readonly node: Node;
  /** Its YAML. This also adds what it uses to the quotation. */
  text(): string;
}

function scalarFrom(text: string): Scalar {
  return { kind: 'scalar', text, start: 0, end: text.length, bareInFlow: false };
}

export class Quotation {
  private readonly entries: { section: Meaning['section']; line: string; isAtHome: boolean }[] = [];
  /** The names that it has left as they were, because they are built in. */
  private readonly builtIns = new Set<string>();
  private readonly copies = new Map<Node, Map<string, string>>();
  private readonly taken: Set<string>;
  private readonly home: Module;
  private readonly imports: Imports;

  /** A definition's own uncertain param is another unknown at each use. With `isShared`, its params are the file's. */
  constructor(
    { file, snapshot, modules }: Gathered,
    signals: readonly string[],
    private readonly isShared: boolean,
  ) {
    const read = (path: string): FileContent => snapshot.get(path) ?? { unreadable: 'it was not read' };
    this.home = moduleAt(file.source.path, read, modules);
    this.imports = new Imports(read, modules);
    this.taken = new Set(signals);
  }

  /** Whether a name that was built in now stands for a signal or a param. */
  get hidesBuiltIn(): boolean {
    return [...this.builtIns].some((name) => this.taken.has(name));
  }

  /** What the items that were quoted so far need. */
  get definitions(): Omit<NonNullable<Draft['quoted']>, 'assume' | 'guarantee'> {
    const [params, lets] = ['params', 'let'].map((key) => this.entries.filter(({ section }) => section === key));
    const own = this.isShared ? [] : params;
    return {
      params: own.map(({ line }) => line),
      let: lets.map(({ line }) => line),
      shared: this.isShared ? params : [],
    };
  }

  /** The items of a contract, which is given as in a check. A matrix item is not among them: its columns would move. */
  itemsOf(operand: string, signals: readonly string[]): Record<'assume' | 'guarantee', WrittenItem[]> {
    const use = parseUse(scalarFrom(operand));
    const declaration = this.imports.find(use, this.home);
    const textOf = ({ start, end }: Span): Scalar => scalarFrom(operand.slice(start, end));
    const given = use.overrides.map(({ param, value }): [string, Node] => [
      param.name,
      value.kind === 'interval' ? { ...value, kind: 'list', items: value.operands.map(textOf) } : textOf(value),
    ]);
    const scope = this.scopeOf(declaration, new Map(given));
    const own: Scope = (name) => (signals.includes(name) ? 'signal' : scope(name));
    const lets = entriesIn(fieldOf(declaration.value, 'let'));
    const inside: Scope = (name) => {
      const value = lets.find(({ key }) => key.text.normalize() === name)?.value;
      return value ? { section: 'let', value, scope: inside } : own(name);
    };
    const [assume, guarantee] = ['assume', 'guarantee'].map((key) =>
      itemsOf(fieldOf(declaration.value, key))
        .filter((node) => !fieldOf(node, 'bound'))
        .map((node) => ({ node, text: () => this.written(node, inside, false) })),
    );
    return { assume, guarantee };
  }

  private scopeOf({ params, module }: Declaration, overrides: ReadonlyMap<string, Node>): Scope {
    const layer = (
      entries: Iterable<[string, Entry]>,
      around: Scope,
      isOverridden: (name: string) => boolean,
    ): Scope => {
      const meanings = new Map<string, Meaning>();
      const scope: Scope = (name) => meanings.get(name) ?? around(name);
      for (const [name, { value }] of entries) {
        const given = isOverridden(name) ? overrides.get(name) : undefined;
        // A definition's own param is another one for each use, so it gets a node of its own.
        const meaning =
          given === undefined
            ? { value: entries === params ? { ...value } : value, scope }
            : { value: given, scope: outside };
        meanings.set(name, { section: 'params', ...meaning });
      }
      return scope;
    };
    const outside: Scope = (name) => {
      const value = this.home.params.get(name)?.value;
      return value && { section: 'params', value, scope: outside };
    };
    const file = layer(
      module.params,
      () => undefined,
      (name) => !params.has(name),
    );
    return layer(params, file, () => true);
  }

  private written(node: Node, scope: Scope, isInFlow: boolean): string {
    if (node.kind === 'list') return flowList(node.items.map((item) => this.written(item, scope, true)));
    if (node.kind === 'map') {
      const textOf = ({ key, value }: Entry): string =>
        key.text === 'name' && value.kind === 'scalar' ? scalar(value.text, true) : this.written(value, scope, true);
      return flowMap(node.entries.map((entry) => `${entry.key.text}: ${textOf(entry)}`));
    }
    let [text, end] = ['', 0];
    const tokens = tokenize(node);
    for (const [i, { kind, text: name, from, to }] of tokens.entries()) {
      const meaning = kind === 'name' && scope(name);
      if (meaning === undefined) this.builtIns.add(name);
      // Before a bracket, the name of a param is that of a function.
      if (!meaning || meaning === 'signal' || (meaning.section === 'params' && tokens[i + 1].text === '(')) continue;
      text += node.text.slice(end, from) + this.copied(name, meaning);
      end = to;
    }
    return scalar((text + node.text.slice(end)).replace(/\s+/g, ' ').trim(), isInFlow);
  }

  /** The name of the copy, which has a number if its own is taken. */
  private copied(name: string, { section, value, scope }: Meaning): string {
    const text = this.written(value, scope, false);
    const known = this.copies.get(value) ?? new Map<string, string>();
    this.copies.set(value, known);
    let copy = known.get(text);
    if (copy === undefined) {
      const isAtHome =
        this.home.params.get(name)?.value === value &&
        !this.taken.has(name) &&
        text === this.written(value, () => 'signal', false);
      const elsewhere = this.isShared && !isAtHome ? this.home.params.keys() : [];
      copy = freshName(name, new Set([...this.taken, ...elsewhere]));
      known.set(text, copy);
      this.taken.add(copy);
      this.entries.push({ section, line: `${scalar(copy)}: ${text}`, isAtHome });
    }
    return copy;
  }
}
