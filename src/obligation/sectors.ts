/** Sector bounds: a signal that lies between the least and the greatest of some forms, as sat(v) lies between 0 and v. */
import { minus, plus, renamed, substituted, times, variable, linearPart, type Form } from '../exact/form';
import type { Formula } from '../exact/formula';
import type { Matrix } from '../exact/matrix';
import { ratio, type Rational } from '../exact/rational';
import type { Sector } from './evidence';

/** factor·formsᵀ·P·forms, or the factor times the sum of their squares. */
export interface Quadratic {
  readonly factor: Rational;
  readonly forms: readonly Form[];
  readonly P?: Matrix;
  /** Set where the forms are residuals of the sampling. */
  readonly isResidual?: true;
}

/** A sum of quadratics that must never be negative. Of a curvature, that holds if the storage is never negative. */
export interface Inequality {
  readonly parts: readonly Quadratic[];
  readonly isCurvature?: true;
}

export function sectorFormula({ form, edges }: Omit<Sector, 'fact'>): Formula {
  const some = (gaps: readonly Form[]): Formula => ({
    kind: 'any',
    of: gaps.map((gap) => ({ kind: '<=', form: gap })),
  });
  return {
    kind: 'all',
    of: [some(edges.map((edge) => minus(form, edge))), some(edges.map((edge) => minus(edge, form)))],
  };
}

/**
 * Inequalities which imply that a sum is not negative within some sectors. For each sector, one says that the sum is concave
 * along a variable of the sector's form, and the others have that variable moved until the form meets an edge.
 */
export function* atEdges(
  parts: readonly Quadratic[],
  sectors: readonly Omit<Sector, 'fact'>[],
): Generator<Inequality, void> {
  if (sectors.length === 0) return yield* [{ parts }];
  const [{ form, edges }, ...rest] = sectors;
  const axis = form.terms.at(-1);
  if (axis === undefined) return yield* atEdges(parts, rest);
  const changed = (change: (one: Form) => Form): Quadratic[] =>
    parts.map((part) => ({ ...part, forms: part.forms.map(change) }));
  const along = changed((one) => renamed(linearPart(one), (at) => (at === axis ? at : undefined)));
  yield { parts: along.map((part) => ({ ...part, factor: part.factor.neg() })), isCurvature: true };
  for (const edge of edges) {
    const moved = plus(variable(axis), times(ratio(form.denominator, form.coefficients.at(-1)), minus(edge, form)));
    yield* atEdges(
      changed((one) => substituted(one, (at) => (at === axis ? moved : undefined))),
      rest,
    );
  }
}
