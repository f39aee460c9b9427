import { expect } from 'vitest';
import { load } from '../../../../src/dynamics/load';
import type { Operation } from '../../../../src/explore/algebra/task';
import { runCheck } from '../../../../src/worker/run-check';
import { deriveText } from '../../../fuzz/algebra/compare';
import { solver } from '../../verify/engine';

export function derived(text: string, operation: Operation, operands: string[], inputs?: string[]) {
  return deriveText(text, { operation, operands, name: 'result', inputs }, solver, 120);
}

export function found(...call: Parameters<typeof derived>) {
  const outcome = derived(...call);
  if (outcome.kind !== 'found') throw new Error(JSON.stringify(outcome));
  return outcome;
}

/** The verdict of a sentence in the printed file, which imports `text`. */
export function verdictIn(printed: string, text: string, sentence: string) {
  const check = load('printed', (path) => (path === 'printed' ? printed : text)).checkFor(sentence);
  expect(check.problems).toEqual([]);
  return runCheck(check, { solver, seconds: 120 }).verdict;
}
