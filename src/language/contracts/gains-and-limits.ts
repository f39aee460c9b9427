/** Reads the guarantees that are about all steps at once: gains and limits. */
import type { Pair } from '../expressions/comparisons';
import { walk, type Call, type Expression } from '../expressions/expression';
import type { NameTable } from '../expressions/name-table';
import { expansionsOf } from '../expressions/ranges';
import { GAIN_AND_LIMIT_FUNCTIONS, resolve } from '../expressions/resolve';
import type { Clause, NormExpression, Quantity, WrittenGain, WrittenLimit } from '../model';
import { invalid, orInvalid, type Invalid } from '../problems/invalid';
import { SourceError } from '../problems/problem';
import type { Span } from '../problems/source';
import type { Scalar } from '../yaml/tree';

export const GAIN_SHAPE = 'Write a gain as norm2(y) <= c*norm2(u), with a number or a param as c.';
const LIMIT_SHAPE =
  'Write a limit as lim(e) = c, with a number or a param as c and all arithmetic inside the brackets.';

function isCall(expression: Expression, name: string): expression is Call {
  return expression.kind === 'call' && expression.callee.kind === 'name' && expression.callee.name === name;
}

function calls(expression: Expression, name: string): boolean {
  return walk(expression).some((part) => isCall(part, name));
}

export function isGainOrLimit({ left, right }: Pair): boolean {
  return GAIN_AND_LIMIT_FUNCTIONS.some((name) => calls(left, name) || calls(right, name));
}

export function misuse(message: string, span: Span): SourceError {
  return new SourceError('whole-signal', message, span);
}

export function readGainOrLimit(pair: Pair, scalar: Scalar, table: NameTable): Clause<WrittenGain | WrittenLimit> {
  const isLimit = calls(pair.left, 'lim') || calls(pair.right, 'lim');
  return isLimit ? readLimits(pair, scalar, table) : [readGain(pair, scalar, table)];
}

function readLimits(
  { left, relation, right, span }: Pair,
  scalar: Scalar,
  { names, budget }: NameTable,
): WrittenLimit[] {
  if (calls(left, 'lim') && calls(right, 'lim')) {
    throw misuse(
      'Two limits cannot be compared. To ask that the difference dies out, which it can do while neither has a limit, write lim(a - b) = 0.',
      span,
    );
  }
  const [call, target] = calls(left, 'lim') ? [left, right] : [right, left];
  if (!isCall(call, 'lim')) throw misuse(LIMIT_SHAPE, call);
  const isBound = relation === (call === left ? '<=' : '>=') && isCall(call.args[0], 'abs');
  if (relation !== '=' && !isBound) {
    throw misuse(
      'A limit takes "=", as in lim(y - r) = 0, or bounds a magnitude, as in lim(abs(y - r)) <= 0.1. For a bound from some step on, use "holds" with "from".',
      span,
    );
  }
  if (call.args.length > 1) throw new SourceError('arity', 'Write lim with one argument, as in lim(y - r) = 0.', call);
  const [argument] = call.args;
  const expansions = expansionsOf([left, right], scalar, span, budget);
  budget.spend('allConstraints', expansions.length, span);
  return expansions.map(({ ranged, textOf }) => ({
    kind: 'limit',
    argument: {
      text: textOf(isCall(argument, 'abs') ? argument.args[0] : argument),
      value: resolve(argument, { names, ranged }),
    },
    target: {
      text: target.kind === 'sum' ? `(${textOf(target)})` : textOf(target),
      value: resolve(target, { names, ranged }),
    },
    isBound,
    text: `${textOf(left)} ${relation} ${textOf(right)}`,
    span,
  }));
}

function readGain({ left, relation, right, span }: Pair, scalar: Scalar, { names, budget }: NameTable): WrittenGain {
  if (relation !== '<=' && relation !== '>=') throw misuse(`A gain is a bound, and takes "<=". ${GAIN_SHAPE}`, span);
  // A range in an argument stands for one argument per name.
  const expanded = (argument: Expression): Quantity[] | Invalid =>
    orInvalid(argument, () =>
      expansionsOf([argument], scalar, argument, budget).map(({ ranged }) => resolve(argument, { names, ranged })),
    );
  const read = (part: Expression): NormExpression => {
    const { start, end } = part;
    if (isCall(part, 'norm2')) return { kind: 'norm', args: part.args.flatMap(expanded), start, end };
    if (!calls(part, 'norm2')) return { kind: 'factor', value: resolve(part, { names }), start, end };
    if (part.kind !== 'sum' && part.kind !== 'product') return invalid(part, () => misuse(GAIN_SHAPE, part));
    return { kind: part.kind, operands: part.operands.map(read), inverted: part.inverted, start, end };
  };
  const [smaller, larger] = (relation === '>=' ? [right, left] : [left, right]).map(read);
  const textOf = ({ from, to }: Expression): string => scalar.text.slice(from, to).replace(/\s+/g, ' ');
  return { kind: 'gain', smaller, larger, text: `${textOf(left)} ${relation} ${textOf(right)}`, span };
}
