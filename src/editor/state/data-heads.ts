import * as vscode from 'vscode';
import { dataPathsOf, type DataHeads, type Project } from '../../assist/assist';
import { TITLE_SIZE } from '../../formats/csv/header';
import { refusalOf } from '../workspace/confinement';
import { findOpen, read } from '../workspace/documents';
import { fileKey, uriOf } from '../workspace/identity';

/** VS Code reads a file only as a whole, which is too much to do for a larger one while its user types. */
const MOST_BYTES = 100_000_000;
const MOST_KEPT = 20;

const kept = new Map<string, { readonly version: string; readonly head: Promise<string | Uint8Array | undefined> }>();

/** The start of the data of each run of a contract file. A file is read again only once it has changed. */
export async function dataHeadsOf(project: Project, home: vscode.Uri): Promise<DataHeads> {
  const heads = new Map<string, string | Uint8Array>();
  for (const path of dataPathsOf(project)) {
    const head = await headOf(home, path).catch(() => undefined);
    if (head !== undefined) heads.set(path, head);
  }
  return heads;
}

async function headOf(home: vscode.Uri, path: string): Promise<string | Uint8Array | undefined> {
  const uri = uriOf(path, home);
  if (uri.scheme === 'untitled' || (await refusalOf(uri))) return undefined;
  const { mtime, size, type } = await vscode.workspace.fs.stat(uri);
  if (size > MOST_BYTES || !(type & vscode.FileType.File)) return undefined;
  const version = [mtime, size, findOpen(uri)?.version].join();
  const known = kept.get(fileKey(uri));
  if (known?.version === version) return known.head;
  const head = read(uri).then((content) => {
    if (typeof content === 'string') return content.slice(0, TITLE_SIZE);
    if ('unreadable' in content) return undefined;
    // Half a character at the end would make UTF-8 look like another encoding.
    const end = content.length > TITLE_SIZE ? content.lastIndexOf('\n'.charCodeAt(0), TITLE_SIZE) + 1 : content.length;
    return Uint8Array.from(content.subarray(0, end));
  });
  if (kept.size === MOST_KEPT) kept.clear();
  kept.set(fileKey(uri), { version, head });
  return head;
}
