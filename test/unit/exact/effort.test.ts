import { expect, it } from 'vitest';
import { costOfDigits, metered, OutOfEffort, spend } from '../../../src/exact/effort';

const within = <T>(allowance: number, work: () => T) => metered(allowance, () => `Over ${allowance}.`, work);
const spending = (...amounts: number[]) => amounts.map((units) => spend(() => units)).length;

it('allows work up to the allowance and no further', () => {
  expect(within(5, () => spending(2, 3, 0))).toBe(3);
  expect(() => within(5, () => spending(2, 3, 0.5))).toThrow('Over 5.');
});

it('does not even size the work once the allowance is used up, or outside a meter', () => {
  let sized = 0;
  within(1, () => {
    expect(() => spending(2)).toThrow(OutOfEffort);
    expect(() => spend(() => sized++)).toThrow(OutOfEffort);
  });
  spend(() => sized++);
  expect(sized).toBe(0);
});

it('goes back to the outer meter after an inner one has refused', () => {
  within(3, () => {
    expect(() => within(1, () => spending(2))).toThrow('Over 1.');
    spending(3);
    expect(() => spending(1)).toThrow('Over 3.');
  });
});

it('charges for digits linearly and quadratically', () => {
  expect([0, 1600].map(costOfDigits)).toEqual([1, 1 + 25 + 16]);
});
