/** Evidence from the stored certificates, for tests that then forge it. No search runs. */
import { readFileSync } from 'node:fs';
import { auditProof } from '../../../src/audit/proofs/proof';
import { evidenceIn, readCertificate } from '../../../src/certificate/certificate';
import { roundedClaim } from '../../../src/certificate/version-1/rounded-models';
import { lowerClaim } from '../../../src/obligation/claim';
import type { Argument, Evidence } from '../../../src/obligation/evidence';
import { lower } from '../../../src/obligation/lower';
import type { Obligation } from '../../../src/obligation/obligation';
import { loadFile } from '../verify/engine';

export const STORED = ['version-1', 'version-1-continuous', 'version-2', 'version-2-loops', 'version-2-terms'] as const;
type Stored = (typeof STORED)[number];

export function stored(name: Stored) {
  const { files, isSealed } = readCertificate(JSON.parse(readFileSync(`test/certificates/${name}.json`, 'utf8')));
  return { file: files[0], isSealed, model: loadFile(`test/certificates/${name}.contract.yaml`) };
}

export function recorded<Kind extends Evidence['kind']>(certificate: Stored, check: string, kind: Kind) {
  const { file, model } = stored(certificate);
  const entry = file.checks.find(({ name }) => name === check)?.entry;
  const claim = model.checks.find(({ name }) => name === check)?.claim;
  if (!entry || !claim) throw new Error(`${certificate} has no check "${check}".`);
  const lowered = lowerClaim(entry.sampled ? roundedClaim(claim, entry.sampled) : claim);
  const evidence = evidenceIn(entry.obligations, lowered).get(lowered.obligation);
  const found = evidence?.find((one) => one.kind === kind) as Extract<Evidence, { kind: Kind }>;
  return { obligation: lowered.obligation as Obligation, found, model };
}

/** The stored proof of a check, with its last argument of some kind changed, or with other gains and limits to prove. */
export function forger<Kind extends Extract<Argument, { kind: string }>['kind']>(
  certificate: Stored,
  check: string,
  kind: Kind,
) {
  const { obligation, found, model } = recorded(certificate, check, 'proof');
  const { stages } = found.proof;
  const real = stages.flat().findLast((one) => 'kind' in one && one.kind === kind) as Extract<Argument, { kind: Kind }>;
  const audit = (change: Partial<typeof real> | 'gone', wholes: Partial<Obligation['gainsAndLimits']> = {}) => {
    const forged = (one: Argument) => (one !== real ? [one] : change === 'gone' ? [] : [{ ...real, ...change }]);
    return auditProof(
      { ...obligation, gainsAndLimits: { ...obligation.gainsAndLimits, ...wholes } },
      { ...found.proof, stages: stages.map((stage) => stage.flatMap(forged)) },
    ).verdict;
  };
  const gainsOf = (sentence: string) => {
    const { claim } = model.checkFor(sentence);
    if (!claim || claim.kind === 'extendable') throw new Error('This check has no obligation.');
    return lower(claim).gainsAndLimits;
  };
  return { real, audit, gainsOf, obligation };
}
