/** Decides a limit. */
import { isZero, minus, variable } from '../../../exact/form';
import { equalsZero } from '../../../exact/formula';
import type { Argument } from '../../../obligation/evidence';
import { widthOf } from '../../../obligation/facts';
import { reached } from '../../../obligation/gains-and-limits';
import type { Limit } from '../../../obligation/obligation';
import { depthOf } from '../../core/effort';
import type { Found } from '../../core/findings';
import { influence } from '../../core/influence';
import { plainSources } from '../../core/sources';
import type { StageProof, Task } from '../../core/task';
import { inductive } from '../invariants/houdini';
import { boundsOn } from '../reachability/reachability';
import { limitCounterexamples } from './divergence';
import { modalLimit } from './lasting-modes';
import { decays, settle } from './settling';
import { ultimateBound, type Goal } from './ultimate-bound';

const ROUNDS = 9;
const EFFORTS = 5;

export function* decideLimit(task: Task, limit: Limit, goal: number): Generator<Found, StageProof | undefined> {
  const { original: obligation, context } = task;
  const { form, bound, citation } = limit;
  const given = obligation.gainsAndLimits.premises.filter((premise) => premise.kind === 'limit');
  const read = [limit, ...given].map((one) => ({ formula: equalsZero(one.form), from: 0, until: 0 }));
  const originals = influence(read, task.originalPremises).facts;
  const vanishing = given.flatMap((one) => (one.bound ? [] : [one.form]));
  const settled = settle(form, originals, vanishing, context);
  const steps: Argument[] = [...(settled?.arguments ?? [])];
  const proof = (last: readonly Argument[]): StageProof => ({
    arguments: [...steps, ...last],
    method: { kind: 'limit' },
  });
  if (settled && isZero(settled.limit)) return proof([]);
  const known: Goal[] = settled ? [{ form: minus(form, settled.limit) }] : [...given];
  const isConstant = settled?.limit.terms.length === 0;
  const direct = isConstant && decays(limit, 0, [], known, context);
  if (direct) return proof(direct);
  const ultimate = bound && !isConstant && ultimateBound(limit, originals, given, context);
  if (ultimate) return { arguments: ultimate, method: { kind: 'ultimate' } };
  const modal = modalLimit(limit, originals, context);
  if (modal) return { arguments: modal, method: { kind: 'limit' } };

  const { signals, facts } = influence(read, task.premises);
  for (const signal of settled ? [] : signals.filter((one) => obligation.signals[one].envelope)) {
    const decay = decays({ form: variable(signal) }, 1, facts, [], context);
    if (decay) known.push({ form: variable(signal) });
    steps.push(...(decay ?? []));
  }
  // It is enough that the form, or what it tends to, is within the bound from some step on.
  const formula = reached({ form: settled?.limit ?? form, bound });
  const band = { formula, from: widthOf([{ formula }]), until: Infinity };
  for (let round = 0; round < ROUNDS; round++) {
    const history = depthOf(round + 1);
    if (!isConstant) {
      const decay = decays(limit, history, facts, known, context);
      if (decay) return proof(decay);
      const reach = { history, ahead: 0 };
      const group = bound || settled ? inductive([band], (some) => plainSources(facts, some), reach, context) : [];
      const inBand = group.length > 0 && decays(limit, 0, [band], known, context);
      if (inBand) return proof([group, ...inBand]);
    }
    if (round < EFFORTS)
      for (const found of limitCounterexamples(task, limit, round))
        yield { kind: 'limit counterexample', counterexample: { goal, ...found } };
    if (round === 0 && bound && !isConstant) {
      const bounds = yield* boundsOn([band], originals, context);
      const inBounds = bounds.claims.length > 0 && decays(limit, 0, bounds.claims, known, context);
      if (inBounds) return proof([...bounds.arguments, ...inBounds]);
    }
    yield { kind: 'progress', activity: `looking for a contraction, history ${history}`, safeSteps: 0 };
  }
  const reason = `for ${citation.text}, neither a contraction nor a run that stays away from the limit was found`;
  yield { kind: 'obstacle', reason };
  return undefined;
}
