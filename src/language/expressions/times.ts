/** Times: steps, or seconds. */
import type { Quantity, Time } from '../model';
import { orInvalid } from '../problems/invalid';
import { replace, SourceError, type Problems } from '../problems/problem';
import { scalarOf } from '../yaml/shapes';
import type { Node } from '../yaml/tree';
import { TIME_UNITS, type TimeExpression } from './expression';
import { isParam, paramsIn, type ParamScope } from './params';
import { Parser } from './parser';
import { resolve } from './resolve';
import { tokenize, type Token } from './tokens';

const SPELT_OUT: readonly (readonly [RegExp, string])[] = [
  [/^sec(ond)?s?$/i, 's'],
  [/^(msecs?|milliseconds?)$/i, 'ms'],
  [/^min(s|utes?)$/i, 'min'],
  [/^(steps?|samples?)$/i, ''],
];

/** Other units, and how a number of them is written here. */
const CONVERTED: readonly (readonly [RegExp, (number: string) => string])[] = [
  [/^[uµμ]s$/, (number) => `${number}e-6 s`],
  [/^ns$/, (number) => `${number}e-9 s`],
  [/^(h|hours?)$/, (number) => `${number}*60 min`],
  [/^Hz$/, (number) => `1/${number} s`],
  [/^kHz$/, (number) => `1/${number} ms`],
];

export function readTime(node: Node, params: ParamScope, problems: Problems): Time {
  const time = orInvalid(node, () => {
    const scalar = scalarOf(node, 'a number, or a time such as "2 s",');
    const tokens = tokenize(scalar);
    refuseSpeltOut(tokens, params);
    const parser = new Parser(scalar, tokens, paramsIn(params));
    const written = parser.time();
    parser.finish();
    return resolveTime(written, params, problems);
  });
  const { start, end } = node;
  return 'kind' in time ? { value: time, inSeconds: false, start, end } : { ...time, start, end };
}

function refuseSpeltOut(tokens: readonly Token[], params: ParamScope): void {
  const [before, last] = tokens.slice(-3);
  if (tokens.length < 3 || (before.kind === 'symbol' && before.text !== ')') || isParam(last.text, params)) return;
  const convert = CONVERTED.find(([pattern]) => pattern.test(last.text))?.[1];
  if (convert && tokens.length === 3 && /^[\d.]+$/.test(before.text)) {
    const message = `"${last.text}" is not a unit of time here. Write ${convert(before.text)}.`;
    throw new SourceError(
      'unknown-name',
      message,
      last,
      replace({ start: before.start, end: last.end }, convert(before.text)),
    );
  }
  const unit = SPELT_OUT.find(([pattern]) => pattern.test(last.text))?.[1];
  if (unit === undefined) return;
  const advice = unit ? `Write "${unit}".` : 'Leave it out: a plain number counts steps.';
  const fix = replace({ start: before.end, end: last.end }, unit && ` ${unit}`);
  throw new SourceError('unknown-name', `"${last.text}" is not a unit of time. ${advice}`, last, fix);
}

export function resolveTime(written: TimeExpression, params: ParamScope, problems: Problems): Time {
  const { amount, unit, hiddenUnit, start, end } = written;
  if (hiddenUnit) {
    const message = `"${hiddenUnit.name}" is a param here, which hides the unit and multiplies the number. To mean the unit, rename the param.`;
    problems.warn('hidden-unit', message, hiddenUnit);
  }
  const value = resolve(amount, { names: paramsIn(params) });
  if (!unit) return { value, inSeconds: false, start, end };
  const factor: Quantity = { kind: 'number', text: TIME_UNITS.get(unit.name) as string, start, end };
  const seconds: Quantity = { kind: 'product', operands: [value, factor], inverted: [false, false], start, end };
  return { value: seconds, inSeconds: true, start, end };
}
