/** Numbers and lists as the page and the terminal write them. */
import { asExact, asFraction, asRounded, parseExact } from '../exact/numerals';
import type { Progress } from './results/result';

/** The most characters that an exact number may take in a table's cell. */
const LONGEST = 14;

export interface Figure {
  /** The exact value if that is brief, and a decimal after "≈" otherwise. */
  readonly brief: string;
  /** The exact value, where `brief` is rounded. */
  readonly full?: string;
}

/** Prefers a decimal, then a fraction, and rounds only if neither is brief. */
export function figure(exact: string): Figure {
  const value = parseExact(exact);
  if (!value) return { brief: exact };
  const brief = [asExact(value), asFraction(value)].find((text) => text.length <= LONGEST);
  return brief ? { brief } : { brief: `≈ ${asRounded(value)}`, full: exact };
}

/**
 * The cells of one column of a trace. Once a cell has to be rounded, the long decimals
 * beside it are too, so that all have the same digits. Of a trace that `isRounded`, only the start is exact.
 */
export function column(cells: readonly { step: number; text: string }[], isRounded = false): Figure[] {
  const figures = cells.map(({ text }) => figure(text));
  if (!isRounded && figures.every(({ full }) => !full)) return figures;
  return cells.map(({ step, text }, row) => {
    const value = parseExact(text);
    if (!value || value.n === 0n || figures[row].brief.includes('/')) return figures[row];
    const rounded = asRounded(value);
    const isExact = !(isRounded && step > 0) && parseExact(rounded)?.equals(value);
    return isExact ? figures[row] : { brief: `≈ ${rounded}`, full: text };
  });
}

/** A double without the noise in its last digits. */
export function plain(value: number, digits = 7): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size >= 1e7 || (size > 0 && size < 1e-4) ? rounded.toExponential().replace('+', '') : `${rounded}`;
}

export function duration(milliseconds: number): string {
  return milliseconds < 999.5
    ? `${plain(milliseconds, milliseconds < 10 ? 2 : 3)} ms`
    : `${plain(milliseconds / 1000, 3)} s`;
}

/** The unit goes by the sample time, so that all the times of one axis or table share it. */
export function seconds(step: number, sampleTime: number, digits?: number): string {
  const [unit, perSecond] = sampleTime < 1e-6 ? ['µs', 1e6] : sampleTime < 1e-3 ? ['ms', 1e3] : ['s', 1];
  return `${plain(step * sampleTime * perSecond, digits)} ${unit}`;
}

/** A step, with its time if that is known. Between two steps, only the time. */
export function moment(step: number, sampleTime?: number): string {
  if (sampleTime && !Number.isInteger(step)) return seconds(step, sampleTime, 5);
  return sampleTime ? `step ${step} (${seconds(step, sampleTime)})` : `step ${step}`;
}

export function progressSentence({ activity, safeSteps }: Progress): string {
  return `Verifying: ${activity}.${safeSteps > 0 ? ` Safe for ${counted(safeSteps, 'step')} so far.` : ''}`;
}

export function counted(count: number, noun: string): string {
  // `toLocaleString` would first load all of its locale's data, which takes longer than a small check.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Such as "a, b and c", or "a, b and 998 more". */
export function listed(names: readonly string[], most = 2): string {
  const items =
    names.length > most + 1 ? [...names.slice(0, most), `${(names.length - most).toLocaleString('en')} more`] : names;
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items[items.length - 1]}` : items.join('');
}
