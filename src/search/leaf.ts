import { lcm } from '../exact/integer';
import { numerator, type Rational } from '../exact/rational';
import type { Fact, Refutation, Segment, Use } from '../question/evidence';
import { usesOf } from '../question/uses';

/** A sum of rows, from a multiplier for each row's numerators. */
export function leaf(rows: readonly (readonly [Use, Rational])[]): Refutation {
  const common = rows.reduce((all, [, factor]) => lcm(all, factor.d), 1n);
  return { rows: rows.map(([use, factor]) => ({ ...use, weight: numerator(factor) * (common / factor.d) })) };
}

/** A refutation serves at every step of the claim at which all that it uses holds. */
export function segmentOf(claim: Fact, refutation: Refutation): Segment {
  let { from, until } = claim;
  for (const { fact, offset } of usesOf(refutation)) {
    if (fact === 'supposition') continue;
    from = Math.max(from, fact.from - offset);
    until = Math.min(until, fact.until - offset);
  }
  return { from, until, refutation };
}
