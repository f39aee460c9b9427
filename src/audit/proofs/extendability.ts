/**
 * The paper's extendability: every finite input that meets the assumptions starts an infinite one that does. A policy
 * proves it. A dead end refutes it: a finite input that meets the assumptions so far, yet contradicts their later
 * instances.
 */
import type { DeadEnd, Fact, Policy } from '../../obligation/evidence';
import { applies, isEquation, startsLike } from '../../obligation/facts';
import type { Extendability } from '../../obligation/obligation';
import { demand, type Audited } from '../refusal';
import { checkPolicy } from './policy';
import { checkRefutation } from './farkas';
import type { Violated } from '../runs/counterexample';
import { replay } from '../../dynamics/replay';
import { checkShape, checkTrace } from '../runs/trace';

export function auditExtendable({ assumptions, choices }: Extendability, policy: Policy): Audited<'proved'> {
  demand(
    !choices || policy.rules.every(({ defines }) => choices.has(defines.signal)),
    'its policy sets a signal that is not its own',
  );
  checkPolicy(policy, choices ? 1 : 0, assumptions);
  return 'proved' as Audited<'proved'>;
}

export function auditDeadEnd({ signals, assumptions }: Extendability, { trace, refutation }: DeadEnd): Violated {
  checkShape(trace);
  demand(!assumptions.some(isEquation), 'its dead end has terms that it does not compute');
  const replayed = replay(trace, signals.length, []);
  checkTrace(replayed, assumptions);
  const assumed = new Set<Fact>(assumptions);
  checkRefutation(refutation, startsLike(trace, signals.length), (fact, step) =>
    assumed.has(fact) && applies(fact, step) ? fact.formula : undefined,
  );
  return { verdict: 'violated' as Audited<'violated'>, replayed };
}
