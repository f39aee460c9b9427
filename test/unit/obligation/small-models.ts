/** Linear models as facts, with signals by number. */
import { asFlow } from '../../../src/dynamics/sampling/flow';
import type { Rate } from '../../../src/dynamics/constraints';
import { combine, constant, plus, shifted, variable, type Form } from '../../../src/exact/form';
import type { Rational } from '../../../src/exact/rational';
import { term } from '../../../src/exact/term';
import type { Rule } from '../../../src/obligation/evidence';
import { fact, le, q, rule } from '../audit/kit';
import { seeded } from '../pins';

export const at = (signal: number, step = 0) => variable(term(signal, step));

/** The sum of some signals and a constant, all in hundredths. */
export const mix = (weights: Record<number, number>, offset = 0) =>
  plus(
    combine(Object.entries(weights).map(([signal, weight]) => [q(weight, 100), at(Number(signal))])),
    constant(q(offset, 100)),
  );

export const box = (form: Form, low: number, high: number, from = 0, until = Infinity) => [
  fact(le(low, form), from, until),
  fact(le(form, high), from, until),
];

/** Signal i takes the i-th value at the next step. */
export const stepping = (...values: Form[]) => values.map((value, signal) => rule(signal, shifted(value, -1), 1));

/** Signal i has the i-th rate. */
export const flowing = (seconds: Rational, ...rates: Form[]) =>
  asFlow(
    rates.map((value, state) => ({ state, value }) as Rate),
    seconds,
  ).steps as unknown as Rule[];

/** Each state reads those within `reach` of it, and the first reads the signal after the last. */
export function coupled(size: number, reach: number, own: number, others: number): Form[] {
  const random = seeded(1_234_567 + size);
  const states = Array.from({ length: size }, (_, i) => i);
  return states.map((i) => {
    const near = states.filter((j) => Math.abs(i - j) <= reach);
    const weights = near.map((j) => [j, i === j ? own : Math.round(others * random()) || 1]);
    return mix(Object.fromEntries(i === 0 ? [...weights, [size, 70]] : weights) as Record<number, number>);
  });
}

/** The same sum, of the values that the signals have flowed to since the sample. */
export const flowed = (weights: Record<number, number>) => shifted(mix(weights), 1);
