/** When two URIs name one file, and how a URI becomes the plain path that the language works with. */
import type * as vscode from 'vscode';

/** VS Code takes the disks of these systems to ignore case. A browser has no `process`. */
const DISK_IGNORES_CASE = typeof process === 'object' && ['win32', 'darwin'].includes(process.platform);
const SHARE = /^\\\\([^\\]+)(\\.*)$/;
const DRIVE = /^\/?[a-z]:[\\/]/i;

/** The same for every spelling of a file. `toString` already has one spelling of drive letters and servers. */
export function fileKey(uri: vscode.Uri): string {
  return DISK_IGNORES_CASE && uri.scheme === 'file' ? caselessKey(uri) : uri.toString();
}

/** The same for all that may be one file: other file systems can ignore case too, and do not say so. */
export function caselessKey(uri: vscode.Uri): string {
  return uri.with({ path: uri.path.normalize().toLowerCase() }).toString();
}

export function sameUri(a: vscode.Uri, b: vscode.Uri): boolean {
  return fileKey(a) === fileKey(b);
}

/** Whether `uri` is `place`, or lies in the folder `place`. */
export function isWithin(uri: vscode.Uri, place: vscode.Uri, keyOf = fileKey): boolean {
  return `${keyOf(uri)}/`.startsWith(keyOf(place).replace(/\/?$/, '/'));
}

/** Whether a change to `place` can be one to `uri`. A false alarm costs a reload, and a miss leaves a stale verdict. */
export function mayBeWithin(uri: vscode.Uri, place: vscode.Uri): boolean {
  return isWithin(uri, place, caselessKey);
}

/** A URI keeps the server of a network share apart from its path, and an import may name another server. */
export function pathOf({ scheme, authority, path }: vscode.Uri): string {
  return scheme === 'file' && authority ? `\\\\${authority}${path.replaceAll('/', '\\')}` : path;
}

/** The inverse of `pathOf`, on the file system of `origin`, the file that led to this one. */
export function uriOf(path: string, origin: vscode.Uri): vscode.Uri {
  if (origin.scheme !== 'file') return origin.with({ path });
  const [, authority = '', rest = path] = SHARE.exec(path) ?? [];
  return origin.with({ authority, path: authority || DRIVE.test(path) ? rest.replaceAll('\\', '/') : rest });
}
