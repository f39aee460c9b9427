/** Turns syntax into a quantity: says what each name stands for, and tells a time shift from a function call. */
import { NUMERIC_FUNCTIONS, REAL_FUNCTIONS, SOFT_FUNCTIONS, type Names, type Quantity } from '../model';
import { invalid, orInvalid, refused } from '../problems/invalid';
import { SourceError } from '../problems/problem';
import { spendAt } from '../problems/size-limits';
import type { Span } from '../problems/source';
import { scalarOf } from '../yaml/shapes';
import type { Node, Scalar } from '../yaml/tree';
import { readCondition, type ConditionReader } from './conditions';
import { walk, type Call, type Expression, type Name, type Range } from './expression';
import { parseExpression } from './parser';

export const GAIN_AND_LIMIT_FUNCTIONS: readonly string[] = ['norm2', 'lim'];
export const FUNCTIONS: readonly string[] = [...NUMERIC_FUNCTIONS, ...GAIN_AND_LIMIT_FUNCTIONS];

export type { Names };

export interface Setting {
  readonly names: Names;
  /** In `initial` a step is a number, and elsewhere it is relative to k. */
  readonly absolute?: boolean;
  /** The name that a range stands for now. */
  readonly ranged?: (range: Range) => Name;
  /** Reads what has a meaning of its own in this place, as a derivative has in a system, and gives nothing for the rest. */
  readonly special?: (expression: Expression, setting: Setting) => Quantity | undefined;
  readonly textOf?: ConditionReader['textOf'];
  readonly time?: ConditionReader['time'];
}

export function readQuantity(
  node: Node,
  what: string,
  names: Names,
  special?: Setting['special'],
  time?: Setting['time'],
): Quantity {
  return orInvalid(node, () => {
    const scalar = scalarOf(node, what);
    return resolve(parseExpression(scalar, names), { names, special, time, textOf: textIn(scalar) });
  });
}

export function textIn({ text }: Scalar): ConditionReader['textOf'] {
  return ({ from, to }) => text.slice(from, to);
}

export function readerOf(setting: Setting): ConditionReader {
  return { quantity: (part) => resolve(part, setting), textOf: setting.textOf ?? (() => '…'), time: setting.time };
}

export function resolve(expression: Expression, setting: Setting): Quantity {
  const { start, end } = expression;
  const special = setting.special?.(expression, setting);
  if (special) return special;
  switch (expression.kind) {
    case 'number':
      return expression;
    case 'name':
    case 'range':
      return reference(expression, setting);
    case 'call':
      return functionCall(expression, setting) ?? reference(expression.callee, setting, expression);
    case 'sum':
    case 'product': {
      const operands = expression.operands.map((operand) => resolve(operand, setting));
      return { kind: expression.kind, operands, inverted: expression.inverted, start, end };
    }
    case 'power': {
      const [base, exponent] = expression.operands.map((operand) => resolve(operand, setting));
      return { kind: 'power', base, exponent, start, end };
    }
    case 'if': {
      const [condition, then, otherwise] = expression.operands;
      const branches = [resolve(then, setting), resolve(otherwise, setting)] as const;
      return { kind: 'if', condition: readCondition(condition, readerOf(setting)), branches, start, end };
    }
    case 'tolerance':
    case 'interval':
      return refused(
        'syntax',
        'Only a param can be uncertain. Declare one, as in "m: 1200 ± 200", and use its name.',
        expression,
      );
    case 'list':
      return refused('syntax', `Only a table takes a list, as in ${TABLE}.`, expression);
    default: {
      const message =
        'A comparison cannot be used as a number. Move it to a line of its own, or write "if … then 1 else 0".';
      return refused('syntax', message, expression);
    }
  }
}

export function isPi(name: string): boolean {
  return name === 'pi' || name === 'π';
}

export function badStep(name: string, absolute: boolean, span: Span): SourceError {
  const advice = absolute
    ? `In "initial", a step is a whole number: write ${name} or ${name}(1).`
    : `A step is k plus or minus a whole number, as in ${name}(k+1). For one step only, use "from" and "until". To multiply, write "*".`;
  return new SourceError('bad-step', advice, span);
}

function reference(written: Name | Range, { names, absolute = false, ranged }: Setting, call?: Call): Quantity {
  const name = written.kind === 'name' ? written : ranged?.(written);
  if (!name) return refused('range', 'A range can only stand in a constraint or in a list of signals.', written);
  const kind = names(name);
  if (typeof kind !== 'string')
    return isPi(name.name) && !call ? { kind: 'pi', start: name.start, end: name.end } : kind;
  if (!call) return { kind, name, start: name.start, end: name.end };
  if (kind === 'param') {
    const message = `"${name.name}" is a param, not a signal. To multiply, write ${name.name}*(…).`;
    return refused('not-a-signal', message, call);
  }
  if (kind === 'time' && name.name === 't') {
    return refused('not-a-signal', '"t" is the time in seconds, and takes no shift. Write t*(…) to multiply.', call);
  }
  if (name.name === 'k') {
    const message = '"k" is the time step, and takes no shift. Write k + 1, or k*(…) to multiply.';
    return refused('not-a-signal', message, call);
  }
  const usesK = [...walk(call.args[0])].some((part) => part.kind === 'name' && part.name === 'k');
  const step =
    call.args.length > 1 || usesK === absolute
      ? invalid(call, () => badStep(name.name, absolute, call))
      : resolve(call.args[0], { names: (inner) => (inner.name === 'k' ? 'time' : names(inner)) });
  return { kind, name, at: { step, absolute }, start: call.start, end: call.end };
}

function functionCall({ callee, args, start, end }: Call, setting: Setting): Quantity | undefined {
  if (callee.kind === 'range') return undefined;
  if (GAIN_AND_LIMIT_FUNCTIONS.includes(callee.name)) {
    const example = callee.name === 'lim' ? 'lim(y - r) = 0' : 'norm2(y) <= 2*norm2(u)';
    const message = `"${callee.name}" is about whole signals, so it can only make a guarantee of its own, outside any "or", "let" or other function. Write ${example} under "guarantee".`;
    return refused('whole-signal', message, callee);
  }
  const real = [...REAL_FUNCTIONS, 'round' as const].find((known) => known === callee.name);
  if (real && typeof setting.names(callee) !== 'string') {
    const span = { start, end };
    if (args.length === 1 || (real === 'round' && args.length === 2))
      return { kind: 'function', name: real, args: args.map((argument) => resolve(argument, setting)), ...span };
    const shape = real === 'round' ? 'a value and a step, as in round(y, 0.01)' : `one argument, as in ${real}(2*x)`;
    return refused('arity', `Write ${real} with ${shape}.`, span);
  }
  const soft = SOFT_FUNCTIONS.find((known) => known === callee.name && typeof setting.names(callee) !== 'string');
  if (soft === 'table') return table(args, { start, end }, setting);
  const name = soft ?? NUMERIC_FUNCTIONS.find((known) => known === callee.name);
  const range = (name === 'min' || name === 'max') && args.find(({ kind }) => kind === 'range');
  if (range) {
    const message = `A range stands for one constraint per name, not for the arguments of ${name}. List them, as in ${name}(x1, x2).`;
    return refused('range', message, range);
  }
  return name && { kind: 'call', name, args: args.map((argument) => resolve(argument, setting)), start, end };
}

/** The effort of reading one point of a table, and of working out its segment. */
const POINT = 40;
const TABLE = 'table(x, [0, 1, 2], [0, 10, 15])';

function table(args: readonly Expression[], span: Span, setting: Setting): Quantity {
  const [argument, first, second] = args;
  if (args.length !== 3 || first.kind !== 'list' || second.kind !== 'list') {
    return refused('arity', `Write a table with a value, the x of its points and their y, as in ${TABLE}.`, span);
  }
  const [xs, ys] = [first.operands, second.operands];
  if (xs.length !== ys.length) {
    const message = `A table needs a y for each x, but its first list has ${xs.length} and its second ${ys.length}.`;
    return refused('table', message, second);
  }
  spendAt(span, POINT * xs.length);
  const read = (part: Expression): Quantity => resolve(part, setting);
  return { kind: 'table', argument: read(argument), xs: xs.map(read), ys: ys.map(read), ...span };
}
