import { expect, it } from 'vitest';
import { gather, gathering } from '../../../src/dynamics/gather';
import { problemLines } from './written-back';

/** Gathers with a reader that answers at once. Whatever `textOf` gives that is no text is its reason to refuse. */
function gathered(path: string, textOf: (path: string) => unknown) {
  const work = gathering(path);
  const batches: string[] = [];
  let step = work.next();
  while (!step.done) {
    const { paths, most } = step.value;
    if (paths.length > 0) batches.push(`${paths.join(' ')} up to ${most ?? 'any'}`);
    step = work.next(
      paths
        .map(textOf)
        .map((value) =>
          typeof value === 'string' ? { status: 'fulfilled', value } : { status: 'rejected', reason: value },
        ),
    );
  }
  return { ...step.value, batches };
}

it('asks the reader for the file at once, and for no more of it than is allowed', () => {
  const asked: unknown[] = [];
  const waiting = gather('/main', (...request) => new Promise(() => asked.push(request)));
  waiting.catch(() => undefined);
  expect(asked).toEqual([['/main', 8_000_000]]);
});

it('reads imports level by level and each once, then the matrices, and keeps every spelling', () => {
  const files: Record<string, string> = {
    'c:\\main': 'imports: [a, b]\nchecks: [c is extendable]',
    'c:\\a': 'imports: base',
    'c:\\b': 'imports: [A, base]',
    'c:\\base': 'contracts: { c: { inputs: [u], assume: { now: { file: m.csv }, bound: 1 } } }',
    'c:\\m.csv': '2',
  };
  const { file, snapshot, batches } = gathered('c:\\main', (path) => files[path]);
  expect(problemLines(file)).toEqual([]);
  expect(batches).toEqual([
    'c:\\main up to 8000000',
    'c:\\a c:\\b up to 8000000',
    'c:\\base up to 8000000',
    'c:\\m.csv up to any',
  ]);
  expect(Object.fromEntries(snapshot)).toEqual({ ...files, 'c:\\A': files['c:\\a'] });
});

it('reads no more than 1,000 files', () => {
  const names = Array.from({ length: 1001 }, (_, i) => `f${i}`);
  const { snapshot } = gathered('/main', (path) => (path === '/main' ? `imports: [${names.join(', ')}]` : ''));
  expect(snapshot.size).toBe(1000);
});

it.each([
  [new Error('not a path'), 'not a path'],
  [404, '404'],
])('gives the reason why a reader refuses an import: %s', (refusal, reason) => {
  const { file } = gathered('/main', (path) => (path === '/main' ? 'imports: odd' : refusal));
  expect(problemLines(file)).toEqual([
    `error missing-import «odd»: "odd" cannot be imported: ${reason}. It was looked for at /odd.`,
  ]);
});

it.each([
  ['guarantee: y <= 1', ['unused-param']],
  ['guarantee: y <= 1/2pi', ['unused-param', 'divided-by-number']],
  ['guarantee: [y <= w, y <= 1/2pi]', ['unknown-name', 'divided-by-number']],
])('warns of what is unused, unless an error may hide its use: %s', (keys, codes) => {
  const { file } = gathered('/main', () => `params: { a: 1 }\ncontracts: { c: { outputs: [y], ${keys} } }`);
  expect(file.problems.map(({ code }) => code)).toEqual(codes);
});
