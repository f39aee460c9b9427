import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { FAILS, gainFile, HOLDS } from './gain';
import { click, eventually, find, marks, open, replace, run, show, titles, type Topic } from './workbench';
import { alive, watchingWorkers, type Traffic } from './workers';

const VACUOUS = 'amplifier satisfies impossible';

function shows(document: vscode.TextDocument, check: string, verdict: string): Promise<void> {
  return eventually(async () => assert.equal((await titles(document, check))[1], verdict));
}

async function inMode(mode: string, test: (traffic: Traffic) => Promise<void>): Promise<void> {
  const settings = vscode.workspace.getConfiguration('surety');
  await settings.update('verify', mode);
  await watchingWorkers(test).finally(() => settings.update('verify', undefined));
}

/** Starts a check whose worker is never heard from, as in a long solve. */
async function solving(document: vscode.TextDocument, traffic: Traffic): Promise<{ ended: Promise<void> }> {
  traffic.onRequest = (worker) => worker.removeAllListeners('message');
  const ended = click(document, HOLDS);
  await eventually(() => assert.equal(alive(traffic), 1));
  traffic.onRequest = undefined;
  return { ended };
}

export default {
  'a save runs only the checks that changed, and the other results move with their lines': () =>
    watchingWorkers(async ({ checks }) => {
      const document = await open(gainFile(HOLDS, FAILS, VACUOUS));
      await replace(document, 'params', '# one\nparams');
      await document.save();
      await shows(document, VACUOUS, 'Vacuous');
      assert.deepEqual(checks.splice(0), [0, 1, 2]);

      await replace(document, '# one', '# one\n# two');
      assert.equal((await titles(document, FAILS))[1], 'Violated at step 0');
      await eventually(async () => {
        const [broken, vacuous] = await marks(document, 2);
        assert.deepEqual(broken.range, find(document, 'y <= 2'));
        assert.ok(vacuous.message.includes(`u >= 1 (line ${find(document, 'u >= 1').start.line + 1})`));
      });

      await replace(document, 'u <= 0]', 'u <= 2]');
      assert.deepEqual(await titles(document, '# one'), ['Verify file', '1 proved, 1 violated, 1 outdated']);
      await document.save();
      await shows(document, VACUOUS, 'Violated at step 0');
      assert.deepEqual(checks, [2]);
    }),

  'saving an import runs the checks that need what changed in it': () =>
    watchingWorkers(async ({ checks }) => {
      const library = await open(gainFile());
      const document = await open(`imports: [${library.uri.path}]\nchecks:\n  - ${VACUOUS}\n  - ${HOLDS}\n`);
      await run('surety.verifyFile', document.uri);
      checks.length = 0;
      await replace(library, 'y <= 2', 'y <= 1');
      await library.save();
      await shows(document, HOLDS, 'Violated at step 0');
      assert.deepEqual(checks, [1]);
    }),

  'on change, typing is enough': () =>
    inMode('onChange', async () => {
      const document = await open(gainFile(HOLDS));
      await replace(document, 'gain: 2', 'gain: 3');
      await shows(document, HOLDS, 'Violated at step 0');
      assert.ok(document.isDirty);
    }),

  'when off, a save runs nothing': () =>
    inMode('off', async ({ checks }) => {
      const document = await open(gainFile(HOLDS, FAILS));
      await replace(document, 'gain: 2', 'gain: 1');
      await document.save();
      // Checks queue up, so any that the save had started would come before this one.
      await click(await open(gainFile(VACUOUS)), VACUOUS);
      assert.deepEqual(checks, [0]);
      assert.deepEqual(await titles(document, HOLDS), ['Verify satisfaction']);
    }),

  'a solve outlasts an edit elsewhere, and an edit of its own ends its thread': () =>
    watchingWorkers(async (traffic) => {
      const document = await open(gainFile(HOLDS));
      const { ended } = await solving(document, traffic);
      await replace(document, 'u <= 0]', 'u <= -1]');
      assert.deepEqual(await titles(document, HOLDS), ['Cancel', 'Verifying…']);
      await replace(document, 'gain: 2', 'gain: 1');
      await ended;
      assert.deepEqual(await titles(document, HOLDS), ['Verify satisfaction']);
      await eventually(() => assert.equal(alive(traffic), 0));
    }),

  async 'a check that is removed takes its mark along, and one that stands twice has two results'() {
    const document = await open(gainFile(HOLDS, `{ check: ${HOLDS}, expect: violated }`, FAILS));
    await run('surety.verifyFile', document.uri);
    assert.equal((await titles(document, 'expect'))[1], 'Proved, but expected violated');
    await marks(document, 2);
    await replace(document, `  - ${FAILS}\n`, '');
    await marks(document, 1);
  },

  async 'results follow a renamed file, and go with a deleted one'() {
    const document = await open(gainFile(FAILS));
    await click(document, FAILS);
    const uri = vscode.Uri.joinPath(document.uri, '../renamed.contract.yaml');
    const renaming = new vscode.WorkspaceEdit();
    renaming.renameFile(document.uri, uri);
    assert.ok(await vscode.workspace.applyEdit(renaming));
    const renamed = await show(uri);
    await shows(renamed, FAILS, 'Violated at step 0');
    await marks(renamed, 1);
    await marks(document, 0);
    const deleting = new vscode.WorkspaceEdit();
    deleting.deleteFile(uri);
    assert.ok(await vscode.workspace.applyEdit(deleting));
    await marks(renamed, 0);
  },

  async 'an untitled file verifies, is told to save before it imports, and leaves nothing behind'() {
    await run('workbench.action.files.newUntitledFile', { languageId: 'surety' });
    const editor = await eventually(() => {
      assert.ok(vscode.window.activeTextEditor?.document.isUntitled);
      return vscode.window.activeTextEditor;
    });
    const { document } = editor;
    try {
      await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), gainFile(FAILS)));
      await run('surety.verifyCheck', document.uri, FAILS, { quietly: true });
      await marks(document, 1);
      await replace(document, 'params', 'imports: [other.contract.yaml]\nparams');
      await eventually(async () => assert.match(JSON.stringify(await marks(document, 2)), /Save it first/));
    } finally {
      await run('workbench.action.revertAndCloseActiveEditor');
    }
    await marks(document, 0);
  },
} satisfies Topic;
