import { describe, expect, it } from 'vitest';
import type { System } from '../../../src/dynamics/transition-system';
import { checked, speller, valueOf } from './meanings';

type Row = [expression: string, value: string, ...lines: string[]];

function reads(rows: Row[]) {
  it.each(rows)('%s', (expression, value, ...lines) => expect(valueOf(expression, ...lines)).toBe(value));
}

describe('linear and piecewise expressions', () =>
  reads([
    ['0.1 + 1e-3 - 1/3', '-697/3000'],
    ['2(u - v)/4 - a*u', '-3/2*u - 1/2*v'],
    ['2^-2*u + (-2)^3 + 0^0 + 0^2', '1/4*u - 7'],
    ['u^1', 'u'],
    ['abs(u - 1)', 'max(u - 1, -u + 1)'],
    ['-abs(u)', 'min(-u, u)'],
    ['min(u, v, 1) + max(u, 0)', 'min(max(2*u, u), max(u + v, v), max(u + 1, 1))'],
    ['sat(u, -1, a)', 'min(max(u, -1), 2)'],
    ['sat(u, 1, 1)', 'min(max(u, 1), 1)'],
    ['sat(u, v + 1, 0)', 'min(max(u, v + 1), 0)'],
    ['sat(u, m*v + pi, 0)', 'min(max(u, {m}v + {pi}), 0)'],
    ['sat(u, abs(v), -1)', 'min(max(u, max(v, -v)), -1)'],
    ['sat(u, m, 2)', 'min(max(u, {m}), 2)'],
    ['deadzone(u, -1, a)', 'max(min(u + 1, 0), u - 2)'],
    ['sign(u - 1)', 'if(-u + 1 < 0, 1, if(u - 1 < 0, -1, 0))'],
    ['max(-3, 2) + min(4, 5)*u + abs(-1) + sign(-3) + sign(0)', '4*u + 2'],
    ['table(u, [1], [5])', 'if(u - 1 <= 0, 5, 5)'],
    ['table(u, [1, 3, 4], [2, 8, 8])', 'if(u - 3 <= 0, if(u - 1 <= 0, 2, 3*u - 1), if(u - 4 <= 0, 8, 8))'],
    ['table(abs(u), [0, 1], [2, 2])', 'if(all(u - 1 <= 0, -u - 1 <= 0), if(all(u <= 0, -u <= 0), 2, 2), 2)'],
    ['table(2, [1, 3], [2, 6])*u', '4*u'],
    ['if u > 0 then v else 1', 'if(-u < 0, v, 1)'],
    ['if u > 0 and a > 1 then v else 1', 'if(-u < 0, v, 1)'],
    ['if u > 0 or a > 1 then v else 1', 'v'],
    ['if u > 0 and a < 1 then v else 1', '1'],
    ['if (u > 0 or v > 0) and (a = 2 or u > 1) then v else 1', 'if(any(-u < 0, -v < 0), v, 1)'],
    ['if a <= 2 then 1 else 0', '1'],
    ['if a < 2 then 1 else 0', '0'],
  ]));

describe('a factor that only chooses among numbers keeps a product piecewise linear', () =>
  reads([
    ['sign(u)*v', 'if(-u < 0, v, if(u < 0, -v, 0))'],
    ['abs(v)*sign(u)', 'if(-u < 0, max(v, -v), if(u < 0, min(-v, v), max(0, 0)))'],
    ['(if u > 0 then 2 else 3)*(if v > 0 then 1 else -1)', 'if(-u < 0, if(-v < 0, 2, -2), if(-v < 0, 3, -3))'],
    ['(if u > 0 then 1 else u)*v', 'product[v, [if(-u < 0, 1, u)]]'],
    ['max(1, 0*u)*v', 'product[v, [max(1, 0)]]'],
    ['(0*u + 2)*v', 'product[2, v]'],
  ]));

describe('time shifts', () => {
  reads([
    ['u(k-1) + u[k - a] + v(k)', 'u@-2 + u@-1 + v'],
    ['u(k+1) - u', '-u@-1 + u'],
    ['u(k - round(2*pi))', 'u@-6'],
    ['u(k - max(a, 3))', 'u@-3'],
    ['u(2k - k - 1000)', 'u@-1000'],
    ['e(k-1)', 'max(-u@-2 + u@-1, u@-2 - u@-1)', 'let: { e: abs(u - u(k-1)) }'],
  ]);

  it('count from step 0 in "initial"', () => {
    const system = checked<System>(
      'systems: { s: { outputs: [y], equations: ["y(k+3) = y"], initial: "y(1 + 1) <= y" } }\ncontracts: { c: {} }',
      's satisfies c',
    );
    expect(system.restrictions.map(speller(system).constraint)).toEqual(['-y@-2 + y <= 0 [2..2]']);
  });
});

describe('envelopes', () =>
  reads([
    ['k + 0.5^k', 'k + 0.5^k'],
    ['2^(-k) - 3*0.5^k', '-2*0.5^k'],
    ['(-0.9)^(2k + 1)', '-9/10*0.81^k'],
    ['(1/3)^k + (-2)^k + 0^k', '(1/3)^k + (-2)^k + 0^k'],
    ['(2*0.5^k)*(3*0.2^k)', '6*0.1^k'],
    ['1/(2*0.5^k)', '1/2*2^k'],
    ['(3*0.5^k)^2', '9*0.25^k'],
    ['2^k*0.5^k', '1'],
    ['0.5^k*(k - k + 3)', '3*0.5^k'],
    ['2^(k - k + 3)', '8'],
    ['2^t', '4^k', 'sample_time: 2'],
    ['u + 0.5^k*0.5^k', 'u + 0.25^k'],
  ]));

describe('what only looks like an envelope', () =>
  reads([
    ['0.5^k*(0.5^k + 1)', 'product[0.5^k, 0.5^k + 1]'],
    ['0.5^k*(0.5^k + 0.2^k)', 'product[0.5^k, 0.5^k + 0.2^k]'],
    ['0.5^k*k', 'product[k, 0.5^k]'],
    ['k*0.5^k', 'product[k, 0.5^k]'],
    ['k^2', 'product[k, k]'],
    ['0.5^k*u', 'product[u, 0.5^k]'],
    ['0.5^k*(pi*0.5^k)', 'product[0.5^k, {pi}0.5^k]'],
    ['(0*u + k - k + 1)*0.5^k', 'product[1, 0.5^k]'],
    ['2^(k/2)', 'exp[1/2*{log(2)}k]'],
    ['2^(k + 1/2)', 'exp[{log(2)}k + 1/2*{log(2)}]'],
    ['2^(0.5^k)', 'exp[{log(2)}0.5^k]'],
    ['2^abs(k)', 'exp[[max({log(2)}k, -{log(2)}k)]]'],
    ['2^(k + u)', 'exp[{log(2)}u + {log(2)}k]'],
    ['2^u', 'exp[{log(2)}u]'],
    ['pi^k', 'exp[{log(pi)}k]'],
    ['2^(pi*k)', 'exp[{log(2)*pi}k]'],
    ['e(k-1)*0.5^k', 'product[0.5^k@-1, 0.5^k]', 'let: { e: 0.5^k }'],
    ['2^e(k-1)', 'exp[{log(2)}k@-1]', 'let: { e: k }'],
  ]));

describe('nonlinear terms', () =>
  reads([
    ['v*u - u*v', '0'],
    ['2*u*3*v', '6*product[u, v]'],
    ['u^2 - u*u', '0'],
    ['u^3 + u^0', '[u]^3 + 1'],
    ['u/v', 'product[u, [v]^-1]'],
    ['(u + 1)^-2', '[u + 1]^-2'],
    ['u^100', '[u]^100'],
    ['sin(u) + cos(u(k-1) + v(k-2))', 'cos[v@-2 + u@-1] + sin[u]'],
    ['sin(abs(u))', 'sin[[max(u, -u)]]'],
    ['abs(u)*v', 'product[v, [max(u, -u)]]'],
    ['v*abs(u)', 'product[v, [max(u, -u)]]'],
    ['round(u)', 'round[u]'],
    ['round(u, 0.5)', '1/2*round[2*u]'],
    ['round(u, pi)', '{pi}round[{1/pi}u]'],
    ['round(7.5) + round(-0.3, 0.2)*u', '-2/5*u + 8'],
    ['sin(u(k-1)) - s(k-1)', '0', 'let: { s: sin(u) }'],
    ['sin(pi + u(k-1)) - s(k-1)', '0', 'let: { s: sin(pi + u) }'],
    ['sin(cos(0*u) + u(k-1)) - s(k-1)', '0', 'let: { s: sin(cos(0*u) + u) }'],
  ]));

describe('real constants and uncertain params', () =>
  reads([
    ['2*pi*u + pi*(1 - u)', '{pi} + {pi}u'],
    ['(pi - pi)*u', '0'],
    ['m*u/m', 'u'],
    ['(m + 1)*(u + 2)', 'u + 2*{m} + {m}u + 2'],
    ['pi*(m*u(k-1) + m)', '{pi*m}u@-1 + {pi*m}'],
    ['m*abs(u)', 'max({m}u, -{m}u)'],
    ['-m*abs(u)', 'min(-{m}u, {m}u)'],
    ['(0 - m)*max(u, 1)', 'min(-{m}u, -{m})'],
    ['z*abs(u)', '{z}[max(u, -u)]'],
    ['z*(if u > 0 then v else 1)', 'if(-u < 0, {z}v, {z})'],
    ['sqrt(4) + cos(0) + log(1) + sqrt(0)', '3'],
    ['sqrt(2)', '{sqrt(2)}'],
    ['sqrt(m - 1)', '{sqrt(m - 1)}'],
    ['1/(m*m - 2*m + 2)', '{1/(-2*m + m^2 + 2)}'],
    ['log(m*m - 2*m + z*z - z + 2)', '{log(-2*m + m^2 - z + z^2 + 2)}'],
    ['0/(m*m - 2*m + 1.2 + z/1000)', '0'],
    ['1/(0.5 - m)', '-{1/(m - 0.5)}'],
    ['(m + 1)^2', '2*{m} + {m^2} + 1'],
    ['m^-2 + z^0', '{1/m^2} + 1'],
    ['m^100', '{m^100}'],
    ['4^0.5 + 4^-1.5 + 0^0.5 + 0^pi + 0^(1/3)', '17/8'],
    ['(m - 1)^1.5', '{sqrt(m - 1)^3}'],
    ['2^(1/3)', '{exp(0.333333*log(2))}'],
    ['m^pi', '{exp(pi*log(m))}'],
    ['table(u, [0, m], [0, 1])', 'if(u - {m} <= 0, if(u <= 0, 0, {1/m}u), 1)'],
    ['if pi > 3 then u else v', 'if(-{pi} + 3 < 0, u, v)'],
  ]));

describe('a choice among constants is a constant: ramp(x) is max(x, 0), and step(x) is 1 above 0', () =>
  reads([
    ['max(m, 1)', '{m}'],
    ['max(1, m)', '{m}'],
    ['max(m, 2)', '{m} + {ramp(2 - m)}'],
    ['min(m, 2)', '{m} - {ramp(-2 + m)}'],
    ['abs(z)', '{z} + {ramp(-2*z)}'],
    ['if m > 2 then 5 else 3', '2*{step(m - 2)} + 3'],
    ['if m <= 2 then 1 else 0', '-{step(m - 2)} + 1'],
    ['if m = 2 then 1 else 0', '-{step(m - 2)} - {step(-m + 2)} + 1'],
    ['if m > 2 and z > 0 then 1 else 0', '{step(m - 2)*step(z)}'],
    ['if m > 2 or z > 0 then 1 else 0', '{step(z)} + {step(m - 2)} - {step(m - 2)*step(z)}'],
    ['(if pi > 3 then 1 else 2)*u', 'u'],
  ]));

describe('a branch that the params rule out need not have a value', () =>
  reads([
    ['if o != 0 then u^(200/2)/o else 1', '1'],
    ['if o = 0 then 1 else 1/o + log(o) + sqrt(o - 1) + o^-1 + (o - 1)^0.5 + o^9000', '1'],
    ['if o > 0 then round(u, o) + round(1, o) else 1', '1'],
    ['if o > 0 then table(u, [-o, o], [-1, 1]) else 1', '1'],
    ['if o > 0 then o^(-k) + o^(k/2) + 1/o^k else 1', '1'],
    ['if o > 0 then (if u > 0 then 1/o else 2/o) + 3/o else 1', '1'],
  ]));
