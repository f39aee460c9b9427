/** A network's equations are not counted before it is built, so these are refused only while their parts are joined. */
import { expect, it } from 'vitest';
import { load } from '../../../src/dynamics/load';
import { MOST_SUGGESTIONS } from '../../../src/language/problems/suggest';
import { read } from '../language/reading';
import { problemLines } from './written-back';

const times = (count: number, name: string) => new Array<string>(count).fill(name).join(', ');
const problemsOf = (...networks: string[]) => problemLines(read(`networks:\n  ${networks.join('\n  ')}`));
const tooLarge = (at: string, limit: string) => `error too-large «${at}»: This is too large: the limit is ${limit}.`;

const ONE = 'one: { equations: a = 1 }';
const THOUSAND = [
  'hundred: { inputs: [u], equations: a1..a100 = u }',
  `thousand: { inputs: [u], parts: [${times(10, 'hundred')}] }`,
];

it('builds nothing after the part that makes too many parts', () => {
  expect(
    problemsOf(ONE, `many: { parts: [${times(200, 'one')}] }`, `n: { parts: [${times(100, 'many')}, one, gone] }`),
  ).toEqual([tooLarge('one', '20,000 parts in a network, with those of the networks in it')]);
});

it('builds nothing after the part that makes too many signals', () => {
  expect(problemsOf(ONE, ...THOUSAND, `n: { parts: [${times(100, 'thousand')}, one, gone] }`)).toEqual([
    tooLarge('one', '100,000 signals'),
  ]);
});

it("counts a network's inputs among its signals", () => {
  const parts = `${times(99, 'thousand')}, ${times(9, 'hundred')}, rest, one`;
  expect(
    problemsOf(ONE, ...THOUSAND, 'rest: { equations: a1..a99 = 1 }', `n: { inputs: [u], parts: [${parts}] }`),
  ).toEqual([tooLarge('one', '100,000 signals')]);
});

it('refuses networks that lie too deep in each other', () => {
  const levels = Array.from({ length: 100 }, (_, i) => `n${i + 1}: { parts: [n${i}] }`);
  expect(problemsOf('n0: { equations: a = 1 }', ...levels)).toEqual([tooLarge('n99', '100 levels of nesting')]);
});

it.each([
  ['broken', ['no-parts']],
  ['imported', ['in-import']],
])('builds nothing after a part with errors inside: %s', (part, codes) => {
  const own = part === 'broken' ? 'broken: {}, ' : '';
  const text = `imports: other\nnetworks: { ${own}n: { parts: [${part}, gone] } }`;
  const { problems } = load('main', (path) => (path === 'main' ? text : 'networks: { imported: {} }'));
  expect(problems.map(({ code }) => code)).toEqual(codes);
});

it('suggests a name for only so many outputs without a source', () => {
  const problems = problemsOf(`n: { outputs: [speed1..speed${MOST_SUGGESTIONS + 1}], equations: speed = 1 }`);
  expect(problems.filter((line) => line.includes('Did you mean "speed"?'))).toHaveLength(MOST_SUGGESTIONS);
});
