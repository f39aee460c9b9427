/** Looks for the run that makes a measure greatest, by simulation in doubles. What it finds is a lower bound. */
import type { Random } from '../random';
import { DOUBLES, type Values } from './arithmetic';
import type { Model, Ranges } from './models';
import { simulatorOf, type Player } from './simulator';

/** What a claim bounds from above. */
export interface Quantity {
  readonly kind: 'bound' | 'window' | 'at all times' | 'gain' | 'limit';
  readonly measure: string;
  readonly from: number;
  readonly until: number;
  /** The measure need only be within its bound once, from each step to this many later. */
  readonly patience: number;
}

type Point = Values<number>;

interface Trial {
  readonly params: Point;
  readonly start: Point;
  readonly inputs: readonly Point[];
}

export const SETTLED = 600;
const STEPS = 60;
const SHARES = [0.2, 0.4, 0.6, 0.8, 0.999];
const FREQUENCIES = 48;

const greatest = (values: readonly number[]) => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** Infinite for a run that leaves a domain. */
export function peakOf({ from, until, patience }: Quantity, rows: readonly (readonly number[])[]): number {
  const values = rows.map(greatest);
  if (values.some(Number.isNaN)) return Infinity;
  let peak = -Infinity;
  for (let k = from; k <= until && k + patience < values.length; k++) {
    const value = k === until ? rows[k][0] : values[k];
    peak = Math.max(peak, patience > 0 ? Math.min(...values.slice(k, k + patience + 1)) : value);
  }
  return peak;
}

/** The peak of the frequency response, on a grid that closes in on it. */
function gainOf(play: Player<number>): number {
  const impulse = Array.from({ length: SETTLED / 2 }, (_, k) => ({ u: Number(k === 0) }));
  const taps = play({}, impulse).flat();
  const at = (angle: number) => {
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    let [real, imaginary] = [0, 0];
    for (const tap of taps) {
      const turned = real * cos - imaginary * sin + tap;
      imaginary = real * sin + imaginary * cos;
      real = turned;
    }
    return Math.hypot(real, imaginary);
  };
  let best = { angle: 0, size: at(0) };
  const tries = (angle: number) => {
    const size = at(angle);
    if (size > best.size) best = { angle, size };
  };
  for (let i = 1; i <= FREQUENCIES; i++) tries((Math.PI * i) / FREQUENCIES);
  for (let step = 2 / FREQUENCIES; step > 1e-4; step /= 2) [best.angle - step, best.angle + step].forEach(tries);
  return best.size;
}

export function worstOf(model: Model, quantity: Quantity, random: Random): number {
  const { kind, measure, until, patience } = quantity;
  const simulator = simulatorOf(DOUBLES, model, measure);
  const playerAt = (params: Point) => simulator(params, kind === 'at all times' ? SHARES : []);
  const isStatic = Object.keys(model.parts[0].states).length === 0;
  const steps = isStatic ? 1 : kind === 'limit' ? SETTLED : Math.min(STEPS, until + patience + 1);
  const pointIn = (ranges: Ranges, share: (name: string, i: number) => number): Point =>
    Object.fromEntries(
      Object.entries(ranges).map(([name, [low, high]], i) => [name, low + (high - low) * share(name, i)]),
    );
  const anywhere = (ranges: Ranges) => pointIn(ranges, () => random.pick([0, 1, random.next(), random.next()]));
  const [low, high] = [0, 1].map((share) => pointIn(model.inputs, () => share));
  const signal = (value: (k: number) => Point) => Array.from({ length: steps }, (_, k) => value(k));

  let best = { value: -Infinity, trial: { params: {}, start: {}, inputs: [] } as Trial };
  const attempt = (trial: Trial, play = playerAt(trial.params)) => {
    const rows = play(trial.start, trial.inputs);
    let value = peakOf(quantity, rows);
    if (kind === 'gain') value = gainOf(play);
    else if (kind === 'limit') value = rows[steps - 1][0];
    if (!(value <= best.value)) best = { value: Number.isNaN(value) ? Infinity : value, trial };
  };
  const isDriven = kind !== 'gain' && kind !== 'limit';
  const outputs = simulatorOf(DOUBLES, model, 'y');

  /** Constant inputs, and the two that follow the sign of the impulse response, which are the worst for a linear model. */
  const attemptAt = (params: Point, start: Point) => {
    const play = playerAt(params);
    attempt({ params, start, inputs: signal(() => high) }, play);
    if (!isDriven) return;
    const [plain, kicked] = [low, high].map((first) =>
      outputs(params)(
        start,
        signal((k) => (k === 0 ? first : low)),
      ),
    );
    const rises = (k: number) => kicked[steps - 1 - k][0] > plain[steps - 1 - k][0];
    for (const input of [() => low, (k: number) => (rises(k) ? high : low), (k: number) => (rises(k) ? low : high)])
      attempt({ params, start, inputs: signal(input) }, play);
  };

  const box = { ...model.params, ...model.start };
  const attemptIn = (point: Point) => {
    const { x = 0, ...params } = point;
    attemptAt(params, { x });
  };
  const count = Object.keys(box).length;
  for (let corner = 0; corner < 2 ** count; corner++) attemptIn(pointIn(box, (_, i) => (corner >> i) & 1));
  for (let i = 0; i < 4 * count; i++) attemptIn(anywhere(box));
  const moved = (point: Point, ranges: Ranges, name: string, share: number): Point => {
    const [least, most] = ranges[name];
    return { ...point, [name]: Math.max(least, Math.min(most, point[name] + share * (most - least))) };
  };
  for (let share = 1 / 4; share > 0.01; share /= 2)
    for (const name in box)
      for (const side of [share, -share])
        attemptIn(moved({ ...best.trial.params, ...best.trial.start }, box, name, side));
  if (!isDriven) return best.value;

  for (let i = 0; i < (isStatic ? 100 : 6); i++) {
    const choices = [low, high, anywhere(model.inputs), anywhere(model.inputs)];
    const [hold, digits] = [random.between(1, 8), `${random.next()}${random.next()}`.replace(/\D/g, '')];
    const inputs = signal((k) => choices[isStatic ? 2 : Number(digits[Math.floor(k / hold) % digits.length]) % 4]);
    attempt({ ...best.trial, params: i % 2 ? anywhere(model.params) : best.trial.params, inputs });
  }
  for (let i = 0; i < (model.isLinear ? 10 : 150); i++) {
    const { params, start, inputs } = best.trial;
    const name = random.pick(Object.keys({ ...model.params, ...model.inputs, u: 0 }));
    const share = (random.next() - 0.5) * random.pick([4, 1, 0.2, 0.03]);
    const first = steps - 1 - Math.floor(steps * random.next() ** 3);
    const last = first + random.pick([0, 0, 2, steps]);
    const changed = (input: Point, k: number) =>
      k >= first && k <= last ? moved(input, model.inputs, name, share) : input;
    if (name in params) attempt({ params: moved(params, model.params, name, share), start, inputs });
    else attempt({ params, start, inputs: inputs.map(changed) });
  }
  return best.value;
}
