import { expect, test } from 'vitest';
import { gather } from '../../../src/dynamics/gather';
import { load } from '../../../src/dynamics/load';

test('gathering reads the imports of a file together and a diamond once, and its snapshot is enough', async () => {
  const files: Record<string, string> = {
    'C:\\p\\main': `imports: [a, sub/b]\nchecks: [c is extendable]`,
    'C:\\p\\a': 'imports: base',
    'C:\\p\\sub\\b': 'imports: ..\\BASE',
    'C:\\p\\base': 'contracts: { c: { outputs: [y], guarantee: y <= 1 } }',
  };
  const events: string[] = [];
  const { file, snapshot } = await gather('C:\\p\\main', async (path) => {
    events.push(path.slice(5).toLowerCase());
    await Promise.resolve();
    events.push('done');
    return files[path.replace('BASE', 'base')];
  });
  expect(events.join(' ')).toBe('main done a sub\\b done done base done');
  expect(file.problems).toEqual([]);
  expect(load('C:\\p\\main', (path) => snapshot.get(path) ?? { unreadable: 'missing' }).problems).toEqual([]);
});

test('imports without end are refused', async () => {
  const { file } = await gather('/main', () => Promise.resolve('imports: [a/main, b/main]'));
  expect(file.problems[0].message).toContain('too large');
});

test('a path that the reader refuses is a missing import', async () => {
  const { file } = await gather('/main', (path) =>
    path === '/main' ? Promise.resolve('imports: odd') : Promise.reject(new Error('not a path')),
  );
  expect(file.problems).toMatchObject([{ code: 'missing-import', message: expect.stringContaining('not a path') }]);
});
