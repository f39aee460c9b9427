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
/** So many rows of a title may look like steps, as one with a date and a serial number does. */
const STEP_LIKE_TITLES = 2;

/** What speaks for a row as the header. Each name that it has outweighs all the rest. */
const WEIGHT = {
  name: 16,
  sameCase: 1,
  overNumbers: 4,
  overSteps: 2,
  onlyText: 1,
  width: 0.4,
  units: -1.5,
  rowBetween: -0.5,
  spaces: -1,
};

interface Candidate extends Header {
  readonly score: number;
}

export function findHeader({ text, delimiters }: Sheet, requests: readonly Request[]): Header {
  const sought = new Set(['k', ...requests.map(({ signal, heading }) => tidied(heading ?? signal))]);
  const folded = new Set([...sought].map((name) => name.toLowerCase()));
  const positions = requests.flatMap(({ heading }) => positionIn(heading) ?? []);
  let best: Candidate | undefined;
  for (const delimiter of delimiters) {
    const rows = firstRows(text.slice(0, TITLE_SIZE), delimiter);
    for (const candidate of candidatesIn(rows, delimiter, positions, delimiters.length > 1)) {
      const { columns } = candidate;
      const count = (names: ReadonlySet<string>, spell: (word: string) => string): number =>
        new Set(columns.flatMap(({ heading, name }) => [heading, name].map(spell).find((one) => names.has(one)) ?? []))
          .size;
      const score =
        candidate.score +
        WEIGHT.name * count(folded, (word) => word.toLowerCase()) +
        WEIGHT.sameCase * count(sought, (word) => word) +
        (WEIGHT.width * columns.length) / (1 + columns.length) +
        (delimiter === SPACES ? WEIGHT.spaces : 0);
      if (!best || score > best.score) best = { ...candidate, score };
    }
  }
  if (!best) throw new DataError('data-empty', 'There is no table here. It needs a header, and a row a step.', 1);
  return best;
}

/** Each row that could be the header, with a score for its looks and its place, whatever its names. */
function* candidatesIn(
  rows: readonly Row[],
  delimiter: string,
  positions: readonly number[],
  isGuess: boolean,
): Generator<Candidate> {
  const valued = rows.map(({ cells }) => cells.some(isValue));
  const steps = rows.map(
    (row, at) => valued[at] && (startsWithNumber(row.cells[0]) || startsTable(row, rows[at + 1], positions)),
  );
  const units = rows.map((row, at) => !steps[at] && hasUnits(row));
  let stepsAbove = 0;
  for (const [at, row] of rows.entries()) {
    if (steps[at] && stepsAbove++ === 0) {
      // The table may have no header, though a row above it that fits has the higher score.
      const columns = row.cells.map((_, index) => ({ index, heading: '', name: '' }));
      yield { delimiter, line: row.line - 1, columns, score: WEIGHT.overNumbers };
    }
    if (steps[at] && row.cells.every((cell) => isValue(cell) || cell === '')) continue;
    const columns = columnsOf(row, delimiter);
    let [below, textRows] = [at + 1, 0];
    for (; below <= at + ROWS_OF_UNITS && (!valued[below] || units[below]); below++) textRows += units[below] ? 0 : 1;
    const first = valued[below] ? rows[below] : undefined;
    // Any sentence has spaces, so they count only where the numbers below agree.
    if (delimiter === SPACES && isGuess && !fitsSpaces(first, columns.length)) continue;
    const leads = first && !steps[at] && stepsAbove <= STEP_LIKE_TITLES && widthOf(first) <= columns.length;
    const score =
      (leads ? WEIGHT.overNumbers + (steps[below] ? WEIGHT.overSteps : 0) + WEIGHT.rowBetween * textRows : 0) +
      (valued[at] ? 0 : WEIGHT.onlyText) +
      (units[at] ? WEIGHT.units : 0);
    yield { delimiter, line: row.line, columns, score };
  }
}

/** Some oscilloscopes put their settings in the first columns, beside the first samples. */
function startsTable(row: Row, next: Row | undefined, positions: readonly number[]): boolean {
  const hasValues = ({ cells }: Row): boolean => positions.every((index) => isValue(cells[index] ?? ''));
  return positions.length > 0 && !!next && hasValues(row) && hasValues(next) && !startsWithNumber(next.cells[0]);
}

function fitsSpaces(first: Row | undefined, width: number): boolean {
  return first?.cells.length === width && !first.cells.some((cell) => /[,;|]$/.test(cell));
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
