/** Reads a matrix: a list of rows, a flat list, a string as MATLAB writes it, or a file. */
import { asColumn, fromRows } from '../../formats/sparse-matrix';
import type { NameTable } from '../expressions/name-table';
import { paramsIn, readConstant, type ParamScope } from '../expressions/params';
import { Parser } from '../expressions/parser';
import { resolve } from '../expressions/resolve';
import { tokenize, type Token } from '../expressions/tokens';
import type { Quantity, SignalName, WrittenMatrix } from '../model';
import type { Matrices } from './system-model';
import { valid } from '../problems/invalid';
import { SourceError } from '../problems/problem';
import { limit, LIMITS } from '../problems/size-limits';
import type { Span } from '../problems/source';
import { counted } from '../problems/suggest';
import type { Entry, Node, Scalar } from '../yaml/tree';
import { readMatrixFile } from './matrix-file';

interface Rows {
  readonly rows: readonly (readonly Quantity[])[];
  readonly flat: boolean;
}

export function readMatrix({ key, value }: Entry, { params, read, problems }: NameTable): WrittenMatrix {
  const named = { kind: 'matrix', name: key.text, span: key } as const;
  if (value.kind === 'map') {
    const { isVector, ...matrix } = readMatrixFile(value, read, problems, (rows) => {
      if (key.text === 'A') limit('states', rows, key);
    });
    const isZero = matrix.width === 1 && matrix.rows.length === 1 && matrix.rows[0].values.length === 0;
    return { ...named, ...(isVector ? asColumn(matrix) : matrix), flat: isVector, isZero };
  }
  limit('matrix', leastEntriesIn(value), key);
  const { rows, flat } = rowsOf(value, params);
  const uneven = rows.findIndex((row) => row.length !== rows[0].length);
  if (uneven >= 0) {
    const span = value.kind === 'list' ? (value.items[uneven] ?? value) : value;
    const message = `Row ${uneven + 1} of ${key.text} has ${counted(rows[uneven].length, 'entry', 'entries')}, but row 1 has ${rows[0].length}. Make them equally long.`;
    throw new SourceError('matrix-size', message, span);
  }
  const [only, other] = rows.flat() as Partial<Quantity[]>;
  return { ...named, ...fromRows(rows), flat, isZero: !other && only?.kind === 'number' && /^[0.]+$/.test(only.text) };
}

/** Far cheaper than reading them. In a text without brackets, a number that follows another starts an entry. */
function leastEntriesIn(node: Node): number {
  if (node.kind === 'list') return node.items.reduce((sum, item) => sum + leastEntriesIn(item), 0);
  if (node.kind === 'map' || node.text.length < LIMITS.matrix.most || /[(|]/.test(node.text)) return 1;
  const gap = /\d[\s,;]+(?=-?\d)/g;
  let count = 1;
  while (gap.test(node.text)) count++;
  return count;
}

function rowsOf(node: Exclude<Node, { kind: 'map' }>, scope: ParamScope): Rows {
  if (node.kind === 'scalar') return matlabRows(node, scope);
  const [first] = node.items;
  if (node.items.length === 1 && first.kind === 'scalar' && first.text.includes(';')) return matlabRows(first, scope);
  if (node.items.every((item) => item.kind !== 'list')) {
    return { rows: entriesIn(node.items, scope).map((entry) => [entry]), flat: true };
  }
  const rows = node.items.map((row) => {
    if (row.kind !== 'list')
      throw new SourceError('wrong-shape', 'Each row of a matrix is a list, such as [1, 0].', row);
    return entriesIn(row.items, scope);
  });
  return { rows, flat: false };
}

function entriesIn(items: readonly Node[], scope: ParamScope): Quantity[] {
  const [only] = items;
  // YAML reads MATLAB's [1 -0.5] as one entry, which would come to 0.5.
  if (items.length === 1 && only.kind === 'scalar' && only.bareInFlow && /[\d.] +[-+−]?\.?\d/.test(only.text)) {
    const message = `Put commas between the entries, or put quotes around the whole matrix: "[${only.text}]".`;
    throw new SourceError('unquoted-matrix', message, only);
  }
  return items.map((item) => valid(readConstant(item, scope).value));
}

function matlabRows(scalar: Scalar, scope: ParamScope): Rows {
  const all = tokenize(scalar);
  const end = all[all.length - 1];
  const bracketed = all[0].text === '[' && all.at(-2)?.text === ']';
  if (!bracketed && !scalar.text.includes(';'))
    return { rows: [[valid(readConstant(scalar, scope).value)]], flat: true };
  const written = splitEntries(bracketed ? all.slice(1, -2) : all.slice(0, -1), scalar.text);
  limit('matrix', written.flat().length, scalar);
  const rows = written.map((row) =>
    row.map((entry) =>
      valid(resolve(new Parser(scalar, [...entry, end], paramsIn(scope)).whole(), { names: paramsIn(scope) })),
    ),
  );
  return rows.length === 1 ? { rows: rows[0].map((entry) => [entry]), flat: true } : { rows, flat: false };
}

/** As in MATLAB, `1 -2` is two entries, and `1 - 2` is one. A semicolon or a new line ends a row. */
function splitEntries(tokens: readonly Token[], text: string): Token[][][] {
  const rows: Token[][][] = [[[]]];
  const brackets: string[] = [];
  let endedOperand = false;
  tokens.forEach((token, i) => {
    const isOutside = brackets.length === 0;
    const gap = isOutside ? text.slice(tokens[i - 1]?.to, token.from) : '';
    const closes = token.text === ')' || (token.text === '|' && endedOperand && brackets.at(-1) === '|');
    const opens = token.text === '(' || (token.text === '|' && !closes);
    const isSign = (token.text === '-' || token.text === '+') && tokens[i + 1]?.from === token.to;
    const startsOperand = token.kind !== 'symbol' || opens || isSign;
    const separates = isOutside && (token.text === ';' || token.text === ',');
    if (gap.includes('\n') || (separates && token.text === ';')) rows.push([[]]);
    else if (separates || (gap !== '' && startsOperand && endedOperand)) rows[rows.length - 1].push([]);
    if (!separates) rows.at(-1)?.at(-1)?.push(token);
    if (opens) brackets.push(token.text);
    if (closes) brackets.pop();
    endedOperand = token.kind !== 'symbol' || closes || token.text === '%';
  });
  return rows.map((row) => row.filter((entry) => entry.length > 0)).filter((row) => row.length > 0);
}

/** `x1`, `x2`, …, as many as the matrices call for. */
export function numberedStates(
  { A, B, C, w }: Matrices<WrittenMatrix<unknown>>,
  inputs: number,
  outputs: number,
): SignalName[] {
  const given = [A, w, B, C].filter((matrix) => matrix !== undefined);
  const sized = given.find(({ isZero }) => !isZero) ?? given.at(0);
  if (!sized) return [];
  const isOne = sized.flat && ((sized === B && inputs > 1) || (sized === C && outputs > 1));
  return statesUpTo(isOne ? 1 : sized === C && !sized.flat ? sized.width : sized.rows.length, given[0].span);
}

export function statesUpTo(count: number, span: Span): SignalName[] {
  return Array.from({ length: count }, (_, i) => ({ name: `x${i + 1}`, span }));
}
