import { isRow, type Formula } from '../exact/formula';
import type { Fact, Proof } from '../question/evidence';
import type { Question } from '../question/question';
import { feeds } from '../question/stages';
import { checkDerivation, type Bounds } from './derivation';
import { demand, type Audited } from './finding';

export interface Proved {
  readonly verdict: Audited<'proved'> | Audited<'vacuous'>;
  readonly bounds: Bounds;
}

/** A stage that proves a falsehood has no run, so its goals and all downstream hold vacuously. */
export function auditProof(question: Question, proof: Proof): Proved {
  const bounds: Bounds = new Map();
  /** The stage in which each fact holds. */
  const established = new Map<Fact, number>();
  const empty: boolean[] = [];
  question.stages.forEach((stage, index) => {
    const isEstablished = (fact: Fact): boolean => {
      const source = established.get(fact);
      return source !== undefined && feeds(question, source, index);
    };
    const establish = (fact: Fact): void => void (isEstablished(fact) || established.set(fact, index));
    stage.premises.forEach(establish);
    empty[index] = stage.upstream.some((source) => empty[source]);
    for (const group of proof[index] ?? []) {
      const claims = new Set(group.map(({ claim }) => claim));
      const usable = (fact: Fact, offset: number): Formula | undefined =>
        isEstablished(fact) || (claims.has(fact) && offset < 0) ? fact.formula : undefined;
      for (const derivation of group) {
        for (const [segment, bound] of checkDerivation(derivation, -Infinity, usable)) bounds.set(segment, bound);
      }
      claims.forEach(establish);
      empty[index] ||= group.some(({ claim }) => isFalse(claim.formula));
    }
    demand(empty[index] || stage.goals.every(isEstablished), 'it leaves a goal unproved');
    stage.earned.forEach(establish);
  });
  return { verdict: (empty.at(-1) ? 'vacuous' : 'proved') as Proved['verdict'], bounds };
}

function isFalse(formula: Formula): boolean {
  return !isRow(formula) && formula.kind === 'any' && formula.of.length === 0;
}
