import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fixesIn } from '../../../src/assist/assist';
import { applied } from '../../../src/assist/edits';
import { gather } from '../../../src/dynamics/gather';
import { contractFilesIn, LAG, opened } from './cursor';

async function fixed(text: string) {
  const { project } = await opened(text);
  return fixesIn(project, { start: 0, end: text.length }).map(({ edits }) => applied(text, edits));
}

const problems = async (text: string) =>
  (await opened(text)).file.problems.map(
    ({ severity, code, place }) => `${severity} ${code} ${text.slice(place.start, place.end)}`,
  );

/** Only their writer can know what these should say. */
const NO_FIX =
  /^(division-by-zero|logic-(if-without-else|table-lengths|sweep-of-three)|model-(fractional-delay|zero-target|seconds-without-sample-time)|huge-power|matrix-size|params-in-a-circle|robust-(divisor-can-be-zero|uncertain-sample-time))\./;

test.each(contractFilesIn('test/cases/errors'))('each fix of %s mends it', async (name, text) => {
  for (const ending of ['\n', '\r\n']) {
    const results = await fixed(text.replaceAll('\n', ending));
    expect(results.length === 0).toBe(NO_FIX.test(name));
    for (const result of results) expect((await problems(result)).filter((one) => one.startsWith('error'))).toEqual([]);
  }
});

test.each([
  ['{ outputs: [y], assume: [y <= 1] }', '{ guarantee: [y <= 1], outputs: [y], assume: [] }'],
  [
    '{ outputs: [y], assume: [y <= 1, 0 <= 1], guarantee: y >= 0 }',
    '{ outputs: [y], assume: [0 <= 1], guarantee: [y >= 0, y <= 1] }',
  ],
  [
    '\n    outputs: [y]\n    assume:\n    - y in [0, 1]\n    guarantee:\n',
    '\n    outputs: [y]\n    assume:\n    guarantee: ["y in [0, 1]"]\n',
  ],
])('an assumption moves in the style of %j', async (before, after) => {
  expect((await fixed(`contracts:\n  c: ${before}`))[0]).toBe(`contracts:\n  c: ${after}`);
});

test.each([
  ['{ pole', '{ spare: 1, pole', 'unused-param spare'],
  ['most: 4', 'most: 4, pole: 1', 'unused-param pole'],
  ['u: m/s', 'u: m/s, d: m', 'unused-signal d'],
  ['params: {', 'params: { a: 2,', 'unused-param a'],
])('%s as %s is warned of, and can be removed', async (before, after, warning) => {
  const text = LAG.replace(before, after);
  expect(await problems(text)).toEqual([`warning ${warning}`]);
  expect(await fixed(text)).toEqual([LAG]);
});

test('a contract input that the system lacks, or has and never reads', async () => {
  const text = LAG.replace('inputs: [u]', 'inputs: [u, r]').replace('abs(y)', 'abs(y - r)');
  expect(await problems(text)).toEqual(['warning unread-input bounded']);
  expect(await problems(text.replace('u: m/s', 'u: m/s, r: m'))).toEqual(['warning unread-input bounded']);
});

test.each([
  ['a port that an importer may need', 'contracts:\n  c: { inputs: [u], outputs: [y], guarantee: [y <= 1] }'],
  ['a port that a check matches', LAG.replace('abs(u) <= top', '0 <= top')],
  ['a param that an override sets', LAG.replace('most: 4', 'most: 4, a: 1').replace('s bounded', 's bounded(a = 2)')],
  [
    'signals of matrices',
    'contracts:\n  c: { outputs: [y], guarantee: { now: [1], bound: [1] } }\nchecks: [c is extendable]',
  ],
])('no warning for %s', async (_, text) => expect(await problems(text)).toEqual([]));

test.each(contractFilesIn('examples'))('the example %s has no warning', async (name) => {
  const { file } = await gather(`examples/${name}`, async (path) => readFileSync(path));
  expect(file.problems).toEqual([]);
});
