/** For each quantity that is guaranteed: its envelope over time, its limits, and the worst run or else some others. */
import type { Definition } from '../../dynamics/transition-system';
import { constantOf, variable } from '../../exact/form';
import { toDouble } from '../../numeric/double';
import { applies } from '../../obligation/facts';
import type { Obligation } from '../../obligation/obligation';
import { premisesOf } from '../../obligation/stages';
import type { Picture } from '../../report/results/margin';
import type { Context } from '../../search/core/context';
import { MOVES } from '../../search/strategies/falsification/simulator';
import type { GoalDecision } from '../../verify/decision';
import { attempt } from './allowance';
import { flowing } from './between-samples';
import { isTight, toleranceOf } from './bracket';
import { envelopeOf, type Envelope } from './envelope';
import { Simulations, type Simulation } from './simulations';
import { readingOf, subjectsOf, type Subject } from './subjects';
import { extentOf, thinning } from './thinning';
import { arePartsSound, type WorstCase } from './worst-case';

const MOST = { pictures: 8, inputs: 4, steps: 2 ** 17, premises: 2500 };
const STEPS = { fewest: 20, restless: 120, unsimulated: 400 };
/** A curve has settled once it stays within this share of its range from where it ends. */
const SETTLED = 0.01;
/** How much longer a plot is than what it has to show. */
const ROOM = 1.35;
/** An envelope that is only a bound is shown if it is at most so many times as wide as the runs and the limits. */
const LOOSEST = 2;

/** A check with no uncertain params, and its worst cases. */
export interface Study {
  readonly subject: Definition;
  readonly decision: GoalDecision;
  readonly cases: readonly WorstCase[];
  /** If values of uncertain params have made it so: those, such as "m = 1800, b = 50". */
  readonly params?: string;
}

/** The slack of the worst run, as a share of the larger side. */
export function roomIn({ bracket: { reached, ceiling, size, scale } }: WorstCase): number {
  return -(reached > -Infinity ? reached : ceiling) / (size || scale || 1);
}

/** `kin` are the same check at other values of its params. Their runs then take the place of an envelope. */
export function picturesOf(study: Study, kin: readonly Obligation[], context: Context): Picture[] {
  const { decision, cases } = study;
  const { obligation } = decision;
  const premises = premisesOf(obligation, obligation.stages.length - 1);
  if (premises.length > MOST.premises || !arePartsSound(decision)) return [];
  const nearestFirst = cases.toSorted((a, b) => roomIn(a) - roomIn(b));
  return subjectsOf(obligation)
    .slice(0, MOST.pictures)
    .flatMap((subject) => {
      const nearest = nearestFirst.find(({ goal }) => subject.goals.includes(goal));
      return attempt(() => pictureOf(study, subject, nearest, kin, context)) ?? [];
    });
}

function pictureOf(
  { subject: definition, decision, params }: Study,
  subject: Subject,
  nearest: WorstCase | undefined,
  kin: readonly Obligation[],
  context: Context,
): Picture | undefined {
  const { quantity, unit, value, constraints } = subject;
  const { signals, stages, sampleTime, motions } = decision.obligation;
  const premises = premisesOf(decision.obligation, stages.length - 1);
  const read = [readingOf(subject), ...subject.goals];
  const simulations = attempt(() => Simulations.of(read, premises, signals.length, context.clock));
  const aim = nearest && { ...nearest.goal, gap: nearest.gap };
  const found = aim && (nearest.run ?? simulations?.worst(aim, nearest));
  const worst = found && found.peak > -Infinity ? found : undefined;
  const length = lengthOf(subject, simulations, worst && aim && simulations?.firstNear(aim, worst), nearest);

  // What has no limit has no worst run either, and many runs of a switch would only hide each other.
  const isPlain = subject.limits.length === 0;
  const run = isPlain ? simulations?.assorted(length).at(-1) : worst && simulations?.extended(worst, length);
  const alike = (other: Obligation): Simulation[] => {
    const own = Simulations.of(read, premisesOf(other, stages.length - 1), signals.length, context.clock);
    const played = own && (run ? own.play(run.moves) : own.steady(MOVES.high, length));
    return played?.length === length ? [played] : [];
  };
  const others = isPlain ? [] : kin.length > 0 ? kin.flatMap(alike) : (simulations?.assorted(length) ?? []);
  const curves = [...(run ? [run] : []), ...others].map((one) => simulations?.curve(value, one) as Float64Array);
  const limits = subject.limits.map(({ level, from, until, ...limit }) => {
    const levels = level.terms.length > 0 ? simulations?.curve(level, run ?? others[0]) : undefined;
    const at = (step: number): number =>
      level.terms.length > 0 ? (levels?.[step] ?? NaN) : toDouble(constantOf(level));
    return {
      ...limit,
      values: Float64Array.from({ length }, (_, step) => (applies({ from, until }, step) ? at(step) : NaN)),
    };
  });
  const enclosure = isPlain || kin.length > 0 ? undefined : envelopeOf(value, length, premises, context);
  const envelope = enclosure && isTelling(enclosure, curves, limits, decision) ? enclosure : undefined;
  if (!envelope && curves.length === 0) return undefined;
  const [low, high] = extentOf(envelope ? [envelope.low, envelope.high] : curves);
  const width = 1e-6 * (high - low || Math.abs(high));
  const isSingle = !!envelope?.high.every((top, step) => !(top - envelope.low[step] > width) || top === Infinity);

  const thin = thinning(length);
  const peaked = run && aim && simulations?.peaked(aim, run);
  const inputs = run ? (simulations?.inputs ?? []).filter((signal) => signals[signal].role !== 'state') : [];
  const picture: Picture = {
    quantity,
    unit,
    constraints,
    steps: thin.steps,
    limits: limits.map((limit) => ({ ...limit, values: thin.level(limit.values) })),
    envelope: envelope && { low: thin.least(envelope.low), high: thin.most(envelope.high), isExact: envelope.isExact },
    worst: peaked && {
      values: thin.curve(curves[0]),
      step: peaked.step,
      value: curves[0][peaked.step],
      isWorst:
        !params &&
        isTight(nearest.bracket) &&
        nearest.bracket.reached - (worst?.peak ?? NaN) <= toleranceOf(nearest.bracket),
    },
    inputs: inputs.slice(0, MOST.inputs).map((signal) => ({
      name: signals[signal].name,
      unit: signals[signal].unit,
      values: thin.curve(simulations?.curve(variable(signal), run as Simulation) as Float64Array),
    })),
    samples: envelope?.isExact || isSingle ? [] : curves.slice(peaked ? 1 : 0).map(thin.curve),
    isSingle,
    params: params === undefined ? undefined : { values: params, others: isPlain ? 0 : kin.length },
    flows: motions && false,
    sampleTime: sampleTime && toDouble(sampleTime),
  };
  return motions && run && aim ? flowing(picture, [definition, decision.obligation], value, aim, run) : picture;
}

/** Long enough for the response to settle, for each window to open, and for the worst run to come to its peak. */
function lengthOf({ value, limits }: Subject, simulations?: Simulations, peak?: number, nearest?: WorstCase): number {
  const settling = (length: number): number | undefined => {
    const curve = simulations?.curve(value, simulations.steady(MOVES.high, length)) ?? new Float64Array();
    const [low, high] = extentOf([curve]);
    const last = curve.findLastIndex((one) => Math.abs(one - curve[curve.length - 1]) > SETTLED * (high - low));
    return last < curve.length / 3 ? last : undefined;
  };
  const settled = simulations ? (settling(1024) ?? settling(16_384) ?? STEPS.restless) : STEPS.unsimulated;
  const edges = limits.flatMap(({ from, until }) => (until < Infinity ? [from, until] : [from]));
  const end = limits.length > 0 ? Math.max(...limits.map(({ until }) => until)) : Infinity;
  const wanted = Math.max(Math.min(settled, end), peak ?? nearest?.linear?.step ?? 0, ...edges);
  return Math.min(simulations?.longest ?? MOST.steps, Math.max(STEPS.fewest, Math.ceil(ROOM * wanted)) + 1);
}

/** A loose envelope would squeeze the runs flat, or cross a limit that is proved to hold. */
function isTelling(
  { low, high, isExact }: Envelope,
  curves: readonly Float64Array[],
  limits: readonly { side: string; values: Float64Array; isEventual?: true }[],
  { answer }: GoalDecision,
): boolean {
  if (!Number.isFinite(high[high.length - 1] - low[low.length - 1])) return false;
  if (isExact) return true;
  const [[bottom, top], [least, most]] = [
    extentOf([low, high]),
    extentOf([...curves, ...limits.map(({ values }) => values)]),
  ];
  const crosses = ({ side, values, isEventual }: (typeof limits)[number]): boolean =>
    !isEventual &&
    values.some((level, step) => (side === 'upper' ? high[step] - level : level - low[step]) > 1e-3 * (top - bottom));
  return (
    top - bottom <= LOOSEST * (most - least) + 1e-9 * Math.abs(most) &&
    !(answer?.kind === 'proof' && limits.some(crosses))
  );
}
