/** What an `unknown` can say of its guarantees: which are proved, which are open, and what may help with those. */
import { outline, rowsOf } from '../../exact/formula';
import { groupBy } from '../../exact/group';
import { isEquation } from '../../obligation/facts';
import type { Constraint, GainOrLimit } from '../../obligation/obligation';
import type { GoalDecision } from '../../verify/decision';
import { listed } from '../figures';
import type { Witness } from './result';

type Guarantee = Constraint | GainOrLimit;

const NAMED = 6;
const NOISE = 1e-9;

function guaranteesOf({ obligation: { stages, gainsAndLimits } }: GoalDecision): Guarantee[] {
  return [...stages[stages.length - 1].goals, ...gainsAndLimits.goals];
}

export function progressNotes(decision: GoalDecision): string[] {
  const proved = new Set(decision.provedGuarantees);
  const items = [...groupBy(guaranteesOf(decision), ({ citation }) => [citation.name ?? citation.text])];
  const [done, open] = [true, false].map((wanted) =>
    items.flatMap(([name, parts]) => (parts.every((part) => proved.has(part)) === wanted ? name : [])),
  );
  if (open.length === 0 || decision.feedthrough) return [];
  return [`Still open: ${listed(open, NAMED)}.`, ...(done.length > 0 ? [`These hold: ${listed(done, NAMED)}.`] : [])];
}

function openOf(decision: GoalDecision): Guarantee[] {
  return guaranteesOf(decision).filter((one) => !decision.provedGuarantees?.includes(one));
}

/** Whether anything is open but gains and limits. */
export function hasOpenSteps(decision: GoalDecision): boolean {
  const open = openOf(decision);
  return (
    open.length === 0 || open.some((one) => 'formula' in one) || !!decision.metStages?.slice(0, -1).includes(false)
  );
}

/** Each way is offered only where the check has what it speaks of. */
export function adviceOn(decision: GoalDecision, worstRun?: Witness): string {
  const { obligation, interruption, safeSteps } = decision;
  const open = openOf(decision);
  const isPiecewise = obligation.stages.some(({ premises }) =>
    premises.some(
      (fact) =>
        isEquation(fact) && !fact.defines.flow && outline(fact.formula).some(({ formula }) => formula.kind === 'any'),
    ),
  );
  const bounds = open.filter((one) => 'formula' in one);
  const limits = open.filter((one) => 'form' in one);
  const isEquality = ({ formula }: Constraint): boolean => rowsOf(formula).every(({ kind }) => kind === '=');
  const hasMargin = (one: Guarantee): boolean => ('formula' in one ? !isEquality(one) : 'factor' in one || !!one.bound);
  // What a simulation breaks is likely false, and no easier way to prove it will help.
  const seemsTrue = !worstRun || !!worstRun.whole || Number(worstRun.excess) <= NOISE;
  const ways: [fits: boolean, way: string][] = [
    [!!interruption && 'seconds' in interruption, 'a longer time limit'],
    [open.length === 0 || open.some(hasMargin), 'a bound with more to spare'],
    [bounds.some(isEquality), 'a small tolerance in the place of an equality, as in abs(a - b) <= 0.001'],
    [limits.some(({ bound }) => !bound), 'a small bound in the place of an exact limit, as in lim(abs(e)) <= 0.001'],
    [limits.length > 0 && isPiecewise, 'a bound from some step on, which is easier to prove of piecewise dynamics'],
    [seemsTrue && bounds.some(({ from, until }) => until === Infinity && from < safeSteps), 'a horizon with "until"'],
    [seemsTrue && bounds.length > 0 && isPiecewise, 'further guarantees that bound the states'],
  ];
  return `Try ${ways.flatMap(([fits, way]) => (fits ? way : [])).join(', or ')}.`;
}
