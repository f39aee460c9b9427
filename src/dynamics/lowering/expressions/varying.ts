/** The products and powers of values with signals in them that stay linear: those of envelopes, and of a choice among numbers. */
import { constantOf } from '../../../exact/form';
import { isAffine, mapLeaves, pieces, scale, type Piecewise } from '../../../exact/piecewise';
import type { Rational } from '../../../exact/rational';
import { exactPower, size } from './arithmetic';
import type { Envelopes, Geometric } from './envelope-terms';
import { limit } from '../../../language/problems/size-limits';
import type { Span } from '../../../language/problems/source';

/** A value with signals in it. It has `envelopes` if they are all envelopes. */
export interface Varying {
  readonly varies: Piecewise;
  readonly envelopes?: Envelopes;
  readonly geometric?: Geometric;
}

function varyingOf(geometric: Geometric, envelopes: Envelopes, span: Span): Varying {
  limit('bits', Math.max(size(geometric.base), size(geometric.factor)), span);
  return { varies: envelopes.form(geometric, span), envelopes, geometric };
}

export function raised({ envelopes, geometric }: Varying, exponent: Rational, span: Span): Varying | undefined {
  if (!envelopes || !geometric) return undefined;
  const [factor, base] = [geometric.factor, geometric.base].map((part) => exactPower(part, exponent, span));
  return varyingOf({ factor, base }, envelopes, span);
}

/** Whether it only chooses among numbers, as `sign` does. */
function isStepwise(value: Piecewise): boolean {
  return isAffine(value) ? value.terms.length === 0 : value.pick === 'if' && value.of.every(isStepwise);
}

export function productOf(left: Varying, right: Varying, span: Span): Varying | undefined {
  const [a, b, envelopes] = [left.geometric, right.geometric, left.envelopes];
  if (envelopes && a && b)
    return varyingOf({ factor: a.factor.mul(b.factor), base: a.base.mul(b.base) }, envelopes, span);
  const [steps, other] = isStepwise(left.varies) ? [left.varies, right.varies] : [right.varies, left.varies];
  if (isAffine(steps) || !isStepwise(steps)) return undefined;
  limit('cases', pieces(steps).length * pieces(other).length, span);
  return { varies: mapLeaves(steps, (factor) => scale(constantOf(factor), other)) };
}
