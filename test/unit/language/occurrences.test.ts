/** What each name in a file stands for. */
import { expect, test } from 'vitest';
import { occurrencesIn } from '../../../src/language/names/occurrences';
import { IMPORT, nameOf, opened } from './names-found';

/** The names in `middle`, in the order of the text. "+" marks a declaration, and a place is quoted unless it is the name. */
function namesBetween(before: string, middle: string, after = '') {
  const head = `${IMPORT}params: { a: 1, dt: 1, zero: 0, é: 1 }\n${before}`;
  const text = head + middle + after;
  const { module, imports } = opened(text);
  return occurrencesIn(module, imports)
    .filter(({ start }) => start >= head.length && start < head.length + middle.length)
    .sort((one, other) => one.start - other.start)
    .map(({ named, declares, inRange, start, end }) => {
      const place = text.slice(start, end) === named.name ? '' : ` at "${text.slice(start, end)}"`;
      return `${declares ? '+' : ''}${nameOf(named)}${inRange ? ' of a range' : ''}${place}`;
    })
    .join(', ');
}

test('a param is declared by its key, and used in the values of others', () => {
  const { module, imports } = opened('params: { a: 1, "b": 2*a }');
  const found = occurrencesIn(module, imports).map(({ named, start, end, declares }) => [
    nameOf(named),
    start,
    end,
    declares,
  ]);
  expect(found).toEqual([
    ['param a', 10, 11, true],
    ['param b', 17, 18, true],
    ['param a', 23, 24, false],
  ]);
});

test.each([
  [
    's: { params: { a: dt, b: a }, let: { c: a + b, name: c } }',
    '+s, +param s.a, param dt, +param s.b, param s.a, +let s.c, param s.a, param s.b, +let s.name, let s.c',
  ],
  ['"s": { "inputs": ["u"], let: { \'e\': "u" } }', '+s, +s.u, +let s.e, s.u'],
  ['"": { inputs: u }', '+ at """", +.u'],
  [
    's: { inputs: { u: a }, states: [x1..x3], outputs: [{ y: a }, x1], disturbances: w }',
    '+s, +s.u, +s.x1 of a range, +s.x2 of a range at "x1..x3", +s.x3 of a range, +s.y, +s.x1, +s.w',
  ],
  ['s: { inputs: [u], equations: [x(k+1) = x + u, der(v) = x] }', '+s, +s.u, +s.x, s.x, s.u, +s.v, s.x'],
  ['s: { equations: [x1..x2 = 0, y = x2] }', '+s, +s.x1 of a range, +s.x2 of a range, +s.y, s.x2'],
  ['s: { A: [[a, 0], [0, 1.5]], initial: [x1 = x2 + x3] }', '+s, param a, s.x1, s.x2'],
  ['s: { A: { file: a, name: a, decimal: a } }', '+s'],
  ['s: { description: a, continuous: a, sampling: a, num: [a] }', '+s, param a'],
  ['s: { states: [x], initial: zero }', '+s, +s.x'],
  ['s: { states: [x], initial: x = zero }', '+s, +s.x, s.x, param zero'],
  ['s: { states: [x], initial: [zero] }', '+s, +s.x'],
  ['s: { states: [x, name], initial: { x: a, name: zero } }', '+s, +s.x, +s.name, s.x, param a, s.name, param zero'],
  ['s: { states: [x], initial: [zero, x = 1] }', '+s, +s.x, param zero, s.x'],
  ['s: { states: [x], w: zero }', '+s, +s.x, param zero'],
  ['s: { inputs: [s], sample_time: a s }', '+s, +s.s, param a'],
  ['s: { inputs: [s], sample_time: [a] }', '+s, +s.s'],
  ['s: { params: { a: 1 }, parts: a, cascade: a }', '+s, +param s.a'],
])('in the system %s', (system, names) => expect(namesBetween('systems:\n  ', system)).toBe(names));

test.each([
  ['x + a*e + other', 'c.x, param a, let c.e'],
  ['e\u0301 + x', 'param é at "é", c.x'],
  ['x $ a', ''],
  ['x1..x3 + x', 'c.x1 of a range, c.x2 of a range at "x1..x3", c.x3 of a range, c.x'],
  ['x1..x1 + x', 'c.x1 of a range, c.x'],
  ['x3..x1 + x', 'c.x3, c.x1, c.x'],
  ['x1 + x3', 'c.x1, c.x3'],
  ['x1..', 'c.x1'],
  ['dx/dt + a', 'c.x, param a'],
  ['a*dx/dt*a', 'param a, c.x, param a'],
  ['d(x)/dt*a', 'c.x, param a'],
  ['a + d(x)/dt + dt', 'param a, c.x, param dt'],
  ['d(x)/a', 'c.x, param a'],
  ['f(x)/dt', 'c.x, param dt'],
  ['dx/a', 'param a'],
  ['ax/dt', 'param dt'],
  ['dist/dt', 'c.dist, param dt'],
  ['always[s, a s](s <= 1)', 'param a, c.s'],
  ['once[0, 2 ms](ms <= x)', 'param c.ms, param c.ms, c.x'],
  ['eventually[1](s) + s', 'c.eventually, c.s, c.s'],
  ['eventually + s', 'c.eventually, c.s'],
  ['x1..x1 a + dx/dt a + d(x)/dt a', 'c.x1 of a range, param a, c.x, param a, c.x, param a'],
  ['always[x, 1]', 'c.x'],
  ['{ holds: s <= a, name: x, from: a s, until: x }', 'c.s, param a, param a'],
])('in the constraint %s', (item, names) => {
  const before = `contracts:
  c:
    params: { ms: 1 }
    inputs: [x, s, x1..x3, dist, ist, eventually]
    let: { e: 1 }
    guarantee:
      - `;
  expect(namesBetween(before, item)).toBe(names);
});

test.each([
  ['step: { input: r, output: s, size: a, rise_time: a s }', '+c.r, +c.s, param a, param a'],
  ['inputs: [r], outputs: [y], step: { input: r, output: y }', '+c.r, +c.y, c.r, c.y'],
])('in a contract with %s', (keys, names) => expect(namesBetween('contracts:\n  c: { ', keys, ' }')).toBe(names));

test.each([
  ['cascade: [plant(m = a), missing(m = a), 5]', 'plant, param plant.m, param a, param a'],
  [
    'params: { a: 2 }, parts: ["plant(m = a, g = dt, other = 1)"]',
    '+param n.a, plant, param plant.m, param n.a, param lib.g, param dt',
  ],
  [
    'params: { m: 2, plant: 1 }, parts: ["plant(m = m, g = 1)"]',
    '+param n.m, +param n.plant, plant, param plant.m, param n.m, param lib.g',
  ],
  ['parts: { p: { use: plant, connect: { u: r, "y": "v", w: d } } }', 'plant, plant.u, n.r, plant.y, n.v, n.d'],
  ['parts: { p: { use: missing, connect: { u: r } } }', 'n.r'],
  ['parts: { p: { use: plant, connect: { u: , y: [v] } } }', 'plant, plant.u, plant.y'],
  ['parts: { p: { use: plant, connect: { u: a b } } }', 'plant, plant.u, n.a b'],
  [
    'parts: { p: { use: bank, connect: { u1..u2: r1..r2 } } }',
    'bank, bank.u1 of a range, bank.u2 of a range, n.r1 of a range, n.r2 of a range',
  ],
  ['parts: { p: { use: chain, connect: { u: r, v: z, y: q } } }', 'chain, chain.u, n.r, chain.v, n.z, n.q'],
  ['inputs: [r], equations: [u = sin(r) - a*y(k)]', '+n.r, n.u, n.r, param a, n.y'],
])('in a network with %s', (keys, names) => expect(namesBetween('networks:\n  n: { ', keys, ' }')).toBe(names));

test.each([
  ['checks: plant(m = a) satisfies spec(b = dt)', 'plant, param plant.m, param a, spec, param spec.b, param dt'],
  ['checks: [spec is extendable, plant satisfies, [plant satisfies spec]]', 'spec'],
  ['checks: { check: plant satisfies spec, timeout: a }', 'plant, spec, param a'],
  ['checks: { one: { check: plant satisfies spec, timeout: a } }', 'plant, spec, param a'],
  ['checks: { check: plant satisfies spec, other: spec refines bank }', 'plant, spec, spec, bank'],
  ['checks: { check: { check: plant satisfies spec, timeout: a } }', 'plant, spec, param a'],
  ['checks: { one: { check: [a], timeout: a } }', ''],
  ['checks: { expect: plant satisfies spec }', 'plant, spec'],
  [
    'sweeps: { s: { check: plant satisfies spec, vary: { a: [0, dt] }, resolution: a, timeout: zero } }',
    'plant, spec, param a, param dt, param a, param zero',
  ],
])('in %s', (section, names) => expect(namesBetween('', section)).toBe(names));

test.each([
  ['initial: { y: a, z: y, e: 1, f: 1, other: 1 }', 'plant.y, param a, spec.z, let plant.e, let spec.f'],
  ['inputs: { u: a*t }, columns: { w: a }', 'plant.u, param a, plant.w'],
  ['tolerance: a, duration: dt s, data: a', 'param a, param dt'],
  ['plots: { one: y - a, two: { value: e*dt, unit: a }, three: [y] }', 'plant.y, param a, let plant.e, param dt'],
  ['params: { a: dt, m: 1 }', 'param a, param dt'],
  ['params: { left.m: 1, "right.m": 1, left.g: 1 }', 'param plant.m, param spec.m, param lib.g'],
  ['params: { other.a: 1, left.other.a: 1 }', ''],
])('in a run of plant and spec with %s', (keys, names) =>
  expect(namesBetween('runs:\n  r: { system: plant, contract: spec, ', keys, ' }')).toBe(names),
);

test.each([
  ['system: plant(m = a), contract: missing, initial: { y: 1 }', 'plant, param plant.m, param a, plant.y'],
  ['system: nest, params: { inner.other.m: 1 }', 'nest'],
  ['contract: spec, params: { left.m: 1, right.m: 1, part.m: 1 }', 'spec, param spec.m'],
  ['system: nest, params: { short.m: 1, inner.plant.m: 1, first.m: 1 }', 'nest, param plant.m, param plant.m'],
])('in a run with %s', (keys, names) => expect(namesBetween('runs:\n  r: { ', keys, ' }')).toBe(names));
