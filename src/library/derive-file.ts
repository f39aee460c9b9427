import { gather } from '../dynamics/gather';
import type { Derived, Task } from '../explore/algebra/task';
import { deriveInWorker } from '../worker/deriving';
import { readFromDisk, type Read } from './disk-files';
import { spawnThread } from './threads';

/** Does a task of the contract algebra on a file. Its thread has ended when it settles. */
export async function deriveFile(
  path: string,
  task: Task,
  { read = readFromDisk, ...options }: { read?: Read; seconds?: number; signal?: AbortSignal },
): Promise<Derived> {
  const derived = await deriveInWorker(spawnThread, await gather(path, read), task, options);
  if (!derived) throw options.signal?.reason;
  return derived;
}
