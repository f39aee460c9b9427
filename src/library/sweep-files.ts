import { gather } from '../dynamics/gather';
import { sweep } from '../explore/sweeps/sweep';
import { unknownWordMessage } from '../language/problems/suggest';
import { errorsInFiles } from '../report/formats/invocation';
import type { SweptFile } from '../report/sweeps/formats';
import type { SweepResult } from '../report/sweeps/sweep-result';
import { readFromDisk, type Read } from './disk-files';
import { mostThreads } from '../worker/most-threads';
import { spawnThread } from './threads';

interface Settings {
  readonly only?: readonly string[];
  readonly seconds?: number;
  readonly jobs?: number;
  readonly read?: Read;
  readonly signal?: AbortSignal;
}

interface Listener {
  file?(file: SweptFile['file']): void;
  sweep?(result: SweepResult): void;
  progress?(current: () => SweepResult): void;
}

/** Runs the sweeps of contract files one after another, each on all threads. `errors` are those of the call. */
export async function sweepFiles(
  paths: readonly string[],
  { only, seconds, jobs, read = readFromDisk, signal }: Settings,
  listener: Listener = {},
): Promise<{ files: SweptFile[]; errors: string[] }> {
  const files: SweptFile[] = [];
  const names = new Set<string>();
  const onProgress = listener.progress?.bind(listener);
  for (const path of paths) {
    const gathered = await gather(path, read);
    const { source, problems, sweeps: declared } = gathered.file;
    for (const { name } of declared) names.add(name);
    const chosen = declared.filter(({ name }) => only?.includes(name) ?? true);
    const [file, sweeps] = [{ source, problems, snapshot: gathered.snapshot }, [] as SweepResult[]];
    if (chosen.length + problems.length > 0) listener.file?.(file);
    for (const one of chosen) {
      const options = { spawn: spawnThread, threads: mostThreads(jobs), seconds, signal, onProgress };
      const result = await sweep(gathered, one, options);
      sweeps.push(result);
      listener.sweep?.(result);
    }
    files.push({ file, sweeps });
  }
  if (names.size === 0) {
    const isHidden = files.length === 0 || errorsInFiles({ files }) > 0;
    return { files, errors: isHidden ? [] : ['There is nothing to sweep. Add a sweep under "sweeps".'] };
  }
  const unknown = (only ?? []).filter((name) => !names.has(name));
  return { files, errors: unknown.map((name) => unknownWordMessage(name, 'the name of a sweep', [...names])) };
}
