import { constant, evaluate, keyOf, minus, negated, type Form } from './form';
import { max, min, sign, ZERO, type Rational } from './rational';
import type { Term } from './term';

/** `form <= 0`, `form = 0` or `form < 0`. */
export interface Row {
  readonly kind: '<=' | '=' | '<';
  readonly form: Form;
}

export interface Junction {
  readonly kind: 'all' | 'any';
  readonly of: readonly Formula[];
}

export type Formula = Row | Junction;

export const FALSE: Junction = { kind: 'any', of: [] };

export function isRow(formula: Formula): formula is Row {
  return formula.kind !== 'all' && formula.kind !== 'any';
}

export function isFalse(formula: Formula): boolean {
  return formula.kind === 'any' && formula.of.length === 0;
}

/** The same for formulas that are built alike. */
export function formulaKey(formula: Formula): string {
  return `${formula.kind}(${isRow(formula) ? keyOf(formula.form) : formula.of.map(formulaKey).join(';')})`;
}

/** Here and below, loops are several times as fast as `flatMap`, which counts for a long window or table. */
export function join(kind: Junction['kind'], parts: readonly Formula[]): Formula {
  const of: Formula[] = [];
  for (const part of parts) {
    if (part.kind === kind) for (const member of part.of) of.push(member);
    else of.push(part);
  }
  // A copy has no room to spare, which a list that has grown does.
  return of.length === 1 ? of[0] : { kind, of: of.slice() };
}

export function equalsZero(form: Form): Row {
  return { kind: '=', form };
}

export function closure(row: Row): Row {
  return row.kind === '<' ? { kind: '<=', form: row.form } : row;
}

/** With each inequality made strict. */
export function interior(formula: Formula): Formula {
  if (!isRow(formula)) return { kind: formula.kind, of: formula.of.map(interior) };
  return formula.kind === '<=' ? { kind: '<', form: formula.form } : formula;
}

/** Its first row is the upper bound. */
export function between(form: Form, low: Rational, high: Rational): Junction {
  const sides = [minus(form, constant(high)), minus(constant(low), form)];
  return { kind: 'all', of: sides.map((side) => ({ kind: '<=', form: side })) };
}

/** What holds exactly when the formula does not. */
export function denial(formula: Formula): Formula {
  if (!isRow(formula)) return { kind: formula.kind === 'all' ? 'any' : 'all', of: formula.of.map(denial) };
  const above: Row = { kind: formula.kind === '<' ? '<=' : '<', form: negated(formula.form) };
  return formula.kind === '=' ? { kind: 'any', of: [above, { kind: '<', form: formula.form }] } : above;
}

export function rowsOf(formula: Formula): Row[] {
  const rows: Row[] = [];
  const add = (part: Formula): unknown => (isRow(part) ? rows.push(part) : part.of.forEach(add));
  add(formula);
  return rows;
}

/** The rows that a formula asserts in every case. */
export function sureRows(formula: Formula): Row[] {
  return isRow(formula) ? [formula] : formula.kind === 'all' ? formula.of.flatMap(sureRows) : [];
}

const termLists = new WeakMap<Formula, readonly Term[]>();

export function termsOf(formula: Formula): readonly Term[] {
  if (isRow(formula)) return formula.form.terms;
  const terms = termLists.get(formula) ?? distinctTerms(rowsOf(formula));
  termLists.set(formula, terms);
  return terms;
}

function distinctTerms(rows: readonly Row[]): Term[] {
  const terms = new Set<Term>();
  for (const { form } of rows) for (const at of form.terms) terms.add(at);
  return [...terms];
}

export function mapRows(formula: Formula, change: (row: Row) => Formula): Formula {
  return isRow(formula) ? change(formula) : { kind: formula.kind, of: formula.of.map((part) => mapRows(part, change)) };
}

export function mapForms(formula: Formula, change: (form: Form) => Form): Formula {
  return mapRows(formula, ({ kind, form }) => ({ kind, form: change(form) }));
}

/** Whether the formula holds, given which of its rows do. */
export function holdsWhere(formula: Formula, isTrue: (row: Row) => boolean): boolean {
  if (isRow(formula)) return isTrue(formula);
  const test = (part: Formula): boolean => holdsWhere(part, isTrue);
  return formula.kind === 'all' ? formula.of.every(test) : formula.of.some(test);
}

/** Whether a row holds when its form has this sign. */
export function admits({ kind }: Row, signum: number): boolean {
  return kind === '=' ? signum === 0 : kind === '<' ? signum < 0 : signum <= 0;
}

export function holds(formula: Formula, valueOf: (term: Term) => Rational): boolean {
  return holdsWhere(formula, (row) => admits(row, sign(evaluate(row.form, valueOf))));
}

export function hasStrictRow(formula: Formula): boolean {
  return isRow(formula) ? formula.kind === '<' : formula.of.some(hasStrictRow);
}

/**
 * By how much a constraint is missed: positive only if it is broken, and 0 if it is broken by a tie alone. A case of a
 * disjunction that fails by a tie gives way to one that fails by more, so `on = 1 => y <= 1` is missed by y - 1.
 */
export function excess(formula: Formula, valueOf: (form: Form) => Rational): Rational {
  if (isRow(formula)) return formula.kind === '=' ? valueOf(formula.form).abs() : valueOf(formula.form);
  const parts = formula.of.map((part) => excess(part, valueOf));
  if (parts.length === 0) return ZERO;
  if (formula.kind === 'all') return parts.reduce(max);
  const isTrue = (row: Row): boolean => admits(row, sign(valueOf(row.form)));
  const telling = parts.filter((part, i) => sign(part) !== 0 || holdsWhere(formula.of[i], isTrue));
  return telling.length === 0 ? ZERO : telling.reduce(min);
}

/** A subformula, with the position of the innermost case of an `any` that it lies in. */
export interface Outlined {
  readonly formula: Formula;
  readonly guard?: number;
  readonly children: readonly number[];
}

const outlines = new WeakMap<Formula, readonly Outlined[]>();

/** The subformulas in preorder. Evidence names a subformula by its position here. */
export function outline(root: Formula): readonly Outlined[] {
  if (isRow(root)) return [{ formula: root, children: [] }];
  const known = outlines.get(root);
  if (known) return known;
  const nodes: Outlined[] = [];
  const visit = (formula: Formula, guard?: number): number => {
    const children: number[] = [];
    const position = nodes.push({ formula, guard, children }) - 1;
    if (!isRow(formula)) {
      for (const part of formula.of) children.push(visit(part, formula.kind === 'any' ? nodes.length : guard));
    }
    return position;
  };
  visit(root);
  outlines.set(root, nodes);
  return nodes;
}
