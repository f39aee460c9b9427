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
const TOKEN = new RegExp(String.raw`(?<blank>[\s\u200b]+)|(?<number>${NUMBER})|(?<name>${NAME})|${SYMBOL}`, 'uy');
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
  ['?', 'Write "if a > b then x else y".'],
]);

export const KEYWORDS: readonly string[] = ['and', 'or', 'in'];

export function isName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

export function tokenize(scalar: Scalar): Token[] {
  const { text } = scalar;
  const tokens: Token[] = [];
  for (let from = 0; from < text.length; from = TOKEN.lastIndex) {
    TOKEN.lastIndex = from;
    const match = TOKEN.exec(text);
    if (!match) {
      const character = String.fromCodePoint(text.codePointAt(from) ?? 0);
      const advice = FOREIGN.get(character) ?? 'Use names, numbers, + - * / ^, brackets and comparisons.';
      const message = `"${character}" has no meaning in an expression. ${advice}`;
      throw new SourceError('syntax', message, within(scalar, from, from + character.length));
    }
    const { blank, number, name } = match.groups ?? {};
    if (blank) continue;
    const to = TOKEN.lastIndex;
    const kind = number ? 'number' : name && !KEYWORDS.includes(name) ? 'name' : 'symbol';
    const plain = number?.replace(/[−–]/, '-') ?? name?.normalize() ?? SPELLINGS.get(match[0]) ?? match[0];
    const { start, end } = within(scalar, from, to);
    tokens.push({ kind, text: plain, from, to, start, end });
  }
  const last = tokens.at(-1) ?? scalar;
  return [...tokens, { kind: 'end', text: '', from: text.length, to: text.length, start: last.start, end: last.end }];
}
