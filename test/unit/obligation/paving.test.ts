import { describe, expect, it } from 'vitest';
import { enclosureOf } from '../../../src/dynamics/sampling/enclosure';
import { constant, minus, variable } from '../../../src/exact/form';
import { fromDouble } from '../../../src/exact/rational';
import { signalOf } from '../../../src/exact/term';
import type { Axis, Fact } from '../../../src/obligation/evidence';
import { applies, isEquation } from '../../../src/obligation/facts';
import { scheduleOf } from '../../../src/obligation/flowpipe/schedule';
import { carriedTerms } from '../../../src/obligation/paving/box-step';
import { Paving } from '../../../src/obligation/paving/paving';
import { Readers } from '../../../src/obligation/paving/readers';
import type { Ends } from '../../../src/rigorous/ends';
import { pinsIn } from '../pins';
import { BENT, LINEAR, STEPS } from './simulated';
import { posed, resting, starting, type Small } from './small-checks';

const pinned = pinsIn('paving');
const COARSE = { start: -2.6, width: 0.65, cells: 11 };

const enclosed = (facts: Fact[]) => facts.map((fact) => (isEquation(fact) ? enclosureOf(fact) : fact));

/** Only the carried signals have an axis. How many boxes it takes shows whether any is lost or added. */
function paved(facts: Fact[], claims: Fact[], axis: Axis) {
  const cut = carriedTerms(facts, claims).map(signalOf);
  let [ticks, pauses] = [0, 0];
  const paving = new Paving(enclosed(facts), claims, new Map(cut.map((at) => [at, axis])), (work) => (ticks = work));
  const steps = paving.holds();
  let next = steps.next();
  for (; !next.done; pauses++) next = steps.next();
  return { holds: next.value, ticks, pauses };
}

describe.each([...LINEAR, ...BENT])('a paving of %s', (name, { pose, extremes }) => {
  pinned(`has the simulated extremes of ${name}`, () => {
    const { facts, y } = pose();
    const within = (side: number, bound: number, from: number, until: number, axis = COARSE) => {
      const [a, b] = [variable(y), constant(fromDouble(bound))];
      const form = side > 0 ? minus(a, b) : minus(b, a);
      return paved(facts, [{ formula: { kind: '<=', form }, from, until }], axis);
    };
    const [least, most] = extremes[STEPS];
    const broken = [within(-1, least + 1e-12, STEPS, STEPS), within(1, most - 1e-12, 1, Infinity)];
    const loose = within(1, 30, 0, Infinity, { ...COARSE, start: -5.2, cells: 15 });
    expect([...broken, loose].map(({ holds }) => holds)).toEqual([false, false, true]);
    return { loose, broken };
  });
});

const timer = 'y(k+1) = if y >= 3 then 0 else y + 1';

describe.each<[string, Small, string, string]>([
  ['a timer', { system: resting(timer) }, '"y in {0, 1, 2, 3}"', '"y in {0, 1, 2}"'],
  ['the first step', { system: starting('[y = 2]', 'y(k+1) = 0.5y') }, 'y <= 2', 'y < 2'],
  [
    'one step',
    { system: resting(timer) },
    '{ holds: y = 2, from: 2, until: 2 }',
    '{ holds: y = 2, from: 2, until: 3 }',
  ],
  [
    'an input that grows later',
    { system: resting('y(k+1) = u'), assume: '{ holds: abs(u) <= 1, until: 2 }, abs(u) <= 2' },
    '{ holds: y <= 1.1, until: 3 }',
    '{ holds: y <= 1.1, until: 4 }',
  ],
  [
    'an input that shrinks later',
    { system: resting('y(k+1) = u'), assume: '{ holds: abs(u) <= 1, from: 3 }, abs(u) <= 2' },
    '{ holds: y <= 1.1, from: 4 }',
    '{ holds: y <= 1.1, from: 3 }',
  ],
  [
    'an equation that starts late',
    { system: starting('[y(0) = 0, y(1) = 1, y(2) = 0]', 'y(k+3) = -2y') },
    '{ holds: y >= -2, until: 9 }',
    '{ holds: y >= -2, until: 10 }',
  ],
  ['a signal that falls for ever', { system: resting('y(k+1) = y - 0.3') }, 'y <= 0', 'y >= -1e9'],
  ['a signal that rises for ever', { system: resting('y(k+1) = y + 0.3') }, 'y >= 0', 'y <= 1e9'],
  ['a slow approach', { system: resting('y(k+1) = 0.9y + 0.1u') }, 'abs(y) <= 2', 'abs(y) <= 0.999'],
  [
    'a factor that a state shares with an input',
    { params: 'm: [1, 2]', system: resting('y(k+1) = y + 0.4(u - y)/m') },
    'abs(y) <= 1.7',
    'abs(y) <= 0.999',
  ],
  [
    'an uncertain offset',
    { params: 'm: [1, 2], a: [0.1, 0.2]', system: starting('[y = a]', 'y(k+1) = (a + 0.2y)/m') },
    '-0.1 <= y <= 0.35',
    'y <= 0.249',
  ],
  [
    'factors of the past',
    { params: 'm: [1, 2]', system: resting('y = m*u(k-1) - m*u(k-2) + m*u') },
    'y <= 6.1',
    'y <= 5.9',
  ],
  ['a claim on the past', { system: resting('y = u') }, 'y - y(k-2) <= 2.1', 'y - y(k-2) <= 1.9'],
])('a paving of %s', (name, small, right, wrong) => {
  const poses = [right, wrong].map((guarantee) => posed({ ...small, guarantee }));
  pinned(`tells ${right} from ${wrong} for ${name}`, () => {
    const results = poses.map((pose) => {
      const { facts, goals } = pose();
      return { ...paved(facts, goals, COARSE), carried: carriedTerms(facts, goals) };
    });
    expect(results.map(({ holds }) => holds)).toEqual([true, false]);
    return results;
  });
});

const ports = { inputs: 'u, v' };
const computed = (value: string, assume: string): Small => ({ ...ports, system: resting(`y = ${value}`), assume });
const spans = '-1 <= u <= 2, 3 <= v <= 4';
const uncertain = (value: string): Small => ({ ...computed(value, spans), params: 'm: [1, 2], c: [2, 3]' });

// The ranges that y takes, one for each case, to within the rounding.
describe.each<[string, Small, number[][]]>([
  ['a sum', computed('0.1u - 3v + 1', spans), [[-11.1, -7.8]]],
  ['whole numbers', computed('2u - 3v + 1', 'u = 2, v = -1'), [[8, 8]]],
  ['whole numbers that are too long', computed('9007199254740993u - 9007199254740992v', 'u = 1, v = 1'), [[1, 1]]],
  ['whole weights of fractions', computed('3u + v', 'u = 0.1, v = 1'), [[1.3, 1.3]]],
  ['a large whole number', computed('u + v', 'u = 65536, v = 1'), [[65_537, 65_537]]],
  ['a large negative number', computed('u + v', 'u = -65537, v = 1'), [[-65_536, -65_536]]],
  ['a weight that rounds to a whole number', computed('1.00000000000000000001u', 'u = 1'), [[1, 1]]],
  ['an offset', computed('u + 1', spans), [[0, 3]]],
  ['extremes', computed('max(u, 0) + min(v, 3.5)', spans), [[3, 5.5]]],
  [
    'a switch',
    computed('if u > 0 then v else -v', spans),
    [
      [3, 4],
      [-4, -3],
    ],
  ],
  ['a switch that is on', computed('if u > -2 and v > 0 then v else -v', spans), [[3, 4]]],
  ['a switch that is off', computed('if u > 2.1 or v < 2.9 then v else -v', spans), [[-4, -3]]],
  ['a switch within an extreme', computed('max(if u > 0 then v else -v, -9)', spans), [[-4, 4]]],
  ['such a switch that is on', computed('max(if u > -2 then v else -v, -9)', spans), [[3, 4]]],
  ['such a switch that is off', computed('max(if u > 3 then v else -v, -9)', spans), [[-4, -3]]],
  [
    'a quantiser at the edge of a level',
    computed('round(u, 1)', '0.5 <= u <= 1.4, v = 0'),
    [
      [0, 0],
      [1, 1],
    ],
  ],
  [
    'a quantiser across its levels',
    computed('round(u, 1)', '-2.4 <= u <= -0.2, v = 0'),
    [
      [-2, -2],
      [-1, -1],
      [0, 0],
    ],
  ],
  [
    'a quantiser at a tie below 0',
    computed('round(u + v, 1)', 'u = -2, v = -0.5'),
    [
      [-3, -3],
      [-2, -2],
    ],
  ],
  ['a quantiser across many levels', computed('round(u, 1)', '-2.4 <= u <= 0.7, v = 0'), [[-2, 1]]],
  ['a quantiser far out', computed('round(u, 1)', '1e20 <= u <= 1e20, v = 0'), [[1e20, 1e20]]],
  ['a product', computed('u*v', spans), [[-4, 8]]],
  ['a square', computed('u*u', spans), [[0, 4]]],
  ['a real multiple', computed('pi*v', spans), [[3 * Math.PI, 4 * Math.PI]]],
  ['a common factor', uncertain('u/m - v/m + u + 0.5'), [[-5.5, 2]]],
  ['two common factors', uncertain('(3c*u - c*v + 2v)/m + c*u + m*u + m*v'), [[-13, 26]]],
  ['a common factor of a constant', uncertain('m*v - 3.5m'), [[-1, 1]]],
  [
    'cases of an input',
    computed('u', '"u in {-1, 2, 5}", u <= 3'),
    [
      [-1, -1],
      [2, 2],
    ],
  ],
  [
    'cases that another input rules out',
    computed('u', '3 <= v <= 4, "v < 0 and u = 9 or v > 3.5 and 0 <= u <= v"'),
    [[0, 4]],
  ],
])('the box of %s', (name, small, expected) => {
  const pose = posed(small);
  pinned(`holds all values of ${name}`, () => {
    const { facts, y } = pose();
    const schedule = scheduleOf(facts.filter((fact) => applies(fact, 0)));
    const readers = new Readers(schedule);
    const found: Ends[] = [];
    const run = schedule.reduceRight<() => void>(
      (rest, assignment) => {
        const cases = readers.casesOf(assignment, 0);
        return () => cases((ends) => ((readers.box[readers.placeOf(assignment.signal)] = ends), rest()));
      },
      () => found.push(readers.box[readers.placeOf(y)]),
    );
    run();
    expect(found.map(({ low, high }, i) => low <= expected[i][0] && expected[i][1] <= high)).toEqual(
      expected.map(() => true),
    );
    return found;
  });
});

it.each([
  [-2.5, -1.5, '-3..-3 -2..-2'],
  [0.5, 1.5, '1..1 2..2'],
  [2 ** 53, 2 ** 53, `${2 ** 53}..${2 ** 53}`],
  [Infinity, Infinity, '-Infinity..Infinity'],
])('a quantiser takes %d to %d to the levels %s', (low, high, levels) => {
  const readers = new Readers();
  const cases = readers.casesOf({ signal: 1, value: { pick: 'apply', name: 'round', of: [variable(0)] } }, 0);
  readers.box.fill({ low, high });
  const found: string[] = [];
  cases((ends) => found.push(`${ends.low}..${ends.high}`));
  expect(found.join(' ')).toBe(levels);
});

pinned('the box of a sampled step has its residual', () => {
  const { facts, y } = LINEAR[5][1].pose();
  const [equation] = enclosed(facts)
    .filter(isEquation)
    .filter(({ defines }) => defines.residual);
  // A coarse residual, which the rounding does not hide.
  const residual = { factor: fromDouble(0.125), of: [variable(y + 1), variable(y + 2)] };
  return [
    [-8, 1],
    [-1, 8],
    [0, 0],
  ].map(([low, high]) => {
    const readers = new Readers();
    const cases = readers.casesOf({ ...equation.defines, value: constant(fromDouble(1)), residual }, 0);
    readers.box.fill({ low, high }).fill({ low: 0, high: 0 }, 1);
    const found: Ends[] = [];
    cases((ends) => found.push(ends));
    expect([found[0].low <= 1 - (high && 1), found[0].high >= 1 + (high && 1)]).toEqual([true, true]);
    return found;
  });
});

it.each([
  ['a claim fails', 'abs(t) <= 1', 'y <= -9'],
  ['an assumption allows nothing', '0 <= t <= u + v - 9', 'y <= 9'],
])('a paving counts the pieces of its inputs where %s', (_, last, guarantee) => {
  const assume = `abs(u) <= 1, abs(v) <= 1, ${last}`;
  const { facts, goals, obligation } = posed({ inputs: 'u, v, t', system: resting('y = t'), assume, guarantee })();
  const grid = new Map(obligation.signals.map((__, signal) => [signal, { start: -1, width: 0.1, cells: 20 }]));
  const paving = new Paving(facts, goals, grid, () => undefined);
  Array.from(paving.holds());
  expect(paving.work).toBeGreaterThan(19 * 19);
});
