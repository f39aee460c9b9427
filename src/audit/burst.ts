import { sign } from '../exact/rational';
import type { Burst } from '../question/evidence';
import type { Question } from '../question/question';
import { dutiesOf } from '../question/stages';
import { atRest, excessEnergy } from '../question/wholes';
import { demand, type Audited } from './finding';
import { checkLoop } from './loop';
import { auditRun, type Violated } from './run';

/** After the trace the inputs' sum grows no more, and the outputs' cannot shrink. */
export function auditBurst(question: Question, { goal, run }: Burst): Violated {
  const gain = question.wholes.goals.at(goal);
  demand(gain?.kind === 'gain', 'it names no gain');
  demand('period' in run.future, 'its inputs do not come to rest');
  const replayed = auditRun(question, run);
  checkLoop(run.future, replayed, [...question.stages.flatMap(dutiesOf), atRest(gain, run.length)]);
  demand(sign(excessEnergy(gain, replayed)) > 0, 'its trace does not break the gain');
  return { verdict: 'violated' as Audited<'violated'>, replayed };
}
