/** Where the product meets the simulation of uncertain and nonlinear models. */
import { writeCertificate } from '../../../src/certificate/certificate';
import { openCertificate, recheck } from '../../../src/certificate/recheck';
import { load } from '../../../src/dynamics/load';
import type { Check } from '../../../src/dynamics/transition-system';
import type { CheckResult, Witness } from '../../../src/report/results/result';
import { valuesOf } from '../../../src/report/results/traces';
import type { Solver } from '../../../src/search/lp/program';
import { runCheck } from '../../../src/worker/run-check';
import { claimOf, type Claim } from './claims';
import { flawIn, type Counterexample } from './replay';

const PATH = 'generated.contract.yaml';
const REPORT_EVERY = 50;

export function counterexampleOf({ params = {}, signals, share }: Witness): Counterexample {
  return {
    params,
    share,
    signals: Object.fromEntries(signals.map((trace) => [trace.name.replace(/^(left|subject)\./, ''), valuesOf(trace)])),
  };
}

function isCertified(check: Check, result: CheckResult): boolean {
  const certificate = openCertificate(writeCertificate([{ path: PATH, whole: true, results: [result] }]));
  if ('flaw' in certificate) return false;
  const { results, isRefused } = recheck(certificate.files[0], [check]);
  return !isRefused && results[0].verdict === result.verdict;
}

export function objectionTo(claim: Claim, { verdict, witness }: CheckResult): string | undefined {
  if (verdict === 'violated') return witness ? flawIn(claim, counterexampleOf(witness)) : 'it has no witness';
  if (verdict === 'proved') return claim.isBroken ? 'a simulated run breaks it' : undefined;
  return verdict === 'unknown' ? undefined : `it is ${verdict}`;
}

export function compareTerms(seed: number, solver: Solver, seconds: number) {
  const claim = claimOf(seed);
  const { checks } = load(PATH, () => claim.text);
  const result = runCheck(checks[0], { solver, seconds, certify: true });
  let objection = objectionTo(claim, result);
  if (!objection && result.verdict !== 'unknown' && !isCertified(checks[0], result))
    objection = 'its certificate is refused';
  return { claim, result, objection };
}

/** Prints each objection, each unknown, and the counts. */
export function fuzzTerms(solver: Solver, count = 2000, first = 0, seconds = 1) {
  const tally: Record<string, Record<string, number>> = {};
  for (let done = 1; done <= count; done++) {
    const seed = first + done - 1;
    const { claim, result, objection } = compareTerms(seed, solver, seconds);
    const { model, kind, margin, isBroken, text } = claim;
    const title = `Seed ${seed}: ${model.family}, ${kind}, ${100 * margin} % ${isBroken ? 'below' : 'above'}`;
    for (const key of [model.family, kind, `${isBroken ? 'below' : 'above'} by ${100 * margin} %`, 'all']) {
      const row = (tally[key] ??= { proved: 0, violated: 0, unknown: 0, objections: 0 });
      row[objection ? 'objections' : result.verdict]++;
    }
    if (objection) {
      console.log(`${title}: OBJECTION, ${objection}. ${result.summary}\n${text}`);
      process.exitCode = 1;
    } else if (result.verdict === 'unknown') console.log(`${title}. ${result.summary}`);
    if (done % REPORT_EVERY === 0 || done === count) {
      console.log(`${done} checks in ${Math.round(process.uptime())} s:`);
      console.table(Object.fromEntries(Object.entries(tally).sort()));
    }
  }
}
