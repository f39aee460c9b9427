/** Installs the command line as its users do. It is packed from a copy, since packing builds dist/ anew. */
import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { name, version } from '../../package.json';
import { counter, folder, write } from './command-line';

const PATIENCE_MILLISECONDS = 600_000;
const LEFT_OUT = ['.git', '.vscode-test', 'node_modules', 'dist', 'test'];
const clone = join(folder, 'clone');

const shell = (command: string, cwd: string) => execSync(command, { cwd, encoding: 'utf8', stdio: 'pipe' });

beforeAll(() => {
  for (const entry of readdirSync('.')) {
    if (!LEFT_OUT.includes(entry)) cpSync(entry, join(clone, entry), { recursive: true });
  }
  const commit = 'git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm copy';
  shell(`git init -q && git add -A && ${commit}`, clone);
});

function expectToWork(project: string, source: string) {
  const cwd = join(folder, project);
  write(`${project}/package.json`, '{ "private": true }');
  write(`${project}/a.contract.yaml`, counter('counter satisfies positive'));
  shell(`npm install --prefer-offline --no-audit --no-fund "${source}"`, cwd);
  expect(readdirSync(join(cwd, 'node_modules')).filter((entry) => !entry.startsWith('.'))).toEqual([name]);
  expect(readdirSync(join(cwd, 'node_modules', name))).not.toContain('src');
  const surety = (args: string) => shell(`"${join(cwd, 'node_modules/.bin/surety')}" ${args}`, cwd);
  expect(surety(`check . node_modules/${name}/examples/headway.contract.yaml --jobs 2`)).toContain('All as expected.');
  expect(surety('check . --format html --certificate c.json')).toContain('<title>Surety report</title>');
  expect(surety('audit c.json')).toContain('1 proved');
}

test('from npm pack, in a fresh clone', { timeout: PATIENCE_MILLISECONDS }, () => {
  mkdirSync(join(folder, 'packed'));
  const printed = shell('npm pack --prefer-offline --no-audit --pack-destination ../packed', clone);
  expect(printed.trim().split('\n').at(-1)).toBe(`${name}-${version}.tgz`);
  expectToWork('from-pack', join(folder, 'packed', `${name}-${version}.tgz`));
});

test('from a git URL', { timeout: PATIENCE_MILLISECONDS }, () => {
  expectToWork('from-git', `git+${pathToFileURL(clone).href}`);
});
