/** Solves small linear matrix inequalities, by Newton's method on a logarithmic barrier. */
import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix';

/** The symmetric matrix constant + Σ xᵢ·slopes[i]. */
export interface Pencil {
  readonly constant: Matrix;
  readonly slopes: readonly Matrix[];
}

const MOST_STEPS = 200;
/** The weight of the margin against the barrier grows by this whenever Newton's method has all but arrived. */
const GROWTH = 20;

/** An x for which every pencil is positive definite. They must bound x. `tick` may throw to stop the search. */
export function strictlyFeasible(pencils: readonly Pencil[], tick: () => void): number[] | undefined {
  // The last variable is a margin, which is taken off each diagonal and maximised.
  const all = pencils.map(({ constant, slopes }) => ({
    constant,
    slopes: [...slopes, Matrix.eye(constant.rows).neg()],
  }));
  const margin = pencils[0].slopes.length;
  const order = pencils.reduce((sum, { constant }) => sum + constant.rows, 0);
  const x = new Array<number>(margin + 1).fill(0);
  x[margin] = -1 - pencils.reduce((most, { constant }) => Math.max(most, shortfall(constant)), 0);
  for (let [step, weight] = [0, 1 / -x[margin]]; step < MOST_STEPS; step++) {
    tick();
    const gradient = Matrix.zeros(margin + 1, 1).set(margin, 0, -weight);
    const hessian = Matrix.zeros(margin + 1, margin + 1);
    for (const pencil of all) {
      const factors = factored(pencil, x);
      if (!factors) return undefined;
      const W = inverse(factors.lowerTriangularMatrix);
      const scaled = pencil.slopes.map((slope) => W.mmul(slope).mmul(W.transpose()));
      const rows = new Matrix(scaled.map((one) => one.to1DArray()));
      gradient.sub(Matrix.columnVector(scaled.map((one) => one.trace())));
      hessian.add(rows.mmul(rows.transpose()));
    }
    const newton = new CholeskyDecomposition(hessian);
    if (!newton.isPositiveDefinite()) return undefined;
    const direction = newton.solve(gradient).neg();
    const decrement = Math.sqrt(-direction.dot(gradient));
    const moved = (share: number): number[] => x.map((value, i) => value + share * direction.get(i, 0));
    const cost = (point: number[]): number =>
      all.reduce((sum, pencil) => sum - logDeterminant(factored(pencil, point)), -weight * point[margin]);
    // A step of this share always stays inside. A longer one is taken for as long as it pays.
    let share = 1 / (1 + decrement);
    for (let least = cost(moved(share)), next; share < 4 && (next = cost(moved(2 * share))) < least; least = next)
      share *= 2;
    moved(share).forEach((value, i) => (x[i] = value));
    if (x[margin] > 0) return x.slice(0, margin);
    if (decrement > 0.5) continue;
    // The best margin is within about order / weight of this one.
    if (x[margin] + (2 * order) / weight < 0) return undefined;
    weight *= GROWTH;
  }
  return undefined;
}

/** No eigenvalue is further below 0. */
function shortfall(matrix: Matrix): number {
  return Matrix.sub(matrix, Matrix.diag(matrix.diag())).norm() - Math.min(...matrix.diag());
}

function factored({ constant, slopes }: Pencil, x: readonly number[]): CholeskyDecomposition | undefined {
  const factors = new CholeskyDecomposition(
    slopes.reduce((sum, slope, i) => sum.add(Matrix.mul(slope, x[i])), constant.clone()),
  );
  return factors.isPositiveDefinite() ? factors : undefined;
}

function logDeterminant(factors: CholeskyDecomposition | undefined): number {
  return factors?.lowerTriangularMatrix.diag().reduce((sum, entry) => sum + 2 * Math.log(entry), 0) ?? -Infinity;
}
