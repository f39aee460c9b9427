/** What a piece of evidence rests on. */
import { sourceOf } from '../dynamics/sampling/enclosure';
import { reachable } from '../exact/graph';
import { groupBy } from '../exact/group';
import type { Argument, Derivation, Fact, Refutation, Use } from './evidence';

export function usesOf(refutation: Refutation): readonly Use[] {
  return 'rows' in refutation ? refutation.rows : [refutation.split, ...refutation.cases.flatMap(usesOf)];
}

export function derivationsIn(all: readonly Argument[]): Derivation[] {
  return all.flatMap((argument) => ('kind' in argument ? [] : argument));
}

/** The claims, and every fact that their arguments use, directly or through other claims. */
export function support(claims: readonly Fact[], all: readonly Argument[]): Set<Fact | Argument> {
  const derivations = groupBy(derivationsIn(all), ({ claim }) => [claim]);
  const linear = groupBy(all, (argument) => {
    if ('bounds' in argument) return argument.bounds.flatMap((bound) => bound.claims);
    if ('claims' in argument) return argument.claims;
    if ('claim' in argument) return [argument.claim];
    return 'extents' in argument ? argument.extents.map(({ claim }) => claim) : [];
  });
  return reachable<Fact | Argument>(claims, function* (item) {
    if (!('formula' in item)) return yield* citedBy(item);
    yield sourceOf(item);
    yield* linear.get(item) ?? [];
    for (const { segments } of derivations.get(item) ?? []) {
      for (const { refutation } of segments)
        for (const use of usesOf(refutation)) if (use.fact !== 'negated claim') yield use.fact;
    }
  });
}

/** The facts that an argument cites, unless it is a group of derivations. */
export function citedBy(argument: Argument): readonly Fact[] {
  if (!('kind' in argument) || argument.kind === 'series') return [];
  if (argument.kind === 'dissipativity')
    return [...argument.facts, ...(argument.sectors ?? []).map(({ fact }) => fact)];
  if ('facts' in argument) return argument.facts;
  if (argument.kind === 'storage') return [...argument.start.facts, ...argument.step.facts];
  if (argument.kind === 'ellipsoid') return [...argument.dynamics.steps, ...argument.starts, ...argument.ranges];
  return 'fact' in argument ? [argument.fact] : argument.dynamics.steps;
}
