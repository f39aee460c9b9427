import { DependencyError, Problems, SourceError, type Problem } from '../../../language/problems/problem';
import { limit } from '../../../language/problems/size-limits';
import type { SourceText, Span } from '../../../language/problems/source';

/** Names that are defined in terms of each other, in any order: each is worked out once, when first needed. */
export class LazyNames<Value> {
  private readonly known = new Map<string, { value: Value } | { problems: readonly Problem[] }>();
  private readonly pending: string[] = [];

  constructor(private readonly source: SourceText) {}

  /** Throws `DependencyError` if the name's own definition has an error. */
  get(name: string, usedAt: Span, compute: () => Value): Value {
    let outcome = this.known.get(name);
    if (!outcome) {
      if (this.pending.includes(name)) {
        const circle = [...this.pending.slice(this.pending.indexOf(name)), name].join(' → ');
        throw new SourceError(
          'circular',
          `These are defined in a circle: ${circle}. Give one of them a value.`,
          usedAt,
        );
      }
      limit('waiting', this.pending.length, usedAt);
      const problems = new Problems(this.source, usedAt);
      this.pending.push(name);
      const value = problems.attempt(compute);
      this.pending.pop();
      outcome = value === undefined ? { problems: problems.errors } : { value };
      this.known.set(name, outcome);
    }
    if ('problems' in outcome) throw new DependencyError(outcome.problems);
    return outcome.value;
  }
}
