/** Refutes a gain by an input that comes to rest. */
import { minus, negated, shifted, times, type Form } from '../../../exact/form';
import { denial, equalsZero, holds, join, type Formula } from '../../../exact/formula';
import { ratio, sign, ZERO, type Rational } from '../../../exact/rational';
import { later, term, type Term } from '../../../exact/term';
import type { EndlessRun } from '../../../obligation/evidence';
import { isEquation, widthOf } from '../../../obligation/facts';
import type { Gain, Obligation } from '../../../obligation/obligation';
import { replayOn } from '../../../obligation/replay-on';
import { originalOf } from '../../core/nominal';
import { runConstraintsOf } from '../../../obligation/stages';
import { atMostTimes, atRest, excessEnergy } from '../../../obligation/gains-and-limits';
import { RunFinder } from '../../runs/endless-runs';
import type { Task } from '../../core/task';
import { traceOf } from '../../runs/build-trace';
import { startOf } from '../../core/window';
import type { Clock } from '../../lp/program';
import { shortDecimal } from '../../lp/simple-numbers';
import { strongestBurst } from '../falsification/bursts';
import { Simulator } from '../falsification/simulator';
import { playerOf } from './frequency';
import type { Plant } from './plant';

const LONGEST = 100_000;
/** A longer shape is too much for an LP. */
const LONGEST_SOLVED = 1000;
const SIZES = [1n, 100n, 10_000n, 1_000_000n];
const DIGITS = 10_000;
/** For a simulation: the steps that are played, times the premises. */
const WORK = 1_000_000;
const MOST_PREMISES = 200;

/** For each step, the inputs, in multiples of 1/DIGITS. The largest is 1. */
type Shape = readonly (readonly number[])[];

/** A sine that swells and fades. `direction` has the inputs' real parts, and then their imaginary ones. */
export function tone(frequency: number, direction: readonly number[], length: number): Shape {
  const m = direction.length / 2;
  const sizes = Array.from({ length: m }, (_, i) => Math.hypot(direction[i], direction[m + i]));
  const phaseOf = (i: number): number => Math.atan2(direction[m + i], direction[i]);
  const lead = phaseOf(sizes.indexOf(Math.max(...sizes)));
  const values = Array.from({ length }, (_, k) =>
    sizes.map(
      (size, i) => size * Math.sin((Math.PI * (k + 1)) / (length + 1)) * Math.cos(frequency * k + phaseOf(i) - lead),
    ),
  );
  const largest = values.flat().reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most));
  return values.map((inputs) => inputs.map((value) => Math.round((value / largest) * DIGITS)));
}

/** The shortest tone that breaks the bound on the plant in doubles, and how many steps that takes. */
export function breakingTone(
  plant: Plant,
  bound: number,
  frequency: number,
  direction: readonly number[],
): { shape: Shape; length: number } | undefined {
  for (let length = 1; length <= LONGEST; length = Math.ceil(length * 1.5)) {
    const shape = tone(frequency, direction, length);
    const allowed = (1 + 1e-6) * bound ** 2 * shape.flat().reduce((sum, value) => sum + value ** 2, 0);
    const simulator = playerOf(plant);
    const rest = shape[0].map(() => 0);
    for (let step = 0, energy = 0; step < 2 * length + 16; step++) {
      for (const output of simulator.next(shape[step] ?? rest)) energy += output ** 2;
      if (energy > allowed && step >= length - 1) return { shape, length: step + 1 };
    }
  }
  return undefined;
}

/** The LP chooses a size for the shape that the assumptions allow. */
export function runWithInput(task: Task, gain: Gain, shape: Shape, length: number): EndlessRun | undefined {
  const inputs = shape.flatMap((values, step) =>
    values.map((value, i) => ({ value, form: shifted(gain.inputs[i], step) })),
  );
  const size = inputs.find(({ value }) => value === DIGITS)?.form;
  if (!size) return undefined;
  if (shape.length > LONGEST_SOLVED) return played(task, inputs, length);
  const alike = inputs.map(({ value, form }) =>
    equalsZero(minus(form, times(ratio(BigInt(value), BigInt(DIGITS)), size))),
  );
  return runAtRestAfter(task, gain, join('all', [{ kind: '<', form: negated(size) }, ...alike]), shape.length, length);
}

/** Sets each input's last signal, leaves all else at 0, and makes the shape smaller until the premises allow it. */
function played(
  { obligation, context }: Task,
  inputs: readonly { value: number; form: Form }[],
  steps: number,
): EndlessRun | undefined {
  const restrictions = obligation.stages.flatMap(runConstraintsOf).filter((fact) => !isEquation(fact));
  const length = steps + widthOf(restrictions) + 2;
  for (const size of SIZES) {
    const point = new Map(
      inputs.map(({ value, form }) => [form.terms[form.terms.length - 1], ratio(BigInt(value), BigInt(DIGITS) * size)]),
    );
    const valueOf = (at: Term): Rational => point.get(at) ?? ZERO;
    const isAllowed = startOf(restrictions, length - 1).every(({ fact, offset }) =>
      holds(fact.formula, (at) => valueOf(later(at, length - 1 + offset))),
    );
    if (isAllowed)
      return { ...traceOf(obligation, point, length, context.clock), future: { period: 1, drift: new Map() } };
  }
  return undefined;
}

/** The strongest burst in a simulation of the dynamics as they are, for where they are not linear. */
export function simulatedRun({ obligation, context }: Task, gain: Gain): EndlessRun | undefined {
  const premises = obligation.stages.flatMap(runConstraintsOf);
  if (premises.length > MOST_PREMISES) return undefined;
  const width = obligation.signals.length;
  const simulator = new Simulator([...obligation.signals.keys()], premises, width);
  const { excess, length, values } = strongestBurst(simulator, gain, WORK / (premises.length + 1), context.clock);
  if (!(excess > 0)) return undefined;
  const point = new Map<Term, Rational>();
  for (const signal of simulator.chosen) {
    for (let step = 0; step < length; step++) {
      const value = values[step * width + signal];
      point.set(term(signal, step), shortDecimal(value, 1e-12 * Math.abs(value)));
    }
  }
  const run = { ...traceOf(obligation, point, length, context.clock), future: { period: 1, drift: new Map() } };
  return breaks(obligation, gain, run, context.clock) ? run : undefined;
}

function breaks(obligation: Obligation, gain: Gain, run: EndlessRun, clock: Clock): boolean {
  const replayed = replayOn(originalOf(obligation), run, [], clock);
  return !!replayed && sign(excessEnergy(gain, replayed)) > 0;
}

/** An output at one step that outweighs an input at step 0 alone. With no input at all, the start or a disturbance has caused it. */
export function impulseRun(task: Task, gain: Gain, step: number): EndlessRun | undefined {
  const factor = gain.factor.mul(ratio(BigInt(Math.ceil(Math.sqrt(gain.inputs.length)))));
  return runAtRestAfter(
    task,
    gain,
    denial(
      atMostTimes(
        gain.outputs.map((output) => shifted(output, step)),
        factor,
        gain.inputs,
      ),
    ),
    1,
    step + 1,
  );
}

function runAtRestAfter(
  { obligation, context }: Task,
  gain: Gain,
  formula: Formula,
  rest: number,
  length: number,
): EndlessRun | undefined {
  const premises = [...obligation.stages.flatMap(runConstraintsOf), atRest(gain, rest)];
  const run = new RunFinder(obligation, premises, context).lasso(
    { formula, length },
    Math.max(length, rest + 1, widthOf(premises)) + 1,
    1,
  );
  return run && breaks(obligation, gain, run, context.clock) ? run : undefined;
}
