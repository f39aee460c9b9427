import { expect, it } from 'vitest';
import { evaluate } from '../../../src/exact/form';
import {
  between,
  closure,
  denial,
  equalsZero,
  excess,
  formulaKey,
  hasStrictRow,
  holds,
  interior,
  isFalse,
  join,
  mapForms,
  outline,
  rowsOf,
  sureRows,
  termsOf,
  type Formula,
  type Row,
} from '../../../src/exact/formula';
import {
  branch,
  compared,
  difference,
  hasBranch,
  largest,
  leaves,
  mapLeaves,
  mapPieces,
  pieces,
  scale,
  sum,
  valueAt,
  type Piecewise,
} from '../../../src/exact/piecewise';
import { formOf, q } from './build';

const [x, y, one] = [formOf([1]), formOf([0, 1]), formOf([], 1)];
const row = (kind: Row['kind'], form = x): Row => ({ kind, form });
const all = (...of: Formula[]): Formula => ({ kind: 'all', of });
const any = (...of: Formula[]): Formula => ({ kind: 'any', of });
const [weak, strict, equal] = [row('<='), row('<', y), row('=', formOf([1, -1]))];

const GRID = [-2, -1, 0, 1, 2].flatMap((a, _, values) => values.map((b) => [a, b]));
const at = (point: number[]) => (term: number) => q(point[term]);
type Plain<T> = (a: number, b: number) => T;
const expectTruth = (formula: Formula, plain: Plain<boolean>) =>
  expect(GRID.map((point) => holds(formula, at(point)))).toEqual(GRID.map(([a, b]) => plain(a, b)));
const expectValues = (value: Piecewise, plain: Plain<number>) =>
  expect(GRID.map((point) => valueAt(value, at(point)))).toEqual(GRID.map(([a, b]) => q(plain(a, b))));

const FORMULAS: [string, Formula, Plain<boolean>][] = [
  ['x <= 0', weak, (a) => a <= 0],
  ['y < 0', strict, (_, b) => b < 0],
  ['x = y', equal, (a, b) => a === b],
  ['true', all(), () => true],
  ['false', any(), () => false],
  ['a nested formula', any(all(weak, strict), equal), (a, b) => (a <= 0 && b < 0) || a === b],
];

it.each(FORMULAS)('decides %s and its denial', (_, formula, plain) => {
  expectTruth(formula, plain);
  expectTruth(denial(formula), (a, b) => !plain(a, b));
});

it('joins formulas without needless nesting', () => {
  expect(join('all', [all(weak, strict), any(equal)])).toEqual(all(weak, strict, any(equal)));
  expect([join('any', [any(), weak]), join('any', [])]).toEqual([weak, any()]);
  expect([any(), all(), any(weak), weak].map(isFalse)).toEqual([true, false, false, false]);
});

it('builds equations and intervals, and opens and closes inequalities', () => {
  expect(equalsZero(x)).toEqual(row('='));
  expect(between(x, q(-1), q(2))).toEqual(all(row('<=', formOf([1], -2)), row('<=', formOf([-1], -1))));
  expect([weak, strict, equal].map(closure)).toEqual([weak, row('<=', y), equal]);
  expect(interior(any(weak, all(strict, equal)))).toEqual(any(row('<'), all(strict, equal)));
  expect([weak, all(weak, any(strict)), all(weak, equal)].map(hasStrictRow)).toEqual([false, true, false]);
});

it('lists and changes the rows of a formula', () => {
  const formula = all(all(weak), any(strict, equal));
  expect([rowsOf(formula), sureRows(formula)]).toEqual([[weak, strict, equal], [weak]]);
  expect([termsOf(strict), termsOf(formula)]).toEqual([[1], [0, 1]]);
  expect(termsOf(formula)).toBe(termsOf(formula));
  expect(mapForms(formula, () => one)).toEqual(all(all(row('<=', one)), any(row('<', one), row('=', one))));
  const keys = [weak, row('<'), row('<=', y), all(weak), any(weak), all(strict), formula].map(formulaKey);
  expect(new Set(keys).size).toBe(7);
});

it('says by how much a constraint is missed', () => {
  const missed = (formula: Formula, ...point: number[]) => excess(formula, (form) => evaluate(form, at(point)));
  expect([missed(weak, -2), missed(equal, 1, 4), missed(all())]).toEqual([q(-2), q(3), q(0)]);
  expect([missed(all(weak, strict), 2, 3), missed(any(weak, strict), 2, 3)]).toEqual([q(3), q(2)]);
  // y < 0 fails by a tie and gives way, whereas x <= 0 holds by one.
  expect([missed(any(weak, strict), 2, 0), missed(any(weak, strict), 0, 3)]).toEqual([q(2), q(0)]);
  expect(missed(any(strict), 2, 0)).toEqual(q(0));
});

it('outlines a formula in preorder, with the innermost case of each part', () => {
  const inner = all(strict, equal);
  const cases = any(weak, inner);
  const root = all(cases, weak);
  expect(outline(root)).toEqual([
    { formula: root, children: [1, 6] },
    { formula: cases, children: [2, 3] },
    { formula: weak, guard: 2, children: [] },
    { formula: inner, guard: 3, children: [4, 5] },
    { formula: strict, guard: 3, children: [] },
    { formula: equal, guard: 3, children: [] },
    { formula: weak, children: [] },
  ]);
  expect(outline(root)).toBe(outline(root));
  expect(outline(weak)).toEqual([{ formula: weak, children: [] }]);
});

const higher: Piecewise = { pick: 'max', of: [x, y] };
const lower: Piecewise = { pick: 'min', of: [x, y] };
const jump = branch(any(strict, equal), x, one);
const VALUES: [string, Piecewise, Plain<number>][] = [
  ['x', x, (a) => a],
  ['a maximum', higher, Math.max],
  ['a minimum', lower, Math.min],
  ['a branch', jump, (a, b) => (b < 0 || a === b ? a : 1)],
  ['a branch of extremes', branch(weak, higher, lower), (a, b) => (a <= 0 ? Math.max(a, b) : Math.min(a, b))],
];

it.each(VALUES)('computes with %s as with its values', (_, value, plain) => {
  expectValues(value, plain);
  for (const factor of [-2, 0, 3]) expectValues(scale(q(factor), value), (a, b) => factor * plain(a, b));
  expectValues(sum([y, value, higher, one]), (a, b) => b + plain(a, b) + Math.max(a, b) + 1);
  expectValues(difference(y, value), (a, b) => b - plain(a, b));
  expectTruth(compared(value, '<='), (a, b) => plain(a, b) <= 0);
  expectTruth(compared(value, '<'), (a, b) => plain(a, b) < 0);
  expectTruth(compared(value, '='), (a, b) => plain(a, b) === 0);
  const swapped = mapPieces(value, (form) => (form === x ? y : form === y ? x : form));
  expectValues(swapped, (a, b) => plain(b, a));
});

it('tells the forms that a value reads from those that it can equal', () => {
  const value: Piecewise = { pick: 'max', of: [y, jump] };
  expect([pieces(x), pieces(value), leaves(value)]).toEqual([[x], [y, y, equal.form, x, one], [y, x, one]]);
  expect([x, higher, jump, value].map(hasBranch)).toEqual([false, false, true, true]);
  expect(mapLeaves(jump, () => y)).toEqual(branch(jump.when, y, y));
  expectValues(largest([x, y]), (a, b) => Math.max(Math.abs(a), Math.abs(b)));
});
