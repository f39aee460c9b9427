/**
 * Counts the work of reading one file. Windows, tables, transfer functions and uncertain params each keep their own
 * limits, but their costs multiply. A unit is about one operation on short fractions. It is counted and never timed, so
 * that a file is accepted on every machine or on none. Outside `metered`, work is free: a search has its time limit.
 */
let meter: { left: number; readonly refusal: () => string } | undefined;

export class OutOfEffort extends Error {}

/** `work` must not be asynchronous. */
export function metered<T>(allowance: number, refusal: () => string, work: () => T): T {
  const outer = meter;
  meter = { left: allowance, refusal };
  try {
    return work();
  } finally {
    meter = outer;
  }
}

/** Before the work, where its size is known. Once the allowance is used up, all further work is refused. */
export function spend(units: () => number): void {
  if (meter && (meter.left < 0 || (meter.left -= units()) < 0)) throw new OutOfEffort(meter.refusal());
}

/** The units for one operation on fractions of so many binary digits. Their gcd is quadratic. */
export function costOfDigits(bits: number): number {
  return 1 + bits / 64 + (bits / 400) ** 2;
}
