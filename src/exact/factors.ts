import { eliminate, type Pivot } from './elimination';
import { entries, type Form } from './form';
import { ratio, weightedSum, ZERO, type Rational } from './rational';
import type { Term } from './term';

/** A sparse vector: no entry is zero. */
export type Vector = Map<number, Rational>;

type Part = readonly [bigint, Rational];

export function addTo(vector: Vector, index: number, value: Rational): void {
  const sum = vector.get(index)?.add(value) ?? value;
  if (sum.n === 0n) vector.delete(index);
  else vector.set(index, sum);
}

/** The LU factors of the linear parts of some forms. Long computations call `tick`, which may throw to end them. */
export class Factors {
  private readonly pivots: readonly Pivot[];

  constructor(
    private readonly forms: readonly Form[],
    private readonly tick: () => unknown,
  ) {
    this.pivots = eliminate(forms, tick);
  }

  /** The positions of a largest independent set of the forms. The others are ignored. */
  get independent(): number[] {
    return this.pivots.map(({ row }) => row);
  }

  /** A point where each linear part has its target, by position. The terms left free keep their values in `guess`. */
  solve(targets: ReadonlyMap<number, Rational>, guess: ReadonlyMap<Term, Rational> = new Map()): Vector {
    const right: Vector = new Map();
    for (const [row, target] of targets) addTo(right, row, target.mul(ratio(this.forms[row].denominator)));
    for (const { row, updates } of this.pivots) {
      const source = right.get(row) ?? ZERO;
      for (const { target, keep, take, divisor } of updates) {
        if (source.n === 0n && !right.has(target)) continue;
        this.tick();
        const kept = (right.get(target) ?? ZERO).mul(ratio(keep));
        right.set(target, kept.sub(source.mul(ratio(take))).div(ratio(divisor)));
      }
    }
    const point = new Map(guess);
    for (const { row, term, lead, others } of this.pivots.toReversed()) {
      const parts: Part[] = [[1n, right.get(row) ?? ZERO]];
      for (const [other, coefficient] of others) {
        const value = point.get(other);
        if (value) parts.push([-coefficient, value]);
      }
      const rest = weightedSum(parts);
      if (rest.n === 0n) {
        point.delete(term);
      } else {
        this.tick();
        point.set(term, rest.div(ratio(lead)));
      }
    }
    return point;
  }

  /** In linear parts, form = Σ weight·forms[position] + residual, and the residual has only terms that are left free. */
  express(form: Form): { weights: Vector; residual: Vector } {
    const pending = new Map(entries(form).map(([term, value]): [Term, Part[]] => [term, [[1n, value]]]));
    const weights: Vector = new Map();
    for (const { row, term, lead, others } of this.pivots) {
      const weight = weightedSum(pending.get(term) ?? []).div(ratio(lead));
      pending.delete(term);
      if (weight.n === 0n) continue;
      this.tick();
      weights.set(row, weight);
      for (const [other, coefficient] of others) {
        const parts = pending.get(other) ?? [];
        parts.push([-coefficient, weight]);
        pending.set(other, parts);
      }
    }
    const residual: Vector = new Map();
    for (const [term, parts] of pending) addTo(residual, term, weightedSum(parts));
    for (const { row, updates } of this.pivots.toReversed()) {
      const parts: Part[] = [];
      for (const { target, keep, take, divisor } of updates) {
        const weight = weights.get(target)?.div(ratio(divisor));
        if (!weight) continue;
        this.tick();
        weights.set(target, weight.mul(ratio(keep)));
        parts.push([-take, weight]);
      }
      if (parts.length > 0) addTo(weights, row, weightedSum(parts));
    }
    for (const [row, weight] of weights) weights.set(row, weight.mul(ratio(this.forms[row].denominator)));
    return { weights, residual };
  }
}
