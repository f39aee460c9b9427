/** A run's `inputs` and `duration`. */
import { times, variable } from '../../../exact/form';
import { isAffine } from '../../../exact/piecewise';
import { sign, type Rational } from '../../../exact/rational';
import { signalOf } from '../../../exact/term';
import type { WrittenWaveform } from '../../../language/checks/inputs';
import type { WrittenSetup } from '../../../language/checks/runs';
import type { Quantity, Time } from '../../../language/model';
import { SourceError, type Problems } from '../../../language/problems/problem';
import { limit } from '../../../language/problems/size-limits';
import type { Span } from '../../../language/problems/source';
import { listed, unknownWord } from '../../../language/problems/suggest';
import type { GivenInput, Setup, Waveform } from '../../transition-system';
import { Evaluator } from '../expressions/evaluate';
import type { Scope } from '../expressions/scope';

/** The system and the contract of a run, wired together. */
export type Played = Pick<Setup, 'signals' | 'parts' | 'sampleTime'>;

/** `run` is its name, where what it lacks is reported. */
export function lowerInputs(
  { inputs, data }: WrittenSetup,
  played: Played,
  run: Span,
  scope: Scope,
  problems: Problems,
): GivenInput[] {
  const open = openSignals(played);
  const given = new Map<number, GivenInput>();
  for (const { signals, entry, ...written } of inputs) {
    problems.attempt(() => {
      const waveform = lowerWaveform(written, played, scope);
      for (const name of signals) {
        const signal = open.get(name);
        if (signal === undefined) throw noInput(name, played, [...open.keys()], entry.key);
        if (given.has(signal))
          throw new SourceError('duplicate-name', `"${name}" already has a value here. Remove one.`, entry.key);
        given.set(signal, { ...waveform, signal, place: problems.source.place(entry.value) });
      }
    });
  }
  for (const input of assumedInputs(played))
    if (!given.has(input.signal) && open.has(played.signals[input.signal].name)) given.set(input.signal, input);
  const missing = [...open].filter(([, at]) => !given.has(at) && played.signals[at].role !== 'disturbance');
  if (!data && missing.length > 0 && problems.failures === 0) {
    const names = missing.map(([name]) => name);
    const message = `Nothing gives ${listed(names)}. Add "inputs: { ${names[0]}: 1 }" to the run, or "data" with the path of a CSV file.`;
    throw new SourceError('missing-key', message, run);
  }
  return [...given.values()];
}

/** The signals that no equation computes, by name. */
export function openSignals({ signals, parts }: Played): Map<string, number> {
  const computed = new Set(
    parts.flatMap(({ definition, wiring }) =>
      (definition.equations ?? []).flatMap(({ defines }) => (defines ? [wiring[defines.signal]] : [])),
    ),
  );
  return new Map(signals.flatMap(({ name, envelope }, at) => (envelope || computed.has(at) ? [] : [[name, at]])));
}

function noInput(name: string, { signals }: Played, known: readonly string[], span: Span): SourceError {
  if (!signals.some((signal) => signal.name === name && !signal.envelope))
    return unknownWord('unknown-name', name, 'an input of this run', known, span);
  return new SourceError('not-free', `An equation computes "${name}". For its start, use "initial".`, span);
}

/** Those that an assumption sets to one number throughout, as a `step` does. */
function assumedInputs({ parts }: Played): GivenInput[] {
  return parts.flatMap(({ definition, wiring, name }) =>
    (definition.kind === 'contract' && name === undefined ? definition.assumptions : []).flatMap(
      ({ comparison, from, until, citation: { place } }): GivenInput[] => {
        if (comparison?.relation !== '=' || from > 0 || until < Infinity) return [];
        const [left, value] = [comparison.left.value, comparison.right.value];
        if (!isAffine(left) || !isAffine(value) || value.terms.length > 0 || left.terms.length !== 1) return [];
        if (left.constant !== 0n || left.coefficients[0] !== left.denominator) return [];
        return [{ signal: wiring[signalOf(left.terms[0])], value, operations: [], place, isAssumed: true }];
      },
    ),
  );
}

function lowerWaveform({ value, operations }: WrittenWaveform, played: Played, scope: Scope): Waveform {
  const lower = (quantity: Quantity): Waveform['value'] =>
    new Evaluator(({ kind, name }) => {
      if (kind === 'param') return scope.value(name);
      const signal = kind === 'let' ? Number(name.name) + 1 : 0;
      const form = name.name === 't' ? times(secondsPerStep(played, name), variable(0)) : variable(signal);
      return { value: form, mentions: [{ signal, step: 0 }] };
    }).value(quantity);
  return { operations: operations.map((one) => ({ ...one, operands: one.operands.map(lower) })), value: lower(value) };
}

/** A time takes the samples from 0 up to and including it. */
export function lowerDuration(duration: Time, played: Played, scope: Scope): number {
  const value = scope.evaluate(duration.value);
  if (sign(value) <= 0 || (!duration.inSeconds && value.d !== 1n)) {
    const message = 'A duration is above 0: a whole number of steps, or a time with its unit, as in "2.5 s".';
    throw new SourceError('bad-step', message, duration);
  }
  const { n, d } = duration.inSeconds ? value.div(secondsPerStep(played, duration)) : value;
  const steps = Number(n / d);
  limit('duration', steps, duration);
  return duration.inSeconds ? steps + 1 : steps;
}

function secondsPerStep({ sampleTime }: Played, usedAt: Span): Rational {
  if (sampleTime) return sampleTime;
  const message =
    'A time in seconds needs a sample time, and this run has none. Add one, such as "sample_time: 0.1", to its system or its contract, or count steps.';
  throw new SourceError('sample-time', message, usedAt);
}
