/** Where a definition's sample time comes from. */
import { sign, type Rational } from '../../exact/rational';
import type { Constant } from '../../language/model';
import { DependencyError, SourceError } from '../../language/problems/problem';
import type { Timing } from '../../language/systems/system-model';
import type { Scope } from './expressions/scope';
import { NoSampleTime } from './no-sample-time';

/** What the place where a definition is used says about time. */
export interface Surroundings {
  /** The sample time of the innermost network around it that has one. */
  readonly network?: Rational;
  /** That of the other side of the check, which only a contract takes. */
  readonly otherSide?: Rational;
  /** Set within a continuous network, which samples its parts as one, at its own sample time. */
  readonly isAnalog?: boolean;
  /** The side of the check, and the parts that lead to it. */
  readonly path?: readonly string[];
}

export function secondsAt(period: Constant, scope: Scope): Rational {
  const seconds = scope.evaluate(period.value, 'A sample time');
  if (sign(seconds) <= 0)
    throw new SourceError('sample-time', 'The sample time is in seconds, and must be above 0.', period);
  return seconds;
}

/** The sample time of a continuous system or network. */
export function holdOf({ continuous, sampleTime }: Timing, scope: Scope): Rational {
  if (scope.sampleTime) return scope.sampleTime;
  if (sampleTime || !continuous) throw new DependencyError([]);
  const message =
    'A continuous model is sampled. Add the seconds per step, such as "sample_time: 0.01", to it or to a network around it.';
  throw new NoSampleTime(message, continuous);
}
