import { expect, test } from 'vitest';
import { columnProblems, complete, fixesIn, hover, referencesAt } from '../../../src/assist/assist';
import { applied } from '../../../src/assist/edits';
import { played } from '../simulate/runs';
import { opened } from './cursor';

const CONTRACT = 'contracts:\n  c: { inputs: [Channel_1], outputs: [xyz0], guarantee: xyz0 <= 9 }\nruns:\n  r:';
const SCOPE = '#A title\n\nTime (s),Channel 1 (V),xyz[0],$spare\n0,1,0.1,7\n1,2,0.4,7\n';
const heads = (data = SCOPE) => new Map([['/d.csv', data]]);
const flow = (columns: string) => `${CONTRACT} { contract: c, data: d.csv, columns: { ${columns}`;

test.each([
  [flow('xyz0: ‸ } }'), SCOPE, ['"xyz[0]"', 'Time (s)', 'Channel 1 (V)', '"\\$spare"']],
  [flow('Channel_1: Channel 1‸'), SCOPE, ['Channel 1 (V)', 'Time (s)', '"xyz[0]"', '"\\$spare"']],
  [flow('xyz0: "xy‸" } }'), SCOPE, ['xyz[0]', 'Time (s)', 'Channel 1 (V)', '\\$spare']],
  [flow('xyz0: ‸'), 'X,CH1,CH2,Start\nSequence,Volt,Volt,0.1\n0,1,2', ['X', 'CH1', 'CH2', 'Start']],
  [flow('xyz0: ‸'), 'x-axis,1,2\nsecond,Volt,Volt\n0,1,2', ['x-axis', '"1"', '"2"']],
  [flow('xyz0: ‸'), 'Model,MSO\nPoints,1\nTIME,CH1\n0,1', ['TIME', 'CH1']],
  [flow('xyz0: ‸'), ' time v(a) time\n 0 1 0', ['column 1', 'v(a)', 'column 3']],
  [flow('xyz0: ‸'), '0 1\n1 2', ['column 1', 'column 2']],
  [flow('Channel_1: a, ‸ } }'), SCOPE, ['xyz0: ']],
])('completion %# offers what the header has', async (text, data, snippets) => {
  const { project, offset } = await opened(text);
  expect(complete(project, offset, heads(data)).suggestions.map(({ snippet }) => snippet)).toEqual(snippets);
});

test('a suggestion replaces all of the header so far', async () => {
  const { project, offset, text } = await opened(flow('Channel_1: Channel 1 (‸ } }'));
  expect(text.slice(complete(project, offset, heads()).span.start, offset)).toBe('Channel 1 (');
});

test.each([
  ' { contract: c, data: d.csv }',
  ' { contract: c, columns: {}, data: d.csv }',
  ' { contract: c, data: d.csv, columns: { xyz0: xyz0, Channel_1: Channel 1 } }',
  '\n    data: d.csv # the log\n    contract: c\n',
  '\n    contract: c\n    columns:\n    data: d.csv',
  '\r\n    contract: c\r\n    data: d.csv\r\n    columns:\r\n      Channel_1: Channel 1 (V) # input\r\n',
])('the first quick fix makes %j play', async (run) => {
  const { project, text } = await opened(CONTRACT + run);
  expect(columnProblems(project, heads())).toMatchObject([{ problem: { code: 'data-column', severity: 'warning' } }]);
  const mended = applied(text, fixesIn(project, { start: 0, end: text.length }, heads())[0].edits);
  const { values } = await played(mended, SCOPE);
  expect([values('Channel_1'), values('xyz0')]).toEqual([
    [1, 2],
    [0.1, 0.4],
  ]);
  expect(columnProblems((await opened(mended)).project, heads())).toEqual([]);
});

test('a hover on a header shows its first values', async () => {
  const { project, offset } = await opened(flow('Channel_1: Chan‸nel 1 (V) } }'));
  expect(hover(project, offset, [], heads())?.markdown.replaceAll('\\', '')).toBe(
    'Column 2 of d.csv, in V. It starts with 1; 2.',
  );
});

test('a key of "columns" is a use of its signal, and a header is none', async () => {
  const { project, offset } = await opened(flow('xy‸z0: xyz0 } }'));
  expect(referencesAt(project, offset, true).map(({ line }) => line)).toEqual([2, 2, 4]);
});
