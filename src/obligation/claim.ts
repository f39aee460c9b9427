/** All the obligations of one check. */
import type { Claim } from '../dynamics/transition-system';
import type { ParamBox } from '../rigorous/param-box';
import { inBox } from './terms/in-box';
import { lower } from './lower';
import { lowerExtendability } from './parts';
import type { Extendability, Obligation } from './obligation';
import { lowerNoFeedthrough, type SelfComposition } from './self-composition';

export type Lowered =
  | { readonly kind: 'extendable'; readonly obligation: Extendability }
  | { readonly kind: 'goals'; readonly obligation: Obligation; readonly selfComposition?: SelfComposition };

export function lowerClaim(claim: Claim): Lowered {
  if (claim.kind === 'extendable') return { kind: 'extendable', obligation: lowerExtendability(claim.subject) };
  const promised = claim.kind !== 'compatible' && claim.contract.noFeedthrough;
  const selfComposition = promised ? lowerNoFeedthrough(claim.subject, claim.contract, promised) : undefined;
  return { kind: 'goals', obligation: lower(claim), selfComposition };
}

/** The same, about the values of its uncertain params in one box. */
export function loweredInBox(lowered: Lowered, box: ParamBox): Lowered {
  if (lowered.kind === 'extendable') return lowered;
  const { obligation, selfComposition } = lowered;
  const copies = selfComposition?.obligation && {
    ...selfComposition,
    obligation: inBox(selfComposition.obligation, box),
  };
  return { ...lowered, obligation: inBox(obligation, box), selfComposition: copies ?? selfComposition };
}

export type AnyObligation = Obligation | Extendability;

/** Keyed by the names that certificates store, where `twins` is the self-composition. */
export function obligationsIn(lowered: Lowered): Map<string, AnyObligation> {
  const { obligation, causality } = (lowered.kind === 'goals' && lowered.selfComposition) || {};
  const all = Object.entries({ main: lowered.obligation, twins: obligation, causality });
  return new Map(all.flatMap(([name, posed]) => (posed ? [[name, posed] as const] : [])));
}
