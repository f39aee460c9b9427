/**
 * A lasso continues a trace for ever, by repeating its last `period` steps with a constant drift added in each round.
 * Once a row reads only repeated steps, each round changes it by the same amount. So a row that holds in one such
 * round, and that the drift does not tighten, holds in all later ones.
 */
import { closure, holdsWhere, type Row } from '../../exact/formula';
import { later, signalOf, stepOf, type Term } from '../../exact/term';
import type { Fact, Lasso } from '../../obligation/evidence';
import { lassoConstraints, widthOf } from '../../obligation/facts';
import { isTerm } from '../../obligation/terms/in-box';
import { numeratorOn, surelyAdmits, type Ball, type Replayed } from '../../dynamics/replay';
import { demand } from '../refusal';

/** Premises are checked even at steps where they do not apply yet, which is stricter than needed. */
export function checkLasso({ period, drift }: Lasso, replayed: Replayed, premises: readonly Fact[]): void {
  const { length, scale } = replayed;
  demand(Number.isInteger(period) && period >= 1, 'its lasso does not fit');
  demand(!premises.some((fact) => isTerm(fact) && drift.get(fact.defines.signal)), 'its lasso moves a term');
  const facts = lassoConstraints(premises, length, period);
  const width = widthOf(facts);
  demand(Math.max(period, width) <= length, 'its lasso does not fit');
  const driftOf = (at: Term): Ball => ({ centre: drift.get(signalOf(at)) ?? 0n, radius: 0n });
  const continued = (at: Term): Ball => {
    const rounds = Math.max(0, Math.floor((stepOf(at) - length) / period) + 1);
    const { centre, radius } = replayed.at(later(at, -rounds * period));
    return { centre: centre + BigInt(rounds) * driftOf(at).centre, radius };
  };
  for (let step = length; step < length + Math.max(period, width); step++) {
    const lasts = (row: Row): boolean =>
      surelyAdmits(row, numeratorOn({ scale, at: continued }, row.form, step)) &&
      surelyAdmits(closure(row), numeratorOn({ scale: 0n, at: driftOf }, row.form, step));
    for (const { formula } of facts) demand(holdsWhere(formula, lasts), 'its lasso breaks a premise');
  }
}
