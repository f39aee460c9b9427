/** The values of a witness as text. A long trace keeps its rounded ones as doubles until they are shown. */
import { counted } from '../figures';
import type { CheckResult, SignalTrace, Witness } from './result';
import { sevenDigits } from './seven-digits';

/** A page or a spreadsheet is slow with more values than this. */
const MOST_VALUES = 1e6;

export function lengthOf({ values, doubles }: SignalTrace): number {
  return (doubles ?? values).length;
}

export function valueAt({ values, doubles, isBulk }: SignalTrace, step: number): string {
  if (!doubles || step < values.length) return values[step];
  return isBulk ? sevenDigits(doubles.subarray(step, step + 1)) : `${Number(doubles[step].toPrecision(12))}`;
}

/** The values of a bulk trace, joined with no string for each. */
export function bulkText({ values, doubles }: SignalTrace, separator: string): string {
  const rest = doubles?.subarray(values.length);
  return [...values, ...(rest?.length ? [sevenDigits(rest, separator)] : [])].join(separator);
}

export function valuesOf(trace: SignalTrace): readonly string[] {
  if (!trace.doubles) return trace.values;
  if (trace.isBulk) return bulkText(trace, ',').split(',');
  const values = new Array<string>(lengthOf(trace));
  for (let step = 0; step < values.length; step++) values[step] = valueAt(trace, step);
  return values;
}

/** As text throughout. Of the rounded states that would make it too large, only the start is kept. */
export function abridged(witness: Witness): Witness {
  const [signals, initial] = [[] as SignalTrace[], [...(witness.initial ?? [])]];
  let size = 0;
  for (const trace of witness.signals) {
    const { name, role, involved, rounded, values } = trace;
    size += lengthOf(trace);
    if (size > MOST_VALUES && rounded && role === 'state' && !involved) initial.push({ name, value: values[0] });
    else signals.push({ ...trace, values: valuesOf(trace), doubles: undefined });
  }
  return { ...witness, signals, ...(initial.length > 0 && { initial }) };
}

/** What a page needs of a result, in a form that survives JSON. */
export function forPage(result: CheckResult): CheckResult {
  const witness = result.witness && abridged(result.witness);
  const left = (witness?.initial?.length ?? 0) - (result.witness?.initial?.length ?? 0);
  const note = `This page leaves out ${counted(left, 'state')}, which "surety check --json" gives.`;
  const worstRun = result.worstRun && { ...result.worstRun, ...abridged(result.worstRun) };
  return {
    ...result,
    witness,
    worstRun,
    notes: left > 0 ? [...result.notes, note] : result.notes,
    evidence: undefined,
  };
}
