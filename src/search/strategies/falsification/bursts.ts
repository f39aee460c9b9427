/** Looks for the burst of input that is amplified most. With a kink in the way, its size and its offset matter too. */
import { signalOf } from '../../../exact/term';
import { toDouble } from '../../../numeric/double';
import type { Gain } from '../../../obligation/obligation';
import type { Clock } from '../../lp/program';
import { formValue, type Evaluator } from './doubles';
import { seeded, type Simulation } from './random-search';
import { MOVES, type Simulator } from './simulator';

/** size·window(k)·(offset + cos(frequency·k)) on one input, for `length` steps. */
interface Burst {
  readonly input: number;
  readonly length: number;
  readonly size: number;
  readonly offset: number;
  readonly frequency: number;
}

const LENGTHS = { first: 32, most: 1024 };
const SIZES = [1, 0.01, 100];
const FREQUENCIES = [0, 1, 1 / 2, 1 / 4, 3 / 4, 1 / 8, 1 / 16, 1 / 32, 1 / 64].map((share) => share * Math.PI);
/** A burst that passes the bound by this share of it is clear enough. */
const CLEAR = 1e-3;

/** It plays about so many `steps` in all. The excess is that of the ratio of the norms over the gain's bound. */
export function strongestBurst(simulator: Simulator, gain: Gain, steps: number, clock: Clock): Simulation<Gain> {
  const { width } = simulator;
  const [outputs, inputs] = [gain.outputs, gain.inputs].map((forms) => forms.map((form) => formValue(form, width)));
  const bound = toDouble(gain.factor);
  let left = steps;
  const tried = (burst: Burst): Simulation<Gain> & { burst: Burst } => {
    clock();
    const wishes = new Float64Array((2 * burst.length + 8) * width);
    const signal = signalOf(gain.inputs[burst.input].terms.at(-1) ?? 0);
    for (let step = 0; step < burst.length; step++) wishes[step * width + signal] = valueOf(burst, step);
    const script = { moves: new Uint8Array(wishes.length).fill(MOVES.wish), reach: 1, wishes };
    const values = new Float64Array(wishes.length);
    const length = simulator.play(script, values);
    left -= wishes.length / width;
    const energy = (forms: readonly Evaluator[]): number => {
      let sum = 0;
      for (let step = 0; step < length; step++) for (const value of forms) sum += value(values, step * width) ** 2;
      return sum;
    };
    const ratio = length * width < wishes.length ? NaN : Math.sqrt(energy(outputs) / energy(inputs));
    const score = Number.isFinite(ratio) ? { goal: gain, excess: ratio - bound } : { excess: -Infinity };
    return { ...score, burst, script, values, length, step: length - 1 };
  };
  // A small burst and a large one meet different slopes, and so each size keeps a best of its own to improve on.
  const plain = FREQUENCIES.flatMap((frequency) =>
    [1, -1].flatMap((way) => gain.inputs.map((_, input) => ({ input, way, frequency }))),
  );
  const random = seeded();
  const bests: ReturnType<typeof tried>[] = [];
  for (let i = 0; i === 0 || (left > 0 && bests.every(({ excess }) => excess < CLEAR * bound)); i++) {
    SIZES.forEach((size, j) => {
      const start = plain.at(i);
      const next = tried(
        start
          ? { ...start, length: firstLength(start.frequency), size: start.way * size, offset: 0 }
          : varied(bests[j].burst, random(4), random(2001) / 1000 - 1),
      );
      if (i === 0 || next.excess > bests[j].excess + 1e-6 * bound) bests[j] = next;
    });
  }
  return bests.reduce((best, one) => (best.excess < CLEAR * bound && one.excess > best.excess ? one : best));
}

/** A slow tone needs a few periods to tell. */
function firstLength(frequency: number): number {
  return Math.max(LENGTHS.first, frequency && Math.round((8 * Math.PI) / frequency));
}

/** It has few digits, so that a counterexample reads well. */
function valueOf({ length, size, offset, frequency }: Burst, step: number): number {
  const shape = Math.sin((Math.PI * (step + 1)) / (length + 1)) * (offset + Math.cos(frequency * step));
  return (Math.round(shape * 1000) * size) / 1000;
}

/** Changes one of its four measures, by an amount from −1 to 1. */
function varied(burst: Burst, measure: number, amount: number): Burst {
  const length = Math.max(1, Math.min(LENGTHS.most, Math.round(burst.length * 4 ** amount)));
  const changes = [
    { length },
    { size: Number((burst.size * 10 ** amount).toPrecision(2)) },
    { offset: burst.offset + amount ** 3 },
    { frequency: burst.frequency + amount ** 3 * (burst.frequency + 1 / burst.length) },
  ];
  return { ...burst, ...changes[measure] };
}
