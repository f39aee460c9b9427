import type { FileContent, Snapshot } from '../language/modules/files';
import { Imports, moduleAt, type Modules } from '../language/modules/imports';
import { LIMITS } from '../language/problems/size-limits';
import { load } from './load';
import type { ContractFile } from './transition-system';
import { pathIdentity } from '../language/modules/paths';
import { distinct } from '../language/problems/problem';
import { unusedIn } from '../language/names/unused';
import { matrixFilesOf } from '../language/names/written';

export interface Gathered {
  readonly file: ContractFile;
  readonly snapshot: Snapshot;
  /** The file and its imports as they were parsed. */
  readonly modules: Modules;
}

/** A file of more than `most` bytes will be refused, so no more than one further byte of it is needed. */
type Read = (path: string, most?: number) => Promise<FileContent>;

/** Files to be read together. */
interface Batch {
  readonly paths: readonly string[];
  readonly most?: number;
}

/** Work that stops for each batch of files, and goes on with what reading them came to. */
type Reading<Result> = Generator<Batch, Result, PromiseSettledResult<FileContent>[]>;

/** Loads a contract file through a reader that takes its time, and keeps every file that it needed. */
export async function gather(path: string, read: Read): Promise<Gathered> {
  const work = gathering(path);
  let step = work.next();
  while (!step.done) {
    const { paths, most } = step.value;
    step = work.next(await Promise.allSettled(paths.map(async (one) => read(one, most))));
  }
  return step.value;
}

/** All of `gather` but the waiting. */
export function* gathering(path: string): Reading<Gathered> {
  const contents = new Map<string, FileContent>();
  const snapshot = new Map<string, FileContent>();
  const modules: Modules = new Map();
  const fromSnapshot = (needed: string): FileContent =>
    snapshot.get(needed) ?? { unreadable: 'there are too many files' };
  function* fetchAll(wanted: readonly string[], most?: number): Reading<string[]> {
    const unread = new Map(wanted.map((one) => [pathIdentity(one), one] as const).filter(([id]) => !contents.has(id)));
    const paths = [...unread.values()].slice(0, LIMITS.files.most - contents.size);
    const results = yield { paths, most };
    paths.forEach((one, i) => contents.set(pathIdentity(one), contentOf(results[i])));
    // Under every spelling, since whoever loads the snapshot may come upon another one first.
    for (const one of wanted) {
      const content = contents.get(pathIdentity(one));
      if (content !== undefined) snapshot.set(one, content);
    }
    return paths;
  }
  for (let wanted = [path]; wanted.length > 0;) {
    const fetched = yield* fetchAll(wanted, LIMITS.fileBytes.most);
    wanted = fetched.flatMap((one) => moduleAt(one, fromSnapshot, modules).imports.map((item) => item.path));
  }
  yield* fetchAll([...modules.values()].flatMap(matrixFilesOf));
  const file = load(path, fromSnapshot, modules);
  // An error can hide a use.
  const unused = file.problems.some(({ severity }) => severity === 'error')
    ? []
    : unusedIn(moduleAt(path, fromSnapshot, modules), new Imports(fromSnapshot, modules));
  return { file: { ...file, problems: distinct([...file.problems, ...unused]) }, snapshot, modules };
}

/** An import may spell a path that the reader cannot even look for. */
function contentOf(result: PromiseSettledResult<FileContent>): FileContent {
  if (result.status === 'fulfilled') return result.value;
  const error: unknown = result.reason;
  return { unreadable: error instanceof Error ? error.message : String(error) };
}
