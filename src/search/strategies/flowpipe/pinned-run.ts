/** An endless run whose free signals are as some facts pin them. */
import { piecewiseIn } from '../../../dynamics/computation';
import { inOrder } from '../../../dynamics/stepper';
import { valueAt } from '../../../exact/piecewise';
import { ZERO, type Rational } from '../../../exact/rational';
import { later, term, type Term } from '../../../exact/term';
import type { EndlessRun, Fact, Rule } from '../../../obligation/evidence';
import { applies, equationsOf, isEquation, signalsOf } from '../../../obligation/facts';
import { runConstraintsOf } from '../../../obligation/stages';
import type { Task } from '../../core/task';
import type { Clock } from '../../lp/program';
import { traceOf } from '../../runs/build-trace';
import { directRun } from '../../runs/direct-run';
import { RunFinder } from '../../runs/endless-runs';
import { guessRules } from '../../runs/rules';

/** The digits of a run in rationals grow with each step. */
const MOST_STEERED = 1000;
const MOST_SOLVED = 100;

/** Where a constraint ties a free signal to the states, a rule chooses it, and the run is worked out in rationals. */
export function pinnedRun(task: Task, pins: readonly Fact[], length: number): EndlessRun | undefined {
  const { original, context } = task;
  const computed = new Set(equationsOf(original).map(({ defines }) => defines.signal));
  const isTied = (fact: Fact): boolean =>
    !isEquation(fact) &&
    fact.until > 0 &&
    signalsOf(fact).some((at) => computed.has(at) && !original.signals[at].envelope);
  const premises = original.stages.flatMap(runConstraintsOf);
  // No lasso repeats an envelope that fades, so a policy must keep the pins.
  if (premises.some((fact) => !isEquation(fact) && signalsOf(fact).some((at) => original.signals[at].envelope?.base))) {
    const runs = new RunFinder(
      task.obligation,
      [...task.obligation.stages.flatMap(runConstraintsOf), ...pins],
      context,
    );
    const run = length <= MOST_SOLVED && runs.steered({ formula: { kind: 'all', of: [] }, length }, 1);
    if (run) return run;
  }
  if (!premises.some(isTied))
    return directRun(
      original,
      [...premises, ...pins],
      { choices: () => () => undefined, head: 0, length },
      context.clock,
    );
  const nominal = task.obligation.stages.flatMap(runConstraintsOf);
  const future = length <= MOST_STEERED && new RunFinder(task.obligation, nominal, context).policy(length, 1);
  if (!future) return undefined;
  const rules = guessRules([...nominal, ...pins], { start: 0 }, 'cases', context);
  const point = exactRun(inOrder([...equationsOf(task.obligation), ...rules]), length, context.clock);
  return { ...traceOf(original, point, length, context.clock), future };
}

function exactRun(rules: readonly Rule[], length: number, clock: Clock): Map<Term, Rational> {
  const values = new Map<Term, Rational>();
  for (let step = 0; step < length; step++) {
    clock();
    for (const { defines } of rules.filter((rule) => applies(rule, step)))
      values.set(
        term(defines.signal, step),
        valueAt(piecewiseIn(defines), (at) => values.get(later(at, step)) ?? ZERO),
      );
  }
  return values;
}
