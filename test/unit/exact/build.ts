/** Short ways to write exact values, which do not go through the code for forms. */
import { expect } from 'vitest';
import { metered, OutOfEffort } from '../../../src/exact/effort';
import type { Form } from '../../../src/exact/form';
import { ratio, type Rational } from '../../../src/exact/rational';

export const q = (top: number, bottom = 1): Rational => ratio(BigInt(top), BigInt(bottom));
export const whole = (...values: number[]): Rational[] => values.map((value) => q(value));

/** The numerators are those of the terms 0, 1, 2 and so on. Nothing is cancelled. */
export function formOf(numerators: readonly number[], constant = 0, denominator = 1): Form {
  const terms = [...numerators.keys()].filter((term) => numerators[term] !== 0);
  const coefficients = terms.map((term) => BigInt(numerators[term]));
  return { terms, coefficients, constant: BigInt(constant), denominator: BigInt(denominator) };
}

export const total = (values: readonly Rational[]): Rational => values.reduce((sum, value) => sum.add(value), q(0));

/** The work is done within so many units, and refused with any fewer. */
export function expectEffort(units: number, work: () => unknown): void {
  const within = (allowance: number) => () => metered(allowance, () => 'Too much.', work);
  within(units + 1e-7)();
  if (units > 0) expect(within(units - 1e-7)).toThrow(OutOfEffort);
}
