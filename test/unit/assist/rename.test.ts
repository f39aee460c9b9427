import { expect, test } from 'vitest';
import { definitionsAt, outline, referencesAt, rename } from '../../../src/assist/assist';
import { applied } from '../../../src/assist/edits';
import { at, contractFilesIn, HOME, LAG, opened } from './cursor';

async function renamed(marked: string, name: string, others?: Record<string, string>) {
  const { project, offset, files } = await opened(marked, others);
  const places = rename(project, offset, name);
  if ('refusal' in places) return places.refusal;
  return Object.entries(files).map(([path, text]) =>
    applied(
      text,
      places.filter(({ file }) => file === path).map((place) => ({ ...place, text: name })),
    ),
  );
}

const USER = `imports: [home.contract.yaml]
params: { pole: 0.1 }
networks:
  pair:
    inputs: [u]
    outputs: [z]
    parts:
      a: { use: lag(pole = pole), connect: { y: mid } }
      b: { use: lag, connect: { u: mid, "y": z } }
`;
const WITH_USER = { '/user.contract.yaml': USER };

test.each(['pi', 'sin', 'not'])("a part's output that hides %s is renamed in a network's equations", async (name) => {
  const file = (output: string) => `systems:
  part: { inputs: [u], outputs: [${output}], equations: ${output.replace('‸', '')} = u }
networks:
  net: { inputs: [u], outputs: [y], parts: [part], equations: y = 2*${output.replace('‸', '')} }
`;
  expect(await renamed(file(`‸${name}`), 'fresh')).toEqual([file('fresh')]);
});

test('a signal is renamed in all that it is joined to, and in importers', async () => {
  expect(await renamed(at(LAG, 'abs(‸u)'), 'θ', WITH_USER)).toEqual([
    LAG.replace(/(?<![a-z])u\b/g, 'θ'),
    USER.replace(/\bu\b/g, 'θ'),
  ]);
  expect(await renamed(at(LAG, '‸y = x'), 'out', WITH_USER)).toEqual([
    LAG.replace(/\by\b/g, 'out'),
    USER.replace(/\by\b/g, 'out'),
  ]);
});

test("a param is renamed in overrides, but an importer's param of that name is not", async () => {
  expect(await renamed(at(LAG, '‸pole*x'), 'a', WITH_USER)).toEqual([
    LAG.replaceAll('pole', 'a'),
    USER.replace('pole = pole', 'a = pole'),
  ]);
});

test('definitions, states and let values are renamed, and comments stay', async () => {
  expect(await renamed(at(LAG, '‸lag('), 'low-pass', WITH_USER)).toEqual(
    [LAG, USER].map((text) => text.replaceAll('lag', 'low-pass')),
  );
  expect(await renamed(at(LAG, '[‸x]'), 's')).toEqual([LAG.replace(/\bx\b(?! decays)/g, 's')]);
  expect(await renamed(at(LAG, '+ ‸push'), 'f')).toEqual([LAG.replaceAll('push', 'f')]);
});

test('a cascade hands on the names at its ends', async () => {
  const text = `${LAG.replace('lag(pole = 0.25)', 'twice')}networks:\n  twice: { cascade: [lag, lag] }\n`;
  expect(await renamed(at(text, 'abs(‸y)'), 'z')).toEqual([text.replace(/\by\b/g, 'z')]);
});

const RANGED = 'contracts:\n  c: { outputs: [x1..x3], guarantee: [x2 <= 1] }';
const SPARE = LAG.replace('inputs: [u]', 'inputs: [u, r]');
test.each([
  ['a name that is taken', at(LAG, '[‸x]'), 'u', /already an input/],
  ['a param that another would hide', at(LAG, '‸top:'), 'most', /change the meaning/],
  ['a name that a number would swallow', at(LAG, '2‸u'), 'e3', /change the meaning/],
  ['signals that would come to match', at(SPARE.replace('u: m/s', 'u: m/s, d: m'), ' ‸r]'), 'd', /change the meaning/],
  ['the time step', at(LAG, '[‸x]'), 'k', /time step/],
  ['no name', at(LAG, '[‸x]'), 'a b', /not a name/],
  ['a member of a range', at(RANGED, '‸x2'), 'z', /range on line 2/],
  [
    'a numbered state',
    'systems:\n  s: { outputs: [y], A: [[1]], C: [[1]], initial: [‸x1 = 0] }',
    'z',
    /List the "states"/,
  ],
  ['a column of data', `${at(LAG, '[‸x]')}runs:\n  r: { system: lag, data: a.csv }`, 'z', /column/],
  ['a file with an error', at(LAG, '[‸x]').replace('y = x', 'y = x $'), 'z', /Mend the error on line 10/],
  [
    'text that an alias shares',
    'contracts:\n  a: &c { outputs: [‸y], guarantee: [y <= 1] }\n  b: *c\n  c: { outputs: [y] }\nchecks: [b refines c]',
    'z',
    /cause an error/,
  ],
  ['a keyword', at(LAG, '‸satisfies'), 'z', /Put the cursor/],
])('rename refuses %s', async (_, marked, name, reason) => expect(await renamed(marked, name)).toMatch(reason));

test.each(contractFilesIn('examples').filter(([, text]) => !/^(imports|runs):|\bfile:/m.test(text)))(
  'every name that %s declares can be renamed',
  async (_, text) => {
    const { project } = await opened(text);
    const declared = project.occurrences().filter(({ declares, inRange }) => declares && !inRange);
    expect(declared.length).toBeGreaterThan(0);
    expect(
      declared.map(({ start }) => rename(project, start, 'fresh')).filter((answer) => 'refusal' in answer),
    ).toEqual([]);
  },
  60_000,
);

test('definitions and references lead across imports', async () => {
  const user = USER.replace('home.', 'lag.');
  const where = async (marked: string, find: typeof referencesAt = definitionsAt) => {
    const { project, offset } = await opened(at(user, marked), { '/lag.contract.yaml': LAG });
    return find(project, offset, false).map(({ file, line }) => `${file === HOME ? 'home' : 'lag'}:${line}`);
  };
  expect(await where('use: ‸lag')).toEqual(['lag:3']);
  expect(await where('(‸pole')).toEqual(['lag:1']);
  expect(await where('= ‸pole')).toEqual(['home:2']);
  expect(await where('{ ‸y:')).toEqual(['lag:6']);
  expect(await where('u: ‸mid')).toEqual(['home:8']);
  expect(await where('use: ‸lag', referencesAt)).toEqual(['home:8', 'home:9', 'lag:22']);
});

test('the outline', async () => {
  const headings = outline((await opened(LAG)).project);
  expect(headings.map(({ name, children }) => [name, ...children.map((child) => child.name)].join(' '))).toEqual([
    'pole',
    'top',
    'lag u x y push',
    'bounded most u y',
    'lag(pole = 0.25) satisfies bounded',
  ]);
});

test('a signal with the name of a unit is renamed, and the unit is not', async () => {
  const text = (name: string) => `contracts:
  c:
    sample_time: 0.1
    step: { input: r, output: ${name}, rise_time: 1 s }
    guarantee:
      - { holds: "once[0, 1 s](2 ${name} <= 1)", from: 2 s }
`;
  expect(await renamed(at(text('s'), '2 ‸s <='), 'way')).toEqual([text('way')]);
});

test("a rename reaches a run's inputs and duration", async () => {
  const text = `${LAG}runs:\n  r: { system: lag, inputs: { u: top*sin(k) }, duration: 10*top }\n`;
  expect(await renamed(at(text, 'abs(‸u)'), 'θ')).toEqual([text.replace(/(?<![a-z])u\b/g, 'θ')]);
  expect(await renamed(at(text, '‸top*sin'), 'peak')).toEqual([text.replaceAll('top', 'peak')]);
});
