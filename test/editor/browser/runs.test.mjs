import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../../scripts/root.mjs';

const TANK = `# The level can pass the brim.
systems:
  tank: { inputs: [u], states: [y], outputs: [y], equations: [y(k+1) = y + u], initial: zero }
contracts:
  brim: { inputs: [u], outputs: [y], assume: [abs(3u) <= 1], guarantee: [y <= 1] } # keep this
`;
const RUN = 'runs:\n  fill: { system: tank, contract: brim, data: fill.csv }\n';
const RUN_LENS = /^\s*Run\s*$/;

const section = (window, name) => window.webview.getByRole('region', { name, exact: true });

export default {
  async 'the paper’s simulation has its four plots and its slack'(editor) {
    // Another test leaves unsaved edits to a file of the study's own name, and an import would read those.
    writeFileSync(join(editor.workspace, 'study.contract.yaml'), editor.example('paper/headway'));
    writeFileSync(join(editor.workspace, 'leader.csv'), readFileSync(join(root, 'examples/paper/leader.csv')));
    const simulation = editor.example('paper/simulation').replace('headway.contract.yaml', 'study.contract.yaml');
    const window = await editor.open('simulation.contract.yaml', simulation);
    await window.clickLens(RUN_LENS, window.lens('Kept'));
    await window.headline('Kept').waitFor();
    assert.deepEqual(await section(window, 'Plots').locator('figcaption code').allInnerTexts(), [
      "Leader's speed",
      "Leader's acceleration",
      "Follower's speed",
      'Headway',
    ]);
    assert.equal(await section(window, 'Plots').locator('canvas').count(), 4);
    await window.webview.getByText(/Guarantee of headway. Least slack 0.2 at step 1/).waitFor();
    await section(window, 'Values of “let”').getByText('a1').waitFor();
  },

  async 'a lens shows the step response, and asks for the input where there are several'(editor) {
    const text = readFileSync(join(root, 'test/cases/whiteboard/speed.contract.yaml'), 'utf8');
    const window = await editor.open('speed.contract.yaml', text);
    await window.clickLens('Step response', window.headline('The response of motor to a unit step on V'));
    await window.webview.getByText(/w ends at 0\.099/).waitFor();
    assert.equal(await section(window, 'Plots').locator('canvas').count(), 1);
    await window.runCommand('Surety: Show Step Response');
    await window.pick('amplifier');
    await window.quickPick.getByPlaceholder('A step on which input?').waitFor();
    await window.pick('ref');
    await window.headline('The response of amplifier to a unit step on ref').waitFor();
  },

  async 'a long run can be cancelled, and new data outdates a result'(editor) {
    const data = join(editor.workspace, 'fill.csv');
    writeFileSync(data, `u\n${'0\n'.repeat(20_000_000)}`);
    const window = await editor.open('tank.contract.yaml', TANK + RUN);
    await window.clickLens(RUN_LENS, window.lens('Cancel run'));
    await window.webview.getByRole('button', { name: 'Cancel' }).click();
    await window.webview.getByText('The run was cancelled.').waitFor();

    writeFileSync(data, 'u\n0\n2\n0\n');
    await window.webview.getByRole('button', { name: 'Run again' }).click();
    await window.headline('An assumption breaks at step 1').waitFor();
    await window.webview.getByText('but by then nothing was promised').waitFor();
    writeFileSync(data, 'u\n0\nmuch\n');
    await window.lens('Outdated').waitFor();
    await window.webview.getByRole('button', { name: 'Run again' }).click();
    await section(window, 'Problems').getByText('Line 3 of fill.csv').waitFor();
  },

  async 'a counterexample is saved as a run that breaks, and one undo takes it back'(editor) {
    const [taken, data] = ['spill.csv', 'spill_2.csv'].map((name) => join(editor.workspace, name));
    writeFileSync(taken, 'mine');
    const window = await editor.open('save.contract.yaml', `${TANK}checks:\n  spill: tank satisfies brim\n`);
    await window.clickLens('Verify satisfaction', window.headline('Violated'));
    await window.webview.getByRole('button', { name: 'Save as run' }).click();
    const line = (text) => window.page.locator('.view-line', { hasText: text });
    await line('spill_2.csv').waitFor();
    await line(/keep\sthis/).waitFor();
    await window.clickLens(RUN_LENS, window.lens('Guarantee broken at step'));
    assert.equal(readFileSync(taken, 'utf8'), 'mine');
    assert.match(readFileSync(data, 'utf8'), /^k,y,u\n/);

    await line('systems').click();
    await window.page.keyboard.press('ControlOrMeta+z');
    const everywhere = window.page.getByRole('button', { name: /Undo in 2 Files/ });
    await window.until(async () => {
      if (await everywhere.isVisible()) await everywhere.click();
      return !existsSync(data);
    });
    await line('spill_2.csv').waitFor({ state: 'detached' });
  },
};
