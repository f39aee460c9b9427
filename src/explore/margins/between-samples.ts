/** What happens between the samples of a run, in a check at all times. */
import type { Definition } from '../../dynamics/transition-system';
import { partsOf } from '../../dynamics/wiring/placement';
import { mapPieces, type Piecewise } from '../../exact/piecewise';
import { signalOf } from '../../exact/term';
import { Filler, MOST_FILLED, UNFILLED } from '../../numeric/between';
import { toDouble } from '../../numeric/double';
import { flowOf, substitutedIn } from '../../obligation/between/motion';
import type { Constraint, Obligation } from '../../obligation/obligation';
import type { Picture, Values } from '../../report/results/margin';
import type { Aim, Peaked, Simulation } from './simulations';

/** So many steps are looked into: from where the guarantee starts, and around its worst sample. */
const STEPS = 50;

export function peakBetween(
  subject: Definition,
  obligation: Obligation,
  { instant }: Constraint,
  gap: Piecewise,
  run: Peaked,
): number {
  if (!instant) return -Infinity;
  const [from, until] = [toDouble(instant.from), instant.until ? toDouble(instant.until) : Infinity];
  const peaks = [Math.floor(from), Math.max(Math.floor(from), run.step - STEPS / 2)].map((first) => {
    const { steps, values } = flowOn(subject, obligation, gap, run, { first, count: STEPS, marked: from % 1 });
    return Math.max(...values.flatMap((one, i) => (steps[i] >= from && steps[i] <= until ? (one ?? []) : [])));
  });
  return Math.max(...peaks);
}

/** A value at many times within some steps, one of them at the `marked` share of each. It is empty where that is too much work. */
function flowOn(
  subject: Definition,
  { signals }: Obligation,
  value: Piecewise,
  { values, length }: Simulation,
  { first, count, marked }: { first: number; count: number; marked?: number },
): { steps: number[]; values: Values } {
  const { rates, valueOf } = flowOf(partsOf(subject), signals);
  const moving = mapPieces(value, (form) => substitutedIn(form, (at) => valueOf(signalOf(at))));
  const sample = (signal: number, at: number): number => values[at * signals.length + signal];
  const filler = new Filler(rates, sample, first, Math.min(count, length - first), marked);
  const { shares, values: filled } = filler.fill(moving) ?? UNFILLED;
  return {
    steps: filled.map((_, i) => first + Math.floor(i / shares.length) + shares[i % shares.length]),
    values: filled,
  };
}

/** The picture of a single run, drawn between its samples too if it is short enough. */
export function flowing(
  picture: Picture,
  [subject, obligation]: readonly [Definition, Obligation],
  value: Piecewise,
  { gap, from, until }: Aim,
  run: Simulation,
): Picture {
  const { limits, worst, isSingle } = picture;
  if (!isSingle || !worst || run.length > MOST_FILLED.steps) return picture;
  const [{ steps, values }, all] = [value, gap].map((one) =>
    flowOn(subject, obligation, one, run, { first: 0, count: run.length }),
  );
  if (steps.length === 0 || all.steps.length === 0) return picture;
  const gaps = all.values.map((one, i) => (steps[i] >= from && steps[i] <= until ? one : null));
  const peak = gaps.reduce((best: number, gap, i) => ((gap ?? -Infinity) > (gaps[best] ?? -Infinity) ? i : best), 0);
  return {
    ...picture,
    steps,
    flows: true,
    envelope: undefined,
    limits: limits.map((limit) => ({ ...limit, values: steps.map((step) => limit.values[Math.floor(step)]) })),
    inputs: picture.inputs.map((input) => ({ ...input, values: steps.map((step) => input.values[Math.floor(step)]) })),
    worst: { ...worst, values, step: steps[peak], value: values[peak] ?? worst.value },
  };
}
