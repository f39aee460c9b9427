import fc from 'fast-check';
import { expect, test } from 'vitest';
import { complete, definitionsAt, fixesIn, hover, outline, rename } from '../../../src/assist/assist';
import { contractFilesIn, LAG, opened } from './cursor';

async function labels(marked: string, others?: Record<string, string>) {
  const { project, offset } = await opened(marked, others);
  return complete(project, offset).suggestions.map(({ label }) => label);
}

const check = (line: string) => `${LAG}  - ${line}\n`;
const guarantee = (line: string) => LAG.replace('- abs(y) <= most', line);
const network = (lines: string) => `${LAG}networks:\n  n:\n    inputs: [r]\n    ${lines}\n`;
const FUNCTIONS = 'abs min max sat sign deadzone table sin cos tan atan tanh exp log sqrt round'.split(' ');
const CONSTANTS = ['pole', 'top', ...FUNCTIONS, 'pi'];
const IN_CONTRACTS = ['k', 'if', 't', 'always', 'eventually', 'historically', 'once'];

test.each([
  ['top-level keys that are still missing', `${LAG}‸`, ['version', 'imports', 'networks', 'runs', 'sweeps']],
  [
    'a half-typed key',
    LAG.replace('    assume:', '    fee‸\n    assume:'),
    ['description', 'let', 'sample_time', 'step', 'feedthrough'],
  ],
  ['keys in an open brace', guarantee('- { holds: y <= 1, ‸'), ['name', 'from', 'until', 'next', 'now', 'bound']],
  ['a matrix from a file', 'systems:\n  s:\n    A: { ‸ }', ['file', 'name', 'decimal']],
  ['only inputs in an assumption', LAG.replace('abs(u) <= top', 'abs(‸'), ['u', 'most', ...CONSTANTS, ...IN_CONTRACTS]],
  [
    'an open quote',
    guarantee('- "y <= ‸'),
    ['u', 'y', 'most', 'pole', 'top', ...FUNCTIONS, 'norm2', 'lim', 'pi', ...IN_CONTRACTS],
  ],
  ['an equation', LAG.replace('y = x', 'y = 2p‸'), ['u', 'x', 'y', 'push', 'der', ...CONSTANTS, 'k', 'if']],
  [
    'an open list on one line',
    'contracts:\n  c: { inputs: [u], assume: [u <= ‸\nparams: { pole: 1, top: 2 }',
    ['u', ...CONSTANTS, ...IN_CONTRACTS],
  ],
  ['a param', LAG.replace('3*pole', '3*‸'), CONSTANTS],
  ['a sentence', check('‸'), ['lag', 'bounded', 'lag satisfies bounded', 'bounded is extendable']],
  ["a system's verb", check('lag(pole = 1) ‸'), ['satisfies']],
  ["a contract's verbs", check('named: bounded r‸'), ['refines', 'is extendable']],
  ['what can be', check('bounded is ‸'), ['extendable']],
  ['contracts on the right', check('{ check: lag satisfies ‸'), ['bounded']],
  ['overrides', check('lag satisfies bounded(top = 1, ‸'), ['most', 'pole']],
  ["an override's value", check('lag(pole = ‸'), CONSTANTS],
  [
    'verdicts',
    check('check: lag satisfies bounded\n    expect: ‸'),
    ['proved', 'violated', 'vacuous', 'unknown', 'error'],
  ],
  ['the parts of a cascade', network('cascade: [lag, ‸'), ['lag', 'bounded']],
  ['ports', network('parts:\n      a: { use: lag, connect: { ‸'), ['u', 'y']],
  [
    'ports in a block',
    network('parts:\n      a:\n        use: lag\n        connect:\n          u: r\n          ‸'),
    ['y'],
  ],
  [
    'wires',
    network('parts:\n      a: { use: lag, connect: { y: m } }\n      b: { use: lag, connect: { u: ‸, y: z } }'),
    ['r', 'm', 'z'],
  ],
  ["a run's system", `${LAG}runs:\n  r: { system: ‸ }`, ['lag']],
  ["a run's start", `${LAG}runs:\n  r: { system: lag, initial: { ‸ } }`, ['x', 'y']],
  ["a run's plot", `${LAG}runs:\n  r: { system: lag, plots: { Speed: ‸ } }`, ['u', 'x', 'y', 'push', ...CONSTANTS]],
  ['nothing in a comment', LAG.replace('x decays', 'x ‸'), []],
  ['nothing in a unit', LAG.replace('m/s', 'm‸'), []],
])('%s', async (_, marked, expected) => {
  expect(await labels(marked)).toEqual(expected);
  expect(await labels(marked.replaceAll('\n', '\r\n'))).toEqual(expected);
});

test('imported definitions, and their own params', async () => {
  const others = { '/lag.contract.yaml': LAG };
  const start = 'imports: [lag.contract.yaml]\nparams: { mine: 1 }\nchecks:\n- ';
  expect(await labels(`${start}lag satisfies ‸`, others)).toEqual(['bounded']);
  expect(await labels(`${start}lag(‸`, others)).toEqual(['pole', 'top']);
});

test('a suggestion replaces the name, not the number before it', async () => {
  const { project, offset, text } = await opened(LAG.replace('y = x', 'y = 2pu‸'));
  const { span } = complete(project, offset);
  expect(text.slice(span.start, span.end)).toBe('pu');
});

test('no feature throws on a file that is cut or mistyped anywhere', async () => {
  const files = fc.constantFrom(...contractFilesIn('examples').map(([, text]) => text));
  const typed = fc.constantFrom('', ...'[]{}(),:-|*&#"\'= \n', '..', ': ');
  await fc.assert(
    fc.asyncProperty(files, fc.noBias(fc.nat(9999)), fc.nat(60), typed, async (text, position, cut, added) => {
      const from = position % text.length;
      const { project, offset } = await opened(`${text.slice(0, from)}${added}‸${text.slice(from + cut)}`);
      expect(complete(project, offset).span.end).toBe(offset);
      for (const { whole, title } of outline(project)) expect(whole.end).toBeGreaterThanOrEqual(title.end);
      hover(project, offset, []);
      definitionsAt(project, offset);
      rename(project, offset, 'other');
      fixesIn(project, { start: 0, end: text.length });
    }),
    { numRuns: 150 },
  );
}, 60_000);

test("a run's inputs offer its signals, and then functions of time", async () => {
  const run = `${LAG}runs:\n  r:\n    system: lag\n    inputs: { `;
  expect(await labels(`${run}‸ }`)).toEqual(['u']);
  expect(await labels(`${run}u: 2*‸ }`)).toEqual(expect.arrayContaining(['t', 'k', 'pi', 'sin', 'pole', 'sat']));
});
