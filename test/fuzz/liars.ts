/** Solvers that answer as the real ones do, except for a share of their answers. */
import { ratio, type Rational } from '../../src/exact/rational';
import type { FloatAnswer, FloatModel, FloatSolver } from '../../src/search/lp/floats';
import type { Multipliers, Outcome, Point, Program, Solver } from '../../src/search/lp/program';
import type { Random } from './random';

export const FLOAT_FAULTS = ['statuses', 'numbers', 'NaN', 'bases', 'throws'] as const;
export const EXACT_FAULTS = ['outcomes', 'multipliers', 'bounds', 'points'] as const;

/** Decides when to lie, and counts the lies. */
export class Mischief {
  lies = 0;

  constructor(
    readonly random: Random,
    private readonly share: number,
  ) {}

  sometimes<Answer>(truth: Answer, lie: () => Answer) {
    if (!this.random.chance(this.share)) return truth;
    this.lies++;
    return lie();
  }
}

export function lyingFloats(
  floats: FloatSolver,
  fault: (typeof FLOAT_FAULTS)[number],
  mischief: Mischief,
): FloatSolver {
  const { random } = mischief;
  const mayThrow = () => {
    if (fault !== 'throws') return;
    mischief.sometimes(undefined, () => {
      // C++ that is compiled to WebAssembly throws bare numbers.
      throw random.pick([new WebAssembly.RuntimeError('unreachable'), new RangeError('out of memory'), 5243]);
    });
  };
  const spoil = (answer: FloatAnswer, wrongs: readonly ((value: number) => number)[]) => {
    const [wrong, period] = [random.pick(wrongs), random.between(1, 3)];
    const change = (values: Float64Array) => values.map((value, i) => (i % period === 0 ? wrong(value) : value));
    const fields = Object.entries<unknown>(answer).map(([key, value]) => [
      key,
      value instanceof Float64Array ? change(value) : value,
    ]);
    return Object.fromEntries(fields) as FloatAnswer;
  };
  const lie = (answer: FloatAnswer): FloatAnswer => {
    if (fault === 'numbers')
      return spoil(answer, [() => 0, (x) => -x, (x) => x + 1, (x) => x * 1.001, (x) => x * 1e200]);
    if (fault === 'NaN') return spoil(answer, [() => NaN, () => Infinity, () => -Infinity]);
    // A basis is asked for only where the numbers are of no use.
    if (fault === 'bases') return { status: 'unknown' };
    const point = 'point' in answer ? answer.point : new Float64Array(1000);
    const duals = 'duals' in answer ? answer.duals : new Float64Array(1000).fill(1);
    const answers: FloatAnswer[] = [
      { status: 'optimal', point, duals },
      { status: 'unbounded', point, ray: point },
      { status: 'infeasible', duals },
    ];
    return random.pick(answers.filter(({ status }) => status !== answer.status));
  };
  const strays = (indices: readonly number[]) => [...indices.map((i) => i + random.between(-2, 2)), 0, 0, 1e9, NaN];
  return (options): FloatModel => {
    mayThrow();
    const model = floats(options);
    return {
      addColumns: (columns) => (mayThrow(), model.addColumns(columns)),
      addRows: (rows) => (mayThrow(), model.addRows(rows)),
      keepRows: (count) => (mayThrow(), model.keepRows(count)),
      dispose: () => (model.dispose(), mayThrow()),
      maximise(costs, seconds) {
        mayThrow();
        const answer = model.maximise(costs, seconds);
        return fault === 'throws' ? answer : mischief.sometimes(answer, () => lie(answer));
      },
      nonbasic() {
        mayThrow();
        const { rows, columns } = model.nonbasic();
        return fault === 'bases' ? { rows: strays(rows), columns: strays(columns) } : { rows, columns };
      },
    };
  };
}

type Answer = Outcome | { readonly kind: 'point'; readonly point: Point };

/** Nothing between this solver and the audit checks what it says. */
export function lyingSolver(solver: Solver, fault: (typeof EXACT_FAULTS)[number], mischief: Mischief): Solver {
  const { random } = mischief;
  const wrong = (value: Rational) =>
    random.pick([value.neg(), value.add(ratio(1n)), value.add(ratio(-1n)), value.add(ratio(1n, 10n ** 30n))]);
  const spoil = <Key>(values: ReadonlyMap<Key, Rational>) =>
    new Map([...values].map(([key, value]) => [key, random.chance(0.5) ? wrong(value) : value]));
  return (rows, clock) => {
    const program = solver(rows, clock);
    const invented = (): Multipliers =>
      new Map([...rows.keys()].slice(0, random.between(0, 3)).map((position) => [position, ratio(1n)]));
    const lie = (answer: Answer, denial: Answer): (() => Answer) | undefined => {
      const isAbove = answer.kind === 'point' || answer.kind === 'exceeds';
      const bounded = (): Answer => ({ kind: 'bounded', value: ratio(-1n), multipliers: invented() });
      const infeasible = (): Answer => ({ kind: 'infeasible', multipliers: invented() });
      if (fault === 'outcomes') return () => random.oneOf(infeasible, isAbove ? bounded : () => denial);
      if (fault === 'multipliers' && !isAbove) return () => ({ ...answer, multipliers: spoil(answer.multipliers) });
      if (fault === 'bounds' && answer.kind === 'bounded') return () => ({ ...answer, value: wrong(answer.value) });
      if (fault === 'points' && answer.kind === 'point') return () => ({ ...answer, point: spoil(answer.point) });
      return undefined;
    };
    const told = <Told extends Answer>(answer: Told, denial: Told) => {
      const other = lie(answer, denial);
      return (other ? mischief.sometimes<Answer>(answer, other) : answer) as Told;
    };
    return {
      maximise: (query) => told(program.maximise(query), { kind: 'exceeds', estimate: 1, near: new Map() }),
      exceed: (query) => told(program.exceed(query), { kind: 'point', point: new Map() }),
      dispose: () => program.dispose(),
    } satisfies Program;
  };
}
