/** Small systems, each with the same dynamics written out in doubles, which share no code with the product. */
import { posed, resting, starting, type Small } from './small-checks';

export const STEPS = 6;

interface Dynamics {
  /** The first entry of a state is y. Uncertain params are entries that never change. */
  readonly starts: readonly number[][];
  readonly next: (state: number[], u: number) => number[];
  readonly choices?: readonly number[];
}

/** For each of the first steps: the least and the greatest y, over all starts and all sequences of choices. */
function extremesOf({ starts, next, choices = [-1, 0.2, 1] }: Dynamics): number[][] {
  let states = starts;
  return Array.from({ length: STEPS + 1 }, () => {
    const values = states.map(([y]) => y);
    states = states.flatMap((state) => choices.map((u) => next(state, u)));
    return [Math.min(...values), Math.max(...values)];
  });
}

const model = (name: string, small: Small, dynamics: Dynamics) =>
  [name, { pose: posed(small), extremes: extremesOf(dynamics) }] as const;

/** Whether a range holds some extremes, to within the rounding of the simulation. */
export const holds = (low: number, high: number, [least, most]: number[]) =>
  low <= least + 1e-13 && most - 1e-13 <= high;

const sat = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);
const product = (...lists: number[][]): number[][] =>
  lists.reduce<number[][]>((all, list) => all.flatMap((some) => list.map((one) => [...some, one])), [[]]);

/** Linear, once their params are fixed. */
export const LINEAR = [
  model(
    'a lag with an offset',
    { system: starting('[1 <= y <= 3]', 'y(k+1) = -0.3y + 0.7u + 0.1'), assume: '-1 <= u <= 2' },
    { starts: [[1], [3]], next: ([y], u) => [-0.3 * y + 0.7 * u + 0.1], choices: [-1, 2] },
  ),
  model(
    'an uncertain pole and gain',
    { params: 'a: [0.2, 0.3], b: [1, 2]', system: starting('[y = 2b]', 'y(k+1) = a*y + b*u - pi*a') },
    {
      starts: product([0.2, 0.25, 0.3], [1, 2]).map(([a, b]) => [2 * b, a, b]),
      next: ([y, a, b], u) => [a * y + b * u - Math.PI * a, a, b],
    },
  ),
  model(
    'an uncertain resonance',
    {
      params: 'w: [0.3, 0.35]',
      system: `states: [x, y], ${starting('[abs(y) <= 1, x = 0.5]', 'y(k+1) = 0.2y - w*x', 'x(k+1) = w^2*y + 0.1x + u')}`,
    },
    {
      starts: product([-1, 1], [0.5], [0.3, 0.32, 0.35]),
      next: ([y, x, w], u) => [0.2 * y - w * x, w * w * y + 0.1 * x + u, w],
    },
  ),
  model(
    'a constant input',
    { params: 'a: [0.1, 0.2]', system: resting('y(k+1) = a*y + u'), assume: 'u(k+1) = u, -1 <= u <= 0.3' },
    { starts: product([0], [0.1, 0.2], [-1, 0.3]), next: ([y, a, u]) => [a * y + u, a, u], choices: [0] },
  ),
  model(
    'a delay, and a disturbance that follows the output',
    {
      system: `disturbances: [d], bounds: [abs(d) <= 9, abs(d - 0.2y) <= 1], ${resting('y(k+1) = -0.25y(k-1) + 0.5d')}`,
    },
    { starts: [[0, 0]], next: ([y, old], d) => [-0.25 * old + 0.5 * (0.2 * y + d), y] },
  ),
  model(
    'a continuous lag',
    { system: `sample_time: 0.5, ${starting('[y = 1]', 'der(y) = -3y + u')}` },
    { starts: [[1]], next: ([y], u) => [u / 3 + (y - u / 3) * Math.exp(-1.5)] },
  ),
  model(
    'a continuous lag of an uncertain speed',
    { params: 'a: [2.9, 3]', system: `sample_time: 0.5, ${resting('der(y) = -a*y + u')}` },
    { starts: product([0], [2.9, 3]), next: ([y, a], u) => [u / a + (y - u / a) * Math.exp(-a / 2), a] },
  ),
];

export const BENT = [
  model(
    'a saturation',
    { system: resting('y(k+1) = 0.3y + sat(3u - y, -1, 0.5)') },
    { starts: [[0]], next: ([y], u) => [0.3 * y + sat(3 * u - y, -1, 0.5)] },
  ),
  model(
    'a saturation that cuts off most',
    { system: resting('y(k+1) = sat(30y + 20u, -1, 2)') },
    { starts: [[0]], next: ([y], u) => [sat(30 * y + 20 * u, -1, 2)] },
  ),
  model(
    'a switch',
    { system: resting('y(k+1) = if y >= 0.45 then -0.3y else 0.8y + 0.25 + 0.05u') },
    { starts: [[0]], next: ([y], u) => [y >= 0.45 ? -0.3 * y : 0.8 * y + 0.25 + 0.05 * u] },
  ),
  model(
    'a rotation against a stop',
    {
      system: `states: [x, y], ${starting('[abs(y) <= 0.2, x = 0.5]', 'y(k+1) = 0.3y - 0.4x + 0.1u', 'x(k+1) = max(0.4y + 0.3x, -0.05)')}`,
    },
    {
      starts: product([-0.2, 0.2], [0.5]),
      next: ([y, x], u) => [0.3 * y - 0.4 * x + 0.1 * u, Math.max(0.4 * y + 0.3 * x, -0.05)],
    },
  ),
  model(
    'a set of inputs',
    { system: resting('y(k+1) = -0.25y + min(u, 1.5)'), assume: '"u in {-1, 2}"' },
    { starts: [[0]], next: ([y], u) => [-0.25 * y + Math.min(u, 1.5)], choices: [-1, 2] },
  ),
  model(
    'a sine',
    { system: resting('y(k+1) = 0.3sin(2y - 0.5) + 0.3u + 0.2') },
    { starts: [[0]], next: ([y], u) => [0.3 * Math.sin(2 * y - 0.5) + 0.3 * u + 0.2] },
  ),
  model(
    'a product and a square',
    { system: starting('[y = 0.5]', 'y(k+1) = 0.1*y*(u + 0.5) + 0.1*y^2 + 0.3') },
    { starts: [[0.5]], next: ([y], u) => [0.1 * y * (u + 0.5) + 0.1 * y * y + 0.3] },
  ),
  model(
    'an exponential of an uncertain multiple',
    { params: 'a: [0.4, 0.5]', system: resting('y(k+1) = 0.1y + 0.3exp(a*u)') },
    { starts: product([0], [0.4, 0.5]), next: ([y, a], u) => [0.1 * y + 0.3 * Math.exp(a * u), a] },
  ),
];
