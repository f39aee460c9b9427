import { describe, expect, it } from 'vitest';
import { isEquation } from '../../../src/obligation/facts';
import { judged } from '../../../src/obligation/terms/robust-wholes';
import { pinsIn } from '../pins';
import { posed, resting, starting, type Small } from './small-checks';

const pinned = pinsIn('robust-wholes');
const params = 'a: [0.2, 0.25], b: [1, 2]';

function judge(small: Small, guarantee: string) {
  const pose = posed({ params, assume: '', ...small, guarantee: JSON.stringify(guarantee) });
  return () => {
    const { obligation, unplaced } = pose();
    return judged(obligation.gainsAndLimits.goals[0], unplaced);
  };
}

const lag = resting('y(k+1) = a*y + u');
const held = 'u(k+1) = u, abs(u) <= 1';
const gain = (factor: number) => `norm2(y) <= ${factor}*norm2(u)`;

// The second guarantee of each is just false, by the closed form.
describe.each<[string, Small, string, string]>([
  ['the gain of a lag', { system: lag }, gain(1.34), gain(1.3333)],
  ['the gain of a lag that rings', { system: resting('y(k+1) = -a*y + b*u') }, gain(2.8), gain(2.6666)],
  ['a gain with a weight', { system: lag }, 'norm2(y) <= norm2(-1.34u)', 'norm2(y) <= norm2(-1.3333u)'],
  ['a gain with an uncertain weight', { system: lag }, 'norm2(y) <= 1.34norm2(b*u)', 'norm2(y) <= 1.3333norm2(b*u)'],
  ['a gain of two outputs', { system: lag }, 'norm2(3y, 4y) <= 6.7norm2(u)', 'norm2(3y, 4y) <= 6.666norm2(u)'],
  [
    'a gain of two inputs',
    { inputs: 'u, v', system: resting('y(k+1) = a*y + 3u + 8v') },
    'norm2(y) <= 6.8norm2(u, 2v)',
    'norm2(y) <= 6.666norm2(u, 2v)',
  ],
  [
    'a gain beside bounds',
    { inputs: 'u, v', system: resting('y(k+1) = a*y + u + v'), assume: 'v = 0, abs(u) <= 0.1' },
    gain(1.34),
    gain(1.3333),
  ],
  ['a gain with a delay', { system: resting('y(k+1) = a*y(k-1) + u(k-1)') }, gain(1.34), gain(1.3333)],
  [
    'the gain of a continuous lag',
    { system: `sample_time: 1, ${resting('der(y) = -2y + b*u')}` },
    gain(1.2),
    gain(0.9999),
  ],
  [
    'an upper limit',
    { system: starting('[y = 50]', 'y(k+1) = a*y + u'), assume: '-1 <= u <= 0.5' },
    'lim(abs(y)) <= 1.34',
    'lim(abs(y)) <= 1.3333',
  ],
  [
    'an upper limit from any start',
    { system: 'equations: [y(k+1) = a*y + u]', assume: '-0.5 <= u <= 1' },
    'lim(abs(y)) <= 1.34',
    'lim(abs(y)) <= 1.3333',
  ],
  ['an upper limit under a constant', { system: lag, assume: held }, 'lim(abs(y)) <= 1.34', 'lim(abs(y)) <= 1.3333'],
  [
    'a limit of 0',
    { system: resting('y(k+1) = a*y + (1 - a)*u'), assume: held },
    'lim(y - u) = 0',
    'lim(y - 1.0000001u) = 0',
  ],
  [
    'a limit with an offset',
    { system: resting('y(k+1) = a*y + 3 - 3a'), assume: 'u = 0' },
    'lim(y) = 3',
    'lim(y) = 3.0000001',
  ],
  [
    'a limit under any constant',
    { system: resting('y(k+1) = a*y + (1 - a)*u'), assume: 'u(k+1) = u' },
    'lim(y - u) = 0',
    'lim(abs(y)) <= 1000',
  ],
  [
    'a large limit, beside terms that it does not read',
    {
      system: `states: [a1, a2], ${resting('y(k+1) = a*y + 1e9*(1 - a)*u', 'a1 = sat(u, 0, 1)', 'a2 = u*u')}`,
      assume: held,
    },
    'lim(y - 1e9u) = 0',
    'lim(y) = 0',
  ],
  [
    'the limit of a continuous resonance',
    { system: `sample_time: 1, states: [x, y], ${resting('der(x) = 8a*(u - y) - 2x', 'der(y) = x')}`, assume: held },
    'lim(y - u) = 0',
    'lim(y - 1.0000001u) = 0',
  ],
  [
    'the limit of a continuous lag',
    { system: `sample_time: 1, states: [x, y], ${resting('der(x) = 8a*(u - x)', 'der(y) = 3x - 3y')}`, assume: held },
    'lim(y - u) = 0',
    'lim(y - 1.0000001u) = 0',
  ],
  [
    'the limit of a lag with an uncertain input',
    { system: `sample_time: 1, ${resting('der(y) = 2u - 2y')}`, assume: 'u = b' },
    'lim(y - b) = 0',
    'lim(y - 1.5) = 0',
  ],
])('%s', (name, small, right, wrong) => {
  const [holds, fails] = [right, wrong].map((guarantee) => judge(small, guarantee));
  pinned(`${name} is shown where it holds`, () => {
    const result = holds();
    expect(result?.holds).toBe(true);
    return { ...result };
  });
  pinned(`${name} is not shown just beyond`, () => {
    const result = fails();
    expect(result?.holds).toBe(false);
    return { ...result };
  });
});

describe.each<[string, Small, string]>([
  ['a start that is not at rest', { system: starting('[y = 1]', 'y(k+1) = a*y + u') }, gain(9)],
  ['a start that is free', { system: 'equations: [y(k+1) = a*y + u]' }, gain(9)],
  ['a start that an input sets', { system: starting('[y = 100u]', 'y(k+1) = a*y + u') }, gain(9)],
  ['a second step that is not at rest', { system: starting('[y(0) = 0, y(1) = 1]', 'y(k+2) = a*y + u') }, gain(9)],
  ['an offset', { system: resting('y(k+1) = a*y + u + 0.001') }, gain(9)],
  ['an offset in the output', { system: lag }, 'norm2(y + 0.001) <= 9norm2(u)'],
  ['an offset in the input', { system: lag }, 'norm2(y) <= 9norm2(u + 1)'],
  ['a further input', { inputs: 'u, v', system: resting('y(k+1) = a*y + u + v'), assume: 'abs(v) <= 0.001' }, gain(9)],
  ['a sum of inputs', { inputs: 'u, v', system: lag }, 'norm2(y) <= 9norm2(u + v)'],
  ['a weight that may be 0', { system: lag }, 'norm2(y) <= 9norm2((b - 1.5)*u)'],
  ['a function of the input', { system: lag }, 'norm2(y) <= 9norm2(sin(u))'],
  ['a constant input', { inputs: 'u, v', system: resting('y(k+1) = a*y + u + v'), assume: 'v(k+1) = v' }, gain(9)],
  ['an unstable pole', { system: resting('y(k+1) = b*y + u') }, gain(9)],
  ['an equilibrium that is unstable', { system: resting('y(k+1) = 2y - u'), assume: held }, 'lim(y - u) = 0'],
  [
    'an input that never rests',
    { system: resting('y(k+1) = a*y + (1 - a)*u'), assume: 'abs(u) <= 1' },
    'lim(y - u) = 0',
  ],
  ['an input that is free', { system: lag }, 'lim(y) = 0'],
  ['a bound on an input that ends', { system: lag, assume: '{ holds: u = 0, until: 5 }' }, 'lim(y) = 0'],
])('with %s', (name, small, guarantee) => {
  const result = judge(small, guarantee);
  pinned(`${guarantee} is not shown with ${name}`, () => {
    const found = result();
    expect(found?.holds).not.toBe(true);
    return { ...found };
  });
});

it('does not take a state that stands still at the samples to be at rest', () => {
  // p = cos(2πt) is 1 at every sample, and y tends to 1/(1 + 4π²) there.
  const equations = ['der(p) = 2pi*q', 'der(q) = -2pi*p', 'der(y) = p - y'];
  const { obligation, facts } = posed({
    system: `sample_time: 1, bounds: [p = 1, q = 0], ${starting('[y = 0]', ...equations)}`,
    assume: '',
    guarantee: 'lim(y) = 1',
  })();
  const cited = facts.filter(
    (fact) => !isEquation(fact) || !['p', 'q'].includes(obligation.signals[fact.defines.signal].name),
  );
  const result = judged(obligation.gainsAndLimits.goals[0], cited);
  expect(result?.responses.limits[0].bound).toBeCloseTo(1 / (1 + 4 * Math.PI ** 2) - 1);
  expect(result?.holds).toBe(false);
});
