/**
 * The assume/guarantee rule, which extends the paper's cascade composition: if each stage's goals follow from its
 * premises and from what is guaranteed upstream, then all goals hold on every run. Within a stage, each argument may
 * use what earlier ones established, and the claims of a group are proved together by strong induction on time.
 */
import { sourceOf } from '../../dynamics/sampling/enclosure';
import { isEquation } from '../../obligation/facts';
import { isFalse, type Formula } from '../../exact/formula';
import type { Fact, Proof, GainOrLimitArgument } from '../../obligation/evidence';
import type { Constraint, GainOrLimit, Obligation } from '../../obligation/obligation';
import { feeds } from '../../obligation/stages';
import { believing, citing, viewing } from '../citing';
import { coversMotion } from './between-samples';
import { checkEnclosure } from './enclosure';
import { checkRobust } from './robust-response';
import { checkFlowpipe } from './flowpipe';
import { checkOrbit } from './conserved-energy';
import { checkResponse } from './support-function';
import { checkDerivation, type Bounds } from './induction';
import { checkEllipsoid } from '../version-1/invariant-ellipsoid';
import { checkExtendable, guaranteedSoFar, type Holds } from './circular-induction';
import { demand, type Audited } from '../refusal';
import { provedGainsAndLimits } from '../gains-and-limits/arguments';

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
  /** Those of the last stage's goals, gains and limits that hold. */
  readonly guarantees: readonly (Constraint | GainOrLimit)[];
}

export function auditProof(obligation: Obligation, proof: Proof): Proved {
  const { bounds, met, empty } = checkStages(obligation, proof);
  demand(met.every(Boolean), 'it leaves a goal unproved');
  return { verdict: (empty.at(-1) ? 'vacuous' : 'proved') as Proved['verdict'], bounds };
}

export function checkStages(obligation: Obligation, proof: Proof): Checked {
  const bounds: Bounds = new Map();
  /** The stage in which each fact holds. */
  const established = new Map<Fact, number>();
  const equations = new Set<Fact>(obligation.stages.flatMap(({ premises }) => premises.filter(isEquation)));
  const met: boolean[] = [];
  const empty: boolean[] = [];
  const guarantees: (Constraint | GainOrLimit)[] = [];
  obligation.stages.forEach(({ upstream, premises, goals, guaranteed, loop = [] }, index) => {
    const isEstablished = (fact: Fact): boolean => {
      const source = established.get(sourceOf(fact));
      return source !== undefined && feeds(obligation, source, index);
    };
    const establish = (fact: Fact): void => void (isEstablished(fact) || established.set(fact, index));
    const believe = believing(isEstablished, (fact) => equations.has(sourceOf(fact)));
    premises.forEach(establish);
    const concluded: Fact[] = [];
    /** A continuous system's equation says more than its formula, and only that has been proved of a claim. */
    const conclude = (claim: Fact): void => {
      demand(!(isEquation(claim) && claim.defines.flow), 'it claims the equation of a continuous system');
      establish(claim);
      concluded.push(claim);
    };
    empty[index] = upstream.some((source) => empty[source]);
    let isCircular = false;
    const gainsAndLimits: GainOrLimitArgument[] = [];
    for (const group of proof.stages[index] ?? []) {
      if ('kind' in group) {
        if (group.kind === 'response') checkResponse(group, viewing(isEstablished, equations)).forEach(conclude);
        else if (group.kind === 'flowpipe') checkFlowpipe(group, believe).forEach(conclude);
        else if (group.kind === 'robust') checkRobust(group, believe).forEach(conclude);
        else if (group.kind === 'enclosure') conclude(checkEnclosure(group, (fact) => equations.has(fact)));
        else if (group.kind === 'orbit') conclude(checkOrbit(group, viewing(isEstablished, equations)));
        else if (group.kind === 'ellipsoid') checkEllipsoid(group, citing(isEstablished)).forEach(conclude);
        else gainsAndLimits.push(group);
        continue;
      }
      const claims = new Set(group.map(({ claim }) => claim));
      const done = new Set<Fact>();
      const holds: Holds = (fact, offset) =>
        isEstablished(fact) || (offset < 0 ? claims.has(fact) : offset === 0 && done.has(fact));
      const isGuaranteed = guaranteedSoFar(loop, holds);
      const usable = (fact: Fact, offset: number): Formula | undefined => {
        if (holds(fact, offset)) return fact.formula;
        isCircular = true;
        return isGuaranteed(fact, offset) ? fact.formula : undefined;
      };
      for (const derivation of group) {
        for (const [segment, bound] of checkDerivation(derivation, -Infinity, usable)) bounds.set(segment, bound);
        done.add(derivation.claim);
      }
      claims.forEach(conclude);
      empty[index] ||= group.some(({ claim }) => isFalse(claim.formula));
    }
    if (isCircular) checkExtendable(loop, proof);
    const isLast = index === obligation.stages.length - 1;
    const wholes = isLast
      ? provedGainsAndLimits(
          obligation.gainsAndLimits,
          gainsAndLimits,
          citing(isEstablished),
          viewing(isEstablished, equations),
          believe,
        )
      : [];
    const meetsGainsAndLimits = !isLast || wholes.length === obligation.gainsAndLimits.goals.length;
    const isFed = upstream.every((source) => met[source]);
    if (isLast && isFed && !obligation.motions) guarantees.push(...goals.filter(isEstablished), ...wholes);
    const motions = isLast ? (obligation.motions ?? []) : [];
    const coversMotions = (): boolean =>
      motions.every((motion, i) => coversMotion(motion, proof.covers?.[i], concluded));
    met[index] = empty[index] || (meetsGainsAndLimits && coversMotions() && goals.every(isEstablished) && isFed);
    guaranteed.forEach(establish);
  });
  return { bounds, met, empty, guarantees };
}
