/** A signal at a step, packed into one number so that moving it in time is an addition. Terms sort by step. */
export type Term = number;

/** One more than the highest signal index. */
export const SIGNALS = 2 ** 17;

export function term(signal: number, step: number): Term {
  return step * SIGNALS + signal;
}

export function stepOf(of: Term): number {
  return Math.floor(of / SIGNALS);
}

export function signalOf(of: Term): number {
  return of - stepOf(of) * SIGNALS;
}

export function later(of: Term, steps: number): Term {
  return of + steps * SIGNALS;
}
