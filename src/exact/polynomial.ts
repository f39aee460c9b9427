/** Polynomials with rational coefficients. */
import { costOfDigits, spend } from './effort';
import { bitLength, lcm } from './integer';
import { numerator, ONE, ratio, ZERO, type Rational } from './rational';

/** In rising powers, with a last coefficient that is not 0. The polynomial 0 has none. */
export type Polynomial = readonly Rational[];

/** A prime below 2^26, so that a sum of two products of residues is exact in a double. */
const PRIME = 67_108_859;

export function trimmed(coefficients: readonly Rational[]): Polynomial {
  return coefficients.slice(0, coefficients.findLastIndex(({ n }) => n !== 0n) + 1);
}

export function added(a: Polynomial, b: Polynomial): Polynomial {
  return trimmed((a.length > b.length ? a : b).map((_, i) => (a.at(i) ?? ZERO).add(b.at(i) ?? ZERO)));
}

/** In whole numbers, since reducing each partial sum would cost far more than the products. */
export function multiplied(a: Polynomial, b: Polynomial): Polynomial {
  const [[lefts, leftScale], [rights, rightScale]] = [cleared(a), cleared(b)];
  const cost = costOf(a) + costOf(b);
  spend(() => ((a.length * b.length) / 50 + a.length + b.length) * cost);
  const product = [...lefts, ...rights].fill(0n);
  lefts.forEach((left, i) => {
    if (left === 0n) return;
    // In a square, each product of two different terms comes twice.
    const [first, weight] = a === b ? [i + 1, 2n * left] : [0, left];
    if (a === b) product[2 * i] += left * left;
    for (let j = first; j < rights.length; j++) product[i + j] += weight * rights[j];
  });
  const scale = leftScale * rightScale;
  return trimmed(product.map((entry) => ratio(entry, scale)));
}

/** Of one operation on a typical coefficient. */
export function costOf(polynomial: readonly Rational[]): number {
  const total = polynomial.reduce(
    (sum, { n, d }) => sum + (d === 1n ? bitLength(n) / 1000 : costOfDigits(bitLength(n | d))),
    0,
  );
  return 0.5 + total / Math.max(1, polynomial.length);
}

/** Times the least number that makes its coefficients whole, and that number. */
function cleared(of: Polynomial): [bigint[], bigint] {
  const scale = of.reduce((all, { d }) => lcm(all, d), 1n);
  return [of.map((entry) => numerator(entry) * (scale / entry.d)), scale];
}

/** The divisor is not 0. */
export function divided(dividend: Polynomial, divisor: Polynomial): { quotient: Polynomial; remainder: Polynomial } {
  const left = [...dividend];
  const degree = divisor.length - 1;
  spend(() => Math.max(0, dividend.length - degree) * divisor.length * (costOf(dividend) + costOf(divisor)));
  const quotient = dividend.slice(degree);
  for (let i = quotient.length - 1; i >= 0; i--) {
    const factor = (quotient[i] = left[i + degree].div(divisor[degree]));
    if (factor.n !== 0n) divisor.forEach((entry, j) => (left[i + j] = left[i + j].sub(factor.mul(entry))));
  }
  return { quotient, remainder: trimmed(left) };
}

/** Scaled to a last coefficient of 1. */
export function monic(of: Polynomial): Polynomial {
  return of.map((entry) => entry.div(of[of.length - 1]));
}

/** The monic greatest common divisor, by Euclid's algorithm. `check` sees each remainder, and may refuse its size. */
export function commonFactor(a: Polynomial, b: Polynomial, check: (remainder: Polynomial) => unknown): Polynomial {
  if (areSurelyCoprime(a, b)) return [ONE];
  while (b.length > 1) {
    [a, b] = [b, monic(divided(a, b).remainder)];
    check(b);
  }
  return b.length === 1 ? [ONE] : monic(a);
}

/**
 * A common factor stays one, of the same degree, modulo a prime that does not divide the leading coefficients. So where
 * Euclid's algorithm finds none there, there is none. Its remainders in fractions would grow to thousands of digits.
 */
function areSurelyCoprime(first: Polynomial, second: Polynomial): boolean {
  if (first.length < 2 || second.length < 2) return false;
  let [a, b] = [first, second].map((one) => cleared(one)[0].map((entry) => Number(entry % BigInt(PRIME))));
  spend(() => (a.length * Math.max(a.length, b.length)) / 20);
  if (a.at(-1) === 0 || b.at(-1) === 0) return false;
  while (b.length > 1) {
    // To scale the dividend by the divisor's leading coefficient changes no factor, and needs no inverse.
    while (a.length >= b.length) {
      const [lead, top, shift] = [b[b.length - 1], a[a.length - 1], a.length - b.length];
      for (let i = 0; i < a.length; i++) a[i] = (a[i] * lead - (i < shift ? 0 : b[i - shift] * top)) % PRIME;
      while (a.at(-1) === 0) a.pop();
    }
    [a, b] = [b, a];
  }
  return b.length === 1;
}
