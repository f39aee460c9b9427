/** What checks, sweeps and runs are read as, and the advice for those that cannot be read. */
import { expect, test } from 'vitest';
import { readChecks, type WrittenCheck } from '../../../src/language/checks/checks';
import { readWaveform } from '../../../src/language/checks/inputs';
import { readRuns, readSetup } from '../../../src/language/checks/runs';
import { readSweeps } from '../../../src/language/checks/sweeps';
import type { Names } from '../../../src/language/expressions/resolve';
import type { Use } from '../../../src/language/model';
import { entriesIn } from '../../../src/language/names/written';
import { Problems } from '../../../src/language/problems/problem';
import type { Span } from '../../../src/language/problems/source';
import type { Entry } from '../../../src/language/yaml/tree';
import { moduleOf, problemsOf, spell, spellTime } from './as-written';
import { read } from './reading';

const HEAD = `params: { a: 2, b: 3, exp: 4 }
systems:
  s: { inputs: [u], outputs: [y], let: { e: u }, equations: [y = a*b*exp*u], description: &known s satisfies c }
contracts:
  c: { params: { own: 1 }, inputs: [u], outputs: [y] }
`;

const spellUse = ({ name, overrides }: Use) =>
  name + overrides.map(({ param, value }) => `(${param.name}: ${spell(value)})`).join('');

function spellCheck({ name, text, sentence, expect, timeout }: WrittenCheck) {
  const sides = [sentence?.subject, sentence?.object].flatMap((use) => (use ? spellUse(use) : []));
  const words = [
    sentence?.kind,
    ...sides,
    sentence?.atAllTimes && 'at all times',
    expect,
    timeout && spell(timeout.value),
  ];
  return (name === text ? '' : `${name}: `) + words.filter(Boolean).join(', ');
}

test.each([
  [
    '[s satisfies c at  all times, c refines c, s is compatible, c is extendable]',
    [
      'satisfies, s, c, at all times, proved',
      'refines, c, c, proved',
      'compatible, s, proved',
      'extendable, c, proved',
    ],
  ],
  [
    's(a = b, b in [1, 50%]) satisfies c(own = 1 ± a)',
    ['satisfies, s(a: #b)(b: interval(1, (50/100))), c(own: tolerance(1, #a)), proved'],
  ],
  ['my-car2-b() refines stable', ['refines, my-car2-b, stable, proved']],
  ['{ check: s satisfies c, expect: violated, timeout: a }', ['satisfies, s, c, violated, #a']],
  ['{ check: s satisfies c, other: c refines c }', ['check: satisfies, s, c, proved', 'other: refines, c, c, proved']],
  ['{ expect: s satisfies c }', ['expect: satisfies, s, c, proved']],
  [
    '[{ first: s satisfies c }, { check: c refines c }, { second: { check: c refines c, expect: error } }]',
    ['first: satisfies, s, c, proved', 'refines, c, c, proved', 'second: refines, c, c, error'],
  ],
])('checks: %s', (checks, read) =>
  expect(readChecks(moduleOf(`${HEAD}checks: ${checks}`)).map(spellCheck)).toEqual(read),
);

test.each([
  ['[s satisfies c at all times]', ['s satisfies c at all times', 's', 'at all times']],
  ['{ one: s-1 satisfies c }', ['one: s-1 satisfies c', 's-1', '']],
  ['{ one: *known }', ['one', 's', '']],
])('the places of the check in %s, of its subject and of "at all times"', (checks, places) => {
  const text = `${HEAD}checks: ${checks}`;
  const [{ span, sentence }] = readChecks(moduleOf(text));
  const quoted = (place?: Span) => (place ? text.slice(place.start, place.end) : '');
  expect([span, sentence?.subject, sentence?.atAllTimes].map(quoted)).toEqual(places);
});

test.each([
  [
    'checks: s',
    'syntax at ‹s›: This check is incomplete. A check reads "S satisfies C", "C1 refines C2", "N is compatible" or "C is extendable".',
  ],
  [
    'checks: s satisfies',
    'syntax at ‹satisfies›: Expected a definition\'s name. A check reads "S satisfies C", "C1 refines C2", "N is compatible" or "C is extendable".',
  ],
  ['checks: s meets c', 'syntax at ‹meets›: "meets" is not a verb of a check. Use satisfies, refines or is.'],
  [
    'checks: s is stable',
    'syntax at ‹stable›: Say in a contract what that means here, and check "S satisfies C". Its guarantee may be a bound, abs(y) <= 5, a limit, lim(y - r) = 0, or a gain, norm2(y) <= 2*norm2(u).',
  ],
  [
    'checks: s is extensible',
    'syntax at ‹extensible›: "extensible" is not something that can be checked. Did you mean "extendable"? ‹extensible› → ‹extendable›',
  ],
  [
    'checks: s satisfies c now',
    'syntax at ‹now›: The check should end before this. A check reads "S satisfies C", "C1 refines C2", "N is compatible" or "C is extendable".',
  ],
  [
    'checks: s satisfies c for all t',
    'syntax at ‹for all t›: To check between the samples too, end the check with "at all times". ‹for all t› → ‹at all times›',
  ],
  [
    'checks: s satisfies c all the time',
    'syntax at ‹all the time›: To check between the samples too, end the check with "at all times". ‹all the time› → ‹at all times›',
  ],
  [
    'checks: s is compatible at all times',
    'syntax at ‹at›: The check should end before this. A check reads "S satisfies C", "C1 refines C2", "N is compatible" or "C is extendable".',
  ],
  [
    'checks: s(a = 1,5) satisfies c',
    'decimal-comma at ‹5›: Expected "name = value" after the comma. A number takes a decimal point.',
  ],
  ['checks: s(5) satisfies c', 'syntax at ‹5›: Expected a name before "5".'],
  [
    'checks: s(a = 1 satisfies c',
    'syntax at ‹c›: Expected an operator, such as "*", before "c". Only a number multiplies without one. ‹ › → ‹*›',
  ],
  [
    'checks: { check: s satisfies c, expect: true }',
    'unknown-verdict at ‹true›: "true" is not a verdict. Use proved, violated, vacuous, unknown or error.',
  ],
  [
    'checks: [{ one: s satisfies c, two: s satisfies c }]',
    'wrong-shape at ‹{ one: s satisfies c, two: s satisfies c }›: Expected a sentence, such as "check: plant satisfies spec", here, but found a map.\nunknown-key at ‹one›: "one" is not a key of a check. Use check, expect or timeout.\nunknown-key at ‹two›: "two" is not a key of a check. Use check, expect or timeout.',
  ],
  [
    'runs: { r: { system: s c, duration: 1 } }',
    'syntax at ‹c›: The part should end before this. A part reads "car" or "car(h = 2)".',
  ],
])('%s gets its advice', (section, problems) => expect(problemsOf(HEAD + section)).toBe(problems));

const CHECKS = 'checks: [c refines c, { named: { check: s satisfies c, timeout: 9 } }]\n';

test.each([
  [
    'check: s satisfies c, vary: { a: [1, b], b: [2, 3] }, resolution: 5%, timeout: a',
    ['satisfies, s, c, proved', 'a from 1 to #b', 'b from 2 to 3', '(5/100)', '#a'],
  ],
  ['check: named, vary: { a: [1, 2] }', ['named: satisfies, s, c, proved', 'a from 1 to 2']],
])('a sweep with %s', (keys, sweep) => {
  const module = moduleOf(`${HEAD}${CHECKS}sweeps: { check: { ${keys} } }`);
  const [{ check, ranges, resolution, timeout, problems }] = readSweeps(module, readChecks(module), module.problems);
  expect(problems).toEqual([]);
  expect([
    check && spellCheck(check),
    ...ranges.map(({ param, low, high }) => `${param} from ${spell(low.value)} to ${spell(high.value)}`),
    ...[resolution, timeout].flatMap((constant) => (constant ? spell(constant.value) : [])),
  ]).toEqual(sweep);
});

test.each([
  [
    '{ check: named }',
    'wrong-shape at ‹check›: A sweep needs a name, as in gain: { check: plant satisfies spec, vary: { Kp: [1, 10] } }.',
  ],
  ['{ g: named }', 'wrong-shape at ‹named›: Expected the keys of a sweep here, written as "name: value".'],
  [
    '{ g: { check: named } }',
    'missing-key at ‹g›: This sweep lacks "vary". Write it as gain: { check: plant satisfies spec, vary: { Kp: [1, 10] } }.',
  ],
  [
    '{ g: { vary: { a: [1, 2] } } }',
    'missing-key at ‹g›: This sweep lacks "check". Write it as gain: { check: plant satisfies spec, vary: { Kp: [1, 10] } }.',
  ],
  [
    '{ g: { check: [named], vary: { a: [1, 2] } } }',
    'wrong-shape at ‹[named]›: Expected one sentence here, such as "plant satisfies spec".',
  ],
  [
    '{ g: { check: naned, vary: { a: [1, 2] } } }',
    'unknown-name at ‹naned›: "naned" is not a sentence, or the name of a check. Did you mean "named"? ‹naned› → ‹named›',
  ],
  [
    '{ g: { check: named, vary: {} } }',
    'missing-key at ‹vary›: Name one or two params to vary, as in vary: { Kp: [1, 10] }.',
  ],
  [
    '{ g: { check: named, vary: a } }',
    'wrong-shape at ‹a›: Expected params with their ranges here, written as "name: value".',
  ],
  [
    '{ g: { check: named, vary: { a: [1, 2], b: [1, 2], exp: [1, 2] } } }',
    'too-many-params at ‹exp›: A sweep varies one or two params, but this has 3. Make several sweeps of it.',
  ],
  [
    '{ g: { check: named, vary: { a: 1, b: [1, 2, 3] } } }',
    'wrong-shape at ‹1›: Give the two ends of the range, as in a: [1, 10]. The sweep chooses the values between them.\nwrong-shape at ‹[1, 2, 3]›: Give the two ends of the range, as in b: [1, 10]. The sweep chooses the values between them.',
  ],
  [
    '{ g: { check: named, vary: { own: [1, 2], B: [1, 2] } } }',
    'unknown-name at ‹own›: "own" is a param of "c" alone. A sweep varies the file\'s: move it to the file\'s "params".\nunknown-name at ‹B›: "B" is not a param of this file. Did you mean "b"? Upper and lower case differ. ‹B› → ‹b›',
  ],
])('sweeps: %s gets its advice', (sweeps, problems) =>
  expect(problemsOf(`${HEAD}${CHECKS}sweeps: ${sweeps}`)).toBe(problems),
);

test('one word is an incomplete sentence where no check has a name', () =>
  expect(problemsOf(`${HEAD}checks: c refines c\nsweeps: { g: { check: s, vary: { a: [1, 2] } } }`)).toContain(
    'incomplete',
  ));

test.each([
  'checks:\n  one:\n    check: c refines c\n    check: c refines c',
  'runs: { r: { system: s, system: s, inputs: { u: 1 }, duration: 1 } }',
  'checks: { one: c refines c }\nsweeps:\n  g:\n    check: one\n    vary: { a: [1, 2], a: [1, 2] }',
])('the error of YAML in %s counts against the entry that it lies in', (section) => {
  const { checks, runs, sweeps } = read(HEAD + section);
  expect([...checks, ...runs, ...sweeps].at(-1)?.problems.map(({ code }) => code)).toContain('duplicate-key');
});

/** In a run of these tests, every name is a signal. */
const signals: Names = () => 'signal';

function setupOf(keys: string) {
  const module = moduleOf(`${HEAD}runs: { r: { ${keys} } }`);
  const problems = new Problems(module.source);
  const [run] = readRuns(module, problems);
  const setup = readSetup(run.fields, signals, [module.params], problems);
  expect([...run.problems, ...problems.all]).toEqual([]);
  return { ...run, ...setup };
}

test('a run has its definitions, its duration, its start and its plots', () => {
  const { system, contract, duration, tolerance, inputs, initial, plots } = setupOf(`
    system: s(a = b), contract: c, duration: a s, tolerance: b, inputs: { u1..u2: 1, \u2126: t },
    initial: { y: a, y (2): 1, "x1..x2[1]": 0, part.x: 3 }, plots: { one: y - u, two: { value: y, unit: m } }`);
  expect([system, contract].map((use) => use && spellUse(use))).toEqual(['s(a: #b)', 'c']);
  expect([duration && spellTime(duration), tolerance && spell(tolerance.value)]).toEqual(['(#a*1) seconds', '#b']);
  expect(inputs.map(({ signals, value }) => [signals, spell(value)])).toEqual([
    [['u1', 'u2'], '1'],
    [['Ω'], '@t'],
  ]);
  expect(initial.map(({ signals, step, value }) => [signals, step, spell(value)])).toEqual([
    [['y'], 0, '#a'],
    [['y'], 2, '1'],
    [['x1', 'x2'], 1, '0'],
    [['part.x'], 0, '3'],
  ]);
  expect(plots.map(({ name, value, unit = '' }) => [name, spell(value), unit])).toEqual([
    ['one', '(y-u)', ''],
    ['two', 'y', 'm'],
  ]);
});

test('a run has its data, with the header of each signal', () => {
  const { data } = setupOf('data: logs/a.csv, decimal: comma, inputs: { u: 1 }, columns: { y: Channel 1 }');
  expect([data?.path, data?.decimal, data?.columns.get('y')?.heading]).toEqual(['logs/a.csv', 'comma', 'Channel 1']);
});

test.each([
  [
    'duration: 1, inputs: { u: 1 }, columns: { y: Y }',
    'missing-key at ‹columns›: "columns" names the headers of a file. Add "data" with its path.',
  ],
  [
    'data: a.csv, columns: { Channel 1: y }',
    'unknown-name at ‹Channel 1›: The signal comes first, and then its header: y: Channel 1. ‹Channel 1: y› → ‹y: Channel 1›',
  ],
  [
    'data: a.csv, columns: { yy: Y, e: E }',
    'unknown-name at ‹yy›: "yy" is not a signal of this run or a param of this file. Did you mean "y"? ‹yy› → ‹y›\nwrong-kind at ‹e›: "e" is not a signal, so no column can give it.',
  ],
  [
    'data: a.csv, inputs: { u: 1 }, columns: { u: U }',
    'duplicate-name at ‹u›: "inputs" gives "u" already. Remove it there or here.',
  ],
  ['data: a.csv, inputs: [u]', 'wrong-shape at ‹[u]›: Expected inputs here, written as "name: value".'],
  ['duration: 1, inputs: { u: sin }', 'syntax at ‹sin›: Put its argument in brackets, as in sin(t).'],
  [
    'duration: 1, inputs: { u: y }',
    'unknown-name at ‹y›: "y" is not a name that an input can use. Use k, t, pi, a, b or exp.',
  ],
  [
    'duration: 1, inputs: { u: sine(t) }',
    'unknown-name at ‹sine›: "sine" is not a name that an input can use. Did you mean "sin"? ‹sine› → ‹sin›',
  ],
  [
    'duration: 1, inputs: { u: deadzon(t) }',
    'unknown-name at ‹deadzon›: "deadzon" is not a name that an input can use. Did you mean "deadzone"? ‹deadzon› → ‹deadzone›',
  ],
  [
    'duration: 1, inputs: { u: abz(t) }',
    'unknown-name at ‹abz›: "abz" is not a name that an input can use. Did you mean "abs"? ‹abz› → ‹abs›',
  ],
  ['duration: 1, inputs: { u: "sin(t, 1)" }', 'arity at ‹sin(t, 1)›: "sin" takes one value, as in sin(2*t).'],
  [
    'duration: 1, inputs: { u: "round(t, 1, 2)" }',
    'arity at ‹round(t, 1, 2)›: "round" takes one value, as in round(2*t).',
  ],
])('a run with %s gets its advice', (keys, problems) =>
  expect(problemsOf(`${HEAD}runs: { r: { system: s, ${keys} } }`)).toBe(problems),
);

test('a run has at most 10,000 columns', () => {
  const module = moduleOf('runs: { r: { data: a.csv, columns: { y: Y } } }');
  const [{ fields }] = readRuns(module, module.problems);
  const { key, value } = fields.columns as Entry;
  const entries = Array<Entry>(10_001).fill(entriesIn(value)[0]);
  const columns: Entry = { key, value: { ...value, kind: 'map', entries } };
  expect(() => readSetup({ ...fields, columns }, signals, [], module.problems)).toThrow('10,000');
});

test('only the first twenty wrong columns of a run are reported', () => {
  const columns = Array.from({ length: 22 }, (_, i) => `x${i}: X`).join(', ');
  expect(read(`${HEAD}runs: { r: { system: s, data: a.csv, columns: { ${columns} } } }`).problems).toHaveLength(20);
});

test.each([
  ['sin(k) + cos(t)/a', '', ['($0+$2)', '$0 = sin of @k', '$1 = cos of @t', '$2 = product of $1, 1/#a']],
  [
    'a^k + round(t, a) + round(t)',
    '',
    ['($0+$1+$2)', '$0 = power of #a, @k', '$1 = round of @t, #a', '$2 = round of @t'],
  ],
  ['abs(t) + sin(pi/4)*a^2', '', ['(abs(@t)+(sin((π/4))*(#a^2)))']],
  ['exp(k)', '', ['<not-a-signal>']],
  ['2*t + 2*k', 't: 1', ['((2*#t)+$0)', '$0 = product of 2, @k']],
])('the input %s, beside the params { %s }, has each nonlinear term taken out', (input, more, terms) => {
  const { params } = moduleOf(`params: { a: 2, exp: 3, input: "${input}", ${more} }`);
  const { value, operations } = readWaveform([...params.values()][2].value, [params]);
  const taken = operations.map(({ name, operands, inverted = [] }, i) => {
    return `$${i} = ${name} of ${operands.map((operand, j) => (inverted[j] ? '1/' : '') + spell(operand)).join(', ')}`;
  });
  expect([spell(value), ...taken]).toEqual(terms);
});
