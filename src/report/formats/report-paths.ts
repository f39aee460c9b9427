/** Paths as a report gives them: with forward slashes, and relative where they can be. */
const ABSOLUTE = /^(?:[\\/]|[a-z]:[\\/])/i;
/** A drive, which in a URI's path follows a slash, or a network share. */
const WINDOWS = /^(?:\/?[a-z]:[\\/]|\\\\)/i;

export function isAbsolute(path: string): boolean {
  return ABSOLUTE.test(path);
}

/** `root` is an absolute folder, which a relative `path` starts from. An absolute path outside it stays absolute. */
export function pathWithin(root: string, path: string): string {
  const isWindows = WINDOWS.test(root) || WINDOWS.test(path);
  const [folders, segments] = [root.replace(/[\\/]$/, ''), path].map((one) => segmentsOf(one, isWindows));
  const isInside = isAbsolute(path) && sharedBy(folders, segments, isWindows) === folders.length;
  return isInside ? segments.slice(folders.length).join('/') : segments.join('/').replace(/^(?:\.\/+)+/, '');
}

/** The way from the file at `from` to `path`, which are both absolute. None leads to another drive or share: there it is `path`. */
export function pathFrom(from: string, path: string): string {
  const isWindows = WINDOWS.test(from) || WINDOWS.test(path);
  const [folders, segments] = [segmentsOf(from, isWindows).slice(0, -1), segmentsOf(path, isWindows)];
  const shared = sharedBy(folders, segments, isWindows);
  // Two slashes, a server and a share make four segments.
  if (shared < (isWindows && path.startsWith('\\\\') ? 4 : 1)) return segments.join('/');
  return [...folders.slice(shared).map(() => '..'), ...segments.slice(shared)].join('/');
}

function segmentsOf(path: string, isWindows: boolean): string[] {
  return isWindows ? path.replace(/^\/(?=[a-z]:)/i, '').split(/[\\/]/) : path.split('/');
}

/** How many segments both start with. Windows does not tell upper case from lower. */
function sharedBy(folders: readonly string[], segments: readonly string[], isWindows: boolean): number {
  const folded = (name?: string): string | undefined => (isWindows ? name?.toLowerCase() : name);
  const first = folders.findIndex((name, at) => folded(name) !== folded(segments[at]));
  return first < 0 ? folders.length : first;
}
