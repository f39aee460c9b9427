import { describe, expect, it } from 'vitest';
import { negated, variable } from '../../../src/exact/form';
import { rowsOf } from '../../../src/exact/formula';
import { hull } from '../../../src/exact/range';
import { ratio } from '../../../src/exact/rational';
import type { Fact, Interval } from '../../../src/obligation/evidence';
import { argumentsOf, isBent, linearised } from '../../../src/obligation/terms/assumed-ranges';
import type { RobustModel } from '../../../src/obligation/terms/model-types';
import { robustModelOf } from '../../../src/obligation/terms/robust-model';
import { responsesOf } from '../../../src/obligation/terms/robust-response';
import { pinsIn } from '../pins';
import { BENT, holds, LINEAR, STEPS } from './simulated';
import { posed, resting, starting, type Small } from './small-checks';

const pinned = pinsIn('robust-response');
const ALWAYS = { from: 0, until: Infinity };

const modelOf = ({ unplaced, y }: { unplaced: Fact[]; y: number }) =>
  robustModelOf(unplaced, [variable(y), negated(variable(y))]) as RobustModel;
const matricesOf = ({ params, choices, next, outputs, start, early }: RobustModel) => [
  params,
  choices,
  next,
  outputs,
  start,
  early,
];

function rangeIn(model: RobustModel, window: Interval) {
  const responses = responsesOf(model, [window, window], 'peaks');
  const [high, low] = responses.peaks.map(({ bound }) => bound);
  return { low: -low, high, responses };
}

describe.each(LINEAR)('the robust response of %s', (name, { pose, extremes }) => {
  pinned(`holds the runs of ${name} at each step`, () => {
    const model = modelOf(pose());
    const ranges = extremes.map((_, step) => rangeIn(model, { from: step, until: step }));
    expect(ranges.map(({ low, high }, step) => holds(low, high, extremes[step]))).not.toContain(false);
    return { matrices: matricesOf(model), last: ranges[STEPS].high, ranges };
  });

  pinned(`holds the runs of ${name} for all time`, () => {
    const range = rangeIn(modelOf(pose()), ALWAYS);
    expect(extremes.every((some) => holds(range.low, range.high, some))).toBe(true);
    return range;
  });
});

describe.each(BENT)('the line that stands for %s', (name, { pose, extremes }) => {
  for (const fitsSlopes of [false, true])
    pinned(`holds the runs of ${name}${fitsSlopes ? ', with fitted slopes' : ''}`, () => {
      const { unplaced: facts, y } = pose();
      const size = name.includes('most') ? 200n : name.includes('saturation') ? 9n : 2n;
      const ranges = facts
        .filter(isBent)
        .flatMap(argumentsOf)
        .map(() => hull(ratio(-size), ratio(3n * size + 1n, 3n)));
      const line = linearised(facts, { ranges, fitsSlopes }, STEPS);
      const range = rangeIn(modelOf({ unplaced: line?.facts ?? [], y }), { from: 0, until: STEPS });
      expect(extremes.every((some) => holds(range.low, range.high, some))).toBe(true);
      return { ...range, outputs: line?.outputs };
    });
});

describe.each<[string, Small, Interval, number]>([
  [
    'a window that starts after the response has faded',
    { system: resting('y(k+1) = 0.1y + 0.9') },
    { from: 500, until: 600 },
    1,
  ],
  ['a window that ends after it has faded', { system: resting('y(k+1) = 0.1y + 0.9u') }, { from: 0, until: 600 }, 1],
  ['an integrator, for some steps', { system: resting('y(k+1) = y + u') }, { from: 0, until: 7 }, 7],
  ['an unstable pole', { params: 'a: [0.1, 1.01]', system: resting('y(k+1) = a*y + u') }, ALWAYS, Infinity],
  ['a state that escapes', { system: starting('[y = 1]', 'y(k+1) = 1e30y') }, { from: 0, until: 20 }, Infinity],
  [
    'an input that grows later',
    { system: resting('y = u'), assume: '{ holds: abs(u) <= 1, until: 3 }, abs(u) <= 2' },
    ALWAYS,
    2,
  ],
  [
    'an input that is free at first',
    { system: resting('y = u'), assume: '{ holds: abs(u) <= 1, from: 2 }' },
    ALWAYS,
    Infinity,
  ],
  [
    'the steps after that',
    { system: resting('y = u'), assume: '{ holds: abs(u) <= 1, from: 2 }' },
    { from: 2, until: 9 },
    1,
  ],
  [
    'a real constant that is held',
    { system: starting('[y = pi]', 'y(k+1) = y') },
    { from: 3, until: Infinity },
    Math.PI,
  ],
  ['a limit that is uncertain', { params: 'b: [1, 2]', system: resting('y = u'), assume: '-b <= u <= b' }, ALWAYS, 2],
  ['an output that is read later', { system: `states: [x], ${resting('y = 2x + u', 'x(k+1) = 0.1y')}` }, ALWAYS, 1.25],
])('the robust response of %s', (name, small, window, peak) => {
  const pose = posed(small);
  pinned(`is close above ${peak} for ${name}`, () => {
    const model = modelOf(pose());
    const { high, responses } = rangeIn(model, window);
    expect([high >= peak, high <= peak * 1.001]).toEqual([true, true]);
    return { high, responses, matrices: matricesOf(model) };
  });
});

describe.each<[string, Small]>([
  ['an input with one limit', { system: resting('y = u'), assume: 'u <= 1' }],
  [
    'limits that are no constant apart',
    { system: `disturbances: [d], bounds: [0 <= d <= y], ${starting('[y = 1]', 'y(k+1) = d')}` },
  ],
  ['a start that is free', { system: 'equations: [y(k+1) = 0.5y]' }],
  ['a saturation', { system: resting('y = sat(u, 0, 1)') }],
  ['a product', { system: resting('y = u*u') }],
  ['a constant that is too large', { system: resting('y = exp(400)*u') }],
])('with %s', (_, small) => {
  const pose = posed(small);
  it('there is no robust model', () => expect(modelOf(pose())).toBeUndefined());
});

describe.each([
  ['is broken at once', 'y(k+1) = y + u', 'y <= 0'],
  ['is broken later', 'y(k+1) = y + u', 'y <= 140'],
  ['holds', 'y(k+1) = 0.7y + u', 'y <= 4'],
])('the response for a claim that %s', (name, equation, guarantee) => {
  const pose = posed({ system: resting(equation), guarantee });
  pinned(`is followed only as long as it may serve, where the claim ${name}`, () => {
    const { facts, goals } = pose();
    const model = robustModelOf(
      facts,
      rowsOf(goals[0].formula).map(({ form }) => form),
    ) as RobustModel;
    let ticks = 0;
    const responses = responsesOf(model, [ALWAYS], 'claims', () => ticks++);
    expect(responses.peaks[0].bound < 0).toBe(name === 'holds');
    return { ticks, ...responses };
  });
});

it('pays for the rounding of every choice at every lag', () => {
  // Each weight is lost when it is added to 1, and all together come to 3·1000·1e-16.
  const inputs = ['u', 'a', 'b', 'c'];
  const small = {
    inputs: inputs.join(),
    system: resting('y = u + w', 'w(k+1) = w + 1e-16*(a + b + c)'),
    assume: inputs.map((input) => `abs(${input}) <= 1`).join(),
  };
  const window = { from: 0, until: 1000 };
  const [{ bound }] = responsesOf(modelOf(posed(small)()), [window, window], 'peaks').peaks;
  expect(bound - 1).toBeGreaterThan(3e-13);
  expect(bound - 1).toBeLessThan(1e-9);
});
