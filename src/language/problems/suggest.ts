import { counted, listed, nearest } from '../../formats/wording';
import { SourceError, replace } from './problem';
import type { Span } from './source';

export { counted, listed, nearest };

/** Looking for a near name takes a pass over all names, so a definition with thousands of errors gets only some. */
export const MOST_SUGGESTIONS = 20;

/** `"word" is not <what>.`, followed by the nearest known word, or by the choices. */
export function unknownWordMessage(
  word: string,
  what: string,
  known: readonly string[],
  meant = nearest(word, known),
): string {
  const start = `"${word}" is not ${what}.`;
  if (meant === undefined) {
    return `${start} ${known.length > 0 ? `Use ${listed(known, 'or')}.` : 'There is none to choose from: declare it first.'}`;
  }
  const cause = meant.toLowerCase() === word.toLowerCase() ? ' Upper and lower case differ.' : '';
  return `${start} Did you mean "${meant}"?${cause}`;
}

/** The `unlisted` words are suggested when one is near, but are not among the choices. */
export function unknownWord(
  code: string,
  word: string,
  what: string,
  known: readonly string[],
  span: Span,
  unlisted: readonly string[] = [],
): SourceError {
  const meant = nearest(word, [...known, ...unlisted]);
  const fix = meant === undefined ? undefined : replace(span, meant);
  return new SourceError(code, unknownWordMessage(word, what, known, meant), span, fix);
}

export const SECOND_DERIVATIVE =
  'A second derivative takes a state for the first one, as in der(x) = v and der(v) = ….';

const FUNCTION = /^(sqrt|exp|log|sin|cos|tan|atan|tanh|round)$/;
/** Functions of other tools, as they are written here. */
const SPELLED = new Map([
  ['ln', 'log(x), which is natural'],
  ['log10', 'log(x)/log(10)'],
  ['log2', 'log(x)/log(2)'],
  ['arctan', 'atan(x)'],
  ['asin', 'atan(x/sqrt(1 - x^2))'],
  ['acos', 'pi/2 - atan(x/sqrt(1 - x^2))'],
  ['sinh', '(exp(x) - exp(-x))/2'],
  ['cosh', '(exp(x) + exp(-x))/2'],
  ['pow', 'x^2'],
  ...['clamp', 'clip', 'saturate'].map((name) => [name, 'sat(x, low, high)'] as const),
  ['integral', 'a state for it, as in der(I) = e'],
  ['tf', 'the fraction itself, as in "transfer: 1/(s + 2)", or give "num" and "den"'],
  ['rms', 'a gain, as in norm2(y) <= 2*norm2(u), or a bound on abs(y)'],
  ['inf', 'only the bounds that are finite, and lim(y) for the final value'],
]);
const STEP_MEASURE = /^((over|under)shoot|(rise|settling)_?time)$/;
const TIME_UNIT = /^(s|ms|us|µs)$/;
const UNIT = /^(?:([pnuµμmckMG])?(?:[VAWFHNJmgΩ]|Hz|Pa|Nm|[oO]hms?|bar|rad)|deg|rpm|dB|K)$/;
const POWERS: Readonly<Record<string, number>> = { p: -12, n: -9, u: -6, µ: -6, μ: -6, m: -3, c: -2, k: 3, M: 6, G: 9 };

/** The power of ten that a prefix such as "k" stands for. */
export function powerOf(prefix: string): number {
  return POWERS[prefix];
}

export function isUnit(word: string): boolean {
  return UNIT.test(word);
}

/** For a name after a number. Taking the nearest name for it would turn "5 V" into a product. */
function unitAdvice(word: string, known: readonly string[]): string | undefined {
  const found = UNIT.exec(word);
  if (!found) return undefined;
  const prefix = word === 'kg' ? undefined : found.at(1);
  const scale = prefix
    ? ` For the prefix, write a power of ten, as in 2e${powerOf(prefix)}.`
    : word === 'deg'
      ? ' Angles are in radians: multiply by pi/180.'
      : '';
  const other = known.find((name) => name.toLowerCase() === word.toLowerCase());
  return `If it is a unit, leave it out: nothing is converted.${scale}${other ? ` If you mean "${other}": upper and lower case differ.` : ''}`;
}

/** For a name in an expression. Some are known from other tools, and no near miss explains them. */
export function unknownName(
  word: string,
  what: string,
  known: readonly string[],
  span: Span & { readonly isAfterNumber?: true },
  unlisted?: readonly string[],
): SourceError {
  const advice = (span.isAfterNumber && unitAdvice(word, known)) ?? wordAdvice(word, known);
  return advice
    ? new SourceError('unknown-name', `"${word}" is not ${what}. ${advice}`, span)
    : unknownWord('unknown-name', word, what, known, span, unlisted);
}

function wordAdvice(word: string, known: readonly string[]): string | undefined {
  if (word.startsWith('d2') && known.includes(word.slice(2))) return SECOND_DERIVATIVE;
  return FUNCTION.test(word)
    ? `For the function, put its argument in brackets, as in ${word}(x).`
    : SPELLED.has(word)
      ? `Write ${SPELLED.get(word)}.`
      : TIME_UNIT.test(word) && nearest(word, known) === undefined
        ? 'If it is a unit, leave it out. Only "sample_time", "from", "until", windows and the times of a "step" take one: s, ms or min.'
        : /^(Ts|T_s|dt)$/.test(word) && !known.some((name) => name.toLowerCase() === word.toLowerCase())
          ? `For the sample time, give it a value in "params", and write "sample_time: ${word}".`
          : STEP_MEASURE.test(word)
            ? 'Ask for it in the contract\'s "step", as in step: { input: r, output: y, overshoot: 10%, settling_time: 2 s }.'
            : undefined;
}
