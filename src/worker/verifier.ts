import type { ParamValues } from '../language/expressions/param-values';
import type { Snapshot } from '../language/modules/files';
import type { Gathered } from '../dynamics/gather';
import type { Check } from '../dynamics/transition-system';
import { errorResult, outOfTime, unknownResult } from '../report/results/plain-results';
import type { Reply, Spawn, Thread } from './protocol';
import type { CheckResult, Progress } from '../report/results/result';

export const DEFAULT_SECONDS = 30;

/** The search minds the time itself. The worker is killed only if it overruns by this much. */
export const GRACE_MILLISECONDS = 1500;
export const LONGEST_TIMER = 2 ** 31 - 1;

export interface VerifyOptions {
  /** The time limit of a check that has no `timeout` of its own. */
  readonly seconds?: number;
  readonly signal?: AbortSignal;
  /** Whether the result is to carry its evidence. */
  readonly certify?: boolean;
  /** Other values for some of the file's params. The check then has to come from `checkFor`. */
  readonly values?: ParamValues;
  /** Called when the check leaves the queue, and then as the search goes on. */
  readonly onProgress?: (progress: Progress) => void;
}

/** Runs checks one after another in a worker, which it replaces after a cancel, an overrun or a crash. */
export class Verifier {
  private worker?: { readonly thread: Thread; snapshot?: Snapshot };
  private listener?: { reply(reply: Reply): void; crash(reason: string): void };
  private queue: Promise<unknown> = Promise.resolve();
  private readonly disposed = new AbortController();

  constructor(private readonly spawn: Spawn) {}

  /** `check` is one of the file's, or comes from its `checkFor`. Resolves to nothing if it was cancelled. */
  verify(gathered: Gathered, check: Check, options: VerifyOptions = {}): Promise<CheckResult | undefined> {
    if (!check.claim) return Promise.resolve(errorResult(check));
    return new Promise((resolve) => {
      const cancel = (): void => resolve(undefined);
      options.signal?.addEventListener('abort', cancel);
      this.queue = this.queue
        .then(() => this.run(gathered, check, options))
        .catch((error: unknown) => unknownResult(check, `the verifier could not start (${String(error)})`, 0, 0))
        .then((result) => {
          options.signal?.removeEventListener('abort', cancel);
          resolve(result);
        });
    });
  }

  /** Cancels everything and ends the worker. */
  dispose(): void {
    this.disposed.abort();
    this.killWorker();
  }

  private run({ file, snapshot }: Gathered, check: Check, options: VerifyOptions): Promise<CheckResult | undefined> {
    const signals = [this.disposed.signal, ...(options.signal ? [options.signal] : [])];
    if (signals.some((signal) => signal.aborted)) return Promise.resolve(undefined);
    const seconds = check.timeout ?? options.seconds ?? DEFAULT_SECONDS;
    const worker = (this.worker ??= this.startWorker());
    return new Promise((resolve) => {
      let started = performance.now();
      let safeSteps = 0;
      let timer: ReturnType<typeof setTimeout> | undefined;
      const finish = (result: CheckResult | undefined): void => {
        clearTimeout(timer);
        for (const signal of signals) signal.removeEventListener('abort', cancel);
        this.listener = undefined;
        resolve(result);
      };
      const stop = (reason?: string): void => {
        this.killWorker();
        finish(reason === undefined ? undefined : unknownResult(check, reason, safeSteps, performance.now() - started));
      };
      const cancel = (): void => stop();
      for (const signal of signals) signal.addEventListener('abort', cancel);
      this.listener = {
        crash: (reason) => stop(`the verifier crashed (${reason})`),
        reply: (reply) => {
          if (reply.kind === 'result') {
            finish(reply.result);
          } else if (reply.kind === 'progress') {
            safeSteps = reply.progress.safeSteps;
            options.onProgress?.(reply.progress);
          } else {
            started = performance.now();
            const overrun = Math.min(seconds * 1000 + GRACE_MILLISECONDS, LONGEST_TIMER);
            timer = setTimeout(() => stop(outOfTime(seconds)), overrun);
          }
        },
      };
      const index = file.checks.indexOf(check);
      const fresh = worker.snapshot === snapshot ? {} : { file: { path: file.source.path, snapshot } };
      const { values, certify } = options;
      worker.thread.send({ ...fresh, check: index < 0 ? check.sentence : index, values, seconds, certify });
      worker.snapshot = snapshot;
      options.onProgress?.({ activity: 'starting', safeSteps });
    });
  }

  private startWorker(): { thread: Thread; snapshot?: Snapshot } {
    const thread: Thread = this.spawn(
      (reply) => {
        if (this.worker?.thread === thread) this.listener?.reply(reply);
      },
      (reason) => {
        if (this.worker?.thread !== thread) return;
        this.killWorker();
        this.listener?.crash(reason);
      },
    );
    return { thread };
  }

  private killWorker(): void {
    const thread = this.worker?.thread;
    this.worker = undefined;
    thread?.kill();
  }
}
