import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { gainFile, HOLDS } from './gain';
import { click, closeAll, eventually, open, replace, run, show, titles, type Topic } from './workbench';
import { alive, watchingWorkers } from './workers';

const LAST = 'amplifier(gain = 1) satisfies bounded';
const QUEUE = Array.from({ length: 3 }, (_, index) => `amplifier(gain = 1/${index + 2}) satisfies bounded`);

/** Starts a file whose third check never ends, so that the last is still waiting when `interrupt` comes. */
async function interrupted(
  interrupt: (document: vscode.TextDocument) => Thenable<unknown>,
): Promise<vscode.TextDocument> {
  const document = await open(gainFile(...QUEUE, LAST));
  await watchingWorkers(async (traffic) => {
    traffic.onRequest = (worker) => traffic.checks.length === QUEUE.length && worker.removeAllListeners('message');
    const verified = run('surety.verifyFile', document.uri);
    await eventually(() => assert.equal(traffic.checks.length, QUEUE.length));
    assert.deepEqual(await titles(document, LAST), ['Cancel', 'Verifying…']);
    await interrupt(document);
    await verified;
    await eventually(() => assert.equal(alive(traffic), 0));
  });
  return document;
}

async function assertStopped(document: vscode.TextDocument): Promise<void> {
  assert.deepEqual(await titles(document, LAST), ['Verify satisfaction']);
  assert.ok(!(await titles(document)).includes('Verifying…'));
}

export default {
  async 'cancelling stops every check, and the next one still runs'() {
    const document = await interrupted(() => run('surety.cancel'));
    await assertStopped(document);
    await click(document, LAST);
    assert.deepEqual(await titles(document, LAST), ['Verify satisfaction', 'Proved']);
  },

  async 'an edit stops the checks, and nothing about the old text is fresh'() {
    const document = await interrupted((running) => replace(running, 'y <= 2', 'y <= -1'));
    await assertStopped(document);
    assert.ok(!(await titles(document)).includes('Proved'));
  },

  async 'closing the file stops its checks'() {
    const { uri } = await interrupted(() => run('workbench.action.closeAllEditors'));
    await assertStopped(await show(uri));
  },

  async 'a change on disk outdates the results of a closed file'() {
    const document = await open(gainFile(HOLDS));
    await click(document, HOLDS);
    await closeAll();
    await vscode.workspace.fs.writeFile(document.uri, Buffer.from(gainFile(HOLDS).replace('gain: 2', 'gain: 30')));
    const reopened = await show(document.uri);
    await eventually(async () => assert.equal((await titles(reopened, HOLDS))[1], 'Outdated (last verdict: proved)'));
  },
} satisfies Topic;
