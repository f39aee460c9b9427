/** The elementary functions at a rational point, with a proved bound on the error. `Math.sin` and its like promise none. */
import { bitLength, floorRoot, magnitude } from '../exact/integer';
import { hasZero, hull, rangePower, rangeProduct, rangeSum, type ExactRange } from '../exact/range';
import { max, min, MINUS_ONE, numerator, ONE, ratio, sign, ZERO, type Rational } from '../exact/rational';
import type { FunctionName } from '../exact/real';

/** A function of one number. A whole number stands for that power. */
export type Unary = FunctionName | number;

/** In multiples of 2⁻ᵇⁱᵗˢ. */
export type Fixed = readonly [centre: bigint, radius: bigint];

/** Beyond these, a value would have thousands of digits. */
const LARGEST = { exponent: 4000n, angleBits: 2000 };
const TWO = ratio(2n);

/**
 * The sum of a series whose n-th term is the one before times top/bottom, which is at most 1/2 in size. So each term is
 * off by under 2 units, and all that follow one that has come to 0 add up to under 4.
 */
function series(first: Rational, next: (n: bigint) => readonly [top: bigint, bottom: bigint], bits: bigint): Fixed {
  let [sum, n] = [0n, 1n];
  for (let term = (numerator(first) << bits) / first.d; term !== 0n; n++) {
    sum += term;
    const [top, bottom] = next(n);
    term = (term * top) / bottom;
  }
  return [sum, 2n * n + 2n];
}

export function fixedProduct([a, p]: Fixed, [b, q]: Fixed, bits: bigint): Fixed {
  return [(a * b) >> bits, ((magnitude(a) * q + magnitude(b) * p + p * q) >> bits) + 2n];
}

function rangeOf([centre, radius]: Fixed, bits: bigint): ExactRange {
  return { low: ratio(centre - radius, 1n << bits), high: ratio(centre + radius, 1n << bits) };
}

/** So many halvings bring x within 1/4. */
function halvingsOf({ n, d }: Rational): bigint {
  return BigInt((n / d).toString(2).length + 2);
}

/** e^x = (e^(x/2))². */
function exp(x: Rational, wanted: bigint): ExactRange | undefined {
  if (x.n / x.d > LARGEST.exponent) return sign(x) < 0 ? hull(ZERO, ratio(1n, 1n << LARGEST.exponent)) : undefined;
  const halvings = halvingsOf(x);
  const bits = wanted + 2n * halvings + (2n * x.n) / x.d;
  let value = series(ONE, (n) => [numerator(x), (x.d << halvings) * n], bits);
  for (let i = 0n; i < halvings; i++) value = fixedProduct(value, value, bits);
  return rangeOf(value, bits);
}

/** cos x + i·sin x = (cos x/2 + i·sin x/2)². */
function cosineAndSine(x: Rational, wanted: bigint): ExactRange[] {
  if (bitLength(x.n / x.d) > LARGEST.angleBits) return [hull(MINUS_ONE, ONE), hull(MINUS_ONE, ONE)];
  const halvings = halvingsOf(x);
  const bits = wanted + 2n * halvings;
  const [top, bottom] = [-x.n * x.n, (x.d << halvings) ** 2n];
  let cos = series(ONE, (n) => [top, bottom * (2n * n - 1n) * 2n * n], bits);
  let sin = series(ratio(numerator(x), x.d << halvings), (n) => [top, bottom * 2n * n * (2n * n + 1n)], bits);
  for (let i = 0n; i < halvings; i++) {
    const [[cc, p], [ss, q], [cs, r]] = [
      fixedProduct(cos, cos, bits),
      fixedProduct(sin, sin, bits),
      fixedProduct(cos, sin, bits),
    ];
    [cos, sin] = [
      [cc - ss, p + q],
      [2n * cs, 2n * r],
    ];
  }
  return [rangeOf(cos, bits), rangeOf(sin, bits)];
}

/** Euler's series up to 1, and beyond it ±π/2 − atan(1/x). */
function atan(x: Rational, bits: bigint): ExactRange {
  if (x.n > x.d) return rangeSum(rangeProduct(hull(ratio(2n * x.s)), atan(ONE, bits)), atan(MINUS_ONE.div(x), bits));
  const bottom = x.n * x.n + x.d * x.d;
  const sum = series(ratio(numerator(x) * x.d, bottom), (n) => [2n * n * x.n * x.n, (2n * n + 1n) * bottom], bits);
  return rangeOf(sum, bits);
}

/** x = m·2ᵉ with m within a factor of 2 of 1, and log m = 2·atanh((m − 1)/(m + 1)). */
function log(x: Rational, bits: bigint): ExactRange {
  const nearOne = (m: Rational): ExactRange => {
    const z = m.sub(ONE).div(m.add(ONE));
    const sum = series(z.mul(TWO), (n) => [z.n * z.n * (2n * n - 1n), z.d * z.d * (2n * n + 1n)], bits);
    return rangeOf(sum, bits);
  };
  const e = BigInt(x.n.toString(2).length - x.d.toString(2).length);
  const rest = nearOne(e < 0n ? ratio(x.n << -e, x.d) : ratio(x.n, x.d << e));
  return e === 0n ? rest : rangeSum(rest, rangeProduct(hull(ratio(e)), nearOne(TWO)));
}

function sqrt({ n, d }: Rational, bits: bigint): ExactRange {
  const square = (n * d) << (2n * bits);
  const root = floorRoot(square);
  return { low: ratio(root, d << bits), high: ratio(root * root === square ? root : root + 1n, d << bits) };
}

export function pi(bits: number): ExactRange {
  return rangeProduct(hull(ratio(4n)), atan(ONE, BigInt(bits + 16)));
}

/**
 * To about so many binary places, and exactly where the value is rational. Missing outside the domain, or where it is
 * too large. Below 0, `sqrt` is taken to be 0.
 */
export function valueOf(f: Unary, x: Rational, places: number): ExactRange | undefined {
  if (typeof f === 'number') return rangePower(hull(x), f);
  if (sign(x) === 0 && f !== 'log') return hull(f === 'cos' || f === 'exp' ? ONE : ZERO);
  const bits = BigInt(places + 16);
  switch (f) {
    case 'cos':
    case 'sin':
      return cosineAndSine(x, bits)[f === 'cos' ? 0 : 1];
    case 'tan': {
      const [cos, sin] = cosineAndSine(x, bits);
      const secant = rangePower(cos, -1);
      return secant && rangeProduct(sin, secant);
    }
    case 'atan':
      return atan(x, bits);
    case 'exp':
      return exp(x, bits);
    case 'tanh': {
      const { low, high } = exp(x.abs().mul(TWO).neg(), bits) as ExactRange;
      return hull(...[low, high].map((end) => ratio(x.s).mul(ONE.sub(end).div(ONE.add(end)))));
    }
    case 'log':
      return sign(x) <= 0 ? undefined : x.equals(ONE) ? hull(ZERO) : log(x, bits);
    case 'sqrt':
      return sign(x) < 0 ? hull(ZERO) : sqrt(x, bits);
    case 'round':
      return hull(ratio(x.s * ((2n * x.n + x.d) / (2n * x.d))));
    case 'ramp':
      return hull(max(x, ZERO));
    case 'step':
      return hull(sign(x) > 0 ? ONE : ZERO);
  }
}

/** Whether it never falls, within its domain. */
export function isRising(f: Unary): boolean {
  return typeof f === 'number' ? f % 2 === 1 : !['sin', 'cos', 'tan'].includes(f);
}

/** All its values on a range. Missing unless the whole range lies in its domain. */
export function imageOf(f: Unary, range: ExactRange, places: number): ExactRange | undefined {
  if (typeof f === 'number') return rangePower(range, f);
  const first = valueOf(f, range.low, places);
  if (range.low.equals(range.high)) return first;
  const last = valueOf(f, range.high, places);
  if (!first || !last) return undefined;
  const ends = hull(first.low, first.high, last.low, last.high);
  if (isRising(f)) return ends;
  if (f === 'tan') {
    // On a range shorter than π, the cosine is 0 only where it changes its sign, and then it does so once.
    const [a, b] = [range.low, range.high].map((end) => valueOf('cos', end, places) as ExactRange);
    const isShort = range.high.sub(range.low).compare(ratio(314n, 100n)) < 0;
    return isShort && !hasZero(hull(a.low, a.high, b.low, b.high)) ? ends : undefined;
  }
  // With a second derivative of at most 1, it stays within h²/8 of its chord.
  const width = range.high.sub(range.low);
  const sag = width.mul(width).div(ratio(8n));
  return { low: max(ends.low.sub(sag), MINUS_ONE), high: min(ends.high.add(sag), ONE) };
}
