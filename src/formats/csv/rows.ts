/** The rows of a CSV file, a few at a time, so that a long log is never held as cells. */
import Papa from 'papaparse';
import { decode } from '../decode';

export interface Row {
  /** Counts from 1. */
  readonly line: number;
  readonly cells: readonly string[];
}

/** What is wrong with a data file, at a line of it. */
export class DataError extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

export interface Sheet {
  readonly text: string;
  /** The one that a `sep=` line names, or else all that it may use. A comma is late, since it may be a decimal one. */
  readonly delimiters: readonly string[];
}

/** As a delimiter, it stands for any run of spaces and tabs. */
export const SPACES = ' ';

const CHUNK = 1 << 16;
const LONGEST_ROW = 4_000_000;
const WORD = /"[^"]*"|\S+/g;
const PARTING_COMMA = /(?<!\d),|,(?!\d)|,[^\s,;|]*,/;
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^(PK[^\n -~]{2}|ÐÏ|.‹[^\n -~])/, 'This is a workbook or an archive, not text. Save the sheet as CSV.'],
  [/^(MATLAB \d\.\d MAT|.NUMPY|# Created by Octave)/, 'This holds matrices, not a table. Save the signals as CSV.'],
  [/^Title:[^]*\nNo\. Variables:/, 'This is a raw file of SPICE. Export the data as text, or write it with wrdata.'],
  [/^(ULog.{3}|#ROSBAG|.MCAP)/, 'This is a binary log. Convert it to CSV, as ulog2csv or "rostopic echo -p" does.'],
];

export function sheetOf(content: string | Uint8Array): Sheet {
  const decoded = decode(content).text.replace(/\r\n?/g, '\n');
  const other = OTHER_FORMATS.find(([start]) => start.test(decoded.slice(0, 1000)));
  if (other) throw new DataError('data-format', other[1], 1);
  // Loggers pad with NUL, and DOS ends a file with Ctrl-Z.
  const text = decoded.replaceAll('\0', ' ').replaceAll('\x1a', ' ');
  const declared = /^"?sep=([^\n"])[^\n]*/i.exec(text);
  if (declared) return { text: text.slice(declared[0].length), delimiters: [declared[1]] };
  return { text, delimiters: [';', '\t', '|', ',', SPACES] };
}

/** For a user who says that commas are decimal marks. They part cells only if a `sep=` line says so, or one can be no mark. */
export function withDecimalCommas({ text, delimiters }: Sheet): Sheet {
  const mayPart = delimiters.length === 1 || PARTING_COMMA.test(text);
  return { text, delimiters: delimiters.filter((one) => mayPart || one !== ',') };
}

export function isBlank(cell: string): boolean {
  return cell.trim() === '';
}

/** A spreadsheet may add empty cells at the end of a row. */
export function widthOf({ cells }: Row): number {
  return cells.findLastIndex((cell) => !isBlank(cell)) + 1;
}

/** Leaves out empty rows. */
export function rowsOf(text: string, delimiter: string): Generator<Row, void> {
  return delimiter === SPACES ? spacedRows(text) : delimitedRows(text, delimiter);
}

function* spacedRows(text: string): Generator<Row, void> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    if (end - start > LONGEST_ROW) throw tooLong(line);
    const cells = text.slice(start, end).match(WORD);
    if (cells) yield { line, cells };
    start = end;
  }
}

function* delimitedRows(text: string, delimiter: string): Generator<Row, void> {
  let line = 1;
  for (let start = 0, size = CHUNK; ;) {
    const chunk = text.slice(start, start + size);
    const isLast = start + size >= text.length;
    const parser = new Papa.Parser({ delimiter, newline: '\n' });
    const { data, errors, meta } = parser.parse(chunk, 0, !isLast) as Papa.ParseResult<string[]>;
    const quoted = chunk.includes('"');
    for (const [index, cells] of data.entries()) {
      if (errors[0]?.row === index) {
        throw new DataError('data-quote', 'A quoted cell does not end at its closing quote. Mend the quotes.', line);
      }
      if (!cells.every(isBlank)) yield { line, cells };
      line += quoted ? cells.join('').split('\n').length : 1;
    }
    if (isLast) return;
    start += meta.cursor;
    if (meta.cursor === 0 && size === LONGEST_ROW) throw tooLong(line);
    size = meta.cursor === 0 ? Math.min(size * 8, LONGEST_ROW) : CHUNK;
  }
}

function tooLong(line: number): DataError {
  const message = `This is too large: the limit is ${LONGEST_ROW.toLocaleString('en')} characters in a row. Is a quote left open?`;
  return new DataError('too-large', message, line);
}
