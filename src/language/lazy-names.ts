import { Mistake, Problems, Spoiled, type Problem } from './problem';
import type { SourceText, Span } from './source';

/** Deep enough for any chain that a person writes, and shallow enough for the call stack. */
const DEEPEST = 200;

/** Names that are defined in terms of each other, in any order: each is worked out once, when first needed. */
export class LazyNames<Value> {
  private readonly known = new Map<string, { value: Value } | { problems: readonly Problem[] }>();
  private readonly pending: string[] = [];

  constructor(private readonly source: SourceText) {}

  /** Throws `Spoiled` if the name's own definition has an error. */
  get(name: string, usedAt: Span, compute: () => Value): Value {
    let outcome = this.known.get(name);
    if (!outcome) {
      if (this.pending.includes(name)) {
        const circle = [...this.pending.slice(this.pending.indexOf(name)), name].join(' → ');
        throw new Mistake('circular', `These are defined in a circle: ${circle}. Give one of them a value.`, usedAt);
      }
      if (this.pending.length > DEEPEST) {
        throw new Mistake(
          'too-large',
          `This is too large: the limit is ${DEEPEST} names that wait for each other.`,
          usedAt,
        );
      }
      const problems = new Problems(this.source);
      this.pending.push(name);
      const value = problems.attempt(compute);
      this.pending.pop();
      outcome = value === undefined ? { problems: problems.errors } : { value };
      this.known.set(name, outcome);
    }
    if ('problems' in outcome) throw new Spoiled(outcome.problems);
    return outcome.value;
  }
}
