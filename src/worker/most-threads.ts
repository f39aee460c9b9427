import { availableParallelism, freemem, totalmem } from 'node:os';

/** What a large check may take. */
const BYTES_PER_THREAD = 2 ** 30;

/** More threads than cores would only eat into each other's time limits. With no `jobs`, memory limits them too. */
export function mostThreads(jobs?: number): number {
  // Outside Linux, memory that holds cached files does not count as free.
  const free = process.platform === 'linux' ? freemem() : totalmem() / 2;
  const memory = Math.min(free, process.constrainedMemory() || Infinity);
  return Math.min(availableParallelism(), jobs ?? Math.max(1, Math.floor(memory / BYTES_PER_THREAD)));
}
