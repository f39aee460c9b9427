/** Claims about linear dynamics hold for all params in a box if their robust response stays within them. */
import { isRow, sureRows } from '../../exact/formula';
import type { Fact, Robust, RobustWhole } from '../../obligation/evidence';
import type { GainOrLimit } from '../../obligation/obligation';
import { linearised } from '../../obligation/terms/assumed-ranges';
import { robustModelOf } from '../../obligation/terms/robust-model';
import { responsesOf } from '../../obligation/terms/robust-response';
import { judged } from '../../obligation/terms/robust-wholes';
import { plain, type Believe } from '../citing';
import { demand } from '../refusal';

export function checkRobust(argument: Robust, believe: Believe): readonly Fact[] {
  const { facts, claims } = argument;
  const rows = claims.map(plain).flatMap(({ formula, from, until }) => {
    demand(Number.isSafeInteger(from) && from >= 0, 'a claim is about no steps');
    demand(isRow(formula) || (formula.kind === 'all' && formula.of.every(isRow)), 'its claim has cases');
    return sureRows(formula).map((row) => ({ ...row, from, until }));
  });
  const line = linearised(believe(facts), argument, Math.max(...rows.map(({ until }) => until)));
  demand(line && rows.every(({ kind }) => kind !== '='), 'its facts make no linear model');
  const outputs = [...rows, ...line.outputs];
  const model = robustModelOf(
    line.facts,
    outputs.map(({ form }) => form),
  );
  demand(model, 'its facts make no linear model');
  demand(
    responsesOf(model, outputs, 'claims').peaks.every(({ bound }) => bound < 0),
    'its response leaves a bound',
  );
  return claims;
}

export function checkRobustWhole({ facts }: RobustWhole, goal: GainOrLimit, believe: Believe): void {
  demand(judged(goal, believe(facts))?.holds, 'its response leaves a bound');
}
