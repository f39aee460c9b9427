import * as yaml from 'yaml';
import { limit, LIMITS } from '../problems/size-limits';
import { Problems, SourceError } from '../problems/problem';
import { START, type SourceText, type Span } from '../problems/source';
import { documentsIn } from './documents';
import type { Entry, Node, Scalar } from './tree';
import { explainYamlErrors } from './yaml-errors';

const EARLY_ALIASES = 5000;
/** A character that an escape stands for is not looked for further than this. */
const FAR = 400;
const NULLS = ['~', 'null', 'Null', 'NULL'];

/** Spaces that come with pasted text, and a lone carriage return. Each is swapped for one character, so offsets stay. */
function withPlainBlanks(text: string): string {
  return text.replace(/[\u00a0\u2000-\u200a\u202f\u205f\u3000]/g, ' ').replace(/\r(?!\n)/g, '\n');
}

/** Reads the one document of a file. */
export function parseYaml(problems: Problems): Node | undefined {
  const text = withPlainBlanks(problems.source.text);
  return problems.attempt(() => {
    limitAliasesEarly(text, problems.source);
    const { documents, errors, hidden } = documentsIn(text);
    explainYamlErrors(errors, problems);
    const [first, second] = documents.filter(
      ({ contents }) => contents && !(yaml.isScalar(contents) && contents.source === ''),
    );
    if (second) {
      const span = { start: second.range[0], end: second.range[0] + 3 };
      throw new SourceError(
        'yaml',
        'A contract file is one YAML document. Remove this "---", or split the file.',
        span,
      );
    }
    return new TreeBuilder(text, hidden, problems).root(first);
  });
}

/** Aliases pass a limit as soon as they stand in the text, so the start of a long file can spare the parsing of the rest. */
function limitAliasesEarly(text: string, source: SourceText): void {
  const alias = /[-:,[] ?\*\w[^\s,\]}]*/g;
  for (let count = 0; count < EARLY_ALIASES; count++) if (!alias.test(text)) return;
  if (alias.lastIndex > text.length / 4) return;
  const start = text.slice(0, alias.lastIndex);
  const { documents, hidden } = documentsIn(start);
  new TreeBuilder(start, hidden, new Problems(source)).root(documents.at(0));
}

class TreeBuilder {
  private readonly anchors = new Map<string, { node: Node; size: number; characters: number; height: number }>();
  private size = 0;
  private characters = 0;
  /** The greatest depth within the value that is being built, with its aliases expanded. */
  private deepest = 0;

  constructor(
    private readonly text: string,
    private readonly hidden: ReadonlySet<number>,
    private readonly problems: Problems,
  ) {}

  root(document?: yaml.Document.Parsed): Node {
    return this.build(document?.contents, START, 0, false);
  }

  private build(value: unknown, fallback: Span, depth: number, inFlow: boolean): Node {
    const span = yaml.isNode(value) && value.range ? { start: value.range[0], end: value.range[1] } : fallback;
    this.reach(depth, span);
    limit('nodes', ++this.size, span);
    if (yaml.isAlias(value)) return this.alias(value.source, span, depth);
    if (!yaml.isNode(value)) return emptyAt(span);
    if (value.tag && !value.tag.startsWith('tag:yaml.org')) {
      this.problems.error('yaml', `YAML reads "${value.tag}" as a tag, which has no meaning here. Remove it.`, span);
    }
    const { size, characters, deepest } = this;
    this.deepest = depth;
    const node = this.content(value, span, depth, inFlow);
    if (node.kind === 'scalar') this.characters += node.text.length;
    if (value.anchor) {
      const height = this.deepest - depth;
      this.anchors.set(value.anchor, {
        node,
        size: this.size - size,
        characters: this.characters - characters,
        height,
      });
    }
    this.deepest = Math.max(this.deepest, deepest);
    return node;
  }

  private reach(depth: number, span: Span): void {
    limit('nesting', depth, span);
    this.deepest = Math.max(this.deepest, depth);
  }

  private content(value: yaml.Node, span: Span, depth: number, inFlow: boolean): Node {
    if (yaml.isScalar(value)) return this.scalar(value, span, inFlow);
    if (yaml.isSeq(value) && this.hidden.has(span.start)) return this.row(span, depth);
    if (yaml.isSeq(value)) {
      const items = value.items.map((item) => this.build(item, span, depth + 1, value.flow === true));
      return { kind: 'list', items, ...span };
    }
    return { kind: 'map', entries: this.entries(value as yaml.YAMLMap, span, depth), ...span };
  }

  private row(span: Span, depth: number): Node {
    const written = this.text.slice(span.start + 1, span.end - 1).replace(/, *$/, '');
    const entries = written.split(',', LIMITS.nodes.most + 1);
    this.reach(depth + 1, span);
    limit('nodes', (this.size += entries.length), span);
    let next = span.start + 1;
    const items = entries.map((entry) => {
      const text = entry.trim();
      const start = next + entry.indexOf(text);
      next += entry.length + 1;
      return this.word(text, start, true);
    });
    return { kind: 'list', items, ...span };
  }

  private lines({ start }: Span, { end }: Span): { key: Node; value: Node }[] {
    const lines = [...this.text.slice(start, end).matchAll(/(\w+): (.*)/g)];
    limit('nodes', (this.size += 2 * lines.length - 2), { start, end });
    // The key and the word that stood for them have been counted.
    this.characters -= end - start - 2;
    return lines.map(({ index, 1: key, 2: value }) => ({
      key: this.word(key, start + index, false),
      value: this.word(value, start + index + key.length + 2, false),
    }));
  }

  private word(text: string, start: number, bareInFlow: boolean): Scalar {
    const end = start + text.length;
    if (NULLS.includes(text)) return emptyAt({ start, end });
    this.characters += text.length;
    return { kind: 'scalar', text, bareInFlow, start, end };
  }

  private alias(name: string, span: Span, depth: number): Node {
    const anchored = this.anchors.get(name);
    if (!anchored) {
      this.problems.error('yaml', `YAML reads "*${name}" as an alias, but no "&${name}" ends before it.`, span);
      return emptyAt(span);
    }
    this.reach(depth + anchored.height, span);
    limit('nodes', (this.size += anchored.size), span);
    limit('characters', (this.characters += anchored.characters), span);
    return anchored.node;
  }

  private entries(map: yaml.YAMLMap, span: Span, depth: number): Entry[] {
    // Two spellings of one letter, such as the ohm sign and omega, make one key.
    const own = new Map<string, Entry>();
    const merged: Entry[] = [];
    const add = (key: Node, value: Node): void => {
      const earlier = key.kind === 'scalar' && own.get(key.text.normalize());
      if (key.kind !== 'scalar') {
        this.problems.error('yaml', 'A key must be a name. If this is an expression, put it in quotes.', key);
      } else if (key.text === '<<') {
        for (const source of value.kind === 'list' ? value.items : [value]) {
          if (source.kind === 'map') for (const entry of source.entries) merged.push(entry);
          else this.problems.error('yaml', 'The merge key "<<" takes a map, such as "<<: *base".', key);
        }
      } else if (earlier) {
        const { line } = this.problems.source.place(earlier.key);
        const message = `Duplicate key: "${key.text}" is already given on line ${line}. Join the two, or rename one.`;
        this.problems.error('duplicate-key', message, key);
      } else {
        own.set(key.text.normalize(), { key, value });
      }
    };
    for (const pair of map.items) {
      const key = this.build(pair.key, span, depth + 1, map.flow === true);
      const value = this.build(pair.value, key, depth + 1, map.flow === true);
      if (key.kind !== 'scalar' || !this.hidden.has(key.start)) add(key, value);
      else for (const line of this.lines(key, value)) add(line.key, line.value);
    }
    for (const entry of merged) if (!own.has(entry.key.text.normalize())) own.set(entry.key.text.normalize(), entry);
    return [...own.values()];
  }

  private scalar(value: yaml.Scalar, span: Span, inFlow: boolean): Scalar {
    const plain = value.type === 'PLAIN';
    const text = value.source ?? '';
    if (plain && NULLS.includes(text)) return emptyAt(span);
    const scalar: Scalar = { kind: 'scalar', text, bareInFlow: plain && inFlow, ...span };
    if (text.length === span.end - span.start) return scalar;
    const isBlock = value.type === 'BLOCK_LITERAL' || value.type === 'BLOCK_FOLDED';
    const start = isBlock ? this.text.indexOf('\n', span.start) + 1 : span.start + (plain ? 0 : 1);
    return { ...scalar, offsets: align(text, this.text.slice(start, span.end), start) };
  }
}

function emptyAt({ start, end }: Span): Scalar {
  return { kind: 'scalar', text: '', bareInFlow: false, start, end };
}

/** Finds each character of a scalar's text in the way that it was written, from left to right. */
function align(text: string, written: string, base: number): Uint32Array {
  const offsets = new Uint32Array(text.length);
  let next = 0;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    let found = 0;
    if (character !== written[next]) found = character.trim() ? written.slice(next, next + FAR).indexOf(character) : -1;
    offsets[i] = base + next + Math.max(found, 0);
    next += found + 1;
  }
  return offsets;
}
