/** Runs of models with uncertain params and nonlinear terms. */
import { describe, expect, test } from 'vitest';
import { applied } from '../../../src/assist/edits';
import { load } from '../../../src/dynamics/load';
import { play } from '../../../src/simulate/play';
import { stepResponseNamed } from '../../../src/simulate/step-response';
import { savingOf } from '../../../src/simulate/witness-as-run';
import { runCheck } from '../../../src/worker/run-check';
import { solver } from '../verify/engine';
import { played, reader } from './runs';

const GAINS = `params: { m: [1, 3], fixed: 1 }
systems:
  gain: { params: { c: 10 ± 20% }, inputs: [u], outputs: [y], equations: y = fixed*m*c*u }
networks:
  twice: { cascade: [gain, gain] }
contracts:
  small: { params: { most: [30, 40] }, inputs: [u], outputs: [y], assume: abs(u) <= 1, guarantee: y <= most }
  wide: { params: { reach: [1, 2] }, inputs: [u], outputs: [y], assume: abs(u) <= reach, guarantee: y <= 50 }
  narrow: { params: { reach: [0.5, 3] }, inputs: [u], outputs: [y], assume: abs(u) <= reach, guarantee: y <= 1 }
`;
const gainRun = (more: string, system = 'gain') =>
  played(`${GAINS}runs: { r: { system: ${system}, inputs: { u: 1 }, duration: 1, ${more} } }`);
const runOf = (equations: string, more = '', u = 'k') =>
  played(`systems: { s: { inputs: [u], outputs: [y], equations: [${equations}], initial: zero } }
runs: { r: { system: s, inputs: { u: "${u}" }, duration: 5, ${more} } }`);

describe('uncertain params', () => {
  test('take the middle of their intervals, and a note says so', async () => {
    const { values, notes } = await gainRun('');
    expect(values('y')).toEqual([20]);
    expect(notes).toEqual([expect.stringContaining('the middle of each interval: m = 2 and left.c = 10.')]);
  });

  test.each([
    ['params: { m: 3 }', 'gain', 30],
    ['params: { m: 3*fixed, left.c: 25/2 - 1 }', 'gain', 34.5],
    ['params: { gain.c: 8, gain_2.c: 12, m: 1 }', 'twice', 96],
    ['params: { left.m: 7 }', '"gain(m in [5, 7])"', 70],
  ])('are fixed by %s', async (params, system, y) => expect((await gainRun(params, system)).values('y')).toEqual([y]));

  test('of the contract are fixed too', async () => {
    expect((await gainRun('contract: small, params: { m: 3, left.c: 11 }')).outcome).toBe('kept');
    const { outcome } = await gainRun('contract: small, params: { m: 3, left.c: 11, right.most: 32 }');
    expect(outcome).toBe('guarantee-broken');
  });

  test.each([
    ['{ m: 4 }', 'outside-interval', 'from 1 to 3'],
    ['{ c: 10 }', 'unknown-name', 'Write left.c.'],
    ['{ fixed: 2 }', 'unknown-name', 'override it'],
    ['{ M: 2 }', 'unknown-name', 'Did you mean "m"?'],
  ])('%s is an error', async (params, code, words) => {
    const { problems } = await gainRun(`params: ${params}`);
    expect(problems).toMatchObject([{ code, message: expect.stringContaining(words) }]);
  });

  test('are at their middle in a step response, which says so', async () => {
    const response = stepResponseNamed(
      load('a.yaml', () => GAINS),
      'gain: step on u',
    );
    const result = response && (await play(response.run, async () => ''));
    expect(result && response.described(result).notes).toEqual(
      expect.arrayContaining(['y ends at 20.', expect.stringContaining('middle')]),
    );
  });
});

describe('nonlinear terms', () => {
  test('are no series, and need no start', async () => {
    const { series, values } = await runOf('y = u*u(k-1) + cos(u(k-1))');
    expect(series.map(({ name }) => name)).toEqual(['u', 'y']);
    const expected = [1, 1, 2 + Math.cos(1), 6 + Math.cos(2), 12 + Math.cos(3)];
    expect(values('y')).toEqual(expected.map((value) => expect.closeTo(value, 12)));
  });

  test.each([
    ['y = sqrt(2 - u)', 3, '2 - u >= 0'],
    ['y = log(2 - u)', 2, '2 - u > 0'],
    ['y = 1/(u - 1)', 1, '(u - 1) != 0'],
  ])('%s stops where it leaves its domain, whatever the tolerance', async (equation, step, needs) => {
    const { outcome, summary, steps, values } = await runOf(equation, 'tolerance: 10');
    expect([outcome, steps, values('y')?.at(-1)]).toEqual(['guarantee-broken', step + 1, null]);
    expect(summary).toContain(`The run leaves a domain at step ${step}: ${needs}`);
  });

  test('are guarded by if', async () => {
    const { summary, values } = await runOf('y = if u > 0 then 12/u else -1');
    expect([summary, values('y')]).toEqual(['Played 5 steps, with no contract to keep.', [-1, 12, 6, 4, 3]]);
  });

  test('may stand in plots and in inputs', async () => {
    const plots = 'plots: { root: sqrt(y), wave: 2*cos(pi*y), coarse: "round(y*y, 2)" }';
    const { values } = await runOf('y = u', plots, 'round(k/2 - 1)');
    expect(values('y')).toEqual([-1, -1, 0, 1, 1]);
    expect(values('root')).toEqual([null, null, 0, 1, 1]);
    expect(values('wave')).toEqual([-2, -2, 2, -2, -2]);
    expect(values('coarse')).toEqual([2, 2, 0, 2, 2]);
  });

  test('leave a step response long enough to settle', async () => {
    const text = 'systems: { s: { inputs: [u], outputs: [y], equations: y(k+1) = y + 0.01*(u - 2*sin(y)) } }';
    const response = stepResponseNamed(
      load('a.yaml', () => text),
      's: step on u',
    );
    const result = response && (await play(response.run, async () => ''));
    const y = result && response.described(result).series.find(({ role }) => role === 'plot');
    expect(y?.points.values.at(-1)).toBeCloseTo(Math.PI / 6, 2);
  });

  test('of constants have the same digits in an input and in a contract', async () => {
    const { outcome } = await played(`contracts: { c: { inputs: [u], assume: u = pi/4 + sqrt(2) } }
runs: { r: { contract: c, inputs: { u: pi/4 + sqrt(2) }, duration: 1 } }`);
    expect(outcome).toBe('kept');
  });

  test('give way to a wire called pi', async () => {
    const { values } = await played(`systems: { s: { inputs: [u], outputs: [pi], equations: pi = u } }
networks: { n: { inputs: [u], outputs: [y], parts: [s], equations: y = 2pi } }
runs: { r: { system: n, inputs: { u: 4 }, duration: 1 } }`);
    expect(values('y')).toEqual([8]);
  });
});

const BENT = `systems:
  grow: { inputs: [u], outputs: [y], equations: y(k+1) = y*y + sin(u), initial: 0 <= y <= 0.1 }
  drain: { inputs: [u], outputs: [y], equations: y(k+1) = y - sqrt(y) + u, initial: y = 4 }
contracts:
  low: { inputs: [u], outputs: [y], assume: 0 <= u <= 1, guarantee: y <= 5 }
`;

const TURNED = `params: { a: [0, pi] }
systems:
  turn: { inputs: [u], outputs: [y], equations: y = pi*u }
  part_turn: { inputs: [u], outputs: [y], equations: y = a*u }
contracts:
  short: { inputs: [u], outputs: [y], assume: abs(u) <= 1, guarantee: y <= 3.14159265358979323846 }
`;

test.each([
  ['turn satisfies short', TURNED, []],
  ['part_turn satisfies short', TURNED, ['a']],
  ['gain satisfies small', GAINS, ['m', 'left.c', 'right.most']],
  ['twice satisfies small', GAINS, ['gain.c', 'gain_2.c']],
  ['narrow refines wide', GAINS, ['right.reach']],
  ['grow satisfies low', BENT, []],
  ['drain satisfies low', BENT, []],
])('the counterexample of %s is saved as a run that breaks at the same step', async (sentence, model, names) => {
  const text = `${model}checks: [${sentence}]\n`;
  const read = reader({ 'a.yaml': text });
  const file = load('a.yaml', read);
  const result = runCheck(file.checks[0], { solver, seconds: 100 });
  if (!result.witness) throw new Error(result.summary);
  const files = { read: async (path: string) => read(path), exists: async () => false };
  const saving = await savingOf(file, result, result.witness, files);
  if (typeof saving === 'string') throw new Error(saving);
  expect(saving.data.split('\n')[0].trim().split(',').sort()).toEqual(
    expect.not.arrayContaining([expect.stringMatching(/[(*]/)]),
  );
  for (const name of names) expect(saving.edit.text).toContain(`${name}: `);
  const run = await played(applied(text, [saving.edit]).replace(`${saving.name}.csv`, 'd.csv'), saving.data);
  expect(run.constraints[0]).toMatchObject({
    brokenAt: result.witness.step,
    constraint: { text: result.witness.constraint.text },
  });
  expect(run.notes.join()).not.toContain('middle');
});
