/** Reads `der(x)` and `dx/dt`. A continuous system has no time shifts, so in its model x(k+1) stands for the derivative. */
import { walk, type Call, type Expression, type Fold } from '../expressions/expression';
import { resolve, type Setting } from '../expressions/resolve';
import type { Quantity } from '../model';
import { refused } from '../problems/invalid';
import type { Span } from '../problems/source';
import { SECOND_DERIVATIVE } from '../problems/suggest';

export type IsDeclared = (name: string) => boolean;

export interface Derivative extends Span {
  readonly of: readonly Expression[];
  /** Set where it is written dx/dt: the position of dx among the factors. */
  readonly factor?: number;
}

export function derivativesIn(expression: Expression, isDeclared: IsDeclared): Derivative[] {
  return [...walk(expression)].flatMap((part) => derivativesAt(part, isDeclared));
}

function derivativesAt(expression: Expression, isDeclared: IsDeclared): Derivative[] {
  const { start, end } = expression;
  if (isCallOf('der', expression, isDeclared)) return [{ of: expression.args, start, end }];
  if (expression.kind !== 'product') return [];
  return expression.operands.flatMap((operand, factor) => {
    const below = expression.operands.at(factor + 1);
    if (below?.kind !== 'name' || below.name !== 'dt' || !expression.inverted[factor + 1]) return [];
    const above = unsigned(operand);
    const span = { start: above.start, end: below.end, factor };
    if (isCallOf('d', above, isDeclared)) return [{ of: above.args, ...span }];
    if (above.kind !== 'name' || !/^d[\p{L}_]/u.test(above.name) || isDeclared(above.name)) return [];
    // In dx/dt/dt, the first dt is spent, and starts no derivative of t.
    if (above.name === 'dt' && expression.inverted[factor]) return [];
    return [{ of: [{ ...above, name: above.name.slice(1), start: above.start + 1 }], ...span }];
  });
}

function isCallOf(name: string, part: Expression, isDeclared: IsDeclared): part is Expression & { kind: 'call' } {
  return part.kind === 'call' && part.callee.kind === 'name' && part.callee.name === name && !isDeclared(name);
}

function isSigned(part: Expression): part is Fold {
  return part.kind === 'sum' && part.operands.length === 1;
}

function unsigned(part: Expression): Expression {
  return isSigned(part) ? unsigned(part.operands[0]) : part;
}

/** Gives nothing unless the expression is a derivative, or a product with one among its factors. */
export function readDerivative(expression: Expression, setting: Setting, isDeclared: IsDeclared): Quantity | undefined {
  const found = derivativesAt(expression, isDeclared);
  if (found.length === 0) return undefined;
  if (expression.kind !== 'product') return derivative(found[0], setting);
  const signed = (part: Expression, one: Derivative): Quantity =>
    isSigned(part) ? { ...part, operands: [signed(part.operands[0], one)] } : derivative(one, setting);
  const kept = [...expression.operands.keys()].filter((i) => !found.some(({ factor }) => factor === i - 1));
  const operands = kept.map((i) => {
    const one = found.find(({ factor }) => factor === i);
    return one ? signed(expression.operands[i], one) : resolve(expression.operands[i], setting);
  });
  return { ...expression, operands, inverted: kept.map((i) => expression.inverted[i]) };
}

function derivative({ of, start, end }: Derivative, setting: Setting): Quantity {
  const signal = resolve(of[0], setting);
  if (signal.kind === 'invalid') return signal;
  if (of.length === 1 && signal.kind === 'signal' && !signal.at)
    return { ...signal, at: { step: { kind: 'number', text: '1', start, end }, absolute: true }, start, end };
  const message =
    signal.kind === 'signal' && signal.at
      ? signal.at.step.kind === 'invalid'
        ? 'In a differential equation, a signal stands without its time, as in der(x) = u - x.'
        : SECOND_DERIVATIVE
      : 'A derivative is of one signal alone. Put factors outside it, as in m*der(v).';
  return refused('derivative', message, { start, end });
}

/** Whether it is a signal at a step, such as x(k) or x(k+1). */
export function isAtStep(part: Expression): part is Call & { readonly args: readonly [Expression] } {
  const hasK = (step: Expression): boolean =>
    step.kind === 'name' ? step.name === 'k' : 'operands' in step && step.operands.some(hasK);
  return part.kind === 'call' && part.args.length === 1 && hasK(part.args[0]);
}

/** Reads x(k) as x, and refuses any other step. Gives nothing for the rest. */
export function readUnshifted(expression: Expression, setting: Setting, refusal: string): Quantity | undefined {
  if (!isAtStep(expression)) return undefined;
  return expression.args[0].kind === 'name'
    ? resolve(expression.callee, setting)
    : refused('time-shift', refusal, expression);
}
