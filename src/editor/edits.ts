import * as vscode from 'vscode';
import type { FileContent } from '../language/files';
import type { Analyses } from './analyses';
import { findOpen, isContract, read } from './documents';
import type { Store } from './store';

/** Tells the store and the analyses whenever a contract file or an import changes, in the editor or on disk. */
export function trackEdits(store: Store, analyses: Analyses): vscode.Disposable {
  const imports = new Set<string>();
  const watchers = new Map<string, vscode.Disposable>();
  const note = (uri: vscode.Uri, content: FileContent): void => {
    analyses.noteChange(uri);
    store.noteContent(uri, content);
  };
  const noteText = (document: vscode.TextDocument): void => {
    if (isContract(document) || imports.has(document.uri.toString())) note(document.uri, document.getText());
  };
  const noteDisk = async (uri: vscode.Uri): Promise<void> => {
    if (store.entries(uri).length === 0 && !imports.has(uri.toString())) return;
    const content = await read(uri);
    note(uri, findOpen(uri)?.getText() ?? content);
  };
  const watch = (pattern: vscode.GlobPattern): vscode.Disposable => {
    const watcher = vscode.workspace.createFileSystemWatcher(pattern);
    const events = [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete];
    return vscode.Disposable.from(watcher, ...events.map((event) => event(noteDisk)));
  };
  return vscode.Disposable.from(
    watch('**/*.contract.{yaml,yml}'),
    { dispose: () => void vscode.Disposable.from(...watchers.values()).dispose() },
    // An import may have any name, and lie outside the workspace.
    analyses.onDidImport((uri) => {
      imports.add(uri.toString());
      const folder = vscode.Uri.joinPath(uri, '..');
      if (!watchers.has(folder.toString()))
        watchers.set(folder.toString(), watch(new vscode.RelativePattern(folder, '*')));
    }),
    vscode.workspace.onDidOpenTextDocument(noteText),
    vscode.workspace.onDidChangeTextDocument(({ document }) => noteText(document)),
    vscode.workspace.onDidCloseTextDocument(async ({ uri }) => {
      if (store.entries(uri).length > 0) store.cancel(uri);
      // Closing throws unsaved edits away, and the results may have been about those.
      await noteDisk(uri);
    }),
  );
}
