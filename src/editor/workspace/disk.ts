import * as vscode from 'vscode';
import type { Analyses } from '../state/analyses';
import { fileKey } from './identity';

/** Calls `listener` for each file or folder that changes on disk, in the workspace or beside an import. */
export function watchDisk(analyses: Analyses, listener: (uri: vscode.Uri) => void): vscode.Disposable {
  const watchers = new Map<string, vscode.Disposable>();
  const watch = (pattern: vscode.GlobPattern): vscode.Disposable => {
    const watcher = vscode.workspace.createFileSystemWatcher(pattern);
    const events = [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete];
    return vscode.Disposable.from(watcher, ...events.map((event) => event(listener)));
  };
  return vscode.Disposable.from(
    // When a folder is deleted, no event comes for its files.
    watch('**/*'),
    { dispose: () => void vscode.Disposable.from(...watchers.values()).dispose() },
    analyses.onDidImport((uri) => {
      if (!vscode.workspace.isTrusted || uri.scheme === 'untitled') return;
      const folder = vscode.Uri.joinPath(uri, '..');
      if (watchers.has(fileKey(folder))) return;
      watchers.set(fileKey(folder), watch(new vscode.RelativePattern(folder, '*')));
    }),
  );
}
