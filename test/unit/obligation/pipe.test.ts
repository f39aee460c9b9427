import { describe, expect } from 'vitest';
import { variable } from '../../../src/exact/form';
import { enclosureOf } from '../../../src/dynamics/sampling/enclosure';
import { isEquation } from '../../../src/obligation/facts';
import { endsOf } from '../../../src/obligation/flowpipe/enclosures';
import { Pipe } from '../../../src/obligation/flowpipe/pipe';
import { memoryOf } from '../../../src/obligation/flowpipe/schedule';
import { pinsIn } from '../pins';
import { BENT, holds, LINEAR } from './simulated';
import { posed, resting, starting, type Small } from './small-checks';

const pinned = pinsIn('pipe');

const MODES: [string, boolean?, boolean?][] = [['alone'], ['with ends', true], ['with fitted slopes', true, true]];

function pipeOf(pose: ReturnType<typeof posed>, keepsEnds?: boolean, fitsSlopes?: boolean) {
  const { facts, goals, y } = pose();
  const enclosed = facts.map((fact) => (isEquation(fact) ? enclosureOf(fact) : fact));
  const pipe = new Pipe(enclosed, memoryOf([...enclosed, ...goals]), 1, keepsEnds, fitsSlopes);
  return { pipe, goals, y, ends: () => endsOf(pipe.now.of(variable(y))) };
}

describe.each([...LINEAR, ...BENT])('the flowpipe of %s', (name, { pose, extremes }) => {
  for (const [mode, keepsEnds, fitsSlopes] of MODES)
    pinned(`holds the runs of ${name}, ${mode}`, () => {
      const { pipe, ends, y } = pipeOf(pose, keepsEnds, fitsSlopes);
      const steps = extremes.map((some) => {
        pipe.advance();
        const { low, high } = ends();
        expect(holds(low, high, some)).toBe(true);
        return [low, high, pipe.rangeOf(y), pipe.now.values];
      });
      return { last: ends().high, steps };
    });
});

const direct = (value: string, assume = '-1 <= u <= 2'): Small => ({
  system: resting(`y = ${value}`),
  assume: `"${assume}"`,
});
const counter = 'y(k+1) = if y >= 0.3 then 0 else y + 0.1';

// Each is about step 3, where the first claim holds with nothing to spare, and the second fails.
describe.each<[string, Small, string, string]>([
  ['the upper end of an input', direct('u/3'), 'y <= 2/3', 'y < 2/3'],
  ['the lower end of an input', direct('u/3'), 'y >= -1/3', 'y > -1/3'],
  ['an input that is turned round', direct('1 - u'), 'y <= 2', 'y <= 1.999999999999999999'],
  ['an equation', direct('0.1u + 1'), 'y = 0.1u + 1', 'y = 0.1u + 1.000000000000000001'],
  ['an equality that holds at one end', direct('u'), 'y >= -1', 'y = -1'],
  ['an equality that holds in the middle', direct('u'), 'y <= 2', 'y = 0.5'],
  ['an earlier input', { system: resting('y(k+1) = 0.1u') }, 'y = 0.1u(k-1)', 'y = 0.1u'],
  [
    'an input that is tied to another',
    { inputs: 'u, v', system: resting('y = v'), assume: 'abs(u) <= 1, v = 0.3u, abs(v) <= 0.1' },
    'y = 0.3u',
    'y = 0.1u',
  ],
  ['a counter', { system: resting(counter) }, 'y = 0.3', 'y < 0.3'],
  ['the greater of two numbers', direct('max(u, 0.1)', 'u = 0.100000000000000000001'), 'y > 0.1', 'y <= 0.1'],
  ['the lesser of two numbers', direct('min(u, 0.1)', 'u = 0.100000000000000000001'), 'y = 0.1', 'y > 0.1'],
  ['a stop that is always met', direct('max(u, 2.1)'), 'y = 2.1', 'y < 2.1'],
  ['a stop that is never met', direct('min(u, 2.1)'), 'y = u', 'y < u'],
  ['a product of numbers', direct('u*(u + 1)', 'u = 0.1'), 'y = 0.11', 'y < 0.11'],
  ['a root that is rational', direct('sqrt(u)', 'u = 0.09'), 'y = 0.3', 'y > 0.3'],
  ['a root that is not', direct('sqrt(u)', 'u = 2'), 'y < 1.414213562374', 'y <= 1.41421356237309504'],
  [
    'a product with one number',
    { inputs: 'u, v', system: resting('y = u*v'), assume: 'u = 2, 1 <= v <= 3' },
    'y <= 6.0001',
    'y <= 5.9999',
  ],
  ['a root of an input that starts at 0', direct('sqrt(u)', '0 <= u <= 4'), 'y <= 3', 'y <= 1.9999'],
  ['cases of an input', direct('u', 'abs(u) <= 1 or abs(u - 2) <= 0.5'), 'y <= 3.6', 'y <= 2.4999'],
  [
    'a case that never comes',
    { inputs: 'u, v', system: resting('y = u'), assume: 'abs(v) <= 1, "v > 5 and u = 9 or v <= 5 and abs(u) <= 1"' },
    'u <= 1',
    'u < 1',
  ],
  [
    'a case that may come',
    {
      inputs: 'u, v',
      system: resting('y = u'),
      assume: 'abs(v) <= 1, "v > 0.5 and u = 9 or v <= 0.5 and abs(u) <= 1"',
    },
    'u <= 99',
    'u <= 8.9',
  ],
  [
    'the tightest of several limits',
    direct('u', '-3 <= u <= 2 and -1 <= u <= 5 and -2 <= u <= 4'),
    'abs(y - 0.5) <= 1.5',
    'y < 2',
  ],
  [
    'a limit that ends',
    { system: resting('y = u'), assume: '{ holds: abs(u) <= 1, until: 2 }, abs(u) <= 2' },
    'y <= 2',
    'y <= 1',
  ],
  ['an input with one limit', direct('u', 'u <= 1'), 'y <= 1 or k >= 0', 'y >= -1e9'],
  ['a number with many digits', { system: starting('[y = 1]', 'y(k+1) = y/1000000007') }, 'y > 0', 'y <= 0'],
])('a flowpipe of %s', (name, small, right, wrong) => {
  const pose = posed({ ...small, guarantee: `"${right}", "${wrong}"` });
  for (const keepsEnds of [false, true])
    pinned(`tells ${right} from ${wrong} for ${name}${keepsEnds ? ', with ends' : ''}`, () => {
      const { pipe, goals } = pipeOf(pose, keepsEnds);
      while (pipe.step < 3) pipe.advance();
      expect(goals.slice(0, 2).map(({ formula }) => pipe.now.holds(formula))).toEqual([true, false]);
      return { values: pipe.now.values };
    });
});
