/** Puts the worst simulated run of an `unknown` into words. */
import type { Replayed } from '../../dynamics/replay';
import { parseExact } from '../../exact/numerals';
import { numerator, ZERO } from '../../exact/rational';
import { signalOf, stepOf } from '../../exact/term';
import { toDouble } from '../../numeric/double';
import type { Obligation } from '../../obligation/obligation';
import type { WorstRun } from '../../search/core/findings';
import { counted, moment, plain } from '../figures';
import { constraintOf, gainWitness, secondsOf } from './gain-and-limit-results';
import type { WorstRunResult } from './result';
import { excessOn, witnessOf } from './witness';

const SCALE = 10n ** 30n;
const DIGITS = 4;

export function describeWorstRun(obligation: Obligation, run: WorstRun): WorstRunResult {
  const { goal, step } = run;
  const replayed = asReplayed(obligation, run);
  const { text } = goal.citation;
  if ('factor' in goal) {
    const { witness, amplified } = gainWitness(obligation, goal, replayed);
    const summary = `the worst simulated input for ${text} is amplified ${plain(amplified, DIGITS)} times.`;
    return { ...witness, initial: undefined, summary };
  }
  const broken = 'form' in goal ? constraintOf(goal) : goal;
  const by = excessOn(replayed, broken, step);
  const witness = witnessOf(obligation.signals, replayed, { broken, step, by }, obligation.stages);
  const sampleTime = secondsOf(obligation);
  const amount = `${plain(toDouble(by.abs()), DIGITS)}${witness.unit ? ` ${witness.unit}` : ''}`;
  const when = 'form' in goal ? `after ${counted(step, 'step')}` : `at ${moment(step, sampleTime)}`;
  const how =
    toDouble(by) <= 0
      ? `keeps ${text} with ${amount} to spare ${when}`
      : 'form' in goal
        ? `is still ${amount} short of ${text} ${when}`
        : `misses ${text} by ${amount} ${when}, but only in doubles, which proves nothing`;
  return {
    ...witness,
    ...('form' in goal && { whole: 'limit' }),
    initial: undefined,
    sampleTime,
    summary: `the worst simulated run ${how}.`,
  };
}

/** The signals that were not simulated have no curve, and so are left out. */
function asReplayed({ signals }: Obligation, { length, curves }: WorstRun): Replayed {
  return {
    length,
    scale: SCALE,
    curves: new Map([...signals.keys()].map((signal) => [signal, curves.get(signal)])),
    at: (at) => {
      const value = parseExact(`${curves.get(signalOf(at))?.[stepOf(at)] ?? 0}`) ?? ZERO;
      return { centre: (numerator(value) * SCALE) / value.d, radius: 0n };
    },
  };
}
