import fc from 'fast-check';
import { expect, it } from 'vitest';
import { eliminate } from '../../../src/exact/elimination';
import { addTo, Factors, type Vector } from '../../../src/exact/factors';
import type { Rational } from '../../../src/exact/rational';
import { formOf, q, total, whole } from './build';

const TERMS = [0, 1, 2, 3, 4];
const entry = fc.constantFrom(0, 0, 0, 0, 1, 1, -1, 2, -3, 6);
const numerators = fc.array(entry, { minLength: 5, maxLength: 5 });
const system = fc.array(fc.tuple(numerators, fc.constantFrom(1, 1, 2, 3)), { maxLength: 9 });
const idle = () => undefined;

function rankOf(rows: Rational[][]): number {
  const [first, ...rest] = rows.filter((row) => row.some(({ n }) => n !== 0n));
  if (!first) return 0;
  const at = first.findIndex(({ n }) => n !== 0n);
  return 1 + rankOf(rest.map((row) => row.map((value, j) => value.sub(first[j].mul(row[at]).div(first[at])))));
}

const hasNoZero = (vector: Vector) => [...vector.values()].every(({ n }) => n !== 0n);

it('solves and expresses by a largest independent set of the forms', () => {
  const property = fc.property(system, numerators, numerators, (given, first, second) => {
    const rows = given.map(([tops, bottom]) => tops.map((top) => q(top, bottom)));
    const forms = given.map(([tops, bottom]) => formOf(tops, 7, bottom));
    const factors = new Factors(forms, idle);
    const { independent } = factors;
    expect([independent.length, rankOf(independent.map((i) => rows[i]))]).toEqual([rankOf(rows), rankOf(rows)]);
    const solvedFor = eliminate(forms, idle).map(({ term }) => term);

    const targets = new Map(independent.map((i, place) => [i, q(first[place], 2)]));
    const guess = new Map(TERMS.filter((term) => second[term] !== 0).map((term) => [term, q(second[term])]));
    const point = factors.solve(targets, guess);
    for (const [i, target] of targets)
      expect(total([...point].map(([term, value]) => value.mul(rows[i][term])))).toEqual(target);
    for (const term of TERMS) if (!solvedFor.includes(term)) expect(point.get(term)).toEqual(guess.get(term));

    const { weights, residual } = factors.express(formOf(first, 1, 5));
    const rebuilt = TERMS.map((term) =>
      total([residual.get(term) ?? q(0), ...[...weights].map(([i, weight]) => weight.mul(rows[i][term]))]),
    );
    expect(rebuilt).toEqual(first.map((top) => q(top, 5)));
    expect(solvedFor.filter((term) => residual.has(term))).toEqual([]);
    expect([point, weights, residual].every(hasNoZero)).toBe(true);
  });
  fc.assert(property, { numRuns: 200 });
});

it('keeps no zero in a sparse vector', () => {
  const vector: Vector = new Map();
  for (const [index, value] of whole(2, 1, 0, 3, -1).entries()) addTo(vector, index % 3, value);
  expect([...vector]).toEqual([[0, q(5)]]);
});

/** Each pivot as its row and its term. */
const orderOf = (...rows: number[][]) =>
  eliminate(
    rows.map((tops) => formOf(tops)),
    idle,
  )
    .map(({ row, term }) => `${row}:${term}`)
    .join(' ');

it('takes first the rows with one term, also those that come to have one', () => {
  expect(orderOf([2, 0, 0, 0], [2, 2, 0, 0], [0, 2, 2, 2])).toBe('0:0 1:1 2:3');
  expect(orderOf([2, 2, 2], [4, 2, 2], [2, 3, 5])).toBe('0:2 1:0 2:1');
});

it('takes the term in fewest rows, then one that its row defines, then the latest, in its shortest row', () => {
  expect(orderOf([2, 2, 2], [0, 2, 3])).toBe('0:0 1:2');
  expect(orderOf([2, -1, 2])).toBe('0:1');
  expect(orderOf([1, 1, 2], [1, 2, 3])).toBe('0:2 1:1');
  expect(orderOf([2, 3, 5], [0, 3, 2], [2, 0, 3], [2, 5, 0]).slice(0, 3)).toBe('1:2');
});

it('substitutes definitions from the last step back where every term is in over four rows', () => {
  const crowd = [
    [2, 3, 5],
    [3, 2, 7],
    [5, 7, 2],
    [7, 2, 3],
  ];
  const definitions = [
    [2, 3, -1],
    [3, 1, 0],
  ];
  expect(orderOf(...definitions, ...crowd)).toMatch(/^0:2 1:1 /);
  expect(orderOf(...crowd, ...definitions)).toMatch(/^4:2 5:1 /);
  expect(orderOf(...crowd.slice(1), [2, 3, -1])).toMatch(/^0:2 /);
});

it('keeps the rows in their smallest integers', () => {
  // 2·(2, 8, 6) − 3·(3, 2, 4) is 5·(−1, 2, 0).
  const [first, second] = eliminate([formOf([3, 2, 4]), formOf([2, 8, 6])], idle);
  expect(first.updates).toEqual([{ target: 1, keep: 2n, take: 3n, divisor: 5n }]);
  expect([second.lead, [...second.others]]).toEqual([-1n, [[1, 2n]]]);
});

it('ticks once for each step that does arithmetic', () => {
  let ticks = 0;
  const ticksOf = (work: () => unknown) => [(ticks = 0), work(), ticks][2];
  const make = () => new Factors([formOf([3, 2]), formOf([2, 5])], () => ticks++);
  const factors = make();
  expect(ticksOf(make)).toBe(1);
  expect(ticksOf(() => factors.solve(new Map([[0, q(1)]])))).toBe(3);
  expect(ticksOf(() => factors.solve(new Map()))).toBe(0);
  expect(ticksOf(() => factors.express(formOf([1])))).toBe(2);
});
