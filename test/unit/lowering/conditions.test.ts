import { describe, expect, it } from 'vitest';
import { checked, constraintsOf, fileWith } from './meanings';

/** The constraints that a guarantee comes to. Step 0 in each is the latest that it reads. */
function reads(rows: [guarantee: string, ...constraints: string[]][]) {
  it.each(rows)('%s', (guarantee, ...constraints) => expect(constraintsOf(guarantee)).toEqual(constraints));
}

describe('comparisons and logic', () =>
  reads([
    ['y < u', '-u + y < 0'],
    ['y > u', 'u - y < 0'],
    ['y >= u', 'u - y <= 0'],
    ['y != u', 'any(u - y < 0, -u + y < 0)'],
    ['abs(y) = 1', 'all(y - 1 <= 0, -y - 1 <= 0, any(-y + 1 <= 0, y + 1 <= 0))'],
    ['y <= abs(u)', 'any(-u + y <= 0, u + y <= 0)'],
    ['not (y <= 1 and u = 0)', 'any(-y + 1 < 0, any(-u < 0, u < 0))'],
    ['u > 0 => y <= 1', 'any(u <= 0, y - 1 <= 0)'],
    ['y in {1}', 'y - 1 = 0'],
    ['y in {3, 1, 2}', 'all(y - 3 <= 0, -y + 1 <= 0, any(y - 3 = 0, y - 1 = 0, y - 2 = 0))'],
    ['y in {u, 1}', 'any(-u + y = 0, y - 1 = 0)'],
    ['y = 0*u(k-2)', 'y = 0 [2..]'],
    ['y = (if o > 0 then u(k-2)/o else 1)', 'y - 1 = 0 [2..]'],
  ]));

describe('windows', () =>
  reads([
    ['always[1, 2](y <= 0)', 'all(y@-1 <= 0, y <= 0) [2..]'],
    ['eventually[1, 2](y <= 0)', 'any(y@-1 <= 0, y <= 0) [2..]'],
    ['historically[1, 2](y <= 0)', 'all(y@-1 <= 0, y <= 0) [1..]'],
    ['once[1, 2](y <= 0) or u <= 0', 'any(y@-2 <= 0, y@-1 <= 0, u <= 0) [2..]'],
    ['not always[0, 1](y <= 0)', 'any(-y@-1 < 0, -y < 0) [1..]'],
    ['not (u > 0 and eventually[0, 1](y <= 0))', 'any(u@-1 <= 0, all(-y@-1 < 0, -y < 0)) [1..]'],
    ['always[0, 1](y(k-1) <= y(k+1) + y)', 'all(y@-3 - y@-2 - y@-1 <= 0, y@-2 - y@-1 - y <= 0) [3..]'],
    ['always[0, 1](y(k+1) <= y(k-1) + y)', 'all(-y@-3 - y@-2 + y@-1 <= 0, -y@-2 - y@-1 + y <= 0) [3..]'],
    ['v(k-3) > 0 or always[1, 2](y <= 0)', 'any(-v@-5 < 0, all(y@-1 <= 0, y <= 0)) [5..]'],
    [
      'u > 0 => always[0, 1](y <= 0 or v <= 0)',
      'any(u@-1 <= 0, all(any(y@-1 <= 0, v@-1 <= 0), any(y <= 0, v <= 0))) [1..]',
    ],
  ]));

describe('nested windows state what their steps have in common once', () =>
  reads([
    ['always[0, 1](always[0, 1](y <= 0))', 'all(y@-2 <= 0, y@-1 <= 0, y <= 0) [2..]'],
    ['eventually[0, 1](always[0, 1](y <= 0))', 'all(y@-1 <= 0, any(y@-2 <= 0, y <= 0)) [2..]'],
    ['u > 0 or eventually[0, 1](always[0, 1](y <= 0))', 'any(-u@-2 < 0, all(y@-1 <= 0, any(y@-2 <= 0, y <= 0))) [2..]'],
    [
      'eventually[0, 3](always[0, 2](y <= 0))',
      'any(all(y@-4 <= 0, y@-3 <= 0, any(y@-5 <= 0, y@-2 <= 0)), all(y@-2 <= 0, y@-1 <= 0, any(y@-3 <= 0, y <= 0))) [5..]',
    ],
  ]));

describe('domains come before the constraint that needs them', () => {
  reads([
    ['y <= sqrt(u)', '-u <= 0', 'y - sqrt[u] <= 0'],
    ['y <= log(u)', '-u < 0', 'y - log[u] <= 0'],
    ['y <= tan(u)', 'any(-cos[u] < 0, cos[u] < 0)', 'y - tan[u] <= 0'],
    ['y <= 1/u + 2/u', 'any(-u < 0, u < 0)', 'y - 3*[u]^-1 <= 0'],
    ['y <= 1/u + 1/v', 'any(-u < 0, u < 0)', 'any(-v < 0, v < 0)', 'y - [u]^-1 - [v]^-1 <= 0'],
    ['y <= u^0 + u^2 + sin(u)', 'y - product[u, u] - sin[u] - 1 <= 0'],
    ['y <= sqrt(0*u + 1)', 'y - sqrt[1] <= 0'],
    ['y <= sqrt(0*u - 1)', '1 <= 0', 'y - sqrt[-1] <= 0'],
  ]);

  it('also through a shifted "let"', () =>
    expect(constraintsOf('v = 0 or y <= e(k-1)', 'let: { e: log(u) }')[0]).toBe('any(v = 0, -u@-1 < 0) [1..]'));

  it('and say what they are the domain of', () => {
    const { guarantees } = checked(fileWith('y <= tan(2*u) + sqrt(u  +  1) + 1/v'));
    expect(guarantees.slice(0, -1).map(({ citation }) => citation.text)).toEqual([
      'cos(2*u) != 0 (the domain of tan(2*u))',
      'u + 1 >= 0 (the domain of sqrt(u + 1))',
      'v != 0 (the domain of 1/v)',
    ]);
  });
});

describe('a domain is guarded from left to right', () => {
  it.each([
    ['u = 0 or y <= 1/u', 'any(u = 0, -u < 0, u < 0)'],
    ['u <= 0 or (v > 0 and y <= log(u))', 'any(u <= 0, v <= 0, -u < 0)'],
    ['u > 0 or (v > 0 and u > 1 and y <= log(u))', 'any(-u < 0, v <= 0, u - 1 <= 0, -u < 0)'],
    ['y <= log(v) or u <= 0 or y <= log(u)', '-v < 0', 'any(y - log[v] <= 0, u <= 0, -u < 0)'],
    ['y <= log(v) + (if u > 0 then log(u) else sqrt(-v))', '-v < 0', 'any(u <= 0, -u < 0)', 'any(-u < 0, v <= 0)'],
    ['y <= (if o > 0 then log(u) else 1)'],
    ['always[0, 1](a > 1 or y <= log(u))'],
    [
      'y <= log(v) or eventually[1, 2](y <= log(u))',
      '-v < 0',
      'any(y@-2 - log[v@-2] <= 0, all(-u@-1 < 0, -u < 0)) [2..]',
    ],
    ['always[0, 1](u > 0) => y <= log(u)', 'any(u@-1 <= 0, u <= 0, -u@-1 < 0) [1..]'],
  ])('%s', (guarantee, ...domains) => expect(constraintsOf(guarantee).slice(0, -1)).toEqual(domains));
});
