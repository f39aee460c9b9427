/**
 * A check is false if an infinite run meets the premises and breaks a goal at some step. The run is a finite trace,
 * continued by a lasso or a policy. Where the goal is an assumption of a part in a feedback loop, that part must keep
 * its guarantees too, or have an isolated run: one that keeps its whole contract, and agrees with this run until the
 * part can react.
 */
import { denial } from '../../exact/formula';
import type { Term } from '../../exact/term';
import type { Counterexample, Fact, EndlessRun } from '../../obligation/evidence';
import { applies } from '../../obligation/facts';
import { replayOn } from '../../obligation/replay-on';
import type { Obligation } from '../../obligation/obligation';
import { surelyHolds, type Replayed } from '../../dynamics/replay';
import {
  isolatedObligation,
  runConstraintsOf,
  counterexampleConstraints,
  memberWith,
  termsBefore,
} from '../../obligation/stages';
import { demand, type Audited } from '../refusal';
import { checkLasso } from './lasso';
import { checkBreach } from '../proofs/between-samples';
import { checkPolicy } from '../proofs/policy';
import { checkShape, checkTrace } from './trace';

export interface Violated {
  readonly verdict: Audited<'violated'>;
  readonly replayed: Replayed;
}

/** Checks that a run meets the premises for ever. By default they are all of the obligation's run constraints. */
export function auditRun(
  obligation: Obligation,
  run: EndlessRun,
  premises: readonly Fact[] = obligation.stages.flatMap(runConstraintsOf),
): Replayed {
  checkShape(run);
  const replayed = replayOn(obligation, run, premises);
  demand(replayed, 'its trace cannot be replayed in doubles');
  checkTrace(replayed, premises);
  if ('period' in run.future) checkLasso(run.future, replayed, premises);
  else checkPolicy(run.future, run.length, premises);
  return replayed;
}

export function auditCounterexample(
  obligation: Obligation,
  { stage, goal, step, run, isolatedRun, cover }: Counterexample,
): Violated {
  const broken = obligation.stages[stage]?.goals[goal];
  const motion =
    stage === obligation.stages.length - 1 ? obligation.motions?.find((one) => one.goal === goal) : undefined;
  const isStep = Number.isInteger(step) && step >= 0 && step < run.length;
  demand(broken && isStep && (cover ? motion : applies(broken, step)), 'it names no goal');
  const member = memberWith(obligation.stages[stage], broken);
  const kept = member && !isolatedRun ? member.guaranteed : [];
  const replayed = auditRun(obligation, run, [...counterexampleConstraints(obligation, stage, broken), ...kept]);
  if (cover && motion) checkBreach(motion, cover, replayed, step);
  else demand(surelyHolds(denial(broken.formula), replayed, step), 'its trace does not break the goal');
  if (member && isolatedRun) {
    const isolated = isolatedObligation(obligation, obligation.stages[stage], member);
    const alone = auditRun(isolated, isolatedRun);
    const agrees = (at: Term): boolean =>
      replayed.at(at).radius + alone.at(at).radius === 0n &&
      replayed.at(at).centre * alone.scale === alone.at(at).centre * replayed.scale;
    demand(
      step < alone.length && termsBefore(isolated, member, step).every(agrees),
      'its isolated run starts differently',
    );
  }
  return { verdict: 'violated' as Audited<'violated'>, replayed };
}
