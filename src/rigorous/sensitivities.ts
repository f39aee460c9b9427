/**
 * Follows a response of x⁺ = M(δ)·x together with its derivatives in δ. For δ in [−1, 1]ᵈ, the approximation
 * x₀ + Σ δᵢxᵢ misses each step by a defect that is of second order in δ, and is bounded here with all rounding.
 */
import type { Affine } from './affine';
import { gamma } from './rounding';

/** M₀ + Σ δᵢMᵢ ± errors, by its entries that are not 0. A vector has a layer for x₀ and one for each xᵢ, side by side. */
export class LayeredMatrix {
  readonly layers: number;
  private readonly starts: number[] = [0];
  private readonly columns: number[] = [];
  private readonly entries: Float64Array;
  /** What an entry's error, and the rounding of a product with it, add to the defect for each unit of x. */
  private readonly blurs: number[] = [];
  private readonly products: Float64Array;

  constructor(rows: readonly ReadonlyMap<number, Affine>[], params: number) {
    const layers = (this.layers = params + 1);
    const all = rows.flatMap((row) => [...row.values()]);
    this.entries = new Float64Array(all.length * layers);
    this.products = new Float64Array(layers * layers);
    for (const row of rows) {
      for (const [column, { centre, generators, error, low, high }] of row) {
        this.entries.set([centre, ...generators], this.columns.length * layers);
        this.blurs.push(error + gamma(row.size + layers + 4) * Math.max(-low, high));
        this.columns.push(column);
      }
      this.starts.push(this.columns.length);
    }
  }

  /** Each defect may be too small by `roundings` roundings. */
  apply(x: Float64Array, result: Float64Array, defects: Float64Array): void {
    const { layers, starts, columns, entries, blurs, products } = this;
    for (let row = 0; row + 1 < starts.length; row++) {
      for (let i = 0; i < products.length; i++) products[i] = 0;
      let defect = 0;
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        const from = columns[at] * layers;
        for (let l = 0; l < layers; l++) {
          const value = x[from + l];
          if (value === 0) continue;
          defect += blurs[at] * Math.abs(value);
          for (let i = 0; i < layers; i++) products[i * layers + l] += entries[at * layers + i] * value;
        }
      }
      result[row * layers] = products[0];
      for (let i = 1; i < layers; i++) {
        result[row * layers + i] = products[i] + products[i * layers];
        for (let l = 1; l < layers; l++) defect += Math.abs(products[i * layers + l]);
      }
      defects[row] = defect;
    }
  }

  get roundings(): number {
    return (this.columns.length + this.layers + 2) * this.layers;
  }
}

/** One entry of a layered vector, at the corner of [−1, 1]ᵈ whose bits say which δ are −1. */
export function atCorner(vector: ArrayLike<number>, entry: number, layers: number, corner: number): number {
  let sum = vector[entry * layers];
  for (let i = 1; i < layers; i++)
    sum += (corner >> (i - 1)) & 1 ? -vector[entry * layers + i] : vector[entry * layers + i];
  return sum;
}

export function sizeOf(vector: ArrayLike<number>, entry: number, layers: number): number {
  let sum = 0;
  for (let i = 0; i < layers; i++) sum += Math.abs(vector[entry * layers + i]);
  return sum;
}
