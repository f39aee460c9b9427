import { Worker } from 'node:worker_threads';
import type { Spawn } from './protocol';

/**
 * A check that needs more ends as `unknown`, and takes nothing else down with it. Electron minds the limit too, but there
 * all threads of a process share 4 GB, and to run out of those would end every extension.
 */
const HEAP_MEGABYTES = process.versions.electron ? 2048 : 3072;

/** Starts workers from `script`, which is dist/worker.js. Each sets V8's `flags`, for the whole process. */
export function nodeThreads(script: string, flags?: string): Spawn {
  return (onReply, onCrash) => {
    // The host's own flags, such as its loaders, are not meant for this script.
    const worker = new Worker(script, {
      execArgv: [],
      workerData: flags,
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
    });
    worker.on('message', onReply);
    worker.on('error', (error) => onCrash(error.message));
    worker.on('exit', (code) => onCrash(`it exited with code ${code}`));
    return { send: (request) => worker.postMessage(request), kill: () => worker.terminate() };
  };
}
