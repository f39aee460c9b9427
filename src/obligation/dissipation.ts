/** The dissipation inequalities of a storage function, as matrices that must be positive semidefinite. */
import { startOf, type Request, type StateSpace } from '../dynamics/state-space/state-space';
import type { Unknown } from '../dynamics/state-space/substitution';
import { shifted, variable, type Form } from '../exact/form';
import { groupBy } from '../exact/group';
import { lcm } from '../exact/integer';
import { dominance, hasShape, linearCombination, product, transposed, type Matrix } from '../exact/matrix';
import { MINUS_ONE, numerator, ratio, ZERO } from '../exact/rational';
import type { Dissipativity, Linear, Sector, Squares } from './evidence';
import type { Gain } from './obligation';
import { atEdges, type Inequality, type Quadratic } from './sectors';

/**
 * The view whose first unknowns are a gain's inputs, and whose outputs are the gain's outputs, its inputs, and then each
 * sector's form and edges.
 */
export function gainRequest(
  { facts, basis, sectors = [] }: Linear & Pick<Dissipativity, 'sectors'>,
  { inputs, outputs }: Gain,
): Request {
  return {
    facts,
    basis,
    inputs,
    outputs: [...outputs, ...inputs, ...sectors.flatMap(({ form, edges }) => [form, ...edges])],
  };
}

/**
 * For the steps before the view's first together, and then for each later step: the supply, less the rise of the storage.
 * A residual r has r² <= ε²·Σf², so adding a positive multiple of r² − ε²·Σf² makes neither larger.
 */
export function* dissipationInequalities(
  view: StateSpace,
  { facts, outputs }: Request,
  gain: Gain,
  { P, divisor, multiplier, sectors = [] }: Pick<Dissipativity, 'P' | 'divisor' | 'multiplier' | 'sectors'>,
): Generator<Inequality> {
  const { from, states } = view;
  const stored = (forms: readonly Form[], sign: bigint): Quadratic => ({ factor: ratio(sign, divisor), forms, P });
  const ports = gain.outputs.length + gain.inputs.length;
  /** These two take the values of the request's outputs. A sector comes before those that it reads, once reversed. */
  const supplied = (values: readonly Form[]): Quadratic[] => [
    { factor: MINUS_ONE, forms: values.slice(0, gain.outputs.length) },
    { factor: gain.factor.mul(gain.factor), forms: values.slice(gain.outputs.length, ports) },
  ];
  const sectorsAt = (values: readonly Form[], first: number, last: number): Omit<Sector, 'fact'>[] => {
    const left = values.slice(ports);
    return sectors.flatMap(({ fact, edges: { length } }) => {
      const [form, ...edges] = left.splice(0, length + 1);
      return fact.from <= first && last <= fact.until ? { form, edges } : [];
    });
  };
  const residuals = (unknowns: readonly Unknown[], first: number): Quadratic[] => {
    const found = unknowns.flatMap((unknown, i) => ('of' in unknown ? [{ ...unknown, own: variable(first + i) }] : []));
    const bounds = [...groupBy(found, ({ of }) => [of])].map(([forms, some]) => ({
      factor: some.reduce((sum, { factor }) => sum.sub(factor.mul(factor)), ZERO).mul(multiplier),
      forms,
    }));
    return [{ factor: multiplier, forms: found.map(({ own }) => own), isResidual: true }, ...bounds];
  };
  const early = Array.from({ length: from }, (_, step) => outputs.map((form) => shifted(form, step))).flat();
  const start = startOf(facts, from, [...states.map((state) => shifted(state, from)), ...early]);
  const steps = Array.from({ length: from }, (_, step) =>
    start.values.slice(states.length + step * outputs.length, states.length + (step + 1) * outputs.length),
  );
  yield* atEdges(
    [...steps.flatMap(supplied), stored(start.values.slice(0, states.length), -1n), ...residuals(start.unknowns, 0)],
    steps.flatMap((values, step) => sectorsAt(values, step, step)).reverse(),
  );
  yield* atEdges(
    [
      ...supplied(view.outputs),
      stored(
        states.map((_, i) => variable(i)),
        1n,
      ),
      stored(view.next, -1n),
      ...residuals(view.unknowns, states.length),
    ],
    sectorsAt(view.outputs, from, Infinity).reverse(),
  );
}

/** A positive multiple of the sum's matrix, in the variables that it has. A constant counts as one more, named −1. */
export function matrixOf(parts: readonly Quadratic[]): Matrix {
  const variables = parts.flatMap(({ forms }) =>
    forms.flatMap(({ terms, constant }) => (constant === 0n ? terms : [-1, ...terms])),
  );
  const columns = new Map([...new Set(variables)].sort((a, b) => a - b).map((at, column) => [at, column]));
  const matrices = parts.map(({ factor, forms, P }) => {
    const common = forms.reduce((all, { denominator }) => lcm(all, denominator), 1n);
    const M = forms.map(({ terms, coefficients, constant, denominator }) => {
      const entries = new Map([[-1, constant], ...terms.map((at, i) => [at, coefficients[i]] as const)]);
      return [...columns.keys()].map((at) => (entries.get(at) ?? 0n) * (common / denominator));
    });
    const matrix = product(transposed(M, columns.size), P ? product(P, M, columns.size) : M, columns.size);
    return { matrix, factor: factor.div(ratio(common * common)) };
  });
  const common = matrices.reduce((all, { factor }) => lcm(all, factor.d), 1n);
  const zero: Matrix = [...columns].map(() => [...columns].map(() => 0n));
  return matrices.reduce(
    (sum, { matrix, factor }) => linearCombination(1n, sum, numerator(factor) * (common / factor.d), matrix),
    zero,
  );
}

/** Whether the squares show that xᵀ·matrix·x is never negative. Only the symmetric part matters. */
export function isSumOfSquares(matrix: Matrix, { scale, weights, rows }: Squares): boolean {
  const size = matrix.length;
  if (
    scale <= 0n ||
    weights.some((weight) => weight < 0n) ||
    !hasShape(matrix, size, size) ||
    !hasShape(rows, weights.length, size)
  )
    return false;
  const squares = product(
    transposed(rows, size),
    rows.map((row, i) => row.map((entry) => weights[i] * entry)),
    size,
  );
  return (
    (dominance(linearCombination(scale, linearCombination(1n, matrix, 1n, transposed(matrix)), -2n, squares)) ?? 0n) >=
    0n
  );
}
