/** Sound inputs, damaged at random from a fixed seed. FUZZ=100 tries a hundred times as many, and FUZZ_SEED others. */
import { readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as assist from '../../../src/assist/assist';
import { load } from '../../../src/dynamics/load';
import { importPacti } from '../../../src/formats/pacti/convert';
import type { Problem } from '../../../src/language/problems/problem';
import { play } from '../../../src/simulate/play';
import { contractFilesIn, LAG, opened } from '../assist/cursor';
import { read, withGuarantee, withSystem } from './reading';
import { played } from '../simulate/runs';

const EFFORT = Number(process.env.FUZZ ?? 1);

const PIECES = [
  ...'()[]{},;:|&*!?#"\'\\-+/^=<>.%@`~ \t\n\r\0\u00a0\ufeff\ud800−·≤θ𝑥019ekuy',
  ...'<= >= .. (k+1) (k-1) ^k 1e308 1e-999 abs( min( sat( norm2( lim( &a *a <<: --- __proto__ constructor'.split(' '),
  ...[' and ', ' or ', ' in ', ' is ', ' refines ', ': ', '\n- ', '\n  ', '[]', '{}', 'null', 'zero', 'y1..y3'],
  ...['if ', ' then ', ' else ', 'not ', ' => ', '!=', ' s', ' ms', ' min', ' in {0, 1}', ' at all times'],
  ...'der( /dt exp(-s) z^-1 ^0 ^-2 /0 *0 s t pi sign( deadzone( table( always[0,2]( once[1,0]( 1e5 ± +/- sqrt( log( round('.split(
    ' ',
  ),
];

/** Each edit cuts a stretch out, and puts in a piece, a copy of another stretch, or nothing. */
function damaged(samples: readonly string[], pieces = fc.constantFrom(...PIECES)) {
  const place = fc.noBias(fc.nat(1_000_000));
  const edit = fc.tuple(place, fc.constantFrom(0, 0, 1, 1, 2, 5, 20), fc.oneof(pieces, pieces, place, fc.constant('')));
  return fc.tuple(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 4 })).map(([sample, edits]) =>
    edits.reduce((text, [where, cut, put]) => {
      const at = where % (text.length + 1);
      const added = typeof put === 'string' ? put : text.slice(put % (text.length + 1)).slice(0, 1 + (put % 24));
      return text.slice(0, at) + added + text.slice(at + cut);
    }, sample),
  );
}

function fuzz<Input>(runs: number, inputs: fc.Arbitrary<Input>, check: (input: Input) => unknown) {
  const property = fc.asyncProperty(inputs, async (input) => {
    await check(input);
    // The test runner takes a worker that never yields for a dead one.
    await setImmediate();
  });
  return fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: runs * EFFORT });
}

/** A problem is worded for a person and lies within its file. */
function expectClear(problems: readonly Problem[], length = Infinity) {
  for (const { message, place } of problems) {
    expect(message).not.toMatch(/\bundefined\b|\[object |Cannot read prop/);
    expect(place.start >= 0 && place.start <= place.end && place.end <= length + 1, message).toBe(true);
  }
}

function expectRead(text: string) {
  const { problems, checks } = read(text);
  expectClear(problems, text.length);
  for (const check of checks) if (!check.claim) expect(check.problems).not.toEqual([]);
}

const FILES = [LAG, ...contractFilesIn('test/cases').map(([, text]) => text)].filter(({ length }) => length < 3000);

test('contract files', () => fuzz(150, damaged(FILES), expectRead));

test('expressions', () => {
  const samples = [
    '-1 <= 2x - y(k+1)/a <= 3(u + .5e1)^1',
    'x in [-a^2, e] or |y[k-1]| = 0 and sat(u, -1, 1) >= max(x, 0)',
    'abs(y) <= 2*0.5^k + k',
    'norm2(x, y) <= 1.5*norm2(u)',
    'lim(y - u) = 0',
    'lim(abs(y - u)) <= 2%',
    'abs(x) > 1 => eventually[0, 2 s](always[0, 3](y != 0) or not once[1, 500 ms](u < t))',
    'round(y, 0.5)*tanh(x)^2 <= sqrt(2)*exp(-u/pi) + log(a)/atan(x) - cos(2^0.5*t)',
    'y = if u in {0, 1, a} then sign(x) else deadzone(table(u, [0, 1, e], [1, -1, 2]), -1, 1)',
  ];
  return fuzz(1000, damaged(samples), (item) => expectRead(withGuarantee(JSON.stringify(item), 'sample_time: 0.5')));
});

test.each(['zoh', 'tustin', 'euler'])('transfer expressions and derivatives, with %s', async (sampling) => {
  const system = (...lines: string[]) =>
    withSystem('inputs: [u]', 'outputs: [y]', 'sample_time: dt', `sampling: ${sampling}`, ...lines);
  const transfers = ['exp(-2*dt*s)*(s + 1)/(s^2 + 0.4s + 1)', 'C*P/(1 + C*P)', '(1 - z^-2)/(z - dt)'];
  await fuzz(150, damaged(transfers), (transfer) =>
    expectRead(system('let: { C: 2 + 1/s, P: 1/(s + 1)^2 }', `transfer: ${JSON.stringify(transfer)}`)),
  );
  const equations = ['2*der(y) + der(x) = sat(u, -1, 1) - y', 'dy/dt = (if u > 0 then x else -x) - y/dt'];
  await fuzz(150, damaged(equations), (equation) =>
    expectRead(system('initial: zero', `equations: [der(x) = u - x, ${JSON.stringify(equation)}]`)),
  );
});

test('steps, networks and runs', () => {
  const models = `params: { Kp: 2 }
systems:
  plant: { inputs: [f], outputs: [v], transfer: 1/(s + 1) }
  gain: { inputs: [e], outputs: [f], transfer: Kp + 1/s }
`;
  const rest = `networks:
  loop: { sample_time: 100 ms, continuous: true, inputs: [r], outputs: [v], parts: [plant, gain], equations: [e = r - v] }
contracts:
  brisk: { step: { input: r, output: v, size: 2, overshoot: 10%, rise_time: 1 s, settling_time: 3 s, band: 5% } }
checks: [loop satisfies brisk at all times]
runs:
  log: { contract: brisk, system: loop, data: d.csv, columns: { r: "CH[1]", v: column 3 } }
  wave: { system: loop, inputs: { r: "if t < 1 then sin(2*pi*t) else 1/k" }, duration: 2 s }
`;
  expect(read(models + rest).problems).toEqual([]);
  return fuzz(100, damaged([rest]), async (text) => {
    expectRead(models + text);
    for (const run of read(models + text).runs.filter(({ setup }) => (setup?.duration ?? 0) < 1000))
      expectClear((await play(run, () => Promise.resolve('t,CH[1],v\n0,2,0\n0.1,2,1')))?.problems ?? []);
  });
});

test('uncertain params, nonlinear terms, sweeps and the params of a run', () => {
  const rest = `systems:
  swing:
    params: { g: 9.81 ± 1% }
    inputs: [u]
    outputs: [y]
    sample_time: 0.1
    sampling: euler
    equations: ["m*der(y) = round(u, 0.5)*y^2 - g*sin(y)/sqrt(2)"]
  lag: { inputs: [u], outputs: [y], sample_time: 0.1, transfer: K/(m*s^2 + 2*pi*s + 1) }
contracts:
  c: { inputs: [u], outputs: [y], guarantee: "u > 0 => log(u)*tanh(y) <= exp(-K/m) + 1/u" }
checks: ["swing(g in [9, 10]) satisfies c", lag(m = 1.5) satisfies c]
sweeps:
  gain: { check: lag satisfies c, vary: { K: [1, 2*4] }, resolution: 5%, timeout: 9 }
runs:
  heavy: { system: swing, contract: c, params: { m: 3/2, left.g: 9.8 }, inputs: { u: "round(2 + sin(t), 0.1)" }, duration: 1 s }
`;
  const text = `params: { m: [1, 2], K: 3 }\n${rest}`;
  expect(read(text).problems).toEqual([]);
  return fuzz(150, damaged([text]), async (changed) => {
    expectRead(changed);
    for (const run of read(changed).runs.filter(({ setup }) => (setup?.duration ?? 0) < 100))
      expectClear((await play(run, () => Promise.resolve('')))?.problems ?? []);
  });
});

test('sentences', () => {
  const samples = ['lag(pole = 1/4, top = 2) satisfies bounded(most = top)', 'bounded is extendable'];
  return fuzz(400, damaged(samples), (sentence) => expectRead(`${LAG}  - ${JSON.stringify(sentence)}\n`));
});

test('MATLAB strings', () =>
  fuzz(400, damaged(['[1 dt; -0.5 (1 - dt)^2]', '1, 2\n3, -4']), (matrix) =>
    expectRead(withSystem('outputs: x1', `A: ${JSON.stringify(matrix)}`)),
  ));

test.each([
  ['plain.mat', ', name: sparse'],
  ['compressed.mat', ', name: sys.A'],
  ['big-endian.mat', ''],
  ['doubles.npy', ''],
  ['fortran.npy', ''],
  ['octave-text.mat', ', name: sys.inner.B'],
  ['octave-v7.mat', ', name: sparse_logical'],
  ['compressed.npz', ', name: A'],
  ['coo.npz', ''],
])('%s', (name, more) => {
  const bytes = fc.nat(255).map((byte) => String.fromCharCode(byte));
  const text = withSystem('inputs: [u1..u3]', 'outputs: [y1, y2]', `D: { file: ${name}${more} }`);
  return fuzz(200, damaged([readFileSync(`test/matrices/${name}`, 'latin1')], bytes), (content) =>
    expectClear(load('a.yaml', (path) => (path === 'a.yaml' ? text : Buffer.from(content, 'latin1'))).problems),
  );
});

test('CSV, as a run and as a matrix', () => {
  const run =
    'contracts: { c: { inputs: u, outputs: y, guarantee: y <= 2 } }\nruns: { r: { contract: c, data: d.csv } }';
  const matrix = withSystem('outputs: x1', 'A: { file: d.csv }');
  const samples = [
    'u,y\n1.5,-2\n1/4,1e3\n',
    'sep=;\nTitle\n"u (m)";y\r\n1,5;"1.234,5"\r\n',
    '1,2\n3,4\n',
    'Time,U,y,Start\ns,Volt,[m],1\n0:00:01,True,2\n0:00:02,0,1\nTotal,1,3\n',
    '# t u (m) y\n---\n0 1 2\n1 2 3\n',
  ];
  return fuzz(500, damaged(samples), async (data) => {
    expectClear((await played(run, data)).problems);
    expectClear(load('a.yaml', (path) => (path === 'a.yaml' ? matrix : data)).problems);
  });
});

test('Pacti files, whose import always loads', () => {
  const ports = { input_vars: ['u'], output_vars: ['y'] };
  const samples = [
    ['PolyhedralIoContract', { assumptions: ['|u| <= 2'], guarantees: ['2 (y - u) + 0.5*y <= 1e1', 'y = 3u'] }],
    ['PolyhedralIoContractCompound', { assumptions: [['u <= 2'], ['-u <= -3']], guarantees: [['y <= 1']] }],
    ['PolyhedralIoContract_machine', { assumptions: [], guarantees: [{ constant: 1, coefficients: { y: 2, u: -1 } }] }],
  ] as const;
  const texts = samples.map(([type, data]) => JSON.stringify([{ name: 'c', type, data: { ...ports, ...data } }]));
  for (const text of texts) expect(importPacti('a.json', text)).toHaveProperty('text');
  return fuzz(1000, damaged(texts), (text) => {
    const imported = importPacti('a.json', text);
    if ('errors' in imported) expectClear(imported.errors, text.length);
    else expect(read(imported.text).problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  });
});

test('completion, hover and the like, at any offset', () =>
  fuzz(30, fc.tuple(damaged(FILES), fc.array(fc.noBias(fc.nat()), { minLength: 6 })), async ([marked, places]) => {
    const { project, text } = await opened(marked);
    assist.outline(project);
    assist.fixesIn(project, { start: 0, end: text.length });
    for (const offset of [0, text.length, ...places.map((place) => place % (text.length + 1))]) {
      assist.complete(project, offset);
      assist.definitionsAt(project, offset);
      assist.rename(project, offset, 'fresh');
      expect(assist.hover(project, offset, [])?.markdown ?? '').not.toContain('undefined');
      for (const { end } of assist.referencesAt(project, offset, true)) expect(end).toBeLessThanOrEqual(text.length);
    }
  }));
