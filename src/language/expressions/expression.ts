/** The syntax tree of an expression. */
import type { Span } from '../problems/source';

/** `start` and `end` are in the file; `from` and `to` are in the text of the scalar that it came from. */
export interface Located extends Span {
  readonly from: number;
  readonly to: number;
}

export interface Name extends Located {
  readonly kind: 'name';
  readonly name: string;
  /** Set where it multiplies a number without an operator, which is where a unit would stand. */
  readonly isAfterNumber?: true;
}

export interface Range extends Located {
  readonly kind: 'range';
  readonly first: Name;
  readonly last: Name;
}

/** A function such as `abs(x)`, or a signal at a step such as `x(k+1)`. */
export interface Call extends Located {
  readonly kind: 'call';
  readonly callee: Name | Range;
  readonly args: readonly Expression[];
}

export type Relation = '<=' | '>=' | '=' | '<' | '>' | '!=';

/** Whether each window asks for all of its steps or for one, and whether they lie before k. */
export const WINDOWS = {
  always: { isEvery: true, isPast: false },
  eventually: { isEvery: false, isPast: false },
  historically: { isEvery: true, isPast: true },
  once: { isEvery: false, isPast: true },
} as const;

export type WindowName = keyof typeof WINDOWS;

/** Steps, or a number of some unit of time. */
export interface TimeExpression extends Located {
  readonly amount: Expression;
  readonly unit?: Name;
  /** A last factor that would be the unit, but for a param of that name. */
  readonly hiddenUnit?: Name;
}

/** The seconds in each unit of time. */
export const TIME_UNITS: ReadonlyMap<string, string> = new Map([
  ['s', '1'],
  ['ms', '0.001'],
  ['min', '60'],
]);

interface Chain extends Located {
  readonly kind: 'chain';
  readonly operands: readonly Expression[];
  readonly relations: readonly Relation[];
}

/** A sum or a product. An inverted operand is subtracted, or divided by. */
export interface Fold extends Located {
  readonly kind: 'sum' | 'product';
  readonly operands: readonly Expression[];
  readonly inverted: readonly boolean[];
}

interface WindowExpression extends Located {
  readonly kind: 'window';
  readonly name: WindowName;
  readonly ends: readonly [TimeExpression, TimeExpression];
  readonly operands: readonly [Expression];
}

export type Expression =
  | WindowExpression
  | Name
  | Range
  | Call
  | Chain
  | Fold
  | (Located & { readonly kind: 'number'; readonly text: string })
  | (Located & { readonly kind: 'power'; readonly operands: readonly [base: Expression, exponent: Expression] })
  /** `a ± b`, and in an override `in [a, b]`. */
  | (Located & { readonly kind: 'tolerance' | 'interval'; readonly operands: readonly [Expression, Expression] })
  | (Located & { readonly kind: 'in'; readonly operands: readonly [Expression, low: Expression, high: Expression] })
  | (Located & {
      readonly kind: 'if';
      readonly operands: readonly [Expression, then: Expression, otherwise: Expression];
    })
  /** `member` is `x in {a, b}`, with x first. `list` is an argument of `table`. */
  | (Located & {
      readonly kind: 'and' | 'or' | 'not' | '=>' | 'member' | 'list';
      readonly operands: readonly Expression[];
    });

/** Whether it is true or false, and not a number. */
export function isCondition({ kind }: Expression): boolean {
  return ['chain', 'in', 'member', 'and', 'or', 'not', '=>', 'window'].includes(kind);
}

/** The expression and everything inside it. */
export function walk(expression: Expression, found: Expression[] = []): Expression[] {
  found.push(expression);
  if (expression.kind === 'call') {
    walk(expression.callee, found);
    for (const part of expression.args) walk(part, found);
  } else if ('operands' in expression) for (const part of expression.operands) walk(part, found);
  return found;
}
