/** Turns seconds into steps. */
import { ceiling, sign, ZERO, type Rational } from '../../exact/rational';
import { isSymbolic } from '../../exact/real';
import type { TemporalWindow, Time } from '../../language/model';
import { DependencyError, SourceError, type Problem } from '../../language/problems/problem';
import { limit } from '../../language/problems/size-limits';
import type { Span } from '../../language/problems/source';
import type { Constraint } from '../constraints';
import type { Window } from '../timing';
import type { Definition } from '../transition-system';
import { partsOf } from '../wiring/placement';
import { enclosed, rational } from './expressions/constants';
import type { Scope } from './expressions/scope';

/** A stretch of time in steps, which need not be whole. */
export type Stretch = NonNullable<Constraint['instant']>;

interface Timebase {
  readonly scope: Scope;
  secondsPerStep(usedAt: Span): Rational;
}

const NO_SAMPLE = 'No sample lies in this window, whose start rounds up to a step and whose end rounds down. Widen it.';

/** Real seconds, such as `2*pi s`, give way to a rational between the same two samples. */
function valueOf(time: Time, context: Timebase): Rational {
  const value = context.scope.real(time.value);
  if (isSymbolic(value) && time.inSeconds) {
    const { low, high } = enclosed(value, 'A time', time);
    const [first, last] = [low, high].map((end) => end.div(context.secondsPerStep(time)));
    if (ceiling(first) === ceiling(last) && last.d !== 1n) return low;
  }
  return rational(value, 'A step or a time', time.value);
}

function stepsAt(time: Time, context: Timebase): Rational {
  const value = valueOf(time, context);
  if (sign(value) < 0 || (!time.inSeconds && value.d !== 1n)) {
    const message = time.inSeconds
      ? 'A time is 0 or more.'
      : 'A step is a whole number, 0 or more. A time in seconds takes its unit, as in "2.5 s".';
    throw new SourceError('bad-step', message, time);
  }
  const steps = time.inSeconds ? value.div(context.secondsPerStep(time)) : value;
  limit('step', Number(ceiling(steps)), time);
  return steps;
}

export function stretchOf(from: Time | undefined, until: Time | undefined, context: Timebase): Stretch {
  const stretch = { from: from ? stepsAt(from, context) : ZERO, ...(until && { until: stepsAt(until, context) }) };
  return [from, until].some((time) => time && isSymbolic(context.scope.real(time.value)))
    ? { ...stretch, isRounded: true }
    : stretch;
}

export function isBackwards({ from, until }: Stretch): boolean {
  return until !== undefined && from.compare(until) > 0;
}

/** The steps that lie inside. */
export function samplesIn({ from, until }: Stretch): Window {
  return { from: Number(ceiling(from)), until: until ? Number(until.n / until.d) : Infinity };
}

export function stepsOf({ from, until }: TemporalWindow, context: Timebase): Window {
  const stretch = stretchOf(from, until, context);
  const span = { start: from.start, end: until.end };
  if (isBackwards(stretch))
    throw new SourceError('empty-window', 'This window ends before it starts. Swap its ends.', span);
  const steps = samplesIn(stretch);
  if (steps.from > steps.until) throw noSample(span);
  limit('window', steps.until, until);
  return steps;
}

export function noSample(span: Span): SourceError {
  return new SourceError('empty-window', NO_SAMPLE, span);
}

/** For a definition that is read at the samples alone. */
export function refuseEmptyWindows(subject: Definition): void {
  const problems = partsOf(subject)
    .flatMap(({ definition }) => (definition.kind === 'contract' && definition.betweenSamples) || [])
    .map(({ citation: { place } }): Problem => ({
      severity: 'error',
      code: 'empty-window',
      message: NO_SAMPLE,
      place,
    }));
  if (problems.length > 0) throw new DependencyError(problems);
}
