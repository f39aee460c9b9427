/**
 * φ₂(X) = Σ Xᵏ/(k+2)! in fixed point, with a proved bound on its error, by a Taylor series with scaling and squaring.
 * Certificates name the equations that come from it, so what it returns must never change by a bit.
 */
import { bitLength, floorDivide, magnitude } from '../../exact/integer';
import { product, type Matrix } from '../../exact/matrix';
import { numerator, type Rational } from '../../exact/rational';

/** A matrix in multiples of 2⁻ᵇⁱᵗˢ. The magnitudes of the errors in any one row add up to at most `radius`. */
interface FixedMatrix {
  readonly centre: Matrix;
  readonly radius: bigint;
}

/** Why a continuous system cannot be sampled. */
export class OutOfScale extends Error {}

const MOST_BITS = 40_000;

/** Each entry is within 2⁻ᵇⁱᵗˢ of the true one. */
export function phi2(X: readonly (readonly Rational[])[], bits: number): Matrix {
  const halvings = normBits(X) + 2;
  for (let spare = 16 + 4 * halvings; ;) {
    const found = inFixedPoint(X, BigInt(bits + spare), halvings);
    const rounded = roundedOff(found, spare);
    if (rounded) return rounded;
    spare = Math.min(bitLength(found.radius) + 1, 4 * spare) + 8;
  }
}

/** Without its last `spare` digits. Half of a new unit is for the rounding, so it is missing if the radius needs more than the other half. */
export function roundedOff({ centre, radius }: FixedMatrix, spare: number): Matrix | undefined {
  const half = 1n << BigInt(spare - 1);
  return bitLength(radius) < spare
    ? centre.map((row) => row.map((entry) => (entry + half) >> BigInt(spare)))
    : undefined;
}

/** No row's magnitudes add up to more than 2 to this power. */
export function normBits(X: readonly (readonly Rational[])[]): number {
  const sums = X.map((row) => row.reduce((sum, { n, d }) => sum + (n + d - 1n) / d, 0n));
  return sums.reduce((most, sum) => Math.max(most, sum.toString(2).length), 0);
}

/** It gives up early, with a large radius, once no digit is right. */
export function inFixedPoint(X: readonly (readonly Rational[])[], bits: bigint, halvings: number): FixedMatrix {
  const size = BigInt(X.length);
  const normOf = ({ centre }: FixedMatrix): bigint =>
    centre.map((row) => row.reduce((sum, entry) => sum + magnitude(entry), 0n)).reduce((a, b) => (a > b ? a : b));
  const times = (a: FixedMatrix, b: FixedMatrix): FixedMatrix => ({
    centre: product(a.centre, b.centre).map((row) => row.map((entry) => entry >> bits)),
    radius: ((normOf(a) * b.radius + a.radius * (normOf(b) + b.radius)) >> bits) + 1n + size,
  });
  /** a/p + b/q. */
  const sum = (a: FixedMatrix, p: bigint, b: FixedMatrix, q: bigint): FixedMatrix => ({
    centre: a.centre.map((row, i) => row.map((entry, j) => entry / p + b.centre[i][j] / q)),
    radius: a.radius / p + b.radius / q + 2n + 2n * size,
  });
  const halved = (count: number): FixedMatrix => ({
    centre: X.map((row) => row.map((entry) => floorDivide(numerator(entry) << bits, entry.d << BigInt(count)))),
    radius: size,
  });
  const identity = { centre: X.map((_, i) => X.map((_, j) => (i === j ? 1n << bits : 0n))), radius: 0n };

  // With ‖Y‖ <= 1/4, the terms after Yᵏ⁻²/k! add up to less than 2/(4ᵏ⁻¹·(k+1)!), which is made less than one unit.
  let last = 2n;
  for (let rest = 24n; rest >> (bits + 1n) === 0n; rest *= 4n * (last + 1n)) last++;
  const Y = halved(halvings);
  let second: FixedMatrix = identity;
  for (let k = last; k > 2n; k--) second = sum(identity, 1n, times(Y, second), k);
  second = sum(second, 4n, second, 4n);
  second = { ...second, radius: second.radius + 1n };

  // φ₁(Y) = I + Y·φ₂(Y), and φ₂(2Y) = φ₁(Y)²/4 + φ₂(Y)/2.
  for (let count = halvings; count > 0; count--) {
    const first = sum(identity, 1n, times(halved(count), second), 1n);
    second = sum(times(first, first), 4n, second, 2n);
    if (bitLength(normOf(second)) > MOST_BITS) {
      throw new OutOfScale(
        'a continuous system is so fast or so unstable, on the scale of its sample time, that it cannot be sampled',
      );
    }
    if (second.radius > normOf(second) + (1n << bits)) return { ...second, radius: second.radius << bits };
  }
  return second;
}
