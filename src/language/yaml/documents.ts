/** Runs the YAML parser so that a file which is too large is refused before its syntax tree fills the memory. */
import * as yaml from 'yaml';
import { limit, LIMITS } from '../problems/size-limits';
import type { Span } from '../problems/source';

export interface Documents {
  readonly documents: readonly yaml.Document.Parsed[];
  readonly errors: readonly yaml.YAMLError[];
  /** Where lists start whose entries the parser did not see. They are plain numbers, parted by commas. */
  readonly rows: ReadonlySet<number>;
}

/** The parser takes some microseconds and a kilobyte for each value, which only tells in a file of this length. */
const LONG_FILE = 100_000;
const ROW = /\[(?=[^\]]{40})[-+\w. ,]*\]/g;
const NO_NUMBER = /(?:\[|,(?! *\])) *(?! |-?\.?\d)/;
/** The parser's stack holds a document and a scalar besides the collections that are open. */
const OTHER_LEVELS = 3;

export function documentsIn(text: string): Documents {
  const found = text.length > LONG_FILE ? [...text.matchAll(ROW)].filter(([row]) => !NO_NUMBER.test(row)) : [];
  const first = parsed(text, new Set(found.map(({ index }) => index)));
  // What looked like a list may stand in a text or a comment, which has to be read as it is.
  return first.rows.size === found.length ? first : parsed(text, first.rows);
}

/** Each of the rows that start at `hidden` is given to the parser as one word of the same length. */
function parsed(written: string, hidden: ReadonlySet<number>): Documents {
  const text = written.replace(ROW, (row, at: number) => (hidden.has(at) ? `[${'0'.repeat(row.length - 2)}]` : row));
  limitValues(text);
  const parser = new yaml.Parser();
  const rows = new Set<number>();
  const tokens: yaml.CST.Token[] = [];
  for (const lexeme of new yaml.Lexer().lex(text)) {
    if (lexeme === '[' && hidden.has(parser.offset)) rows.add(parser.offset);
    const start = parser.offset;
    for (const token of parser.next(lexeme)) tokens.push(token);
    limit('nesting', parser.stack.length - OTHER_LEVELS, { start, end: parser.offset });
  }
  const composer = new yaml.Composer({ schema: 'failsafe', uniqueKeys: false });
  const documents = [...composer.compose([...tokens, ...parser.end()])];
  const errors = documents.length > 0 ? documents.flatMap((one) => one.errors) : composer.streamInfo().errors;
  return { documents, errors, rows };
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
    if (lexeme === ']' || lexeme === '}' || lexeme === yaml.CST.FLOW_END) depth = lexeme < ' ' ? 0 : depth - 1;
    if (lexeme >= ' ' || /^\s/.test(lexeme)) at += lexeme.length;
  }
}
