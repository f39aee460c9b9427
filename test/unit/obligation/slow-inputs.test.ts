import { describe, expect, it } from 'vitest';
import { negated, variable } from '../../../src/exact/form';
import { robustModelOf } from '../../../src/obligation/terms/robust-model';
import { responsesOf } from '../../../src/obligation/terms/robust-response';
import { pinsIn } from '../pins';
import { posed, resting, starting, type Small } from './small-checks';

const pinned = pinsIn('slow-inputs');
const ALWAYS = { from: 0, until: Infinity };
const SLOW = 'abs(u(k+1) - u) <= 0.1, 1 <= u <= 5, { holds: u = 1, until: 0 }';
const LAG = 'x(k+1) = x + a*(u - x)';

function rangeOf(small: Small) {
  const { unplaced, y } = posed({ params: 'a: [0.24, 0.26], b: [1.9, 2.1]', assume: SLOW, ...small })();
  const model = robustModelOf(unplaced, [variable(y), negated(variable(y))]);
  const [high, low] = model ? responsesOf(model, [ALWAYS, ALWAYS], 'peaks').peaks.map(({ bound }) => bound) : [];
  return { low: -low, high, model };
}

// On a ramp of slope 0.1 the lag is 0.1/a behind, which is 0.4167 at the least a. The ramp lasts for 40 steps.
const CASES: [string, Small, least: number, most: number, slack: number][] = [
  ['the error of a lag', { system: starting('[x = 1]', LAG, 'y = u - x') }, -0.4166, 0.4166, 0.02],
  ['an error that is large at the start', { system: resting(LAG, 'y = u - x') }, -0.4166, 1, 0.02],
  ['an output that follows the input', { system: starting('[x = 1]', LAG, 'y = x') }, 1, 5, 0.45],
  [
    'a state that rests at an uncertain multiple of the input',
    { system: starting('[x = b]', 'x(k+1) = x + a*(b*u - x)', 'y = b*u - x') },
    -0.8749,
    0.8749,
    0.15,
  ],
  [
    'two lags in a row',
    { system: starting('[x = 1, w = 1]', LAG, 'w(k+1) = w + 2*(x - w)/4', 'y = u - w') },
    -0.6166,
    0.6166,
    0.03,
  ],
  [
    'two slow inputs',
    {
      inputs: 'u, d',
      assume: `${SLOW}, abs(d(k+1) - d) <= 0.05, abs(d) <= 2, { holds: d = 0, until: 0 }`,
      system: starting('[x = 1]', 'x(k+1) = x + a*(u + d - x)', 'y = u + d - x'),
    },
    -0.6249,
    0.6249,
    0.03,
  ],
  [
    'a constant beside it',
    { system: starting('[x = 1, 0 <= c <= 1]', 'c(k+1) = c', LAG, 'y = u - x + c') },
    -0.4166,
    1.4166,
    0.02,
  ],
];

describe('an input with bounded increments', () => {
  for (const [name, small, least, most, slack] of CASES)
    pinned(`bounds ${name}`, () => {
      const { low, high, model } = rangeOf(small);
      expect(
        [low <= least, low >= least - slack, high >= most, high <= most + slack],
        `${low} to ${high}`,
      ).not.toContain(false);
      return [low, high, model?.next, model?.start, model?.outputs];
    });

  it.each([
    ['only for a while', '{ holds: 1 <= u <= 5, from: 0, until: 20 }'],
    ['on one side', 'u <= 5'],
  ])('bounds nothing if its range holds %s', (_, range) => {
    const assume = `abs(u(k+1) - u) <= 0.1, { holds: u = 1, until: 0 }, ${range}`;
    expect(rangeOf({ assume, system: starting('[x = 1]', LAG, 'y = x') }).high).toBe(Infinity);
  });

  it('gives no model if it feeds an integrator', () =>
    expect(rangeOf({ system: resting('y(k+1) = y + a*u') }).high ?? Infinity).toBe(Infinity));
});
