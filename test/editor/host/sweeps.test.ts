import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { gainFile, HOLDS } from './gain';
import { allTitles, click, eventually, open, replace, run, type Topic } from './workbench';

const SWEEP = `sweeps:\n  reach: { check: ${HOLDS}, vary: { gain: [0, 4] } }\n`;

export default {
  async 'a decided check offers a sweep, and writes it'() {
    const document = await open(gainFile(HOLDS));
    assert.deepEqual(await allTitles(document, HOLDS), ['Verify satisfaction']);
    await click(document, HOLDS);
    assert.deepEqual(await allTitles(document, HOLDS), ['Verify satisfaction', 'Proved', 'Sweep a param…']);
    await run('surety.addSweep', document.uri, HOLDS);
    assert.ok(document.getText().endsWith(`sweeps:\n  over_gain: { check: ${HOLDS}, vary: { gain: [0.5, 8] } }\n`));
    assert.equal(document.getText(vscode.window.activeTextEditor?.selection), '0.5, 8');
    assert.deepEqual(await allTitles(document, 'over_gain'), ['Sweep']);
  },

  async 'a sweep outlasts a new present value, but not a new model, unless that is undone'() {
    const document = await open(gainFile(HOLDS) + SWEEP);
    await click(document, 'reach');
    const found = await allTitles(document, 'reach');
    assert.match(found[1], /^(Proved for|Holds at)/);
    await replace(document, 'gain: 2', 'gain: 1');
    assert.deepEqual(await allTitles(document, 'reach'), found);
    // At the present value this is the same model.
    await replace(document, 'gain*u', 'gain^2*u');
    await eventually(async () => assert.deepEqual(await allTitles(document, 'reach'), ['Sweep', 'Outdated']));
    await replace(document, 'gain^2*u', 'gain*u');
    await eventually(async () => assert.deepEqual(await allTitles(document, 'reach'), found));
  },
} satisfies Topic;
