import * as vscode from 'vscode';
import type { FileContent } from '../language/files';

export const LANGUAGE = 'surety';

/** Leaves out read-only copies, such as the old side of a diff, whose problems nobody can mend. */
export function isContract(document: vscode.TextDocument): boolean {
  return document.languageId === LANGUAGE && vscode.workspace.fs.isWritableFileSystem(document.uri.scheme) !== false;
}

export function sameUri(a: vscode.Uri, b: vscode.Uri): boolean {
  return a.toString() === b.toString();
}

export function findOpen(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => !document.isClosed && sameUri(document.uri, uri));
}

/** A file as the user sees it: unsaved edits count. */
export async function read(uri: vscode.Uri): Promise<FileContent> {
  try {
    return findOpen(uri)?.getText() ?? (await vscode.workspace.fs.readFile(uri));
  } catch (error) {
    const missing = error instanceof vscode.FileSystemError && error.code === 'FileNotFound';
    return { unreadable: missing ? 'there is no such file' : String(error) };
  }
}
