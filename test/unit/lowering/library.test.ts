import { describe, expect, test } from 'vitest';
import { load } from '../../../src/dynamics/load';
import { limitVariants } from '../../../src/dynamics/lowering/overrides';
import type { Contract, Network, System } from '../../../src/dynamics/transition-system';
import { asFraction } from '../../../src/exact/numerals';
import { ONE } from '../../../src/exact/rational';
import { Imports, moduleAt } from '../../../src/language/modules/imports';
import { Problems } from '../../../src/language/problems/problem';
import { problemsOf } from '../language/as-written';
import { guaranteesOf, read, wellFormed } from '../language/reading';
import { many, marks, under, type Lowered } from '../language/small-limits';

const marksIn = (text: string) => marks(read(text).problems, text);
const LAG = 'inputs: u, outputs: y, equations: der(y) = u - y';
const BASE = `params: { p: 1, q: 1 }
contracts:
  c: { inputs: u, outputs: y, params: { own: 1, idle: 1 }, guarantee: y <= p + own }
`;
const network = (keys: string) => `${BASE}networks:\n  n: { ${keys} }\n`;

test.each([
  [
    `${BASE}checks: c(owm = 1) is extendable`,
    'unknown-name at ‹owm›: "owm" is not a param of "c" or of its file. Did you mean "own"? ‹owm› → ‹own›',
  ],
  [
    `${BASE}checks: c(other = 1) is extendable`,
    'unknown-name at ‹other›: "other" is not a param of "c" or of its file. Use own, idle, p or q.',
  ],
  [`${BASE}checks: c(q = 2) is extendable`, ''],
  [
    `${network('cascade: c')}checks: n(other = 1) is compatible`,
    'unknown-name at ‹other›: "other" is not a param of "n" or of its file. Use p or q. To hand a network\'s param to a part, write "use: NAME(other = other)".',
  ],
  [
    `${network('cascade: c')}checks: n(P = 1) is compatible`,
    'unknown-name at ‹P›: "P" is not a param of "n" or of its file. Did you mean "p"? Upper and lower case differ. ‹P› → ‹p›',
  ],
  [
    `${network('cascade: c')}checks: n(p = 2, q = 2) is compatible`,
    'warning unused-param at ‹q›: This changes nothing: no part of "n" uses this "q". To hand a network\'s param to a part, write "use: NAME(q = q)".',
  ],
  [
    'contracts: { c: { params: { a: 1/0 } } }',
    'division-by-zero at ‹0›: This divides by zero. Change the divisor, or the params in it.',
  ],
  [
    'contracts: { c: { outputs: y, sample_time: 0, guarantee: y <= t } }',
    'sample-time at ‹0›: The sample time is in seconds, and must be above 0.',
  ],
  [
    'contracts:\n  a: { outputs: y, sample_time: 1, guarantee: y <= t }\n  b: { outputs: y, sample_time: 2 }\nchecks: a refines b',
    'sample-time at ‹t›: A time in seconds needs one sample time, but that of "a" is 1 s, and it is used with one of 2 s. Make them the same, or remove one.',
  ],
  [
    'sweeps: { s: { check: none is extendable } }',
    'missing-key at ‹s›: This sweep lacks "vary". Write it as gain: { check: plant satisfies spec, vary: { Kp: [1, 10] } }.\nunknown-definition at ‹none›: "none" is not a system, a contract or a network. There is none to choose from: declare it first.',
  ],
  [
    'contracts: { c: { outputs: y, let: { a: none } } }',
    'unknown-name at ‹none›: "none" is not a signal or a param of "c". Use y or a.',
  ],
  [
    'contracts: { c: { inputs: u, outputs: y, let: { a: y }, assume: a <= 1 } }',
    'output-in-assumption at ‹a›: "y" is an output, and an assumption may only mention inputs. Move this to "guarantee".',
  ],
  [`${BASE}checks: c(p = 1, p = 2) is extendable`, 'duplicate-name at ‹p›: "p" already has a value here. Remove one.'],
  [
    network('params: { used: 1, spare: 1 }, cascade: c(p = used)'),
    'warning unused-param at ‹spare›: No part of "n" uses this "spare". To hand a network\'s param to a part, write "use: NAME(spare = spare)".',
  ],
  [
    `${network('cascade: c(p = 2)')}checks: n(p = 3) is compatible`,
    'warning unused-param at ‹p›: This changes nothing: no part of "n" uses this "p". To hand a network\'s param to a part, write "use: NAME(p = p)".',
  ],
  [
    `${network('cascade: m')}  m: { cascade: n }`,
    'circular at ‹n›: "n" contains itself: n → m → n. Remove one of these parts.',
  ],
  ['contracts: { c: { outputs: y, guarantee: y <= t } }', ''],
  [
    'contracts: { c: { outputs: y, guarantee: y <= t } }\nchecks: c is extendable',
    'sample-time at ‹t›: A time in seconds needs a sample time, and "c" has none. Add the seconds per step, such as "sample_time: 0.1", to it or to what it is checked with.',
  ],
  [
    'contracts: { c: { outputs: y, guarantee: y <= t }, d: { outputs: y } }\nchecks: d refines c',
    'sample-time at ‹t›: A time in seconds needs a sample time, and "c" has none. Add the seconds per step, such as "sample_time: 0.1", to it or to what it is checked with.',
  ],
  ['contracts: { c: { outputs: y, sample_time: 1, guarantee: y <= t } }\nchecks: c refines c', ''],
  [
    'runs: { r: { contract: none } }',
    'unknown-definition at ‹none›: "none" is not a system, a contract or a network. There is none to choose from: declare it first.',
  ],
])('%j', (text, problems) => expect(problemsOf(text)).toBe(problems));

test.each([
  ['a: y, b: a, d: y', ['b', 'a']],
  ['b: y', ['b']],
])('under %s, a constraint cites the let lines behind it', (lets, cited) => {
  const [{ model }] = wellFormed(`contracts: { c: { outputs: y, let: { ${lets} }, guarantee: b <= 1 } }`).definitions;
  expect((model as Contract).guarantees[0].citation.lets?.map(({ name }) => name)).toEqual(cited);
});

describe('sample times', () => {
  const SLOW = 'slow: { inputs: u, outputs: y, step: { input: u, output: y, rise_time: 2 } }';
  const TIMED = 'systems: { s: { inputs: u, outputs: y, sample_time: 1, equations: y = u } }\n';

  test('a warning that needs the sample time of the other side is given at its definition, in its own file alone', () => {
    const check = `${TIMED}checks: s satisfies slow\n`;
    expect(marksIn(`${check}contracts: { ${SLOW} }`)).toBe('time-in-steps ‹2›');
    expect(
      load('main', (path) => (path === 'lib' ? `contracts: { ${SLOW} }` : `${check}imports: lib`)).problems,
    ).toEqual([]);
  });

  test.each([
    ['sample_time: 1, guarantee: { holds: y <= 1, until: 5 s }', 'sample-time ‹5 s›'],
    ['sample_time: 1, guarantee: { holds: y <= 1, until: 5 }', ''],
    ['guarantee: { holds: y <= 1, until: 5 s }', 'sample-time ‹5 s›'],
  ])('against parts with two sample times, a contract with %s gets "%s"', (lines, expected) => {
    const text = `
systems:
  slow: { inputs: u, outputs: x, sample_time: 1, equations: x = u }
  fast: { inputs: x, outputs: y, sample_time: 0.1, equations: y = x }
networks: { both: { cascade: [slow, fast] } }
contracts: { c: { inputs: u, outputs: y, ${lines} } }
checks: both satisfies c`;
    const errors = read(text).checks[0].problems.filter(({ severity }) => severity === 'error');
    expect(marks(errors, text)).toBe(expected);
  });

  test('one part with a sample time gives it to the other side', () => {
    const text = `
systems:
  slow: { inputs: u, outputs: x, sample_time: 1, equations: x = u }
  plain: { inputs: x, outputs: y, equations: y = x }
networks: { both: { cascade: [slow, plain] } }
contracts: { c: { inputs: u, outputs: y, guarantee: { holds: y <= 1, until: 5 s } } }
checks: both satisfies c`;
    expect(read(text).checks[0].problems).toEqual([]);
  });

  test('where the left side has an error, the right one is blamed only for its own', () => {
    const file = (guarantee: string) =>
      `systems: { s: { outputs: y, equations: y = a } }\ncontracts: { c: { outputs: y, guarantee: ${guarantee} } }\nchecks: s satisfies c`;
    expect(['y <= t', 'y <= b'].map((one) => marks(read(file(one)).checks[0].problems, file(one)))).toEqual([
      'unknown-name ‹a›',
      'unknown-name ‹a›, unknown-name ‹b›',
    ]);
  });

  test('a check has the errors of what it uses, and not the warnings', () => {
    const text = 'contracts: { c: { outputs: y, guarantee: [y <= a, 0 <= y >= 1] } }\nchecks: c is extendable';
    expect(marks(read(text).checks[0].problems, text)).toBe('unknown-name ‹a›');
  });

  test('a definition that lacks only a sample time can be given one', () => {
    const { definitions } = read(`systems:
  lacking: { ${LAG}, initial: 0 <= y >= 1 }
  timed: { ${LAG}, sample_time: 1 }
  wrong: { ${LAG}, params: { a: b } }`);
    expect(definitions.map((one) => 'untimed' in one)).toEqual([true, false, false]);
    expect(definitions[0].untimed?.sampledAt(ONE)).toMatchObject({ sampleTime: ONE });
    expect(definitions[0].untimed?.unsampled()).toHaveProperty('rates');
  });

  test("a continuous network takes a part's equations, under its own sample time", () => {
    const { definitions } = wellFormed(`systems: { s: { ${LAG}, sample_time: 2 }, bare: { ${LAG} } }
networks:
  inner: { cascade: s, sample_time: 2 }
  joined: { cascade: inner, continuous: true, sample_time: 1 }
  held: { cascade: bare, sample_time: 1 }
  analog: { cascade: bare, continuous: true, sample_time: 1 }`);
    expect(definitions.map(({ model }) => model?.sampleTime && asFraction(model.sampleTime))).toEqual([
      '2',
      undefined,
      '2',
      '1',
      '1',
      '1',
    ]);
  });

  test('a network keeps its own sample time within another', () => {
    const { definitions } = read(`systems: { bare: { ${LAG} } }
networks:
  inner: { cascade: bare, sample_time: 2 }
  outer: { cascade: inner, sample_time: 1 }`);
    expect(asFraction((definitions[2].model as Network).parts[0].definition.sampleTime ?? ONE)).toBe('2');
  });

  test('a system is built once for all sample times that do not change it', () => {
    const { definitions, checks } = wellFormed(`systems: { s: { inputs: u, outputs: y, equations: y = u } }
contracts: { c: { inputs: u, outputs: y, sample_time: 1 } }
networks: { n: { cascade: s, sample_time: 1 } }
checks: s satisfies c`);
    const [system, , joined] = definitions.map(({ model }) => model) as [System, Contract, Network];
    expect(joined.parts[0].definition).toBe(system);
    expect(checks[0].claim?.subject).toBe(system);
  });
});

test('a definition is shown at the middle of its uncertain params, which it lists', () => {
  const [{ model, uncertain }] = wellFormed(BASE.replace('p: 1', 'p: [1, 3]')).definitions;
  expect([guaranteesOf(model as Contract), uncertain.map(({ name }) => name)]).toEqual([['y <= 3'], ['p']]);
});

test('an override reaches the parts inside, and the uncertain params of a part have its path', () => {
  const { definitions, checks } = read(
    `${network('cascade: [m, m]').replace('own: 1', 'own: [1, 3]')}  m: { cascade: c }\nchecks: n(p = 5) is compatible`,
  );
  expect(definitions[1].uncertain.map(({ name }) => name)).toEqual(['m.c.own', 'm_2.c.own']);
  const certain = wellFormed(`${network('cascade: c')}checks: n(p = 5) is compatible`).checks[0].claim
    ?.subject as Network;
  expect(guaranteesOf(certain.parts[0].definition as Contract)).toEqual(['y <= 6']);
  expect(checks[0].claim).toBeDefined();
});

test('an error at any value of an uncertain param leaves no model at its middle', () =>
  expect(read(BASE.replace('p: 1', 'p: [-1, 3]').replace('p + own', '1/p')).definitions[0].model).toBeUndefined());

test('a further check can be asked for, with other values too, and its errors are marked at its subject', () => {
  const file = wellFormed(BASE);
  const bound = (values?: Map<string, string>) =>
    guaranteesOf(file.checkFor('c is extendable', values).claim?.subject as Contract);
  expect([bound(), bound(new Map([['p', '5']]))]).toEqual([['y <= 2'], ['y <= 6']]);
  expect(['c(p = 1', 'gone is extendable'].map((one) => marks(file.checkFor(one).problems, BASE))).toEqual([
    'syntax ‹c›',
    'unknown-definition ‹p›',
  ]);
});

describe('one fault gets one message', () => {
  const aliases = (gap: number, second = '*x') => `params:\n  a: *x${'\n'.repeat(gap)}  b: ${second}`;
  test.each([
    [aliases(3), 1],
    [aliases(4), 2],
    [aliases(1, '*y'), 2],
    ['params:\n  a: 1/0\n  b: 1/0', 2],
  ])('%j', (text, count) => expect(read(text).problems).toHaveLength(count));
});

describe('limits on a whole file', () => {
  const USES = `${network('cascade: [c(p = 2), c(p = 2)]')}checks: [c(p = 3) is extendable, "c(own = 2, p = 1) is extendable", "c(p = 1, own = 2) is extendable"]`;
  const CHAIN = `${BASE}networks:\n${many(5, (i) => `  n${i}: { cascade: n${i + 1} }`)}\n  n5: { cascade: c }`;

  /** Each has just so much, and gets these errors under a limit of one less. */
  test.each<[keyof Lowered, number, string, string]>([
    ['variants', 3, USES, 'too-large ‹c›'],
    ['variants', 2, network('cascade: [c(p = 2), c(p = 3)]'), 'too-large ‹n›'],
    [
      'variants',
      2,
      `${BASE.replace('own: 1', 'own: [1, 2]')}checks: [c(p = 2) refines c(p = 2), c(p = 2) refines c(p = 2)]`,
      'too-large ‹c›',
    ],
    [
      'allSignals',
      11,
      `${network('cascade: c')}checks: [c(p = 2) is extendable, c(p = 3) is extendable, c(p = 4) is extendable]`,
      'too-large ‹c›',
    ],
    ['nesting', 6, CHAIN, 'too-large ‹c›'],
  ])('the limit on %s is met exactly at %s', (name, most, text, errors) => {
    const errorsUnder = (by: number) =>
      under({ [name]: by }, () =>
        marks(
          read(text).problems.filter(({ severity }) => severity === 'error'),
          text,
        ),
      );
    expect(errorsUnder(most)).toBe('');
    expect(errorsUnder(most - 1)).toBe(errors);
  });

  test('a circle of networks that is too deep is refused for its depth', () =>
    expect(under({ nesting: 4 }, () => marksIn(CHAIN.replace('cascade: c', 'cascade: n0')))).toBe('too-large ‹n5›'));

  test('past one, the file has one error, and each later check has its own', () => {
    const text = `${BASE}  d: { outputs: y, guarantee: y <= none }\nchecks: [c(p = 2) is extendable, d(p = 2) is extendable, d(p = 3) is extendable]`;
    const { problems, checks } = under({ allSignals: 3 }, () => read(text));
    expect([problems, ...checks.map((check) => check.problems)].map((some) => marks(some, text))).toEqual([
      'too-large ‹c›, unknown-name ‹none›',
      'too-large ‹c›',
      'too-large ‹d›',
      'too-large ‹d›',
    ]);
  });

  test.each([
    `${BASE.replace('p + own', '2^(9000*p)')}checks: c(p = 0) is extendable`,
    `${network('cascade: c(own = 2^(9000*q))')}checks: n(q = 0) is compatible`,
  ])('what is too large may not be with other values', (text) => expect(read(text).checks[0].problems).toEqual([]));

  const LEVELS = `${BASE}networks:\n  n: { cascade: [m(p = 2p), m(p = 2p + 1)] }\n  m: { cascade: [c(q = p), c(own = 1)] }`;

  test('where the overrides alone show too many uses, nothing is built', () =>
    expect(under({ variants: 6 }, () => read(LEVELS).definitions.filter(({ model }) => model))).toEqual([]));

  test.each<[string, number, Lowered?]>([
    [LEVELS, 8],
    [network('parts: [c(p = 2), c(p = 2), c, c(own = 2)]'), 2],
    [network('parts: ["c(p = 2, own = 3)", "c(own = 3, p = 2)", "c(own = 2, p = 3)"]'), 2],
    [network('parts: [gone(p = 2), c(none = 2), c(p = 1/0), c(p = 2), c(p = 3)]'), 2],
    [network('parts: ["c(q = 2, p in [1, 2])", c(p = pi), c(p = 2), c(p = 3)]'), 2],
    [`${network('cascade: [c(p = 2), c(p = 3)]')}systems: { s: { cascade: c(p = 4) } }`, 2],
    [network(`parts: [${'c, '.repeat(2)}c(p = 2), c(p = 3), ${'c, '.repeat(4)}c(p = 4)]`), 2],
    [network(`parts: [${'c, '.repeat(7)}c(p = 2), c(p = 3), c(p = 4), c(p = 5)]`), 4],
    [network('parts: ["c(p = table(1, [1, 2], [1, 2]))", c(p = 2), c(p = 3)]'), 2, { effort: 9 }],
    [network('cascade: n(p = p + 1)'), 5, { nesting: 5 }],
  ])('%j has at least %i uses with other values', (text, count, lowered = {}) => {
    const isRefused = (variants: number) =>
      under({ ...lowered, variants }, () => {
        const [reader, modules] = [() => text, new Map()];
        const module = moduleAt('main', reader, modules);
        const problems = new Problems(module.source);
        problems.attempt(() => limitVariants(module, new Imports(reader, modules)));
        return problems.failures > 0;
      });
    expect([isRefused(count - 1), isRefused(count)]).toEqual([true, false]);
  });
});
