import { constant, minus } from '../exact/form';
import { rowsOf, termsOf } from '../exact/formula';
import { sign } from '../exact/rational';
import { stepOf } from '../exact/term';
import type { Divergence, Fact } from '../question/evidence';
import { isEquation, widthOf } from '../question/facts';
import type { Question } from '../question/question';
import { dutiesOf } from '../question/stages';
import { distanceKept, limitQuestion } from '../question/wholes';
import { demand, type Audited } from './finding';
import { checkForm } from './form';
import { auditProof } from './proof';
import { auditRun, type Violated } from './run';

export function auditDivergence(question: Question, { goal, run, extras, reason }: Divergence): Violated {
  const limit = question.wholes.goals.at(goal);
  demand(limit?.kind === 'limit', 'it names no limit');
  extras.forEach(checkExtra);
  const premises = [...question.stages.flatMap(dutiesOf), ...extras];
  const replayed = auditRun(question, run, premises);
  if ('away' in reason) {
    const { away } = reason;
    demand(
      extras.includes(away) && away.until === Infinity && sign(distanceKept(away.formula, limit.form)) > 0,
      'it does not keep the limit away from 0',
    );
  } else {
    demand(sign(reason.offset) !== 0, 'it does not keep the limit away from 0');
    const other = { ...limit, form: minus(limit.form, constant(reason.offset)) };
    auditProof(limitQuestion(question, premises, other), { stages: [reason.arguments], policies: new Map() });
  }
  return { verdict: 'violated' as Audited<'violated'>, replayed };
}

/** A run is held to an extra as to a premise, so it must be shaped like one. An equation would be taken on trust. */
function checkExtra(fact: Fact): void {
  for (const { form } of rowsOf(fact.formula)) checkForm(form);
  const isTimely =
    Number.isSafeInteger(fact.from) &&
    fact.from >= widthOf([fact]) &&
    !termsOf(fact.formula).some((at) => stepOf(at) > 0);
  demand(isTimely && !isEquation(fact), 'it has a malformed extra');
}
