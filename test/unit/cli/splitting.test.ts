import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { counter, folder, report, surety, write } from './command-line';

const BOTH = '{ good: counter satisfies positive, bad: counter satisfies low }';
const read = (path: string) => readFileSync(join(folder, path), 'utf8');
const checksOf = ({ files }) =>
  files.flatMap(({ path, checks }) => checks.map((check) => ({ path, ...check, milliseconds: 0 })));

cpSync('examples/paper', join(folder, 'all'), { recursive: true });
write(
  'all/a/first.contract.yaml',
  counter('{ late: counter satisfies low(top = 200), good: counter satisfies positive }'),
);
write('all/Z.contract.yaml', 'unknown: key\n');
const pair = write('pair.contract.yaml', counter(BOTH));

describe('however the work is split', () => {
  const whole = report('all');

  test('threads give the same results in the same order', () => {
    expect(checksOf(whole).length).toBeGreaterThan(10);
    expect(checksOf(report('all', '--jobs', '4'))).toEqual(checksOf(whole));
  });

  test('shards deal the checks out, and each keeps the problems', () => {
    for (const index of [0, 1, 2]) {
      const shard = report('all', '--shard', `${index + 1}/3`);
      expect(checksOf(shard)).toEqual(checksOf(whole).filter((_, position) => position % 3 === index));
      expect(shard.files.map(({ problems }) => problems)).toEqual(whole.files.map(({ problems }) => problems));
      expect(shard.status).toBe(2);
    }
  });

  test('a shard does not depend on the order or the spelling of the paths', () => {
    const one = write('one.contract.yaml', counter('{ single: counter satisfies positive }'));
    for (const paths of [
      [one, pair],
      [join(folder, pair), `./${one}`],
    ]) {
      const names = checksOf(report(...paths, '--shard', '1/2')).map(({ name }) => name);
      expect(names.sort()).toEqual(['bad', 'single']);
    }
  });

  test('an empty shard passes, and a pipe gets no progress', () => {
    expect(surety('check', pair, '--shard', '3/3').status).toBe(0);
    expect(surety('check', pair, '--jobs', '2').stderr).toBe('');
  });
});

describe('--witness', () => {
  test('writes what a run plays, under names that neither clash nor leave the folder', () => {
    const checks =
      '{ ../a b: counter satisfies low, A-B: counter satisfies low(top = 1), c: counter satisfies positive }';
    const path = write('names.contract.yaml', counter(checks));
    for (const shard of ['2/2', '1/2']) surety('check', path, '--witness', 'out/deep', '--shard', shard);
    expect(readdirSync(join(folder, 'out/deep')).sort()).toEqual(['names.A_B.2.csv', 'names.a_b.csv']);
    // The counterexample goes on past its breach.
    const { step, signals } = report(path, '--only', '../a b').files[0].checks[0].witness;
    expect([step, signals.y.length > step]).toEqual([3, true]);
    expect(read('out/deep/names.a_b.csv')).toBe(`k,y\n${signals.y.map((_, k) => `${k},${k}\n`).join('')}`);
    const replay = write(
      'replay.contract.yaml',
      counter('[]\nruns: { again: { contract: low, data: out/deep/names.a_b.csv } }'),
    );
    expect(surety('run', replay).status).toBe(1);
  });
});

describe('--certificate', () => {
  test('names the files from its own folder, and says whether it is whole', () => {
    write('proofs/keep', '');
    for (const [options, whole] of [
      [[], true],
      [['--only', 'good'], false],
      [['--shard', '1/2'], false],
    ] as const) {
      const { stdout } = surety('check', pair, '--json', '--certificate', 'proofs/c.json', ...options);
      const [file] = JSON.parse(read('proofs/c.json')).files;
      expect(file).toMatchObject({ path: `../${pair}`, whole });
      expect(file.checks[0].entry).toBeTruthy();
      expect(stdout).not.toContain(file.checks[0].entry.model);
    }
  });

  test.each([
    ['--certificate', 'nowhere/c.json', 'there is no such folder'],
    ['--certificate', 'all', 'it is a folder'],
    ['--certificate', pair, 'would replace a model'],
    ['--witness', pair, 'a file is in the way'],
  ])('%s %s is refused before anything is verified', (option, path, reason) => {
    const { status, stdout, stderr } = surety('check', pair, option, path);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toContain(reason);
    expect(read(pair)).toBe(counter(BOTH));
    expect(existsSync(join(folder, 'nowhere'))).toBe(false);
  });
});
