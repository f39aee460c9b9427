/** The signals that a definition has, those that a file joins, and what a file leaves unused. */
import { expect, test } from 'vitest';
import type { Declaration } from '../../../src/language/modules/module';
import { matchesIn } from '../../../src/language/names/matches';
import { unusedIn } from '../../../src/language/names/unused';
import { matrixFilesOf, portsOf, signalsOf, wiresInEquations } from '../../../src/language/names/written';
import { IMPORT, nameOf, opened } from './names-found';

function defined(section: string, keys: string) {
  const { module, imports } = opened(`${IMPORT}params: { a: 1 }\n${section}:\n  it: { ${keys} }`);
  return { it: module.declarations.get('it') as Declaration, module, imports };
}

test.each([
  ['systems', 'inputs: [u], states: [x], outputs: [x], disturbances: [w]', 'input u, state x, output x, disturbance w'],
  ['systems', 'params: { b: 1 }, let: { e: 1 }, equations: [a = 1, b = 1, e = 1, x = 1]', 'state x'],
  [
    'systems',
    'inputs: [u], outputs: [y], disturbances: [w], equations: [u = 1, y = 1, w = 1, x = 1]',
    'input u, state x, output y, disturbance w',
  ],
  ['systems', 'A: [[1, 0], [0, 1]], outputs: [x2]', 'state x1, state x2, output x2'],
  ['systems', 'A: "[1 0; 0 1]", inputs: [x2]', 'input x2, state x1'],
  ['systems', 'A: { file: A.csv }', 'state x1, state x2, state x3'],
  ['systems', 'A: { file: missing.csv }', 'state x1'],
  ['systems', 'A: "[1 0 0; 0 1 0\\n 0 0 1;]"', 'state x1, state x2, state x3'],
  ['systems', 'B: 1', 'state x1'],
  ['systems', 'D: 1, inputs: [u]', 'input u'],
  ['contracts', 'step: { input: r, output: y }', 'input r, output y'],
  ['networks', 'equations: [x = 1]', ''],
])('one of the %s with %s has its signals', (section, keys, signals) => {
  const found = signalsOf(defined(section, keys).it).map(({ role, name }) => `${role} ${name}`);
  expect(found.join(', ')).toBe(signals);
});

test.each([
  ['cascade: [plant, filter, back]', [['u'], ['u', 'q']]],
  ['cascade: [chain, chain]', [['u'], ['v']]],
  ['cascade: [plant, filter], inputs: [r]', [['r'], ['v']]],
  ['cascade: [it, missing]', [[], []]],
  ['cascade: []', [[], []]],
  ['parts: [plant]', [[], []]],
])('a network with %s has its inputs and outputs', (keys, ports) => {
  const { it, imports } = defined('networks', keys);
  expect([portsOf(it, 'input', imports), portsOf(it, 'output', imports)]).toEqual(ports);
});

test.each([
  ['params: { b: 1 }, equations: [e = abs(r) - a*b*y(k)]', ['e', 'r', 'y']],
  ['equations: [e1..e2 = pi]', ['e1', 'e2']],
  ['equations: [e = 1, pi = e]', ['e', 'pi']],
  ['parts: [plant, angle], equations: [e = pi]', ['e', 'pi']],
  ['parts: [plant, missing], equations: [e = pi]', ['e']],
  ['parts: { p: { use: angle, connect: { u: r } } }, equations: [e = pi]', ['e', 'pi']],
  ['parts: { p: { use: angle, connect: { u: r, pi: q } } }, equations: [e = pi]', ['e']],
])('the equations of a network with %s have their wires', (keys, wires) => {
  const { it, imports } = defined('networks', keys);
  expect(wiresInEquations(it, imports)).toEqual(wires);
});

test('a system has no wires', () => {
  const { it, imports } = defined('systems', 'equations: [x = u]');
  expect(wiresInEquations(it, imports)).toEqual([]);
});

test.each([
  ['A: { file: a.mat }, num: { file: in/b.csv }, B: [1]', ['a.mat', 'in/b.csv']],
  ['bounds: [{ now: { file: a.csv } }], assume: { bound: { file: b.csv } }', ['b.csv', 'a.csv']],
  ['let: { file: a }, A: { file: [a.csv] }, B: { file: "" }', []],
])('a definition with %s needs its files', (keys, files) =>
  expect(matrixFilesOf(defined('systems', keys).module)).toEqual(files),
);

test.each([
  ['checks: [plant satisfies spec]', 'plant.u = spec.u, plant.y = spec.y', ''],
  ['checks: [filter satisfies spec]', 'filter.y = spec.y', ''],
  ['checks: [spec is extendable, missing refines spec]', '', ''],
  ['networks: { n: { cascade: [plant, filter] } }', 'n.u = plant.u, n.v = filter.v', ''],
  ['networks: { n: { cascade: [plant, filter, back] } }', 'n.u = plant.u, n.q = back.q', ''],
  [
    'networks: { n: { cascade: [missing, filter] }, o: { cascade: [plant, missing] } }',
    'n.v = filter.v, o.u = plant.u',
    '',
  ],
  [
    'networks: { n: { parts: [plant, missing, filter] } }',
    'n.u = plant.u, n.y = plant.y, n.y = filter.y, n.v = filter.v',
    '',
  ],
  ['networks: { n: { parts: { p: { use: bank, connect: { u1..u2: r1..r2, y1: v } } } } }', 'n.y2 = bank.y2', ''],
  [
    'runs: { r: { system: plant, contract: spec } }',
    'plant.u = spec.u, plant.y = spec.y',
    'plant.u plant.y plant.w spec.u spec.y spec.z',
  ],
  ['runs: { r: { system: chain } }', '', 'plant.u plant.y plant.w filter.y filter.v'],
  [
    'networks: { n: { parts: { p: { use: missing, connect: { u: r1..r2, y: [v] } } }, equations: [e = 1] } }\nruns: { r: { system: n } }',
    '',
    'n.r1 n.r2 n.e',
  ],
])('%s joins signals, and looks for some in the data', (section, joined, inData) => {
  const { module, imports } = opened(IMPORT + section);
  const { pairs, columns } = matchesIn(module, imports);
  expect(pairs.map((pair) => pair.map(nameOf).join(' = ')).join(', ')).toBe(joined);
  expect(columns.map(nameOf).join(' ')).toBe(inData);
});

function unused(text: string) {
  const { module, imports } = opened(text);
  return unusedIn(module, imports).map(({ code, place, message }) => [
    code,
    text.slice(place.start, place.end),
    message,
  ]);
}

const USED = 'checks: [s satisfies c]\ncontracts: { c: {} }';

test.each([
  ['params: { a: 1, b: a }', ['unused-param b']],
  [
    'params: { a: 1 }\ncontracts: { c: { params: { a: 1, b: 1 }, assume: a <= 1 } }',
    ['unused-param a', 'unused-param b'],
  ],
  ['networks: { n: { params: { a: 1 } } }', []],
  ['systems: { s: { inputs: [u], outputs: [y], disturbances: [w], equations: [y = 1] } }', ['unused-signal w']],
  [`systems: { s: { inputs: [u, v], outputs: [y], equations: [y = v] } }\n${USED}`, ['unused-signal u']],
  [`systems: { s: { equations: [x = 1] } }\n${USED}`, []],
  [`systems: { s: { states: [x], equations: [] } }\n${USED}`, ['unused-signal x']],
  [`systems: { s: { inputs: [u], outputs: [y], D: 1 } }\n${USED}`, []],
  ['systems: { s: { disturbances: [w], A: 1 } }', ['unused-signal w']],
  ['systems: { s: { disturbances: [w], A: 1, bounds: [1 <= 2, { now: 1, bound: 1 }] } }', []],
  ['contracts: { c: { inputs: [u], assume: [1 <= 2] } }\nchecks: [c is extendable]', ['unused-signal u']],
  ['contracts: { c: { inputs: [u], assume: [{ now: 1, bound: 1 }] } }\nchecks: [c is extendable]', []],
  ['contracts: { c: { inputs: [u] } }\nchecks: [c refines c]', []],
  ['contracts: { c: { inputs: [u] } }\nruns: { r: { contract: c } }', []],
  ['contracts: { c: { outputs: [z] } }\nnetworks: { n: { cascade: [c, filter] } }', []],
  ['contracts: { c: { outputs: [z] } }\nnetworks: { n: { parts: [c] } }\nchecks: [n is compatible]', []],
  [
    'contracts: { c: { inputs: [u] }, d: { inputs: [v] } }\nnetworks: { n: { cascade: [plant, c] } }\nchecks: [d is extendable]',
    ['unused-signal v'],
  ],
  ['checks: [plant satisfies spec, spec refines bank, plant is extendable, missing satisfies spec]', []],
  ['checks: [deaf satisfies spec]', ['unread-input spec']],
  ['checks: [filter satisfies bank, angle satisfies spec]', ['unread-input bank']],
])('what is unused in %s', (text, warnings) =>
  expect(unused(IMPORT + text).map(([code, place]) => `${code} ${place}`)).toEqual(warnings),
);

test('each warning says what to do', () => {
  const text = `${IMPORT}params: { a: 1 }\nsystems: { s: { disturbances: [w], A: 1 } }\nchecks: [s satisfies bank]`;
  expect(unused(text).map(([, , message]) => message)).toEqual([
    'Nothing uses the param "a". Use it, or remove it.',
    'Nothing in "s" mentions the disturbance "w". Use it, or remove it.',
    '"s" does not read "u1" and "u2", which "bank" takes as input. Signals match by name: if the system has another name for it, use the same in both.',
  ]);
});
