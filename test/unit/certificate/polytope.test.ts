/** A polytope that is written out goes through a certificate, and through `surety audit`. No search runs. */
import { describe, expect, it } from 'vitest';
import { writeCertificate, writeEntry } from '../../../src/certificate/certificate';
import { readEvidence, writeEvidence } from '../../../src/certificate/evidence-codecs';
import { lowerClaim } from '../../../src/obligation/claim';
import type { Evidence, Polytope } from '../../../src/obligation/evidence';
import type { CheckResult } from '../../../src/report/results/result';
import { decideClaim } from '../../../src/verify/decide-claim';
import { surety, write } from '../cli/command-line';
import { polytopeIn, strip } from '../obligation/small-polytopes';
import { loadText } from '../verify/engine';

const TEXT = `
systems:
  twins:
    inputs: [u]
    outputs: [y]
    equations: [a(k+1) = 0.9a + 0.1sin(u), b(k+1) = 0.9b + 0.1sin(u), y = a - b]
    initial: zero
contracts:
  close: { inputs: [u], outputs: [y], guarantee: abs(y) <= 0.9, assume: abs(u) <= 1 }
checks:
  together: twins satisfies close
`;

describe('a polytope in a certificate', { timeout: 120_000 }, () => {
  const [{ claim, name, sentence }] = loadText(TEXT).checks;
  const lowered = claim && lowerClaim(claim);
  if (!claim || lowered?.kind !== 'goals') throw new Error('This check has no goals.');
  const { obligation } = lowered;
  const polytope = polytopeIn(obligation, {
    box: { a: [-Math.PI, 3], b: [-3, 10 / 3] },
    sides: strip(0.1 + 0.2),
    signals: ['sin(u)'],
    params: [3],
  });
  const facts = obligation.stages.flatMap(({ premises }) => premises);
  const stages = obligation.stages.map(({ goals: claims }) =>
    claims.length > 0 ? [{ kind: 'flowpipe', facts, claims, order: 0, cell: { polytope } } as const] : [],
  );
  const evidence = [{ kind: 'proof', proof: { stages, policies: new Map() } }] as const satisfies Evidence[];

  it('is read back to the last bit', () =>
    expect(readEvidence(obligation, JSON.parse(JSON.stringify(writeEvidence(obligation, evidence))))).toEqual(
      evidence,
    ));

  it.each<[string, Partial<Record<keyof Polytope, unknown>>, status: number, words: string]>([
    ['as it is', {}, 0, '1 proved'],
    ['with nothing shared', { shared: { signals: [], params: [] } }, 1, 'does not return to its polytope'],
    ['with no sides', { sides: [] }, 1, 'leaves a bound'],
    ['with one term', { terms: polytope.terms.slice(1) }, 1, 'its polytope is malformed'],
    ['with a limit that is no number', { sides: [{ weights: [1, 1], limit: null }] }, 1, 'where a number should be'],
    ['with no word of what is shared', { shared: undefined }, 1, 'where an object should be'],
  ])('is audited %s', (_, change, status, words) => {
    const decided = decideClaim(claim, lowered, { goals: () => evidence, extendability: () => [] });
    const entry = JSON.stringify(JSON.parse(writeEntry(decided)), (key, value: object) =>
      key === 'polytope' ? { ...value, ...change } : value,
    );
    const results = [{ name, sentence, verdict: 'proved', evidence: entry } as CheckResult];
    const path = write('twins.contract.yaml', TEXT);
    const audited = surety('audit', write('twins.json', writeCertificate([{ path, whole: true, results }])));
    expect((audited.stdout + audited.stderr).replace(/\s+/g, ' ')).toContain(words);
    expect(audited.status).toBe(status);
  });
});
