/** Each row is played as one step, whatever its time. This tells the user where the data's own times disagree. */
import type { Rational } from '../exact/rational';
import { symbolOf, type Column } from '../formats/csv/headings';
import { roughly } from '../formats/csv/numbers';
import type { Row } from '../formats/csv/rows';
import type { Table } from '../formats/csv/table';
import { toDouble } from '../numeric/double';

export interface TimeColumn {
  readonly add: (row: Row) => void;
  readonly notes: () => string[];
}

const TIME =
  /^(?:(?:elapsed|sim|date)[ _]?)?(?:t(?=$|[ _/])|_*time(?:[ _]?stamp)?|zeit|temps|tiempo|tempo|tijd|x-axis|seconds?|millis|micros|elapsed)(?:[ _/]?(s|secs?|seconds|[mnuµ]s|min))?$/i;
/** Programs count these in seconds, or in milli-, micro- or nanoseconds, and do not say which. */
const STAMP = /stamp|^%time$|^millis|^micros/i;
const SECONDS: Partial<Record<string, number>> = {
  s: 1,
  ms: 1e-3,
  us: 1e-6,
  µs: 1e-6,
  μs: 1e-6,
  ns: 1e-9,
  min: 60,
  h: 3600,
};
const CLOCK = /(\d+):(\d\d)(?::(\d\d))?([.,]\d+)?/;
const OF_CLOCK = /:|^(UTC|GMT)/;
const DATE = /\d{4}-\d\d-\d\d/;
const DAY = 86_400;
/** Shares of a step by which one gap, and the mean of all, may be off. Times are rounded, and clocks jitter. */
const SLACK = { gap: 0.03, mean: 0.005 };

export function timeColumnOf({ columns, bySignal }: Table, sampleTime?: Rational): TimeColumn | undefined {
  const signals = new Set(bySignal.values());
  const unitOf = ({ name, unit = TIME.exec(name)?.[1] }: Column): number | undefined =>
    unit === undefined ? undefined : SECONDS[symbolOf(unit).toLowerCase()];
  // Rigol's oscilloscopes number the rows, and give the seconds between them once, under the header.
  const increment = columns.find(({ name, unit = '' }) => name === 'Increment' && roughly(unit) > 0);
  const column =
    increment ??
    columns.find((one) => {
      // T may be a temperature, and t a signal.
      const isDoubtful = one.name.length === 1 && (signals.has(one) || (one.name === 'T' && one.index > 0));
      return TIME.test(one.name) && (one.unit ? unitOf(one) !== undefined || OF_CLOCK.test(one.unit) : !isDoubtful);
    }) ??
    (unitOf(columns[0]) !== undefined && !signals.has(columns[0]) ? columns[0] : undefined);
  if (!column) return undefined;

  let [least, most, sum, count, rows, last] = [Infinity, -Infinity, 0, 0, 0, NaN];
  let backAt: number | undefined;
  let isClock = false;
  return {
    add: ({ cells, line }) => {
      const cell = cells[column.index] ?? '';
      const plain = increment ? rows++ * roughly(increment.unit ?? '') : roughly(cell);
      const time = Number.isNaN(plain) ? secondsIn(cell) : plain;
      isClock ||= Number.isNaN(plain) && !Number.isNaN(time);
      // A time of day starts again at midnight.
      const gap = isClock && last - time > DAY / 2 && !DATE.test(cell) ? time + DAY - last : time - last;
      last = time;
      if (Number.isNaN(gap)) return;
      if (gap < 0) backAt ??= line;
      [least, most, sum, count] = [Math.min(least, gap), Math.max(most, gap), sum + gap, count + 1];
    },
    notes: () => {
      if (count === 0) return [];
      const played = 'Each row was played as one step all the same.';
      const subject = `The time column "${column.heading}"`;
      if (backAt !== undefined) return [`${subject} goes back on line ${backAt}. ${played}`];
      const step = sampleTime && toDouble(sampleTime);
      const stated = isClock ? 1 : (unitOf(column) ?? (STAMP.test(column.heading) ? undefined : 1));
      const scale = stated ?? (step === undefined ? undefined : nearestScale(step / (sum / count)));
      const wanted = step === undefined ? sum / count : step / (scale ?? 1);
      const isOff = (gap: number, slack: number): boolean => Math.abs(gap - wanted) > slack * wanted;
      if (!isOff(least, SLACK.gap) && !isOff(most, SLACK.gap) && !isOff(sum / count, SLACK.mean)) return [];
      const [low, high] = [least, most].map((gap) => shown(gap * (scale ?? 1)) + (scale === undefined ? '' : ' s'));
      const fault = step === undefined ? 'is uneven' : `does not advance by the sample time of ${shown(step)} s`;
      return [`${subject} ${fault}: its rows are ${low === high ? low : `${low} to ${high}`} apart. ${played}`];
    },
  };
}

/** Of a date, a time of day or both, or of MATLAB's "0.1 sec". NaN for anything else. */
function secondsIn(cell: string): number {
  const [, amount, unit = ''] = /^\s*(\S+) ?([a-z]+)\s*$/.exec(cell.slice(0, 50)) ?? [];
  if (amount) return roughly(amount) * (SECONDS[symbolOf(unit)] ?? NaN);
  const [date, clock] = [DATE, CLOCK].map((form) => form.exec(cell.slice(0, 50)));
  const midnight = date ? Date.parse(date[0]) / 1000 : 0;
  if (!clock) return date ? midnight : NaN;
  const [, first, second, third, fraction] = clock;
  // Excel shows a short time as minutes and seconds, with a fraction.
  const parts = third || !fraction ? [first, second, third ?? 0] : [0, first, second];
  return (
    midnight + parts.reduce<number>((total, part) => 60 * total + Number(part), 0) + (fraction ? roughly(fraction) : 0)
  );
}

function nearestScale(ratio: number): number {
  return 1000 ** Math.min(0, Math.max(-3, Math.round(Math.log10(ratio) / 3)));
}

function shown(value: number): string {
  return String(Number(value.toPrecision(4)));
}
