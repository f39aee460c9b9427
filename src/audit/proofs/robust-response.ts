/** Claims about linear dynamics hold for all params in a box if their robust response stays within them. */
import { isRow, sureRows } from '../../exact/formula';
import type { Fact, Robust, RobustWhole } from '../../obligation/evidence';
import type { GainOrLimit } from '../../obligation/obligation';
import { robustModelOf } from '../../obligation/terms/robust-model';
import { responsesOf } from '../../obligation/terms/robust-response';
import { judged } from '../../obligation/terms/robust-wholes';
import { plain, type Believe } from '../citing';
import { demand } from '../refusal';

export function checkRobust({ facts, claims }: Robust, believe: Believe): readonly Fact[] {
  const rows = claims.map(plain).flatMap(({ formula, from, until }) => {
    demand(Number.isSafeInteger(from) && from >= 0, 'a claim is about no steps');
    demand(isRow(formula) || (formula.kind === 'all' && formula.of.every(isRow)), 'its claim has cases');
    return sureRows(formula).map((row) => ({ ...row, from, until }));
  });
  const model = robustModelOf(
    believe(facts),
    rows.map(({ form }) => form),
  );
  demand(model && rows.every(({ kind }) => kind !== '='), 'its facts make no linear model');
  demand(
    responsesOf(model, rows, 'claims').peaks.every(({ bound }) => bound < 0),
    'its response leaves a bound',
  );
  return claims;
}

export function checkRobustWhole({ facts }: RobustWhole, goal: GainOrLimit, believe: Believe): void {
  demand(judged(goal, believe(facts))?.holds, 'its response leaves a bound');
}
