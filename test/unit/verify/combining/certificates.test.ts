/** The stored certificates, with checks and evidence left out, swapped or added. */
import { describe, expect, it } from 'vitest';
import { evidenceIn, type CertifiedCheck, type Entry } from '../../../../src/certificate/certificate';
import { writeEvidence } from '../../../../src/certificate/evidence-codecs';
import { decisionBy, openCertificate, recheck } from '../../../../src/certificate/recheck';
import { OutOfScale } from '../../../../src/dynamics/sampling/phi';
import type { Check, Claim } from '../../../../src/dynamics/transition-system';
import { lowerClaim } from '../../../../src/obligation/claim';
import type { Evidence } from '../../../../src/obligation/evidence';
import { q, run, sum } from '../../audit/kit';
import { stored } from '../../audit/recorded';
import { breachAt, runAt } from './pieces';

const [plain, uncertain] = [stored('version-1'), stored('version-2-terms')];

function pair(name: string, { file, model } = plain) {
  const certified = file.checks.find((one) => one.name === name) as CertifiedCheck & { entry: Entry };
  return { certified, check: model.checks.find((one) => one.name === name) as Check & { claim: Claim } };
}

const [proved, violated] = [pair('induction'), pair('violation')];

function rechecked(certified: CertifiedCheck[], checks: Check[], whole = true) {
  const { results, ...rest } = recheck({ path: '', whole, checks: certified }, checks);
  return { ...rest, results, verdicts: results.map(({ verdict }) => verdict) };
}

/** The entry, with more evidence before its own. */
function preceded({ certified: { entry }, check }: typeof proved, ...added: Evidence[]): Entry {
  const lowered = lowerClaim(check.claim);
  const own = evidenceIn(entry.obligations, lowered).get(lowered.obligation) ?? [];
  return { ...entry, obligations: new Map([['main', writeEvidence(lowered.obligation, [...added, ...own])]]) };
}

it.each([
  ['{"format":', 'it is not JSON, or is cut short'],
  ['{}', 'it is not a certificate of Surety'],
])('%s is no certificate', (text, flaw) => expect(openCertificate(text)).toEqual({ flaw }));

describe('the checks of a certificate', () => {
  const both = [proved.certified, violated.certified];

  it('are matched by name', () =>
    expect(rechecked(both, [violated.check, proved.check])).toMatchObject({
      verdicts: ['violated', 'proved'],
      isRefused: false,
      gone: [],
    }));
  it('may be gone from the file', () =>
    expect(rechecked(both, [proved.check])).toMatchObject({ verdicts: ['proved'], gone: ['violation'] }));
  it('may be only some, if it says so', () =>
    expect(rechecked([violated.certified], [proved.check, violated.check], false)).toMatchObject({
      verdicts: ['violated'],
      isRefused: false,
    }));
  it('are otherwise all', () => {
    const result = rechecked([violated.certified], [proved.check, violated.check]);
    expect(result).toMatchObject({ verdicts: ['unknown', 'violated'], isRefused: true });
    expect(result.results[0]).toMatchObject({
      summary: expect.stringContaining('leaves this check out') as string,
      milliseconds: 0,
    });
  });
  it('give way to an error in the file', () =>
    expect(rechecked(both, [{ ...plain.model.checkFor('lag satisfies nothing'), name: 'induction' }])).toMatchObject({
      verdicts: ['error'],
      isRefused: false,
    }));
  it('may be unknown, with no evidence', () =>
    expect(rechecked([{ ...proved.certified, verdict: 'unknown', entry: undefined }], [proved.check])).toMatchObject({
      verdicts: ['unknown'],
      isRefused: false,
    }));
  it('count the time from their own start', () => {
    const started = performance.now();
    const [{ milliseconds }] = rechecked(both, [proved.check]).results;
    expect(milliseconds).toBeLessThanOrEqual(performance.now() - started);
  });
});

describe('a certified check', () => {
  const refused = (certified: CertifiedCheck, flaw: string) => {
    const { verdicts, isRefused, results } = rechecked([certified], [proved.check]);
    expect([verdicts, isRefused]).toEqual([['unknown'], true]);
    expect(results[0].summary).toContain(flaw);
  };
  const throwing = (thrown: Error): CertifiedCheck => ({
    ...proved.certified,
    get entry(): Entry {
      throw thrown;
    },
  });

  it.each<[string, () => Partial<CertifiedCheck>, string]>([
    ['no evidence', () => ({ entry: undefined }), 'it has no evidence'],
    ['the opposite verdict', () => ({ verdict: 'violated' }), 'does not show that the check is violated'],
    ['a proof for a conflict', () => ({ verdict: 'vacuous' }), 'does not show that the check is vacuous'],
    ['a proof of what is unknown', () => ({ verdict: 'unknown' }), 'does not show that the check is unknown'],
    ['the evidence of another', () => ({ ...violated.certified, name: 'induction' }), 'the model has changed'],
    ['a forgery beside its proof', () => ({ entry: preceded(proved, breachAt(0, 9)) }), 'it names no goal'],
  ])('is refused with %s', (_, change, flaw) => refused({ ...proved.certified, ...change() }, flaw));
  it.each([
    [new RangeError('stack'), 'it is too large to check'],
    [new OutOfScale('it is too fast'), 'it is too fast'],
  ])('is refused if reading it ends in %s', (thrown, flaw) => refused(throwing(thrown), flaw));
  it('is not blamed for a fault of the program', () =>
    expect(() => rechecked([throwing(new TypeError('a fault'))], [proved.check])).toThrow('a fault'));

  const POLICY: Evidence = { kind: 'policy', policy: { rules: [], derivations: [] } };
  const DEAD_END: Evidence = { kind: 'dead end', deadEnd: { trace: run([[0]]), refutation: sum() } };
  it.each<[string, Evidence[], string]>([
    ['violation', [POLICY, DEAD_END], 'counterexample'],
    ['policy', [runAt(0)], 'policy'],
    ['dead_end', [runAt(0)], 'dead end'],
  ])('%s passes over evidence for the other kind of obligation', (name, added, kind) => {
    const { logs } = decisionBy(preceded(pair(name), ...added), pair(name).check.claim);
    expect([...logs.values()].map(({ accepted }) => accepted.map((one) => one.kind))).toEqual([[kind]]);
  });
});

describe('a certified check with uncertain params', () => {
  const { certified, check } = pair('robust', uncertain);
  const { entry } = certified;
  const answer = (change: Partial<Entry>) => decisionBy({ ...entry, ...change }, check.claim).decision.answer;
  const cut = (count: number) => ({ boxes: { param: 0, at: q(1, 2), halves: new Array(count).fill(entry.boxes) } });

  it('holds on two halves', () => expect(answer(cut(2))?.verdict).toBe('proved'));
  it.each([0, 1, 3])('is refused with %d halves', (count) =>
    expect(() => answer(cut(count))).toThrow('other than two'),
  );
  it('shows nothing without boxes', () => expect(answer({ boxes: undefined })).toBeUndefined());
  it('is refused for another model', () => expect(() => answer({ model: '' })).toThrow('has changed'));
  it('has a run only by its sample', () =>
    expect([answer({}), answer({ sample: undefined })]).toMatchObject([{ hasRun: true }, { hasRun: false }]));
});
