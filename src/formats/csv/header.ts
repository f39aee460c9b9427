/** Finds a table's header and its delimiter, under whatever title and settings a program has put first. */
import { positionIn, type Request } from './columns';
import { columnsOf, hasUnits, tidied, type Column } from './headings';
import { isValue, startsWithNumber } from './numbers';
import { DataError, rowsOf, SPACES, widthOf, type Row, type Sheet } from './rows';

export interface Header {
  readonly delimiter: string;
  /** In a table without a header, the line before its first row. */
  readonly line: number;
  readonly columns: readonly Column[];
}

/** How far down a header may stand, in rows and in characters. */
const TITLE_ROWS = 1000;
export const TITLE_SIZE = 1 << 21;
const MOST_COLUMNS = 100_000;
/** So many rows of units and the like may part a header from its numbers. */
export const ROWS_OF_UNITS = 3;

/** What speaks for a row as the header. Each name that it has outweighs all the rest. */
const WEIGHT = { name: 16, overNumbers: 4, overTimes: 2, onlyText: 1, units: -1.5, rowBetween: -0.5, spaces: -1 };

export function findHeader({ text, delimiters }: Sheet, requests: readonly Request[]): Header {
  const sought = new Set(['k', ...requests.map(({ signal, heading }) => tidied(heading ?? signal))]);
  const folded = new Set([...sought].map((name) => name.toLowerCase()));
  const positions = requests.flatMap(({ heading }) => positionIn(heading) ?? []);
  let best: { header: Header; score: number } | undefined;
  const consider = (header: Header, score: number): void => {
    const total = score - 0.4 / (1 + header.columns.length) + (header.delimiter === SPACES ? WEIGHT.spaces : 0);
    if (!best || total > best.score) best = { header, score: total };
  };
  for (const delimiter of delimiters) {
    const rows = firstRows(text.slice(0, TITLE_SIZE), delimiter);
    const valued = rows.map(({ cells }) => cells.some(isValue));
    const isStep = (at: number): boolean => valued[at] && startsWithNumber(rows[at].cells[0]);
    let steps = 0;
    for (const [at, row] of rows.entries()) {
      if (isStep(at) || (valued[at] && startsTable(row, rows[at + 1], positions))) {
        // The table may have no header. Any row that stands above it and fits it does better.
        const columns = row.cells.map((_, index) => ({ index, heading: '', name: '' }));
        const above = at > 0 && widthOf(rows[at - 1]) >= widthOf(row);
        if (steps++ === 0) consider({ delimiter, line: row.line - 1, columns }, above ? 0 : WEIGHT.overNumbers);
        // A title may start with a number too, and so may a header's first cell.
        if (row.cells.every((cell) => isValue(cell) || cell === '')) continue;
      }
      const columns = columnsOf(row, delimiter);
      const named = (names: ReadonlySet<string>, spell: (text: string) => string): number =>
        new Set(columns.flatMap(({ heading, name }) => [heading, name].map(spell).find((one) => names.has(one)) ?? []))
          .size;
      const names = (named(sought, (one) => one) + 9 * named(folded, (one) => one.toLowerCase())) / 10;
      const between = rows.slice(at + 1, at + 2 + ROWS_OF_UNITS).findIndex((next, i) => {
        return valued[at + 1 + i] && (isStep(at + 1 + i) || !hasUnits(next));
      });
      const first = between < 0 ? undefined : rows[at + 1 + between];
      // Any sentence has spaces, so they count only where the numbers below agree.
      if (delimiter === SPACES && delimiters.length > 1 && !fitsSpaces(first, columns.length)) continue;
      const fits = first && steps === 0 && widthOf(first) <= columns.length;
      const lead = fits ? WEIGHT.overNumbers + (isStep(at + 1 + between) ? WEIGHT.overTimes : 0) : 0;
      const looks = (valued[at] ? 0 : WEIGHT.onlyText) + (hasUnits(row) ? WEIGHT.units : 0);
      const distance = rows.slice(at + 1, at + 1 + Math.max(between, 0)).filter((one) => !hasUnits(one)).length;
      consider(
        { delimiter, line: row.line, columns },
        WEIGHT.name * names + lead + looks + WEIGHT.rowBetween * distance,
      );
    }
  }
  if (!best) throw new DataError('data-empty', 'There is no table here. It needs a header, and a row a step.', 1);
  return best.header;
}

/** Some oscilloscopes put their settings in the first columns, beside the first samples. */
function startsTable(row: Row, next: Row | undefined, positions: readonly number[]): boolean {
  const hasValues = ({ cells }: Row): boolean => positions.every((index) => isValue(cells[index] ?? ''));
  return positions.length > 0 && !!next && hasValues(row) && hasValues(next) && !startsWithNumber(next.cells[0]);
}

function fitsSpaces(first: Row | undefined, width: number): boolean {
  return first?.cells.length === width && width > 1 && !first.cells.some((cell) => /[,;|]$/.test(cell));
}

function firstRows(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  try {
    for (const row of rowsOf(text, delimiter)) if (rows.push(row) === TITLE_ROWS) break;
  } catch (thrown) {
    // Quotes look broken under the wrong delimiter. Under the right one, reading the rows reports them.
    if (!(thrown instanceof DataError)) throw thrown;
  }
  const wide = delimiter !== SPACES && rows.find(({ cells }) => cells.length > MOST_COLUMNS);
  if (!wide) return rows.filter(({ cells }) => cells.length <= MOST_COLUMNS);
  const message = `This is too large: the limit is ${MOST_COLUMNS.toLocaleString('en')} columns.`;
  throw new DataError('too-large', message, wide.line);
}
