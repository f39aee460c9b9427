import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { click, eventually, find, marks, open, replace, run, titles, type Topic } from './workbench';

const LIBRARY = `contracts:
  whole: { inputs: [u], outputs: [y], assume: [abs(u) <= 1], guarantee: [y <= 1] }
  source: { inputs: [u], outputs: [x], assume: [abs(u) <= 1], guarantee: [x <= 3] }
  sink: { inputs: [x], outputs: [y], assume: [x <= 2], guarantee: [y <= 1] }
`;
const CHECK = 'chain is compatible';

function importing({ path }: vscode.Uri): string {
  return `imports: [${path.split('/').at(-1)}]
networks:
  chain:
    cascade: [source, sink]
  spare:
    cascade: [source, sink]
checks:
  - ${CHECK}
`;
}

function showsVerdict(document: vscode.TextDocument, verdict: string): Promise<void> {
  return eventually(async () => assert.deepEqual(await titles(document, CHECK), ['Verify compatibility', verdict]));
}

export default {
  async 'a failure is marked in the imported file, and links to its part and to what was too weak'() {
    const library = await open(LIBRARY);
    const document = await open(importing(library.uri));
    await click(document, CHECK);
    const [mark] = await marks(library, 1);
    assert.equal(library.getText(mark.range), 'x <= 2');
    const [check, part, ...weak] = mark.relatedInformation ?? [];
    assert.equal(check.location.uri.path, document.uri.path);
    assert.match(part.message, /part sink/);
    assert.equal(part.location.range.start.line, find(document, 'cascade').start.line);
    assert.ok(weak.some(({ location }) => library.getText(location.range) === 'x <= 3'));
  },

  async 'an unsaved edit to an import outdates the results, and refreshes the problems'() {
    const library = await open(LIBRARY);
    const document = await open(importing(library.uri));
    await click(document, CHECK);
    await replace(library, 'x <= 3', 'x <= 1');
    await showsVerdict(document, 'Outdated (last verdict: violated)');
    await marks(library, 0);
    await click(document, CHECK);
    await showsVerdict(document, 'Proved');
    await replace(library, 'sink:', 'drain:');
    await marks(document, 2);
    await replace(library, 'drain:', 'sink:');
    await marks(document, 0);
    await showsVerdict(document, 'Proved');
  },

  async 'an import that is not open is followed on disk, whatever its name'() {
    const [folder] = vscode.workspace.workspaceFolders ?? [];
    const library = vscode.Uri.joinPath(folder.uri, 'library.yaml');
    const document = await open(importing(library));
    await eventually(() => assert.notEqual(vscode.languages.getDiagnostics(document.uri).length, 0));
    await vscode.workspace.fs.writeFile(library, Buffer.from(LIBRARY));
    await marks(document, 0);
    await showsVerdict(document, 'Violated at step 0');
    await vscode.workspace.fs.writeFile(library, Buffer.from(LIBRARY.replace('x <= 3', 'x <= 1')));
    await showsVerdict(document, 'Proved');
  },

  async 'a contract that is a part of a network is not unused'() {
    const document = await open(`${LIBRARY}networks:\n  chain:\n    cascade: [source, sink]\n`);
    assert.deepEqual(await titles(document, 'sink:'), []);
    assert.deepEqual(await titles(document, 'whole:'), ['Verify satisfaction', 'Verify refinement']);
  },

  async 'an unused network has lenses, which offer imported contracts'() {
    const document = await open(importing((await open(LIBRARY.replace('x <= 3', 'x <= 1'))).uri));
    assert.deepEqual(await titles(document, 'chain:'), []);
    assert.deepEqual(await titles(document, 'spare:'), ['Verify satisfaction', 'Verify compatibility']);
    const clicked = click(document, 'spare:');
    await eventually(async () => {
      await run('workbench.action.acceptSelectedQuickOpenItem');
      assert.equal((await titles(document, 'spare:'))[2], 'Proved: spare satisfies whole');
    });
    await clicked;
  },
} satisfies Topic;
