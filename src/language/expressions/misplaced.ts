/** Says what to write in the place of a word or a symbol that stands where the grammar has no use for it. */
import { replace, SourceError } from '../problems/problem';
import type { Span } from '../problems/source';
import type { Scalar } from '../yaml/tree';
import { timedItem } from '../yaml/unknown-key';
import type { Token } from './tokens';

/** Words that put a time after a constraint, and the key that does so. */
const EDGES = new Map([
  ...['after', 'from', 'within', 'since'].map((word) => [word, 'from'] as const),
  ...['until', 'before', 'till'].map((word) => [word, 'until'] as const),
]);

/** What other languages write, and what stands for it here. */
const FOREIGN = new Map([
  ['=<', '<='],
  ['=>', '>='],
  ['&&', 'and'],
  ['||', 'or'],
  ['<>', '!='],
  ['->', '=>'],
  ['==>', '=>'],
  ['implies', '=>'],
  ['elif', 'else if'],
  ['elseif', 'else if'],
]);

/** The parser may have got past the first half of it. */
function foreign(scalar: Scalar, tokens: readonly Token[], position: number): SourceError | undefined {
  const bars = tokens.findIndex(({ from }) => scalar.text.startsWith(' || ', from - 1));
  const stretches = [
    [position - 1, position],
    [position, position + 1],
    [position, position],
    [position - 1, position - 1],
    [bars, bars + 1],
  ];
  for (const [first, last] of stretches.map((ends) => ends.map((at) => tokens[at] as Token | undefined))) {
    if (!first || !last) continue;
    const written = scalar.text.slice(first.from, last.to);
    const instead = FOREIGN.get(written);
    if (!instead || (written === '=>' && first !== tokens[position])) continue;
    const span = { start: first.start, end: last.end };
    const reason =
      written === '=>' ? '"=>" means "implies", and follows a comparison.' : `"${written}" is not known here.`;
    return new SourceError('syntax', `${reason} Write "${instead}".`, span, replace(span, instead));
  }
  return undefined;
}

export function missingElse(tokens: readonly Token[], position: number, span: Span): SourceError {
  const word = tokens.slice(position - 1, position + 1).find(({ text }) => /^el(se)?if$/.test(text));
  if (word) return new SourceError('syntax', `Write "else if".`, word, replace(word, 'else if'));
  const message =
    '"if" gives a number, and needs an "else", as in y = if x > 0 then x else 0. For a constraint that holds only in some case, write x > 0 => y <= 1.';
  return new SourceError('syntax', message, span);
}

export function misplaced(scalar: Scalar, tokens: readonly Token[], position: number): SourceError | undefined {
  const [before, token] = [tokens[position - 1] as Token | undefined, tokens[position]];
  if (token.text === '%' && before?.kind === 'name') {
    const message = `"%" means hundredths, and follows a number or a bracket. Write (${before.text})%.`;
    return new SourceError('syntax', message, token, replace(before, `(${before.text})`));
  }
  if (!before && /^[<>]?=$|^[<>]$/.test(token.text) && tokens[1].kind === 'number') {
    const message = `Write the value alone, without "${token.text}". A comparison needs something on each side.`;
    return new SourceError('syntax', message, token, replace({ start: token.start, end: tokens[1].start }, ''));
  }
  if (before?.text === 'in' && token.text === '(') {
    const message = 'An interval has square brackets, and includes its ends. To leave them out, write 0 < y < 1.';
    return new SourceError('syntax', message, token);
  }
  const [value, end, ...more] = scalar.text.split('->').map((side) => side.trim());
  if (value && end && more.length === 0 && !/[<>=]| in /.test(value + end)) {
    const limit = end === '0' ? `lim(${value}) = 0` : `lim(${value} - ${/[+-]/.test(end) ? `(${end})` : end}) = 0`;
    return new SourceError(
      'syntax',
      `"->" is not known here. For a final value, write ${limit}.`,
      scalar,
      replace(scalar, limit),
    );
  }
  return (
    foreign(scalar, tokens, position) ??
    (before &&
      (trailingTime(scalar, tokens, position) ?? trailingAlways(scalar, tokens) ?? missingTimes(before, token)))
  );
}

function trailingAlways(scalar: Scalar, tokens: readonly Token[]): SourceError | undefined {
  const at = tokens.findIndex(({ from }) => /^(at all times|for all \w+|always)$/.test(scalar.text.slice(from)));
  if (at < 1) return undefined;
  const message =
    'A constraint by itself holds at every step. For the time between steps too, end the check with "at all times".';
  const { end } = tokens[tokens.length - 1];
  return new SourceError('syntax', message, { ...tokens[at], end }, replace({ start: tokens[at - 1].end, end }, ''));
}

/** `L di/dt` and `(s + 1)(s + 2)`. */
function missingTimes(before: Token, token: Token): SourceError | undefined {
  const isFactor = ({ kind, text }: Token, bracket: string): boolean =>
    text === bracket || (kind === 'name' && !/^(if|then|else|not)$/.test(text));
  if (!isFactor(before, ')') || !isFactor(token, '(')) return undefined;
  const message = `Expected an operator, such as "*", before "${token.text}". Only a number multiplies without one.`;
  return new SourceError('syntax', message, token, replace({ start: before.end, end: token.start }, '*'));
}

/** `y <= 1 after 10 s`. The parser gets past "after" where a number stands before it, as it would past a factor. */
function trailingTime(scalar: Scalar, tokens: readonly Token[], position: number): SourceError | undefined {
  const at = [position, position - 1].find((i) => EDGES.has(tokens[i].text));
  if (at === undefined || tokens[at + 1].kind === 'end') return undefined;
  const word = tokens[at];
  if (!tokens.slice(0, at).some(({ text }) => /^([<>!]?=|[<>]|in)$/.test(text))) return undefined;
  const [holds, time] = [scalar.text.slice(0, word.from).trim(), scalar.text.slice(word.to).trim()];
  const item = timedItem(holds, EDGES.get(word.text) as string, time);
  const message = `A time goes beside the constraint, and not in it. Write ${item}.`;
  return new SourceError('syntax', message, word, replace(scalar, item));
}
