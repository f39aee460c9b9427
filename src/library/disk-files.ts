import { createReadStream } from 'node:fs';
import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { join, resolve, sep } from 'node:path';
import { buffer } from 'node:stream/consumers';
import type { FileContent } from '../language/modules/files';
import { LIMITS } from '../language/problems/size-limits';

export type Read = (path: string, needed?: number) => Promise<FileContent>;

export const CONTRACT_FILE = /\.contract\.ya?ml$/i;
const SKIPPED = ['node_modules', '.git'];

const REASONS: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'permission is denied',
};

/** Of a file that is longer than `needed`, it reads only one byte more. */
export async function readFromDisk(path: string, needed = Infinity): Promise<FileContent> {
  try {
    const entry = await stat(path);
    const { most, of } = LIMITS.dataBytes;
    if (entry.size > most) return { unreadable: `the limit is ${most.toLocaleString('en')} ${of}` };
    if (entry.isFile() && entry.size > needed) return await buffer(createReadStream(path, { end: needed }));
    return entry.isFile() || entry.isFIFO() ? await readFile(path) : { unreadable: 'it is not an ordinary file' };
  } catch (error) {
    return { unreadable: reasonOf(error) };
  }
}

/** Each file once: those that are named, and the contract files under each folder, sorted. */
export async function findFiles(operands: readonly string[]): Promise<{ paths: string[]; errors: string[] }> {
  const paths = new Map<string, string>();
  const errors: string[] = [];
  for (const operand of operands) {
    const found = (await isFolder(operand)) ? await filesUnder(operand, new Set(), errors) : [operand];
    if (found.length === 0) errors.push(`There is no *.contract.yaml or *.contract.yml file under "${operand}".`);
    for (const path of sortedBy(found, slashed)) if (!paths.has(resolve(path))) paths.set(resolve(path), path);
  }
  return { paths: [...paths.values()], errors };
}

export function slashed(path: string): string {
  return path.replaceAll(sep, '/');
}

/** The same order on every machine, whatever its locale and however its disk spells accents. */
export function sortedBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[] {
  return items
    .map((item) => ({ item, key: keyOf(item).normalize() }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ item }) => item);
}

async function filesUnder(folder: string, visited: Set<string>, errors: string[]): Promise<string[]> {
  const found: string[][] = [];
  try {
    // Links may lead in a circle.
    const real = await realpath(folder);
    if (visited.has(real)) return [];
    visited.add(real);
    for (const entry of sortedBy(await readdir(folder, { withFileTypes: true }), ({ name }) => name)) {
      const path = join(folder, entry.name);
      if (entry.isDirectory() || (entry.isSymbolicLink() && (await isFolder(path)))) {
        if (!SKIPPED.includes(entry.name)) found.push(await filesUnder(path, visited, errors));
      } else if (CONTRACT_FILE.test(entry.name)) {
        found.push([path]);
      }
    }
  } catch (error) {
    errors.push(`The folder "${folder}" cannot be read: ${reasonOf(error)}.`);
  }
  return found.flat();
}

function isFolder(path: string): Promise<boolean> {
  return stat(path).then(
    (entry) => entry.isDirectory(),
    () => false,
  );
}

export function reasonOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? message;
}
