import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import type * as Library from '../../../src/index';
import { report, surety, write } from './command-line';

const PARTS = `contracts:
  sensor: { inputs: { x: m }, outputs: [m], guarantee: abs(m - x) <= 0.1 }
  estimate: { inputs: [x], outputs: [z], guarantee: abs(z - x) <= 0.05 }
`;
write('a, b #1/parts.contract.yaml', PARTS);
const path = write(
  'a, b #1/design.contract.yaml',
  'imports: [parts.contract.yaml]\ncontracts:\n  result: { outputs: [m] }',
);

test('a printed file passes where it is saved, with imported definitions and an awkward path', () => {
  const { status, stdout } = surety('quotient', path, 'estimate', 'sensor', '--inputs', 'x', '--name', 'filter');
  expect(status).toBe(0);
  const { files } = report(write('saved.contract.yaml', stdout));
  expect(files[0]).toMatchObject({ problems: [], checks: [{ verdict: 'proved' }] });
});

test.each([
  [1, ['quotient', path, 'estimate', 'sensor', '--name', 'filter'], 'the guarantee "abs(z - x) <= 0.05" of "estimate"'],
  [2, ['merge', path, 'sensor', 'estimate'], '"result" is already defined. Give the result another name, with --name.'],
  [2, ['compose', path], 'Write "surety compose FILE NETWORK".'],
  [2, ['compose', 'absent.contract.yaml', 'n'], 'there is no such file'],
])('exits with %i and prints nothing for %s', (expected, words, message) => {
  const { status, stdout, stderr } = surety(...words);
  expect([status, stdout]).toEqual([expected, '']);
  expect(stderr).toContain(message);
});

test('the library gives the text or the reason, and rejects a mistake', async () => {
  const { compose, quotient, merge } = createRequire(import.meta.url)(resolve('dist/index.js')) as typeof Library;
  expect(await merge({ text: PARTS, first: 'sensor', second: 'estimate', name: 'both' })).toEqual({
    found: true,
    text: expect.stringContaining('both refines both'),
    notes: [],
  });
  expect(await quotient({ text: PARTS, whole: 'estimate', part: 'sensor' })).toMatchObject({ found: false });
  await expect(compose({ text: PARTS, network: 'sensor' })).rejects.toThrow('Name a network');
  await expect(compose({ text: PARTS } as never)).rejects.toThrow(TypeError);
  const stop = new AbortController();
  const stopped = merge({ text: PARTS, first: 'sensor', second: 'estimate', signal: stop.signal });
  stop.abort('enough');
  await expect(stopped).rejects.toBe('enough');
});
