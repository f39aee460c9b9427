/** What a piece of evidence rests on. */
import { reachable } from '../exact/graph';
import { groupBy } from '../exact/group';
import type { Fact, Group, Refutation, Use } from './evidence';

export function usesOf(refutation: Refutation): readonly Use[] {
  return 'rows' in refutation ? refutation.rows : [refutation.split, ...refutation.cases.flatMap(usesOf)];
}

function factsIn(refutation: Refutation): Fact[] {
  return usesOf(refutation).flatMap(({ fact }) => (fact === 'supposition' ? [] : [fact]));
}

/** The claims, and every fact that their arguments use, directly or through other claims. */
export function support(claims: readonly Fact[], all: readonly Group[]): Set<Fact> {
  const byClaim = groupBy(all.flat(), ({ claim }) => [claim]);
  return reachable(claims, (fact) =>
    (byClaim.get(fact) ?? []).flatMap(({ segments }) => segments.flatMap(({ refutation }) => factsIn(refutation))),
  );
}
