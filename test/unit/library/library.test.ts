/** Calls dist/index.js, as `npm test` has just built it, and holds it against the command line. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Worker } from 'node:worker_threads';
import { afterEach, expect, test } from 'vitest';
import type * as Library from '../../../src/index';
import { counter, folder, surety, write } from '../cli/command-line';

const { audit, check, run }: typeof Library = createRequire(import.meta.url)(resolve('dist/index.js'));

const file = (name: string, text: string) => join(folder, write(name, text));
const timeless = (report: unknown) =>
  JSON.parse(JSON.stringify(report, (key, value) => (key === 'milliseconds' ? 0 : value)));
const printed = (...args: string[]) => timeless(JSON.parse(surety(...args, '--json').stdout));
const verdicts = ({ checks }: Library.CheckReport) => checks.map(({ verdict }) => verdict);

const MIXED = counter('{ good: counter satisfies positive, bad: counter satisfies low }');
const ENDLESS = counter('counter satisfies low(top = 1e12)');
const mixed = file('mixed.contract.yaml', MIXED);
const simulation = resolve('examples/paper/simulation.contract.yaml');

const threads = new Set<Worker>();
process.on('worker', (worker) => threads.add(worker));
const alive = () => [...threads].filter(({ threadId }) => threadId !== -1).length;
afterEach(() => expect(alive()).toBe(0));

test.each([mixed, file('broken.contract.yaml', counter('counter satisfies nothing')), join(folder, 'missing.yaml')])(
  'check gives the entry of the command line for %s',
  async (path) => {
    const report = await check({ path });
    expect(alive()).toBe(0);
    expect(report).toStrictEqual(JSON.parse(JSON.stringify(report)));
    expect(timeless(report)).toEqual(printed('check', path).files[0]);
  },
);

test('text stands in for the file, and its imports are relative to the path', async () => {
  expect(verdicts(await check({ text: `\ufeff${MIXED}` }))).toEqual(['proved', 'violated']);
  expect(verdicts(await check({ text: '', path: mixed }))).toEqual([]);
  const text = 'imports: [../mixed.contract.yaml]\nchecks: counter satisfies positive';
  expect(verdicts(await check({ text, path: join(folder, 'nowhere/new.contract.yaml') }))).toEqual(['proved']);
});

test('only and timeout', async () => {
  expect(verdicts(await check({ path: mixed, only: 'bad' }))).toEqual(['violated']);
  expect(verdicts(await check({ path: mixed, only: ['counter satisfies positive'] }))).toEqual(['proved']);
  expect(verdicts(await check({ text: ENDLESS, timeout: 0.2 }))).toEqual(['unknown']);
  await expect(check({ path: mixed, only: 'goood' })).rejects.toThrow('Did you mean "good"?');
  expect((await check({ path: 'missing.yaml', only: 'good' })).problems).toMatchObject([{ code: 'unreadable' }]);
});

test.each([
  [undefined, '"path" or "text"'],
  [null, '"path" or "text"'],
  ['a.contract.yaml', '"path" or "text"'],
  [{ path: 1 }, '"path" takes'],
  [{ text: '', timeout: '5' }, 'seconds above 0'],
  [{ text: '', only: [1] }, '"only" takes'],
  [{ text: '', signal: {} }, 'an AbortSignal'],
  [{ text: '', timeuot: 5 }, 'Did you mean "timeout"?'],
])('the options %j are refused', async (options, advice) => {
  const refusal = { name: 'TypeError', message: expect.stringContaining(advice) };
  await expect(check(options as never)).rejects.toMatchObject(refusal);
});

test('an abort ends the calls that solve and those that wait, and no others', async () => {
  const controller = new AbortController();
  const options = { text: ENDLESS, timeout: 600, signal: controller.signal };
  const aborted = Promise.allSettled(Array.from({ length: availableParallelism() + 2 }, () => check(options)));
  const other = check({ path: mixed });
  await setTimeout(1000);
  expect(alive()).toBeLessThanOrEqual(availableParallelism());
  expect(alive()).toBeGreaterThan(0);
  controller.abort('enough');
  for (const outcome of await aborted) expect(outcome).toEqual({ status: 'rejected', reason: 'enough' });
  expect(verdicts(await other)).toEqual(['proved', 'violated']);
});

test.each([check, run, audit])('%o minds an abort before it starts, and while it reads', async (call) => {
  await expect(call({ path: simulation, signal: AbortSignal.abort('early') })).rejects.toBe('early');
  const controller = new AbortController();
  const path = call === audit ? 'test/certificates/version-1.json' : simulation;
  const pending = call({ path, signal: controller.signal });
  controller.abort('late');
  await expect(pending).rejects.toBe('late');
});

test('run gives the entry of the command line', async () => {
  expect(timeless(await run({ path: simulation }))).toEqual(printed('run', simulation).files[0]);
  await expect(run({ path: simulation, only: 'other' })).rejects.toThrow('not the name of a run');
  await expect(run({ path: mixed })).rejects.toThrow('nothing to play');
});

test('audit accepts a certificate until it, or its model, changes', async () => {
  const path = join(folder, 'certificate.json');
  surety('check', file('certified.contract.yaml', MIXED), '--certificate', path);
  expect(timeless(await audit({ path }))).toEqual({ accepted: true, ...printed('audit', path) });
  const text = readFileSync(path, 'utf8').replace('"whole":true', '"whole":false');
  expect(await audit({ path, text })).toMatchObject({ accepted: false, errors: [expect.stringContaining('changed')] });
  write('certified.contract.yaml', MIXED.replace('y + 1', 'y - 1'));
  expect((await audit({ path })).accepted).toBe(false);
  await expect(audit({ path: mixed })).rejects.toThrow('cannot be read');
});
