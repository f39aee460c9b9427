/**
 * `npm run fuzz -- COUNT FIRST_SEED` holds generated checks against z3 and simulations, and prints the file of any that they object to.
 * `npm run fuzz -- sampling COUNT FIRST_SEED` holds checks of continuous models against long decimals instead.
 * `npm run fuzz -- algebra COUNT FIRST_SEED` has z3 confirm the results of the contract algebra.
 * `npm run fuzz -- terms COUNT FIRST_SEED SECONDS` holds checks of uncertain and nonlinear models against simulations.
 */
import { readFileSync } from 'node:fs';
import { loadFloatSolver } from '../../src/search/lp/highs';
import type { Solver } from '../../src/search/lp/program';
import { exactSolver } from '../../src/search/lp/solver';
import { fuzzAlgebra } from './algebra/compare';
import { compare } from './compare';
import { kindOf } from './generate';
import { Oracle } from './oracle';
import { fuzzSampling } from './sampling/compare';
import { fuzzTerms } from './terms/compare';

const SECONDS = 2;
const REPORT_EVERY = 250;

/** Makes every time limit one of CPU time, so that a busy machine decides as many checks as an idle one. */
function countCpuTime() {
  const elapsed = performance.now.bind(performance);
  let [asked, used] = [-Infinity, 0];
  performance.now = () => {
    // The solver reads the clock so often that asking the system each time would slow it by a third.
    if (elapsed() - asked < 5) return used;
    const { user, system } = process.cpuUsage();
    [asked, used] = [elapsed(), (user + system) / 1000];
    return used;
  };
}

async function fuzzAgainstZ3(solver: Solver, count = 10_000, first = 0) {
  countCpuTime();
  const oracle = new Oracle();
  const tally: Record<string, number> = {};
  for (let done = 1; done <= count; done++) {
    const seed = first + done - 1;
    const { text, result, opinion } = await compare(seed, oracle, solver, SECONDS, kindOf(seed));
    const key = `${kindOf(seed)}, ${result.verdict}${opinion ? `, the judge ${opinion}` : ''}`;
    tally[key] = (tally[key] ?? 0) + 1;
    if (opinion !== 'agrees') console.log(`Seed ${seed}: ${key}. ${result.summary}`);
    if (opinion === 'objects') {
      console.log(text);
      process.exitCode = 1;
    }
    if (done % REPORT_EVERY === 0 || done === count)
      console.log(
        `${done} checks in ${Math.round(process.uptime())} s: ${JSON.stringify(tally, Object.keys(tally).sort())}`,
      );
  }
  oracle.close();
}

async function main(words: string[]) {
  const solver = exactSolver(await loadFloatSolver(readFileSync('node_modules/highs/build/highs.wasm')));
  if (words[0] === 'sampling') fuzzSampling(solver, ...words.slice(1).map(Number));
  else if (words[0] === 'algebra') {
    countCpuTime();
    fuzzAlgebra(solver, ...words.slice(1).map(Number));
  } else if (words[0] === 'terms') {
    countCpuTime();
    fuzzTerms(solver, ...words.slice(1).map(Number));
  } else await fuzzAgainstZ3(solver, ...words.map(Number));
}

void main(process.argv.slice(2));
