/** What the editor knows of uncertain params, real constants and nonlinear terms. */
import { expect, test } from 'vitest';
import { complete } from '../../../src/assist/completion';
import { applied } from '../../../src/assist/edits';
import { fixesIn } from '../../../src/assist/fixes';
import { hover } from '../../../src/assist/hover';
import { rename } from '../../../src/assist/rename';
import { unusedIn } from '../../../src/language/names/unused';
import { at, opened } from './cursor';

const FILE = `params:
  low: 1
  share: 20
  top: 9
  m: [low, 3]
  twice: 2*m
  root: sqrt(2)
systems:
  lag:
    params:
      c: 0.5 ± (share)%
    inputs: [u]
    outputs: [y]
    equations:
      - y(k+1) = c*y + twice*root*u
  bent:
    inputs: [u]
    outputs: [y]
    equations:
      - y = round(exp(u), pi)
networks:
  pair: { inputs: [u], outputs: [y], parts: { first: lag } }
contracts:
  small: { outputs: [y], guarantee: y <= 1 }
checks:
  - lag(m in [2, top]) satisfies small
runs:
  one: { system: lag, params: { m: 2, left.c: 0.6 }, inputs: { u: 1 }, duration: 1 }
  two: { system: pair, params: { first.c: 0.4 }, inputs: { u: 1 }, duration: 1 }
`;

test.each([
  ['‸m: [low', 'm in [low, 3]', 'uncertain, from 1 to 3'],
  ['‸c: 0.5', 'from 0.4 to 0.6', 'a run takes 0.5'],
  ['‸twice: ', 'follows the uncertain m', 'from 2 to 6'],
  ['‸root: ', 'sqrt(2) ≈ 1.414213562373', 'A param of the file.'],
  ['ro‸und(', 'round(e, q)', 'ties away from 0'],
  ['e‸xp(', 'exp(x)', 'e to the power'],
  ['p‸i)', '3.14159', 'radians'],
  ['‸lag:', 'only for their middle values', 'Poles: 0.5'],
  ['‸bent:', 'It is nonlinear', 'no one set'],
  ['‸left.c', 'left.c', 'from 0.4 to 0.6'],
])('the hover at %s', async (marked, ...words) => {
  const { project, offset } = await opened(at(FILE, marked));
  const text = hover(project, offset, [])?.markdown.replaceAll('\\', '').replaceAll('&nbsp;', ' ');
  for (const word of words) expect(text).toContain(word);
});

test.each([
  ['round(exp(u), pi)', '2*‸', ['sin', 'round', 'pi', 'u']],
  ['{ m: 2, left.c: 0.6 }', '{ le‸ }', ['m', 'left.c']],
  ['{ first.c: 0.4 }', '{ ‸ }', ['m', 'first.c']],
  ['[2, top]', '[2, ‸]', ['top', 'pi']],
])('in place of %s, %s is completed', async (old, marked, labels) => {
  const { project, offset } = await opened(FILE.replace(old, marked));
  expect(complete(project, offset).suggestions.map(({ label }) => label)).toEqual(expect.arrayContaining(labels));
});

test.each(['low', 'share', 'top', 'm', 'c'])('%s is renamed wherever it stands', async (name) => {
  const { project, offset } = await opened(at(FILE, ` ‸${name}: `));
  const places = rename(project, offset, 'other');
  if ('refusal' in places) throw new Error(places.refusal);
  const edits = places.map((place) => ({ ...place, text: 'other' }));
  expect(applied(FILE, edits)).toBe(FILE.replace(new RegExp(`\\b${name}\\b`, 'g'), 'other'));
});

test('a param in an interval, a tolerance or an override is used', async () => {
  const { project } = await opened(FILE);
  expect(unusedIn(project.home, project.imports)).toEqual([]);
});

test.each([
  ['[low, 3]', '[3, low]', '[low, 3]'],
  ['in [2, top]', 'in [top, 2]', 'in [2, top]'],
  ['m in [2, top]', 'm=[2, top]', 'm in [2, top]'],
  ['0.5 ± (share)%', '0.55 +- 0.1', '0.55 +/- 0.1'],
  ['sqrt(2)', '1/2pi', '1/(2*pi)'],
  ['left.c', 'c', 'left.c'],
])('in place of %s, %s has a quick fix', async (old, wrong, mended) => {
  const text = FILE.replace(old, wrong);
  const { project } = await opened(text);
  const [{ edits }] = fixesIn(project, { start: 0, end: text.length });
  expect(applied(text, edits)).toBe(FILE.replace(old, mended));
});
