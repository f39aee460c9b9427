/** Runs dist/cli.js, as `npm test` has just built it, with the real solver, in a folder of the test file's own. */
import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const CLI = resolve('dist/cli.js');
/** `setup.ts` makes it anew for each test file. */
export const folder = join(tmpdir(), `surety-cli-${randomUUID()}`);

export function suretyIn(subfolder: string, ...args: string[]) {
  const cwd = join(folder, subfolder);
  return spawnSync(process.execPath, [CLI, ...args], { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
}

export const surety = (...args: string[]) => suretyIn('.', ...args);

export function report(...args: string[]) {
  const { status, stdout } = surety('check', '--json', ...args);
  return { status, ...JSON.parse(stdout) };
}

export function write(path: string, text: string) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), text);
  return path;
}

export const counter = (checks: string) => `params: { top: 2 }
systems:
  counter: { outputs: [y], equations: y(k+1) = y + 1, initial: zero }
contracts:
  low: { outputs: [y], guarantee: y <= top }
  positive: { outputs: [y], guarantee: y >= 0 }
checks: ${checks}
`;
