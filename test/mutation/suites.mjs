/** Builds the suites round the mutants of some files, and finds the tests that reach them. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import fc from 'fast-check';
import { instrument, marked } from './mutants.mjs';
import { mutation } from './switches.mjs';

const MUTATED =
  /^src\/((audit|dynamics|exact|formats|language|obligation|rigorous)\/.*|verify\/(decide-.*|audit-log)|certificate\/recheck)\.ts$/;
const SUITES =
  /^test\/unit\/((audit|exact|obligation|lowering|rigorous)\/.*|formats\/(?!slow\/).*|language\/(?!fuzz|limits).*|dynamics\/(phi|sampling.*)|verify\/(networks|gains-and-limits|combining\/.*))\.test\.ts$/;
/**
 * The suites that the mutants of some files face. The others face all but those of `exact`, `combining` and the readers.
 * Numerics are reached by many slow tests, and face only their pins.
 */
const FACING = [
  [/^src\/exact\//, /unit\/exact\//],
  [/^src\/audit\//, /unit\/(audit|verify)\/(?!combining)/],
  [/^src\/(verify|certificate)\//, /verify\/combining\/|audit\/(recorded|uncertain)/],
  [/^src\/rigorous\/(?!affine|balls|ends|functions|param-box|sensitivities)/, /rigorous\/pinned-/],
  [
    /^src\/(obligation\/(linear|between\/|dissipation|energy|gains-and-limits)|dynamics\/sampling)/,
    /obligation\/(pinned-|remembered|gains-and-limits)|sampling-pinned|audit\/quadratic/,
  ],
  [/^src\/formats\//, /unit\/formats\//],
  [/^src\/(language|dynamics\/(?!stepper|replay|envelopes|applying|wiring\/placement))/, /unit\/(language|lowering)\//],
];
export const faces = (mutant, suite) =>
  FACING.find(([source]) => source.test(mutant.path))?.[1].test(suite.path) ??
  !/\/(combining|exact|formats|language|lowering)\//.test(suite.path);

/** A test that enters this file is left out. It would be slow, and a search that goes astray says nothing of the audit. */
const SEARCH = 'src/search/search.ts';
const COLLECT = './test/mutation/collect.mjs';

/** Caches that no weak reference holds: the line that makes each, and how to empty it before a run. */
const CACHES = {
  'src/exact/effort.ts': [/let meter.*/, 'meter = undefined'],
  'src/language/systems/matrix-file.ts': [/const recent = new Recent.*/, 'recent.values.clear()'],
  'src/rigorous/bands.ts': [/const known = new Map.*/, 'known.clear()'],
  'src/rigorous/kernels.ts': [/let instance.*/, 'instance = undefined'],
};

const digest = (text) => createHash('sha256').update(text).digest('hex').slice(0, 16);
const CACHE = `node_modules/.cache/mutation/${digest(resolve('.'))}`;
mkdirSync(CACHE, { recursive: true });
const placeOf = (key) => `${CACHE}/${key.replaceAll('/', '-')}.json`;
export const recall = (key) => (existsSync(placeOf(key)) ? JSON.parse(readFileSync(placeOf(key), 'utf8')) : undefined);
export const keep = (key, value) => writeFileSync(placeOf(key), JSON.stringify(value));

const portable = (path) => relative('.', path).replaceAll('\\', '/');
const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .map((name) => portable(`${folder}/${name}`))
    .filter((path) => pattern.test(path))
    .sort();

export const sources = filesIn('src', MUTATED);
/** A suite's key changes with its text. */
export const suites = filesIn('test/unit', SUITES).map((path) => ({ path, key: digest(readFileSync(path)) }));

export function mutantsOf(paths) {
  const mutants = [];
  const texts = new Map(paths.map((path) => [path, instrument(path, readFileSync(path, 'utf8'), mutants)]));
  return { mutants, texts };
}

function forgetful(path, text) {
  if (!(path in CACHES)) return text;
  const [line, emptying] = CACHES[path];
  if (!line.test(text)) throw new Error(`${path} no longer has its cache.`);
  return text.replace(line, `$& mutation.caches.push(() => ${emptying});`);
}

async function bundled(chosen, texts) {
  const setup = (bundler) => {
    bundler.onResolve({ filter: /^vitest$/ }, () => ({ path: resolve(COLLECT) }));
    bundler.onLoad({ filter: /\.ts$/ }, (file) => {
      const path = portable(file.path);
      if (path !== SEARCH && !sources.includes(path)) return undefined;
      return { contents: marked(path, forgetful(path, texts.get(path) ?? readFileSync(path, 'utf8'))), loader: 'ts' };
    });
  };
  const loaders = chosen.map(({ path }) => `() => import('./${path}')`);
  const outfile = `${CACHE}/suites-${process.pid}.mjs`;
  const preamble = [
    "const require = (await import('node:module')).createRequire(import.meta.url);",
    'const { mutation, ForgetfulMap: WeakMap, ForgetfulRef: WeakRef } = globalThis;',
  ];
  await build({
    stdin: { contents: `export const loaders = [${loaders}]; export { tests } from '${COLLECT}';`, resolveDir: '.' },
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    banner: { js: preamble.join('') },
    plugins: [{ name: 'mutants', setup }],
  });
  return import(pathToFileURL(outfile)).finally(() => rmSync(outfile));
}

/**
 * The tests that reach a mutant and not the search, each of which must pass with no mutant on.
 * With `mayRecall`, a test is not run if it entered none of the files when its suite last ran with this text.
 */
export async function testsFor({ mutants, texts }, wanted, mayRecall) {
  const matters = (entered) => !entered.includes(SEARCH) && entered.some((path) => texts.has(path));
  const known = ({ key }) => (mayRecall ? recall(key) : undefined);
  const chosen = wanted.filter((suite) => known(suite)?.some(matters) ?? true);
  fc.configureGlobal({ seed: 1, endOnFailure: true });
  const { loaders, tests } = await bundled(chosen, texts);
  const collected = [];
  for (const load of loaders) {
    await load();
    collected.push(tests.splice(0));
  }
  mutation.barred = SEARCH;
  return chosen.flatMap((suite, index) => {
    const before = known(suite);
    const runs = collected[index].map((test, i) =>
      before?.[i] && !matters(before[i]) ? { entered: before[i] } : observed(test, mutants.length),
    );
    keep(
      suite.key,
      runs.map(({ entered }) => entered),
    );
    return runs.filter(({ entered }) => matters(entered)).map((test) => ({ ...test, suite }));
  });
}

function observed({ name, body }, sites) {
  mutation.begin({ reached: new Uint8Array(sites), entered: new Set() });
  const started = process.cpuUsage();
  try {
    if (body() instanceof Promise) throw new Error('It is asynchronous.');
  } catch (cause) {
    if (!mutation.entered.has(SEARCH)) {
      console.log(`Fails with no mutant on, and is left out: ${name}: ${cause.message.slice(0, 300)}`);
      process.exitCode = 1;
      mutation.reached.fill(0);
    }
  }
  const { reached, entered, turns } = mutation;
  return { name, body, reached, entered: [...entered], turns, time: process.cpuUsage(started).user / 1000 };
}
