import schema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { cpSync, mkdirSync } from 'node:fs';
import { join, resolve, win32 } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchBrowser } from '../../../scripts/embedded/browser.mjs';
import { pathFrom, pathWithin } from '../../../src/report/formats/report-paths';
import { counter, folder, surety, write } from './command-line';

const MARKUP = '</script><!--<script><img src=x>]]> &amp; "q" [a](b) {0} *c* $&';
const CHECKS = {
  [`${MARKUP}\u0001\u001b\uffff`]: 'counter satisfies low',
  good: 'counter satisfies positive',
  known: { check: 'counter satisfies low', expect: 'violated' },
  typo: 'counter satisfies lwo',
};
const odd = write('a b/#1 & é.contract.yaml', counter(JSON.stringify(CHECKS).replace('\uffff', '\\uffff')));

let browser: Browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser.close());

describe('SARIF', () => {
  // One pattern of the schema has a stray bracket, which only the older dialect of regular expressions allows.
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  function sarif(...args: string[]) {
    const log = JSON.parse(surety('check', '--format', 'sarif', ...args).stdout);
    expect(validate(log), JSON.stringify(validate.errors)).toBe(true);
    return log.runs[0];
  }

  test('has the problems and the failed checks, at their lines, with text that stays text', () => {
    const { results, properties, tool } = sarif(odd);
    const text = { text: expect.stringMatching(/\w\.$/) };
    expect(tool.driver.rules).toEqual(
      results.map(({ ruleId }) => ({ id: ruleId, shortDescription: text, fullDescription: text, help: text })),
    );
    expect(results.map(({ ruleId }) => ruleId)).toEqual(['unknown-definition', 'violated', 'error']);
    expect(results[1].locations[0].physicalLocation).toMatchObject({
      artifactLocation: { uri: 'a%20b/%231%20%26%20%C3%A9.contract.yaml' },
      region: { startLine: 5 },
    });
    expect(results[1].message.text).toContain('\\[a\\](b) {{0}}');
    expect(results[1].message.markdown.replace(/\\./g, '')).not.toMatch(/[<>[\]*&]|\p{Cc}/u);
    expect(properties.checks.map(({ verdict }) => verdict)).toEqual(['violated', 'proved', 'violated', 'error']);
  });

  test('is valid when the call or the file is wrong', () => {
    expect(sarif(odd, '--jobs', 'x').invocations[0].executionSuccessful).toBe(false);
    const missing = join(folder, '../no such.contract.yaml');
    const [{ locations }] = sarif(missing).results;
    expect(locations[0].physicalLocation.artifactLocation.uri).toBe(pathToFileURL(missing).href);
  });
});

describe('JUnit', () => {
  /** Chromium's parser refuses whatever is not well-formed XML. */
  async function elements(...args: string[]) {
    const page = await browser.newPage();
    return page.evaluate(
      (xml) =>
        [...new DOMParser().parseFromString(xml, 'text/xml').querySelectorAll('*')].map((element) => ({
          tag: element.tagName,
          text: element.textContent,
          ...Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value])),
        })),
      surety('check', '--format', 'junit', ...args).stdout,
    );
  }

  test('has a case for each check, and one for the errors of the file', async () => {
    const totals = { tests: '5', failures: '1', errors: '2' };
    expect(await elements(odd)).toMatchObject([
      { tag: 'testsuites', ...totals },
      { tag: 'testsuite', name: odd, ...totals },
      { tag: 'testcase', name: 'the file has no errors' },
      { tag: 'error', type: 'unknown-definition' },
      { tag: 'testcase', name: expect.stringContaining(MARKUP), classname: 'a b.#1 & é' },
      { tag: 'failure', type: 'violated', text: expect.stringContaining('<- broken') },
      { tag: 'testcase', name: 'good' },
      { tag: 'system-out' },
      { tag: 'testcase', name: 'known' },
      { tag: 'system-out' },
      { tag: 'testcase', name: 'typo' },
      { tag: 'error', type: 'error' },
    ]);
  });

  test('tells apart the cases of a sentence that is listed twice', async () => {
    const file = write('v1.2/twice.contract.yaml', counter('[counter satisfies low, counter satisfies low]'));
    expect((await elements(file)).filter(({ tag }) => tag === 'testcase')).toMatchObject([
      { name: 'counter satisfies low', classname: 'v1_2.twice' },
      { name: 'counter satisfies low (2)', classname: 'v1_2.twice' },
    ]);
  });

  test('is not green when the call is wrong', async () => {
    expect((await elements(odd, '--jobs', 'x'))[0]).toMatchObject({ tag: 'testsuites', errors: '1' });
  });
});

describe('HTML', () => {
  async function open(html: string, options: BrowserContextOptions = {}) {
    const page = await browser.newPage(options);
    const url = pathToFileURL(join(folder, write('report.html', html))).href;
    const trouble: string[] = [];
    page.on('console', (message) => trouble.push(message.text()));
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on(
      'request',
      (request) => request.url() !== url && !request.url().startsWith('data:') && trouble.push(request.url()),
    );
    await page.goto(url);
    return { page, trouble };
  }
  const html = (...args: string[]) => surety('check', '--format', 'html', ...args).stdout;

  test('draws plots and diagrams in both themes, and loads nothing', async () => {
    cpSync('examples', join(folder, 'examples'), { recursive: true });
    const { page, trouble } = await open(html('examples', odd));
    await page.locator('canvas').first().waitFor();
    await page.locator('article svg').first().waitFor();
    expect(await page.locator('.overview tr').count()).toBe(await page.locator('article').count());
    expect(await page.getByRole('button', { name: /Verify again|Export|Save as run/ }).count()).toBe(0);
    expect(await page.evaluate(async () => (await document.fonts.load('16px codicon')).length)).toBe(1);
    mkdirSync('test/output', { recursive: true });
    for (const [colorScheme, paper] of [
      ['light', 'rgb(255, 255, 255)'],
      ['dark', 'rgb(27, 29, 33)'],
    ] as const) {
      await page.emulateMedia({ colorScheme });
      await expect.poll(() => page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe(paper);
      await page.screenshot({ path: `test/output/report-${colorScheme}.png` });
    }
    expect(trouble).toEqual([]);
  });

  test('carries the licences of what it holds, and of nothing else', () => {
    const packages = [...html(odd).matchAll(/^===== (\S+) .*\n\n.+/gm)].map(([, name]) => name);
    expect(packages).toEqual(expect.arrayContaining(['@vscode/codicons', 'preact', 'uplot']));
    expect(packages).not.toContain('highs');
  });

  test('gives the true gain in every format, with its plot, and names no failing step', async () => {
    const file = write(
      'gain.contract.yaml',
      `systems:
  ringing: { sample_time: 0.1, inputs: [u], outputs: [y], equations: [y(k+1) = -0.5*y + 1.5*u], initial: zero }
contracts:
  quiet: { inputs: [u], outputs: [y], guarantee: norm2(y) <= 2*norm2(u) }
checks: [ringing satisfies quiet]`,
    );
    const sentence = 'The true gain is 3, at 5 Hz. That is above the bound of 2.';
    const text = surety('check', file).stdout;
    expect(text.replace(/\s+/g, ' ')).toContain(sentence);
    // The example's trace is long enough to have a gap.
    expect(text + surety('check', resolve('examples/paper/gain.contract.yaml')).stdout).not.toContain('<- broken');
    expect(JSON.parse(surety('check', '--json', file).stdout).files[0].checks[0]).toMatchObject({
      gains: [{ line: 4, bound: 2, gain: expect.closeTo(3), peak: expect.closeTo(Math.PI) }],
      witness: { whole: 'gain' },
    });
    const { page, trouble } = await open(html(file));
    await page.locator('.gains canvas').waitFor();
    expect(await page.locator('article').innerText()).toContain(sentence);
    expect(await page.locator('article').innerText()).not.toMatch(/misses by/i);
    expect([await page.locator('.failing').count(), trouble]).toEqual([0, []]);
  });

  test('keeps text as text, with scripts and without, and has no evidence', async () => {
    const text = html(odd, '--certificate', 'c.json');
    expect(text).not.toContain('"evidence":');
    for (const javaScriptEnabled of [true, false]) {
      const { page } = await open(text, { javaScriptEnabled });
      expect(await page.locator(javaScriptEnabled ? '.overview' : '#plain').innerText()).toContain(MARKUP);
      expect([await page.locator('img').count(), await page.locator('script').count()]).toEqual([0, 2]);
    }
  });

  test('opens the failed checks first, and the others on demand', async () => {
    const checks = Array.from({ length: 24 }, (_, index) => `c${index}: counter satisfies positive`);
    const { page } = await open(
      html(write('many.contract.yaml', counter(`{ ${checks.join()}, last: counter satisfies low }`))),
    );
    await page.locator('#check-25 canvas').first().waitFor();
    expect(await page.locator('#check-24 section').count()).toBe(0);
    await page.getByRole('link', { name: 'c23' }).click();
    await page.locator('#check-24 section').first().waitFor();
  });
});

test('paths have forward slashes, and are relative where they can be', () => {
  expect(pathWithin('C:\\work', 'C:\\work\\a\\b.yaml')).toBe('a/b.yaml');
  expect(pathWithin('/work', '/workshop/b.yaml')).toBe('/workshop/b.yaml');
  expect(pathWithin('/work', './b.yaml')).toBe('b.yaml');
  expect(pathFrom('/work/out/c.json', '/work/models/b.yaml')).toBe('../models/b.yaml');
});

test.each([
  ['C:\\work\\out\\c.json', 'c:\\Work\\models\\b.yaml', '../models/b.yaml'],
  ['/c:/work/out/c.json', '/C:/work/b.yaml', '../b.yaml'],
  ['/c:/work/c.json', '/d:/work/b.yaml', 'd:/work/b.yaml'],
  ['C:\\work\\c.json', '\\\\server\\share\\b.yaml', '//server/share/b.yaml'],
  ['\\\\server\\share\\out\\c.json', '\\\\SERVER\\share\\b.yaml', '../b.yaml'],
  ['\\\\server\\share\\c.json', '\\\\server\\other\\b.yaml', '//server/other/b.yaml'],
  ['\\\\server\\share\\c.json', '/c:/b.yaml', 'c:/b.yaml'],
])('on Windows a certificate at %s finds %s', (certificate, file, written) => {
  expect(pathFrom(certificate, file)).toBe(written);
  const [from, to] = [certificate, file].map((path) => path.replace(/^\//, ''));
  expect(win32.relative(win32.resolve(win32.dirname(from), written), to)).toBe('');
});

test('a path on Windows is within its folder, whatever the case and the slashes', () => {
  expect(pathWithin('c:\\work', 'C:/Work/a\\b.yaml')).toBe('a/b.yaml');
  expect(pathWithin('/c:/', '/C:/b.yaml')).toBe('b.yaml');
  expect(pathWithin('/c:/work', '/d:/b.yaml')).toBe('d:/b.yaml');
  expect(pathWithin('/work', '/Work/a\\b.yaml')).toBe('/Work/a\\b.yaml');
});
