import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { pathOf, uriOf } from '../../../src/editor/workspace/identity';
import { resolvePath } from '../../../src/language/modules/paths';
import { caselessFiles } from './caseless-files';
import { gainFile, HOLDS } from './gain';
import { click, closeAll, eventually, marks, replace, run, show, titles, type Topic } from './workbench';

const IMPORTING = `imports: [LIBRARY.contract.yaml]\nchecks:\n  - ${HOLDS}\n`;

async function written(folder: vscode.Uri, name: string, text: string): Promise<vscode.Uri> {
  const uri = vscode.Uri.joinPath(folder, name);
  await vscode.workspace.fs.writeFile(uri, Buffer.from(text));
  return uri;
}

async function says(document: vscode.TextDocument, verdict: string): Promise<void> {
  await eventually(async () => assert.equal((await titles(document, HOLDS))[1], verdict));
}

async function onCaselessFiles(scheme: string, test: (folder: vscode.Uri) => Promise<void>): Promise<void> {
  const files = caselessFiles(scheme);
  await vscode.extensions.getExtension('surety.surety')?.activate();
  await test(vscode.Uri.from({ scheme, path: '/' }));
  await closeAll();
  files.dispose();
}

export default {
  'an unsaved edit to an import that is spelt in another case counts': () =>
    onCaselessFiles('caseless', async (folder) => {
      const library = await show(await written(folder, 'library.contract.yaml', gainFile(HOLDS)));
      const document = await show(await written(folder, 'main.contract.yaml', IMPORTING));
      await click(document, HOLDS);
      await says(document, 'Proved');
      await replace(library, 'gain: 2', 'gain: 3');
      await says(document, 'Outdated (last verdict: proved)');
      await click(document, HOLDS);
      await says(document, 'Violated at step 0');
    }),

  'a rename reaches a file that imports this one in another case': () =>
    onCaselessFiles('renamed', async (folder) => {
      const library = await show(await written(folder, 'library.contract.yaml', gainFile(HOLDS)));
      const main = await show(await written(folder, 'main.contract.yaml', IMPORTING));
      const [name] = HOLDS.split(' ');
      for (const from of [library, main]) {
        const edit = await vscode.commands.executeCommand<vscode.WorkspaceEdit>(
          'vscode.executeDocumentRenameProvider',
          from.uri,
          from.positionAt(from.getText().indexOf(HOLDS)),
          'fresh',
        );
        const edited = [library, main].map((document) =>
          edit
            .entries()
            .flatMap(([uri, edits]) => (uri.path.toLowerCase() === document.uri.path ? edits : []))
            .map(({ range }) => document.getText(range)),
        );
        assert.deepEqual(edited, [[name, name], [name]]);
      }
    }),

  async 'where case counts, two such files stay apart'() {
    const [{ uri: folder }] = vscode.workspace.workspaceFolders ?? [];
    await written(folder, 'LIBRARY.contract.yaml', gainFile(HOLDS));
    const other = await written(folder, 'library.contract.yaml', gainFile(HOLDS));
    const isOneFile = (await vscode.workspace.fs.readDirectory(folder)).every(
      ([name]) => !name.startsWith('library.c'),
    );
    await replace(await show(other), 'gain: 2', 'gain: 3');
    const document = await show(await written(folder, 'apart.contract.yaml', IMPORTING));
    await click(document, HOLDS);
    await says(document, isOneFile ? 'Violated at step 0' : 'Proved');
  },

  'problems are marked whatever the case of the drive letter': () =>
    onCaselessFiles('drives', async (folder) => {
      const uri = await written(folder, 'c:/main.contract.yaml', gainFile(HOLDS).replace('gain*u', 'gian*u'));
      const document = await show(uri);
      await marks(document, 1);
      // The other spelling is the one that the file is loaded by, once the edit has outdated the first.
      await replace(document, 'y <= 2', 'z <= 2');
      await run('surety.run', uri.with({ path: '/C:/main.contract.yaml' }), 'none');
      await marks(document, 2);
    }),

  'an import may lie on a share, on another share or on a drive'() {
    const imported = (from: string, path: string): string => {
      const origin = vscode.Uri.parse(from);
      return uriOf(resolvePath(pathOf(origin), path), origin).toString(true);
    };
    assert.equal(imported('file://host/share/a/main', '../b/lib'), 'file://host/share/b/lib');
    assert.equal(imported('file://host/share/a/main', '\\lib'), 'file://host/share/lib');
    assert.equal(imported('file://host/share/main', '//other/models/lib'), 'file://other/models/lib');
    assert.equal(imported('file://host/share/main', 'D:\\lib'), 'file:///d:/lib');
    assert.equal(imported('file:///c:/main', '\\\\host\\share\\lib'), 'file://host/share/lib');
    assert.equal(imported('remote://host/a/main', 'lib'), 'remote://host/a/lib');
  },
} satisfies Topic;
