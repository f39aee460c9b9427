/** Puts audited refutations of gains and limits into words. */
import type { Violated } from '../../audit/runs/counterexample';
import { quotient, toDouble } from '../../numeric/double';
import { constant, NOTHING, type Form } from '../../exact/form';
import { equalsZero, join } from '../../exact/formula';
import { asRounded } from '../../exact/numerals';
import { largest } from '../../exact/piecewise';
import { max, ratio, ZERO, type Rational } from '../../exact/rational';
import type { Comparison } from '../../dynamics/constraints';
import type { LimitCounterexample } from '../../obligation/evidence';
import { widthOf } from '../../obligation/facts';
import type { Constraint, Gain, Limit, Obligation } from '../../obligation/obligation';
import { numeratorOn, type Replayed } from '../../dynamics/replay';
import { distanceKept, excessEnergy, reached } from '../../obligation/gains-and-limits';
import type { Sweep } from '../../search/core/sweep';
import type { Finding } from '../../verify/decision';
import { checkedText, IN_DOUBLES } from './methods';
import type { Outcome } from './plain-results';
import type { GainResult, Witness } from './result';
import { replayText, witnessOf } from './witness';

export function describeGainViolation(
  obligation: Obligation,
  { counterexample: { goal }, verdict, replayed }: Finding<'gain counterexample'> & Violated,
): Outcome {
  const gain = obligation.gainsAndLimits.goals.at(goal) as Gain;
  const { witness, amplified } = gainWitness(obligation, gain, replayed);
  const how = Number.isFinite(amplified)
    ? `one input is amplified ${Number(amplified.toPrecision(6))} times`
    : 'on one run the right side is 0 and the left is not';
  return {
    verdict,
    summary: `Violated: ${gain.citation.text} fails, since ${how}.`,
    witness,
    notes: [`${replayText(replayed, witness)} After it the inputs rest at 0, so their norm grows no more.`],
  };
}

/** A trace with the norms so far as its sides, and the factor by which it amplifies its inputs. */
export function gainWitness(
  obligation: Obligation,
  gain: Gain,
  replayed: Replayed,
): { witness: Witness; amplified: number } {
  const { citation } = gain;
  const [left, right] = [runningNorm(gain.outputs, replayed), runningNorm(gain.inputs, replayed)];
  const [first, second = ''] = citation.text.split('<=').map((side) => side.trim());
  const sides: Witness['sides'] = {
    left: { text: second ? first : 'norm of the outputs', values: left },
    relation: '<=',
    right: { text: second || 'its bound', values: right.map((norm) => toDouble(gain.factor) * norm) },
  };
  const broken = {
    formula: join('all', [...gain.outputs, ...gain.inputs].map(equalsZero)),
    from: 0,
    until: Infinity,
    citation,
  };
  const witness = witnessOf(
    obligation.signals,
    replayed,
    { broken, step: replayed.length - 1, by: excessEnergy(gain, replayed) },
    obligation.stages,
  );
  return {
    witness: { ...witness, whole: 'gain', sides, sampleTime: secondsOf(obligation) },
    amplified: (left.at(-1) ?? 0) / (right.at(-1) ?? 0),
  };
}

export function describeLimitViolation(
  obligation: Obligation,
  { counterexample: { goal, reason }, verdict, replayed }: Finding<'limit counterexample'> & Violated,
): Outcome {
  const limit = obligation.gainsAndLimits.goals.at(goal) as Limit;
  const { form, text, citation, bound } = limit;
  const broken = constraintOf(limit);
  const { how, distance } = missOf(reason, form, text.startsWith('abs('));
  const step = replayed.length - 1;
  const last = ratio(numeratorOn(replayed, form, step).centre, form.denominator * replayed.scale).abs();
  const by = max(ZERO, (distance ?? last).sub(bound ?? ZERO));
  const witness = witnessOf(obligation.signals, replayed, { broken, step, by }, obligation.stages);
  const checked = 'repeats' in reason ? IN_DOUBLES : checkedText('arguments' in reason ? reason.arguments : []);
  return {
    verdict,
    summary: `Violated: ${citation.text} fails, since on one run ${text} ${how}.`,
    witness: { ...witness, whole: 'limit', sampleTime: secondsOf(obligation) },
    notes: [`${replayText(replayed, witness)} The argument about where it goes from there was checked ${checked}.`],
  };
}

/** Says at each step that the limit is reached. */
export function constraintOf({ form, text, citation, bound }: Limit): Constraint {
  const formula = reached({ form, bound });
  const comparison: Comparison = bound
    ? {
        left: { text: text.startsWith('abs(') ? text : `abs(${text})`, value: largest([form]) },
        relation: '<=',
        right: { text: asRounded(bound), value: constant(bound) },
      }
    : { left: { text, value: form }, relation: '=', right: { text: '0', value: NOTHING } };
  return { formula, from: widthOf([{ formula }]), until: Infinity, citation, comparison };
}

/** What the form does in the long run, and how far from 0 that takes it, if that is known. */
function missOf(
  reason: LimitCounterexample['reason'],
  form: Form,
  isMagnitude: boolean,
): { how: string; distance?: Rational } {
  if ('fate' in reason ? reason.fate === 'grows' : 'order' in reason && reason.order)
    return { how: 'grows without bound' };
  if ('fate' in reason) return { how: 'follows a mode that does not fade' };
  if ('offset' in reason) {
    const distance = reason.offset.abs();
    return {
      how: `${reason.within ? 'ends up near' : 'tends to'} ${asRounded(isMagnitude ? distance : reason.offset)}`,
      distance,
    };
  }
  const distance = 'away' in reason ? distanceKept(reason.away.formula, form) : reason.distance;
  const far = `${asRounded(distance)} or more from 0`;
  return {
    how: 'returns' in reason ? `keeps coming back to a value that is ${far}` : `is ${far} again and again`,
    distance,
  };
}

export function gainResult(obligation: Obligation, { citation, factor }: Gain, sweep: Sweep | undefined): GainResult {
  const { gain = null, peak = 0, frequencies = [], magnitudes = [] } = sweep ?? {};
  return {
    constraint: citation,
    bound: toDouble(factor),
    gain,
    peak,
    frequencies,
    magnitudes,
    sampleTime: secondsOf(obligation),
  };
}

function runningNorm(forms: readonly Form[], replayed: Replayed): number[] {
  let norm = 0;
  return Array.from({ length: replayed.length }, (_, step) => {
    const values = forms.map((form) =>
      quotient(numeratorOn(replayed, form, step).centre, form.denominator * replayed.scale),
    );
    return (norm = Math.hypot(norm, ...values));
  });
}

export function secondsOf({ sampleTime }: Obligation): number | undefined {
  return sampleTime && toDouble(sampleTime);
}
