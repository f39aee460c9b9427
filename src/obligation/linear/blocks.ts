/** A state-space view in doubles, cut into blocks of states that do not affect each other. Each conversion is bounded. */
import type { StateSpace } from '../../dynamics/state-space/state-space';
import type { Form } from '../../exact/form';
import { components } from '../../exact/graph';
import type { Rational } from '../../exact/rational';
import type { MatrixBall } from '../../rigorous/balls';
import { BasisChange, type IntervalMatrix } from '../../rigorous/basis';
import { identity, isWellFormed, sparse, type Entries } from '../../rigorous/matrices';
import { nearest, up } from '../../rigorous/rounding';
import { discreteTransition, sampledTransition, type Transition } from '../../rigorous/transition';
import type { BlockBasis } from '../evidence';

/** Stands for the constant of a form, before all numbered variables. */
export const CONSTANT = -1;

/** A form in doubles. The residuals in it have become a spread of its other entries. */
export interface Row {
  readonly centre: Entries;
  readonly spread?: Entries;
}

export interface Block {
  readonly states: readonly number[];
  readonly A: IntervalMatrix;
  /** The other variables that its states read, which are the columns of B. */
  readonly inputs: readonly number[];
  readonly B: IntervalMatrix;
}

export function entriesOf({ terms, coefficients, constant, denominator }: Form): Entries {
  const values = coefficients.map((coefficient) => nearest(coefficient, denominator));
  if (constant === 0n) return { indices: terms, values };
  return { indices: [CONSTANT, ...terms], values: [nearest(constant, denominator), ...values] };
}

/**
 * The rows of a view's `next`, once `rewrite` has been applied. A residual r with |r| <= ε·max|f| is δ·f for one of the
 * forms f and some |δ| <= ε, so it is the same as a change of the row's entries that may differ from step to step.
 */
export function rowsOf({ next, states, unknowns }: StateSpace, rewrite = (form: Form): Form => form): Row[] {
  const sizes = new Map<readonly Form[], Map<number, number>>();
  const sizeOf = (forms: readonly Form[]): Map<number, number> => {
    const largest = sizes.get(forms) ?? new Map<number, number>();
    for (const { indices, values } of sizes.has(forms) ? [] : forms.map((form) => entriesOf(rewrite(form)))) {
      for (let i = 0; i < indices.length; i++)
        largest.set(indices[i], Math.max(largest.get(indices[i]) ?? 0, up(Math.abs(values[i]))));
    }
    sizes.set(forms, largest);
    return largest;
  };
  return next.map((form): Row => {
    const { indices, values } = entriesOf(rewrite(form));
    const centre = { indices: [] as number[], values: [] as number[] };
    const spread = new Map<number, number>();
    for (let i = 0; i < indices.length; i++) {
      const unknown = indices[i] < states.length ? undefined : unknowns.at(indices[i] - states.length);
      if (!unknown || !('of' in unknown)) {
        centre.values[centre.indices.push(indices[i]) - 1] = values[i];
        continue;
      }
      const factor = up(up(Math.abs(values[i])) * up(nearest(unknown.factor.n, unknown.factor.d)));
      for (const [at, size] of sizeOf(unknown.of)) spread.set(at, up((spread.get(at) ?? 0) + factor * size));
    }
    return spread.size > 0
      ? { centre, spread: { indices: [...spread.keys()], values: [...spread.values()] } }
      : { centre };
  });
}

/** The blocks of some states, in the order of their first. The rows of those states must read no other state. */
export function blocksOf(rows: readonly Row[], states: readonly number[]): Block[] {
  const neighbours = rows.map((): number[] => []);
  for (const state of states) {
    for (const other of variablesIn([rows[state]], (at) => at >= 0 && at < rows.length)) {
      neighbours[state].push(other);
      neighbours[other].push(state);
    }
  }
  const groups = components(states, (state) => neighbours[state]).map((group) => group.sort((a, b) => a - b));
  return groups.map((group) => {
    const own = group.map((state) => rows[state]);
    const inputs = variablesIn(own, (at) => at < 0 || at >= rows.length);
    return { states: group, A: matrixOf(own, group), inputs, B: matrixOf(own, inputs) };
  });
}

export function variablesIn(rows: readonly Row[], isWanted: (at: number) => boolean = () => true): number[] {
  const found = new Set<number>();
  for (const { indices } of rows.flatMap(({ centre, spread }) => (spread ? [centre, spread] : [centre]))) {
    for (let i = 0; i < indices.length; i++) if (isWanted(indices[i])) found.add(indices[i]);
  }
  return [...found];
}

/** The columns of some rows that belong to these variables. */
export function matrixOf(rows: readonly Row[], variables: readonly number[]): IntervalMatrix {
  const columns = new Map(variables.map((at, column) => [at, column]));
  const picked = ({ indices, values }: Entries = { indices: [], values: [] }): Entries => {
    const kept = { indices: [] as number[], values: [] as number[] };
    for (let i = 0; i < indices.length; i++) {
      const column = columns.get(indices[i]);
      if (column !== undefined) kept.values[kept.indices.push(column) - 1] = values[i];
    }
    return kept;
  };
  const part = (side: keyof Row): IntervalMatrix['centre'] =>
    sparse(
      rows.map((row) => picked(row[side])),
      variables.length,
    );
  return { centre: part('centre'), spread: rows.some(({ spread }) => spread) ? part('spread') : undefined };
}

export interface BlockStep {
  readonly block: Block;
  readonly change: BasisChange;
  readonly transition: Transition;
}

/** The basis that the evidence gives for a block. One that does not fit counts as none. */
export function changeOf({ states: { length } }: Block, { V, W }: BlockBasis = {}): BasisChange {
  const fits = V && W && [V, W].every((one) => one.rows === length && one.columns === length && isWellFormed(one));
  return new BasisChange(fits ? { V, W } : { V: identity(length), W: identity(length) });
}

/** A sample time, as plain data. */
export type Seconds = Pick<Rational, 'n' | 'd'>;

export function stepOfBlock(
  block: Block,
  basis: BlockBasis = {},
  { seconds }: { readonly seconds?: Seconds },
): BlockStep {
  const { growth } = basis;
  const change = changeOf(block, basis);
  const [A, B] = [change.square(block.A), change.columns(block.B)] satisfies MatrixBall[];
  const transition = seconds
    ? sampledTransition(A, B, nearest(seconds.n, seconds.d), growth)
    : discreteTransition(A, B, growth);
  return { block, change, transition };
}
