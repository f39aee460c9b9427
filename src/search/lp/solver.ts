/** Solves an LP in floats, then confirms or repairs the answer in rationals. */
import { toDouble } from '../../numeric/double';
import type { Row } from '../../exact/formula';
import { sign } from '../../exact/rational';
import type { Term } from '../../exact/term';
import { LARGE, type FloatSolver } from './floats';
import { Guide } from './guide';
import { boundFrom, boundNear, contradictionFrom, type Bounded, type Infeasible } from './multipliers';
import type { Basis, Clock, Outcome, Point, Program, Query, Solver } from './program';
import { readablePoint, roundedPoint } from './readable';
import { RelaxedProgram } from './relaxation';
import { CachedProgram, type Memory } from './cache';
import { Scaling } from './scaling';
import { simplex } from './simplex';

/** With fewer rows, all of them are used for every query, so each bound is the true maximum. */
const MANY = 200;

/** Up to this many coefficients, exact pivots take less than the first solve in floats, which compiles the solver. */
const TINY = 60;

function sizeOf(rows: readonly Row[]): number {
  return rows.reduce((sum, { form }) => sum + form.terms.length, 0);
}

/** The objective rises above the ceiling: for certain if there is a point. */
interface Rise {
  readonly kind: 'exceeds';
  readonly estimate: number;
  readonly point?: Point;
  near(): ReadonlyMap<Term, number>;
}

type Decision = Bounded | Infeasible | Rise;

/** A query with up to `tiny` coefficients does without the floats. */
export function exactSolver(floats: FloatSolver, tiny = TINY): Solver {
  const whole: Solver = (rows, clock) => new ExactProgram(floats, rows, clock, tiny);
  // Each check has its own clock, so no result depends on the checks that ran before it.
  const memories = new WeakMap<Clock, Memory>();
  return (rows, clock) => {
    if (rows.length >= MANY) return new RelaxedProgram(whole, rows, clock);
    const memory = memories.get(clock) ?? (new Map() as Memory);
    memories.set(clock, memory);
    return new CachedProgram(whole(rows, clock), rows, memory);
  };
}

class ExactProgram implements Program {
  private guide?: Guide;
  /** How many coefficients a query may add, and still be tiny. */
  private readonly room: number;

  constructor(
    private readonly floats: FloatSolver,
    private readonly rows: readonly Row[],
    private readonly clock: Clock,
    tiny: number,
  ) {
    this.room = tiny - sizeOf(rows);
  }

  maximise(query: Query & { readonly anyBound?: boolean }): Outcome {
    const decision = this.decide(query, query.anyBound ?? false);
    if (decision.kind !== 'exceeds') return decision;
    return { kind: 'exceeds', estimate: decision.estimate, near: decision.near() };
  }

  exceed(query: Query): ReturnType<Program['exceed']> {
    const { objective, extra = [] } = query;
    const rows = [...this.rows, ...extra];
    const { scaling } = this.guideFor(extra);
    // The second round, if there is one, is exact and so has a point.
    for (let decision = this.decide(query, false); ; decision = this.pivot(query, false)) {
      if (decision.kind !== 'exceeds') return decision;
      const search = { rows, objective, estimate: decision.estimate, scaling };
      // The smallest point of a large program takes far longer to find than the highest did.
      const quick = rows.length > LARGE ? roundedPoint(search, decision.near(), this.clock) : undefined;
      const point = quick ?? readablePoint(search, this.floats, this.clock) ?? decision.point;
      if (point) return { kind: 'point', point };
    }
  }

  dispose(): void {
    this.guide?.dispose();
  }

  private guideFor(extra: readonly Row[]): Guide {
    return (this.guide ??= new Guide(this.floats, this.rows, new Scaling([...this.rows, ...extra])));
  }

  private decide(query: Query, anyBound: boolean): Decision {
    const { objective, extra = [] } = query;
    const { rows, clock } = this;
    const rowAt = (position: number): Row => rows[position] ?? extra[position - rows.length];
    if (sizeOf(extra) <= this.room) return this.pivot(query, anyBound);
    const guide = this.guideFor(extra);
    const hint = guide.hint(objective, extra, clock());
    if (hint.kind === 'infeasible') return contradictionFrom(rowAt, hint.support, clock) ?? this.pivot(query, anyBound);
    if (hint.kind === 'none') return this.pivot(query, anyBound);
    if (anyBound ? hint.estimate === Infinity : hint.clearlyPositive) {
      return { kind: 'exceeds', estimate: hint.estimate, near: () => hint.near() };
    }
    const basis = (): Basis => guide.basis() ?? { active: [], pinned: [] };
    const bound =
      boundFrom(objective, rowAt, hint.support, clock) ?? boundNear(objective, [...rows, ...extra], basis(), clock);
    if (bound && (anyBound || sign(bound.value) <= 0)) return bound;
    // Floats leave thousands of tiny costs unused in a large program, and each would take an exact pivot.
    if (!anyBound && rows.length > LARGE && hint.estimate > 0) {
      const search = { rows: [...rows, ...extra], objective, estimate: hint.estimate, scaling: guide.scaling };
      const near = hint.near();
      const point = roundedPoint(search, near, clock);
      if (point) return { kind: 'exceeds', estimate: hint.estimate, point, near: () => near };
    }
    return this.pivot(query, anyBound);
  }

  /** Goes on exactly from where the floats ended, if they had this query. */
  private pivot({ objective, extra = [] }: Query, anyBound: boolean): Decision {
    const basis = sizeOf(extra) <= this.room ? undefined : this.guide?.basis();
    const end = simplex([...this.rows, ...extra], objective, this.clock, basis);
    if (end.kind === 'infeasible') return end;
    if (end.kind === 'bounded' && (anyBound || sign(end.value) <= 0)) {
      return { kind: 'bounded', value: end.value, multipliers: end.multipliers };
    }
    return {
      kind: 'exceeds',
      estimate: end.kind === 'bounded' ? toDouble(end.value) : Infinity,
      point: end.point,
      near: () => new Map([...end.point].map(([term, value]) => [term, toDouble(value)])),
    };
  }
}
