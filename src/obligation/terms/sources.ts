/** The responses that a run of a robust model is the sum of, each followed to first order in the params. */
import type { Affine } from '../../rigorous/affine';
import { gamma, up } from '../../rigorous/rounding';
import { atCorner, sizeOf, type LayeredMatrix } from '../../rigorous/sensitivities';
import type { RobustModel, Vector } from './model-types';

/** Past this size, a response has no bound worth the name. */
export const ESCAPE = 1e40;
/** What is left of a response that is held is taken to be so many times its last change. */
const HELD_WEIGHT = 1000;

export class Source {
  /** One that is held stays at its last value, and any other is cut off there. */
  readonly isHeld: boolean;
  /** By row: the defects of the last step, and their sum. */
  readonly latest: Float64Array;
  readonly defects: Float64Array;
  /** The greatest size of each state, and the sum of the sizes of each output. */
  readonly sizes: Float64Array;
  /** The layers of the states and the outputs after the last step. */
  readonly result: Float64Array;
  private readonly x: Float64Array;
  private readonly moves: readonly boolean[];
  private readonly layers: number;

  constructor(
    readonly kind: 'constant' | 'start' | 'choice' | 'defect',
    { params, next, outputs, choices }: RobustModel,
    entries: readonly (readonly [column: number, layers: readonly number[]])[],
  ) {
    const rows = next.length + outputs.length;
    this.isHeld = kind === 'constant' || kind === 'start';
    this.layers = params + 1;
    this.moves = next.map((row) => row !== undefined);
    this.x = new Float64Array((1 + next.length + choices) * this.layers);
    for (const [column, values] of entries) this.x.set(values, column * this.layers);
    this.latest = new Float64Array(rows);
    this.defects = new Float64Array(rows);
    this.sizes = new Float64Array(rows);
    this.result = new Float64Array(rows * this.layers);
  }

  /** Gives the share of it that is left, or NaN if it has escaped. Where it is cut, what is left counts as a defect. */
  advance(matrix: LayeredMatrix, isCut: boolean): number {
    const { x, result, latest, defects, sizes, moves, layers, isHeld } = this;
    matrix.apply(x, result, latest);
    let change = 0;
    for (let i = 0; i < moves.length; i++) {
      if (!moves[i]) continue;
      let left = 0;
      for (let at = i * layers; at < (i + 1) * layers; at++) {
        left += Math.abs(isHeld ? result[at] - x[at + layers] : result[at]);
        x[at + layers] = result[at];
      }
      const size = sizeOf(result, i, layers);
      sizes[i] = Math.max(sizes[i], size);
      if (!(sizes[i] < ESCAPE)) change = NaN;
      else if (size > 0 && left > latest[i] / 4)
        change = Math.max(change, Math.min(size, HELD_WEIGHT * left) / sizes[i]);
      if (isCut) latest[i] += left;
    }
    for (let at = (moves.length + 1) * layers; at < x.length; at++) x[at] = 0;
    for (let i = moves.length; i < sizes.length; i++) sizes[i] += sizeOf(result, i, layers);
    for (let i = 0; i < defects.length; i++) defects[i] += latest[i];
    return change;
  }

  /** Adds the most that it gives each output at each corner. */
  addTo(sums: Float64Array, corners: number): void {
    const { result, layers, moves } = this;
    const isSigned = this.kind === 'constant';
    for (let at = 0, row = moves.length; at < sums.length; row++) {
      for (let corner = 0; corner < corners; corner++) {
        const value = atCorner(result, row, layers, corner);
        sums[at++] += isSigned ? value : Math.abs(value);
      }
    }
  }
}

export function errorOf(vector: Vector): number {
  return up([...vector.values()].reduce((sum, { error }) => sum + error, 0) * (1 + gamma(vector.size)));
}

export function layersOf({ centre, generators }: Affine, layers: number): number[] {
  return Array.from({ length: layers }, (_, i) => (i === 0 ? centre : (generators.at(i - 1) ?? 0)));
}

/** A state that never changes takes no defect, so the error of its start is a source of its own. */
export function sourcesOf(model: RobustModel): Source[] {
  const { params, start, next, choices } = model;
  const startIn = (column: number): [number, number[]][] =>
    start.flatMap((vector, i) =>
      vector.has(column) ? [[i + 1, layersOf(vector.get(column) as Affine, params + 1)]] : [],
    );
  const columns = new Set(start.flatMap((vector) => [...vector.keys()].filter((column) => column > 0)));
  return [
    new Source('constant', model, [[0, [1]], ...startIn(0)]),
    ...[...columns].map((column) => new Source('start', model, startIn(column))),
    ...next.map((row, i) => new Source(row ? 'defect' : 'start', model, [[i + 1, [row ? 1 : errorOf(start[i])]]])),
    ...Array.from({ length: choices }, (_, i) => new Source('choice', model, [[next.length + 1 + i, [1]]])),
  ];
}
