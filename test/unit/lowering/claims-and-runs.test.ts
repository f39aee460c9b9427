import { expect, it } from 'vitest';
import { requestsOf } from '../../../src/dynamics/column-requests';
import type { Signal } from '../../../src/dynamics/constraints';
import type { Claim, ContractFile, PlotExpression, Setup, Waveform } from '../../../src/dynamics/transition-system';
import { asFraction, asRounded } from '../../../src/exact/numerals';
import { ratio } from '../../../src/exact/rational';
import { read, wellFormed } from '../language/reading';
import { constraintText, fileLines, problemLines, signalsText, table, valueText } from './written-back';

const DEFINITIONS = {
  systems: {
    plant: '{ inputs: { u: V }, outputs: [y], disturbances: [d], let: { e: y - u(k-1) }, equations: y(k+1) = u + d }',
    timed: '{ sample_time: 0.5, inputs: [u], outputs: [y], equations: y = g*u }',
    wide: '{ inputs: [u1..u2], outputs: [y], equations: y = sin(u1) + u2 }',
    lag: '{ sample_time: 1, inputs: [u], outputs: [y], equations: der(y) = u - y }',
    vague: '{ params: { own: [2, 4] }, inputs: [u], outputs: [y], equations: y = mass*u + own }',
    bent: '{ outputs: [y], equations: y = pi/mass }',
    sunk: '{ params: { depth: [-3, -1] }, outputs: [y], equations: y = 0*depth }',
    broken: '{ outputs: [y], equations: y = w }',
  },
  contracts: {
    low: '{ inputs: [u], outputs: [y], let: { e: y + 1, f: 2 }, guarantee: y <= k }',
    clocked: '{ sample_time: 2, inputs: [r], outputs: [y] }',
    other: '{ inputs: [u], outputs: [z, w] }',
    stray: '{ outputs: [y, z] }',
    turned: '{ inputs: [y] }',
    narrow: '{ sample_time: 1, outputs: [y], guarantee: { holds: y <= 1, from: 0.2 s, until: 0.4 s } }',
    round: '{ outputs: [y], guarantee: [y(k+1) <= 2, { holds: y <= 1, from: pi s }] }',
    sliver: '{ outputs: [y], guarantee: { holds: y <= 1, from: pi s, until: 3.5 s } }',
    fixed: '{ inputs: [u], outputs: [y], assume: u = 3 }',
  },
  networks: {
    inner: '{ inputs: [u], parts: { p: plant } }',
    staged: '{ cascade: [fixed] }',
    tight: '{ cascade: [narrow] }',
  },
};

/** A file that ends with `rest`, and has those of the definitions above that it needs. */
function file(rest: string) {
  const nested = Object.entries(DEFINITIONS.networks).filter(([name]) => rest.includes(name));
  const words = new Set([rest, ...nested.flat()].join().split(/\W+/));
  const sections = Object.entries(DEFINITIONS).map(([key, definitions]) => {
    const used = Object.entries(definitions).filter(([name]) => words.has(name));
    return `${key}:\n${used.map(([name, body]) => `  ${name}: ${body}\n`).join('')}`;
  });
  return `params: { g: 2, h: 5, mass: [1, 3] }\n${sections.join('')}${rest}`;
}

function claimText(claim: Claim) {
  const right = 'contract' in claim ? ` ${claim.contract.name}${claim.atAllTimes ? ' at all times' : ''}` : '';
  const params = claim.uncertain ? ` for all ${claim.uncertain.params.map(({ name }) => name).join(', ')}` : '';
  return `${claim.subject.name} ${claim.kind}${right}${params}`;
}

function checkLines(entry: string) {
  const loaded = read(file(`checks: [${entry}]`));
  const [{ claim, uses, params, timeout, problems }] = loaded.checks;
  const more = `uses [${uses.join()}] and [${params.join()}]${timeout ? ` for ${timeout} s` : ''}`;
  return [...problemLines(loaded, problems), ...(claim ? [`${claimText(claim)}, ${more}`] : [])];
}

table('a check', checkLines, [
  ['timed satisfies low', 'timed satisfies low, uses [timed,low] and [g]'],
  ['low refines low', 'low refines low, uses [low,low] and []'],
  ['low is extendable', 'low extendable, uses [low] and []'],
  ['inner is compatible', 'inner compatible, uses [inner] and []'],
  ['staged satisfies low', 'staged satisfies low, uses [staged,low] and []'],
  ['staged refines low', 'staged refines low, uses [staged,low] and []'],
  ['bent satisfies low', 'bent satisfies low for all mass, uses [bent,low] and [mass]'],
  ['vague satisfies low', 'vague satisfies low for all mass, left.own, uses [vague,low] and [mass]'],
  ['lag satisfies low at all times', 'lag satisfies low at all times, uses [lag,low] and []'],
  ['lag satisfies narrow at all times', 'lag satisfies narrow at all times, uses [lag,narrow] and []'],
  ['{ check: low refines low, timeout: h/20 }', 'low refines low, uses [low,low] and [] for 0.25 s'],
  ['{ check: low refines low, timeout: 0 }', 'error timeout «0»: A time limit is a number of seconds above 0.'],
  [
    'plant refines low',
    'error wrong-verb «refines»: "plant" is a system, so write "plant satisfies low". [«refines» → «satisfies»]',
  ],
  [
    'low satisfies low',
    'error wrong-verb «satisfies»: "low" is a contract, so write "low refines low". [«satisfies» → «refines»]',
  ],
  ['plant satisfies plant', 'error wrong-kind «plant»: "plant" is a system. Name a contract here.'],
  ['plant is extendable', 'error wrong-kind «plant»: "plant" is a system. Name a contract here.'],
  [
    'low is compatible',
    'error wrong-kind «low»: "low" is a contract. Only a network, whose parts have to suit each other, can be compatible.',
  ],
  [
    'plant satisfies stray',
    'error signal-mismatch «stray»: "stray" has the output z, which "plant" does not. Signals match by name: add it to the outputs of "plant", or rename it.',
  ],
  [
    'plant satisfies other',
    'error signal-mismatch «other»: "other" has the output z and w, which "plant" does not. Signals match by name: add it to the outputs of "plant", or rename it.',
  ],
  [
    'plant satisfies turned',
    'error signal-mismatch «turned»: "y" is an input of "turned" but an output of "plant". Make it the same in both.',
  ],
  [
    'inner satisfies turned',
    'error signal-mismatch «turned»: "y" is an input of "turned" but an output of a part of "inner". Make it the same in both.',
  ],
  [
    'plant satisfies low at all times',
    'error wrong-kind «at all times»: "plant" has no values between its samples. "at all times" is for a continuous system with "sampling: zoh", or a network that has one. [«at all times» → «»]',
  ],
  [
    'lag satisfies round at all times',
    'error irrational «at all times»: "at all times" needs rational times, and y <= 1 starts or ends at one that is not. Write its digits.',
  ],
  [
    'lag satisfies sliver at all times',
    'error irrational «at all times»: "at all times" needs rational times, and y <= 1 starts or ends at one that is not. Write its digits.',
  ],
  [
    'lag satisfies narrow',
    'error empty-window «y <= 1»: No sample lies in this window, whose start rounds up to a step and whose end rounds down. Widen it.',
  ],
  [
    'narrow is extendable',
    'error empty-window «y <= 1»: No sample lies in this window, whose start rounds up to a step and whose end rounds down. Widen it.',
  ],
  [
    'tight is compatible',
    'error empty-window «y <= 1»: No sample lies in this window, whose start rounds up to a step and whose end rounds down. Widen it.',
  ],
  [
    'plant satisfies gone',
    'error unknown-definition «gone»: "gone" is not a system, a contract or a network. Use plant.',
  ],
  ['broken satisfies low', 'error unknown-name «w»: "w" is not a signal or a param of "broken". Use y, g, h or mass.'],
  ['plant is fine', 'error syntax «fine»: "fine" is not something that can be checked. Use extendable or compatible.'],
]);

it('gives each uncertain param of a check its own value', () => {
  const { uncertain } = wellFormed(file('checks: [vague satisfies low]')).checks[0].claim as Claim;
  const values = uncertain?.params.map(({ name }) => (name === 'mass' ? ratio(3n, 2n) : ratio(7n, 2n))) ?? [];
  const { subject, uncertain: left } = uncertain?.at(values) as Claim;
  const equations = subject.kind === 'system' ? subject.equations : [];
  expect(equations.map((one) => constraintText(one, subject.signals))).toEqual(['y := 3/2*u + 7/2']);
  expect(left).toBeUndefined();
});

it('has no claim for values of its params that make an error', () => {
  const { uncertain } = wellFormed(file('checks: [bent satisfies low]')).checks[0].claim as Claim;
  expect([1n, 0n].map((mass) => uncertain?.at([ratio(mass)]))).toMatchObject([{ kind: 'satisfies' }, undefined]);
});

function sweepLines(keys: string) {
  const loaded = read(file(`sweeps: { s: { ${keys} } }`));
  const { axes = [], resolution, timeout } = loaded.sweeps[0].plan ?? {};
  return [
    ...problemLines(loaded),
    ...axes.map(({ param, low, high, present }) => `${param}: ${[low, present, high].map(asFraction).join(', ')}`),
    ...(resolution ? [`to ${asFraction(resolution)}${timeout ? ` in ${timeout} s` : ''}`] : []),
  ];
}

table('a sweep', sweepLines, [
  ['check: timed satisfies low, vary: { g: [1, h] }, timeout: 7', 'g: 1, 2, 5', 'to 1/1000 in 7 s'],
  [
    'check: timed satisfies low, vary: { g: [1, 4], mass: [0, 9] }',
    'warning unused-param «mass»: This changes nothing: the check does not use the file\'s "mass", or has a value of its own for it.',
    'g: 1, 2, 4',
    'mass: 0, 2, 9',
    'to 3/100',
  ],
  ['check: timed satisfies low, vary: { g: [1, 4] }, resolution: 1e-12', 'g: 1, 2, 4', 'to 1/1000000000000'],
  [
    'check: timed satisfies low, vary: { g: [1, 4] }, resolution: 9e-13',
    'error resolution «9e-13»: A resolution is a share of the range, such as 1%. It is at least 1e-12, and below 100%.',
  ],
  [
    'check: timed satisfies low, vary: { g: [1, 4] }, resolution: 100%',
    'error resolution «100%»: A resolution is a share of the range, such as 1%. It is at least 1e-12, and below 100%.',
  ],
  [
    'check: timed satisfies low, vary: { g: [1, 1], h: [2, 1] }',
    'error empty-range «[1, 1]»: A range goes from its low end to its high end. These two are the same.',
    'warning unused-param «h»: This changes nothing: the check does not use the file\'s "h", or has a value of its own for it.',
    'error empty-range «[2, 1]»: A range goes from its low end to its high end. Swap these two.',
  ],
  [
    'check: timed satisfies gone, vary: { h: [1, 4] }',
    'error unknown-definition «gone»: "gone" is not a system, a contract or a network. Use timed.',
  ],
  [
    'vary: { g: [1, 4] }',
    'error missing-key «s»: This sweep lacks "check". Write it as gain: { check: plant satisfies spec, vary: { Kp: [1, 10] } }.',
  ],
]);

const setupOf = (loaded: ContractFile) => loaded.runs[0].setup as Setup;

/** The errors of a run, or else what `linesOf` says of it. */
function played(keys: string, linesOf: (setup: Setup) => string[]) {
  const loaded = read(file(`runs: { r: { ${keys} } }`));
  const [{ setup, problems }] = loaded.runs;
  return [...problemLines(loaded, problems), ...(setup ? linesOf(setup) : [])];
}

function outlineOf({ signals, parts, sampleTime, duration, tolerance }: Setup) {
  const steps = `${duration ?? 'all'} steps${sampleTime ? ` of ${asFraction(sampleTime)} s` : ''}`;
  const names = parts.map(({ definition }) => definition.name).join(', ');
  return [`${names}: ${signalsText(signals)}; ${steps}, tolerance ${asFraction(tolerance)}`];
}

table('a run', (keys) => played(keys, outlineOf), [
  ['system: plant, data: a.csv', 'plant: input u [V], output y, disturbance d; all steps, tolerance 0'],
  ['contract: low, data: a.csv, tolerance: 0', 'low: input u, output y, envelope k; all steps, tolerance 0'],
  [
    'system: plant, contract: clocked, data: a.csv, duration: 5 s, tolerance: 1/g',
    'plant, clocked: input u [V], output y, disturbance d, input r; 3 steps of 2 s, tolerance 1/2',
  ],
  [
    'system: timed, contract: clocked, data: a.csv, duration: 2 s',
    'timed, clocked: input u, output y, input r; 5 steps of 1/2 s, tolerance 0',
  ],
  [
    'system: inner, inputs: { u: 1 }, duration: 1e7',
    'plant: input u [V], output y, disturbance p.d; 10000000 steps, tolerance 0',
  ],
  [
    'system: plant, data: a.csv, duration: 1e7 + 1',
    "error too-large «1e7 + 1»: This is too large: the limit is 10,000,000 steps in a run's duration.",
  ],
  [
    'system: plant, data: a.csv, duration: 0',
    'error bad-step «0»: A duration is above 0: a whole number of steps, or a time with its unit, as in "2.5 s".',
  ],
  [
    'system: plant, data: a.csv, duration: 2.5',
    'error bad-step «2.5»: A duration is above 0: a whole number of steps, or a time with its unit, as in "2.5 s".',
  ],
  ['system: timed, data: a.csv, duration: 0.7 s', 'timed: input u, output y; 2 steps of 1/2 s, tolerance 0'],
  [
    'system: plant, data: a.csv, duration: 2 s',
    'error sample-time «2 s»: A time in seconds needs a sample time, and this run has none. Add one, such as "sample_time: 0.1", to its system or its contract, or count steps.',
  ],
  ['system: plant, data: a.csv, tolerance: -1', 'error tolerance «-1»: A tolerance is 0 or more.'],
  ['system: bent, data: a.csv, params: { mass: 1 }', 'bent: output y; all steps, tolerance 0'],
  [
    'system: plant',
    'error missing-key «r»: A run needs "data", the path of a CSV file, or a "duration", such as 30 s.',
  ],
  ['data: a.csv', 'error missing-key «r»: A run needs "system" or "contract", or both.'],
  [
    'system: low, data: a.csv',
    'error wrong-kind «low»: "low" is a contract, which cannot be played. Put it under "contract" to check a log.',
  ],
  ['contract: plant, data: a.csv', 'error wrong-kind «plant»: "plant" is a system. Put it under "system".'],
  [
    'system: plant, contract: other, data: a.csv',
    'error signal-mismatch «other»: "other" has the output z and w, which "plant" does not. Signals match by name: add it to the outputs of "plant", or rename it.',
  ],
  [
    'contract: narrow, data: a.csv',
    'error empty-window «y <= 1»: No sample lies in this window, whose start rounds up to a step and whose end rounds down. Widen it.',
  ],
  [
    'system: gone, data: a.csv, params: { w: 1 }',
    'error unknown-definition «gone»: "gone" is not a system, a contract or a network. There is none to choose from: declare it first.',
  ],
  [
    'system: plant, data: a.csv, speed: 1',
    'error unknown-key «speed»: "speed" is not a key of a run. Use system, contract, params, data, columns, inputs, duration, decimal, initial, tolerance or plots.',
  ],
  [
    'system: plant, duration: 1',
    'error missing-key «r»: Nothing gives u. Add "inputs: { u: 1 }" to the run, or "data" with the path of a CSV file.',
  ],
  [
    'system: wide, duration: 1',
    'error missing-key «r»: Nothing gives u1 and u2. Add "inputs: { u1: 1 }" to the run, or "data" with the path of a CSV file.',
  ],
]);

function waveformText({ value, operations }: Waveform) {
  const names = ['k', ...operations.map((_, i) => `#${i}`)].map((name) => ({ name }) as Signal);
  const steps = operations.map(
    ({ name, operands }, i) => `; #${i} = ${name}(${operands.map((one) => valueText(one, names)).join(', ')})`,
  );
  return valueText(value, names) + steps.join('');
}

const inputsOf = ({ inputs, signals }: Setup) =>
  inputs.map((input) => `${signals[input.signal].name} ${input.isAssumed ? 'is assumed' : '='} ${waveformText(input)}`);

table('the inputs of a run', (keys) => played(`duration: 1, ${keys}`, inputsOf), [
  ['system: timed, inputs: { u: t + g }', 'u = 1/2*k + 2'],
  ['system: plant, inputs: { u: k + sin(cos(k)), d: 1 }', 'u = #1 + k; #0 = cos(k); #1 = sin(#0)', 'd = 1'],
  ['system: wide, inputs: { u1..u2: 1 }', 'u1 = 1', 'u2 = 1'],
  ['system: timed, contract: fixed', 'u is assumed 3'],
  ['system: timed, contract: fixed, inputs: { u: 4 }', 'u = 4'],
  [
    'system: staged, inputs: { y: 0 }',
    'error missing-key «r»: Nothing gives u. Add "inputs: { u: 1 }" to the run, or "data" with the path of a CSV file.',
  ],
  [
    'system: wide, inputs: { u1..u2: 1, u2: 2 }',
    'error duplicate-name «u2»: "u2" already has a value here. Remove one.',
  ],
  [
    'system: plant, inputs: { u: t }',
    'error sample-time «t»: A time in seconds needs a sample time, and this run has none. Add one, such as "sample_time: 0.1", to its system or its contract, or count steps.',
  ],
  [
    'system: plant, inputs: { uu: 1 }',
    'error unknown-name «uu»: "uu" is not an input of this run. Did you mean "u"? [«uu» → «u»]',
  ],
  ['system: plant, inputs: { y: 1 }', 'error not-free «y»: An equation computes "y". For its start, use "initial".'],
  ['contract: low, inputs: { k: 1 }', 'error unknown-name «k»: "k" is not an input of this run. Use u or y.'],
]);

table(
  'an input that an assumption fixes',
  (item) =>
    fileLines(
      `contracts: { c: { inputs: [u, w], assume: ${item} } }\nruns: { r: { contract: c, data: a.csv } }`,
      (loaded) => inputsOf(setupOf(loaded)),
    ),
  [
    ['w = 1/2', 'w is assumed 1/2'],
    ['w(k-1) = 2', 'w is assumed 2'],
    ['w <= 2'],
    ['w = 2 or w = 3'],
    ['w(k+1) = 2'],
    ['{ holds: w = 2, until: 1e7 }'],
    ['w = u'],
    ['w = abs(u)'],
    ['abs(w) = 2'],
    ['u + w = 2'],
    ['w + 1 = 2'],
    ['w/2 = 2'],
    ['k = 2'],
    ['sin(w) = 0'],
  ],
);

const requested = (setup: Setup) => [
  requestsOf(setup)
    .map(({ signal, heading, unit, isNeeded }) =>
      [signal, isNeeded ? '' : '?', unit ? ` [${unit}]` : '', heading ? ` under ${heading}` : ''].join(''),
    )
    .join(', '),
];

table('the columns that a run needs, or with "?" may use', (keys) => played(`data: a.csv, ${keys}`, requested), [
  ['system: plant', 'u [V], y?, d?'],
  ['system: plant, columns: { y: out, d: noise }', 'u [V], y under out, d under noise'],
  ['system: wide, inputs: { u1: 1 }', 'u2, y?'],
  ['contract: low', 'u, y'],
  ['contract: fixed', 'u?, y'],
]);

table(
  'the start of a run',
  (keys) =>
    played(`data: a.csv, ${keys}`, ({ initial, signals }) =>
      initial.map(({ signal, step, value }) => `${signals[signal].name}(${step}) = ${asFraction(value)}`),
    ),
  [
    ['system: wide, initial: { u1..u2: g, y(1): 3 }', 'u1(0) = 2', 'u2(0) = 2', 'y(1) = 3'],
    ['system: inner, initial: { p.d: 1 }', 'p.d(0) = 1'],
    [
      'system: wide, initial: { yy: 1, sin(u2): 1 }',
      'error unknown-name «yy»: "yy" is not a signal of this run. Did you mean "y"? [«yy» → «y»]',
      'error unknown-name «sin(u2)»: "sin(u2)" is not a signal of this run. Use u1, u2 or y.',
    ],
  ],
);

function plotText(plot: PlotExpression, signals: readonly Signal[]): string {
  if (plot.kind === 'linear') return valueText(plot.value, signals);
  const sign = (i: number) => ('inverted' in plot && plot.inverted[i] ? 'inverse of ' : '');
  return `${plot.kind}[${plot.of.map((part, i) => sign(i) + plotText(part, signals)).join(', ')}]`;
}

const readoutsOf = ({ readouts, signals }: Setup) =>
  readouts.map(({ role, name, value }) => `${role} ${name} = ${plotText(value, signals)}`);

table('the readouts of a run', (keys) => played(`data: a.csv, ${keys}`, readoutsOf), [
  [
    'system: plant, contract: low, plots: { p: f*e + g*y(k+1), q: e*y }',
    'plot p = 2*y@1 + 2*y - 2*u@-1',
    'plot q = product[y - u@-1, y]',
    'let e = y - u@-1',
    'let low.e = y + 1',
    'let f = 2',
  ],
  ['system: inner', 'let p.e = y - u@-1'],
  [
    'system: wide, plots: { p: uu1, q: sinu1, r: gg }',
    'error unknown-name «uu1»: "uu1" is not a signal of this run or a param of this file. Did you mean "u1"? [«uu1» → «u1»]',
    'error unknown-name «sinu1»: "sinu1" is not a signal of this run or a param of this file. Did you mean "sin"? [«sinu1» → «sin»]',
    'error unknown-name «gg»: "gg" is not a signal of this run or a param of this file. Did you mean "g"? [«gg» → «g»]',
  ],
  [
    'system: plant, plots: { p: ee }',
    'error unknown-name «ee»: "ee" is not a signal of this run or a param of this file. Did you mean "e"? [«ee» → «e»]',
  ],
]);

table('a plot', (plot) => played(`system: timed, data: a.csv, plots: { p: "${plot}" }`, readoutsOf), [
  ['1 - u/y', 'plot p = sum[1, inverse of product[u, inverse of y]]'],
  ['u^0.5', 'plot p = power[u, 1/2]'],
  ['2^u', 'plot p = power[2, u]'],
  ['abs(u*y)', 'plot p = abs[product[u, y]]'],
  ['max(u*y, 1, 2)', 'plot p = max[product[u, y], 1, 2]'],
  ['sin(u)', 'plot p = sin[u]'],
  ['sat(u*y, 1)', 'error arity «sat(u*y, 1)»: Write sat(value, low, high).'],
  [
    'if u > 0 then u*y else 0',
    'error nonlinear «if u > 0 then u*y else 0»: In a plot, "if" and "table" take no product, power or function of a signal. Put this in a "let".',
  ],
  ['u/0', 'error division-by-zero «0»: This divides by zero. Change the divisor, or the params in it.'],
]);

function paramsOf({ params = [], parts: [{ definition }] }: Setup) {
  const values = params.map(
    ({ name, value, isStated }) => `${name} = ${asRounded(value)}${isStated ? '' : ' by default'}`,
  );
  return [values.join(', '), ...(definition.equations ?? []).map((one) => constraintText(one, definition.signals))];
}

table('the params of a run', (keys) => played(`data: a.csv, ${keys}`, paramsOf), [
  ['system: vague', 'mass = 2 by default, left.own = 3 by default', 'y := 2*u + 3'],
  ['system: vague, params: { mass: 1 }', 'mass = 1, left.own = 3 by default', 'y := u + 3'],
  ['system: vague, params: { mass: 3, left.own: g }', 'mass = 3, left.own = 2', 'y := 3*u + 2'],
  [
    'system: vague, params: { mass: 0.9, left.own: 4.1 }',
    'error outside-interval «0.9»: "mass" lies from 1 to 3. Choose a value in that interval, or widen it.',
    'error outside-interval «4.1»: "left.own" lies from 2 to 4. Choose a value in that interval, or widen it.',
  ],
  [
    'system: vague, params: { mass: 1 - 3e-35, left.own: 4 + 4e-35 }',
    'mass = 1, left.own = 4',
    'y := 99999999999999999999999999999999997/100000000000000000000000000000000000*u + 100000000000000000000000000000000001/25000000000000000000000000000000000',
  ],
  [
    'system: vague, params: { mass: 1 - 4e-35 }',
    'error outside-interval «1 - 4e-35»: "mass" lies from 1 to 3. Choose a value in that interval, or widen it.',
  ],
  ['system: sunk, params: { left.depth: -1 + 3e-35 }', 'left.depth = -1', 'y := 0'],
  [
    'system: bent, params: { mas: 3 }',
    'error unknown-name «mas»: "mas" is not an uncertain param of this run. Did you mean "mass"? [«mas» → «mass»]',
  ],
  [
    'system: vague, params: { own: 3 }',
    'error unknown-name «own»: "own" is a param of one side or part of this run. Write left.own. [«own» → «left.own»]',
  ],
  [
    'system: vague, params: { mas: 3 }',
    'error unknown-name «mas»: "mas" is not an uncertain param of this run. Did you mean "mass"? [«mas» → «mass»]',
  ],
  [
    'system: vague, params: { g: 3 }',
    'error unknown-name «g»: "g" is not an uncertain param of this run. To change a param that has one value, override it, as in "system: NAME(g = 1)".',
  ],
  [
    'system: timed, params: { w: 3 }',
    'error unknown-name «w»: "w" is not an uncertain param of this run. To change a param that has one value, override it, as in "system: NAME(w = 1)".',
  ],
]);
