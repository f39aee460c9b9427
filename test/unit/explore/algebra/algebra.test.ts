import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { addDefinitions } from '../../../../src/assist/add-entry';
import { applied } from '../../../../src/assist/edits';
import type { Operation } from '../../../../src/explore/algebra/task';
import { SourceText } from '../../../../src/language/problems/source';
import { loadText } from '../../verify/engine';
import { derived, found, verdictIn } from './deriving';

const PARTS = `params: { dt: 0.1, top: 3 }
systems:
  doubler: { inputs: [u], outputs: [m], equations: m = 2*u }
  analog: { inputs: [u], outputs: [m], transfer: 1/(s + 1), sample_time: 0.1 }
contracts:
  noisy: { params: { error: 0.1 }, inputs: { u: V }, outputs: [m], guarantee: abs(m - u) <= error }
  clipped: { inputs: [u], outputs: [m], guarantee: 'm = sat(u, -2, 2)' }
  third: { inputs: [u], outputs: [m], guarantee: m = u/3 + 1/7 }
  late: { inputs: [u], outputs: [m], guarantee: m(k+1) = u }
  lag: { inputs: [u], outputs: [m], guarantee: [m(k+1) = 0.5*m + u, { holds: m = 0, until: 0 }] }
  settling:
    inputs: [u]
    outputs: [m]
    guarantee: [{ holds: m <= u + 0.02, from: 40 }, m(k+1) <= 0.5^k]
  gain: { inputs: [u], outputs: [m], guarantee: [norm2(m) <= 2*norm2(u), lim(m - u) = 0] }
  follower: { inputs: [m], outputs: [y], guarantee: abs(y - m) <= 0.1 }
  fussy: { inputs: [m], outputs: [y], assume: abs(m) <= 1, guarantee: abs(y - m) < 0.1 }
  patient: { inputs: [m], outputs: [y], assume: 'eventually[0, 6](abs(m) <= 1)' }
  summing: { inputs: [m], outputs: [y], guarantee: y = m + m(k-1) }
  triple: { inputs: [m], outputs: [y], guarantee: norm2(y) <= 3*norm2(m) }
  plant: { inputs: [v], outputs: [y], feedthrough: false, assume: abs(v) <= 2, guarantee: abs(y) <= 1 }
  exact: { inputs: [u], outputs: [z], assume: abs(u) <= 1, guarantee: abs(z - u) <= 0.05 }
  prompt: { inputs: [u], outputs: [z], guarantee: abs(z - u) <= 0.5 }
  foreseen: { inputs: [u], outputs: [z], assume: abs(u(k+1) - u) <= 0.2, guarantee: { holds: abs(z - u) <= 0.5, from: 1 } }
  calm: { inputs: [u], outputs: [y], guarantee: norm2(y) <= 8*norm2(u) }
  driven: { inputs: [r], outputs: [z], guarantee: abs(z - r) <= 1 }
  small: { outputs: [m], guarantee: abs(m) <= 1 }
  large: { outputs: [m], guarantee: m >= 2 }
  timed: { outputs: [m], sample_time: dt, let: { e: m - top }, guarantee: [m <= 9 + t, { holds: abs(e) <= 1, from: 2 s }] }
  untimed: { outputs: [m], guarantee: { holds: m >= 2.5, from: 3 s } }
  ramp: { inputs: [t], outputs: [m], guarantee: m <= t }
`;

const withNetwork = (network: string) => `${PARTS}networks:\n  n: ${network}\n`;

/** The lines of the contract after its ports, without their dashes. */
function body(text: string, operation: Operation, operands: string[], inputs?: string[]) {
  const { contracts } = found(text, operation, operands, inputs).additions;
  const lines = contracts.slice(2).map((line) => line.replace(/^ *(- )?/, ''));
  return lines.filter((line) => !/^(in|out)puts:/.test(line)).join('; ');
}

function reason(...call: Parameters<typeof derived>) {
  const outcome = derived(...call);
  return outcome.kind === 'none'
    ? outcome.reason
    : outcome.kind === 'error'
      ? `Error: ${outcome.errors}`
      : outcome.text;
}

test.each([
  ['dynamic', 'compose', ['measurement'], 'measurement_by_hand'],
  ['dynamic', 'quotient', ['estimate', 'sensor'], 'filter_by_hand'],
  ['battery', 'quotient', ['reserve', 'drain'], 'schedule_by_hand'],
] as const)('in %s, %s %s is the contract that was worked out on paper', (file, operation, operands, expected) => {
  const text = readFileSync(`test/cases/algebra/${file}.contract.yaml`, 'utf8');
  const printed = found(text, operation, [...operands]).text;
  expect(verdictIn(printed, text, `result refines ${expected}`)).toBe('proved');
  expect(verdictIn(printed, text, `${expected} refines result`)).toBe('proved');
});

describe('compose', () => {
  test.each([
    ['"noisy(error = 0.25)", fussy', 'assume:; abs(u) <= 0.75; guarantee:; abs(y - u) < 0.35'],
    ['doubler, fussy', 'assume:; abs(u) <= 0.5; guarantee:; abs(y - 2*u) < 0.1'],
    ['clipped, follower', 'guarantee:; abs(y) <= 2.1; y >= u - 0.1 or y >= 1.9; y <= u + 0.1 or y <= -1.9'],
    ['third, follower', 'guarantee:; 0.9 <= 21*y - 7*u <= 5.1'],
    ['noisy, patient', 'assume:; eventually[0, 6](abs(u) <= 0.9)'],
    ['late, summing', 'guarantee:; y(k+2) = u(k+1) + u'],
    ['settling, follower', 'guarantee:; y(k+1) <= 0.5^k + 0.1; { holds: y <= u + 0.12, from: 40 }'],
  ])('%s', (cascade, expected) => {
    expect(body(withNetwork(`{ cascade: [${cascade}] }`), 'compose', ['n'])).toBe(expected);
  });

  test('bounds a wire with a past by induction', () => {
    expect(body(withNetwork('{ cascade: [lag, fussy] }'), 'compose', ['n'])).toContain('abs(u) <= 0.5');
  });

  test('closes a loop through an equation, and keeps its delay', () => {
    const loop = withNetwork('{ inputs: [r], outputs: [y], parts: [plant], equations: v = r - 0.5*y }');
    expect(body(loop, 'compose', ['n'])).toBe('feedthrough: false; assume:; abs(r) <= 1.5; guarantee:; abs(y) <= 1');
  });

  test('does not lean on a part beside the one that assumes', () => {
    const text = `contracts:
  limiter: { inputs: [u], outputs: [a], guarantee: [a = u, a <= 1] }
  user: { inputs: [u], outputs: [b], assume: u <= 2 }
networks:
  n: { inputs: [u], outputs: [b], parts: [limiter, user] }`;
    expect(body(text, 'compose', ['n'])).toBe('assume:; u <= 2; guarantee:; u <= 1');
  });

  test('multiplies gains, and says what it leaves out', () => {
    const { text, notes } = found(withNetwork('{ cascade: [gain, triple] }'), 'compose', ['n']);
    expect(text).toContain('norm2(y) <= 6*norm2(u)');
    expect(notes).toEqual([expect.stringContaining('leaves out the guarantee "lim(m - u) = 0"')]);
  });

  const cascade = (count: number, stage: string) =>
    `contracts:\n  stage: { inputs: [u], outputs: [y], ${stage} }\nnetworks:\n  n: { cascade: [${Array(count).fill('stage')}] }`;

  test('a long cascade has no more lines than a short one', () => {
    const text = cascade(30, 'assume: abs(u) <= 100, guarantee: abs(y - u) <= 0.1');
    expect(body(text, 'compose', ['n'])).toBe('assume:; abs(u) <= 97.1; guarantee:; abs(y - u) <= 3');
  });

  test('a long number has a rounded copy', () => {
    expect(body(cascade(10, 'guarantee: y = 0.99*u'), 'compose', ['n'])).toBe(
      'guarantee:; # About: y = 0.904382*u; y = 0.90438207500880449001*u',
    );
  });

  test('says so where the best contract has too many lines', () => {
    const text = cascade(8, 'guarantee: [abs(y(k+1) - 0.5*y - 0.4*u) <= 0.1, abs(y) <= 1]');
    const { additions, notes } = found(text, 'compose', ['n']);
    expect(notes).toEqual([expect.stringContaining('leaves some out')]);
    expect(additions.contracts.length).toBeLessThan(20);
  });

  test.each([
    ['late, fussy', /assumption "abs\(m\) <= 1" of "fussy" \(task.contract.yaml:\d+:\d+\) at step 0/],
    ['large, fussy', /assumption "abs\(m\) <= 1" of "fussy" \(.*\)\. /],
    ['analog, fussy', /"analog" is a continuous system/],
  ])('refuses %s', (parts, expected) => {
    expect(reason(withNetwork(`{ cascade: [${parts}] }`), 'compose', ['n'])).toMatch(expected);
  });
});

describe('quotient', () => {
  test.each([
    [['exact', 'noisy'], ['u'], 'assume:; abs(u) <= 1; abs(u - m) <= 0.1; guarantee:; abs(z - u) <= 0.05'],
    [['calm', 'gain'], [], 'guarantee:; norm2(y) <= 4*norm2(m)'],
    [['prompt', 'doubler'], [], 'guarantee:; abs(z - 0.5*m) <= 0.5'],
    [['small', 'noisy'], [], 'guarantee:; abs(u) <= 0.9'],
    [['driven', 'plant'], [], 'assume:; abs(y) <= 1; guarantee:; abs(v) <= 2; abs(z - r) <= 1'],
  ])('%s, reading %s', (operands, inputs, expected) => {
    expect(body(PARTS, 'quotient', operands, inputs)).toBe(expected);
  });

  test('has no feedthrough in a loop that has no other delay', () => {
    const text = `${PARTS}  any: { outputs: [z], guarantee: z <= 1 }`;
    expect(body(text, 'quotient', ['any', 'fussy'])).toMatch(/^feedthrough: false.*abs\(m\) <= 1; z <= 1$/);
  });

  test('asks a controller to keep the next output of an unstable plant in bounds', () => {
    const text = `contracts:
  steady: { outputs: [y], guarantee: abs(y) <= 1 }
  plant:
    inputs: [u]
    outputs: [y]
    feedthrough: false
    assume: abs(u) <= 2
    guarantee: [abs(y(k+1) - 2*y - u) <= 0.1, { holds: y = 0, until: 0 }]`;
    expect(body(text, 'quotient', ['steady', 'plant'], ['y'])).toMatch(
      /assume:.*abs\(y\) <= 1.*guarantee:; abs\(u\) <= 2; abs\(u \+ 2\*y\) <= 0.9$/,
    );
    expect(reason(text, 'quotient', ['steady', 'plant'])).toMatch(/"abs\(y\) <= 1"/);
  });

  test('may ask for a forecast only of what can be foreseen', () => {
    expect(body(PARTS, 'quotient', ['foreseen', 'late'])).toContain('abs(z - m(k+1)) <= 0.5');
    expect(reason(PARTS, 'quotient', ['prompt', 'late'])).toMatch(/"abs\(z - u\) <= 0.5" of "prompt"/);
  });

  test('refuses a contract that leaves no output for some inputs', () => {
    expect(reason(PARTS, 'quotient', ['exact', 'noisy'])).toMatch(/"abs\(z - u\) <= 0.05".*does not read "u"/);
  });

  test('takes a network as the known part', () => {
    const text = withNetwork('{ cascade: [noisy, follower] }');
    expect(body(text, 'quotient', ['prompt', 'n'])).toBe('guarantee:; abs(z - y) <= 0.3');
  });
});

describe('merge', () => {
  test('keeps lines as they were written, with what they use', () => {
    expect(body(PARTS, 'merge', ['timed(top = 2*dt)', 'gain'])).toBe(
      'params:; dt: 0.1; top: 2*dt; sample_time: 0.1; let:; e: m - top; guarantee:; m <= 9 + t; ' +
        '{ holds: abs(e) <= 1, from: 2 s }; norm2(m) <= 2*norm2(u); lim(m - u) = 0',
    );
  });

  test('drops what the other implies, and keeps params of one name apart', () => {
    expect(body(PARTS, 'merge', ['noisy(error = 0.3)', 'noisy'])).toBe(
      'params:; error: 0.1; guarantee:; abs(m - u) <= error',
    );
    const text = `contracts:
  a: { params: { most: 1 }, outputs: [x], guarantee: x <= most }
  b: { params: { most: 2 }, outputs: [y], guarantee: y <= most }`;
    expect(body(text, 'merge', ['a', 'b'])).toBe('params:; most: 1; most_2: 2; guarantee:; x <= most; y <= most_2');
  });

  test("gives one the other's sample time", () => {
    expect(body(PARTS, 'merge', ['untimed', 'timed'])).toMatch(/sample_time: 0.1.*from: 3 s/);
  });

  test('drops a bound that follows by induction', () => {
    const text = `contracts:
  a: { outputs: [y], guarantee: [abs(y(k+1) + 0.25*y) <= 0.2, { holds: y = 0, until: 0 }] }
  b: { outputs: [y], guarantee: y >= -60 }`;
    expect(body(text, 'merge', ['a', 'b'])).toMatch(/until: 0 }$/);
  });

  test('does not let a signal capture the time', () => {
    expect(body(PARTS, 'merge', ['timed', 'ramp'])).toMatch(/m <= 0.1\*k \+ 9.*m <= t/);
  });

  test.each([
    [['small', 'large'], /conflict: "abs\(m\) <= 1" and "m >= 2"/],
    [['noisy', 'fussy'], /"m" is an input of one and an output of the other/],
    [['noisy', 'doubler'], /^Error: "doubler" is a system/],
    [['noisy', 'fusy'], /^Error: .*Did you mean "fussy"/],
  ])('refuses %s', (operands, expected) => {
    expect(reason(PARTS, 'merge', operands)).toMatch(expected);
  });
});

describe('uncertain params and nonlinear terms', () => {
  const text = `params: { slack: [0.1, 0.3] }
contracts:
  loose: { inputs: [u], outputs: [m], guarantee: m <= u + slack }
  middle: { inputs: [u], outputs: [m], guarantee: m <= u + 0.2 }
  curved: { inputs: [u], outputs: [m], assume: abs(u) <= pi/4, guarantee: m >= sin(u) - 1 }
  odd: { inputs: [pi], outputs: [m] }
networks:
  n: { cascade: [loose] }
`;

  test('a merge copies them, and drops nothing that only the middle of a range implies', () => {
    const merged = found(text, 'merge', ['middle', 'loose']);
    expect(merged.text).toMatch(/^params:\n {2}slack: \[0.1, 0.3\][^]*m <= u \+ 0.2\n.*m <= u \+ slack/m);
    expect(merged.additions.params).toEqual([]);
    expect(found(text, 'merge', ['loose(slack in [1, 2])', 'middle']).additions.params).toEqual(['slack_2: [1, 2]']);
    expect(body(text, 'merge', ['curved', 'curved'])).toBe('assume:; abs(u) <= pi/4; guarantee:; m >= sin(u) - 1');
    expect(reason(text, 'merge', ['curved', 'odd'])).toMatch(/cannot copy the assumption "abs\(u\) <= pi\/4"/);
  });

  test('nothing is eliminated from them, unless the params are given values', () => {
    expect(reason(text, 'compose', ['n'])).toMatch(/"loose" has the term .*slack/);
    expect(reason(text, 'quotient', ['middle', 'curved'])).toMatch(/"curved" has the term/);
    expect(body(text, 'compose', ['n(slack = 0.25)'])).toBe('guarantee:; m <= u + 0.25');
  });
});

test.each([
  ['with no other sections', (contracts: string) => `contracts:\n${contracts}`],
  ['with a list of checks last', (contracts: string) => `contracts:\n${contracts}\nchecks:\n- a refines a # Kept.`],
  [
    'with a map of checks',
    (contracts: string) => `checks:\n  same: a refines a\nnetworks:\ncontracts:\n${contracts}\n`,
  ],
  ['in flow style', (contracts: string) => `{ contracts: { ${contracts.replace('\n', ',')} }, checks: [] }`],
  ['with CRLF', (contracts: string) => `contracts:\n${contracts}\nchecks: a refines a\n`.replaceAll('\n', '\r\n')],
])('a result is inserted into a file %s', (_, fileOf) => {
  const text = fileOf(
    '    a: { inputs: [u], outputs: [z], guarantee: z <= u }\n    b: { inputs: [u], outputs: [m], guarantee: m <= u }',
  );
  const { additions } = found(text, 'quotient', ['a', 'b']);
  const file = loadText(applied(text, addDefinitions(new SourceText('', text), additions)));
  expect(file.definitions.map(({ name }) => name).sort()).toEqual(['a', 'b', 'b_with_result', 'result']);
  expect(file.checks.map(({ sentence }) => sentence).sort()).toEqual(
    [...loadText(text).checks.map(({ sentence }) => sentence), 'b_with_result refines a'].sort(),
  );
});
