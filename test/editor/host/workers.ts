/** The tests share the extension's process, so they can see what it asks of its real workers. */
import { Worker } from 'node:worker_threads';
import type { Request } from '../../../src/worker/protocol';

export interface Traffic {
  /** The position of each check that a worker was asked to decide. */
  readonly checks: Request['check'][];
  readonly workers: Set<Worker>;
  onRequest?: (worker: Worker) => void;
}

export async function watchingWorkers(test: (traffic: Traffic) => Promise<void>): Promise<void> {
  const { postMessage } = Worker.prototype;
  const traffic: Traffic = { checks: [], workers: new Set() };
  Worker.prototype.postMessage = function (this: Worker, request: Request, transfers) {
    postMessage.call(this, request, transfers);
    // Node has a worker of its own, which loads modules.
    if (!('file' in request || 'check' in request)) return;
    if (!request.explain) traffic.checks.push(request.check);
    traffic.workers.add(this);
    traffic.onRequest?.(this);
  };
  try {
    await test(traffic);
  } finally {
    Worker.prototype.postMessage = postMessage;
  }
}

export function alive({ workers }: Traffic): number {
  return [...workers].filter(({ threadId }) => threadId !== -1).length;
}
