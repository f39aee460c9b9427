/** Plays a run in a worker of its own, since sampling a large model takes seconds that cannot be cut into slices. */
import type { RunDeclaration } from '../dynamics/transition-system';
import type { Playing } from '../simulate/play';
import type { RunResult } from '../simulate/run-result';
import type { PlayRequest, Spawn } from './protocol';

/** Resolves to nothing if it was cancelled, or if the file has no such run. */
export async function playInWorker(
  spawn: Spawn,
  file: PlayRequest['file'],
  { name, place }: Pick<RunDeclaration, 'name' | 'place'>,
  { onProgress, signal }: Playing,
): Promise<RunResult | undefined> {
  if (signal?.aborted) return undefined;
  let finish: (result?: RunResult) => void;
  const ended = new Promise<RunResult | undefined>((resolve) => (finish = resolve));
  const cancel = (): void => finish();
  const empty = { notes: [], steps: 0, milliseconds: 0, constraints: [], series: [], problems: [] };
  const thread = spawn(
    (reply) => {
      if (reply.kind === 'playing') onProgress?.(reply.share);
      else if (reply.kind === 'played') finish(reply.result);
    },
    (reason) => finish({ ...empty, name, place, outcome: 'error', summary: `Error: the worker crashed (${reason}).` }),
  );
  signal?.addEventListener('abort', cancel);
  thread.send({ file, play: name });
  const result = await ended;
  signal?.removeEventListener('abort', cancel);
  await thread.kill();
  return result;
}
