/** The step of a linear system, on inputs that take each of its paths. */
import { describe } from 'vitest';
import { ballOf } from '../../../src/rigorous/balls';
import { sparse, toSparse, type Dense } from '../../../src/rigorous/matrices';
import {
  discreteTransition,
  sampledTransition,
  type Multiplier,
  type Transition,
} from '../../../src/rigorous/transition';
import { pinsIn, seeded } from '../pins';
import { dense } from './dyadic';

const pin = pinsIn('steps');

/** The first so many states are a chain, and the others stand still. */
function chain(size: number, moving: number, speed: number) {
  const random = seeded(99_991 * size);
  const rows = Array.from({ length: size }, (_, i) => {
    const indices = [i - 1, i, i + 1].filter((j) => i < moving && j >= 0 && j < moving);
    return { indices, values: indices.map((j) => speed * (random() - (i === j ? 1.5 : 0))) };
  });
  return sparse(rows, size);
}

function shown({ Phi, Gamma, norm, multiplier, strides = [] }: Transition, B: Dense) {
  const applied = (by: Multiplier) => {
    const rows = [1, 1e-200].map((scale) => B.values.slice(0, B.rows).map((value) => scale * value));
    rows.forEach((row) => by.apply(row));
    return { ...by, rows: rows.map((row) => row.subarray(0, 40)) };
  };
  return {
    norm,
    Phi: Phi?.radius,
    Gamma: Gamma.radius,
    balls: [Phi, { ...Gamma, centre: Gamma.centre.values.subarray(0, 40) }],
    ways: [applied(multiplier('forward')), applied(multiplier('backward'))],
    strides: strides.length,
    leaps: strides.slice(-2).map(({ leap, half }) => [applied(leap), half(ballOf(B, 1e-18))]),
  };
}

const inputs = (size: number, columns: number) => {
  const random = seeded(7_654_321);
  return dense(size, columns, (i) => (i < 20 ? random() : 0));
};

describe('a discrete step', () => {
  for (const [size, hint] of [[3], [3, 0.9], [17], [50]]) {
    pin(`of ${size} states, with the hint ${hint}`, () =>
      shown(
        discreteTransition(ballOf(chain(size, size, 0.4), 1e-17), ballOf(inputs(size, 1), 0), hint),
        inputs(size, 1),
      ),
    );
  }
});

describe('a sampled step', () => {
  const cases: Record<string, [size: number, moving: number, speed: number, seconds: number, radius?: number]> = {
    'that is short': [2, 2, 1, 0.07],
    'that is doubled': [3, 3, 1, 1.3],
    'of an uncertain matrix': [3, 3, 1, 0.6, 1e-6],
    'that is unstable': [2, 2, -1, 0.9],
    'of a sparse matrix': [11, 3, 1, 0.6],
    'of a banded matrix': [19, 19, 1, 0.1],
    'that is never formed': [101, 101, 1, 0.003],
    'that is stiff': [2, 2, 1e6, 1],
    'that is never formed, and has two strides': [2201, 3, 1, 0.4],
    'that is never formed, and is cut into stretches': [2201, 3, 1, 5],
  };
  for (const [name, [size, moving, speed, seconds, radius = 0]] of Object.entries(cases)) {
    const [A, B] = [chain(size, moving, speed), inputs(size, size > 100 ? 1 : 2)];
    pin(name, () => shown(sampledTransition(ballOf(A, radius), ballOf(toSparse(B), radius), seconds), B));
  }
  for (const [size, speed, seconds] of [
    [1, 1e19, 1],
    [1, 1, 1e-160],
    [2201, 1e7, 1],
  ]) {
    pin(`of ${size} states at a speed of ${speed} for ${seconds} s has no bound`, () => {
      const { Phi, Gamma } = sampledTransition(ballOf(chain(size, 1, speed), 0), ballOf(inputs(size, 1), 0), seconds);
      return { Phi: Phi?.radius, Gamma: Gamma.radius };
    });
  }
});
