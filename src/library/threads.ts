/** How threads start. */
import { join } from 'node:path';
import { nodeThreads } from '../worker/node-thread';
import type { Spawn } from '../worker/protocol';

/**
 * By default V8 optimises code so early, and grows its heap so slowly, that a small check pays more than it could ever save.
 * Later versions rename the last flags.
 */
const PATIENT_COMPILER = [
  '--wasm-tiering-budget=100000000',
  '--wasm-lazy-validation',
  ...(process.versions.node.startsWith('20.') ? ['--interrupt-budget=500000', '--semi-space-growth-factor=16'] : []),
].join(' ');

const threads = (flags?: string): Spawn => nodeThreads(join(__dirname, 'worker.js'), flags);

export const spawnThread: Spawn = (onReply, onCrash) => threads()(onReply, onCrash);

/** Starts a thread now, which the first `spawn` takes over. `release` ends it if none did. It tunes V8, so it is for a process of our own. */
export function startEarly(): { spawn: Spawn; release: () => unknown } {
  let [taker, isCrashed]: [Parameters<Spawn> | undefined, boolean] = [undefined, false];
  const thread = threads(PATIENT_COMPILER)(
    (reply) => taker?.[0](reply),
    (reason) => {
      isCrashed = true;
      taker?.[1](reason);
    },
  );
  return {
    spawn: (...listeners) => {
      if (taker ?? isCrashed) return spawnThread(...listeners);
      taker = listeners;
      return thread;
    },
    release: () => taker ?? thread.kill(),
  };
}
