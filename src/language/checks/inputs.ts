/** Reads a run's `inputs`: expressions of k, t and params, which need not be linear. */
import { walk, type Expression } from '../expressions/expression';
import { isParam, paramNames, type ParamScope } from '../expressions/params';
import { FUNCTIONS, readQuantity, resolve, type Names, type Setting } from '../expressions/resolve';
import { REAL_FUNCTIONS, SOFT_FUNCTIONS, type Quantity } from '../model';
import { invalid, refused } from '../problems/invalid';
import { unknownWord } from '../problems/suggest';
import type { Node } from '../yaml/tree';

const CALLED = [...REAL_FUNCTIONS, 'round'] as const;

export interface Operation<Operand> {
  readonly name: (typeof CALLED)[number] | 'power' | 'product';
  readonly operands: readonly Operand[];
  /** Of a product: the operands that it divides by. */
  readonly inverted?: readonly boolean[];
}

/** Each term that is not piecewise linear is taken out. A `let` stands in its place, named by its position among them. */
export interface WrittenWaveform {
  readonly value: Quantity;
  readonly operations: readonly Operation<Quantity>[];
}

export function readWaveform(node: Node, params: ParamScope): WrittenWaveform {
  const operations: Operation<Quantity>[] = [];
  const isFree = (name: string): boolean => !isParam(name, params);
  const names: Names = (name) => {
    if (!isFree(name.name)) return 'param';
    if (name.name === 'k' || name.name === 't') return 'time';
    if (CALLED.some((known) => known === name.name))
      return refused('syntax', `Put its argument in brackets, as in ${name.name}(t).`, name);
    const functions = [...CALLED, ...FUNCTIONS, ...SOFT_FUNCTIONS];
    const known = ['k', 't', 'pi', ...paramNames(params)];
    return invalid(name, () =>
      unknownWord('unknown-name', name.name, 'a name that an input can use', known, name, functions),
    );
  };
  const special = (expression: Expression, setting: Setting): Quantity | undefined => {
    const operation = operationAt(expression, isFree);
    if (!operation) return undefined;
    if (
      expression.kind === 'call' &&
      expression.args.length !== 1 &&
      !(operation.name === 'round' && expression.args.length === 2)
    )
      return refused('arity', `"${operation.name}" takes one value, as in ${operation.name}(2*t).`, expression);
    const operands = operation.operands.map((operand) => resolve(operand, setting));
    const name = `${operations.push({ ...operation, operands }) - 1}`;
    const { start, end, from, to } = expression;
    return { kind: 'let', name: { kind: 'name', name, start, end, from, to }, start, end };
  };
  return { value: readQuantity(node, 'an expression, such as sin(t),', names, special), operations };
}

function operationAt(expression: Expression, isFree: (name: string) => boolean): Operation<Expression> | undefined {
  // A constant is worked out as in the contract, so that pi/4 meets an assumption of pi/4.
  if (![...walk(expression)].some((part) => part.kind === 'name' && /^[kt]$/.test(part.name) && isFree(part.name)))
    return undefined;
  switch (expression.kind) {
    case 'call': {
      const { callee, args } = expression;
      const name = CALLED.find((known) => callee.kind === 'name' && callee.name === known && isFree(known));
      return name && { name, operands: args };
    }
    case 'power':
      return { name: 'power', operands: expression.operands };
    case 'product':
      return { name: 'product', operands: expression.operands, inverted: expression.inverted };
    default:
      return undefined;
  }
}
