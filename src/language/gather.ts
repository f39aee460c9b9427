import type { FileContent, Snapshot } from './files';
import { load } from './load';
import type { ContractFile } from './model';

export interface Gathered {
  readonly file: ContractFile;
  readonly snapshot: Snapshot;
}

/** Loads a contract file through a reader that takes its time, and keeps every file that it needed. */
export async function gather(path: string, read: (path: string) => Promise<FileContent>): Promise<Gathered> {
  const snapshot = new Map([[path, await read(path)]]);
  for (;;) {
    const wanted = new Set<string>();
    const file = load(path, (needed) => {
      if (!snapshot.has(needed)) wanted.add(needed);
      return snapshot.get(needed) ?? { unreadable: 'it has not been read yet' };
    });
    if (wanted.size === 0) return { file, snapshot };
    for (const needed of wanted) snapshot.set(needed, await read(needed));
  }
}
