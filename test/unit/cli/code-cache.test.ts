/** The built command line starts from a code cache, and must be the same program without one. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { version } from '../../../package.json';
import { CLI, folder, write } from './command-line';

const [script, cache] = [readFileSync(CLI, 'utf8'), readFileSync(`${CLI}.cache`)];
const DIGEST = cache.toString('latin1', 0, 64);
const other = version.replace(/\d/g, '9');
/** V8 cannot tell it from the built one, which has the same length. */
const edited = script.replace(`\\"${version}\\"`, `\\"${other}\\"`);

function versionOf(text: string, cached: Buffer, ...flags: string[]): string {
  write('cli.js', text);
  writeFileSync(join(folder, 'cli.js.cache'), cached);
  return execFileSync(process.execPath, [...flags, join(folder, 'cli.js'), '--version'], { encoding: 'utf8' }).trim();
}

test('the code comes from the cache of its own build', () => {
  expect(edited).not.toBe(script);
  expect(versionOf(edited, cache)).toBe(version);
});

test('a cache is ignored if it is from another build, is cut short, or is for another V8', () => {
  expect(versionOf(edited.replace(DIGEST, '0'.repeat(64)), cache)).toBe(other);
  for (const length of [0, 70, cache.length >> 1]) expect(versionOf(edited, cache.subarray(0, length))).toBe(other);
  expect(versionOf(edited, cache, '--no-opt')).toBe(other);
});
