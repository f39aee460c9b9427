/**
 * Looks for failures of piecewise systems by simulation, since proving each earlier step safe takes a case for every path.
 * A run in doubles only suggests the cases. The counterexample is the exact answer of an LP within them.
 */
import { denial, hasStrictRow, interior, isRow, join, type Formula } from '../../../exact/formula';
import type { Found } from '../../core/findings';
import { countAtAStep, hasCases, influence } from '../../core/influence';
import { atStep } from '../../runs/endless-runs';
import type { Task } from '../../core/task';
import { unroll } from '../../core/window';
import { excessValue } from './doubles';
import { boundsJudge, NOISE, seeded, worstSimulation } from './random-search';
import { Simulator } from './simulator';

const LENGTHS = [24, 96, 384, 1536];
/** In each turn: the steps that are played, times the premises. */
const WORK = 3_000_000;
const MOST_PREMISES = 200;
/** A run that stays within the goals may still lead the LP to one that does not, which is worth a try up to this step. */
const WORTH_A_TRY = 100;

export function* falsification(task: Task): Generator<Found, undefined> {
  const { goals } = task.stage;
  const { signals, facts } = influence(goals, task.nearby(goals, Infinity).facts);
  if (countAtAStep(facts) > MOST_PREMISES || !facts.some(hasCases)) return undefined;
  const width = task.obligation.signals.length;
  const simulator = new Simulator(signals, facts, width);
  const judge = boundsJudge(goals, width);
  const random = seeded();
  const work = task.context.isBrief ? WORK / 10 : WORK;
  for (const length of LENGTHS) {
    const count = Math.min(20 * length, Math.max(30, work / length / countAtAStep(facts)));
    const { goal, step, excess, values } = worstSimulation(
      simulator,
      judge,
      { length, count },
      random,
      task.context.clock,
    );
    for (let effort = 0; goal && effort < (excess > NOISE ? 3 : Number(step <= WORTH_A_TRY)); effort++) {
      const taken = unroll(
        facts.map((fact) => ({ fact })),
        0,
        { from: 0, until: step },
      ).flatMap(({ fact, offset }) => {
        const excessOf = (part: Formula): number => excessValue(part, width)(values, offset * width);
        // On the edge of a case that jumps, a replay that rounds could not tell the side.
        const clear = (part: Formula): Formula => (excessOf(part) < -NOISE ? interior(part) : part);
        const cases = casesTaken(fact.formula, excessOf);
        return (hasStrictRow(fact.formula) ? cases.map(clear) : cases).map((part) => atStep(part, offset));
      });
      const breach = denial(goal.formula);
      const counterexample = task.counterexample(
        goal,
        step,
        effort,
        join('all', [atStep(effort === 0 ? interior(breach) : breach, step), ...taken]),
      );
      if (counterexample) yield { kind: 'counterexample', counterexample };
    }
    yield { kind: 'progress', activity: `trying runs of ${length} steps`, safeSteps: 0 };
  }
  return undefined;
}

/** Of each disjunction, the case that holds best. */
function casesTaken(formula: Formula, excess: (part: Formula) => number, isInCase = false): Formula[] {
  if (isRow(formula)) return isInCase ? [formula] : [];
  if (formula.kind === 'all') return formula.of.flatMap((part) => casesTaken(part, excess, isInCase));
  const [nearest = formula] = formula.of.toSorted((a, b) => excess(a) - excess(b));
  return nearest === formula ? [formula] : casesTaken(nearest, excess, true);
}
