/** The values of a witness as text. A long trace keeps its rounded ones as doubles until they are shown. */
import { counted } from '../figures';
import type { CheckResult, SignalTrace, Witness } from './result';

/** A page or a spreadsheet is slow with more values than this. */
const MOST_VALUES = 1e6;
/** For each exponent from -100 on, the factor that leaves seven digits before the point. */
const POWERS = Array.from({ length: 200 }, (_, i) => 10 ** (106 - i));
const THREE = Array.from({ length: 1000 }, (_, i) => `${i}`.padStart(3, '0'));

export function lengthOf({ values, doubles }: SignalTrace): number {
  return (doubles ?? values).length;
}

export function valueAt({ values, doubles, isBulk }: SignalTrace, step: number): string {
  if (!doubles || step < values.length) return values[step];
  return isBulk ? sevenDigits(doubles[step]) : `${Number(doubles[step].toPrecision(12))}`;
}

/** Writing a whole number is several times as fast as `toExponential`. */
function sevenDigits(value: number): string {
  if (value === 0) return '0';
  const exponent = Math.floor(Math.log10(Math.abs(value)));
  const digits = Math.round(Math.abs(value) * POWERS[exponent + POWERS.length / 2]);
  if (!(digits >= 1e6 && digits < 1e7)) return value.toExponential(6);
  const lead = Math.floor(digits / 1e6);
  const rest = digits % 1e6;
  return `${value < 0 ? -lead : lead}.${THREE[Math.floor(rest / 1000)]}${THREE[rest % 1000]}e${exponent}`;
}

export function valuesOf(trace: SignalTrace): readonly string[] {
  if (!trace.doubles) return trace.values;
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
