import { describe, expect, it } from 'vitest';
import { problemsOf } from './meanings';

/** Each row has an expression, the part of it that is pointed at, and any further lines of the contract. */
function refuses(code: string, message: string, ...rows: [expression: string, at?: string, ...lines: string[]][]) {
  it.each(rows)('%s', (expression, at = expression, ...lines) =>
    expect(problemsOf(`y = ${expression}`, ...lines)).toEqual([[code, at, message]]),
  );
}

describe('a division by zero', () => {
  const code = 'division-by-zero';
  refuses(
    code,
    'This divides by zero. Change the divisor, or the params in it.',
    ['u/o', 'o'],
    ['if o = 0 then 1/o else 1', 'o'],
    ['if u = 0 then 1 else 1/o', 'o'],
    ['(if o = 0 then 1 else 2) + 1/o', 'o'],
    ['b', '0', 'params: { b: 1/0 }'],
    ['1', '0', 'params: { unused: 1/0 }'],
  );
  refuses(code, 'This divides by zero.', ['o^-1'], ['o^-k'], ['1/o^k']);
  const may = 'This divides by something that can be 0';
  const advice = 'Change the divisor, or narrow the interval.';
  refuses(code, `${may}, for some value of "z". ${advice}`, ['1/z', 'z'], ['z^-1']);
  refuses(code, `${may}, for some value of "m" and "z". ${advice}`, ['1/(m + z)', '(m + z)']);
  refuses(code, `${may}. Change the divisor.`, ['1/sin(pi)', 'sin(pi)']);
  refuses(code, 'In round(value, q), the step q must not be 0.', ['round(u, o)', 'o'], ['round(u, z)', 'z']);
});

describe('a constant outside a domain', () => {
  const needs = (what: string, ...expressions: string[]) =>
    refuses('domain', `${what}. Change its argument.`, ...expressions.map((one): [string] => [one]));
  needs('sqrt needs a value of 0 or more', 'sqrt(-1)');
  needs('sqrt needs a value of 0 or more, for every value of "z"', 'sqrt(z)', 'z^0.5');
  needs('log needs a value above 0', 'log(0)');
  needs('log needs a value above 0, for every value of "m"', 'log(m - 1)');
  needs('tan needs an angle whose cosine is not 0', 'tan(pi/2)');
  needs('exp needs a smaller value', 'exp(1e9)');
  const base = 'A power that is not whole needs a base above 0';
  refuses('domain', `${base}.`, ['(-8)^(1/3)'], ['(-4)^0.5'], ['0^-pi'], ['0^(-1/3)']);
  refuses('domain', `${base}, for every value of "z".`, ['z^(1/3)']);
});

describe('an uncertain or irrational value where one rational is needed', () => {
  const uncertain = (what: string) =>
    `${what} cannot be uncertain, and this depends on "m". Give it one value, or check each value by itself.`;
  const irrational = (what: string) => `${what} must be a rational number. Write its digits, such as 3.14159.`;
  refuses('uncertain', uncertain('An exponent'), ['2^m'], ['u^m', 'm'], ['if o > 0 then 2^m else 1', '2^m']);
  refuses('uncertain', uncertain('A time shift'), ['u(k + m)', 'm']);
  refuses('uncertain', uncertain('A sample time'), ['1', 'm', 'sample_time: m']);
  refuses('uncertain', uncertain('The end of an interval'), ['1', '[0, m]', 'params: { b: [0, m] }']);
  refuses('irrational', irrational('An exponent'), ['u^pi', 'pi']);
  refuses('irrational', irrational('A time shift'), ['u(k + b)', 'b', 'params: { b: pi }']);
  refuses('irrational', irrational('A sample time'), ['1', 'pi', 'sample_time: pi']);
});

describe('a power', () => {
  refuses(
    'exponent',
    'A signal takes only a whole power. Write sqrt(x) for a square root, or exp(p*log(x)) for another.',
    ['u^0.5', '0.5'],
  );
  refuses('nonlinear', 'Only a number or a param can be raised to a power that varies, as in 0.5^k.', ['u^k', 'u']);
  refuses(
    'exponent',
    'With this base, an exponent that varies is a whole number times k, plus a whole number, as in (-0.9)^(2k + 1).',
    ['(-2)^u', 'u'],
    ['0^u', 'u'],
    ['z^k', 'k'],
  );
});

describe('the arguments of a function', () => {
  refuses('arity', 'Write abs with one argument, as in abs(x - y).', ['abs(u, v)']);
  refuses('arity', 'Write sat with three arguments: sat(value, low, high).', ['sat(u, 1)']);
  refuses(
    'arity',
    'The low limit is above the high one. Write sat(value, low, high).',
    ['sat(u, 2, 1)'],
    ['sat(u, v + 1, v)'],
    ['sat(u, pi, 3)'],
    ['sat(u, m, -m)'],
  );
  refuses('nonlinear', 'In round(value, q), the step q is a number or a param.', ['round(u, v)', 'v']);
  refuses('nonlinear', 'The points of a table are numbers or params.', ['table(u, [0, v], [0, 1])', 'v']);
  refuses(
    'table',
    'Each x of a table must be above the one before. Put the points in order, or use "if" for a jump.',
    ['table(u, [0, 2, a], [0, 1, 2])', 'a'],
    ['table(u, [1, o], [0, 1])', 'o'],
    ['table(u, [0, z], [0, 1])', 'z'],
  );
});

describe('a time shift', () =>
  refuses(
    'bad-step',
    'A step is k plus or minus a whole number, as in u(k+1). For one step only, use "from" and "until". To multiply, write "*".',
    ['u(k + 1/2)'],
    ['u(2k)'],
    ['u(k - k)'],
    ['u(k + v)'],
    ['u(u + 0*k)'],
    ['u(k*k)'],
    ['u(abs(k))'],
    ['u(k + pi)'],
    // These are ties, which rounded constants would settle by chance.
    ['u(k + sign(sin(pi)))'],
    ['u(k - round(3*sin(pi/6)))'],
  ));

describe('params', () => {
  refuses('circular', 'These are defined in a circle: d → f → d. Give one of them a value.', [
    'b',
    'd',
    'params: { b: d, d: f, f: d }',
  ]);
  const order = (low: number, high: number) =>
    `An interval goes from its low end to its high end, but ${low} is not below ${high}. Swap them.`;
  refuses('empty-range', order(2, 1), ['1', '[2, 1]', 'params: { b: [2, 1] }']);
  refuses('empty-range', order(2, 2), ['1', '[sqrt(2)^2, 2]', 'params: { b: [sqrt(2)^2, 2] }']);
  refuses('empty-range', order(0, 0), ['1', '[0, d]', 'params: { b: [0, d], d: "max(0, sin(pi))" }']);
  refuses('empty-range', 'A tolerance is 0 or more.', ['1', '-1', 'params: { b: 1 ± -1 }']);
});

describe('what is too large', () => {
  const over = (limit: string, ...rows: Parameters<typeof refuses>[2][]) =>
    refuses('too-large', `This is too large: the limit is ${limit}.`, ...rows);
  over(
    '1,000 steps in a time shift or a delay',
    ['u(k-1001)'],
    ['e(k-1)', 'e(k-1)', 'let: { e: u(k-1000) }'],
    ['e(k-1001)', 'e(k-1001)', 'let: { e: 1 }'],
  );
  over(
    '10,000 steps that a window reaches from k',
    ['if once[10000, 10000](u(k-1) > u[k-1]) then 1 else 0', 'u(k-1)'],
    ['if always[0, 10000](u(k+1) > u[k+1]) then 1 else 0', 'u(k+1)'],
  );
  over(
    '100 for the power of a signal or of an uncertain param',
    ['u^101'],
    ['u^-101'],
    ['m^101'],
    ['(2*m)^9000'],
    ['m^60*m^60'],
    ['m^-60/m^60'],
  );
  over(
    '8,192 binary digits in a number',
    ['1e99999'],
    ['1e9999'],
    ['1e-9999'],
    ['2^8193'],
    ['0.5^8193'],
    ['1^8193'],
    ['4^4097'],
    ['0.25^4097'],
    ['if o > 0 then 2^9000 else 1', '2^9000'],
    ['2^8000*2^8000'],
    ['2^8000*(2^8000*u)'],
    ['-2^8000*(2^8000*u)'],
    ['2^8000*(u + 2^8000)'],
    ['(u/2^8000)/2^8000'],
    ['u/2^8000 + v/3^4000'],
    ['(2^8000)^k*(2^8000)^k'],
    ['2^(k + 8000)*2^(k + 8000)'],
  );
});
