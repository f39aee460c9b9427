/** What a contract in a loop must have done, in a counterexample that breaks one of its assumptions at a step. */
import { constant, minus, variable } from '../exact/form';
import { equalsZero, join, type Formula } from '../exact/formula';
import { ratio } from '../exact/rational';
import type { Run } from '../question/evidence';
import type { Member, Question, Stage } from '../question/question';
import { equationsOf, replay } from '../question/replay';
import { apart, termsBefore } from '../question/stages';
import { atStep, Runs } from './runs';
import type { Tools } from './tools';
import { unroll } from './window';

/** It has kept the whole contract until then. */
export function keptUntil(
  { goals, earned, early }: Pick<Member, 'goals' | 'earned' | 'early'>,
  step: number,
): Formula[] {
  const sources = [...goals, ...earned].map((fact) => ({
    fact,
    offsets: { from: 0, until: early.has(fact) ? step : step - 1 },
  }));
  return unroll(sources, 0, { from: 0, until: step }).map(({ fact, offset }) => atStep(fact.formula, offset));
}

export function findAlibi(
  question: Question,
  stage: Stage,
  member: Member,
  { run, step, effort }: { run: Run; step: number; effort: number },
  tools: Tools,
): Run | undefined {
  const replayed = replay(run, question.signals.length, equationsOf(question), tools.clock);
  const alike = termsBefore(member, step).map((at) =>
    equalsZero(minus(variable(at), constant(ratio(replayed.at(at).centre, replayed.scale)))),
  );
  const alone = apart(question, stage, member);
  return new Runs(alone, alone.stages[0].premises, tools).find(
    { formula: join('all', alike), length: step + 1 },
    effort,
  );
}
