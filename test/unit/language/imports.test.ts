import { expect, test } from 'vitest';
import type { FileContent } from '../../../src/language/modules/files';
import { load } from '../../../src/dynamics/load';
import type { Contract } from '../../../src/dynamics/transition-system';
import { resolvePath } from '../../../src/language/modules/paths';
import { guaranteesOf } from './reading';

type Files = Partial<Record<string, string>>;

const readerOf =
  (files: Files) =>
  (path: string): FileContent =>
    files[path] ?? { unreadable: 'there is no such file' };
const loaded = (files: Files) => load('/p/main', readerOf(files));
const contract = (name: string, bound = '1') => `contracts:\n  ${name}: { outputs: [y], guarantee: y <= ${bound} }\n`;
const checks = (...uses: string[]) => `checks:\n${uses.map((use) => `  - ${use} is extendable\n`).join('')}`;

/** For each check, its contract's guarantee or its errors' codes. */
const outcomes = (files: Files) =>
  loaded(files).checks.map(({ claim, problems }) =>
    (claim ? guaranteesOf(claim.subject as Contract) : problems.map(({ code }) => code)).join(),
  );

test.each([
  ['/p/q/main', 'lib', '/p/q/lib'],
  ['/p/q/main', './a//../../lib', '/p/lib'],
  ['/p/main', '../../lib', '/lib'],
  ['/p/main', '/r/lib', '/r/lib'],
  ['/p/main', 'sub\\lib', '/p/sub/lib'],
  ['main', '../../lib', '../../lib'],
  ['./p/main', 'lib', 'p/lib'],
  ['p\\main', 'a/lib', 'p\\a\\lib'],
  ['C:\\p\\main', '../../a/lib', 'C:\\a\\lib'],
  ['C:\\p\\main', 'D:/lib', 'D:\\lib'],
  ['C:\\p\\main', '/lib', 'C:\\lib'],
  ['\\\\host\\share\\p\\main', '../../lib', '\\\\host\\share\\lib'],
  ['/c:/p/main', '../../lib', '/c:/lib'],
  ['/c:/p/main', '//host/share/lib', '\\\\host\\share\\lib'],
  ['/p/main', '//host/lib', '/host/lib'],
  ['/c:/p/main', 'D:\\a\\lib', '/D:/a/lib'],
])('in %s, %s is %s', (from, written, path) => {
  expect(resolvePath(from, written)).toBe(path);
});

test("an imported definition keeps its own file's params, and that file's checks do not run", () => {
  const files = {
    '/p/main': `imports: sub/lib\nparams: { a: 5, b: 1 }\n${checks('c', 'c(a = a + 1)', 'c(b = 2)', 'deep')}`,
    '/p/sub/lib': `imports: [../base]\nparams: { a: 2 }\n${contract('c', 'a')}${checks('nothing')}`,
    '/p/base': contract('deep'),
  };
  expect(outcomes(files)).toEqual(['y <= 2', 'y <= 6', 'unknown-name', 'y <= 1']);
  expect(loaded(files).definitions).toEqual([]);
  expect(loaded(files).imported()).toMatchObject([{ name: 'c', place: { file: '/p/sub/lib' } }, { name: 'deep' }]);
});

test('an imported network finds its parts in its own file', () => {
  const files = {
    '/p/main': `imports: lib\n${contract('c', '9')}checks: n is compatible`,
    '/p/lib': 'imports: base\nnetworks: { n: { cascade: c } }',
    '/p/base': contract('c'),
  };
  expect(loaded(files).checks[0].claim?.subject).toMatchObject({
    parts: [{ definition: { place: { file: '/p/base' } } }],
  });
});

test('a name in two files is an error only where it is used, and a direct import hides an indirect one', () => {
  const files = {
    '/p/main': `imports: [a, b]\n${contract('mine')}${checks('c', 'mine')}`,
    '/p/a': contract('c'),
    '/p/b': `imports: base\n${contract('c')}`,
    '/p/base': contract('mine', '9'),
  };
  expect(outcomes(files)).toEqual(['duplicate-name', 'y <= 1']);
  expect(loaded(files).problems).toMatchObject([{ message: expect.stringMatching(/\/p\/a and .*\/p\/b/) }]);
});

test('a missing file is an error at its import, which spoils only what it may have defined', () => {
  const files = { '/p/main': `imports:\n  - gone\n${contract('c')}${checks('c', 'other')}` };
  expect(loaded(files).problems).toMatchObject([{ place: { line: 2 }, message: expect.stringContaining('/p/gone') }]);
  expect(outcomes(files)).toEqual(['y <= 1', 'missing-import']);
});

test.each([
  [{ '/p/main': 'imports: ./main' }, 'main → main'],
  [{ '/p/main': 'imports: a', '/p/a': 'imports: b', '/p/b': 'imports: ../p/main' }, 'main → a → b → main'],
  [{ '/p/main': 'imports: a', '/p/a': 'imports: b', '/p/b': 'imports: a' }, ': a → b → a'],
])('a circle is listed at the import that leads to it: %j', (files, circle) => {
  expect(loaded(files).problems).toMatchObject([
    { code: 'circular-import', place: { file: '/p/main', line: 1 }, message: expect.stringContaining(circle) },
  ]);
});

test('a mistake in an imported definition shows where it is used', () => {
  const files = {
    '/p/main': `imports: lib\n${checks('bad', 'good')}`,
    '/p/lib': `${contract('bad', 'y^y')}  good: { outputs: [y], guarantee: y <= 1 }\n  unused: { outputs: k }`,
  };
  expect(outcomes(files)).toEqual(['in-import', 'y <= 1']);
  expect(loaded(files).problems).toMatchObject([
    { place: { file: '/p/main', line: 3 }, message: expect.stringContaining('"bad" has an error on line 2 of lib') },
  ]);
});

test.each(['contract: {}', 'version: 2', 'a: [', 'imports: gone'])(
  'an imported file with %j is an error at the import',
  (text) => {
    expect(loaded({ '/p/main': 'imports: lib', '/p/lib': text }).problems).toMatchObject([
      { code: 'in-import', place: { file: '/p/main', line: 1 } },
    ]);
  },
);
