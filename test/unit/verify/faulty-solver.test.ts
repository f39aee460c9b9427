/** Whatever a solver says, the worst outcome is `unknown`. */
import { describe, expect, it } from 'vitest';
import type { Solver } from '../../../src/search/lp/program';
import { exactSolver } from '../../../src/search/lp/solver';
import { runCheck } from '../../../src/worker/run-check';
import { EXACT_FAULTS, FLOAT_FAULTS, lyingFloats, lyingSolver, Mischief } from '../../fuzz/liars';
import { Random } from '../../fuzz/random';
import { rationed, withCountedClock } from '../../fuzz/rationed';
import { floats, loadFile, solver } from './engine';

const QUERIES = 300;
/** Each fault meets one in so many of the checks, and the next fault meets their neighbours. */
const STRIDE = 3;
/** A search that has been lied to may never end. Whenever it is stopped, its verdict must be right. */
const LOOKS = 1500;

/** Files, and which of their checks. */
const CHOSEN = {
  'core/headway': /./,
  'core/dead-ends': /./,
  'piecewise/saturation': /./,
  'networks/cascade': /./,
  'networks/feedback': /./,
  'stable/stable-2': /./,
  'deep/beyond-induction': /^(lags|servo)/,
  'piecewise/whole-signals':
    /^(wire|clipped|two_gains|gain|one_sided|envelope|offset|lag satisfies (gain|tracks|reaches))/,
};

const checks = Object.entries(CHOSEN).flatMap(([path, names]) =>
  loadFile(`test/cases/${path}.contract.yaml`).checks.filter(
    (check) => names.test(check.name) && check.expect !== 'unknown',
  ),
);

/** The verdicts that were still reached. */
async function expectNoLie(liar: (mischief: Mischief) => Solver, seed: string, share: number) {
  const mischief = new Mischief(new Random(seed), share);
  const verdicts: string[] = [];
  const turn = [...FLOAT_FAULTS, ...EXACT_FAULTS].findIndex((fault) => fault === seed);
  // Few answers are points, so that fault needs all the checks.
  const stride = seed === 'points' ? 1 : STRIDE;
  for (const check of checks.filter((_, index) => (index + turn) % stride === 0)) {
    await new Promise(setImmediate);
    const { verdict, summary } = withCountedClock(() =>
      runCheck(check, { solver: rationed(liar(mischief), QUERIES), seconds: LOOKS }),
    );
    // A vacuous claim is true, and a proof of it owns up that it knows of no run.
    const isHedged = check.expect === 'vacuous' && verdict === 'proved' && summary.includes('not shown to have');
    if (!isHedged) expect([check.expect, 'unknown'], `${check.name}: ${summary}`).toContain(verdict);
    verdicts.push(verdict);
  }
  expect(mischief.lies).toBeGreaterThan(10);
  expect(verdicts).toEqual(expect.arrayContaining(['proved', 'violated']));
  return verdicts;
}

describe('a solver in floats that is at fault', () => {
  it.each(FLOAT_FAULTS)('in its %s leads to no wrong verdict', async (fault) => {
    await expectNoLie((mischief) => exactSolver(lyingFloats(floats, fault, mischief), 0), fault, 0.5);
  });
});

describe('an exact solver that lies', () => {
  it.each(EXACT_FAULTS)('about its %s leads to no wrong verdict', async (fault) => {
    const verdicts = await expectNoLie((mischief) => lyingSolver(solver, fault, mischief), fault, 0.3);
    expect(verdicts).toContain('unknown');
  });
});
