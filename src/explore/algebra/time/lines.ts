/** Constraints in time, and the copies of them that bear on one step. */
import type { Citation } from '../../../dynamics/constraints';
import type { Fact } from '../../../dynamics/equation-types';
import { stretchesOf, type Window } from '../../../dynamics/timing';
import { shifted } from '../../../exact/form';
import { mapForms, termsOf, type Formula } from '../../../exact/formula';
import { signalOf, stepOf } from '../../../exact/term';
import { conjunctsOf } from '../arithmetic/simplify';

/** Its latest term is of step 0, and none lies before the run's start. */
export interface Line extends Fact {
  /** The written constraint that it is, or that it is there to meet. */
  readonly citation?: Citation;
}

/** The earliest and the latest step. */
export type Extent = readonly [number, number];

export function extentOf(formula: Formula, signal?: number): Extent {
  const steps = termsOf(formula)
    .filter((at) => signal === undefined || signalOf(at) === signal)
    .map(stepOf);
  return steps.length > 0 ? [steps.reduce((a, b) => Math.min(a, b)), steps.reduce((a, b) => Math.max(a, b))] : [0, 0];
}

export function widthOf({ formula }: Pick<Fact, 'formula'>): number {
  return 0 - extentOf(formula)[0];
}

export function widest(lines: readonly Line[]): number {
  return lines.reduce((most, line) => Math.max(most, widthOf(line)), 0);
}

export function signalsIn({ formula }: Fact): number[] {
  return [...new Set(termsOf(formula).map(signalOf))];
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
