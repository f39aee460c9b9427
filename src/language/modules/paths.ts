/** File paths of any platform, as text, since the language also runs where there is no `node:path`. */

/** A drive (`/c:/` in a URI's path), a network share, or the top of a POSIX tree. */
const ROOT = /^(?:\/?[a-z]:[\\/]|\\\\[^\\/]+[\\/][^\\/]+[\\/]|[\\/])/i;
const DRIVE = /^\/?[a-z]:[\\/]/i;
const BACKSLASHED = /^[a-z]:[\\/]|^[^/]*\\/i;

function rootOf(path: string): string {
  return ROOT.exec(path)?.[0] ?? '';
}

/** The path that `spelt` means in the file at `from`, without `.` and `..`. Either slash parts its folders. */
export function resolvePath(from: string, spelt: string): string {
  // On Windows, two forward slashes start a network share too.
  const written = DRIVE.test(from) || BACKSLASHED.test(from) ? spelt.replace(/^\/\/(?=[^\\/])/, '\\\\') : spelt;
  const own = rootOf(written);
  const root = own.length > 1 ? own : rootOf(from) || own;
  const folder = own ? [] : from.slice(root.length).split(BACKSLASHED.test(from) ? /[\\/]/ : '/');
  const segments: string[] = [];
  for (const segment of [...folder.slice(0, -1), ...written.slice(own.length).split(/[\\/]/)]) {
    if (segment === '' || segment === '.') continue;
    if (segment !== '..') segments.push(segment);
    else if (segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (!root) segments.push(segment);
  }
  const inUri = from.startsWith('/') && DRIVE.test(root);
  const separator = !inUri && BACKSLASHED.test(root.length > 1 ? root : from) ? '\\' : '/';
  return (inUri ? root.replace(/^\/?/, '/') : root).replace(/[\\/]/g, separator) + segments.join(separator);
}

export function fileName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** The same for all spellings of one path. Windows does not tell upper case from lower. */
export function pathIdentity(path: string): string {
  const plain = resolvePath(path, fileName(path));
  return DRIVE.test(plain) || BACKSLASHED.test(plain) ? plain.toLowerCase().replaceAll('\\', '/') : plain;
}
