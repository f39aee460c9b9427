import { expect, test } from 'vitest';
import { complete, hover, newValues, outline, referencesAt, sweepEntry } from '../../../src/assist/assist';
import { applied } from '../../../src/assist/edits';
import { at, LAG, opened } from './cursor';

const SWEPT = `${LAG}sweeps:\n  reach: { check: lag satisfies bounded, vary: { pole: [0, top/2] } }\n`;

test.each([
  ['{ ‸', ['check', 'vary', 'resolution', 'timeout']],
  ['{ check: lag ‸', ['satisfies']],
  ['{ check: lag satisfies bounded, vary: { ‸', ['pole', 'top']],
  ['\n    vary:\n      pole: [0, 1]\n      ‸', ['top']],
])('in a sweep, %j is completed', async (typed, labels) => {
  const { project, offset } = await opened(`${LAG}sweeps:\n  reach: ${typed}`);
  expect(complete(project, offset).suggestions.map(({ label }) => label)).toEqual(labels);
});

test('the names in a sweep are those of the file', async () => {
  for (const marked of ['{ p‸ole: [', 't‸op/2', 'check: l‸ag']) {
    const { project, offset } = await opened(at(SWEPT, marked));
    expect(referencesAt(project, offset, true).length).toBeGreaterThan(1);
  }
  const { project, offset } = await opened(at(SWEPT, 'va‸ry'));
  expect(hover(project, offset, [])?.markdown).toContain('One or two');
  expect(outline(project).at(-1)).toMatchObject({ kind: 'sweep', name: 'reach' });
});

test.each([
  ['pole: 1/3', '[0.0833, 1.33]'],
  ['pole: -2', '[-8, -0.5]'],
  ['pole: 0', '[-1, 1]'],
])('a new sweep around %s has the range %s', async (param, range) => {
  const { project, file, text } = await opened(LAG.replace('pole: 1/3', param).replace('0.25', 'pole'));
  const written = applied(text, [sweepEntry(project, file.checks[0], ['pole'])]);
  expect(written).toContain(`over_pole: { check: lag(pole = pole) satisfies bounded, vary: { pole: ${range} } }`);
  expect((await opened(written)).file.problems).toEqual([]);
});

test('a new sweep of a shift keeps to whole numbers, and to a name of its own', async () => {
  const text = LAG.replace('{ pole', '{ lag_by: 3, pole').replace('y = x', 'y = x(k-lag_by)');
  const { project, file } = await opened(`${text}sweeps:\n  over_lag_by: {}\n`);
  expect(sweepEntry(project, file.checks[0], ['lag_by']).text).toMatch(/over_lag_by_2: .*\[1, 12\]/);
});

test('the values of a point replace those of the file, but never those behind an anchor', async () => {
  const values = new Map([['pole', '0.4']]);
  const { project, text } = await opened(SWEPT);
  expect(applied(text, newValues(project, values) ?? [])).toContain('{ pole: 0.4, top: 3*pole }');
  expect(newValues((await opened(SWEPT.replace('pole: 1/3', 'pole: &p 1/3'))).project, values)).toBeUndefined();
});
