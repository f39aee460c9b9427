/** Tells the rows that a spreadsheet adds under a table from the steps above them. */
import { isValue, roughly, startsWithNumber } from './numbers';
import { isBlank, widthOf, type Row } from './rows';

const TOTAL =
  /^((grand |sub-?)?total[es]?|totaal|totalt|sum|sums|summ[ae]|somm[ae]|suma|soma|gesamt\p{L}*|ergebnis|razem|итого|всего|合計|合计|总计|합계|Σ|∑)(?!\p{L})/iu;
const STATISTIC =
  /^(average|avg|mean|median|min(imum)?|max(imum)?|count|std\p{L}*|rms|mittelwert|moyenne|promedio|media)(?!\p{L})/iu;
/** What a program writes where a value is missing. */
export const NO_VALUE = /^\s*([-+]?(nan|inf(inity)?|∞)|n\/?a|null|none|err(or)?|#.*|\?+)\s*$/i;
/** Sums in doubles agree to this share. */
const CLOSE = 1e-9;

export interface Summary {
  readonly row: Row;
  /** What a message calls it. */
  readonly words: string;
  /** Set if it is a step after all where more steps follow it. */
  readonly mayBeStep: boolean;
}

/** Sees each step of a table, to know what its first column holds and what its signals add up to. */
export class Summaries {
  private previous?: Row;
  private steps = 0;
  private readonly sums: number[];

  /** `indices` are those of the columns that are read. */
  constructor(private readonly indices: readonly number[]) {
    this.sums = indices.map(() => 0);
  }

  addStep(row: Row): void {
    this.previous = row;
    this.steps++;
    this.indices.forEach((index, i) => (this.sums[i] += roughly(row.cells[index] ?? '')));
  }

  /** Nothing for a row that looks like a step. */
  summaryOf(row: Row): Summary | undefined {
    const { cells } = row;
    const above = this.previous?.cells;
    if (!above || startsWithNumber(cells[0])) return undefined;
    const at = cells.findIndex((cell) => !isBlank(cell));
    const label = cells[at].trim().replace(/^"(.*)"$/, '$1');
    const isAmongNumbers = startsWithNumber(above[at] ?? '') || isBlank(above[at] ?? '');
    const words = `"${label.slice(0, 40)}"`;
    if ((TOTAL.test(label) && !TOTAL.test(above[at] ?? '')) || (STATISTIC.test(label) && isAmongNumbers)) {
      return { row, words: `the row ${words}`, mayBeStep: !startsWithNumber(above[0]) };
    }
    if (widthOf(row) === 1 && above.length > 1 && !isValue(label) && !NO_VALUE.test(label)) {
      if (startsWithNumber(above[0]) || cells.length === 1)
        return { row, words: `the text ${words}`, mayBeStep: false };
    }
    const isTotal = startsWithNumber(above[0]) && this.addsUpTo(row);
    return isTotal ? { row, words: 'the total of the rows above', mayBeStep: true } : undefined;
  }

  private addsUpTo({ cells }: Row): boolean {
    const isSum = (index: number, i: number): boolean =>
      Math.abs(roughly(cells[index] ?? '') - this.sums[i]) <= CLOSE * Math.abs(this.sums[i]);
    return this.steps > 1 && this.sums.some((sum) => sum !== 0) && this.indices.every(isSum);
  }
}
