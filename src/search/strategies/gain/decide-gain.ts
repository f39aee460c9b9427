/** Decides an ℓ2 gain. */
import { toDouble } from '../../../numeric/double';
import { isAmong } from '../../../exact/form';
import { ONE, type Rational } from '../../../exact/rational';
import type { Argument, EndlessRun } from '../../../obligation/evidence';
import { isEquation } from '../../../obligation/facts';
import type { Gain, GainOrLimit } from '../../../obligation/obligation';
import { sufficientCondition } from '../../../obligation/gains-and-limits';
import type { Found } from '../../core/findings';
import { influence } from '../../core/influence';
import { Prover } from '../../core/prover';
import { plainSources } from '../../core/sources';
import type { StageProof, Task } from '../../core/task';
import { breakingTone, impulseRun, runWithInput, simulatedRun, tone } from './finite-inputs';
import { sweep } from './frequency';
import type { Sweep } from '../../core/sweep';
import { plantsOf, type Plant } from './plant';
import { storages } from './riccati';
import { sectorProof } from './sectors';
import { storageProof } from './storage';

const PROBED_STEPS = [0, 1, 2, 3, 4, 6, 8, 12];
const BLIND_LENGTHS = [1, 8, 64, 512];

export function* decideGain(task: Task, gain: Gain, goal: number): Generator<Found, StageProof | undefined> {
  const { clock } = task.context;
  const links = series(gain, task.obligation.gainsAndLimits.premises);
  if (links) return { arguments: [{ kind: 'series', goal, links }], method: { kind: 'series' } };

  yield { kind: 'progress', activity: 'sweeping the frequency response', safeSteps: 0 };
  const bound = toDouble(gain.factor);
  let [plant, swept]: [Plant?, Sweep?] = [];
  for (const candidate of plantsOf(gain, task.premises, task.context)) {
    if (!swept) plant = candidate;
    if (!candidate.isStable) continue;
    if (!swept) yield { kind: 'frequency response', gain, sweep: (swept = sweep(candidate, clock)) };
    if (swept.gain > bound * (1 + 1e-7)) break;
    yield { kind: 'activity', activity: 'looking for a storage function' };
    for (const guess of storages(candidate, swept.gain, bound, clock)) {
      const proof = storageProof(candidate, gain, goal, guess, clock);
      if (proof) return { arguments: proof, method: { kind: 'storage' } };
    }
  }
  if (plant && !swept) yield { kind: 'frequency response', gain };
  const pointwise = swept && swept.gain > bound ? undefined : atEachStep(task, gain, goal);
  if (pointwise) return { arguments: pointwise, method: { kind: 'pointwise' } };
  yield { kind: 'activity', activity: 'trying bursts of input' };
  if (!plant) {
    const run = simulatedRun(task, gain);
    if (run) yield { kind: 'gain counterexample', counterexample: { goal, run } };
    const inSectors = sectorProof(gain, goal, task.premises, task.context);
    if (inSectors) return { arguments: inSectors, method: { kind: 'storage' } };
  }
  for (const run of finiteInputRuns(task, gain, plant, swept))
    if (run) yield { kind: 'gain counterexample', counterexample: { goal, run } };
  const hasEquations = task.premises.some(isEquation);
  const reason = hasEquations
    ? `neither a storage function nor a burst of input was found for ${gain.citation.text}`
    : `${gain.citation.text} is a gain, which is proved of contracts only from gains in series, or where it holds at each step by itself`;
  yield { kind: 'obstacle', reason, advice: hasEquations ? undefined : 'Bound the signals at each step instead.' };
  return undefined;
}

function atEachStep({ premises, context }: Task, gain: Gain, goal: number): Argument[] | undefined {
  const { formula, from, until } = sufficientCondition(gain);
  const fact = { formula, from, until };
  const prover = new Prover([fact], context);
  const open = prover.descend(plainSources(influence([fact], premises).facts), { history: 0, ahead: 0 });
  return open.length === 0 ? [prover.group, { kind: 'pointwise', goal, fact }] : undefined;
}

function* finiteInputRuns(
  task: Task,
  gain: Gain,
  plant: Plant | undefined,
  swept: Sweep | undefined,
): Generator<EndlessRun | undefined> {
  const bound = toDouble(gain.factor);
  const axes = gain.inputs.map((_, i) => Array.from({ length: 2 * gain.inputs.length }, (_, j) => Number(i === j)));
  if (plant && (!swept || swept.gain > bound)) {
    const [[real, imaginary] = [1, 0]] = plant.poles.toSorted((a, b) => Math.hypot(...b) - Math.hypot(...a));
    for (const direction of swept ? [swept.direction] : axes) {
      const found = breakingTone(plant, bound, swept?.peak ?? Math.atan2(imaginary, real), direction);
      yield found && runWithInput(task, gain, found.shape, found.length);
    }
  }
  for (const step of PROBED_STEPS) yield impulseRun(task, gain, step);
  // With no linear model, or with assumptions that forbid its worst input, a few plain tones are tried on the thing itself.
  for (const length of BLIND_LENGTHS) {
    for (const frequency of [0, Math.PI, Math.PI / 2, Math.PI / 4, Math.PI / 8]) {
      for (const axis of axes) yield runWithInput(task, gain, tone(frequency, axis, length), 2 * length + 8);
    }
  }
}

/** Premises whose gains multiply to no more than the goal's, on a way from its outputs to its inputs. */
function series(goal: Gain, premises: readonly GainOrLimit[]): number[] | undefined {
  const best = new Map<number, Rational>();
  const ways = [{ bounded: goal.outputs, factor: ONE, links: [] as number[] }];
  for (const { bounded, factor, links } of ways) {
    if (isAmong(bounded, goal.inputs) && factor.compare(goal.factor) <= 0) return links;
    premises.forEach((link, index) => {
      if (link.kind !== 'gain' || links.includes(index) || !isAmong(bounded, link.outputs)) return;
      const product = factor.mul(link.factor);
      if ((best.get(index)?.compare(product) ?? 1) <= 0) return;
      best.set(index, product);
      ways.push({ bounded: link.inputs, factor: product, links: [...links, index] });
    });
  }
  return undefined;
}
