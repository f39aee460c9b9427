/**
 * If x = F is an equation, then θ·x = θ·F. Multiplied out, the params may cancel, as h does in h·v where v is computed
 * with 1/h. No bound on each product by itself shows that, least of all on signals that have no bound.
 */
import { boxOf } from '../../dynamics/applying';
import { combine, constantOf, entries, keyOf, shifted, variable, type Form } from '../../exact/form';
import { between } from '../../exact/formula';
import { isAffine } from '../../exact/piecewise';
import { ONE, type Rational } from '../../exact/rational';
import { fromParts, isSymbolic, partsIn, realKey, realProduct, realSum, type Real } from '../../exact/real';
import { signalOf, stepOf, term, type Term } from '../../exact/term';
import type { Fact, Rule } from '../evidence';
import type { TermEquation } from './in-box';

const PLACES = 96;

/** `product` is θ·x, and `equation` computes x. Missing unless `scalings` have a signal for each product that is left. */
export function multiplied(product: TermEquation, equation: Rule, scalings: readonly TermEquation[]): Fact | undefined {
  const { value: own } = product.defines;
  const { signal, value, flow, residual } = equation.defines;
  if (own.name !== 'scale' || keyOf(own.of[0]) !== keyOf(variable(signal))) return undefined;
  if (!isAffine(value) || flow || residual) return undefined;
  const known = [product, ...scalings].flatMap(({ defines: { signal: name, value: scaling }, from, until }) =>
    scaling.name === 'scale' && until === Infinity ? [{ name, from, factor: scaling.factor, of: scaling.of[0] }] : [],
  );
  let from = Math.max(product.from, equation.from);
  let offset = realProduct(own.factor, constantOf(value));
  const parts: [Rational, Form][] = [[ONE, variable(product.defines.signal)]];
  const subtract = (factor: Real, at: Term): boolean =>
    partsIn(factor).every(([weight, monomial]) => {
      const unit = fromParts([[ONE, monomial]]);
      if (!isSymbolic(unit)) return parts.push([weight.neg(), variable(at)]);
      const same = known.find(
        (one) => realKey(one.factor) === realKey(unit) && keyOf(one.of) === keyOf(variable(signalOf(at))),
      );
      from = Math.max(from, (same?.from ?? 0) - stepOf(at));
      return same && parts.push([weight.neg(), variable(term(same.name, stepOf(at)))]);
    });
  for (const [at, weight] of entries(value)) {
    const inner = known.find(({ name }) => name === signalOf(at));
    const factor = realProduct(realProduct(own.factor, weight), inner?.factor ?? ONE);
    const of = inner ? shifted(inner.of, stepOf(at)) : variable(at);
    from = Math.max(from, (inner?.from ?? 0) - stepOf(at));
    offset = realSum(offset, realProduct(factor, constantOf(of)));
    if (!entries(of).every(([read, share]) => subtract(realProduct(factor, share), read))) return undefined;
  }
  const range = boxOf(own).rangeOf(offset, PLACES);
  const until = Math.min(product.until, equation.until);
  return range && from <= until ? { formula: between(combine(parts), range.low, range.high), from, until } : undefined;
}
