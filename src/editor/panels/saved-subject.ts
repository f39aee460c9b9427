import * as vscode from 'vscode';
import type { CheckId } from '../state/store';
import { isWithin, uriOf } from '../workspace/identity';

/** The page saves a path and a name. The path is taken to be on the workspace's file system. */
export function subjectOf(saved: unknown): CheckId | undefined {
  const { file, name } = (saved ?? {}) as { file?: unknown; name?: unknown };
  if (typeof file !== 'string' || typeof name !== 'string') return undefined;
  const open = vscode.workspace.textDocuments.find(({ uri, isUntitled }) => isUntitled && uri.path === file);
  const folders = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri);
  const base = folders.find((folder) => isWithin(uriOf(file, folder), folder)) ?? folders[0] ?? vscode.Uri.file('/');
  return { uri: open?.uri ?? uriOf(file, base), name };
}
