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
const TOKEN = new RegExp(String.raw`[\s\u200b]*(?:(${NUMBER})|(${NAME})|(${SYMBOL})|([^])|$)`, 'uy');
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
  for (let to = 0; ;) {
    TOKEN.lastIndex = to;
    const match = TOKEN.exec(text) as (string | undefined)[];
    const [number, name, foreign] = [match[1], match[2], match[4]];
    const written = number ?? name ?? match[3] ?? foreign;
    if (written === undefined) break;
    to = TOKEN.lastIndex;
    const from = to - written.length;
    last = within(scalar, from, to);
    if (foreign) {
      const advice = FOREIGN.get(foreign) ?? 'Use names, numbers, + - * / ^, brackets and comparisons.';
      throw new SourceError('syntax', `"${foreign}" has no meaning in an expression. ${advice}`, last);
    }
    const kind = number ? 'number' : name && !KEYWORDS.includes(name) ? 'name' : 'symbol';
    const plain = number?.replace(/[−–]/, '-') ?? name?.normalize() ?? SPELLINGS.get(written) ?? written;
    yield { kind, text: plain, from, to, start: last.start, end: last.end };
  }
  yield { kind: 'end', text: '', from: text.length, to: text.length, start: last.start, end: last.end };
}
