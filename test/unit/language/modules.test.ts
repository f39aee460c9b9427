import { describe, expect, test } from 'vitest';
import { load } from '../../../src/dynamics/load';
import type { FileContent } from '../../../src/language/modules/files';
import { Imports, moduleAt } from '../../../src/language/modules/imports';
import { limitLeastSize } from '../../../src/language/modules/least-size';
import { fileName, pathIdentity, resolvePath } from '../../../src/language/modules/paths';
import { Problems } from '../../../src/language/problems/problem';
import { itemsOf } from '../../../src/language/yaml/shapes';
import { moduleOf, problemsOf, spellProblem } from './as-written';
import { read } from './reading';
import { many, marks, under, type Lowered } from './small-limits';

const LAG = 'inputs: u, outputs: y, equations: der(y) = u - y';
const C = '{ outputs: y, guarantee: y <= 1 }';

test.each([
  ['version: 2\nimports: gone', 'version at ‹2›: This file has version 2 of the format. Upgrade Surety to open it.'],
  ['version: 0', 'version at ‹0›: The only version is 1.'],
  ['imports: [[a]]', 'wrong-shape at ‹[a]›: Expected the path of a contract file here, but found a list.'],
  ['params: { k: 1 }', 'reserved-name at ‹k›: "k" is the time step. Choose another name, such as "K".'],
  [
    'params: { a: 1 +- 2 }',
    'warning plus-minus at ‹+-›: "+-" subtracts. For a value that is only known to within a tolerance, write "+/-" or "±". ‹+-› → ‹+/-›',
  ],
  [
    `contracts: { 1c: ${C} }`,
    'bad-name at ‹1c›: "1c" is not a name. Use letters, digits and "_", and start with a letter.',
  ],
  [
    `systems: { c: { outputs: y, equations: y = 1 } }\ncontracts: { c: ${C} }`,
    'duplicate-name at ‹c›: "c" is already a system, on line 1. Rename one of the two.',
  ],
  [
    'contracts: { c: { description: { a: b } } }',
    'wrong-shape at ‹{ a: b }›: A description is text. Put it in quotes, or indent these keys as far as "description".',
  ],
  ['contracts: { c: { description: [a] } }', ''],
  [
    `contracts:\n  c: ${C}\n  guarantee: y <= 2`,
    'indentation at ‹guarantee›: "guarantee" is a key of a definition. Indent it as far as that definition\'s other keys.',
  ],
  [
    `contracts:\n  c: ${C}\n  let: { a: 1 }`,
    'indentation at ‹let›: "let" is a key of a definition. Indent it as far as that definition\'s other keys.',
  ],
  [
    `contracts:\n  c: ${C}\nsample_time: 1`,
    'indentation at ‹sample_time›: "sample_time" is a key of a definition. Indent it as far as the other keys of a system, or of a network, where it serves all the parts.',
  ],
  [`contracts: { step: ${C}, A: ~ }\nchecks: { inputs: step is extendable }`, ''],
  [
    'contracts:\n  guarantee: y <= 2',
    'indentation at ‹guarantee›: "guarantee" is a key of a definition. Indent it as far as that definition\'s other keys.',
  ],
  ['contracts: [a]', 'wrong-shape at ‹[a]›: Expected contracts here, written as "name: value".'],
  ['[a]', 'wrong-shape at ‹[a]›: Expected the keys of a contract file here, written as "name: value".'],
])('the file %j', (text, problems) => expect(problemsOf(text)).toBe(problems));

test('a stray key declares nothing', () => expect(moduleOf('contracts: { assume: a }').declarations.size).toBe(0));

test('a file that cannot be had, is too long or is not UTF-8', () => {
  const said = (content: FileContent) =>
    read(content).problems.map(({ message, place }) => `${place.start}-${place.end}: ${message}`);
  expect(said({ unreadable: 'it is gone' })).toEqual(['0-0: This file cannot be read: it is gone.']);
  expect(under({ fileBytes: 3 }, () => [said('# a'), said('a: 1')])).toEqual([
    [],
    ['0-0: This is too large: the limit is 3 bytes in a contract file.'],
  ]);
  expect(said(Uint8Array.of(0x23, 0x20, 0xe9))).toEqual([
    '2-3: This file is not UTF-8, so it was read as Windows-1252. Save it as UTF-8.',
  ]);
});

describe('an error in the YAML spoils', () => {
  const spoiled = (text: string) => {
    const module = moduleOf(text);
    const { declarations, params, fields } = module;
    const checks = itemsOf(fields.checks?.value).filter((item) => module.errorsAround(item).length > 0);
    return [
      ...[...params].filter(([, { quantity }]) => quantity.kind === 'invalid'),
      ...[...declarations].filter(([, { problems }]) => problems.failures > 0),
    ]
      .map(([name]) => name)
      .concat(checks.map(({ start, end }) => text.slice(start, end)))
      .join();
  };
  const entries = (b: string, before = '') => `${before}contracts:\n  a: {}\n  b:${b}\n  c: {}`;

  test.each([
    ['the entry that it lies in', entries('\n    x: *none'), 'b'],
    ['the one before too, on its first line', entries(' *none'), 'a,b'],
    ['those before it on its line', 'contracts: { a: {}, b: {}, c: *none, d: {} }', 'a,b,c'],
    ['the one that starts with it', 'contracts: { a: {}, ? !x b: {}, c: {} }', 'a,b'],
    ['all, at the start of a line', `${entries(' {}')}\ncontracts: {}`, 'a,b,c'],
    ['the last, if a key is indented too little', `${entries(' {}')}\nassume: []`, 'c'],
    ['those near a tab', entries('\n    x:\n\ty: 1'), 'b'],
    ['items of a list', `${entries(' {}')}\nchecks:\n  - p\n  - q\n  - *none`, 'q,*none'],
    ['those on its line, from the first column', '{ contracts: { a: {},\nb: {}, c: *none } }', 'a,b,c'],
    ['an empty section, and not the one before', 'contracts: { a: {} }\nruns:\nsweeps: *none', ''],
    ['a section that is one text', `${entries(' {}')}\nchecks:\n  p\nruns:\n  r: *none`, 'p'],
    ['a param', 'params:\n  p: 1\n  q: 1\n  k: 1\n  r: 1', 'q'],
    ['the right one, whatever is merged', 'contracts:\n  <<:\n    a: {}\n  b: {}\n  c:\n    x: *none', 'c'],
    ['all, under another version', entries(' {}', 'version: 2\n'), 'a,b,c'],
    ['nothing, if it is an unknown key', entries(' {}', 'other: 2\n'), ''],
    ['one, if there are 100', entries(`\n${many(100, (i) => `    x${i}: *none`)}`), 'b'],
    ['all, if there are more', entries(`\n${many(101, (i) => `    x${i}: *none`)}`), 'a,b,c'],
  ])('%s', (_, text, names) => expect(spoiled(text)).toBe(names));

  test.each([
    ['contracts:\n  a:\n    x: *p\n    y: *q', 'yaml ‹*p›, yaml ‹*q›'],
    ['contracts: { a: {}, b: [*p, *q] }', 'yaml ‹*p›, yaml ‹*q›'],
    [
      `contracts:\n  a:\n${many(100, (i) => `    x${i}: *p`)}\n    y: *q\n    z: *r`,
      `yaml ‹*q›, ${many(100, () => 'yaml ‹*p›', ', ')}`,
    ],
  ])('an entry with each of its errors', (text, errors) =>
    expect(marks(moduleOf(text).declarations.get('a')?.problems.all ?? [], text)).toBe(errors),
  );
});

describe('imports', () => {
  const loaded = (files: Partial<Record<string, string>>) =>
    load('main', (path) => files[path] ?? { unreadable: 'it is gone' });
  const said = (files: Record<string, string>) => loaded(files).problems.map((one) => spellProblem(one, files.main));

  test.each<[Record<string, string>, unknown]>([
    [
      { main: 'imports: a', a: 'x: 1\nimports: b' },
      [
        'in-import at ‹a›: This import has 2 errors, the first on line 1 of a: "x" is not a key of a contract file. Use version, imports, params, systems, contracts, networks, checks, runs or sweeps.',
      ],
    ],
    [
      { main: 'imports: a', a: 'imports: b', b: 'imports: a' },
      [
        'circular-import at ‹a›: These files import each other in a circle: a → b → a. Move what they share to a file of its own.',
      ],
    ],
    [
      { main: `checks: ca is extendable\ncontracts: { car: ${C} }` },
      ['unknown-definition at ‹ca›: "ca" is not a system, a contract or a network. Did you mean "car"? ‹ca› → ‹car›'],
    ],
    [
      {
        main: 'imports: a\nchecks: c is extendable',
        a: `imports: b\ncontracts: { c: ${C} }`,
        b: `contracts: { c: ${C} }`,
      },
      [],
    ],
    [{ main: 'imports: a\nnetworks: { n: { cascade: s } }', a: `systems: { s: { ${LAG} } }` }, []],
    [
      { main: 'imports: a\nnetworks: { n: { cascade: s } }', a: `systems: { s: { ${LAG}, params: { a: b } } }` },
      [
        'in-import at ‹s›: "s" has 2 errors, the first on line 1 of a: A continuous model is sampled. Add the seconds per step, such as "sample_time: 0.01", to it or to a network around it.',
      ],
    ],
    [
      { main: 'version: 1.0\nimports: gone' },
      ['missing-import at ‹gone›: "gone" cannot be imported: it is gone. It was looked for at gone.'],
    ],
    [
      { main: 'checks: d is extendable' },
      [
        'unknown-definition at ‹d›: "d" is not a system, a contract or a network. There is none to choose from: declare it first.',
      ],
    ],
    [
      { main: 'imports: [a, b]\nchecks: c is extendable', a: `contracts: { c: ${C} }`, b: `\ncontracts: { c: ${C} }` },
      ['duplicate-name at ‹c›: "c" is defined on line 1 of a and on line 2 of b. Rename all but one.'],
    ],
  ])('%j', (files, problems) => expect(said(files)).toEqual(problems));

  test('the warnings of an imported definition are not among its errors', () => {
    const a = 'contracts: { c: { outputs: y, guarantee: [0 <= y >= 1, y <= b] } }';
    expect(said({ main: 'imports: a\nchecks: c is extendable', a })).toEqual([expect.stringContaining('has an error')]);
  });

  test('each import that lies too deep is an error', () => {
    const files = { main: 'imports: a', a: 'imports: b', b: 'imports: [c, d]' };
    expect(under({ nesting: 2 }, () => said(files))).toEqual([expect.stringContaining('has 2 errors')]);
  });

  test('a name that two files define is not offered, and a file is read once', () => {
    const asked: string[] = [];
    const files = {
      main: `imports: [a, b, ./a]\ncontracts: { m: ${C} }`,
      a: `contracts: { c: ${C}, d: ${C} }`,
      b: `contracts: { c: ${C} }`,
    };
    const file = load('main', (path) => (asked.push(path), files[path as 'a']));
    expect([file.imported().map(({ name }) => name), asked]).toEqual([['d'], ['main', 'a', 'b']]);
  });

  test.each<[Lowered, string, unknown]>([
    [{ files: 3 }, '[a, b, a]', ''],
    [{ files: 3 }, '[gone, a, b, c]', 'missing-import ‹gone›, too-large ‹b›'],
    [{ files: 3 }, '[a, gone, gone]', 'missing-import ‹gone›, missing-import ‹gone›'],
    [{ nesting: 2 }, '[deep, gone]', 'in-import ‹deep›, missing-import ‹gone›'],
    [{ nesting: 3 }, '[deep]', ''],
  ])('under %j, %s', (lowered, list, problems) => {
    const files = { main: `imports: ${list}`, a: '', b: '', c: '', deep: 'imports: deeper', deeper: 'imports: a' };
    expect(under(lowered, () => marks(loaded(files).problems, files.main))).toEqual(problems);
  });
});

test.each([
  ['C:/p/main', '//host/share/a', '\\\\host\\share\\a'],
  ['p\\main', '//host/share/a', '\\\\host\\share\\a'],
  ['/c:/p/main', '//host/share/a', '\\\\host\\share\\a'],
  ['main', '/a', '/a'],
  ['p\\main', '/a', '\\a'],
  ['/p/main', '//host/share/a', '/host/share/a'],
  ['/p\\q/main', 'a', '/p\\q/a'],
  ['C:/p/main', 'a', 'C:\\p\\a'],
  ['main', 'C:/a', 'C:\\a'],
  ['p/q/main', '../../../a/..', '..'],
  ['p/main', '../a', 'a'],
])('in %s, %s is %s', (from, written, path) => expect(resolvePath(from, written)).toBe(path));

test('a file has one name and one identity', () => {
  const paths = ['/P/./A', 'C:\\P\\A', '/C:/P/A', 'P\\A', 'A'];
  expect(paths.map(fileName)).toEqual(['A', 'A', 'A', 'A', 'A']);
  expect(paths.map(pathIdentity)).toEqual(['/P/A', 'c:/p/a', '/c:/p/a', 'p/a', 'A']);
});

describe('the least size of a file', () => {
  const LIB = 'contracts: { far: { outputs: y1..y2 } }\nnetworks: { wide: { cascade: [far, far, far] } }';
  function weighed(text: string) {
    const [reader, modules] = [(path: string) => (path === 'lib' ? LIB : text), new Map()];
    const module = moduleAt('main', reader, modules);
    const problems = new Problems(module.source);
    return problems.attempt(() => limitLeastSize(module, new Imports(reader, modules))) ?? marks(problems.all, text);
  }
  const contract = (keys: string) => `contracts: { c: { ${keys} } }`;
  const PAIR = `${contract('inputs: u, outputs: y1..y2')}\nnetworks: { n: { inputs: u, parts: [c, c, gone, n] } }`;

  /** Each has just so much, and is refused at the mark under a limit of one less. */
  test.each<[keyof Lowered, number, string, string]>([
    ['signals', 7, contract('inputs: [u, a1_2..a1_4, ~], outputs: { y09..y10: m, z: m }'), 'c'],
    ['signals', 3, 'systems: { s: { states: x1..x3, outputs: x1..x2 } }', 's'],
    ['signals', 3, contract('outputs: [y3..y2, z1..z20001, w1..w1]'), 'c'],
    ['signals', 20_000, contract('outputs: y1..y20000'), 'c'],
    ['signals', 5, PAIR, 'n'],
    ['parts', 2, PAIR, 'c'],
    ['parts', 3, 'imports: lib\nnetworks: { n: { cascade: wide } }', 'wide'],
    ['allSignals', 10, PAIR, 'n'],
    [
      'allConstraints',
      4,
      contract('assume: u <= 1, guarantee: [{ holds: y1..y3 <= 1 }, { now: 1 }, lim(y1..y3) = 0]'),
      'y1..y3 <= 1',
    ],
    ['allConstraints', 3, contract(`guarantee: y1..y3 <= ${'a + '.repeat(60)}1`), 'y1..y3'],
    ['allConstraints', 3, contract(`guarantee: ${'a + '.repeat(60)}y1..y3 <= 1`), 'a + a + a + '],
  ])('meets the limit on %s exactly at %i', (name, most, text, mark) => {
    expect(under({ [name]: most }, () => weighed(text))).toEqual(expect.any(Number));
    expect(under({ [name]: most - 1 }, () => weighed(text))).toContain(`too-large ‹${mark}`);
  });

  test('counts the parts of all definitions, as deep as networks may nest', () => {
    const chain = `networks:\n${many(7, (i) => `  n${i}: { cascade: [n${i + 1}, c] }`)}\n${contract('')}`;
    expect([weighed(PAIR), weighed(chain), under({ nesting: 4 }, () => weighed(chain))]).toEqual([3, 29, 17]);
  });
});
