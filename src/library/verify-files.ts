import type { Gathered } from '../dynamics/gather';
import type { Check } from '../dynamics/transition-system';
import type { FileReport } from '../report/formats/invocation';
import type { CheckResult, Progress } from '../report/results/result';
import type { Spawn } from '../worker/protocol';
import { Verifier, type VerifyOptions } from '../worker/verifier';
import type { Planned } from './plan';
import { Queue } from '../worker/queue';
import { mostThreads } from '../worker/most-threads';
import { spawnThread } from './threads';

/** A thread takes about this long to start and warm up, so less work than that is not worth a second one. */
const WARM_UP_MILLISECONDS = 600;

/** Hears of files and results in the order of the plan, whichever ends first. */
export interface Listener {
  file?(file: FileReport['file'], chosen: readonly Check[]): void;
  check?(result: CheckResult, file: FileReport['file']): void;
  /** `running` starts with the check that has been running for longest. */
  progress?(running: ReadonlyMap<Check, Progress>, done: number, total: number): void;
}

/** Verifies the chosen checks on up to `jobs` threads, or as many as are of use. All have ended when it settles. */
export async function verifyFiles(
  files: readonly Planned[],
  {
    jobs,
    spawn: start = spawnThread,
    ...options
  }: Omit<VerifyOptions, 'onProgress'> & { readonly jobs?: number; readonly spawn?: Spawn },
  listener: Listener = {},
): Promise<FileReport[]> {
  const exits: unknown[] = [];
  const spawn: Spawn = (onReply, onCrash) => {
    const thread = start(onReply, onCrash);
    return { ...thread, kill: () => exits.push(thread.kill()) };
  };
  // A verifier starts its thread with its first check.
  const verifiers = Array.from({ length: mostThreads(jobs) }, () => new Verifier(spawn));
  const queue = new Queue(verifiers.slice(0, jobs ?? 1));
  const widening = setTimeout(() => {
    for (const verifier of verifiers.slice(jobs ?? 1)) queue.add(verifier);
  }, WARM_UP_MILLISECONDS);
  const running = new Map<Check, Progress>();
  const total = files.flatMap(({ chosen }) => chosen).length;
  let done = 0;
  const tell = (): void => listener.progress?.(running, done, total);
  const verify = (gathered: Gathered, check: Check): Promise<CheckResult | undefined> =>
    queue.lend(async (verifier) => {
      const onProgress = (progress: Progress): void => {
        running.set(check, progress);
        tell();
      };
      const result = await verifier.verify(gathered, check, { ...options, onProgress });
      running.delete(check);
      done++;
      tell();
      return result;
    });

  try {
    const pending = files.map(({ gathered, chosen }) => chosen.map((check) => verify(gathered, check)));
    const reports: FileReport[] = [];
    for (const [index, { gathered, chosen }] of files.entries()) {
      const file = { source: gathered.file.source, problems: gathered.file.problems, snapshot: gathered.snapshot };
      const results: CheckResult[] = [];
      listener.file?.(file, chosen);
      for (const ending of pending[index]) {
        tell();
        const result = await ending;
        if (!result) throw options.signal?.reason;
        results.push(result);
        listener.check?.(result, file);
      }
      reports.push({ file, results });
    }
    return reports;
  } finally {
    clearTimeout(widening);
    for (const verifier of verifiers) verifier.dispose();
    await Promise.all(exits);
  }
}
