import * as vscode from 'vscode';
import { fileName } from '../../language/modules/paths';
import { isPlayable } from '../../report/page';
import { abridged } from '../../report/results/traces';
import { savingOf } from '../../simulate/witness-as-run';
import type { Analyses } from '../state/analyses';
import { documentAt, read } from '../workspace/documents';
import { inNotification } from '../literal';
import { rangeIn, reveal } from '../workspace/places';
import type { Store } from '../state/store';
import { uriOf } from '../workspace/identity';

/** "Save as run" on a counterexample. The new file and the new lines are one edit, which one undo takes back. */
export function registerSaveAsRun(analyses: Analyses, store: Store): vscode.Disposable {
  async function save(uri: vscode.Uri, name: string): Promise<string | undefined> {
    const { result, outdated } = store.get({ uri, name }) ?? {};
    if (!result?.witness || !isPlayable(result) || outdated) return 'Verify the check again first.';
    const document = await documentAt(uri);
    if (document.isUntitled) return 'Save the contract file first, so that the data has a folder.';
    const { file } = await analyses.afresh(document);
    const saving = await savingOf(file, result, abridged(result.witness), {
      read: (path) => read(uriOf(path, uri)),
      exists: (path) => exists(uriOf(path, uri)),
    });
    if (typeof saving === 'string') return saving;
    if (document.getText() !== file.source.text) return 'The file was edited meanwhile. Try again.';

    const { start, end, text } = saving.edit;
    const edit = new vscode.WorkspaceEdit();
    edit.createFile(uriOf(saving.dataPath, uri), { contents: new TextEncoder().encode(saving.data) });
    edit.replace(uri, rangeIn(document, { start, end }), text);
    if (!(await vscode.workspace.applyEdit(edit))) return `"${fileName(saving.dataPath)}" could not be written.`;
    await reveal(new vscode.Location(uri, document.positionAt(start + text.trimEnd().length)));
    return undefined;
  }

  return vscode.commands.registerCommand('surety.saveAsRun', async (uri: vscode.Uri, name: string) => {
    const refusal = await save(uri, name);
    if (refusal) void vscode.window.showWarningMessage(inNotification(`It was not saved as a run. ${refusal}`));
  });
}

async function exists(uri: vscode.Uri): Promise<boolean> {
  try {
    await vscode.workspace.fs.stat(uri);
    return true;
  } catch {
    return false;
  }
}
