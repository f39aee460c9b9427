/** What a piece of evidence rests on. */
import { reachable } from '../exact/graph';
import { groupBy } from '../exact/group';
import type { Argument, Derivation, Fact, Refutation, Use } from './evidence';

export function usesOf(refutation: Refutation): readonly Use[] {
  return 'rows' in refutation ? refutation.rows : [refutation.split, ...refutation.cases.flatMap(usesOf)];
}

function factsIn(refutation: Refutation): Fact[] {
  return usesOf(refutation).flatMap(({ fact }) => (fact === 'supposition' ? [] : [fact]));
}

export function derivationsIn(all: readonly Argument[]): Derivation[] {
  return all.flatMap((argument) => ('kind' in argument ? [] : argument));
}

/** The claims, and every fact that their arguments use, directly or through other claims. */
export function support(claims: readonly Fact[], all: readonly Argument[]): Set<Fact> {
  const derivations = groupBy(derivationsIn(all), ({ claim }) => [claim]);
  const ellipsoids = groupBy(
    all.filter((argument) => 'kind' in argument),
    ({ extents }) => extents.map(({ claim }) => claim),
  );
  return reachable(claims, (fact) => [
    ...(derivations.get(fact) ?? []).flatMap(({ segments }) =>
      segments.flatMap(({ refutation }) => factsIn(refutation)),
    ),
    ...(ellipsoids.get(fact) ?? []).flatMap(({ dynamics, starts, ranges }) => [
      ...dynamics.steps,
      ...starts,
      ...ranges,
    ]),
  ]);
}
