import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  combine,
  constant,
  constantOf,
  directionOf,
  entries,
  evaluate,
  fromNumerators,
  isAmong,
  isZero,
  keyOf,
  linearPart,
  minus,
  negated,
  partOf,
  plus,
  primitive,
  renamed,
  shifted,
  substituted,
  times,
  variable,
  weighted,
  type Form,
} from '../../../src/exact/form';
import { numerator, ratio, type Rational } from '../../../src/exact/rational';
import { solve } from '../../../src/exact/solve';
import { later, signalOf, stepOf, term } from '../../../src/exact/term';
import { formOf, q, total } from './build';

const small = fc.integer({ min: -4, max: 4 });
const positive = fc.integer({ min: 1, max: 4 });
const fraction = fc.tuple(small, positive).map((parts) => q(...parts));
const three = <T>(one: fc.Arbitrary<T>) => fc.array(one, { minLength: 3, maxLength: 3 });
const form = fc.tuple(three(small), small, positive).map((parts) => formOf(...parts));

/** The coefficients of three terms, and then the constant. */
const dense = ({ terms, coefficients, constant, denominator }: Form) =>
  [...[0, 1, 2].map((at) => coefficients[terms.indexOf(at)] ?? 0n), constant].map((top) => ratio(top, denominator));

function inLowestTerms(values: Rational[]) {
  let bottom = 1;
  while (values.some(({ d }) => bottom % Number(d) !== 0)) bottom++;
  const tops = values.map((value) => Number(numerator(value.mul(q(bottom)))));
  return formOf(tops.slice(0, 3), tops[3], bottom);
}

it('packs a signal and a step, also before step 0', () => {
  expect([term(5, 0), term(5, 3), term(5, -2), later(5, 3)]).toEqual([5, 393_221, -262_139, 393_221]);
  expect([393_221, -262_139].flatMap((at) => [signalOf(at), stepOf(at)])).toEqual([5, 3, 5, -2]);
});

it('combines forms as their coefficients combine, in lowest terms', () => {
  const parts = fc.array(fc.tuple(fraction, form), { maxLength: 7 });
  const property = fc.property(parts, positive, (all, divisor) => {
    const sums = [0, 1, 2, 3].map((at) => total(all.map(([factor, part]) => factor.mul(dense(part)[at]))));
    expect(combine(all)).toEqual(inLowestTerms(sums));
    expect(combine(all, BigInt(divisor))).toEqual(inLowestTerms(sums.map((sum) => sum.div(q(divisor)))));
  });
  fc.assert(property);
});

it('evaluates a form term by term', () => {
  const property = fc.property(form, three(fraction), (one, point) => {
    const expected = total(dense(one).map((entry, at) => entry.mul(point[at] ?? q(1))));
    expect(evaluate(one, (at) => point[at])).toEqual(expected);
  });
  fc.assert(property);
});

it('makes constants, variables and forms from numerators in any order', () => {
  expect([constant(q(-2, 3)), variable(1)]).toEqual([formOf([], -2, 3), formOf([0, 1])]);
  const from = (...pairs: [number, bigint][]) => fromNumerators(new Map(pairs), 8n, 12n);
  expect(from([2, 4n], [0, -6n], [1, 0n])).toEqual(formOf([-3, 0, 2], 4, 6));
  expect(from([0, 0n], [1, 4n])).toEqual(formOf([0, 1], 2, 3));
  expect(from([1, 3n], [0, 5n])).toEqual(formOf([5, 3], 8, 12));
});

it('adds, subtracts, scales and negates', () => {
  const [a, b] = [formOf([1, 2], 3, 2), formOf([0, 3, 1], -1, 3)];
  expect(plus(a, b)).toEqual(formOf([3, 12, 2], 7, 6));
  expect(minus(a, b)).toEqual(formOf([3, 0, -2], 11, 6));
  expect(times(q(-2, 5), a)).toEqual(formOf([-1, -2], -3, 5));
  expect(negated(a)).toEqual(formOf([-1, -2], -3, 2));
  expect(weighted([1n, 0n, -3n], [a, a, b])).toEqual(formOf([1, -4, -2], 5, 2));
});

it('moves a form in time', () => {
  const a = formOf([1, 2], 3, 2);
  expect(shifted(a, 0)).toBe(a);
  expect(shifted(a, 1)).toEqual({ ...a, terms: [131_072, 131_073] });
});

it('renames and substitutes terms', () => {
  const a = formOf([1, 3, 5, 2], 6, 4);
  expect(renamed(a, (at) => [1, 1, undefined, 0][at])).toEqual(formOf([1, 2], 3, 2));
  // (x0 + 3·(x0 − 1)/2 + 5·x2 + 2·x3 + 6) / 4
  expect(substituted(a, (at) => (at === 1 ? formOf([1], -1, 2) : undefined))).toEqual(formOf([5, 0, 10, 4], 9, 8));
});

it('takes a form apart', () => {
  const a = formOf([2, 0, -3], 5, 6);
  expect([constantOf(a), linearPart(a)]).toEqual([q(5, 6), formOf([2, 0, -3], 0, 6)]);
  expect(entries(a).flat()).toEqual([0, q(1, 3), 2, q(-1, 2)]);
  expect(partOf(a, (at) => at === 2)).toEqual(formOf([0, 0, -3], 0, 6));
  expect([formOf([]), formOf([], 1), formOf([1])].map(isZero)).toEqual([true, false, false]);
});

it('scales a linear part to the smallest integers', () => {
  const forms = [formOf([4, -6], 1, 5), formOf([-4, 6]), formOf([-2, 4, -2]), formOf([], 3)];
  expect(forms.map(primitive)).toEqual([formOf([-2, 3]), formOf([-2, 3]), formOf([1, -2, 1]), formOf([])]);
  expect(forms.map(directionOf)).toEqual(['0,1:2,-3', '0,1:-2,3', '0,1,2:-1,2,-1', ':']);
});

it('tells forms apart by each of their fields, and counts repeats', () => {
  const forms = [formOf([1]), formOf([0, 1]), formOf([2]), formOf([1], 1), formOf([1], 0, 2)];
  expect(new Set(forms.map(keyOf)).size).toBe(5);
  const [a, b, c] = forms;
  expect(isAmong([a, b, a], [a, b, c, a])).toBe(true);
  expect([isAmong([a, a], [a, b]), isAmong([a, c], [a, b])]).toEqual([false, false]);
});

it('solves for the unknowns, and shows each value as it changes', () => {
  // Term 0 is known. 2·x1 + x2 = x0, the same again, x3 = x4, x2 + x5 = 4, and x5 = 1.
  const first = formOf([-1, 2, 1]);
  const forms = [
    first,
    first,
    formOf([0, 0, 0, 1, -1]),
    formOf([0, 0, 1, 0, 0, 1], -4),
    formOf([0, 0, 0, 0, 0, 1], -1),
  ];
  const seen: Form[] = [];
  const solved = solve(
    forms,
    (at) => at > 0,
    (value) => seen.push(value),
  );
  const [x1, x2, x3, x5] = [formOf([1], -3, 2), formOf([], 3), formOf([0, 0, 0, 0, 1]), formOf([], 1)];
  expect(solved.map((one) => one?.unknown)).toEqual([1, undefined, 3, 2, 5]);
  expect(solved.map((one) => one?.value)).toEqual([x1, undefined, x3, x2, x5]);
  const passing = [formOf([0, 0, 0, 0, 0, -1], 4), formOf([1, 0, 0, 0, 0, 1], -4, 2)];
  expect(seen).toEqual([formOf([1, 0, -1], 0, 2), x3, ...passing, x5, x1, x2]);
});
