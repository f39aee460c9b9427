import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { version } from '../../../package.json';
import { CLI, counter, folder, report, surety, write } from './command-line';

const mixed = write('mixed.contract.yaml', counter('{ good: counter satisfies positive, bad: counter satisfies low }'));

describe('the exit status', () => {
  test.each([
    ['counter satisfies positive', 0, ['proved']],
    ['{ check: counter satisfies low, expect: violated }', 0, ['violated']],
    ['[]', 0, []],
    ['[counter satisfies low, counter satisfies positive]', 1, ['violated', 'proved']],
    ['{ check: counter satisfies positive, expect: violated }', 1, ['proved']],
    ['[counter satisfies lwo, counter satisfies low]', 2, ['error', 'violated']],
    ['{ check: counter satisfies lwo, expect: error }', 2, ['error']],
    ['counter satisfies positive\nunknown: key', 2, ['proved']],
  ])('of %j is %i', (checks, expected, verdicts) => {
    const { status, files } = report(write('status.contract.yaml', counter(checks)));
    expect([status, files[0].checks.map(({ verdict }) => verdict)]).toEqual([expected, verdicts]);
  });
});

describe('a mistake in the call', () => {
  test.each([
    [[], 'Start with a command'],
    [['chek', mixed], 'Did you mean "check"?'],
    [['check'], 'Name a contract file'],
    [['a.contract.yaml'], '"surety check a.contract.yaml"'],
    [['check', mixed, '--html'], 'Write "--format html".'],
    [['check', mixed, '-o', 'report.txt'], '"> FILE"'],
    [['check', mixed, '--jsno'], 'Did you mean "--json"?'],
    [['check', mixed, '--json=yes'], 'takes no value'],
    [['check', mixed, '--only'], '--only NAME'],
    [['check', mixed, '--only', '--json'], '--only NAME'],
    [['check', mixed, '--only', 'god'], 'Did you mean "good"?'],
    [['check', mixed, '--timeout', '1,5'], 'seconds above 0'],
    [['check', mixed, '--timeout', '0'], 'seconds above 0'],
    [['check', mixed, '--jobs', '0'], '--jobs takes a whole number'],
    [['check', mixed, '--jobs', '1.5'], '--jobs takes a whole number'],
    [['check', mixed, '--shard', '0/2'], '--shard takes I/N'],
    [['check', mixed, '--shard', '3/2'], '--shard takes I/N'],
    [['check', mixed, '--shard', '2'], '--shard takes I/N'],
    [['check', mixed, '--format', 'yaml'], 'is not a format'],
    [['check', mixed, '--format', 'text', '--json'], 'one format'],
    [['check', dirname(write('bare/other.yaml', ''))], 'There is no *.contract.yaml'],
  ])('%j', (args, advice) => {
    expect(surety(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(advice) });
  });

  test('still gives one JSON object', () => {
    expect(report('--timeout', 'soon', mixed)).toEqual({ status: 2, files: [], errors: [expect.any(String)] });
    expect(report('missing.contract.yaml')).toMatchObject({
      status: 2,
      files: [{ path: 'missing.contract.yaml', problems: [{ code: 'unreadable', line: 1, column: 1 }], checks: [] }],
    });
  });
});

test('--help and --version', () => {
  expect(surety('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--timeout SECONDS') });
  expect(surety('check', '-h').stdout).toBe(surety('--help').stdout);
  expect(surety('--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test('a folder gives each contract file under it once, sorted', () => {
  const wanted = ['tree/a/z.contract.yml', 'tree/b.contract.yaml', 'tree/c d/é.contract.yaml'];
  for (const path of [...wanted.toReversed(), 'tree/notes.yaml', 'tree/node_modules/x.contract.yaml']) write(path, '');
  symlinkSync(join(folder, 'tree'), join(folder, 'tree/loop'), 'junction');
  expect(report('tree', './tree/b.contract.yaml').files.map(({ path }) => path)).toEqual(
    wanted.map((path) => join(path)),
  );
});

test.each(['good', 'counter satisfies positive'])('--only %s runs that check alone', (name) => {
  expect(report(mixed, '--only', name)).toMatchObject({ status: 0, files: [{ checks: [{ name: 'good' }] }] });
});

test('--timeout ends a search as unknown', () => {
  const path = write('far.contract.yaml', counter('counter satisfies low(top = 1e12)'));
  expect(report(path, '--timeout', '0.2')).toMatchObject({ status: 1, files: [{ checks: [{ verdict: 'unknown' }] }] });
});

test('JSON has the bounds of a proof and the witness of a violation', () => {
  const [good, bad] = report(mixed).files[0].checks;
  expect(good).toMatchObject({ summary: expect.stringMatching(/^Proved/), milliseconds: expect.any(Number) });
  expect(good.bounds).toMatchObject([
    { role: 'base', line: 6, value: '0' },
    { role: 'step', line: 6, value: '-1' },
  ]);
  expect(bad.witness).toMatchObject({ line: 5, step: 3, excess: '1' });
  expect(bad.witness.signals.y.slice(0, 4)).toEqual(['0', '1', '2', '3']);
});

test('text has the source line, the trace and a count, with no colour or progress in a pipe', () => {
  const { stdout, stderr } = surety('check', mixed);
  expect(stdout).toContain(`5 |   low: { outputs: [y], guarantee: y <= top }\n    | ${' '.repeat(34)}^^^^^^^^\n`);
  expect(stdout).toMatch(/ 3 +3 +<- broken/);
  expect(stdout).toMatch(/2 checks in 1 file: 1 proved, 1 violated. 1 not as expected.\n$/);
  expect(stdout).not.toContain('\x1b');
  expect(stderr).toBe('');
});

test('output far larger than a pipe arrives whole', () => {
  const path = write('many.contract.yaml', `contracts:\n  c:\n    guarantee:\n${'      - y <= 1\n'.repeat(5000)}`);
  expect(report(path).files[0].problems).toHaveLength(5000);
});

test('a reader that leaves early changes neither the status nor stderr', async () => {
  const child = spawn(process.execPath, [CLI, 'check', mixed], { cwd: folder });
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
  expect([status, stderr.join('')]).toEqual([1, '']);
});

test('the examples from the paper and the core cases get the verdicts that they expect', () => {
  const { status, files } = report(resolve('examples/paper'), resolve('test/cases/core'));
  const checks = files.flatMap((file) => file.checks);
  expect(checks.length).toBeGreaterThan(40);
  expect(checks.filter(({ verdict, expected }) => verdict !== expected)).toEqual([]);
  expect(status).toBe(0);
});
