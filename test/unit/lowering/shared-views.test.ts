/** What the later stages ask of a lowered definition. */
import { expect, it } from 'vitest';
import { piecewiseIn, ruleFormula } from '../../../src/dynamics/computation';
import { gapOf } from '../../../src/dynamics/gap';
import { breakpoints, stretchesOf } from '../../../src/dynamics/timing';
import type { Claim, Contract, System } from '../../../src/dynamics/transition-system';
import { dependences, readsNow, tiesOf } from '../../../src/dynamics/wiring/feedthrough';
import { matchByName } from '../../../src/dynamics/wiring/match';
import { partsOf } from '../../../src/dynamics/wiring/placement';
import { contractIn, systemIn, wellFormed } from '../language/reading';
import { formulaText, namesOf, signalsText, table, valueText } from './written-back';

const system = (keys: string) => systemIn(`systems: { s: { inputs: [u, w], outputs: [y], ${keys} } }`);

table(
  'the formula and the piecewise value of an equation',
  (equation) => {
    const { equations, signals } = system(`equations: ${equation}`);
    return equations.flatMap(({ defines }) =>
      defines ? `${formulaText(ruleFormula(defines), signals)}; ${valueText(piecewiseIn(defines), signals)}` : [],
    );
  },
  [
    ['y = 2*u(k-1)', 'y - 2*u@-1 = 0; 2*u@-1'],
    ['y = abs(u)', 'all(any(y - u <= 0, y + u <= 0), -y + u <= 0, -y - u <= 0); max(u, -u)'],
    ['y = u*w', '-u*w + y = 0; u*w', 'any(all(), u*w = 0, u = 0, w = 0); u*w'],
  ],
);

table(
  'the gap of a comparison with a branch',
  (line) => {
    const { guarantees, signals } = contractIn(`contracts: { c: { outputs: [x, y], guarantee: ${line} } }`);
    const gap = gapOf(guarantees[0]);
    return gap ? [valueText(gap, signals)] : [];
  },
  [
    ['y <= if x < 0 then 1 else 2', 'if(x < 0, y - 1, y - 2)'],
    ['(if x < 0 then 1 else 2) > y', 'if(x < 0, y - 1, y - 2)'],
    ['y < if x < 0 then 1 else 2', 'if(x < 0, y - 1, y - 2)'],
    ['y = if x < 0 then 1 else 2', 'max(if(x < 0, y - 1, y - 2), if(x < 0, -y + 1, -y + 2))'],
    ['y != if x < 0 then 1 else 2', 'min(if(x < 0, y - 1, y - 2), if(x < 0, -y + 1, -y + 2))'],
    ['y <= abs(x)'],
    ['y <= 1 or x <= 1'],
  ],
);

it('cuts the steps wherever a fact starts or ceases to apply', () => {
  const facts = [
    { from: 10, until: Infinity },
    { from: 2, until: 9 },
    { from: 0, until: 4 },
  ];
  const stretches = (start?: number) => stretchesOf(facts, start).map(({ from, until }) => `${from}..${until}`);
  expect(breakpoints(facts)).toEqual([0, 2, 5, 10]);
  expect(stretches()).toEqual(['0..1', '2..4', '5..9', '10..Infinity']);
  expect(stretches(5)).toEqual(['5..9', '10..Infinity']);
});

function feedthroughOf(definition: System) {
  const { signals } = definition;
  const readBy = dependences(partsOf(definition));
  return [
    ...signals.flatMap(({ name }, at) =>
      readBy(at).length > 0 ? `${name} reads ${namesOf(readBy(at), signals)}` : [],
    ),
    ...tiesOf(definition).map(
      ({ chosen, inputs, during: { from, until } }) =>
        `${namesOf(chosen, signals)} tied to ${namesOf(inputs, signals)} at ${from}..${until}`,
    ),
  ];
}

table('what depends on what within a step', (keys) => feedthroughOf(system(keys)), [
  ['equations: y = u + w(k-1)', 'y reads u'],
  ['equations: y(k+1) = u, initial: y = w', 'y reads w', 'y tied to w at 0..0'],
  ['equations: y(k+1) = u, initial: y(1) = w(1)'],
  ['equations: y(k+1) = u, initial: y = 0'],
  ['equations: y = u, initial: y = 0', 'y reads u'],
  ['disturbances: [d], equations: y(k+1) = d, bounds: y <= u', 'y reads u', 'y tied to u at 0..0'],
  ['disturbances: [d], equations: y = 0, bounds: d <= u(k-1)'],
  [
    'disturbances: [d], equations: y = 0, bounds: { holds: d <= u, from: 2, until: 3 }',
    'd reads u',
    'd tied to u at 2..3',
  ],
  ['disturbances: [d], equations: y = d + w, initial: y <= 1', 'y reads w, d', 'd reads w', 'd tied to w at 0..0'],
  [
    'disturbances: [d, e], equations: y = 0, bounds: [d <= u, e <= w]',
    'd reads u',
    'e reads w',
    'd tied to u at 0..Infinity',
    'e tied to w at 0..Infinity',
  ],
  [
    'disturbances: [d, e], equations: y = 0, bounds: [d <= u, e <= d]',
    'd reads u',
    'e reads u',
    'd, e tied to u at 0..Infinity',
  ],
]);

it('finds no feedthrough in a fact that computes nothing', () => {
  expect(readsNow({})).toEqual([]);
});

function matched(definitions: string) {
  const verb = definitions.startsWith('systems') ? 'satisfies' : 'refines';
  const claim = wellFormed(`params: { m: [1, 2] }\n${definitions}\nchecks: [a ${verb} b]`).checks[0].claim;
  const { subject, contract } = claim as Claim & { contract: Contract };
  const { signals, wiring } = matchByName(subject, contract);
  return [signalsText(signals), namesOf(wiring, signals)];
}

const AT_REST = 'systems: { a: { inputs: { u: V }, states: [x], outputs: [y], equations: [x(k+1) = sin(u), y = x] } }';

table(
  "the signals of a system and a contract, and which are the contract's",
  (keys) => matched(`${AT_REST}\ncontracts: { b: { ${keys} } }`),
  [
    [
      'inputs: { r: s, u: A }, outputs: { y: m }',
      'input u [V], state x, output y [m], term sin(u), input r [s]',
      'r, u, y',
    ],
    ['inputs: [x], outputs: [y]', 'input u [V], state a.x, output y, term sin(u), input x', 'x, y'],
    ['inputs: [u], guarantee: sin(u) <= 1', 'input u [V], state x, output y, term a.sin(u), term sin(u)', 'u, sin(u)'],
  ],
);

table(
  "the signals of two contracts, and which are the second one's",
  (lines) => {
    const [first, second] = lines.split(' | ');
    return matched(
      `contracts: { a: { inputs: [u, w], guarantee: ${first} }, b: { inputs: [w, u], guarantee: ${second} } }`,
    );
  },
  [
    ['u <= k | w <= k + 0.5^k', 'input u, input w, envelope k, envelope 0.5^k', 'w, u, k, 0.5^k'],
    ['sin(u) <= 1 | sin(w) <= sin( u )', 'input u, input w, term sin(u), term sin(w)', 'w, u, sin(w), sin(u)'],
    ['sin(u) <= 1 | cos(u) <= 1', 'input u, input w, term sin(u), term cos(u)', 'w, u, cos(u)'],
    ['m*u <= 1 | pi*u <= m*u', 'input u, input w, term m*u, term pi*u', 'w, u, pi*u, m*u'],
    [
      'sin(cos(u)) <= 1 | sin(cos(u)) <= w*u',
      'input u, input w, term cos(u), term sin(cos(u)), term w*u',
      'w, u, cos(u), sin(cos(u)), w*u',
    ],
  ],
);
