export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const LONG = 1n << 256n;
const FIVES = 5n ** 27n;
/** So many leading bits and their cofactors fit in a double with room for a sum. */
const LEADING = 50;

export function gcd(first: bigint, second: bigint): bigint {
  let a = magnitude(first);
  let b = magnitude(second);
  if (a === 1n || b === 1n) return 1n;
  if (a < b) [a, b] = [b, a];
  if (b > LONG) {
    const rest = a % b;
    if (rest > LONG) {
      const quick = gcdWithDecimal(rest, b) ?? gcdWithDecimal(b, a);
      if (quick) return quick;
    }
    [a, b] = shortened(b, rest);
  }
  while (a > SAFE && b !== 0n) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  if (b === 0n) return a;
  let x = Number(a);
  let y = Number(b);
  while (y !== 0) {
    const rest = x % y;
    x = y;
    y = rest;
  }
  return BigInt(x);
}

/** The gcd without Euclid's quadratic cost, if `decimal` is 2^i·5^j, as the denominators of long decimals are. */
function gcdWithDecimal(other: bigint, decimal: bigint): bigint | undefined {
  if (decimal % FIVES !== 0n || other % FIVES === 0n) return undefined;
  const odd = decimal / (decimal & -decimal);
  const shift = Math.max(0, bitLength(odd) - LEADING);
  const fives = Math.round((Math.log2(Number(odd >> BigInt(shift))) + shift) / Math.log2(5));
  if (odd !== 5n ** BigInt(fives)) return undefined;
  const both = other | decimal;
  return (both & -both) * gcd(other % FIVES, FIVES);
}

/** Euclid's steps on a > b until b is short, many at a time from the leading bits (Lehmer; Knuth 4.5.2, algorithm L). */
function shortened(a: bigint, b: bigint): [bigint, bigint] {
  let shift = bitLength(a) - LEADING;
  while (b > LONG) {
    let x = Number(a >> BigInt(shift));
    while (x < 2 ** (LEADING - 2)) {
      shift -= LEADING - Math.ceil(Math.log2(x + 1));
      x = Number(a >> BigInt(shift));
    }
    let y = Number(b >> BigInt(shift));
    let [p, q, r, s] = [1, 0, 0, 1];
    while (y + r !== 0 && y + s !== 0) {
      const times = Math.floor((x + p) / (y + r));
      if (times !== Math.floor((x + q) / (y + s))) break;
      [p, q, r, s, x, y] = [r, s, p - times * r, q - times * s, y, x - times * y];
    }
    [a, b] = q === 0 ? [b, a % b] : [BigInt(p) * a + BigInt(q) * b, BigInt(r) * a + BigInt(s) * b];
  }
  return [a, b];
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

/** The greatest integer whose square is at most `value`, by Newton's method from above. */
export function floorRoot(value: bigint): bigint {
  if (value <= 0n) return 0n;
  for (let root = 1n << BigInt(bitLength(value) / 2); ;) {
    const next = (root + value / root) >> 1n;
    if (next >= root) return root;
    root = next;
  }
}
