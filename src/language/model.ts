/**
 * A definition as the user wrote it, with its names resolved and its expressions typed. Nothing is computed here: a
 * param is still a name, and a product is still a product. `dynamics/lowering` gives all this its meaning.
 */
import type { Numeric, SparseMatrix } from '../formats/sparse-matrix';
import type { Name, Relation, WindowName } from './expressions/expression';
import type { Invalid } from './problems/invalid';
import type { Place, Span } from './problems/source';
import type { Entry } from './yaml/tree';

/** A name and what kind of thing it stands for. `time` is the step k, or the seconds t. */
export interface Reference extends Span {
  readonly kind: 'signal' | 'let' | 'param' | 'time';
  readonly name: Name;
  /** What is in the brackets of `x(k+1)`. In `initial` it counts from step 0, as in `x(1)`, and is absolute. */
  readonly at?: { readonly step: Quantity; readonly absolute: boolean };
}

/** What each name stands for in some place. */
export type Names = (name: Name) => Reference['kind'] | Invalid;

export const NUMERIC_FUNCTIONS = ['abs', 'min', 'max', 'sat'] as const;

/** A declared name hides these. */
export const SOFT_FUNCTIONS = ['sign', 'deadzone', 'table'] as const;

/** A declared name hides these too. */
export const REAL_FUNCTIONS = ['sin', 'cos', 'tan', 'atan', 'tanh', 'exp', 'log', 'sqrt'] as const;

/** `round` may have a second argument, the step that it rounds to. */
export interface RealFunction extends Span {
  readonly kind: 'function';
  readonly name: (typeof REAL_FUNCTIONS)[number] | 'round';
  readonly args: readonly Quantity[];
}

export interface FunctionCall extends Span {
  readonly kind: 'call';
  readonly name: (typeof NUMERIC_FUNCTIONS)[number] | 'sign' | 'deadzone';
  readonly args: readonly Quantity[];
}

/** Its two lists are equally long. */
export interface Table extends Span {
  readonly kind: 'table';
  readonly argument: Quantity;
  readonly xs: readonly Quantity[];
  readonly ys: readonly Quantity[];
}

export interface Conditional extends Span {
  readonly kind: 'if';
  readonly condition: Condition;
  readonly branches: readonly [then: Quantity, otherwise: Quantity];
}

/** An inverted operand is subtracted, or divided by. */
export interface SumOrProduct<Operand> extends Span {
  readonly kind: 'sum' | 'product';
  readonly operands: readonly Operand[];
  readonly inverted: readonly boolean[];
}

/** An expression whose value is a number. */
export type Quantity =
  | (Span & { readonly kind: 'number'; readonly text: string })
  | (Span & { readonly kind: 'pi' })
  | Reference
  | SumOrProduct<Quantity>
  | (Span & { readonly kind: 'power'; readonly base: Quantity; readonly exponent: Quantity })
  | FunctionCall
  | RealFunction
  | Table
  | Conditional
  | Invalid;

/** What a result quotes. In the text, a range has given way to one of its names. */
export interface Quoted {
  readonly text: string;
  readonly span: Span;
}

export interface Side {
  readonly text: string;
  readonly value: Quantity;
}

export interface Compared extends Quoted {
  readonly kind: 'comparison';
  readonly left: Side;
  readonly relation: Relation;
  readonly right: Side;
}

export interface TemporalWindow extends Quoted {
  readonly kind: 'window';
  readonly name: WindowName;
  readonly from: Time;
  readonly until: Time;
  readonly operand: Condition;
}

/** An expression that is true or false. */
export type Condition =
  | Compared
  | (Quoted & { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] })
  | (Quoted & { readonly kind: 'not'; readonly operand: Condition })
  | (Quoted & { readonly kind: 'member'; readonly value: Quantity; readonly options: readonly Quantity[] })
  | TemporalWindow
  | Invalid;

/** A side of a gain: sums and products of constants and of norms. */
export type NormExpression =
  | (Span & { readonly kind: 'norm'; readonly args: readonly Quantity[] })
  | (Span & { readonly kind: 'factor'; readonly value: Quantity })
  | SumOrProduct<NormExpression>
  | Invalid;

export interface WrittenGain extends Quoted {
  readonly kind: 'gain';
  readonly smaller: NormExpression;
  readonly larger: NormExpression;
}

/** `lim(argument) = target`, or `lim(abs(argument)) <= target` if it `isBound`. The texts of the two are such that a minus sign may stand between them. */
export interface WrittenLimit extends Quoted {
  readonly kind: 'limit';
  readonly argument: Side;
  readonly target: Side;
  readonly isBound?: boolean;
}

/** One of the things that a line joins by `and`, once for each name of its ranges. An error in one drops them all. */
export type Clause<Kind = Condition> = readonly (Kind | Invalid)[];

/** A matrix from a file has numbers, and any other has expressions. */
export type Coefficient = Quantity | Numeric;

export interface WrittenMatrix<Value = Coefficient> extends SparseMatrix<Value> {
  readonly kind: 'matrix';
  readonly name: string;
  /** A flat list is a column, or a row where only a row fits. */
  readonly flat: boolean;
  /** Set for the single number 0, which fits any size. */
  readonly isZero?: boolean;
  readonly span: Span;
}

/** next·v(k+1) + now·v(k) <= bound, where v is the signals that the list is about. */
export interface Polyhedron {
  readonly bound: WrittenMatrix;
  readonly next?: WrittenMatrix;
  readonly now?: WrittenMatrix;
}

/** An item of `assume`, `guarantee` or `bounds`. */
export interface Item {
  readonly span: Span;
  readonly name?: string;
  readonly from?: Time;
  readonly until?: Time;
  readonly holds: readonly Clause<Condition | WrittenGain | WrittenLimit>[] | Polyhedron;
}

/** The value of a key that takes numbers and params only. Its span includes any quotes. */
export interface Constant extends Span {
  readonly value: Quantity;
}

/** A number of steps, or of seconds. */
export interface Time extends Constant {
  readonly inSeconds: boolean;
}

/** An uncertain param has the two ends of an interval, or a middle and a tolerance. */
export type ParamValue =
  | Quantity
  | (Span & { readonly kind: 'interval'; readonly operands: readonly Quantity[] })
  | (Span & { readonly kind: 'tolerance'; readonly operands: readonly Quantity[] });

/** In a tolerance, the param of this name is the magnitude of the middle. Each percentage has it as a factor. */
export const MAGNITUDE = '%';

/** Two params of one name, in different places, are different params. */
export interface Param extends Entry {
  readonly quantity: ParamValue;
}

export type Params = ReadonlyMap<string, Param>;

export type Role = 'input' | 'state' | 'output' | 'disturbance';

/** A name in a list of signals. */
export interface SignalName {
  readonly name: string;
  readonly unit?: string;
  readonly span: Span;
}

export interface DeclaredSignal {
  readonly name: string;
  readonly role: Role;
  readonly unit?: string;
  readonly place: Place;
}

export interface Let {
  readonly name: Span & { readonly name: string };
  readonly value: Quantity;
}

/** Its inputs come first in `signals`. A state that is an output is there once, as an output. */
export interface Block {
  readonly signals: readonly DeclaredSignal[];
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly lets: readonly Let[];
}

export interface ContractModel extends Block {
  readonly kind: 'contract';
  readonly assumptions: readonly Item[];
  readonly guarantees: readonly Item[];
  /** Where it says `feedthrough: false`. */
  readonly noFeedthrough?: Span;
  readonly sampleTime?: Constant;
  /** What has to be checked of its `step`, whose constraints are among the others. */
  readonly step?: WrittenStep;
}

export interface WrittenStep {
  /** Its `target`, or else its `size`. */
  readonly target?: Constant;
  /** Its `overshoot`, `undershoot` and `band`. */
  readonly shares: readonly Constant[];
  /** Its `rise_time` and `settling_time`. */
  readonly times: readonly Time[];
}

/** A definition's name, with new values for some params. */
export interface Use<Value = ParamValue> extends Span {
  readonly name: string;
  readonly overrides: readonly { readonly param: Name; readonly value: Value }[];
}
