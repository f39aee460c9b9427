import type { DeadEnd, Fact, Policy } from '../question/evidence';
import { applies, startsLike } from '../question/facts';
import type { Extendability } from '../question/question';
import { demand, type Audited } from './finding';
import { checkPolicy } from './policy';
import { checkRefutation } from './refutation';
import type { Violated } from './run';
import { checkTrace } from './trace';

export function auditExtendable({ assumptions, choices }: Extendability, policy: Policy): Audited<'proved'> {
  demand(
    !choices || policy.rules.every(({ defines }) => choices.has(defines.signal)),
    'its policy sets a signal that is not its own',
  );
  checkPolicy(policy, choices ? 1 : 0, assumptions);
  return 'proved' as Audited<'proved'>;
}

export function auditDeadEnd({ signals, assumptions }: Extendability, { trace, refutation }: DeadEnd): Violated {
  const replayed = checkTrace(trace, signals.length, [], assumptions);
  const assumed = new Set<Fact>(assumptions);
  checkRefutation(refutation, startsLike(trace, signals.length), (fact, step) =>
    assumed.has(fact) && applies(fact, step) ? fact.formula : undefined,
  );
  return { verdict: 'violated' as Audited<'violated'>, replayed };
}
