export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function gcd(first: bigint, second: bigint): bigint {
  let a = magnitude(first);
  let b = magnitude(second);
  while (b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

/** The least common multiple of two positive integers. */
export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : (a / gcd(a, b)) * b;
}

/** The number of binary digits, rounded up to a multiple of four. */
export function bitLength(value: bigint): number {
  return magnitude(value).toString(16).length * 4;
}

/** The greatest integer that is at most `top / bottom`, for a positive `bottom`. */
export function floorDivide(top: bigint, bottom: bigint): bigint {
  return top >= 0n ? top / bottom : -((bottom - 1n - top) / bottom);
}
