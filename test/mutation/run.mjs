/**
 * Mutation testing of the trusted code. No source file is changed.
 *
 *   run.mjs [FILES] [--resume] [--suites PATTERN] [--only PATTERN]
 *
 * FILES is a pattern for paths, --suites one for the suites to use, and --only one for the names of mutants.
 * --resume takes earlier runs on trust: the dead stay dead, and an unlisted survivor faces only the suites that are new to it.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { createContext, Script } from 'node:vm';
import { parse } from 'yaml';
import { faces, keep, mutantsOf, recall, sources, suites, testsFor } from './suites.mjs';
import { mutation } from './switches.mjs';

const SURVIVORS = 'test/mutation/survivors';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { resume: { type: 'boolean' }, suites: { type: 'string' }, only: { type: 'string' } },
});
const [files, wanted, only] = [positionals[0], options.suites, options.only].map((text) => new RegExp(text ?? ''));

/** Each list has the names of mutants, under the reason why they cannot make a verdict wrong, under its kind. */
const excused = new Map(
  readdirSync(SURVIVORS).flatMap((list) =>
    Object.entries(parse(readFileSync(`${SURVIVORS}/${list}`, 'utf8'))).flatMap(([kind, reasons]) =>
      Object.values(reasons).flatMap((names) => names.map((name) => [name, kind])),
    ),
  ),
);

const paths = sources.filter((path) => files.test(path));
const { mutants, texts } = mutantsOf(paths);
/** For each mutant of a file, how it died, or else the keys of the suites that it survived. */
const records = new Map(paths.map((path) => [path, recall(path) ?? {}]));
const tried = mutants.map((mutant, id) => ({ ...mutant, id })).filter(({ name }) => only.test(name));
if (!options.resume) for (const { path, name } of tried) records.get(path)[name] = [];
const recordOf = ({ path, name }) => records.get(path)[name] ?? [];
const isAlive = (mutant) => Array.isArray(recordOf(mutant));
const open = tried.filter((mutant) => isAlive(mutant) && !(options.resume && excused.has(mutant.name)));
const isDue = (mutant, suite) => faces(mutant, suite) && !recordOf(mutant).includes(suite.key);
const used = suites.filter((suite) => wanted.test(suite.path) && open.some((mutant) => isDue(mutant, suite)));
const tests = await testsFor({ mutants, texts }, used, positionals.length > 0);
mutation.reached = new Uint8Array(mutants.length);

const [script, context] = [new Script('body()'), createContext()];

function deathIn({ body, turns, time }, id) {
  mutation.begin({ active: id, mostTurns: 1e5 + 30 * turns });
  context.body = body;
  try {
    script.runInContext(context, { timeout: Math.ceil(10_000 + 50 * time) });
    return undefined;
  } catch (thrown) {
    // A mutant that names something missing is a fault of ours, and no kill.
    if (thrown instanceof ReferenceError) throw thrown;
    const isEndless = thrown?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' || mutation.turns > mutation.mostTurns;
    return isEndless ? 'timed out' : 'killed';
  }
}

/** Quick tests go first, and those that have killed of late. */
const costOf = ({ time, merit = 0 }) => (time + 0.5) / (0.02 + merit);

function fateOf(mutant) {
  const due = used.filter((suite) => isDue(mutant, suite));
  const facing = tests.filter(({ reached, suite }) => reached[mutant.site] && due.includes(suite));
  for (const test of facing.sort((a, b) => costOf(a) - costOf(b))) {
    const death = deathIn(test, mutant.id);
    test.merit = 0.7 * (test.merit ?? 0) + (death ? 1 : 0);
    // Some deaths are checked: a test that now fails with no mutant on would kill all that follow.
    const isChecked = death === 'timed out' || (death && mutant.id % 16 === 0);
    if (isChecked && deathIn(test, -1)) throw new Error(`"${test.name}" stays broken after ${mutant.name}.`);
    if (death) return death;
  }
  return [...recordOf(mutant), ...due.map(({ key }) => key)];
}

for (const mutant of open) {
  const record = records.get(mutant.path);
  record[mutant.name] = fateOf(mutant);
  keep(mutant.path, record);
}

// A listed mutant that is only slower may time out or not, depending on which other files count their loops.
const survives = (mutant) => isAlive(mutant) || (recordOf(mutant) === 'timed out' && excused.has(mutant.name));
const survivors = new Set(tried.filter(survives).map(({ name }) => name));
const isChosen = (name) => files.test(`src/${name.split(' ')[0]}.ts`) && only.test(name);
const faults = [
  ...tried
    .filter(({ name }) => survivors.has(name) && !excused.has(name))
    .map(({ line, name }) => `Survived at line ${line}: ${name}`),
  ...[...excused.keys()]
    .filter((name) => isChosen(name) && !survivors.has(name))
    .map((name) => `Listed, but no survivor: ${name}`),
];
for (const fault of faults) console.log(fault);
const counts = {};
for (const mutant of tried) {
  const heading = survives(mutant) ? (excused.get(mutant.name) ?? 'not listed') : recordOf(mutant);
  for (const folder of [dirname(mutant.path), 'all']) {
    const row = (counts[folder] ??= { mutants: 0 });
    row.mutants++;
    row[heading] = (row[heading] ?? 0) + 1;
  }
}
console.table(counts);
if (faults.length > 0) process.exitCode = 1;
