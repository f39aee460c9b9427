import { denial } from '../exact/formula';
import type { Counterexample, Run } from '../question/evidence';
import { applies } from '../question/facts';
import type { Question } from '../question/question';
import { equationsOf, type Replayed } from '../question/replay';
import { keptUntil, lastingAgainst, premisesOf } from '../question/stages';
import { demand, type Audited } from './finding';
import { checkLoop } from './loop';
import { checkPolicy } from './policy';
import { checkInstances, checkTrace, surelyHolds } from './trace';

export interface Violated {
  readonly verdict: Audited<'violated'>;
  readonly replayed: Replayed;
}

/** Checks that a run meets the premises for ever. They are the last stage's unless given. */
export function auditRun(
  question: Question,
  run: Run,
  premises = premisesOf(question, question.stages.length - 1),
): Replayed {
  const replayed = checkTrace(run, question.signals.length, equationsOf(question), premises);
  if ('period' in run.future) checkLoop(run.future, replayed, premises);
  else checkPolicy(run.future, run.length, premises);
  return replayed;
}

export function auditCounterexample(question: Question, { stage, goal, step, run }: Counterexample): Violated {
  const broken = question.stages[stage]?.goals[goal];
  demand(broken && Number.isInteger(step) && applies(broken, step) && step < run.length, 'it names no goal');
  const replayed = auditRun(question, run, lastingAgainst(question, stage, broken));
  checkInstances(replayed, keptUntil(question.stages[stage], broken, step));
  demand(surelyHolds(denial(broken.formula), replayed, step), 'its trace does not break the goal');
  return { verdict: 'violated' as Audited<'violated'>, replayed };
}
