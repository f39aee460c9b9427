import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { load } from '../../../src/dynamics/load';
import { play } from '../../../src/simulate/play';
import { abridged } from '../../../src/report/results/traces';
import { savingOf } from '../../../src/simulate/witness-as-run';
import { verifyText } from '../verify/engine';
import { played, reader } from './runs';

const MODELS = `# Keep this.
params: { top: 1 }
systems:
  tank: { inputs: [u], states: [y], outputs: [y], equations: [y(k+1) = y + u], initial: zero }
  free: { inputs: [u], outputs: [y], equations: [y = y(k-1) + y(k-2) + u] }
  tied:
    inputs: [u]
    states: [a, b]
    outputs: [y]
    equations: [a(k+1) = b, b(k+1) = a, y = a + b]
    initial: [y = abs(u), a(1) = 2a]
  noisy: { inputs: [u], outputs: [y], disturbances: [e], bounds: [abs(e) <= 1], equations: [y = u + e] }
  boom: { inputs: [u], outputs: [y], equations: [y(k+1) = 10y + u], initial: [y = 1] }
contracts:
  brim: { inputs: [u], outputs: [y], assume: [abs(3u) <= top], guarantee: [y <= top] }
  sum: { inputs: [u], outputs: [y], guarantee: [y = u + 0.2] }
  half: { inputs: [u], outputs: [y], assume: [abs(u) <= 1], guarantee: [y = 3u] }
networks:
  twice: { cascade: [tank, tank] }
  pair: { cascade: [half, half] }
`;
const run = (fields: string) => `${MODELS}runs:\n  r: { data: d.csv, ${fields} }\n`;
const HEADWAY =
  'imports: [examples/paper/headway.contract.yaml]\nruns:\n  r: { data: d.csv, initial: { p1: 0, v1: 22 }, ';

describe('playing', () => {
  test('the paper’s simulation has 1 m to spare at step 0, and exactly 0.2 m from then on', async () => {
    const read = reader({});
    const result = await play(load('examples/paper/simulation.contract.yaml', read).runs[0], async (path) =>
      read(path),
    );
    const guarantee = result?.constraints.find(({ constraint }) => constraint.role === 'guarantee');
    expect(guarantee?.least).toEqual({ slack: '0.2', step: 1 });
    expect(guarantee?.points.values.map((value) => value?.toFixed(12))).toEqual(
      [1, ...Array(300).fill(0.2)].map((value) => value.toFixed(12)),
    );
    expect(result?.series.find(({ name }) => name === 'Headway')?.points.values[0]).toBe(45 / 22);
  });

  test('decimals are exact, and a miss of just the tolerance is none', async () => {
    const data = 'u,y\n0.1,0.3\n0.1,0.3000000000000000000001';
    expect((await played(run('contract: sum'), data)).constraints).toMatchObject([
      { brokenAt: 1, least: { slack: '-0.0000000000000000000001', step: 1 } },
    ]);
    expect((await played(run('contract: sum, tolerance: 1e-22'), data)).outcome).toBe('kept');
  });

  test.each([
    ['0', 'kept'],
    ['1e-40', 'guarantee-broken'],
  ])(
    'a run that is too long to stay exact, with a bias of %s, is %s',
    async (bias, outcome) => {
      const rows = Array.from({ length: 20_000 }, (_, k) => `${45 + 3 * k},30`).join('\n');
      const result = await played(`${HEADWAY}system: follower(bias = ${bias}), contract: headway }`, `p2,v2\n${rows}`);
      expect(result).toMatchObject({ outcome, steps: 20_000 });
      expect(result.notes.join()).toContain('rounded');
    },
    120_000,
  );

  test('thinned plots keep a spike', async () => {
    const rows = Array.from({ length: 50_000 }, (_, k) => (k === 31_337 ? '-7,0' : '0,0'));
    const { series } = await played(run('contract: sum'), `u,y\n${rows.join('\n')}`);
    const { steps, values } = series[0].points;
    expect(steps.length).toBeLessThan(12_000);
    expect([values[steps.indexOf(31_337)], steps.at(-1)]).toEqual([-7, 49_999]);
  });

  test.each([
    ['u\n0.3\n0.3\n0.3\n0.3\n0\n9', 'guarantee-broken', undefined],
    ['u\n2\n0', 'assumption-broken', true],
    ['u\n0.3\n0.3\n0.3\n0.3\n9', 'assumption-broken', true],
  ])('%j is %s', async (data, outcome, excused) => {
    const result = await played(run('system: tank, contract: brim'), data);
    expect(result.outcome).toBe(outcome);
    expect(result.constraints.find(({ constraint }) => constraint.role === 'guarantee')?.excused).toBe(excused);
  });

  test.each([
    ['system: free, initial: { y: 1, y(1): 2 }', 'u\n0\n0\n0\n0', 'y', [1, 2, 3, 5]],
    ['system: free, initial: { y: 1 }', 'u,y\n0,7\n0,3\n0,', 'y', [1, 3, 4]],
    ['system: tied', 'u\n-3\n0', 'a', [1, 2]],
    ['system: twice', 'u\n1\n1\n1\n1', 'y', [0, 0, 1, 3]],
    ['system: noisy', 'u,e\n1,0.5', 'y', [1.5]],
    ['system: tank, plots: { p: u(k+1)*top/y(k-1) }', 'u\n2\n0\n4\n6', 'p', [null, 3]],
  ])('%s on %j', async (fields, data, name, values) => {
    const result = await played(run(fields), data);
    expect([result.outcome, result.values(name)]).toEqual(['kept', values]);
  });

  test('a disturbance without a column is 0, and a note says so', async () => {
    const { values, notes } = await played(run('system: noisy'), 'u\n1');
    expect([values('y'), notes]).toEqual([[1], [expect.stringContaining('disturbance e')]]);
  });

  test.each([
    ['system: noisy', 'u,e\n0,0\n0,2', 'bound', 1],
    ['system: tank, initial: { y: 1 }', 'u\n0', 'initial', 0],
  ])('%s on %j leaves what the system allows', async (fields, data, role, brokenAt) => {
    const { outcome, constraints } = await played(run(fields), data);
    expect([outcome, constraints[0]]).toMatchObject(['system-broken', { constraint: { role }, brokenAt }]);
  });

  test.each([
    ['system: free', 'missing-initial'],
    ['system: noisy, initial: { y: 1 }', 'not-free'],
    ['system: tank, initial: { z: 1 }', 'unknown-name'],
    ['system: brim', 'wrong-kind'],
    ['system: tank, tolerance: -1', 'tolerance'],
    ['tolerance: 1', 'missing-key'],
    ['system: boom', 'diverges'],
  ])('%s is the error %s', async (fields, code) => {
    expect((await played(run(fields), `u\n${'0\n'.repeat(400)}`)).problems).toMatchObject([{ code }]);
  });

  test('loading a file reads no data', () => {
    const asked: string[] = [];
    const file = load('a.yaml', (path) => (asked.push(path), run('system: tank')));
    expect([file.problems, asked]).toEqual([[], ['a.yaml']]);
  });
});

describe('saving a counterexample', () => {
  async function saved(text: string, sentence: string) {
    const result = verifyText(text, sentence);
    if (!result.witness) throw new Error(result.summary);
    const read = reader({ 'a.yaml': text });
    const saving = await savingOf(load('a.yaml', read), result, abridged(result.witness), {
      read: async (path) => read(path),
      exists: async () => false,
    });
    if (typeof saving === 'string') throw new Error(saving);
    const { start, end, text: added } = saving.edit;
    return { ...saving, step: result.witness.step, text: text.slice(0, start) + added + text.slice(end) };
  }

  test.each([
    ['tank satisfies brim(top = 2)', 'guarantee-broken'],
    ['noisy satisfies brim', 'guarantee-broken'],
    ['free satisfies brim', 'guarantee-broken'],
    ['twice satisfies brim', 'guarantee-broken'],
    ['brim(top = 2) refines brim', 'guarantee-broken'],
    ['brim refines brim(top = 2)', 'assumption-broken'],
    ['pair is compatible', 'assumption-broken'],
  ])('%s plays as %s', async (sentence, outcome) => {
    const { text, data, dataPath, step } = await saved(MODELS, sentence);
    const result = await played(text.replace(dataPath, 'd.csv'), data);
    expect([result.outcome, result.constraints[0].brokenAt]).toEqual([outcome, step]);
  });

  test.each([
    'runs:',
    'runs: # none yet\nchecks: []\n',
    'runs: []\n',
    'runs: { noisy_satisfies_brim: { system: tank, data: x.csv } } # one\n',
    'runs:\r\n    # The first.\r\n    a:\r\n      system: tank\r\n      data: x.csv # here\r\n# Last.\r\nchecks: []',
    '...\n',
  ])('it finds its place after %j, and keeps every comment', async (ending) => {
    const { text } = await saved(MODELS + ending, 'noisy satisfies brim');
    expect(load('a.yaml', reader({ 'a.yaml': text })).problems).toEqual([]);
    expect(text.match(/#.*/g)).toEqual((MODELS + ending).match(/#.*/g));
  });
});

test('"surety run" exits with 0, 1 or 2, and a missing data file does not trouble "surety check"', () => {
  const folder = mkdtempSync(join(tmpdir(), 'surety-run-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'a.contract.yaml');
  const more =
    '  low: { system: tank, contract: brim(top = 0.5), data: d.csv }\n  lost: { system: tank, data: no.csv }';
  writeFileSync(path, run('system: tank, contract: brim') + more);
  writeFileSync(join(folder, 'd.csv'), 'u\n0\n0.3');
  const surety = (...args: string[]) =>
    spawnSync(process.execPath, ['dist/cli.js', ...args, path], { encoding: 'utf8' });
  expect(['r', 'low', 'lost', 'typo'].map((name) => surety('run', '--only', name).status)).toEqual([0, 1, 2, 2]);
  expect(surety('check').status).toBe(0);
  const [{ problems, runs }] = JSON.parse(surety('run', '--json').stdout).files;
  const line = readFileSync(path, 'utf8').split('\n').indexOf('contracts:') + 2;
  expect(problems).toMatchObject([{ code: 'unreadable' }]);
  expect(runs[1].constraints[0]).toMatchObject({ role: 'assumption', line, slack: '-0.4', step: 1, brokenAt: 1 });
}, 60_000);
