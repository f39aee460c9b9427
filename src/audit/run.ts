import { denial } from '../exact/formula';
import type { Counterexample, Run } from '../question/evidence';
import { applies } from '../question/facts';
import type { Question } from '../question/question';
import { equationsOf, type Replayed } from '../question/replay';
import { premisesOf } from '../question/stages';
import { demand, type Audited } from './finding';
import { checkLoop } from './loop';
import { checkPolicy } from './policy';
import { checkTrace, surelyHolds } from './trace';

export interface Violated {
  readonly verdict: Audited<'violated'>;
  readonly replayed: Replayed;
}

/** Checks that a run meets all of a stage's premises, for ever. */
export function auditRun(question: Question, stage: number, run: Run): Replayed {
  const premises = premisesOf(question, stage);
  const replayed = checkTrace(run, question.signals.length, equationsOf(question), premises);
  if ('period' in run.future) checkLoop(run.future, replayed, premises);
  else checkPolicy(run.future, run.length, premises);
  return replayed;
}

export function auditCounterexample(question: Question, { stage, goal, step, run }: Counterexample): Violated {
  const broken = question.stages[stage]?.goals[goal];
  demand(broken && Number.isInteger(step) && applies(broken, step) && step < run.length, 'it names no goal');
  const replayed = auditRun(question, stage, run);
  demand(surelyHolds(denial(broken.formula), replayed, step), 'its trace does not break the goal');
  return { verdict: 'violated' as Audited<'violated'>, replayed };
}
