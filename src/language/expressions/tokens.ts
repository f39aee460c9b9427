import { SourceError } from '../problems/problem';
import type { Span } from '../problems/source';
import { within, type Scalar } from '../yaml/tree';

export interface Token extends Span {
  readonly kind: 'number' | 'name' | 'symbol' | 'end';
  /** In its plain spelling: `<=` for `≤`. */
  readonly text: string;
  /** Its stretch of the scalar's text. `start` and `end` are in the file. */
  readonly from: number;
  readonly to: number;
}

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{Nd}_₀-₉]*`;
const NUMBER = String.raw`(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+\-−–]?\d+)?`;
const SYMBOL = String.raw`\.\.|\+\/[-−]|±|<=|>=|==|=<|=>|!=|\*\*|&&|[-+*/^%(){}[\],;|<>='−–·⋅∙×∗÷≤⩽≦≥⩾≧≠∈⇒′’]`;
const PATTERNS = { number: new RegExp(NUMBER, 'y'), name: new RegExp(NAME, 'uy'), symbol: new RegExp(SYMBOL, 'y') };
const BLANKS = /[\s\u200b]*/y;
const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u');

/** Other ways to write a symbol, most of them pasted from a paper. */
const SPELLINGS = new Map(
  Object.entries({
    '-': '− –',
    '*': '· ⋅ ∙ × ∗',
    '/': '÷',
    '±': '+/- +/−',
    '^': '**',
    '<=': '≤ ⩽ ≦',
    '>=': '≥ ⩾ ≧',
    '=': '==',
    '!=': '≠',
    "'": '′ ’',
    in: '∈',
    '=>': '⇒',
  }).flatMap(([plain, others]) => others.split(' ').map((other) => [other, plain] as const)),
);

const FOREIGN = new Map([
  ...['!', '~', '¬'].map((symbol) => [symbol, 'Write "not", or "!=" between two values.'] as const),
  ['²', 'Write "^2".'],
  ['³', 'Write "^3".'],
  ['?', 'Write "if a > b then x else y".'],
]);

export const KEYWORDS: readonly string[] = ['and', 'or', 'in'];

export function isName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

export function tokenize(scalar: Scalar): Token[] {
  return [...tokensOf(scalar)];
}

/** One at a time, so that a parser which refuses the start of a long text does not pay for the rest. */
export function* tokensOf(scalar: Scalar): Generator<Token, void> {
  const { text } = scalar;
  let last: Span = scalar;
  for (let from = endOf(BLANKS, text, 0); from < text.length;) {
    const token = tokenAt(scalar, from);
    yield token;
    last = token;
    from = endOf(BLANKS, text, token.to);
  }
  yield { kind: 'end', text: '', from: text.length, to: text.length, start: last.start, end: last.end };
}

function tokenAt(scalar: Scalar, from: number): Token {
  const { text } = scalar;
  const kind = kindAt(text, from);
  if (!kind) {
    const foreign = String.fromCodePoint(text.codePointAt(from) as number);
    const advice = FOREIGN.get(foreign) ?? 'Use names, numbers, + - * / ^, brackets and comparisons.';
    const span = within(scalar, from, from + foreign.length);
    throw new SourceError('syntax', `"${foreign}" has no meaning in an expression. ${advice}`, span);
  }
  const to = PATTERNS[kind].lastIndex;
  const written = text.slice(from, to);
  const { start, end } = within(scalar, from, to);
  const plain =
    kind === 'symbol'
      ? (SPELLINGS.get(written) ?? written)
      : kind === 'name'
        ? written.normalize()
        : written.replace(/[−–]/, '-');
  return { kind: KEYWORDS.includes(written) ? 'symbol' : kind, text: plain, from, to, start, end };
}

function kindAt(text: string, from: number): keyof typeof PATTERNS | undefined {
  if (endOf(PATTERNS.symbol, text, from) > from) return 'symbol';
  if (endOf(PATTERNS.number, text, from) > from) return 'number';
  return endOf(PATTERNS.name, text, from) > from ? 'name' : undefined;
}

/** Where a sticky pattern ends, and 0 if it does not match. */
function endOf(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  pattern.test(text);
  return pattern.lastIndex;
}
