/** The values of an input that is an expression. They are exact where that is cheap, and else have 15 digits. */
import type { Waveform } from '../dynamics/transition-system';
import { parseExact } from '../exact/numerals';
import { valueAt } from '../exact/piecewise';
import { ONE, power, ratio, ZERO, type Rational } from '../exact/rational';
import type { Operation } from '../language/checks/inputs';
import { toDouble } from '../numeric/double';

const DIGITS = 15;
/** An exact value is kept while its numerator and its denominator are below this. */
const LONG = 1n << 128n;
const HIGHEST_EXACT_POWER = 128n;

/** An operation has no finite value. Its message says which. */
export class Undefined extends Error {}

/** Only the branch that a condition takes is worked out, so that `if` guards a division or a root. */
export function waveformAt({ value, operations }: Waveform, step: number): Rational {
  const known = [ratio(BigInt(step))];
  const valueOf = (at: number): Rational => {
    if (at in known) return known[at];
    const operation = operations[at - 1];
    const operands = operation.operands.map((operand) => valueAt(operand, valueOf));
    return (known[at] = applied({ ...operation, operands }));
  };
  return valueAt(value, valueOf);
}

function applied({ name, operands, inverted = [] }: Operation<Rational>): Rational {
  if (name === 'product') {
    if (operands.some(({ n }, i) => inverted[i] && n === 0n)) throw new Undefined('it divides by zero');
    return shortened(operands.reduce((all, one, i) => (inverted[i] ? all.div(one) : all.mul(one)), ONE));
  }
  if (name === 'round') {
    const [value, step = ONE] = operands;
    if (step.n === 0n) throw new Undefined('it rounds to a step of zero');
    const { s, n, d } = value.div(step);
    return step.mul(ratio(s * ((2n * n + d) / (2n * d))));
  }
  const [x, y] = operands.map(toDouble);
  if (name !== 'power') return rounded(Math[name](x), () => `${name}(${short(x)})`);
  const [base, { n, d }] = operands;
  if (d === 1n && n <= HIGHEST_EXACT_POWER && base.n !== 0n) return shortened(power(base, BigInt(y)));
  return rounded(x ** y, () => `(${short(x)})^(${short(y)})`);
}

function shortened(value: Rational): Rational {
  return value.n < LONG && value.d < LONG ? value : rounded(toDouble(value), () => 'so large a number');
}

function rounded(value: number, written: () => string): Rational {
  if (!Number.isFinite(value)) throw new Undefined(`${written()} has no finite value`);
  return parseExact(value.toPrecision(DIGITS)) ?? ZERO;
}

function short(value: number): number {
  return Number(value.toPrecision(6));
}
