/** Whose failure it is, in the words that the page, the terminal and the editor share. */
import type { Citation } from '../dynamics/constraints';
import type { CheckResult } from './results/result';
import { listed } from './figures';

/** Such as "guarantee of car, in car1 and car2". A part that is named after its definition is named once. */
export function whose({ role, owner }: Citation, parts: readonly string[]): string {
  return `${role} of ${owner}${inParts(owner, parts)}`;
}

export function inParts(owner: string, parts: readonly string[]): string {
  return parts.every((part) => part === owner) ? '' : `, in ${listed(parts)}`;
}

/** Nothing, unless a network's check is violated. */
export function blame({ network, witness, tooWeak }: CheckResult): string | undefined {
  if (!network || !witness) return undefined;
  const { role, owner, part } = witness.constraint;
  const isDesign = !tooWeak?.length && network.parts.every(({ kind }) => kind === 'system');
  if (role !== 'assumption' && isDesign)
    return `The design itself misses a guarantee of ${owner}, on an input that the contract allows.`;
  if (role !== 'assumption') return `The network does not keep a guarantee of ${owner}.`;
  if (part === undefined) return `An assumption of ${owner} is not met.`;
  return `The part ${part}${part === owner ? '' : ` (${owner})`} does not get the input that it assumes.`;
}
