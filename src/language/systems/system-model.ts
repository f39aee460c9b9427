/** A system as the user wrote it. */
import type {
  Block,
  Clause,
  Coefficient,
  Compared,
  Constant,
  Item,
  Quantity,
  SumOrProduct,
  WrittenMatrix,
} from '../model';
import type { Invalid } from '../problems/invalid';
import type { Span } from '../problems/source';
import type { Entry } from '../yaml/tree';

export const MATRICES = ['A', 'B', 'C', 'D', 'w'] as const;
export type Matrices<Matrix> = Partial<Record<(typeof MATRICES)[number], Matrix>>;

/** In falling powers. */
export interface Polynomial extends Entry {
  readonly coefficients: readonly Coefficient[];
}

export interface TransferFunction {
  readonly kind: 'transfer';
  readonly num: Polynomial;
  readonly den: Polynomial;
  readonly span: Span;
}

/** An expression in s or z. A `constant` has neither, and a `named` one is a `let` value. */
export type WrittenRatio =
  | (Span & { readonly kind: 'constant'; readonly value: Quantity })
  | (Span & { readonly kind: 'variable' })
  | (Span & { readonly kind: 'named'; readonly name: string })
  | SumOrProduct<WrittenRatio>
  | (Span & { readonly kind: 'power'; readonly base: WrittenRatio; readonly exponent: WrittenRatio })
  | (Span & { readonly kind: 'delay'; readonly exponent: WrittenRatio })
  | Invalid;

export interface TransferMatrix {
  readonly kind: 'ratios';
  /** Missing for a static gain. */
  readonly variable?: 's' | 'z';
  /** A row for each output, with an entry for each input. */
  readonly rows: readonly (readonly WrittenRatio[])[];
  readonly named: ReadonlyMap<string, WrittenRatio>;
  readonly span: Span;
}

export const SAMPLINGS = ['zoh', 'tustin', 'euler'] as const;
export type Sampling = (typeof SAMPLINGS)[number];

/** What a system or a network says about time. */
export interface Timing {
  readonly sampleTime?: Constant;
  /** Where it says or shows that it is in continuous time. */
  readonly continuous?: Span;
  readonly sampling?: Span & { readonly method: Sampling };
}

/** In `differential` equations, x(k+1) stands for the derivative of x. */
export type SystemForm =
  | { readonly kind: 'equations' | 'differential'; readonly equations: readonly Clause<Compared>[] }
  | { readonly kind: 'matrices'; readonly matrices: Matrices<WrittenMatrix | Invalid> }
  | TransferFunction
  | TransferMatrix
  | Invalid;

export interface SystemModel extends Block, Timing {
  readonly kind: 'system';
  /** Those that it lists, or that its matrices call for. */
  readonly states: readonly string[];
  readonly disturbances: readonly string[];
  readonly form: SystemForm;
  /** Where it says `initial: zero`. */
  readonly atRest?: Span;
  /** The other lines of `initial`. */
  readonly initial: readonly (readonly Clause[])[];
  readonly bounds: readonly Item[];
}
