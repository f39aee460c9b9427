/** Runs one task of the contract algebra, in a worker of its own. */
import type { Gathered } from '../dynamics/gather';
import type { Derived, Task } from '../explore/algebra/task';
import type { Spawn } from './protocol';
import { DEFAULT_SECONDS, GRACE_MILLISECONDS, LONGEST_TIMER, type VerifyOptions } from './verifier';

/** Resolves once the worker has ended, and to nothing if it was cancelled. */
export async function deriveInWorker(
  spawn: Spawn,
  { file, snapshot }: Gathered,
  task: Task,
  { seconds = DEFAULT_SECONDS, signal }: Pick<VerifyOptions, 'seconds' | 'signal'>,
): Promise<Derived | undefined> {
  if (signal?.aborted) return undefined;
  let finish: (derived?: Derived) => void;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const ended = new Promise<Derived | undefined>((resolve) => (finish = resolve));
  const cancel = (): void => finish();
  const fail = (reason: string): void => finish({ kind: 'none', reason: `No contract was found: ${reason}.` });
  const thread = spawn(
    (reply) => {
      clearTimeout(timer);
      if (reply.kind === 'derived') return finish(reply.derived);
      // A check has started. If it is not proved, another contract is worked out before the next one does.
      const overrun = Math.min(2000 * seconds + GRACE_MILLISECONDS, LONGEST_TIMER);
      timer = setTimeout(() => fail(`it took more than ${seconds} s`), overrun);
    },
    (reason) => fail(`the worker crashed (${reason})`),
  );
  signal?.addEventListener('abort', cancel);
  thread.send({ file: { path: file.source.path, snapshot }, task, seconds });
  const derived = await ended;
  signal?.removeEventListener('abort', cancel);
  await thread.kill();
  clearTimeout(timer);
  return derived;
}
