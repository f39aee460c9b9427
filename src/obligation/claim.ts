/** All the obligations of one check. */
import type { Claim } from '../dynamics/transition-system';
import type { ParamBox } from '../rigorous/param-box';
import { lowerDomains, mayConflictLate } from './terms/domains';
import { withExponentials } from './terms/exponentials';
import { withFixedSignals } from './terms/fixed-signals';
import { inBox } from './terms/in-box';
import { lower, lowerBetween } from './lower';
import { lowerExtendability } from './parts';
import type { Extendability, Obligation } from './obligation';
import { lowerNoFeedthrough, type SelfComposition } from './self-composition';

export type Lowered =
  | { readonly kind: 'extendable'; readonly obligation: Extendability }
  | {
      readonly kind: 'goals';
      readonly obligation: Obligation;
      readonly selfComposition?: SelfComposition;
      /** It must be proved too. */ readonly between?: Obligation;
      /** So must this. */ readonly domains?: Obligation;
      /** A conflict then says nothing of the domains. */ readonly mayConflictLate?: boolean;
    };

export function lowerClaim(claim: Claim): Lowered {
  if (claim.kind === 'extendable') return { kind: 'extendable', obligation: lowerExtendability(claim.subject) };
  const promised = claim.kind !== 'compatible' && claim.contract.noFeedthrough;
  const selfComposition = promised ? lowerNoFeedthrough(claim.subject, claim.contract, promised) : undefined;
  const obligation = withExponentials(withFixedSignals(lower(claim)));
  const [between, domains] = [lowerBetween(claim, obligation), lowerDomains(obligation)];
  return { kind: 'goals', obligation, selfComposition, between, domains, mayConflictLate: mayConflictLate(obligation) };
}

/** The same, about the values of its uncertain params in one box. */
export function loweredInBox(lowered: Lowered, box: ParamBox): Lowered {
  if (lowered.kind === 'extendable') return lowered;
  const { obligation, selfComposition, between, domains } = lowered;
  const copies = selfComposition?.obligation && {
    ...selfComposition,
    obligation: inBox(selfComposition.obligation, box),
  };
  return {
    ...lowered,
    obligation: inBox(obligation, box),
    selfComposition: copies ?? selfComposition,
    between: between && inBox(between, box),
    domains: domains && inBox(domains, box),
  };
}

export type AnyObligation = Obligation | Extendability;

/** Keyed by the names that certificates store, where `twins` is the self-composition. */
export function obligationsIn(lowered: Lowered): Map<string, AnyObligation> {
  const { obligation, causality } = (lowered.kind === 'goals' && lowered.selfComposition) || {};
  const all = Object.entries({
    main: lowered.obligation,
    twins: obligation,
    causality,
    between: lowered.kind === 'goals' && lowered.between,
    domains: lowered.kind === 'goals' && lowered.domains,
  });
  return new Map(all.flatMap(([name, posed]) => (posed ? [[name, posed] as const] : [])));
}
