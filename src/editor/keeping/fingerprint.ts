import type { FileContent, Snapshot } from '../../language/modules/files';
import { pathIdentity } from '../../language/modules/paths';

const known = new WeakMap<Snapshot, Promise<string>>();

/** The same for files of the same paths and contents, whether they were read from an editor or from the disk. */
export function fingerprintOf(files: Snapshot): Promise<string> {
  const lineOf = async ([path, content]: [string, FileContent]): Promise<string> =>
    `${pathIdentity(path)} ${await digestOf(content)}`;
  const fingerprint =
    known.get(files) ?? Promise.all([...files].map(lineOf)).then((lines) => digestOf(lines.sort().join('\n')));
  known.set(files, fingerprint);
  return fingerprint;
}

/** SHA-256, which the host works out off the editor's thread. */
export async function digestOf(content: FileContent): Promise<string> {
  if (typeof content === 'object' && 'unreadable' in content) return 'unreadable';
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : withoutMark(content);
  const digest = await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>);
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** An editor's text leaves out the byte order mark. */
function withoutMark(bytes: Uint8Array): Uint8Array {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}
