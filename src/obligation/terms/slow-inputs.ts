/**
 * An input u with bounded increments is a state that never forgets, so no response to it fades. In the coordinates
 * x′ = x − g·u, with g about where x comes to rest for u = 1, the increments drive the dynamics and u hardly does. It can
 * then be taken for a free choice within its range. The change is exact for any g, so g needs no proof.
 */
import { combination, product, type Affine } from '../../rigorous/affine';
import type { RobustModel, Vector } from './model-types';

/** The state that holds an input, and the middle and the half width of its range. */
export interface SlowInput {
  readonly state: number;
  readonly middle: Affine;
  readonly half: Affine;
}

const NOTHING = combination(0, [], []);

export function withoutDrift(model: RobustModel, inputs: readonly SlowInput[]): RobustModel {
  const settling = [...model.next.keys()].filter((i) => model.next[i] && !inputs.some(({ state }) => state === i));
  return inputs.reduce((before, input) => relativeTo(before, input, restOf(before, input.state, settling)), model);
}

/** `rest` has g for some states. */
function relativeTo(model: RobustModel, { state, middle, half }: SlowInput, rest: Map<number, Affine>): RobustModel {
  const choice = 1 + model.next.length + model.choices;
  /** The same number, from the new states and the new choice. */
  const rewritten = (vector: Vector): Vector => {
    const share = sum([at(vector, state + 1), ...[...rest].map(([i, g]) => product(at(vector, i + 1), g))]);
    const entries = new Map(vector).set(0, sum([at(vector, 0), product(share, middle)]));
    entries.delete(state + 1);
    return entries.set(choice, product(share, half));
  };
  /** The new states, from the old ones. The input's own is left at 0. */
  const relative = <Row extends Vector | undefined>(rows: readonly Row[]): (Row | Vector)[] =>
    rows.map((row, i) => {
      const [g, own] = [rest.get(i), rows[state] as Vector];
      if (!row || !g) return i === state ? new Map() : row;
      const less = (column: number): Affine => combination(0, [1, -1], [at(row, column), product(g, at(own, column))]);
      return new Map([...row.keys(), ...own.keys()].map((column) => [column, less(column)]));
    });
  return {
    ...model,
    start: relative(model.start),
    next: relative(model.next).map((row) => row && rewritten(row)),
    outputs: model.outputs.map(rewritten),
    choices: model.choices + 1,
  };
}

function at(vector: Vector | undefined, column: number): Affine {
  return vector?.get(column) ?? NOTHING;
}

function sum(values: readonly Affine[]): Affine {
  return combination(0, new Array<number>(values.length).fill(1), values);
}

/** Solves g = A·g + b in doubles, and then for how g changes with each param. */
function restOf({ next, params }: RobustModel, state: number, settling: readonly number[]): Map<number, Affine> {
  const matrix = settling.map((i) => settling.map((j) => Number(i === j) - at(next[i], j + 1).centre));
  const centre = solved(
    matrix,
    settling.map((i) => at(next[i], state + 1).centre),
  );
  const slopes = Array.from({ length: params }, (_, param) => {
    const slope = (i: number, j: number): number => at(next[i], j + 1).generators.at(param) ?? 0;
    return solved(
      matrix,
      settling.map((i) => settling.reduce((total, j, place) => total + slope(i, j) * centre[place], slope(i, state))),
    );
  });
  const units = slopes.map((_, param): Affine => {
    const generators = Float64Array.from(slopes, (__, other) => Number(other === param));
    return { centre: 0, generators, error: 0, low: -1, high: 1 };
  });
  const weights = (place: number): number[] => slopes.map((slope) => slope[place]);
  return new Map(settling.map((i, place) => [i, combination(centre[place], weights(place), units)]));
}

/** By Gauss–Jordan elimination. */
function solved(matrix: readonly (readonly number[])[], right: readonly number[]): number[] {
  let rows = matrix.map((row, i) => [...row, right[i]]);
  for (const i of matrix.keys()) {
    const best = rows.reduce((most, row, j) => (j > i && Math.abs(row[i]) > Math.abs(rows[most][i]) ? j : most), i);
    const pivot = rows[best].map((entry) => entry / rows[best][i]);
    rows = rows
      .with(best, rows[i])
      .map((row, j) => (j === i ? pivot : row.map((entry, k) => entry - row[i] * pivot[k])));
  }
  return rows.map((row) => row[rows.length]);
}
