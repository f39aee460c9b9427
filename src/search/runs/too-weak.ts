/** Says which constraints upstream were too weak to prevent a counterexample. It is advice, and is not audited. */
import { negated } from '../../exact/form';
import { denial, rowsOf } from '../../exact/formula';
import { sign } from '../../exact/rational';
import type { Counterexample, Fact } from '../../obligation/evidence';
import { signalsOf } from '../../obligation/facts';
import type { Constraint } from '../../obligation/obligation';
import { withRefuter } from '../core/refuter';
import { sourcesOf } from '../core/sources';
import { influence } from '../core/influence';
import { isContinuous } from '../core/nominal';
import type { Task } from '../core/task';
import { unroll } from '../core/window';

const RADIUS = 4;
/** After this step an LP would take longer than the counterexample did, so all that has a say in the goal is named. */
const LATEST_SOLVED = 64;

/** Those that set the goal's worst case. Where nothing bounds it, those whose signals are nearest to the goal's. */
export function tooWeak(task: Task, { goal, step }: Counterexample): Constraint[] {
  const broken = task.goals[goal];
  // An input that is fixed at one value could not be assumed more of.
  const isFixed = ({ formula }: Constraint): boolean => formula.kind === '=' && formula.form.terms.length === 1;
  const isPromise = (fact: Constraint): boolean =>
    fact.citation.role === 'guarantee' || (fact.citation.role === 'assumption' && !isFixed(fact));
  const causes = new Set<Fact>(influence([broken], task.originalPremises).facts);
  // Where systems alone break a guarantee, the design is at fault, and not the inputs that it must cope with.
  const hasContract = task.originalPremises.some((fact) => causes.has(fact) && fact.citation.role === 'guarantee');
  if (broken.citation.role === 'guarantee' && !hasContract) return [];
  if (step > LATEST_SOLVED || task.originalPremises.some(isContinuous)) {
    return task.originalPremises.filter((fact) => causes.has(fact) && isPromise(fact));
  }
  const own = new Set<Fact>(task.stage.goals);
  const sources = sourcesOf(task, RADIUS)
    .sources(broken)
    .filter(({ fact }) => !own.has(fact));
  const worstCases = withRefuter(unroll(sources, step, { from: -step, until: 0 }), task.context, (refuter) =>
    rowsOf(denial(broken.formula)).map(({ form }) => refuter.worstCase(negated(form))),
  );
  const decisive = worstCases.find((worst) => worst && sign(worst.value) > 0);
  const { facts } = task.nearby([broken], RADIUS);
  const promises = facts.filter(isPromise);
  if (decisive) {
    const used = new Set(decisive.sum.map(([{ fact }]) => fact));
    return promises.filter((fact) => used.has(fact));
  }
  const signals = new Set(signalsOf(broken));
  const suppliers = new Set([...signals].map((signal) => task.obligation.owners?.get(signal)));
  return promises.filter((fact) => suppliers.has(fact.citation.part) && signalsOf(fact).some((at) => signals.has(at)));
}
