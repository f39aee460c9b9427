/** Evaluates the generator's expressions, in doubles or in long decimals. Nothing here comes from `src`. */
import Decimal from 'decimal.js';

export interface Arithmetic<Value> {
  /** Reads `-1.5`, `2e-7` or `1/3`. */
  read(text: string | number): Value;
  toNumber(value: Value): number;
  /** Outside its domain, each gives a value that is not finite. */
  readonly operations: Readonly<Record<string, (a: Value, b: Value) => Value>>;
  /** A series whose terms halve is summed this far. */
  readonly terms: number;
}

export type Values<Value> = Record<string, Value>;
export type Formula<Value> = (values: Values<Value>) => Value;

const FUNCTIONS = ['sin', 'cos', 'tan', 'atan', 'tanh', 'exp', 'sqrt', 'abs'] as const;

export const Long = Decimal.clone({ precision: 50, rounding: Decimal.ROUND_HALF_UP });

export const DECIMALS: Arithmetic<Decimal> = {
  read(text) {
    const [top, bottom = 1] = `${text}`.split('/');
    return new Long(top).div(bottom);
  },
  toNumber: (value) => value.toNumber(),
  operations: {
    ...Object.fromEntries(FUNCTIONS.map((name) => [name, (a: Decimal) => a[name]()])),
    '+': (a, b) => a.add(b),
    '-': (a, b) => a.sub(b),
    '*': (a, b) => a.mul(b),
    '/': (a, b) => a.div(b),
    '^': (a, b) => a.pow(b),
    log: (a) => a.ln(),
    min: (a, b) => Long.min(a, b),
    max: (a, b) => Long.max(a, b),
    round: (a, b) => a.div(b).round().mul(b),
  },
  terms: 130,
};

export const DOUBLES: Arithmetic<number> = {
  read: (text) => (typeof text === 'number' ? text : DECIMALS.read(text).toNumber()),
  toNumber: (value) => value,
  operations: {
    ...Object.fromEntries(FUNCTIONS.map((name) => [name, Math[name]])),
    '+': (a, b) => a + b,
    '-': (a, b) => a - b,
    '*': (a, b) => a * b,
    '/': (a, b) => a / b,
    '^': (a, b) => a ** b,
    log: Math.log,
    min: Math.min,
    max: Math.max,
    round: (a, b) => Math.sign(a) * Math.round(Math.abs(a / b)) * b,
  },
  terms: 45,
};

const PI = Long.acos(-1).toString();
const LEVELS = [['+', '-'], ['*', '/'], ['^']];

/** It reads sums, products, powers, calls and `if a > b then c else d`. A minus sign needs a bracket before a power. */
export function formulaOf<Value>(arithmetic: Arithmetic<Value>, text: string): Formula<Value> {
  const { operations } = arithmetic;
  const words = [...(text.match(/[\d.]+(e-?\d+)?|\w+|\S/g) ?? [])];
  const takes = (word: string) => words[0] === word && Boolean(words.shift());
  const joined = (name: string, a: Formula<Value>, b?: Formula<Value>): Formula<Value> => {
    const operation = operations[name] as (a: Value, b?: Value) => Value;
    return (values) => operation(a(values), b?.(values));
  };
  const constant = (digits: string): Formula<Value> => {
    const value = arithmetic.read(digits);
    return () => value;
  };
  const after = (word: string): Formula<Value> => {
    if (!takes(word)) throw new Error(`${text} lacks "${word}".`);
    return expression();
  };
  function atom(): Formula<Value> {
    if (takes('-')) return joined('-', constant('0'), atom());
    if (takes('if')) {
      const [gap, then, otherwise] = [joined('-', expression(), after('>')), after('then'), after('else')];
      return (values) => (arithmetic.toNumber(gap(values)) > 0 ? then(values) : otherwise(values));
    }
    const word = words[0] === '(' ? '' : (words.shift() ?? '');
    if (/^\d|^pi$/.test(word)) return constant(word === 'pi' ? PI : word);
    if (!takes('(')) return (values) => values[word];
    const [first, second] = [expression(), takes(',') ? expression() : undefined];
    takes(')');
    return word ? joined(word, first, second) : first;
  }
  function expression(level = 0): Formula<Value> {
    if (level === LEVELS.length) return atom();
    let left = expression(level + 1);
    while (LEVELS[level].includes(words[0])) left = joined(words.shift() ?? '', left, expression(level + 1));
    return left;
  }
  const whole = expression();
  if (words.length > 0) throw new Error(`${text} goes on after its end.`);
  return whole;
}
