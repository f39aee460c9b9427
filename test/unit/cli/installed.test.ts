/** Installs the command line and the library as its users do. It is packed from a copy, since packing builds dist/ anew. */
import { exec } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { name, version } from '../../../package.json';
import { counter, folder, write } from './command-line';

const PATIENCE_MILLISECONDS = 600_000;
const LEFT_OUT = ['.git', '.vscode-test', 'node_modules', 'dist', 'test'];
const clone = join(folder, 'clone');

const shell = async (command: string, cwd: string) =>
  (await promisify(exec)(command, { cwd, maxBuffer: 2 ** 26 })).stdout;

beforeAll(async () => {
  for (const entry of readdirSync('.')) {
    if (!LEFT_OUT.includes(entry)) cpSync(entry, join(clone, entry), { recursive: true });
  }
  const commit = 'git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm copy';
  await shell(`git init -q && git add -A && ${commit}`, clone);
});

async function expectToWork(project: string, source: string) {
  const cwd = join(folder, project);
  write(`${project}/package.json`, '{ "private": true }');
  write(`${project}/a.contract.yaml`, counter('counter satisfies positive'));
  await shell(`npm install --prefer-offline --no-audit --no-fund "${source}"`, cwd);
  expect(readdirSync(join(cwd, 'node_modules')).filter((entry) => !entry.startsWith('.'))).toEqual([name]);
  expect(readdirSync(join(cwd, 'node_modules', name))).not.toContain('src');
  expect(readFileSync(join(cwd, 'node_modules', name, 'dist/NOTICES.txt'), 'utf8')).toMatch(/= highs [^]*= yaml /);
  const surety = (args: string) => shell(`"${join(cwd, 'node_modules/.bin/surety')}" ${args}`, cwd);
  expect(await surety(`check . node_modules/${name}/examples/paper/headway.contract.yaml --jobs 2`)).toContain(
    'All as expected.',
  );
  expect(await surety('check . --format html --certificate c.json')).toContain('<title>Surety report</title>');
  expect(await surety('audit c.json')).toContain('1 proved');

  const use = "check({ path: 'a.contract.yaml' }).then(({ checks }) => console.log(checks[0].verdict));";
  write(
    `${project}/use.cjs`,
    `const { check } = require('surety'); ${use} require.resolve('surety/package.json'); require.resolve('surety/dist/cli.js');`,
  );
  write(`${project}/use.mjs`, `import { audit, check, run } from 'surety'; ${use}`);
  for (const script of ['use.cjs', 'use.mjs']) expect(await shell(`node ${script}`, cwd)).toBe('proved\n');
  return cwd;
}

const TYPED = `import { audit, check, run, type Verdict } from 'surety';
export async function use(signal: AbortSignal): Promise<[Verdict, string | null, boolean]> {
  const { checks } = await check({ text: '', only: ['a'], timeout: 1, signal });
  // @ts-expect-error It needs a path or a text.
  await check({ timeout: 1 });
  // @ts-expect-error Exact numbers are strings.
  const excess: number | undefined = checks[0].witness?.excess;
  return [checks[0].verdict, (await run({ path: 'a' })).runs[0].constraints[0].slack, (await audit({ path: 'c' })).accepted];
}`;

test('from npm pack, in a fresh clone', { timeout: PATIENCE_MILLISECONDS }, async () => {
  mkdirSync(join(folder, 'packed'));
  const printed = await shell('npm pack --prefer-offline --no-audit --pack-destination ../packed', clone);
  expect(printed.trim().split('\n').at(-1)).toBe(`${name}-${version}.tgz`);
  const cwd = await expectToWork('from-pack', join(folder, 'packed', `${name}-${version}.tgz`));
  const typed = ['typed.cts', 'typed.mts'].map((file) => write(`from-pack/${file}`, TYPED) && file).join(' ');
  const tsc = `node "${resolve('node_modules/typescript/bin/tsc')}" --strict --noEmit --skipDefaultLibCheck --target es2022`;
  for (const modules of ['node16', 'esnext --moduleResolution bundler'])
    await shell(`${tsc} --module ${modules} ${typed}`, cwd);
});

test('from a git URL', { timeout: PATIENCE_MILLISECONDS }, async () => {
  await expectToWork('from-git', `git+${pathToFileURL(clone).href}`);
});
