/** File paths of any platform, as text, since the language also runs where there is no `node:path`. */

/** A drive, a network share, the start of a URI, or the top of a POSIX tree. */
const ROOT = /^(?:[a-z]:[\\/]|\\\\[^\\/]+[\\/][^\\/]+[\\/]?|[a-z][-a-z\d+.]+:(?:\/\/[^/]*)?\/|[\\/])/i;
const WINDOWS = /^[a-z]:[\\/]|^[^/]*\\/i;

function rootOf(path: string): string {
  return ROOT.exec(path)?.[0] ?? '';
}

/** The path that `written` means in the file at `from`, without `.` and `..`. Either slash parts its folders. */
export function resolvePath(from: string, written: string): string {
  const own = rootOf(written);
  const root = own.length > 1 || (own && !WINDOWS.test(from)) ? own : rootOf(from) || own;
  const folder = own ? [] : from.slice(root.length).split(WINDOWS.test(from) ? /[\\/]/ : '/');
  const segments: string[] = [];
  for (const segment of [...folder.slice(0, -1), ...written.slice(own.length).split(/[\\/]/)]) {
    if (segment === '' || segment === '.') continue;
    if (segment !== '..') segments.push(segment);
    else if (segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (!root) segments.push(segment);
  }
  const separator = WINDOWS.test(root.length > 1 ? root : from) ? '\\' : '/';
  return root.replace(/[\\/]/g, separator) + segments.join(separator);
}

export function fileName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** The same for all spellings of one path. Windows does not tell upper case from lower. */
export function pathIdentity(path: string): string {
  const plain = resolvePath(path, fileName(path));
  return WINDOWS.test(plain) ? plain.toLowerCase() : plain;
}
