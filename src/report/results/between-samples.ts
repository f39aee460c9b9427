/** What a result says of the time between the samples. */
import type { Replayed } from '../../dynamics/replay';
import type { Claim } from '../../dynamics/transition-system';
import { hasHold } from '../../dynamics/wiring/placement';
import { asRounded } from '../../exact/numerals';
import { ratio, ZERO, type Rational } from '../../exact/rational';
import { toDouble } from '../../numeric/double';
import { pointFormula } from '../../obligation/between/curves';
import type { Counterexample } from '../../obligation/evidence';
import type { Obligation } from '../../obligation/obligation';
import type { ClaimDecision } from '../../verify/decision';
import { listed, plain } from '../figures';
import { excessOn } from './witness';

const SAMPLES_ONLY = 'It says nothing of the time between steps. For that, add "at all times" to the check.';

/** By how much a goal is missed, and in a check at all times, at how many seconds. */
export function breachOf(
  { stages, motions, sampleTime }: Obligation,
  { stage, goal, step, cover }: Omit<Counterexample, 'run'>,
  replayed: Replayed,
): { by: Rational; time?: number } {
  const motion = motions?.find((one) => one.goal === goal);
  const last = cover?.pieces.at(-1);
  const sampled = stages[stage].goals[goal];
  const broken = motion && last ? { ...sampled, formula: pointFormula(motion, last), comparison: undefined } : sampled;
  const steps = ratio(BigInt(step)).add(last?.end ?? ZERO);
  return { by: excessOn(replayed, broken, step), time: motions && sampleTime && toDouble(steps.mul(sampleTime)) };
}

export function betweenNotes(claim: Claim, { lowered, between }: ClaimDecision): string[] {
  if (lowered.kind !== 'goals') return [];
  const { stages, gainsAndLimits, motions } = lowered.obligation;
  const { goals } = stages[stages.length - 1];
  if (motions ?? lowered.between) {
    const sampled = [
      ...goals.filter(({ instant, citation }) => !instant && !citation.isDomain),
      ...gainsAndLimits.goals,
    ];
    const texts = [...new Set(sampled.map(({ citation }) => `${citation.text} (line ${citation.place.line})`))];
    if (texts.length === 0) return [];
    const verb =
      texts.length > 1 ? 'do not speak of one instant, so they are' : 'does not speak of one instant, so it is';
    return [`${listed(texts, Infinity)} ${verb} read at the samples alone.`];
  }
  if (between?.answer?.kind !== 'counterexample')
    return claim.kind === 'satisfies' && hasHold(claim.subject) ? [SAMPLES_ONLY] : [];
  const { counterexample, replayed } = between.answer;
  const { by, time } = breachOf(between.obligation, counterexample, replayed);
  const when = time === undefined ? `after step ${counterexample.step}` : `at ${plain(time)} s`;
  return [
    `It fails between the samples: ${when}, ${goals[counterexample.goal].citation.text} can miss by ${asRounded(by, 3)}. Add "at all times" to the check to see that run.`,
  ];
}
