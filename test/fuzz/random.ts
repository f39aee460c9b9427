import { createHash } from 'node:crypto';

/** The same seed gives the same draws on every machine. */
export class Random {
  private draws = 0;

  constructor(private readonly seed: number | string) {}

  /** At least 0, and below 1. */
  next() {
    return createHash('sha256').update(`${this.seed}/${this.draws++}`).digest().readUInt32BE() / 2 ** 32;
  }

  chance(share: number) {
    return this.next() < share;
  }

  between(least: number, most: number) {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  pick<Choice>(choices: readonly Choice[]) {
    return choices[this.between(0, choices.length - 1)];
  }

  /** The result of one of the makers. */
  oneOf<Made>(...makers: (() => Made)[]) {
    return this.pick(makers)();
  }

  shuffled<Entry>(entries: readonly Entry[]) {
    return entries
      .map((entry) => ({ entry, rank: this.next() }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ entry }) => entry);
  }
}
