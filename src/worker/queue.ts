/** Lends each of its items to one piece of work at a time, first come, first served. */
export class Queue<Item> {
  private readonly waiting = new Set<() => void>();

  constructor(private readonly idle: Item[]) {}

  add(item: Item): void {
    this.idle.push(item);
    const [next] = this.waiting;
    next?.();
  }

  /** An abort ends the wait. After that, it is for `work` to mind the signal. */
  lend<Result>(work: (item: Item) => Promise<Result>, signal?: AbortSignal): Promise<Result> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const leave = (): void => {
        this.waiting.delete(start);
        reject(signal?.reason as Error);
      };
      const start = (): void => {
        this.waiting.delete(start);
        signal?.removeEventListener('abort', leave);
        const item = this.idle.pop() as Item;
        work(item)
          .finally(() => this.add(item))
          .then(resolve, reject);
      };
      if (this.idle.length > 0) return start();
      this.waiting.add(start);
      signal?.addEventListener('abort', leave);
    });
  }
}
