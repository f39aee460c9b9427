/** Statements that come from the rows of matrices. */
import { constantOf, entries, NOTHING, plus, renamed, type Form } from '../../exact/form';
import { lcm } from '../../exact/integer';
import { asRounded } from '../../exact/numerals';
import { numerator, ONE, sign, type Rational } from '../../exact/rational';
import { isSymbolic, type Real, type Symbolic } from '../../exact/real';
import { signalOf, stepOf, term } from '../../exact/term';
import { exactValue, transposed, type Numeric, type SparseRow } from '../../formats/sparse-matrix';
import type { Coefficient, WrittenMatrix } from '../../language/model';
import { SourceError } from '../../language/problems/problem';
import type { Span } from '../../language/problems/source';
import { counted } from '../../language/problems/suggest';
import type { Comparison, Signal } from '../constraints';
import type { Context } from './context';
import type { Scope } from './expressions/scope';
import { formulaOf, type Statement } from './statements';

export type Entry = Numeric | Symbolic;

export type Matrix = readonly SparseRow<Entry>[];

const TERMS_SHOWN = 8;

/** How many rows or columns are needed, and what there is one of them for. */
export type Size = readonly [count: number, onePer: string];

export function evaluated(matrix: WrittenMatrix, scope: Scope): WrittenMatrix<Entry> {
  const rows = matrix.rows.map(({ columns, values }) => ({
    columns,
    values: areDoubles(values) ? values : values.map((entry) => scope.real(entry)),
  }));
  return { ...matrix, rows };
}

export function entryValue(entry: Entry): Real {
  return isSymbolic(entry) ? entry : exactValue(entry);
}

function areDoubles(values: readonly (Coefficient | Entry)[]): values is readonly number[] {
  return values.every((value) => typeof value === 'number');
}

export function fit(matrix: WrittenMatrix<Entry>, [height, perRow]: Size, [width, perColumn]: Size): Matrix {
  const { name, rows, flat, span } = matrix;
  const empty = { columns: [], values: [] };
  if (matrix.isZero || (height * width === 0 && matrix.width * rows.length === 0))
    return Array.from({ length: height }, () => empty);
  if (flat && height === 1 && rows.length === width) return transposed(matrix).rows;
  if (rows.length === height && matrix.width === width) return rows;
  const needs = `${counted(height, 'row')} (one per ${perRow}) and ${counted(width, 'column')} (one per ${perColumn})`;
  throw new SourceError('matrix-size', `${name} is ${rows.length}×${matrix.width}, but it needs ${needs}.`, span);
}

/** A row of coefficients, the signals that they multiply, and the step of those signals. */
export type RowBlock = readonly [row: SparseRow<Entry> | undefined, signals: readonly number[], step: number];

export function rowForm(blocks: readonly RowBlock[], { terms }: Context, span: Span, offset = NOTHING): Form {
  const parts = blocks.flatMap(([row, signals, step]) => {
    if (!row) return [];
    if (row.values.some(isSymbolic))
      return [
        terms.collected(
          new Map(row.columns.map((at, i) => [term(signals[at], step), entryValue(row.values[i])])),
          span,
        ),
      ];
    const form = { terms: row.columns, constant: 0n, ...overOneDenominator(row.values as readonly Numeric[]) };
    return [renamed(form, (column) => term(signals[column], step))];
  });
  return plus(...parts, offset);
}

function overOneDenominator(values: readonly Numeric[]): Pick<Form, 'coefficients' | 'denominator'> {
  if (areDoubles(values)) {
    // A double times a power of two that is at least 1 is exact, unless it overflows.
    let scale = 1;
    for (const value of values) while (!Number.isInteger(value * scale) && scale < Infinity) scale *= 2;
    if (values.every((value) => Number.isInteger(value * scale)))
      return { coefficients: values.map((value) => BigInt(value * scale)), denominator: BigInt(scale) };
  }
  const exact = values.map(exactValue);
  const denominator = exact.reduce((common, { d }) => lcm(common, d), 1n);
  return { coefficients: exact.map((value) => numerator(value) * (denominator / value.d)), denominator };
}

/** A matrix row has only its non-zero entries, which is all that a form keeps. */
export function rowStatement(
  left: Form,
  relation: '<=' | '=',
  right: Form,
  signals: readonly Signal[],
  span: Span,
  mentioned = [...left.terms, ...right.terms],
): Statement & { comparison: Comparison } {
  const name = (signal: number): string => signals[signal].name;
  const comparison: Comparison = {
    left: { text: formText(left, name), value: left },
    relation,
    right: { text: formText(right, name), value: right },
  };
  const mentions = mentioned.map((at) => ({ signal: signalOf(at), step: stepOf(at), span }));
  const text = `${comparison.left.text} ${relation} ${comparison.right.text}`;
  return { formula: formulaOf(comparison, span), comparison, mentions, text, span };
}

/** A form as a person would write it, with rounded numbers, and cut short if it is long. */
function formText(form: Form, name: (signal: number) => string): string {
  const shown = entries({ ...form, terms: form.terms.slice(0, TERMS_SHOWN) });
  shown.sort(([a], [b]) => stepOf(b) - stepOf(a));
  const parts = shown.map(([at, factor]): [Rational, string] => {
    const step = stepOf(at);
    const shift = step === 0 ? '' : `(k${step > 0 ? '+' : ''}${step})`;
    return [factor, `${factor.abs().equals(ONE) ? '' : `${asRounded(factor.abs())}*`}${name(signalOf(at))}${shift}`];
  });
  if (form.terms.length > TERMS_SHOWN) parts.push([ONE, '…']);
  const offset = constantOf(form);
  if (sign(offset) !== 0 || parts.length === 0) parts.push([offset, asRounded(offset.abs())]);
  return parts
    .map(([factor, text], i) => (sign(factor) < 0 ? (i === 0 ? '-' : ' - ') : i === 0 ? '' : ' + ') + text)
    .join('');
}
