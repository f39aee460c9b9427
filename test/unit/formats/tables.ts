/** Reads a log as a run does, and spells what was read. */
import { asFraction } from '../../../src/exact/numerals';
import { ratio } from '../../../src/exact/rational';
import type { Request } from '../../../src/formats/csv/columns';
import type { DecimalMark } from '../../../src/formats/csv/numbers';
import { DataError } from '../../../src/formats/csv/rows';
import { Table } from '../../../src/formats/csv/table';

/** As in `u: CH1, y in m, d?`: a signal may have a heading or a unit, and may not be needed. */
export function requestsOf(signals: string): Request[] {
  return signals.split(', ').map((one) => {
    const [, signal, optional, heading, unit] = /^(\w+)(\?)?(?:: (.*)| in (.*))?$/.exec(one) ?? [];
    return { signal, heading, unit, isNeeded: !optional };
  });
}

/** The steps are as in `1 -2; 0 7/2`, with the signals in the order in which they were asked for. */
export function logged(data: string | Uint8Array, signals = 'u, y', decimal?: DecimalMark) {
  const requests = requestsOf(signals);
  const table = new Table(data, requests, decimal);
  const columns = requests.flatMap(({ signal }) => table.bySignal.get(signal) ?? []);
  const steps = Array.from(table.rows(), (row) =>
    columns
      .map((column) => table.number(row, column))
      .map(({ top, bottom }) => asFraction(ratio(top, bottom)))
      .join(' '),
  );
  return { steps: steps.join('; '), notes: table.finish(), table };
}

/** As in `data-gap at 3: …`. It is empty if the log is read. */
export function refusalOf(...log: Parameters<typeof logged>) {
  try {
    logged(...log);
    return '';
  } catch (thrown) {
    if (!(thrown instanceof DataError)) throw thrown;
    return `${thrown.code} at ${thrown.line}: ${thrown.message}`;
  }
}
