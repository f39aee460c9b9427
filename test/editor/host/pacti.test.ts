import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually, open, run, titles, type Topic } from './workbench';

function pactiFile(guarantee: string): string {
  const data = { input_vars: ['k'], output_vars: ['y'], assumptions: ['|k| <= 1'], guarantees: [guarantee] };
  return JSON.stringify([{ name: 'gain', type: 'PolyhedralIoContract', data }], undefined, 2);
}

export default {
  async 'the open JSON file becomes an untitled contract file, with its renames'() {
    await open(pactiFile('y <= 2 k'), '.json');
    await run('surety.importPacti');
    const document = vscode.window.activeTextEditor?.document;
    try {
      assert.ok(document?.isUntitled);
      assert.equal(document.languageId, 'surety');
      assert.match(document.getText(), /# The signal "k" is now "k_"\.[^]*- y <= 2\*k_/);
      await eventually(async () => assert.notDeepEqual(await titles(document, 'gain:'), []));
    } finally {
      await run('workbench.action.revertAndCloseActiveEditor');
    }
  },

  async 'an error is selected in the JSON file, and nothing is imported'() {
    const document = await open(pactiFile('y <= 2 speed'), '.json');
    await run('surety.importPacti', document.uri);
    await eventually(() => {
      const editor = vscode.window.activeTextEditor;
      assert.equal(editor?.document, document);
      assert.equal(document.getText(editor.selection), 'speed');
    });
  },
} satisfies Topic;
