/** A run's data file and its `inputs`, matched to its signals. */
import { numerator, ratio, ZERO, type Rational } from '../exact/rational';
import { signalOf, stepOf, term, type Term } from '../exact/term';
import type { Row } from '../formats/csv/rows';
import { MissingColumn } from '../formats/csv/columns';
import { symbolOf, type Column } from '../formats/csv/headings';
import { Table } from '../formats/csv/table';
import { requestsOf } from '../dynamics/column-requests';
import type { GivenInput, Setup } from '../dynamics/transition-system';
import type { Place } from '../language/problems/source';
import { listed } from '../language/problems/suggest';
import type { Plan } from './run-plan';
import { startOf } from './start-values';
import { timeColumnOf } from './time-column';
import { Undefined, waveformAt } from './waveform';

/** Why a run cannot be played, where the cause is in the contract file. */
export class Unplayable extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly place: Place,
  ) {
    super(message);
  }
}

/** A row of the data, or nothing in a run without data. */
type Moment = Row | undefined;
type Source = (row: Moment, step: number) => { readonly top: bigint; readonly bottom: bigint };

export interface Feed {
  /** No fewer than its rows. */
  readonly length: number;
  readonly rows: Iterable<Moment>;
  /** The given signals that have a column or an expression. The others are disturbances, and 0. */
  readonly sources: readonly (readonly [signal: number, source: Source])[];
  readonly start: ReadonlyMap<Term, Rational>;
  /** The notes on what was read. Throws if the numbers may mean something else. */
  readonly finish: () => string[];
}

export function feedOf(setup: Setup, plan: Plan, content: string | Uint8Array | undefined, place: Place): Feed {
  const { signals, duration = Infinity } = setup;
  const table = content === undefined ? undefined : tableOf(setup, content);
  const given = new Set(plan.given);
  const inputs = new Map(setup.inputs.map((input) => [input.signal, input]));
  const found = signals.map(({ name }) => table?.bySignal.get(name));
  const time = table && timeColumnOf(table, setup.sampleTime);
  const sources = found.map((column, signal): Source | undefined => {
    if (table && column) return (row) => table.number(row as Row, column);
    const input = inputs.get(signal);
    return input && sourceOf(input, signals[signal].name);
  });
  const rest = upTo(duration, table?.rows(), time?.add);
  const first: Moment[] = [];
  while (first.length < plan.horizon) {
    const next = rest.next();
    if (next.done) break;
    first.push(next.value);
  }
  const start = startOf(plan, first.length, statedOf(setup, plan), (at) => {
    const cell = sources[signalOf(at)]?.(first[stepOf(at)], stepOf(at));
    if (cell) return ratio(cell.top, cell.bottom);
    return given.has(signalOf(at)) || setup.isFromRest ? ZERO : undefined;
  });
  const missing = plan.open.filter((at) => stepOf(at) < first.length && !start.has(at));
  if (missing.length > 0) {
    const open = missing.map((at) => signals[signalOf(at)].name + (stepOf(at) > 0 ? `(${stepOf(at)})` : ''));
    const message = `Nothing says where ${listed(open)} should start. Add "initial: { ${open[0]}: 0 }" to the run${table ? ', or a column to its data' : ''}.`;
    throw new Unplayable('missing-initial', message, place);
  }
  const absent = plan.given.filter((signal) => !sources[signal]).map((signal) => signals[signal].name);
  const lack = table ? 'The data has no column for' : 'Nothing gives';
  return {
    length: Math.min(duration, table?.lines ?? Infinity),
    start,
    rows: (function* () {
      yield* first;
      yield* rest;
    })(),
    sources: sources.flatMap((source, signal) => (source && given.has(signal) ? [[signal, source] as const] : [])),
    finish: () => [
      ...(table?.finish() ?? []),
      ...(time?.notes() ?? []),
      ...(absent.length > 0 ? [`${lack} the disturbance ${listed(absent)}, so 0 was used.`] : []),
      ...notesOf(setup, given, found),
    ],
  };
}

/** A header that `columns` names in vain is a mistake of the contract file. */
function tableOf(setup: Setup, content: string | Uint8Array): Table {
  try {
    return new Table(content, requestsOf(setup), setup.data?.decimal);
  } catch (thrown) {
    const stated = thrown instanceof MissingColumn && setup.data?.columns.get(thrown.signal);
    throw stated ? new Unplayable(thrown.code, thrown.message, stated.place) : thrown;
  }
}

function* upTo(duration: number, rows?: Iterator<Row, void>, see?: (row: Row) => void): Generator<Moment, void> {
  for (let step = 0; step < duration; step++) {
    const next = rows?.next();
    if (next?.done) return;
    if (next) see?.(next.value);
    yield next?.value;
  }
}

function sourceOf(input: GivenInput, name: string): Source {
  return (_, step) => {
    try {
      const value = waveformAt(input, step);
      return { top: numerator(value), bottom: value.d };
    } catch (thrown) {
      if (!(thrown instanceof Undefined)) throw thrown;
      const message = `"${name}" has no value at step ${step}: ${thrown.message}. Guard it, as in "if k > 0 then 1/k else 0".`;
      throw new Unplayable('undefined-input', message, input.place);
    }
  };
}

function statedOf({ initial, signals }: Setup, plan: Plan): Map<Term, Rational> {
  const open = new Set(plan.open);
  return new Map(
    initial.map(({ signal, step, value, place }) => {
      if (open.has(term(signal, step))) return [term(signal, step), value];
      const source = plan.given.includes(signal) ? 'the data or "inputs" gives' : 'an equation computes';
      const message = `"${signals[signal].name}" is not free at step ${step}: ${source} it. Remove it from "initial".`;
      throw new Unplayable('not-free', message, place);
    }),
  );
}

function notesOf({ signals }: Setup, given: ReadonlySet<number>, found: readonly (Column | undefined)[]): string[] {
  const named = (test: (signal: number) => boolean): string =>
    listed(signals.filter((_, signal) => test(signal)).map(({ name }) => name));
  const computed = named((signal) => !given.has(signal) && !!found[signal]);
  const units = signals.flatMap(({ name, unit }, signal) => {
    const written = found[signal]?.unit;
    return unit && written && unit !== written && unit !== symbolOf(written)
      ? [`The data has ${name} in ${written}, and the model has it in ${unit}. Nothing was converted.`]
      : [];
  });
  return [
    ...(computed
      ? [`The system computes ${computed}. The data's values count only where the start is left open.`]
      : []),
    ...units,
  ];
}
