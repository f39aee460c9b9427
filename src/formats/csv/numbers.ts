/** Numbers as spreadsheets write them, read exactly. */
import { DataError } from './rows';

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** `top / bottom`. It is not in lowest terms, which would cost more than all the rest of the reading. */
export interface Cell {
  readonly top: bigint;
  readonly bottom: bigint;
}

interface Sighting {
  readonly text: string;
  readonly line: number;
}

const LONGEST = 20_000;
const LARGEST_EXPONENT = 400;
const POWERS = Array.from({ length: 40 }, (_, places) => tenTo(places));
const DECIMAL = /^([+-]?)(?=[.,]?\d)(\d*)(?:([.,])(\d*))?(?:[eEdD]([+-]?\d+))?$/;
const FRACTION = /^([+-]?\d+)\/([1-9]\d*)$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,\s'’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?$/;
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
/** As programs write them, and Excel in its larger languages. */
const TRUE = /^(true|yes|on|wahr|vrai|verdadero|verdadeiro|vero|waar|prawda|sant|истина)$/i;
const FALSE = /^(false|no|off|falsch|faux|falso|onwaar|fałsz|falskt|ложь)$/i;
const CHOOSE = 'Save the numbers without thousands separators, or say "decimal: point" or "decimal: comma".';

/** Whether a cell is meant as a number. Reading it may still find fault with it. */
export function isValue(written: string): boolean {
  const text = bare(written);
  return [DECIMAL, FRACTION, GROUPED, TRUE, FALSE].some((form) => form.test(text));
}

/** A number, or a date, a time of day or an amount with its unit. */
export function startsWithNumber(written: string): boolean {
  return /^\s*["']?[-+−]?[.,]?\d/.test(written);
}

/** For advice that needs no exact value. It takes a comma as a decimal mark, and is NaN for text. */
export function roughly(written: string): number {
  return Number(written) || Number(bare(written).replace(',', '.') || NaN);
}

/** A leading apostrophe tells a spreadsheet that a cell is text. */
function bare(written: string): string {
  return written
    .trim()
    .replace(/^'|^"(.*)"$/, '$1')
    .replaceAll('−', '-');
}

/** Reads the cells of one table, which must agree on their decimal mark. Call `finish` after the last. */
export class NumberReader {
  private readonly seen: Partial<Record<DecimalMark, Sighting>> = {};
  private settled = false;

  /** `usual` is the mark that goes with the table's delimiter. `declared` is the one that its user names. */
  constructor(
    private readonly usual: DecimalMark,
    private readonly declared?: DecimalMark,
  ) {}

  /** `what` names the cell in a message. */
  read(written: string, line: number, what: string): Cell {
    if (written.length > LONGEST) throw new DataError('too-large', `${what} has too many digits.`, line);
    const plain = this.declared ? null : DECIMAL.exec(written);
    if (plain) return this.decimal(plain, written, line);
    const text = bare(written);
    const fraction = FRACTION.exec(text);
    if (fraction) return { top: BigInt(fraction[1]), bottom: BigInt(fraction[2]) };
    const parts = DECIMAL.exec(this.ungrouped(text, line));
    if (parts) return this.decimal(parts, text, line);
    if (TRUE.test(text) || FALSE.test(text)) return { top: TRUE.test(text) ? 1n : 0n, bottom: 1n };
    if (text === '') throw new DataError('data-gap', `${what} is empty. Fill it in, or remove the row.`, line);
    const message = `${what} is "${text.slice(0, 40)}", which is not a number. Write one such as -1.5, 2e-3 or 1/3.`;
    throw new DataError('data-number', message, line);
  }

  /** Throws if no cell has told whether 1,234 is a thousand or one. */
  finish(): void {
    const odd = this.seen[this.usual === 'point' ? 'comma' : 'point'];
    if (!odd || this.settled || this.declared) return;
    const message = `"${odd.text}" may have a decimal mark or a thousands separator. ${CHOOSE}`;
    throw new DataError('data-ambiguous', message, odd.line);
  }

  private ungrouped(text: string, line: number): string {
    const separator = GROUPED.exec(text)?.[1];
    if (!separator) return text;
    if (EITHER_WAY.test(text) && (!this.declared || this.declared === markOf(separator))) return text;
    if (/[.,]/.test(separator)) {
      this.note(separator === ',' ? 'point' : 'comma', text, line);
      this.settled = true;
    }
    return text.replaceAll(separator, '');
  }

  private decimal(parts: RegExpExecArray, text: string, line: number): Cell {
    const [, sign, whole, mark, decimals = '', exponent = 0] = parts;
    if (mark) {
      this.note(markOf(mark), text, line);
      this.settled ||= !EITHER_WAY.test(text);
    }
    if (Math.abs(Number(exponent)) > LARGEST_EXPONENT) {
      throw new DataError('too-large', `The exponent of "${text}" is beyond ±${LARGEST_EXPONENT}.`, line);
    }
    const digits = BigInt(sign + whole + decimals);
    const places = decimals.length - Number(exponent);
    if (places < 0) return { top: digits * (POWERS[-places] ?? tenTo(-places)), bottom: 1n };
    return { top: digits, bottom: POWERS[places] ?? tenTo(places) };
  }

  private note(mark: DecimalMark, text: string, line: number): void {
    if (this.seen[mark]) return;
    if (this.declared && this.declared !== mark) {
      throw new DataError('data-ambiguous', `"${text}" does not go with "decimal: ${this.declared}".`, line);
    }
    const other = this.seen[mark === 'point' ? 'comma' : 'point'];
    if (other) {
      const message = `"${text}" and "${other.text}" on line ${other.line} use a point and a comma differently. ${CHOOSE}`;
      throw new DataError('data-ambiguous', message, line);
    }
    this.seen[mark] = { text, line };
  }
}

function tenTo(places: number): bigint {
  return 10n ** BigInt(places);
}

function markOf(character: string): DecimalMark {
  return character === ',' ? 'comma' : 'point';
}
