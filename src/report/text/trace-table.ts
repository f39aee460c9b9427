/** A witness as a table with a row for each step. */
import type { SignalTrace, Witness, WorstRunResult } from '../results/result';
import { valueAt } from '../results/traces';
import { column, counted } from '../figures';
import { traceLength } from '../steps';
import { aligned, clipped, width, type Line } from './terminal';

/** A trace of up to this many steps is shown whole. A longer one shows its start, the steps around the failure, and its peak. */
const WHOLE = 20;
const SHOWN = { atStart: 3, beforeFailure: 8, afterFailure: 2 };
const BROKEN: Line = { text: '<- broken', style: 'red' };

export function worstRunLines(run: WorstRunResult, columns: number): Line[] {
  return [{ text: `Not a counterexample: ${run.summary}` }, ...traceTable(run, columns, { text: '<- worst' })];
}

export function traceTable(witness: Witness, columns: number, mark = BROKEN): Line[] {
  const length = traceLength(witness);
  if (length === 0) return [];
  const steps = shownSteps(length, witness.step, witness.peak?.step);
  const stepColumn = ['step', ...steps.map((step) => `${step ?? '…'}`)];
  const table = [stepColumn];
  let room = columns - widest(stepColumn) - mark.text.length - 2;
  for (const signal of witness.signals) {
    const cells = [heading(signal), ...cellsOf(signal, steps)];
    room -= widest(cells) + 2;
    if (room < 0 && table.length > 1) break;
    table.push(cells);
  }
  const [head, ...rows] = aligned(
    stepColumn.map((_, row) => table.map((cells) => cells[row])),
    0,
  );
  const hidden = [
    [length - steps.filter((step) => step !== undefined).length, 'more step'] as const,
    [witness.signals.length - table.length + 1, 'more signal'] as const,
  ].flatMap(([count, noun]) => (count > 0 ? [counted(count, noun)] : []));
  return [
    { text: head, style: 'dim' },
    ...rows.map((text, row): Line =>
      !witness.whole && steps[row] === witness.step
        ? { ...mark, text: `${text}  ${mark.text}` }
        : { text: witness.peak && steps[row] === witness.peak.step ? `${text}  <- worst` : text },
    ),
    ...(hidden.length > 0 ? [{ text: `--json has ${hidden.join(' and ')}.`, style: 'dim' as const }] : []),
  ];
}

/** A gap is `undefined`. The failing step of a dead end lies beyond the trace. */
function shownSteps(length: number, failing: number, peak?: number): (number | undefined)[] {
  const focus = Math.min(failing, length - 1);
  const isShown = (step: number): boolean =>
    length <= WHOLE ||
    step < SHOWN.atStart ||
    step === peak ||
    (step >= focus - SHOWN.beforeFailure && step <= focus + SHOWN.afterFailure);
  return Array.from({ length }, (_, step) => step).flatMap((step) =>
    isShown(step) ? [step] : isShown(step - 1) ? [undefined] : [],
  );
}

function heading({ name, unit }: SignalTrace): string {
  return clipped(unit ? `${name} [${unit}]` : name, 30);
}

function cellsOf(trace: SignalTrace, steps: readonly (number | undefined)[]): string[] {
  const cells = steps.map((step) => ({ step: step ?? 0, text: step === undefined ? '…' : valueAt(trace, step) }));
  return column(cells, trace.rounded).map(({ brief }) => brief);
}

function widest(cells: readonly string[]): number {
  return Math.max(...cells.map(width));
}
