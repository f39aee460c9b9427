/** The engine on real HiGHS, in this thread. */
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import type { FileContent } from '../../../src/language/modules/files';
import { load } from '../../../src/dynamics/load';
import { loadFloatSolver } from '../../../src/search/lp/highs';
import { exactSolver } from '../../../src/search/lp/solver';
import { runCheck } from '../../../src/worker/run-check';

export const floats = await loadFloatSolver(readFileSync('node_modules/highs/build/highs.wasm'));
export const solver = exactSolver(floats);
export const tools = { solver, clock: () => 60 };

function fromDisk(path: string): FileContent {
  try {
    return readFileSync(path);
  } catch {
    return { unreadable: 'there is no such file' };
  }
}

export function loadFile(path: string) {
  return load(path, fromDisk);
}

export function loadText(text: string) {
  const file = load('test.contract.yaml', (path) => (path === 'test.contract.yaml' ? text : fromDisk(path)));
  expect(file.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  return file;
}

export function verifyText(text: string, sentence: string, seconds = 60) {
  const check = loadText(text).checkFor(sentence);
  expect(check.problems).toEqual([]);
  return runCheck(check, { solver, seconds });
}

/** With its margins, its story and its pictures. */
export function explainText(text: string, sentence: string) {
  const check = loadText(text).checkFor(sentence);
  expect(check.problems).toEqual([]);
  return runCheck(check, { solver, seconds: 120, explain: 'pictures' });
}

export function verifyCase(path: string, name: string) {
  const check = loadFile(`test/cases/${path}.contract.yaml`).checks.find((one) => one.name === name);
  if (!check) throw new Error(`${path} has no check "${name}".`);
  return runCheck(check, { solver, seconds: 120 });
}
