/** Lengthens a counterexample to a `lim` until it shows the value at which it ends up. The audit checks it again. */
import { auditLimitCounterexample } from '../../audit/gains-and-limits/limit-counterexample';
import { equalsZero } from '../../exact/formula';
import { toDouble } from '../../numeric/double';
import type { Limit, Obligation } from '../../obligation/obligation';
import { runConstraintsOf } from '../../obligation/stages';
import type { Clock } from '../../search/lp/program';
import { MOVES } from '../../search/strategies/falsification/simulator';
import type { GoalDecision } from '../../verify/decision';
import { exactRun } from './exact-run';
import { Simulations } from './simulations';
import { MOST_VALUES, valuesIn } from './story';

type LimitStory = Extract<GoalDecision['answer'], { kind: 'limit counterexample' }>;

/** It has settled once it stays within this share of its final value. */
const SETTLED = 0.005;
/** It is then followed for this share longer, so that the plot ends level. */
const BEYOND = 0.25;

export function settledRun(obligation: Obligation, told: LimitStory, clock: Clock): LimitStory | undefined {
  const { counterexample, replayed } = told;
  const { goal, extras, reason } = counterexample;
  if (!('offset' in reason) || reason.order) return undefined;
  const { form } = obligation.gainsAndLimits.goals[goal] as Limit;
  const premises = [...obligation.stages.flatMap(runConstraintsOf), ...extras];
  const read = { formula: equalsZero(form), from: 0, until: Infinity };
  const simulations = Simulations.of([read], premises, obligation.signals.length, clock);
  if (!simulations) return undefined;
  const later = simulations.after(valuesIn(replayed, simulations, replayed.length));
  const run = later.steady(MOVES.hold, Math.floor(MOST_VALUES / later.width));
  const offset = toDouble(reason.offset);
  const band = SETTLED * Math.abs(offset) + (reason.within ? toDouble(reason.within) : 0);
  const unsettled = later.curve(form, run).findLastIndex((value) => Math.abs(value - offset) > band);
  const length = Math.min(run.length, Math.ceil((1 + BEYOND) * (unsettled + 1)));
  if (length <= replayed.length) return undefined;
  const longer = { ...counterexample, run: exactRun(obligation, later, { ...run, length }, clock, replayed, extras) };
  return { ...told, counterexample: longer, ...auditLimitCounterexample(obligation, longer) };
}
