/**
 * Lets the audit skip work that the search has just had done, without taking anything from the search. A result is reused
 * only for an argument that is equal in every number, and was made from a copy that no caller can have changed since.
 */

/** Keeps the last result of a pure function of plain data, for as long as one check runs. Callers must not be able to change a result. */
export function remembered<Argument, Result>(
  make: (argument: Argument, tick: () => unknown) => Result,
): (argument: Argument, tick: () => unknown) => Result {
  // A weak reference holds on to its target until the thread is next idle.
  let kept: WeakRef<{ last?: { argument: Argument; result: Result } }> | undefined;
  return (given, tick) => {
    const memory = kept?.deref() ?? {};
    kept = new WeakRef(memory);
    if (memory.last && isSame(memory.last.argument, given)) return memory.last.result;
    memory.last = undefined;
    const argument = structuredClone(given);
    return (memory.last = { argument, result: make(argument, tick) }).result;
  };
}

function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return Object.is(a, b);
  if (a.constructor !== b.constructor) return false;
  if (ArrayBuffer.isView(a)) return hasSameEntries(a as Float64Array, b as Float64Array);
  const [own, other] = [Object.entries(a), Object.entries(b)];
  return (
    own.length === other.length && own.every(([key, value], i) => key === other[i][0] && isSame(value, other[i][1]))
  );
}

function hasSameEntries(a: Float64Array, b: Float64Array): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}
