import * as vscode from 'vscode';
import type { FileContent } from '../../language/modules/files';
import { refusalOf } from './confinement';
import { caselessKey, sameUri, uriOf } from './identity';

export const LANGUAGE = 'surety';

/** Leaves out read-only copies, such as the old side of a diff, whose problems nobody can mend. */
export function isContract(document: vscode.TextDocument): boolean {
  return document.languageId === LANGUAGE && vscode.workspace.fs.isWritableFileSystem(document.uri.scheme) !== false;
}

export function findOpen(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => !document.isClosed && sameUri(document.uri, uri));
}

/** Also finds a document whose name is spelt in another case, if the file system says that it is this file. */
export async function findOpenAlias(uri: vscode.Uri): Promise<vscode.TextDocument | undefined> {
  const alike = vscode.workspace.textDocuments.filter((one) => caselessKey(one.uri) === caselessKey(uri));
  for (const document of alike) {
    if (!document.isClosed && (await isOneFile(uri, document.uri).catch(() => false))) return document;
  }
  return undefined;
}

/** For each path that is an earlier one in another case, if the file system says so: that earlier one. */
export async function aliasesAmong(paths: readonly string[], origin: vscode.Uri): Promise<Map<string, string>> {
  const aliases = new Map<string, string>();
  const seen = new Map<string, string[]>();
  for (const path of new Set(paths)) {
    const uri = uriOf(path, origin);
    const alike = seen.get(caselessKey(uri)) ?? [];
    for (const earlier of alike)
      if (await isOneFile(uri, uriOf(earlier, origin)).catch(() => false)) aliases.set(path, earlier);
    if (!aliases.has(path)) seen.set(caselessKey(uri), [...alike, path]);
  }
  return aliases;
}

/** Two spellings are one file if both exist, and no folder on the way lists both. */
async function isOneFile(a: vscode.Uri, b: vscode.Uri): Promise<boolean> {
  if (sameUri(a, b)) return true;
  const { fs } = vscode.workspace;
  await Promise.all([fs.stat(a), fs.stat(b)]);
  const [names, others] = [a.path.split('/'), b.path.split('/')];
  for (const [depth, name] of names.entries()) {
    if (name === others[depth]) continue;
    const listed = await fs.readDirectory(a.with({ path: `${names.slice(0, depth).join('/')}/` }));
    if (listed.filter(([one]) => one === name || one === others[depth]).length > 1) return false;
  }
  return true;
}

/** A file that a contract file names, as the user sees it: unsaved edits count. */
export async function read(uri: vscode.Uri): Promise<FileContent> {
  if (uri.scheme === 'untitled') return { unreadable: 'an untitled file has no folder to look in. Save it first' };
  const refusal = await refusalOf(uri).catch(reasonOf);
  return refusal === undefined ? readChosen(uri) : { unreadable: refusal };
}

/** A file that the user chose, wherever it lies. */
export async function readChosen(uri: vscode.Uri): Promise<FileContent> {
  const document = await findOpenAlias(uri);
  // The editor's text of a data file may be a wrong decoding of its bytes.
  if (document && (document.isDirty || document.isUntitled || isContract(document))) return document.getText();
  try {
    return await vscode.workspace.fs.readFile(uri);
  } catch (error) {
    return { unreadable: reasonOf(error) };
  }
}

function reasonOf(error: unknown): string {
  const missing = error instanceof vscode.FileSystemError && error.code === 'FileNotFound';
  return missing ? 'there is no such file' : String(error);
}

/** Opening a document that is open already would keep it alive after its tab is closed. */
export async function documentAt(uri: vscode.Uri): Promise<vscode.TextDocument> {
  return findOpen(uri) ?? vscode.workspace.openTextDocument(uri);
}
