import assert from 'node:assert/strict';
import { mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../../../scripts/root.mjs';
import { startEditor } from '../harness/editor.mjs';

const gainFile = (...checks) => `params: { gain: 2 }
systems:
  amplifier: { inputs: [u], outputs: [y], equations: [y = gain*u] }
contracts:
  bounded:
    inputs: [u]
    outputs: [y]
    assume: [0 <= u <= 1]
    guarantee: [y <= 2]
checks:
${checks.map((check) => `  - ${check}\n`).join('')}`;

const HOLDS = 'holds: amplifier satisfies bounded';
const FAILS = 'fails: amplifier(gain = 3) satisfies bounded';
const MEANT = 'meant: { check: amplifier(gain = 4) satisfies bounded, expect: violated }';
const RUNS = `runs:
  fails: { system: amplifier, contract: bounded, inputs: { u: 1 }, duration: 3 }
  loud: { system: amplifier(gain = 3), contract: bounded, inputs: { u: 1 }, duration: 3 }
`;

/** The level takes a billion steps to reach the brim, so each of these uses all the time that it is given. */
const endless = (count) => `params: { rate: 1e-9 }
systems:
  tank: { inputs: [u], states: [y], outputs: [y], equations: [y(k+1) = y + rate*u], initial: zero }
contracts:
  brim: { inputs: [u], outputs: [y], assume: [abs(u) <= 1], guarantee: [y <= 1] }
checks:
${Array.from({ length: count }, (_, i) => `  - slow${i}: tank satisfies brim\n`).join('')}`;

const says = (window, text) => window.status.filter({ hasText: text }).waitFor();
const picture = (window, name) => window.screenshot(join(root, 'test/output', `${name}.png`));

async function unfold(row) {
  if ((await row.getAttribute('aria-expanded')) === 'false') await row.locator('.monaco-tl-twistie').click();
}

async function inOwnEditor(mode, test) {
  const editor = await startEditor(mode);
  try {
    await test(editor);
  } catch (error) {
    await picture(editor.windows.at(-1), `failed-${Object.keys(mode)}`);
    throw error;
  } finally {
    await editor.stop();
  }
}

export default {
  async 'the Test Explorer and the status bar cover two folders, through a save, a rename and a reload'(editor) {
    const other = editor.write('two/right/deep/other.contract.yaml', gainFile(FAILS, MEANT) + RUNS);
    editor.write('two/right/node_modules/foreign.contract.yaml', gainFile(FAILS));
    editor.write('two/both.code-workspace', JSON.stringify({ folders: [{ path: 'left' }, { path: 'right' }] }));
    const window = await editor.open('two/left/own.contract.yaml', gainFile(HOLDS), 'two/both.code-workspace');
    await window.lens('Verify file').waitFor();
    await window.runCommand('Testing: Focus on Test Explorer View');
    await window.test(/other.contract/).waitFor();
    await window.runCommand('Test: Run All Tests');
    await says(window, '1 proved, 2 violated');
    for (const file of [/other.contract/, /own.contract/]) await unfold(window.test(file));
    for (const label of [/^holds \(Passed/, /^fails \(Failed/, /^meant, expecting violated \(Passed/])
      await window.test(label).waitFor();
    for (const label of [/^Run fails \(Passed/, /^Run loud \(Failed/]) await window.test(label).waitFor();

    await window.replace('gain: 2', 'gain: 5');
    await says(window, '2 violated, 1 outdated');
    await window.test(/^holds.*outdated/).waitFor();
    await window.save();
    await says(window, '3 violated');
    await window.test(/^holds \(Failed/).waitFor();
    const line = window.page.locator('.view-line', { hasText: /guarantee:/ });
    const message = window.page.locator('.test-error-content-widget', { hasText: /Violated at step 0/ }).first();
    await message.waitFor();
    const [lineBox, messageBox] = [await line.boundingBox(), await message.boundingBox()];
    assert.ok(Math.abs(lineBox.y - messageBox.y) < lineBox.height / 2);
    await picture(window, 'test-explorer');

    const moved = join(dirname(other), 'moved.contract.yaml');
    renameSync(other, moved);
    await window.test(/moved.contract/).waitFor();
    await window.test(/other.contract/).waitFor({ state: 'detached' });
    await says(window, '1 violated');
    rmSync(dirname(other), { recursive: true });
    await window.test(/moved.contract/).waitFor({ state: 'detached' });

    await window.reload();
    await window.lens('Verify file').waitFor();
    await window.runCommand('Testing: Focus on Test Explorer View');
    await window.test(/own.contract.*Failed/).waitFor();
    await unfold(window.test(/own.contract/));
    await window.test(/^holds \(Failed(?!.*outdated)/).waitFor();
    await window.runCommand('Surety: Verify Workspace');
    await window.notification('Verified 1 file: 1 violated. 1 check did not end as expected.').waitFor();
  },

  async 'the workspace command and the Test Explorer can be cancelled'(editor) {
    editor.write('slow/later.contract.yaml', gainFile(HOLDS));
    const window = await editor.open('slow/endless.contract.yaml', endless(10), 'slow');
    await window.lens('Verify file').waitFor();
    await window.runCommand('Surety: Verify Workspace');
    await says(window, 'to go');
    await window.notification('endless.contract.yaml (file 1 of 2)').getByRole('button', { name: 'Cancel' }).click();
    await window.notification('Cancelled').waitFor();
    await window.lens('Verifying').waitFor({ state: 'detached' });
    await window.status.filter({ hasNotText: /to go|proved/ }).waitFor();

    await window.runCommand('Testing: Focus on Test Explorer View');
    await window.runCommand('Test: Run All Tests');
    await window.test(/^endless.*Running/).waitFor();
    await window.page
      .locator('.sidebar')
      .getByRole('button', { name: /^Cancel Test Run/ })
      .click();
    await window
      .test(/Running|Queued/)
      .first()
      .waitFor({ state: 'detached' });
    await window.lens('Verifying').waitFor({ state: 'detached' });
    await window.status.filter({ hasNotText: 'to go' }).waitFor();
  },

  // A new user's editor has no windows behind it.
  'the walkthrough leads from an empty folder to a proof and a counterexample': () =>
    inOwnEditor({}, async (editor) => {
      editor.write('empty/notes.txt', '');
      const window = await editor.visit('empty');
      const { page } = window;
      await page.setViewportSize({ width: 1440, height: 900 });
      const step = (id) => page.locator(`.getting-started-step[data-step-id$="#${id}"]`);
      const done = (id) => step(id).locator('.codicon.complete').waitFor();
      await page.getByRole('treeitem', { name: 'notes.txt' }).waitFor();
      await window.runCommand('Welcome: Open Walkthrough');
      await window.pick('Get Started with Surety');
      await step('create').getByRole('button', { name: 'New Contract File' }).waitFor();
      await window.webview.getByText('A system, a contract and a check').waitFor();
      await picture(window, 'walkthrough-start');
      await step('create').getByRole('button', { name: 'New Contract File' }).click();
      await done('create');
      // All that a step speaks of lies in sight, in the narrow columns too.
      const follow = async (id, ...targets) => {
        await step(id).locator('.step-title').click();
        for (const target of [
          ...['create', 'break'].map((end) => step(end).locator('.step-title')),
          step(id).locator('.step-description-container'),
          ...targets,
        ])
          await window.until(() => window.isInSight(target));
      };
      await follow('prove', window.lens('Verify satisfaction'));
      await window.clickLens('Verify satisfaction', window.lens('Proved'));
      await done('prove');
      const minusOne = page.locator('.view-line', { hasText: /bias:\s-1/ }).getByText('1', { exact: true });
      await follow('break', minusOne);
      await window.replace('bias: -1', 'bias: 1');
      await window.save();
      await done('break');
      await says(window, '1 violated');
      await follow('break', window.lens('Violated at step 1'));
      const results = page.locator('iframe.webview[src*="extensionId=surety.surety"]').contentFrame();
      await results.frameLocator('#active-frame').locator('h1', { hasText: 'Violated' }).waitFor();
      await picture(window, 'walkthrough-end');
    }),

  'in Restricted Mode checks run, and nothing outside the workspace is read until it is trusted': () =>
    inOwnEditor({ askTrust: true }, async (editor) => {
      const outside = editor.write('outside/spare.yaml', 'params: { spare: 1 }\n');
      const inside = dirname(editor.write('inside/library.yaml', gainFile()));
      mkdirSync(join(inside, 'links'));
      symlinkSync(outside, join(inside, 'links/file.yaml'));
      symlinkSync(dirname(outside), join(inside, 'links/folder'));
      const paths = ['library.yaml', '../outside/spare.yaml', outside, 'links/file.yaml', 'links/folder/spare.yaml'];
      const text = `imports:\n${paths.map((path) => `  - ${path}\n`).join('')}checks:\n  - ${HOLDS}\n`;
      const window = await editor.open('inside/main.contract.yaml', text, 'inside');
      const { page } = window;
      await page.getByRole('button', { name: /No, I don't trust/ }).click();
      await window.clickLens('Verify satisfaction', window.lens('Proved'));
      await window.runCommand('Problems: Focus on Problems View');
      const problem = (pattern) => page.locator('.markers-panel').getByRole('treeitem', { name: pattern });
      await problem(/Restricted Mode reads nothing outside the workspace.*line 3/).waitFor();
      await problem(/Restricted Mode reads nothing outside the workspace.*line 4/).waitFor();
      await problem(/"file.yaml" is a symbolic link.*line 5/).waitFor();
      await problem(/"folder" is a symbolic link.*line 6/).waitFor();

      await window.runCommand('Workspaces: Manage Workspace Trust');
      await page
        .locator('.workspace-trust-editor')
        .getByRole('button', { name: /^Trust/ })
        .first()
        .click();
      await page.locator('[id="status.workspaceTrust"]').waitFor({ state: 'detached' });
      await problem(/Restricted Mode/)
        .first()
        .waitFor({ state: 'detached' });
    }),

  'as a web extension it solves in a web worker, which Cancel ends': () =>
    inOwnEditor({ web: true }, async (editor) => {
      const text = `${endless(1)}  - quick: tank(rate = 0) satisfies brim\n  - spills: tank(rate = 1) satisfies brim\n`;
      const window = await editor.open('web.contract.yaml', text);
      const solvers = new Set();
      window.page.on('worker', async (worker) => {
        worker.on('close', () => solvers.delete(worker));
        if (/ExtensionHostWorker -> /i.test(await worker.evaluate(() => self.name).catch(() => '')))
          solvers.add(worker);
      });
      await window.clickLens('Verify file', window.lens('Cancel all'));
      await window.until(() => solvers.size === 1);
      await window.runCommand('Surety: Cancel Verification');
      await window.until(() => solvers.size === 0);

      await window.replace('1e-9', '0.5');
      await window.save();
      await says(window, '1 proved, 2 violated');
      await window.clickLens('Violated at step 3', window.headline('Violated'));
    }),
};
