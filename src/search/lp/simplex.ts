/** The simplex method in rationals, on a set of active rows. Pivots are slow, so it starts from the floats' basis if there is one. */
import { addTo, Factors } from '../../exact/factors';
import { combine, linearPart, negated, variable, type Form } from '../../exact/form';
import type { Row } from '../../exact/formula';
import { MINUS_ONE, ONE, sign, type Rational } from '../../exact/rational';
import type { Bounded, Infeasible } from './multipliers';
import { meets, projection, valueAt } from './point';
import type { Basis, Clock, Point } from './program';

interface Position {
  readonly point: Point;
  readonly active: readonly number[];
}

/** The objective is greatest at the point, or it has no bound and is at least 1 there. */
type Optimum = Position & (Bounded | { readonly kind: 'unbounded' });

/** The share of the start's violations that is still allowed. It comes before every real term. */
const SHARE = Number.MIN_SAFE_INTEGER;

export function simplex(rows: readonly Row[], objective: Form, clock: Clock, basis?: Basis): Optimum | Infeasible {
  const { active, pinned } = basis ?? { active: [...rows.keys()].filter((i) => rows[i].kind === '='), pinned: [] };
  const point = projection([...active.map((i) => rows[i].form), ...pinned.map(variable)], clock)(new Map());
  const start = feasible(rows, { point, active: active.filter((i) => valueAt(rows[i].form, point).n === 0n) }, clock);
  return 'kind' in start ? start : phaseTwo(rows, objective, start, clock);
}

/** Phase one: relaxes each broken row by a share of its violation, and brings that share down from 1. */
function feasible(rows: readonly Row[], start: Position, clock: Clock): Position | Infeasible {
  const share = variable(SHARE);
  const relaxed = rows.map((row): Row => {
    if (meets(row, start.point)) return row;
    const form = combine([
      [ONE, row.form],
      [valueAt(row.form, start.point).neg(), share],
    ]);
    return { kind: row.kind, form };
  });
  if (relaxed.every((row, i) => row === rows[i])) return start;
  relaxed.push({ kind: '<=', form: negated(share) });
  const end = phaseTwo(relaxed, negated(share), { ...start, point: new Map(start.point).set(SHARE, ONE) }, clock);
  if (end.kind === 'bounded' && sign(end.value) < 0) return { kind: 'infeasible', multipliers: end.multipliers };
  return { point: end.point, active: end.active.filter((i) => i < rows.length) };
}

/** Phase two. Among equal choices it takes the first row, which rules out cycling (Bland). */
function phaseTwo(rows: readonly Row[], objective: Form, start: Position, clock: Clock): Optimum {
  const point = new Map(start.point);
  const slopes = rows.map(({ form }) => linearPart(form));
  const move = (length: Rational, direction: Point): void => {
    for (const [term, rate] of direction) addTo(point, term, rate.mul(length));
  };
  for (let { active } = start; ;) {
    clock();
    const factors = new Factors(
      active.map((i) => rows[i].form),
      clock,
    );
    const { weights, residual } = factors.express(objective);
    let leaving: number | undefined;
    let direction: Point;
    if (residual.size > 0) {
      const [[term, gain]] = residual;
      direction = factors.solve(new Map(), new Map([[term, sign(gain) > 0 ? ONE : MINUS_ONE]]));
    } else {
      for (const [i, weight] of weights) {
        const loose = sign(weight) < 0 && rows[active[i]].kind !== '=';
        if (loose && (leaving === undefined || active[i] < active[leaving])) leaving = i;
      }
      if (leaving === undefined) {
        const multipliers = new Map([...weights].map(([i, weight]) => [active[i], weight]));
        return { kind: 'bounded', value: valueAt(objective, point), multipliers, point, active };
      }
      direction = factors.solve(new Map([[leaving, MINUS_ONE]]));
    }
    const staying = new Set(factors.independent.filter((i) => i !== leaving).map((i) => active[i]));
    let block: { row: number; length: Rational } | undefined;
    for (let row = 0; row < rows.length && block?.length.n !== 0n; row++) {
      if (staying.has(row) || !slopes[row].terms.some((term) => direction.has(term))) continue;
      clock();
      const rate = valueAt(slopes[row], direction);
      if (rows[row].kind === '=' ? rate.n === 0n : sign(rate) <= 0) continue;
      const length = valueAt(rows[row].form, point).neg().div(rate);
      if (!block || length.compare(block.length) < 0) block = { row, length };
    }
    if (!block) {
      const missing = ONE.sub(valueAt(objective, point));
      if (sign(missing) > 0) move(missing.div(valueAt(linearPart(objective), direction)), direction);
      return { kind: 'unbounded', point, active: [...staying] };
    }
    move(block.length, direction);
    active = [...staying, block.row];
  }
}
