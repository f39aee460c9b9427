/**
 * The general simplex method (Dutertre and de Moura), in rationals. The algebra asks thousands of tiny questions that
 * differ by a row, and needs exact answers on strict rows too, which a solver in doubles would not give.
 */
import { addTo } from '../../../exact/factors';
import { directionOf, entries, constantOf, primitive, type Form } from '../../../exact/form';
import { admits, type Row } from '../../../exact/formula';
import { MINUS_ONE, ONE, ratio, sign, ZERO, type Rational } from '../../../exact/rational';
import type { Term } from '../../../exact/term';
import type { Tick } from './effort';

/** a + b·δ, for a positive δ that is as small as need be. With it, x < 1 is x ≤ 1 − δ. */
type Value = readonly [Rational, Rational];

interface Bound {
  readonly value: Value;
  /** The level of the search at which it was asserted. */
  readonly level: number;
}

interface Variable {
  value: Value;
  /** The lower, then the upper. */
  readonly bounds: (Bound | undefined)[];
}

/** The levels whose rows contradict each other. */
export type Conflict = Set<number>;

const compare = (a: Value, b: Value): number => a[0].compare(b[0]) || a[1].compare(b[1]);

function moved(from: Value, factor: Rational, by: Value): Value {
  return [
    by[0].n === 0n ? from[0] : from[0].add(factor.mul(by[0])),
    by[1].n === 0n ? from[1] : from[1].add(factor.mul(by[1])),
  ];
}

export class Tableau {
  private readonly variables: Variable[] = [];
  /** A variable stands for a term, or for the direction of some rows. */
  private readonly indices = new Map<Term | string, number>();
  /** Each basic variable, as a sum of the others. */
  private readonly basis = new Map<number, Map<number, Rational>>();
  private readonly trail: [variable: Variable, side: number, before?: Bound][] = [];

  constructor(private readonly tick: Tick) {}

  /** Gives the function that takes back all rows that are asserted from now on. */
  mark(): () => void {
    const { length } = this.trail;
    return () => {
      for (const [variable, side, before] of this.trail.splice(length).reverse()) variable.bounds[side] = before;
    };
  }

  assert(row: Row, level: number): Conflict | undefined {
    const { kind, form } = row;
    if (form.terms.length === 0) return admits(row, sign(constantOf(form))) ? undefined : new Set([level]);
    const direction = primitive(form);
    const index = form.terms.length === 1 ? this.indexOf(form.terms[0]) : this.slackOf(direction);
    const factor = form.coefficients[0] / direction.coefficients[0];
    const variable = this.variables[index];
    for (const side of kind === '=' ? [0, 1] : [factor > 0n ? 1 : 0]) {
      const outward = side === 1 ? 1 : -1;
      const value: Value = [ratio(-form.constant, factor), kind !== '<' ? ZERO : side === 1 ? MINUS_ONE : ONE];
      const [own, opposite] = [variable.bounds[side], variable.bounds[1 - side]];
      if (own && compare(value, own.value) * outward >= 0) continue;
      if (opposite && compare(value, opposite.value) * outward < 0) return new Set([level, opposite.level]);
      this.trail.push([variable, side, own]);
      variable.bounds[side] = { value, level };
      if (!this.basis.has(index) && compare(variable.value, value) * outward > 0)
        this.move(index, ONE, moved(value, MINUS_ONE, variable.value));
    }
    return undefined;
  }

  /** Moves to a point that meets all rows, if there is one. It always takes the first variable, which rules out cycling. */
  repair(): Conflict | undefined {
    for (;;) {
      this.tick();
      let leaving = Infinity;
      for (const index of this.basis.keys()) if (index < leaving && this.brokenSide(index) >= 0) leaving = index;
      const sum = this.basis.get(leaving);
      if (!sum) return undefined;
      const side = this.brokenSide(leaving);
      const broken = this.variables[leaving].bounds[side] as Bound;
      const conflict = new Set([broken.level]);
      let entering = Infinity;
      for (const [index, factor] of sum) {
        const { value, bounds } = this.variables[index];
        const block = bounds[sign(factor) > 0 ? 1 - side : side];
        if (block && compare(value, block.value) === 0) conflict.add(block.level);
        else entering = Math.min(entering, index);
      }
      const pivot = sum.get(entering);
      if (!pivot) return conflict;
      this.move(entering, ONE.div(pivot), moved(broken.value, MINUS_ONE, this.variables[leaving].value));
      this.exchange(leaving, entering, sum, pivot);
    }
  }

  /** Whether a row holds at the present point. */
  holds(row: Row): boolean {
    const [real, small] = this.valueOf(row.form);
    return admits(row, sign(real) || sign(small));
  }

  /** Up to a positive factor. */
  private valueOf({ terms, coefficients, constant }: Form): Value {
    return terms.reduce<Value>(
      (sum, at, i) => {
        const index = this.indices.get(at);
        return index === undefined ? sum : moved(sum, ratio(coefficients[i]), this.variables[index].value);
      },
      [ratio(constant), ZERO],
    );
  }

  private brokenSide(index: number): number {
    const { value, bounds } = this.variables[index];
    if (bounds[0] && compare(value, bounds[0].value) < 0) return 0;
    return bounds[1] && compare(value, bounds[1].value) > 0 ? 1 : -1;
  }

  private indexOf(key: Term | string, value: Value = [ZERO, ZERO]): number {
    const index = this.indices.get(key) ?? this.variables.push({ value, bounds: [] }) - 1;
    this.indices.set(key, index);
    return index;
  }

  private slackOf(direction: Form): number {
    const key = directionOf(direction);
    const known = this.indices.get(key);
    if (known !== undefined) return known;
    const sum = new Map<number, Rational>();
    for (const [at, factor] of entries(direction)) {
      const index = this.indexOf(at);
      for (const [free, weight] of this.basis.get(index) ?? [[index, ONE]]) addTo(sum, free, factor.mul(weight));
    }
    const index = this.indexOf(key, this.valueOf(direction));
    this.basis.set(index, sum);
    return index;
  }

  /** Moves a variable that is not basic by factor·distance. The basic ones follow. */
  private move(index: number, factor: Rational, distance: Value): void {
    const change = moved([ZERO, ZERO], factor, distance);
    this.variables[index].value = moved(this.variables[index].value, ONE, change);
    for (const [basic, sum] of this.basis) {
      const weight = sum.get(index);
      if (weight) this.variables[basic].value = moved(this.variables[basic].value, weight, change);
    }
  }

  private exchange(leaving: number, entering: number, sum: Map<number, Rational>, pivot: Rational): void {
    const solved = new Map([[leaving, ONE.div(pivot)]]);
    for (const [index, factor] of sum) if (index !== entering) solved.set(index, factor.div(pivot).neg());
    this.basis.delete(leaving);
    for (const other of this.basis.values()) {
      const weight = other.get(entering);
      if (!weight) continue;
      this.tick();
      other.delete(entering);
      for (const [index, factor] of solved) addTo(other, index, weight.mul(factor));
    }
    this.basis.set(entering, solved);
  }
}
