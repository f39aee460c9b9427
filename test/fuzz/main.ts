/** `npm run fuzz -- COUNT FIRST_SEED` holds generated checks against z3, and prints the file of any that it objects to. */
import { readFileSync } from 'node:fs';
import { loadFloatSolver } from '../../src/search/lp/highs';
import { exactSolver } from '../../src/search/lp/solver';
import { compare } from './compare';
import { Oracle } from './oracle';

const SECONDS = 0.25;
const REPORT_EVERY = 250;

async function main(count = 10_000, first = 0) {
  const solver = exactSolver(await loadFloatSolver(readFileSync('node_modules/highs/build/highs.wasm')));
  const oracle = new Oracle();
  const tally: Record<string, number> = {};
  for (let done = 1; done <= count; done++) {
    const seed = first + done - 1;
    const { text, result, opinion } = await compare(seed, oracle, solver, SECONDS);
    const key = opinion ? `${result.verdict}, z3 ${opinion}` : result.verdict;
    tally[key] = (tally[key] ?? 0) + 1;
    if (opinion !== 'agrees') console.log(`Seed ${seed}: ${key}. ${result.summary}`);
    if (opinion === 'objects') {
      console.log(text);
      process.exitCode = 1;
    }
    if (done % REPORT_EVERY === 0 || done === count)
      console.log(`${done} checks in ${Math.round(process.uptime())} s: ${JSON.stringify(tally)}`);
  }
  oracle.close();
}

void main(...process.argv.slice(2).map(Number));
