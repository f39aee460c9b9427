/** Lowers limits for a while, so that a small input reaches them. */
import { LIMITS } from '../../../src/language/problems/size-limits';
import type { Problem } from '../../../src/language/problems/problem';

export type Lowered = Partial<Record<keyof typeof LIMITS, number>>;

export function under<T>(lowered: Lowered, work: () => T): T {
  const limits = LIMITS as Record<string, { most: number }>;
  const usual = { ...limits };
  for (const [name, most] of Object.entries(lowered)) limits[name] = { ...usual[name], most };
  try {
    return work();
  } finally {
    Object.assign(limits, usual);
  }
}

export const many = (count: number, item: (i: number) => string, between = '\n') =>
  Array.from({ length: count }, (_, i) => item(i)).join(between);

/** Each problem as its code and the text that it points at. */
export const marks = (problems: readonly Problem[], text: string) =>
  problems.map(({ code, place }) => `${code} ‹${text.slice(place.start, place.end)}›`).join(', ');
