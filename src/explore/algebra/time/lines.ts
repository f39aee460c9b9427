/** Constraints in time, and the copies of them that bear on one step. */
import type { Citation } from '../../../dynamics/constraints';
import type { Fact } from '../../../dynamics/equation-types';
import { stretchesOf, type Window } from '../../../dynamics/timing';
import { directionOf, negated, shifted } from '../../../exact/form';
import { formulaKey, isRow, mapForms, termsOf, type Formula } from '../../../exact/formula';
import { signalOf, stepOf } from '../../../exact/term';
import { conjunctsOf } from '../arithmetic/simplify';

/** Its latest term is of step 0, and none lies before the run's start. */
export interface Line extends Fact {
  /** The written constraint that it is, or that it is there to meet. */
  readonly citation?: Citation;
}

/** The earliest and the latest step. */
export type Extent = readonly [number, number];

/** Of all its terms, or of those of one signal. */
export function extentOf(formula: Formula, signal?: number): Extent {
  let [first, last] = [Infinity, -Infinity];
  for (const at of termsOf(formula)) {
    if (signal !== undefined && signalOf(at) !== signal) continue;
    first = Math.min(first, stepOf(at));
    last = Math.max(last, stepOf(at));
  }
  return first <= last ? [first, last] : [0, 0];
}

export function spanOf({ formula }: Fact, signal?: number): number {
  const [first, last] = extentOf(formula, signal);
  return last - first;
}

export function widest(lines: readonly Line[]): number {
  return lines.reduce((most, line) => Math.max(most, spanOf(line)), 0);
}

const signalLists = new WeakMap<Formula, readonly number[]>();

export function signalsIn({ formula }: Fact): readonly number[] {
  const signals = signalLists.get(formula) ?? [...new Set(termsOf(formula).map(signalOf))];
  signalLists.set(formula, signals);
  return signals;
}

/** The same for facts that are built alike. */
export function keyOf({ formula, from, until }: Fact): string {
  return `${from} ${until} ${formulaKey(formula)}`;
}

/** The same fact, named by a step that is `steps` earlier. */
export function instanceOf({ formula, from, until }: Fact, steps: number): Fact {
  return { formula: mapForms(formula, (form) => shifted(form, steps)), from: from - steps, until: until - steps };
}

/** One line for each thing that a fact asserts. */
export function linesOf({ formula, from, until, citation }: Line): Line[] {
  return conjunctsOf(formula).map((part) => ({
    ...instanceOf({ formula: part, from, until }, -extentOf(part)[1]),
    citation,
  }));
}

export function formulasAt(instances: readonly Fact[], step: number): Formula[] {
  return instances.filter(({ from, until }) => from <= step && step <= until).map(({ formula }) => formula);
}

/** The steps of a window, cut wherever an instance starts or ceases to apply. */
export function stretchesIn({ from, until }: Window, instances: readonly Fact[]): Window[] {
  return stretchesOf([...instances, { from, until }], from).filter((stretch) => stretch.from <= until);
}

/** The offsets at which a line has all of its terms of some signals within their extents. It has to mention one of them. */
export function offsetsWithin(line: Line, extents: ReadonlyMap<number, Extent>): number[] {
  let [least, most] = [-Infinity, Infinity];
  for (const at of termsOf(line.formula)) {
    const [first, last] = extents.get(signalOf(at)) ?? [-Infinity, Infinity];
    [least, most] = [Math.max(least, first - stepOf(at)), Math.min(most, last - stepOf(at))];
  }
  return most === Infinity ? [] : Array.from({ length: most - least + 1 }, (_, i) => least + i);
}

/** Rows that bound one expression from both sides stand together. */
export function pairsOf<Item>(items: readonly Item[], formulaOf: (item: Item) => Formula): Item[][] {
  const groups: Item[][] = [];
  const open = new Map<string, Item[]>();
  for (const item of items) {
    const formula = formulaOf(item);
    const form = isRow(formula) && formula.kind !== '=' ? formula.form : undefined;
    const key = form ? directionOf(negated(form)) : '';
    const partner = open.get(key);
    open.delete(key);
    if (partner) partner.push(item);
    else groups.push([item]);
    if (form && !partner) open.set(directionOf(form), groups[groups.length - 1]);
  }
  return groups;
}
