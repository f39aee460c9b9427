// Runs the extension-host suite: in desktop VS Code where that can be had, and otherwise in the embedded one.
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { format } from 'node:util';
import { launchBrowser } from '../../../scripts/embedded/browser.mjs';
import { cache } from '../../../scripts/embedded/cache.mjs';
import { startServer } from '../../../scripts/embedded/server.mjs';
import { root } from '../../../scripts/root.mjs';
import { executableAt } from './executable.mjs';
import { makeScratch } from './scratch.mjs';

const DOWNLOAD_SILENCE_MILLISECONDS = 5000;
const HUNG_MILLISECONDS = 15 * 60_000;
/** The embedded VS Code lacks a service worker, a search program and a folder of old test runs. No test needs them. */
const HARMLESS = /serviceWorker\.js|ripgrep|testResults/;

export async function runHostTopics(topics, report) {
  const scratch = makeScratch();
  try {
    const outcomes = join(scratch.folder, 'outcomes.json');
    const paths = { extensionDevelopmentPath: resolve(root), extensionTestsPath: await bundle(topics, outcomes) };
    const desktop = await desktopVSCode().catch((error) => {
      console.log(`Using the embedded VS Code: ${error.message}`);
    });
    await (desktop ? runOnDesktop(desktop, paths, scratch) : runEmbedded(paths, scratch));
    JSON.parse(readFileSync(outcomes, 'utf8')).forEach(report);
  } finally {
    scratch.remove();
  }
}

/** The bundle lies inside the extension's folder, so that it shares the extension's `vscode` module. */
async function bundle(topics, outcomes) {
  const outfile = join(root, 'test/output/host-suite.js');
  const loaded = topics.map((path) => `'${basename(path, '.test.ts')}': require(${JSON.stringify(path)}).default`);
  const contents = `exports.run = () => require('./suite').runSuite({ ${loaded} }, ${JSON.stringify(outcomes)});`;
  const stdin = { contents, resolveDir: join(root, 'test/editor/host') };
  await build({ stdin, outfile, bundle: true, platform: 'node', external: ['vscode'], logLevel: 'warning' });
  return outfile;
}

async function desktopVSCode() {
  const { SURETY_EDITOR, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (SURETY_EDITOR === 'embedded') throw new Error('SURETY_EDITOR asks for it.');
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) throw new Error('there is no display.');
  const options = { cachePath: join(cache, 'desktop'), timeout: DOWNLOAD_SILENCE_MILLISECONDS };
  return executableAt(await downloadAndUnzipVSCode(options));
}

function runOnDesktop(vscodeExecutablePath, paths, { workspace, data }) {
  const launchArgs = [workspace, '--disable-extensions', `--user-data-dir=${data}`];
  return runTests({ vscodeExecutablePath, ...paths, launchArgs });
}

async function runEmbedded(paths, { workspace, data }) {
  const server = await startServer({ data, settings: { 'files.autoSave': 'off', 'git.enabled': false } });
  let browser;
  try {
    browser = await launchBrowser();
    const page = await browser.newPage();
    await page.exposeFunction('codeAutomationLog', (type, args) => {
      if (type === 'error' && !HARMLESS.test(format(...args))) console.error(...args);
    });
    await page.addInitScript(() => (window.codeAutomationExit = () => (window.suiteEnded = true)));
    await page.goto(server.url(workspace, paths));
    await page.waitForFunction(() => window.suiteEnded, undefined, { timeout: HUNG_MILLISECONDS, polling: 250 });
  } finally {
    await browser?.close();
    await server.stop();
  }
}
