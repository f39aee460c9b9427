import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { FAILS, gainFile, HOLDS } from './gain';
import { eventually, find, open, run, titles, type Topic } from './workbench';

export default {
  async 'the check at the cursor runs alone, and its result opens beside the file'() {
    const document = await open(gainFile(HOLDS, FAILS));
    await vscode.window.showTextDocument(document, { selection: find(document, FAILS) });
    await run('surety.verifyAtCursor');
    assert.deepEqual(await titles(document, HOLDS), ['Verify satisfaction']);
    assert.deepEqual(await titles(document, FAILS), ['Verify satisfaction', 'Violated at step 0']);
    await eventually(() => assert.equal(vscode.window.tabGroups.all[1].activeTab?.label, 'Surety Results'));
    assert.equal(vscode.window.activeTextEditor?.document, document);
  },

  async 'a new file verifies as it stands, and overwrites nothing'() {
    await run('surety.newFile');
    await run('surety.newFile');
    const document = vscode.window.activeTextEditor?.document;
    assert.ok(document);
    assert.match(document.uri.path, /\/new-2\.contract\.yaml$/);
    await run('surety.verifyFile');
    assert.deepEqual(await titles(document, '- follower satisfies headway'), ['Verify satisfaction', 'Proved']);
  },

  async 'the time limit is a setting'() {
    const document = await open(gainFile(HOLDS));
    const settings = vscode.workspace.getConfiguration('surety');
    await settings.update('timeout', 1e-9);
    try {
      await run('surety.verifyFile');
      assert.deepEqual(await titles(document, HOLDS), ['Verify satisfaction', 'Unknown']);
    } finally {
      await settings.update('timeout', undefined);
    }
  },
} satisfies Topic;
