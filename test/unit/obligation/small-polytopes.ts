/** Polytopes for small checks, written by the names of their signals. */
import { term } from '../../../src/exact/term';
import type { Polytope } from '../../../src/obligation/evidence';
import type { Obligation } from '../../../src/obligation/obligation';

export interface Drawn {
  /** The ends of each term, such as `y` or `y(k-1)`. */
  readonly box: Record<string, readonly [low: number, high: number]>;
  /** The weights of each side, and then its limit. */
  readonly sides?: readonly (readonly number[])[];
  readonly signals?: readonly string[];
  readonly params?: readonly number[];
}

export function termNamed({ signals }: Obligation, text: string): number {
  const [name, lag = '0'] = text.split(/\(k-(\d+)\)$/);
  const signal = signals.findIndex((one) => one.name === name);
  if (signal < 0) throw new Error(`There is no signal "${name}".`);
  return term(signal, -Number(lag));
}

export function polytopeIn(obligation: Obligation, { box, sides = [], signals = [], params = [] }: Drawn): Polytope {
  return {
    terms: Object.keys(box).map((name) => termNamed(obligation, name)),
    shared: { signals: signals.map((name) => termNamed(obligation, name)), params },
    box: Object.values(box).map(([low, high]) => ({ low, high })),
    sides: sides.map((side) => ({ weights: side.slice(0, -1), limit: side[side.length - 1] })),
  };
}

/** The sides of |first term − second term| <= limit. */
export const strip = (limit: number) => [
  [1, -1, limit],
  [-1, 1, limit],
];
