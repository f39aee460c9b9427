/**
 * A premise such as r = pi/6, or r = sin(t), leaves its signal no rational value that a trace could give. It becomes an
 * equation, so that a replay computes the signal, with a bound on the error.
 */
import type { Constraint } from '../../dynamics/constraints';
import { minus, times, variable } from '../../exact/form';
import { groupBy } from '../../exact/group';
import { ratio } from '../../exact/rational';
import { signalOf } from '../../exact/term';
import { behindTerms, isEquation } from '../facts';
import type { Obligation } from '../obligation';

export function withFixedSignals(obligation: Obligation): Obligation {
  const { signals, stages } = obligation;
  if (!signals.some(({ isTerm }) => isTerm)) return obligation;
  const equations = stages.flatMap(({ premises }) => premises.filter(isEquation));
  const terms = equations.filter(({ defines }) => signals[defines.signal].isTerm);
  const taken = groupBy<Constraint, number>(equations, ({ defines }) => (defines ? [defines.signal] : []));
  const isKnown = (at: number): boolean =>
    behindTerms([signalOf(at)], terms).every((signal) => signals[signal].envelope);
  const fixing = (fact: Constraint): Constraint => {
    if (fact.defines || fact.formula.kind !== '=') return fact;
    const { form } = fact.formula;
    const [signal = -1, ...others] = form.terms.filter((at) => !isKnown(at));
    const rivals = taken.get(signal) ?? [];
    const isFree =
      signal >= 0 &&
      !signals[signal].isTerm &&
      rivals.every(({ from, until }) => from > fact.until || until < fact.from);
    if (!isFree || others.length > 0 || !form.terms.some((at) => signals[signalOf(at)].isTerm)) return fact;
    const value = minus(
      variable(signal),
      times(ratio(form.denominator, form.coefficients[form.terms.indexOf(signal)]), form),
    );
    taken.set(signal, [...rivals, fact]);
    return { ...fact, defines: { signal, value } };
  };
  return { ...obligation, stages: stages.map((stage) => ({ ...stage, premises: stage.premises.map(fixing) })) };
}
