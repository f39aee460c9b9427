/** Exact numbers to and from text. */
import { magnitude } from './integer';
import { numerator, power, ratio, type Rational } from './rational';

const TEN = ratio(10n);

/** Reads `-12`, `.5`, `1.5e-3` or `1/3`, never through a double. */
export function parseExact(text: string): Rational | undefined {
  const fraction = /^([+-]?\d+)\/(0*[1-9]\d*)$/.exec(text);
  if (fraction) return ratio(BigInt(fraction[1]), BigInt(fraction[2]));
  const decimal = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,4}))?$/.exec(text);
  if (!decimal) return undefined;
  const [, signum, whole, decimals = '', exponent = '0'] = decimal;
  const digits = BigInt(signum + whole + decimals);
  const places = decimals.length - Number(exponent);
  return places >= 0 ? ratio(digits, 10n ** BigInt(places)) : ratio(digits).mul(power(TEN, BigInt(-places)));
}

export function asFraction(value: Rational): string {
  return value.d === 1n ? `${numerator(value)}` : `${numerator(value)}/${value.d}`;
}

/** A decimal if the number has one, and a fraction otherwise. */
export function asExact(value: Rational): string {
  if (value.d === 1n) return `${numerator(value)}`;
  return decimalsOver(value.d)?.(numerator(value)) ?? asFraction(value);
}

/** Writes fractions with this denominator as decimals, without reducing them first. Missing unless it is 2^a·5^b. */
export function decimalsOver(bottom: bigint): ((top: bigint) => string) | undefined {
  const twos = (bottom & -bottom).toString(2).length - 1;
  const odd = bottom >> BigInt(twos);
  const fives = Math.ceil((odd.toString(2).length - 1) / Math.log2(5));
  if (odd !== 5n ** BigInt(fives)) return undefined;
  const places = Math.max(twos, fives);
  const factor = 10n ** BigInt(places) / bottom;
  return (top) => {
    const digits = (magnitude(top) * factor).toString().padStart(places + 1, '0');
    const point = digits.length - places;
    let end = digits.length;
    while (end > point && digits[end - 1] === '0') end--;
    return `${top < 0n ? '-' : ''}${digits.slice(0, point)}${end > point ? '.' : ''}${digits.slice(point, end)}`;
  };
}

/** At most `digits` significant digits, for a person. A number that is not zero never reads as zero. */
export function asRounded(value: Rational, digits = 6): string {
  if (value.n === 0n) return '0';
  let exponent = value.n.toString().length - value.d.toString().length;
  if (value.abs().compare(power(TEN, BigInt(exponent))) < 0) exponent--;
  const { n, d } = value.mul(power(TEN, BigInt(digits - 1 - exponent)));
  const leading = ((2n * n + d) / (2n * d)).toString();
  exponent += leading.length - digits;
  const mantissa = `${value.s < 0n ? '-' : ''}${leading[0]}.${leading.slice(1)}`;
  return Math.abs(exponent) < 300 ? `${Number(`${mantissa}e${exponent}`)}` : `${Number(mantissa)}e${exponent}`;
}
