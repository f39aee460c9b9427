/**
 * Encloses real constants, for all values of the uncertain params in a box: in a range, and in affine arithmetic, where
 * generator i is param i, scaled to go from −1 to 1 across the box.
 */
import { costOfDigits, spend } from '../exact/effort';
import { bitLength, floorDivide, magnitude } from '../exact/integer';
import { hull, middleOf, rangePower, rangeProduct, rangeSum, type ExactRange } from '../exact/range';
import { fromDouble, numerator, ratio, ZERO, type Rational } from '../exact/rational';
import { partsIn, realKey, type Atom, type Hold, type Real, type Uncertain } from '../exact/real';
import { combination, magnitudeOf, product, UNBOUNDED, type Affine } from './affine';
import { above, applied } from './bands';
import { fixedProduct, imageOf, pi, type Fixed } from './functions';
import { holdMatrix, type Enclosing } from './holds';
import { gamma, nearest, up } from './rounding';

/** The binary places to which a proof knows a real constant. */
const PLACES = 256;

export class ParamBox {
  private readonly known = new Map<string, unknown>();
  private readonly matrices = new Map<Hold, Map<string, unknown>>();

  /** A param that is not listed keeps its whole interval. */
  constructor(
    readonly params: readonly Uncertain[] = [],
    readonly box: readonly ExactRange[] = params.map(({ outer }) => outer),
  ) {}

  /** The part of it in which one param is at most some value, and the part in which it is at least that. */
  halves(param: number, cut: Rational): ParamBox[] {
    const { low, high } = this.box[param];
    return [hull(low, cut), hull(cut, high)].map((range) => new ParamBox(this.params, this.box.with(param, range)));
  }

  /** Missing if some part of it may leave a function's domain. */
  rangeOf(value: Real, places = PLACES): ExactRange | undefined {
    return this.once(`${places} ${realKey(value)}`, () => {
      let sum = hull(ZERO);
      for (const [factor, { powers }] of partsIn(value)) {
        let part = hull(factor);
        for (const [atom, exponent] of powers) {
          const base = this.once(`${places}:${atom.key}`, () => this.rangeOfAtom(atom, places));
          if (base) spend(() => 8 * costOfDigits(digitsOf(base) * Math.abs(exponent) + digitsOf(part) + digitsOf(sum)));
          const raised = base && rangePower(base, exponent);
          if (!raised) return undefined;
          part = rangeProduct(part, raised);
        }
        sum = rangeSum(sum, part);
      }
      return sum;
    });
  }

  affineOf(value: Real): Affine {
    return this.once(`affine ${realKey(value)}`, () => {
      const parts = partsIn(value).map(([factor, { powers }]) =>
        powers
          .map(([atom, exponent]) => {
            const base = this.once(`affine:${atom.key}`, () => this.affineOfAtom(atom));
            return applied(exponent, base);
          })
          .reduce(product, IN_DOUBLES.number(factor)),
      );
      return IN_DOUBLES.sum(parts);
    });
  }

  private once<Value>(key: string, compute: () => Value): Value {
    if (!this.known.has(key)) this.known.set(key, compute());
    return this.known.get(key) as Value;
  }

  private matrix<Value>(
    hold: Hold,
    places: number,
    arithmetic: Enclosing<Value>,
    of: (value: Real) => Value,
  ): Value[][] | undefined {
    const known = this.matrices.get(hold) ?? new Map<string, unknown>();
    const key = arithmetic === IN_DOUBLES ? 'affine' : `${places}`;
    if (!known.has(key)) {
      const A = hold.A.map((row) => row.map(of));
      this.matrices.set(hold, known.set(key, holdMatrix(arithmetic, A, of(hold.seconds), places)));
    }
    return known.get(key) as Value[][] | undefined;
  }

  private positionOf({ key }: Uncertain): number {
    return this.params.findIndex((param) => param.key === key);
  }

  private rangeOfAtom(atom: Atom, places: number): ExactRange | undefined {
    switch (atom.kind) {
      case 'uncertain':
        return this.box[this.positionOf(atom)] ?? atom.outer;
      case 'pi':
        return pi(places);
      case 'sum':
        return this.rangeOf(atom.of, places);
      case 'function': {
        const argument = this.rangeOf(atom.of, places);
        spend(() => 2 * places);
        return argument && imageOf(atom.name, argument, places);
      }
      case 'hold': {
        const { hold, row, column } = atom;
        if (this.params.length > 0) {
          const { low, high } = this.affineOfAtom(atom);
          return high - low < Infinity ? hull(fromDouble(low), fromDouble(high)) : undefined;
        }
        if (![hold.seconds, ...hold.A.flat()].every((value) => this.rangeOf(value, places))) return undefined;
        const [arithmetic, unit] = [inFixedPoint(BigInt(places)), 1n << BigInt(places)];
        const ball = this.matrix(hold, places, arithmetic, (value) => {
          const range = this.rangeOf(value, places) as ExactRange;
          return arithmetic.number(middleOf(range), range.high.sub(range.low));
        })?.[row][column];
        return ball && hull(ratio(ball[0] - ball[1], unit), ratio(ball[0] + ball[1], unit));
      }
    }
  }

  private affineOfAtom(atom: Atom): Affine {
    if (atom.kind === 'sum') return this.affineOf(atom.of);
    if (atom.kind === 'function') return applied(atom.name, this.affineOf(atom.of));
    if (atom.kind === 'hold') {
      const entries = this.matrix(atom.hold, DOUBLE_PLACES, IN_DOUBLES, (value) => this.affineOf(value));
      return entries?.[atom.row][atom.column] ?? UNBOUNDED;
    }
    const range = this.rangeOfAtom(atom, DOUBLE_PLACES) as ExactRange;
    const [centre, radius] = [middleOf(range), range.high.sub(middleOf(range))];
    const position = atom.kind === 'uncertain' ? this.positionOf(atom) : -1;
    if (position < 0) return IN_DOUBLES.number(centre, radius);
    const generators = Float64Array.from({ length: position + 1 }, (_, i) => Number(i === position));
    const unit = { centre: 0, generators, error: 0, low: -1, high: 1 };
    return combination(nearest(numerator(centre), centre.d), [nearest(radius.n, radius.d)], [unit]);
  }
}

function digitsOf({ low, high }: ExactRange): number {
  return bitLength(low.n | low.d | high.n | high.d);
}

const DOUBLE_PLACES = 70;

const IN_DOUBLES: Enclosing<Affine> = {
  number: (value, spread = ZERO) => combination(nearest(numerator(value), value.d), [], [], above(spread)),
  sum: (values) => combination(0, new Array<number>(values.length).fill(1), values),
  product,
  size: magnitudeOf,
};

/** A centre and a radius, in multiples of 2⁻ᵇⁱᵗˢ. */
function inFixedPoint(bits: bigint): Enclosing<Fixed> {
  return {
    number: (value, spread = ZERO) => [
      floorDivide(numerator(value) << bits, value.d),
      (spread.n << bits) / spread.d + 2n,
    ],
    sum: (values) => values.reduce(([a, p], [b, q]) => [a + b, p + q], [0n, 0n]),
    product: (a, b) => fixedProduct(a, b, bits),
    size: ([centre, radius]) => up(nearest(magnitude(centre) + radius, 1n << bits) * (1 + gamma(1))),
  };
}
