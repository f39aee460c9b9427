/** A bound from some of the rows is a bound for all of them. So a query first tries a relaxation: the rows near its objective. */
import type { Row } from '../../exact/formula';
import type { Bounded, Infeasible } from './multipliers';
import { Nearby } from './nearby';
import type { Clock, Outcome, Program, Query, Solver } from './program';

/** A part is worth solving afresh if it has at most this share of the rows, since the whole starts warm. */
const SHARE = 1 / 8;
/** How many more parts may fail than have succeeded, before only the whole program is solved. */
const PATIENCE = 4;

export class RelaxedProgram implements Program {
  private readonly whole: Program;
  private nearby?: Nearby;
  private credit = PATIENCE;

  constructor(
    private readonly solver: Solver,
    private readonly rows: readonly Row[],
    private readonly clock: Clock,
  ) {
    this.whole = solver(rows, clock);
  }

  maximise(query: Query & { readonly anyBound?: boolean }): Outcome {
    return this.fromPart(query, query.anyBound ?? false) ?? this.whole.maximise(query);
  }

  exceed(query: Query): ReturnType<Program['exceed']> {
    return this.fromPart(query, false) ?? this.whole.exceed(query);
  }

  dispose(): void {
    this.whole.dispose();
  }

  private fromPart(query: Query, anyBound: boolean): Bounded | Infeasible | undefined {
    if (this.credit <= 0) return undefined;
    const { rows } = this;
    const { objective, extra = [] } = query;
    for (const part of this.parts(query, anyBound)) {
      const some = [...part.map((position) => rows[position]), ...extra];
      const outcome = this.bound(some, { objective, anyBound });
      if (!outcome) continue;
      this.credit++;
      const positionOf = (i: number): number => part[i] ?? rows.length + i - part.length;
      const multipliers = new Map([...outcome.multipliers].map(([i, weight]) => [positionOf(i), weight]));
      return { ...outcome, multipliers };
    }
    this.credit--;
    return undefined;
  }

  /** Linked rows give the true maximum. Nearby ones may give more, which will do only to show that it is at most 0. */
  private *parts({ objective, extra = [] }: Query, anyBound: boolean): Generator<readonly number[]> {
    const most = SHARE * this.rows.length;
    const terms = [objective, ...extra.map(({ form }) => form)].flatMap((form) => form.terms);
    if (terms.length === 0 || terms.length > most) return;
    const nearby = (this.nearby ??= new Nearby(this.rows));
    const linked = nearby.linkedTo(terms, most);
    if (linked) yield linked;
    if (linked || anyBound) return;
    const inner = nearby.within(terms);
    if (inner.length <= most) yield inner;
    const outer = nearby.within(nearby.around(terms));
    if (outer.length > inner.length && outer.length <= most) yield outer;
  }

  private bound(rows: readonly Row[], query: Query & { readonly anyBound: boolean }): Bounded | Infeasible | undefined {
    const program = this.solver(rows, this.clock);
    try {
      const outcome = program.maximise(query);
      return outcome.kind === 'exceeds' ? undefined : outcome;
    } finally {
      program.dispose();
    }
  }
}
