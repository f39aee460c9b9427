/** Runs the YAML parser so that a file which is too large is refused before its syntax tree fills the memory. */
import * as yaml from 'yaml';
import { limit, LIMITS } from '../problems/size-limits';
import type { Span } from '../problems/source';

export interface Documents {
  readonly documents: readonly yaml.Document.Parsed[];
  readonly errors: readonly yaml.YAMLError[];
  /** Where the stretches start whose entries the parser did not see: see `ROW` and `LINES`. */
  readonly hidden: ReadonlySet<number>;
}

/** The parser takes some microseconds and a kilobyte for each value, which only tells in a file of this length. */
const LONG_FILE = 100_000;
/** A list of plain words, parted by commas. */
const ROW = /\[[-+\w. ,]{40}[-+\w. ,]*\]/g;
const NO_WORD = /(?:\[|,(?! *\])) *(?! |-?\.?\w)/;
const LINE = String.raw`\w{1,100}: -?\.?\w(?:[-+*/\w. ]*[\w.])?(?=\r?\n)`;
/** Entries of a map, each a plain "key: value" on a line of its own. */
const LINES = new RegExp(String.raw`\n( +)${LINE}(?:\r?\n\1${LINE}){7,999}`, 'g');
const KEY = 'k: ';
/** The parser's stack holds a document and a scalar besides the collections that are open. */
const OTHER_LEVELS = 3;
/** What the lexer gives that is not in the text. */
const MARKS: readonly string[] = [yaml.CST.DOCUMENT, yaml.CST.FLOW_END, yaml.CST.SCALAR];

export function documentsIn(text: string): Documents {
  if (text.length <= LONG_FILE) return parsed(text, new Map());
  const rows = [...text.matchAll(ROW)].filter(([row]) => !NO_WORD.test(row));
  let stretches = new Map(rows.map(({ index, 0: row }) => [index, row.length]));
  for (const { index, 0: lines, 1: indent } of text.matchAll(LINES))
    stretches.set(index + 1 + indent.length, lines.length - 1 - indent.length);
  for (;;) {
    const result = parsed(text, stretches);
    // What looked like a list or a map may stand in a text or a comment, and lines near an error may be part of it.
    const isSure = (at: number): boolean => result.hidden.has(at) && (text[at] === '[' || result.errors.length === 0);
    const sure = new Map([...stretches].filter(([at]) => isSure(at)));
    if (sure.size === stretches.size) return result;
    stretches = sure;
  }
}

/** Each stretch, given by its start and its length, goes to the parser as an empty list, or as a map of one entry. */
function parsed(written: string, stretches: ReadonlyMap<number, number>): Documents {
  const text = masked(written, stretches);
  limitValues(text);
  const parser = new yaml.Parser();
  const hidden = new Set<number>();
  const tokens: yaml.CST.Token[] = [];
  let last = '';
  for (const lexeme of new yaml.Lexer().lex(text)) {
    const start = parser.offset;
    if (lexeme === '[' && stretches.has(start)) hidden.add(start);
    if (stretches.get(start - KEY.length) === KEY.length + lexeme.length && parser.stack.at(-1)?.type === 'block-map')
      hidden.add(start - KEY.length);
    for (const token of parser.next(requoted(lexeme, last))) tokens.push(token);
    last = lexeme;
    limit('nesting', parser.stack.length - OTHER_LEVELS, { start, end: parser.offset });
  }
  const composer = new yaml.Composer({ schema: 'failsafe', uniqueKeys: false });
  const documents = [...composer.compose([...tokens, ...parser.end()])];
  const errors = documents.length > 0 ? documents.flatMap((one) => one.errors) : composer.streamInfo().errors;
  return { documents, errors, hidden };
}

function masked(text: string, stretches: ReadonlyMap<number, number>): string {
  const parts: string[] = [];
  let next = 0;
  for (const [at, length] of [...stretches].sort(([a], [b]) => a - b)) {
    parts.push(text.slice(next, at), text[at] === '[' ? `${'['.padEnd(length - 1)}]` : KEY.padEnd(length, '0'));
    next = at + length;
  }
  return [...parts, text.slice(next)].join('');
}

/** The composer builds a text in double quotes letter by letter. Without escapes, single quotes mean the same. */
function requoted(lexeme: string, before: string): string {
  const isPlain = lexeme.length > LONG_FILE && before !== yaml.CST.SCALAR && /^"[^\\'\n]*"$/.test(lexeme);
  return isPlain ? `'${lexeme.slice(1, -1)}'` : lexeme;
}

/** Counts the values that are written out, and keeps none. It is only worth it in a file with so many separators. */
function limitValues(text: string): void {
  const separators = /[,:[{\n]/g;
  let count = 0;
  while (text.length > LIMITS.nodes.most && separators.test(text)) count++;
  if (count <= LIMITS.nodes.most) return;
  let [values, at, depth] = [0, 0, 0];
  for (const lexeme of new yaml.Lexer().lex(text)) {
    const span: Span = { start: at, end: at + 1 };
    if (lexeme === yaml.CST.SCALAR || /^(?:[[{]$|["'*])/.test(lexeme)) limit('nodes', ++values, span);
    if (lexeme === '[' || lexeme === '{') limit('nesting', ++depth - OTHER_LEVELS, span);
    if (lexeme === ']' || lexeme === '}') depth--;
    if (lexeme === yaml.CST.FLOW_END) depth = 0;
    if (!MARKS.includes(lexeme)) at += lexeme.length;
  }
}
