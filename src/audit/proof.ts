import { isFalse, type Formula } from '../exact/formula';
import type { Fact, Proof, WholeArgument } from '../question/evidence';
import type { Question } from '../question/question';
import { feeds } from '../question/stages';
import { citing } from './contraction';
import { checkDerivation, type Bounds } from './derivation';
import { checkEllipsoid } from './ellipsoid';
import { checkExtendable, earnedSoFar, type Holds } from './feedback';
import { demand, type Audited } from './finding';
import { provesWholes } from './wholes';

export interface Proved {
  readonly verdict: Audited<'proved'> | Audited<'vacuous'>;
  readonly bounds: Bounds;
}

/** What a proof has shown of each stage, given that the stages upstream are met. */
interface Checked {
  readonly bounds: Bounds;
  readonly met: readonly boolean[];
  /** A stage that proves a falsehood has no run, so its goals and all downstream hold vacuously. */
  readonly empty: readonly boolean[];
}

export function auditProof(question: Question, proof: Proof): Proved {
  const { bounds, met, empty } = checkStages(question, proof);
  demand(met.every(Boolean), 'it leaves a goal unproved');
  return { verdict: (empty.at(-1) ? 'vacuous' : 'proved') as Proved['verdict'], bounds };
}

export function checkStages(question: Question, proof: Proof): Checked {
  const bounds: Bounds = new Map();
  /** The stage in which each fact holds. */
  const established = new Map<Fact, number>();
  const met: boolean[] = [];
  const empty: boolean[] = [];
  question.stages.forEach(({ upstream, premises, goals, earned, loop = [] }, index) => {
    const isEstablished = (fact: Fact): boolean => {
      const source = established.get(fact);
      return source !== undefined && feeds(question, source, index);
    };
    const establish = (fact: Fact): void => void (isEstablished(fact) || established.set(fact, index));
    premises.forEach(establish);
    empty[index] = upstream.some((source) => empty[source]);
    let isCircular = false;
    const wholes: WholeArgument[] = [];
    for (const group of proof.stages[index] ?? []) {
      if ('kind' in group) {
        if (group.kind === 'ellipsoid') checkEllipsoid(group, citing(isEstablished)).forEach(establish);
        else wholes.push(group);
        continue;
      }
      const claims = new Set(group.map(({ claim }) => claim));
      const done = new Set<Fact>();
      const holds: Holds = (fact, offset) =>
        isEstablished(fact) || (offset < 0 ? claims.has(fact) : offset === 0 && done.has(fact));
      const isEarned = earnedSoFar(loop, holds);
      const usable = (fact: Fact, offset: number): Formula | undefined => {
        if (holds(fact, offset)) return fact.formula;
        isCircular = true;
        return isEarned(fact, offset) ? fact.formula : undefined;
      };
      for (const derivation of group) {
        for (const [segment, bound] of checkDerivation(derivation, -Infinity, usable)) bounds.set(segment, bound);
        done.add(derivation.claim);
      }
      claims.forEach(establish);
      empty[index] ||= group.some(({ claim }) => isFalse(claim.formula));
    }
    if (isCircular) checkExtendable(loop, proof);
    const isWhole = index < question.stages.length - 1 || provesWholes(question.wholes, wholes, citing(isEstablished));
    met[index] = empty[index] || (isWhole && goals.every(isEstablished) && upstream.every((source) => met[source]));
    earned.forEach(establish);
  });
  return { bounds, met, empty };
}
