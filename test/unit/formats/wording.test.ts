import { expect, test } from 'vitest';
import { counted, listed, nearest } from '../../../src/formats/wording';

test.each([
  ['', ['a'], undefined],
  ['x', ['y', 'xy'], undefined],
  ['x', ['y', 'X'], 'X'],
  ['ab', ['cd', 'ac'], 'ac'],
  ['ab', ['ba'], 'ba'],
  ['ab', ['b'], 'b'],
  ['ab', ['a'], 'a'],
  ['ab', ['cab'], 'cab'],
  ['ab', ['bc', 'ca', 'abcd', ''], undefined],
  ['abc', ['axy'], 'axy'],
  ['abc', ['xyz', 'abcdef'], undefined],
  ['speed', ['spxyz'], undefined],
  ['speeds', ['spexyz'], 'spexyz'],
  ['speed', ['speedy', 'sped', 'seed'], 'speedy'],
  ['sepde', ['sxpdx', 'speed'], 'sxpdx'],
  ['sepde', ['speed', 'sxpdx'], 'speed'],
  ['inptus', ['inpxyz', 'inpxys', 'inputs'], 'inputs'],
  ['speed', ['speed_of_leader'], 'speed_of_leader'],
  ['speed_of_leader', ['speed'], 'speed'],
  ['speed', ['speed_of_leader', 'steel', 'speeds'], 'speeds'],
  ['speed', ['steel', 'speed_of_leader'], 'steel'],
  ['speed', ['speed_of_leader', 'steel'], 'speed_of_leader'],
  ['speed', ['speedometer'], 'speedometer'],
  ['speed', ['speech_of_leader', 'xpeed_of_leader'], undefined],
  ['gain', ['gain_of_leader'], undefined],
])('the nearest to %j among %j is %j', (word, known, meant) => expect(nearest(word, known)).toBe(meant));

test('only 60 characters of 2,000 words are compared', () => {
  const long = 'a'.repeat(59);
  expect(nearest(`${long}xx`, [`${long}yx`, `${long}xy`, `${long}xx`])).toBe(`${long}xy`);
  expect(nearest(`${long}ab`, [`${long}b`, `${long}a`])).toBe(`${long}a`);
  const after = (others: number) => nearest('speed', [...Array<string>(others).fill(''), 'sped']);
  expect([after(1999), after(2000)]).toEqual(['sped', undefined]);
});

test('a list has a conjunction, and at most 20 words', () => {
  expect([[], ['a'], ['a', 'b'], ['a', 'b', 'c']].map((words) => listed(words))).toEqual([
    '',
    'a',
    'a and b',
    'a, b and c',
  ]);
  const letters = [...'abcdefghijklmnopqrstuv'];
  const start = 'a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s';
  expect([listed(letters.slice(0, 20), 'or'), listed(letters, 'or')]).toEqual([
    `${start} or t`,
    `${start}, t or 2 more`,
  ]);
});

test('a count has its noun', () => {
  expect([0, 1, 2].map((count) => counted(count, 'row'))).toEqual(['0 rows', '1 row', '2 rows']);
});
