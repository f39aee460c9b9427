import * as vscode from 'vscode';
import { findOpen, isContract, read } from './documents';
import type { Store } from './store';

/** Tells the store whenever a contract file changes, in the editor or on disk. */
export function trackEdits(store: Store): vscode.Disposable {
  const noteText = (document: vscode.TextDocument): void => {
    if (isContract(document)) store.noteContent(document.uri, document.getText());
  };
  const noteDisk = async (uri: vscode.Uri): Promise<void> => {
    if (store.entries(uri).length === 0) return;
    const content = await read(uri);
    store.noteContent(uri, findOpen(uri)?.getText() ?? content);
  };
  const watcher = vscode.workspace.createFileSystemWatcher('**/*.contract.{yaml,yml}');
  return vscode.Disposable.from(
    watcher,
    watcher.onDidCreate(noteDisk),
    watcher.onDidChange(noteDisk),
    watcher.onDidDelete(noteDisk),
    vscode.workspace.onDidOpenTextDocument(noteText),
    vscode.workspace.onDidChangeTextDocument(({ document }) => noteText(document)),
    vscode.workspace.onDidCloseTextDocument(async ({ uri }) => {
      if (store.entries(uri).length === 0) return;
      store.cancel(uri);
      // Closing throws unsaved edits away, and the results may have been about those.
      await noteDisk(uri);
    }),
  );
}
