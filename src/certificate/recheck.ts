/** Checks a certificate against its contract files. Nothing here searches, and no solver is loaded. */
import { demand, Refusal } from '../audit/refusal';
import type { Check, Claim } from '../dynamics/transition-system';
import { OutOfScale } from '../dynamics/sampling/phi';
import { lowerClaim, type Lowered } from '../obligation/claim';
import {
  checkModel,
  evidenceIn,
  readCertificate,
  type CertifiedCheck,
  type CertifiedFile,
  type Entry,
  type Stored,
  type StoredBoxes,
} from './certificate';
import { roundedClaim, ROUNDED_NOTE } from './version-1/rounded-models';
import { decideClaim, type EvidenceSource } from '../verify/decide-claim';
import { UncertainClaim } from '../verify/decide-uncertain';
import type { ClaimDecision } from '../verify/decision';
import type { ParamBox } from '../rigorous/param-box';
import { describeDecision } from '../report/results/describe-decision';
import { errorResult, resultOf, type Outcome } from '../report/results/plain-results';
import type { CheckResult } from '../report/results/result';

export function openCertificate(text: string): ReturnType<typeof readCertificate> | { flaw: string } {
  try {
    return readCertificate(JSON.parse(text));
  } catch (thrown) {
    return { flaw: thrown instanceof SyntaxError ? 'it is not JSON, or is cut short' : flawOf(thrown) };
  }
}

export interface Rechecked {
  readonly results: readonly CheckResult[];
  readonly isRefused: boolean;
  /** The checks that the certificate has, and the file has not. */
  readonly gone: readonly string[];
}

export function recheck(certified: CertifiedFile, checks: readonly Check[]): Rechecked {
  const left = [...certified.checks];
  let isRefused = false;
  const results = checks.flatMap((check) => {
    const index = left.findIndex(({ name }) => name === check.name);
    if (index < 0 && !certified.whole) return [];
    const [found] = index < 0 ? [] : left.splice(index, 1);
    if (!check.claim) return [errorResult(check)];
    const started = performance.now();
    try {
      return [resultOf(check, outcomeOf(check, found), performance.now() - started)];
    } catch (thrown) {
      isRefused = true;
      const summary = `Unknown: the certificate is refused, because ${flawOf(thrown)}.`;
      return [
        resultOf(
          check,
          { verdict: 'unknown', summary, notes: ['Write it again, with "surety check --certificate".'] },
          0,
        ),
      ];
    }
  });
  return { results, isRefused, gone: left.map(({ name }) => name) };
}

function outcomeOf({ claim: written, sentence }: Check, certified: CertifiedCheck | undefined): Outcome {
  demand(written && certified, 'it leaves this check out');
  const { verdict, entry } = certified;
  if (verdict === 'unknown' && !entry)
    return { verdict, summary: 'Unknown: it was so when the certificate was written.' };
  demand(entry, 'it has no evidence for this check');
  const claim = entry.sampled ? roundedClaim(written, entry.sampled) : written;
  const decided = decisionBy(entry, claim);
  const outcome = describeDecision(claim, sentence, decided);
  const [flaw] = [...decided.logs.values()].flatMap(({ refusals }) => [...refusals]);
  demand(flaw === undefined, flaw);
  demand(outcome.verdict === verdict, `its evidence does not show that the check is ${verdict}`);
  return entry.sampled?.length ? { ...outcome, summary: `${outcome.summary} ${ROUNDED_NOTE}` } : outcome;
}

export function decisionBy(entry: Entry, claim: Claim): ClaimDecision {
  const checked = (lowered: Lowered): EvidenceSource => (
    checkModel(entry, lowered),
    sourceOf(entry.obligations, lowered)
  );
  if (!claim.uncertain) {
    const lowered = lowerClaim(claim);
    return decideClaim(claim, lowered, checked(lowered));
  }
  const state = new UncertainClaim(claim, claim.uncertain);
  const cover = (stored: StoredBoxes, box: ParamBox): void => {
    if (!('halves' in stored)) return void state.onBox(box, (lowered) => sourceOf(stored.obligations, lowered));
    demand(stored.halves.length === 2, 'it cuts a box into other than two');
    state.cut(box, stored.param, stored.at).forEach((half, i) => cover(stored.halves[i], half));
  };
  if (entry.point) state.atPoint(entry.point, checked);
  else checkModel(entry, state.lowered);
  const { sample } = entry;
  if (sample) state.atPoint(sample.point, (lowered) => sourceOf(sample.obligations, lowered));
  if (entry.boxes) cover(entry.boxes, state.whole);
  return state.decision();
}

function sourceOf(stored: Stored, lowered: Lowered): EvidenceSource {
  const evidence = evidenceIn(stored, lowered);
  return {
    goals: (obligation) =>
      evidence.get(obligation)?.filter((one) => one.kind !== 'policy' && one.kind !== 'dead end') ?? [],
    extendability: (obligation) =>
      evidence.get(obligation)?.filter((one) => one.kind === 'policy' || one.kind === 'dead end') ?? [],
  };
}

/** Evidence that is nested too deeply, or whose numbers are too long, ends in a RangeError. */
function flawOf(thrown: unknown): string {
  if (thrown instanceof Refusal || thrown instanceof OutOfScale) return thrown.message;
  if (thrown instanceof RangeError) return 'it is too large to check';
  throw thrown;
}
