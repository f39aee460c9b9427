import type { ParamValues } from '../language/expressions/param-values';
import type { Snapshot } from '../language/modules/files';
import type { Gathered } from '../dynamics/gather';
import type { Check } from '../dynamics/transition-system';
import { errorResult, outOfTime, unknownResult } from '../report/results/plain-results';
import { isExplicable, type Detail } from '../report/results/margin';
import type { Reply, Request, Spawn, Thread } from './protocol';
import type { CheckResult, Progress } from '../report/results/result';

export const DEFAULT_SECONDS = 30;

/** The search minds the time itself. The worker is killed only if it overruns by this much. */
export const GRACE_MILLISECONDS = 1500;
/** A check waits for so long behind an explanation, which then has to give way and start again. */
const PATIENCE_MILLISECONDS = 200;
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
  /** How much of an explanation the result is to have. It is worked out once no check is waiting for its verdict. */
  readonly explain?: Detail;
  /** Hears of the result before it is explained. */
  readonly onVerdict?: (result: CheckResult) => void;
}

/** What a request came to. Nothing is set if it was cancelled. */
interface Answer {
  readonly result?: CheckResult;
  readonly explanation?: Partial<CheckResult>;
  readonly gaveWay?: true;
}

/** Runs checks one after another in a worker, which it replaces after a cancel, an overrun or a crash. */
export class Verifier {
  private worker?: { readonly thread: Thread; snapshot?: Snapshot };
  private listener?: { reply(reply: Reply): void; crash(reason: string): void; hurry(): void };
  private queue: Promise<unknown> = Promise.resolve();
  /** How many checks have yet to get their verdict. */
  private waiting = 0;
  private tickets = 0;
  private readonly disposed = new AbortController();

  constructor(private readonly spawn: Spawn) {}

  /** `check` is one of the file's, or comes from its `checkFor`. Resolves to nothing if it was cancelled before its verdict. */
  async verify(gathered: Gathered, check: Check, options: VerifyOptions = {}): Promise<CheckResult | undefined> {
    if (!check.claim) return errorResult(check);
    const { explain, certify, signal } = options;
    const ticket = explain && this.tickets++;
    this.waiting++;
    this.listener?.hurry();
    const { result } = await this.enqueue(signal, () =>
      this.run(gathered, check, options, { certify, ticket })
        .catch((error: unknown) => ({
          result: unknownResult(check, `the verifier could not start (${String(error)})`, 0, 0),
        }))
        .finally(() => this.waiting--),
    );
    if (!result || !explain || !isExplicable(result)) return result;
    options.onVerdict?.(result);
    for (;;) {
      const { explanation, gaveWay } = await this.enqueue(signal, async () =>
        this.waiting > 0
          ? { gaveWay: true }
          : this.run(gathered, check, { ...options, onProgress: undefined }, { ticket, explain }).catch(() => ({})),
      );
      // An explanation that fails, or comes too late, leaves the result as it was.
      if (!gaveWay) return { ...result, ...explanation };
    }
  }

  /** Cancels everything and ends the worker. */
  dispose(): void {
    this.disposed.abort();
    this.killWorker();
  }

  private enqueue(signal: AbortSignal | undefined, work: () => Promise<Answer>): Promise<Answer> {
    return new Promise((resolve) => {
      const cancel = (): void => resolve({});
      signal?.addEventListener('abort', cancel);
      this.queue = this.queue.then(work).then((answer) => {
        signal?.removeEventListener('abort', cancel);
        resolve(answer);
      });
    });
  }

  private async run(
    { file, snapshot }: Gathered,
    check: Check,
    options: VerifyOptions,
    asked: Pick<Request, 'certify' | 'ticket' | 'explain'>,
  ): Promise<Answer> {
    const signals = [this.disposed.signal, ...(options.signal ? [options.signal] : [])];
    if (signals.some((signal) => signal.aborted)) return {};
    const seconds = check.timeout ?? options.seconds ?? DEFAULT_SECONDS;
    const worker = (this.worker ??= this.startWorker());
    return new Promise((resolve) => {
      let started = performance.now();
      let safeSteps = 0;
      let timer: ReturnType<typeof setTimeout> | undefined;
      let patience: typeof timer;
      const finish = (answer: Answer): void => {
        clearTimeout(timer);
        clearTimeout(patience);
        for (const signal of signals) signal.removeEventListener('abort', cancel);
        this.listener = undefined;
        resolve(answer);
      };
      const abandon = (answer: Answer): void => {
        this.killWorker();
        finish(answer);
      };
      const stop = (reason: string): void =>
        abandon({ result: unknownResult(check, reason, safeSteps, performance.now() - started) });
      const cancel = (): void => abandon({});
      for (const signal of signals) signal.addEventListener('abort', cancel);
      this.listener = {
        crash: (reason) => stop(`the verifier crashed (${reason})`),
        hurry: () => {
          if (asked.explain) patience ??= setTimeout(() => abandon({ gaveWay: true }), PATIENCE_MILLISECONDS);
        },
        reply: (reply) => {
          if (reply.kind === 'result' || reply.kind === 'explanation') {
            finish(reply);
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
      worker.thread.send({
        ...fresh,
        check: index < 0 ? check.sentence : index,
        values: options.values,
        seconds,
        ...asked,
      });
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
