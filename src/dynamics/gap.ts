import { difference, hasBranch, scale, type Piecewise } from '../exact/piecewise';
import { MINUS_ONE } from '../exact/rational';
import type { Comparison, Constraint } from './constraints';

/**
 * By how much a comparison with a branch in it is missed. Its formula cannot tell, since that is also nearly met where
 * the condition of the branch nearly goes the other way.
 */
export function gapOf({ comparison }: Pick<Constraint, 'comparison'>): Piecewise | undefined {
  if (!comparison || ![comparison.left.value, comparison.right.value].some(hasBranch)) return undefined;
  return gapBetween(comparison);
}

/** The smaller side minus the larger. */
export function gapBetween({ left, relation, right }: Comparison): Piecewise {
  const above = difference(left.value, right.value);
  const below = scale(MINUS_ONE, above);
  if (relation === '=' || relation === '!=') return { pick: relation === '=' ? 'max' : 'min', of: [above, below] };
  return relation.startsWith('<') ? above : below;
}
