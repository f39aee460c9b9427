import type { Gathered } from '../../dynamics/gather';
import type { SweepDeclaration } from '../../dynamics/sweep-declaration';
import type { Check } from '../../dynamics/transition-system';
import type { ParamValues } from '../../language/expressions/param-values';
import type { CheckResult } from '../../report/results/result';
import type { Spawn } from '../../worker/protocol';
import { Queue } from '../../worker/queue';
import { LONGEST_TIMER, Verifier } from '../../worker/verifier';

export interface Threads {
  readonly spawn: Spawn;
  readonly threads: number;
}

/** Verifies the check of one sweep at other values, on several threads, until it is stopped or its time is up. */
export class Checker {
  readonly threads: number;
  isOutOfTime = false;
  private readonly check: Check;
  private readonly verifiers: readonly Verifier[];
  private readonly queue: Queue<Verifier>;
  private readonly exits: unknown[] = [];
  private readonly started = performance.now();
  private readonly timer: ReturnType<typeof setTimeout>;
  private stopped = false;

  constructor(
    private readonly gathered: Gathered,
    private readonly sweep: SweepDeclaration,
    { spawn, threads }: Threads,
    /** The time limit of the whole sweep. */
    readonly seconds: number,
  ) {
    const tracked: Spawn = (onReply, onCrash) => {
      const thread = spawn(onReply, onCrash);
      return { ...thread, kill: () => this.exits.push(thread.kill()) };
    };
    this.threads = threads;
    this.check = gathered.file.checkFor(sweep.sentence);
    this.verifiers = Array.from({ length: threads }, () => new Verifier(tracked));
    this.queue = new Queue([...this.verifiers]);
    const expire = (): void => {
      this.isOutOfTime = !this.stopped;
      void this.stop();
    };
    this.timer = setTimeout(expire, Math.min(seconds * 1000, LONGEST_TIMER));
  }

  get isStopped(): boolean {
    return this.stopped;
  }

  /** In seconds. */
  get elapsed(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** What it has to spend, in seconds of one thread. */
  get timeLeft(): number {
    return (this.seconds - this.elapsed) * this.threads;
  }

  /**
   * `limit` is asked once a thread is free, for the seconds that the check may take: with none, it is dropped. Resolves to
   * nothing if it was dropped or stopped.
   */
  verify(
    values: ParamValues,
    limit: () => number | undefined,
  ): Promise<{ result: CheckResult; seconds: number } | undefined> {
    return this.queue.lend(async (verifier) => {
      const wanted = this.stopped ? undefined : limit();
      if (wanted === undefined) return undefined;
      // A result may quote it.
      const seconds = Number(wanted.toPrecision(2));
      const result = await verifier.verify(this.gathered, this.check, { values, seconds });
      return result && { result: { ...result, place: this.sweep.place }, seconds };
    });
  }

  /** Resolves once the threads have ended. */
  async stop(): Promise<void> {
    this.stopped = true;
    clearTimeout(this.timer);
    for (const verifier of this.verifiers) verifier.dispose();
    await Promise.all(this.exits);
  }
}
