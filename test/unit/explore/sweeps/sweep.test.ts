/** Sweeps on real threads, against edges that are known in closed form. */
import { expect, test } from 'vitest';
import { gather } from '../../../../src/dynamics/gather';
import { sweep, type SweepOptions } from '../../../../src/explore/sweeps/sweep';
import { coverage, type SweepResult } from '../../../../src/report/sweeps/sweep-result';
import { nodeThreads } from '../../../../src/worker/node-thread';

const MODELS = `params: { pole: 0.5, gain: 1, top: 2.5, low: 0, N: 3, Ts: 0.1, notch: 0.525 }
systems:
  lag: { inputs: [u], outputs: [y], equations: [y(k+1) = pole*y + u], initial: zero }
  amplifier: { inputs: [u], outputs: [y], equations: [y = gain*u] }
  rc: { sample_time: Ts, inputs: [u], outputs: [y], equations: [der(y) = u - y], initial: zero }
contracts:
  bounded: { inputs: [u], outputs: [y], assume: [abs(u) <= 1], guarantee: [abs(y) <= top] }
  band: { inputs: [u], outputs: [y], assume: [low <= u <= 1], guarantee: [y <= top] }
  settled: { inputs: [u], outputs: [y], assume: [u = 1], guarantee: [{ holds: y >= 0.99*2, from: N }] }
  risen: { inputs: [u], outputs: [y], assume: [u = 1], guarantee: [{ holds: y >= 0.9, from: 3 }] }
  notched: { inputs: [u], outputs: [y], assume: [u = 1], guarantee: [abs(y - notch) >= 0.0237] }
`;

async function swept(entry: string, options: Partial<SweepOptions> = {}) {
  const gathered = await gather('a.contract.yaml', () => Promise.resolve(`${MODELS}sweeps:\n  it: { ${entry} }\n`));
  return sweep(gathered, gathered.file.sweeps[0], { spawn: nodeThreads('./dist/worker.js'), threads: 2, ...options });
}

const pointsOf = ({ points }: SweepResult) =>
  points.map(({ values, verdict }) => ({ at: values.map(Number), verdict }));
const rangesOf = ({ regions }: SweepResult) => regions.map(({ ranges }) => ranges.map((range) => range.map(Number)));

/** Along each line of points, the gaps between neighbours with different verdicts. */
function gapsIn(result: SweepResult, axis: number) {
  const points = pointsOf(result).sort(
    (a, b) => (a.at[1 - axis] ?? 0) - (b.at[1 - axis] ?? 0) || a.at[axis] - b.at[axis],
  );
  return points.slice(1).flatMap(({ at, verdict }, index) => {
    const before = points[index];
    return before.verdict !== verdict && before.at[1 - axis] === at[1 - axis] ? [at[axis] - before.at[axis]] : [];
  });
}

test('a window is bracketed, and most of it is proved', async () => {
  // The worst output is 1/(1 - |pole|).
  const result = await swept('check: lag satisfies bounded, vary: { pole: [-1.2, 1] }');
  for (const { at, verdict } of pointsOf(result)) expect(verdict).toBe(Math.abs(at[0]) <= 0.6 ? 'proved' : 'violated');
  expect(gapsIn(result, 0).map((gap) => gap < 0.0022)).toEqual([true, true]);
  expect(Math.max(...rangesOf(result).flat(2).map(Math.abs))).toBeLessThanOrEqual(0.6);
  expect(coverage(result) * 2.2).toBeGreaterThan(1);
  expect(result.summary).toMatch(
    /^Proved for every pole from -0\.\d+ to 0\.\d+\..* It fails at -0\.60\d* and at 0\.60\d*\.$/,
  );
});

test('a map is bracketed along both params, and its regions stay on the right side', async () => {
  const result = await swept('check: amplifier satisfies bounded, vary: { gain: [0, 4], top: [1, 3] }');
  for (const { at, verdict } of pointsOf(result)) expect(verdict).toBe(at[0] <= at[1] ? 'proved' : 'violated');
  for (const [axis, range] of [4, 2].entries()) {
    expect(gapsIn(result, axis).length).toBeGreaterThan(16);
    expect(Math.max(...gapsIn(result, axis))).toBeLessThan(0.03 * range);
  }
  for (const [[, gain], [top]] of rangesOf(result)) expect(gain).toBeLessThanOrEqual(top);
  expect(coverage(result)).toBeGreaterThan(0.4);
});

test('a box finds a failure that slips between the points of the grid', async () => {
  const result = await swept('check: amplifier satisfies notched, vary: { gain: [0, 1] }');
  const failing = pointsOf(result).filter(({ verdict }) => verdict === 'violated');
  expect(failing.length).toBeGreaterThan(0);
  for (const { at } of failing) expect(Math.abs(at[0] - 0.525)).toBeLessThan(0.0237);
  for (const [[from, to]] of rangesOf(result)) expect(to <= 0.5013 || from >= 0.5487).toBe(true);
  expect(result.regions).toHaveLength(2);
});

test('no region reaches where the check is vacuous', async () => {
  const result = await swept('check: amplifier satisfies band, vary: { low: [0, 2] }');
  expect(result.summary).toBe('Proved for every low from 0 to 1. It is vacuous at 1.001.');
});

test('a step is given whole numbers only', async () => {
  const { points, summary } = await swept('check: lag satisfies settled, vary: { N: [0, 50] }');
  expect(points.filter(({ verdict }) => verdict === 'error')).toEqual([]);
  expect(summary).toMatch(/^It holds at the \d+ values of N that were tried from 7 to 50\. It fails at 6\./);
});

test('a sample time has points, and a reason for having no regions', async () => {
  const { regions, summary } = await swept('check: rc satisfies risen, vary: { Ts: [0, 2] }');
  expect(regions).toEqual([]);
  expect(summary).not.toContain('every');
  expect(summary).toMatch(/It has an error at 0\..*must be above 0.*No region can be proved.*uncertain/);
});

const ENDLESS = 'check: amplifier satisfies bounded, vary: { gain: [0, 4], top: [1, 3] }, resolution: 1e-9';

test('a sweep that is cancelled keeps what it has', async () => {
  const stop = new AbortController();
  const onProgress = (current: () => SweepResult) => current().points.length >= 5 && stop.abort();
  const { status, points, summary } = await swept(ENDLESS, { signal: stop.signal, onProgress });
  expect([status, points.length]).toEqual(['cancelled', 5]);
  expect(summary).toContain('It was cancelled.');
});

test('its own time limit goes before that of the call', async () => {
  const { status, summary } = await swept(`${ENDLESS}, timeout: 0.5`, { seconds: 1000 });
  expect(status).toBe('out-of-time');
  expect(summary).toContain('The time limit of 0.5 s ran out');
});
