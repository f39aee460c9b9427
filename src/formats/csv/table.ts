/** A table of numbers under a header, wherever in the file that stands. */
import { listed } from '../wording';
import { match, MissingColumn, positionIn, type Request } from './columns';
import { findHeader, ROWS_OF_UNITS, type Header } from './header';
import { hasUnits, unitIn, type Column } from './headings';
import { isValue, NumberReader, startsWithNumber, type Cell, type DecimalMark } from './numbers';
import { DataError, isBlank, rowsOf, sheetOf, SPACES, widthOf, withDecimalCommas, type Row } from './rows';
import { NO_VALUE, Summaries, type Summary } from './summaries';

/** More rows than this are no mere ending. */
const MOST_SUMMARIES = 50;
const COMMENT = /^\s*([#%]|\/\/)(\s|$)/;
const RULE = /^\s*[-=_:+|]{3,}\s*$/;

export class Table {
  /** No fewer than its rows. */
  readonly lines: number;
  /** With the units of the rows under the header. */
  readonly columns: readonly Column[];
  readonly bySignal: ReadonlyMap<string, Column>;
  private readonly text: string;
  private readonly header: Header;
  /** The last line of the header and its units. */
  private readonly top: number;
  private readonly numbers: NumberReader;
  private readonly notes: string[];

  constructor(content: string | Uint8Array, requests: readonly Request[], decimal?: DecimalMark) {
    const sheet = decimal === 'comma' ? withDecimalCommas(sheetOf(content)) : sheetOf(content);
    this.text = sheet.text;
    this.header = findHeader(sheet, requests);
    const { delimiter, columns, line } = this.header;
    const matched = match(columns, requests, line);
    if (matched.missing.length > 0) throw new MissingColumn(matched.missing[0], columns, matched, Math.max(line, 1));
    this.notes = [...matched.notes];

    const read = [...matched.bySignal.values()];
    const unitRows = this.unitRows(read);
    const units = unitRows.find((row) => hasUnits(row, new Set(requests.map(({ unit }) => unit))));
    for (const { line: other, cells } of unitRows.filter((row) => row !== units)) {
      this.notes.push(`Line ${other} has no numbers, and was read as part of the header: ${excerptOf(cells)}.`);
    }
    this.top = unitRows.at(-1)?.line ?? line;
    const isCounted = requests.some(({ heading }) => positionIn(heading) !== undefined);
    const doubtful = listed(this.stepLikeLines(read, isCounted).map((one) => `line ${one}`));
    if (doubtful) this.notes.push(`The numbers on ${doubtful} were read as part of the header, and not as a step.`);
    this.columns = columns.map((one) => ({
      ...one,
      unit: one.unit ?? (unitIn(units?.cells[one.index] ?? '') || undefined),
    }));
    this.bySignal = new Map([...matched.bySignal].map(([signal, { index }]) => [signal, this.columns[index]]));

    this.numbers = new NumberReader(delimiter === ';' && columns.length > 1 ? 'comma' : 'point', decimal);
    let lines = 1;
    for (let at = 0; (at = this.text.indexOf('\n', at) + 1) > 0;) lines++;
    this.lines = lines;
  }

  /** The steps. Totals and text under them are left out, with a note. */
  *rows(): Generator<Row, void> {
    const summaries = new Summaries([...this.bySignal.values()].map(({ index }) => index));
    let held: Summary[] = [];
    let count = 0;
    for (const row of this.rowsAfter(this.top)) {
      const summary = summaries.summaryOf(row);
      if (summary && held.length < MOST_SUMMARIES) {
        held.push(summary);
        continue;
      }
      if (held.length > 0) {
        yield* held.map((one) => this.checked(asStep(one)));
        held = [];
      }
      count++;
      summaries.addStep(row);
      yield this.checked(row);
    }
    if (count === 0) {
      throw new DataError('data-empty', 'There are no rows under the header. Add one a step.', this.header.line);
    }
    const left = listed(held.map(({ row, words }) => `${words} on line ${row.line}`));
    if (left) this.notes.push(`The data ends with ${left}, which is no step and was left out.`);
  }

  number({ cells, line }: Row, { index, name }: Column): Cell {
    return this.numbers.read(cells[index] ?? '', line, name || `Column ${index + 1}`);
  }

  /** The notes on what was read. Throws if the numbers may mean something else. */
  finish(): readonly string[] {
    this.numbers.finish();
    return this.notes;
  }

  /** Without comments, ruled lines, and the header that a printout repeats on each page. */
  private *rowsAfter(top: number): Generator<Row, void> {
    let header: readonly string[] = [];
    let isRepeated = false;
    for (const row of rowsOf(this.text, this.header.delimiter)) {
      const { cells, line } = row;
      if (line === this.header.line) header = cells;
      if (line <= top) continue;
      if (cells.length === header.length && cells.every((cell, i) => cell === header[i])) {
        if (!isRepeated)
          this.notes.push(`The header comes again on line ${line}. The rows under it were played as further steps.`);
        isRepeated = true;
      } else if (COMMENT.test(cells[0])) {
        if (this.header.delimiter === SPACES || !cells.some(startsWithNumber)) continue;
        throw new DataError(
          'data-ambiguous',
          `This may be a comment or a step. Remove the row, or its "${cells[0].trim()[0]}".`,
          line,
        );
      } else if (!isRule(row, this.header)) yield row;
    }
  }

  /** The rows of text between the header and the numbers. An instrument may put its settings to the right of them. */
  private unitRows(read: readonly Column[]): Row[] {
    const width = read.reduce((most, { index }) => Math.max(most, index + 1), 1);
    const rows: Row[] = [];
    for (const row of this.rowsAfter(this.header.line)) {
      const cells = row.cells.slice(0, width);
      const isValueLike = (cell: string): boolean =>
        isValue(cell) || NO_VALUE.test(cell) || (startsWithNumber(cell) && !cell.trim().startsWith('1/'));
      if (rows.length === ROWS_OF_UNITS || cells.some(isValueLike)) break;
      // pandas gives the name of its index a row of its own. Any other label without values is a step with a gap.
      const isLabel = row.cells.length > 1 && read.every(({ index }) => isBlank(cells[index] ?? '')) && !hasUnits(row);
      if (isLabel && this.header.columns[0].heading !== '') break;
      rows.push(row);
    }
    return rows;
  }

  /** The lines of the header and its title that may be steps. Where columns are counted, no name vouches for a header. */
  private stepLikeLines(read: readonly Column[], isCounted: boolean): number[] {
    const lines: number[] = [];
    for (const { line, cells } of rowsOf(this.text, this.header.delimiter)) {
      if (line > this.header.line) break;
      const hasValues = read.length > 0 && read.every(({ index }) => isValue(cells[index] ?? ''));
      if (hasValues && (startsWithNumber(cells[0]) || (isCounted && line === this.top))) lines.push(line);
    }
    return lines;
  }

  /** Between spaces, a missing cell would move the later ones into other columns. */
  private checked(row: Row): Row {
    const { delimiter, columns } = this.header;
    const { length } = row.cells;
    if (length === columns.length || (delimiter !== SPACES && widthOf(row) <= columns.length)) return row;
    const cause =
      delimiter === ','
        ? 'If numbers have commas in them, save it with semicolons.'
        : delimiter === SPACES
          ? 'Between spaces, each row needs one word or number for each column.'
          : 'Name them all.';
    throw new DataError(
      'data-row',
      `This row has ${length} cells, and the header has ${columns.length}. ${cause}`,
      row.line,
    );
  }
}

/** Dashes in each cell of a later row may stand for missing values. */
function isRule({ cells, line }: Row, header: Header): boolean {
  const isAlone = cells.length === 1 && header.columns.length > 1;
  return (isAlone || line === header.line + 1) && cells.every((cell) => isBlank(cell) || RULE.test(cell));
}

function asStep({ row, words, mayBeStep }: Summary): Row {
  if (mayBeStep) return row;
  const message = `The steps go on after ${words}. Remove it, or keep one run if the file has several.`;
  throw new DataError('data-row', message, row.line);
}

function excerptOf(cells: readonly string[]): string {
  return `"${cells.slice(0, 10).join(' ').trim().slice(0, 60)}"`;
}
