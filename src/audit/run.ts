import { denial } from '../exact/formula';
import type { Term } from '../exact/term';
import type { Counterexample, Fact, Run } from '../question/evidence';
import { applies } from '../question/facts';
import type { Question } from '../question/question';
import { equationsOf, type Replayed } from '../question/replay';
import { apart, dutiesOf, lastingAgainst, memberWith, termsBefore } from '../question/stages';
import { demand, type Audited } from './finding';
import { checkLoop } from './loop';
import { checkPolicy } from './policy';
import { checkTrace, surelyHolds } from './trace';

export interface Violated {
  readonly verdict: Audited<'violated'>;
  readonly replayed: Replayed;
}

/** Checks that a run meets the premises for ever. Unless given, they are all that the question has. */
export function auditRun(
  question: Question,
  run: Run,
  premises: readonly Fact[] = question.stages.flatMap(dutiesOf),
): Replayed {
  const replayed = checkTrace(run, question.signals.length, equationsOf(question), premises);
  if ('period' in run.future) checkLoop(run.future, replayed, premises);
  else checkPolicy(run.future, run.length, premises);
  return replayed;
}

export function auditCounterexample(question: Question, { stage, goal, step, run, alibi }: Counterexample): Violated {
  const broken = question.stages[stage]?.goals[goal];
  demand(broken && Number.isInteger(step) && applies(broken, step) && step < run.length, 'it names no goal');
  const member = memberWith(question.stages[stage], broken);
  const kept = member && !alibi ? member.earned : [];
  const replayed = auditRun(question, run, [...lastingAgainst(question, stage, broken), ...kept]);
  demand(surelyHolds(denial(broken.formula), replayed, step), 'its trace does not break the goal');
  if (member && alibi) {
    const alone = auditRun(apart(question, question.stages[stage], member), alibi);
    const agrees = (at: Term): boolean =>
      replayed.at(at).radius === 0n && replayed.at(at).centre * alone.scale === alone.at(at).centre * replayed.scale;
    demand(step < alone.length && termsBefore(member, step).every(agrees), 'its alibi starts otherwise');
  }
  return { verdict: 'violated' as Audited<'violated'>, replayed };
}
