import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { launchBrowser } from '../../../scripts/embedded/browser.mjs';
import { counter, folder, surety, write } from './command-line';

const NAME = '<img src=x onerror=alert(1)>';
const TEXT = `params: { gain: 1 }
systems:
  amplifier: { inputs: [u], outputs: [y], equations: [y = gain*u] }
contracts:
  bounded: { inputs: [u], outputs: [y], assume: [0 <= u <= 1], guarantee: [y <= 2] }
sweeps:
  "${NAME}": { check: amplifier satisfies bounded, vary: { gain: [0, 4] } }
  never: { check: amplifier satisfies bounded, vary: { gain: [3, 4] } }
`;
const file = write('amplifier.contract.yaml', TEXT);

test('the JSON has exact points and regions, and the library gives the same', async () => {
  const { status, stdout } = surety('sweep', file, '--json', '--only', NAME);
  const [sweep, ...others] = JSON.parse(stdout).files[0].sweeps;
  expect([status, others]).toEqual([0, []]);
  expect(sweep).toMatchObject({ name: NAME, line: 7, complete: true });
  expect(sweep.points[0]).toEqual({ params: { gain: '0' }, verdict: 'proved' });
  expect(sweep.regions).toEqual([{ params: { gain: ['0', '2'] }, verdict: 'proved' }]);

  const library = createRequire(import.meta.url)(resolve('dist/index.js'));
  expect((await library.sweep({ text: TEXT, only: NAME })).sweeps).toEqual([
    { ...sweep, milliseconds: expect.any(Number) },
  ]);
  await expect(library.sweep({ text: TEXT, signal: AbortSignal.timeout(1) })).rejects.toThrow(/timeout/);
});

test('a sweep that fails throughout is no error, and "surety check" runs none', () => {
  const { status, stdout } = surety('sweep', file, '--only', 'never');
  expect(status).toBe(0);
  expect(stdout).toContain('It fails at the 21 values of gain that were tried from 3 to 4.');
  expect(surety('check', file).stdout).toContain('No checks');
});

test.each([
  [[file, '--only', 'nevr'], 'Did you mean "never"?'],
  [[file, '--format', 'junit'], 'not a format of a sweep'],
  [[file, '--timeout', '0'], '--timeout takes'],
  [[write('none.contract.yaml', counter('[]'))], 'nothing to sweep'],
  [[write('bad.contract.yaml', TEXT.replaceAll('{ gain: [', '{ gian: ['))], 'Did you mean "gain"?'],
  [[], 'Name a contract file'],
])('surety sweep %j is an error', (args, message) => {
  const { status, stdout, stderr } = surety('sweep', ...args);
  expect(status).toBe(2);
  expect(stdout + stderr).toContain(message);
});

test('the HTML report draws the sweep, keeps names as text, and opens a point from the keyboard', async () => {
  const report = write('sweep.html', surety('sweep', file, '--only', NAME, '--format', 'html').stdout);
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(join(folder, report)).href);
    await page.getByRole('heading', { name: 'Proved for every gain from 0 to 2.' }).waitFor();
    expect([await page.getByText(NAME).count(), await page.locator('img').count()]).toEqual([1, 0]);
    for (const key of ['Tab', 'End', 'ArrowLeft', 'Enter']) await page.keyboard.press(key);
    await page.getByRole('region', { name: 'At gain = 3.8' }).getByText('Violated at step 0').waitFor();
  } finally {
    await browser.close();
  }
});
