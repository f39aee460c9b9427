/** Turns a run in doubles into one that the audit can check, and reads a gap off a run that it has checked. */
import type { Constraint } from '../../dynamics/constraints';
import { surelyHolds, type Replayed } from '../../dynamics/replay';
import { evaluate } from '../../exact/form';
import { valueAt, type Piecewise } from '../../exact/piecewise';
import { ratio, type Rational } from '../../exact/rational';
import { later, signalOf } from '../../exact/term';
import { toDouble } from '../../numeric/double';
import type { EndlessRun, Fact } from '../../obligation/evidence';
import { applies, isEquation } from '../../obligation/facts';
import type { Obligation } from '../../obligation/obligation';
import { runConstraintsOf } from '../../obligation/stages';
import type { Context } from '../../search/core/context';
import { Neighbourhood } from '../../search/core/neighbourhood';
import { nominalObligation } from '../../search/core/nominal';
import { Task } from '../../search/core/task';
import type { Clock } from '../../search/lp/program';
import { shortDecimal } from '../../search/lp/simple-numbers';
import { directRun, type Choices } from '../../search/runs/direct-run';
import { formValue } from '../../search/strategies/falsification/doubles';
import { sidesOf, sizeAt, type Bracket } from './bracket';
import type { Simulation, Simulations } from './simulations';

/** A premise that ends by this step is taken to be about the start. */
const LATEST_START = 16;
const NOISE = 1e-11;

/** Its first `head.length` steps are exactly those of `head`, and it meets the `extras` too. */
export function exactRun(
  obligation: Obligation,
  { signals, width }: Simulations,
  { values, length }: Simulation,
  clock: Clock,
  head?: Replayed,
  extras: readonly Fact[] = [],
): EndlessRun {
  const premises = [...obligation.stages.flatMap(runConstraintsOf), ...extras];
  const choices: Choices = (form) => {
    const simulated = form.terms.every((at) => signals.has(signalOf(at))) && formValue(form, width);
    return (step) => {
      if (head && step < head.length) return evaluate(form, (at) => exactly(head, later(at, step)));
      const value = simulated && step < length ? simulated(values, step * width) : NaN;
      return Number.isFinite(value) ? shortDecimal(value, NOISE * Math.abs(value)) : undefined;
    };
  };
  const start = premises.reduce(
    (last, fact) => (!isEquation(fact) && fact.until <= LATEST_START ? Math.max(last, fact.until) : last),
    0,
  );
  return directRun(obligation, premises, { choices, head: start, length }, clock);
}

export function taskOf(obligation: Obligation, stage: number, context: Context): Task {
  return new Task(obligation, stage, context, () => new Neighbourhood(nominalObligation(obligation)));
}

function exactly({ at, scale }: Replayed, term: number): Rational {
  return ratio(at(term).centre, scale);
}

/** A replay goes on past a division by zero, but a run does not. */
export function staysDefined({ stages }: Obligation, replayed: Replayed): boolean {
  const steps = Array.from({ length: replayed.length }, (_, step) => step);
  return stages
    .flatMap(({ goals }) => goals.filter(({ citation }) => citation.isDomain))
    .every((domain) => steps.every((step) => !applies(domain, step) || surelyHolds(domain.formula, replayed, step)));
}

/** What one step of an audited run shows. */
export function reachedOn(replayed: Replayed, goal: Constraint, gap: Piecewise, step: number): Partial<Bracket> {
  const valueOf = (value: Piecewise): number => toDouble(valueAt(value, (at) => exactly(replayed, later(at, step))));
  const reached = valueOf(gap);
  const sides = goal.comparison ? sidesOf(goal.comparison).map((side) => Math.abs(valueOf(side))) : [];
  return { reached, size: sides.at(1) ?? sizeAt(goal, reached), scale: Math.max(0, ...sides) };
}
