/**
 * Interval arithmetic takes m twice in u/m − c·v²/m, as if the car were light for the force and heavy for the drag.
 * This takes the common factors out of such a sum.
 */
import { groupBy } from '../../exact/group';
import { fromAtom, type Monomial, type Real } from '../../exact/real';
import { above, below } from '../../rigorous/bands';
import { endsOfBoth, endsOfProduct, endsOfSum, type Ends } from '../../rigorous/ends';
import type { ParamBox } from '../../rigorous/param-box';

/** What `read` gives, times powers of constants. The params lie in `box`. */
export interface Multiple {
  readonly powers: Monomial['powers'];
  readonly box: ParamBox;
  readonly read: () => Ends;
}

const keyOf = ([atom, exponent]: Multiple['powers'][number]): string => `${exponent} ${atom.key}`;

/** Affine arithmetic is the closer for a sum, and a range for a power. */
export function endsOfReal(box: ParamBox, value: Real): Ends {
  const [affine, range] = [box.affineOf(value), box.rangeOf(value)];
  return range ? endsOfBoth(affine, { low: below(range.low), high: above(range.high) }) : affine;
}

/** The factor that most of them have, with those that have it. */
export function commonest(parts: readonly Multiple[]): [key: string, having: Multiple[]] {
  return [...groupBy(parts, ({ powers }) => powers.map(keyOf))].reduce(
    (most, one) => (one[1].length > most[1].length ? one : most),
    ['', []],
  );
}

export function factoredSum(parts: readonly Multiple[]): () => Ends {
  const terms: (() => Ends)[] = parts.flatMap(({ powers, read }) => (powers.length === 0 ? read : []));
  for (let left = parts, [key, having] = commonest(left); having.length > 0; [key, having] = commonest(left)) {
    const [{ powers, box }] = having;
    const factor = endsOfReal(
      box,
      fromAtom(...(powers.find((one) => keyOf(one) === key) as Multiple['powers'][number])),
    );
    const rest = factoredSum(
      having.map((part) => ({ ...part, powers: part.powers.filter((one) => keyOf(one) !== key) })),
    );
    terms.push(() => endsOfProduct(factor, rest()));
    left = left.filter((part) => !having.includes(part));
  }
  if (terms.length === 1) return terms[0];
  const weights = terms.map(() => 1);
  return () =>
    endsOfSum(
      0,
      weights,
      terms.map((read) => read()),
    );
}
