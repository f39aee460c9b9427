/** All that one check asks. */
import type { Claim } from '../language/model';
import { lower } from './lower';
import { lowerExtendability } from './parts';
import type { Extendability, Question } from './question';
import { lowerPromise, type Twinned } from './twin';

export type Lowered =
  | { readonly kind: 'extendable'; readonly question: Extendability }
  | { readonly kind: 'goals'; readonly question: Question; readonly promise?: Twinned };

export function lowerClaim(claim: Claim): Lowered {
  if (claim.kind === 'extendable') return { kind: 'extendable', question: lowerExtendability(claim.subject) };
  const promised = claim.kind !== 'compatible' && claim.contract.noFeedthrough;
  const promise = promised ? lowerPromise(claim.subject, claim.contract, promised) : undefined;
  return { kind: 'goals', question: lower(claim), promise };
}

export type Asked = Question | Extendability;

/** By the names that they have in a certificate. */
export function questionsIn(lowered: Lowered): Map<string, Asked> {
  const { question: twins, causality } = (lowered.kind === 'goals' && lowered.promise) || {};
  const all = Object.entries({ main: lowered.question, twins, causality });
  return new Map(all.flatMap(([name, asked]) => (asked ? [[name, asked] as const] : [])));
}
