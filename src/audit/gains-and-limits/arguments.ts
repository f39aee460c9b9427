/**
 * Hands each argument for a gain or a limit to the file of its theorem. A limit, once proved, serves later arguments.
 */
import { keyOf, type Form } from '../../exact/form';
import { min, ZERO, type Rational } from '../../exact/rational';
import type { GainOrLimitArgument } from '../../obligation/evidence';
import type { GainOrLimit, Obligation } from '../../obligation/obligation';
import type { Believe, Cite, View } from '../citing';
import { checkRobustWhole } from '../proofs/robust-response';
import { demand } from '../refusal';
import { checkSettling } from '../version-1/contraction';
import { checkDecay } from './convergence';
import { checkDissipativity } from './dissipativity';
import { checkEquilibrium } from './equilibrium';
import { checkUltimateBound } from './fading-memory';
import { checkPointwise } from './pointwise-gain';
import { checkSeries } from './series-gain';
import { checkStorage } from '../version-1/storage-function';

/** The gains and limits among the goals that are proved. `cite` gives what the last stage has established. */
export function provedGainsAndLimits(
  { goals, premises }: Obligation['gainsAndLimits'],
  all: readonly GainOrLimitArgument[],
  cite: Cite,
  viewOf: View,
  believe: Believe,
): GainOrLimit[] {
  /** For each form, the least bound that is known on the upper limit of its magnitude. */
  const limits = new Map<string, Rational>();
  const limitOf = (form: Form): Rational | undefined => limits.get(keyOf(form));
  const learn = (form: Form, bound = ZERO): void => void limits.set(keyOf(form), min(bound, limitOf(form) ?? bound));
  const endsWithin = (form: Form, bound = ZERO): boolean => (limitOf(form)?.compare(bound) ?? 1) <= 0;
  const vanishes = (form: Form): boolean => endsWithin(form);
  for (const premise of premises) if (premise.kind === 'limit') learn(premise.form, premise.bound);
  const bounded = new Set<unknown>();
  for (const argument of all) {
    if (argument.kind === 'ultimate bound') learn(argument.form, checkUltimateBound(argument, viewOf, limitOf));
    else if (argument.kind === 'decay') learn(argument.form, checkDecay(argument, cite, endsWithin));
    else if (!('goal' in argument)) {
      const forms =
        argument.kind === 'equilibrium'
          ? checkEquilibrium(argument, viewOf, vanishes)
          : checkSettling(argument, cite, vanishes);
      for (const form of forms) learn(form);
    } else if (argument.kind === 'robust whole') {
      const goal = goals.at(argument.goal);
      demand(goal, 'it names no gain or limit');
      checkRobustWhole(argument, goal, believe);
      if (goal.kind === 'gain') bounded.add(goal);
      else learn(goal.form, goal.bound);
    } else {
      const goal = goals.at(argument.goal);
      demand(goal?.kind === 'gain', 'it names no gain');
      if (argument.kind === 'dissipativity') checkDissipativity(argument, goal, viewOf, cite);
      else if (argument.kind === 'storage') checkStorage(argument, goal, cite);
      else if (argument.kind === 'pointwise') checkPointwise(argument, goal, cite);
      else checkSeries(argument, goal, premises);
      bounded.add(goal);
    }
  }
  return goals.filter((goal) => (goal.kind === 'gain' ? bounded.has(goal) : endsWithin(goal.form, goal.bound)));
}
