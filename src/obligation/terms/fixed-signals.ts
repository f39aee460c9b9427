/**
 * A premise such as r = pi/6, or y = tanh(u), leaves its signal no rational value that a trace could give. It becomes an
 * equation, so that a replay computes the signal, with a bound on the error. The premise says what it said before.
 */
import type { Constraint } from '../../dynamics/constraints';
import { readsNow } from '../../dynamics/stepper';
import { minus, times, variable } from '../../exact/form';
import { reachable } from '../../exact/graph';
import { groupBy } from '../../exact/group';
import { ratio } from '../../exact/rational';
import { signalOf } from '../../exact/term';
import type { Rule } from '../evidence';
import { isEquation, signalsNow, signalsOf } from '../facts';
import type { Obligation, Stage } from '../obligation';
import { factsOf } from '../stages';

export function withFixedSignals(obligation: Obligation): Obligation {
  const { signals, stages } = obligation;
  if (!signals.some(({ isTerm }) => isTerm)) return obligation;
  const all = stages.flatMap(factsOf);
  const taken = groupBy<Rule, number>(all.filter(isEquation), ({ defines }) => [defines.signal]);
  const limiting = groupBy(all, (fact) => (fact.defines ? [] : [...new Set(signalsOf(fact))]));
  const fixing = (fact: Constraint): Constraint => {
    if (fact.defines || fact.formula.kind !== '=') return fact;
    const { form } = fact.formula;
    if (!form.terms.some((at) => signals[signalOf(at)].isTerm)) return fact;
    const now = signalsNow(form.terms);
    const isFree = (signal: number): boolean => {
      const others = now.filter((other) => other !== signal);
      return (
        !signals[signal].isTerm &&
        (taken.get(signal) ?? []).every(({ from, until }) => from > fact.until || until < fact.from) &&
        !reachable(others, (other) => taken.get(other)?.flatMap(readsNow) ?? []).has(signal)
      );
    };
    // Any would do. A run is easiest to find with the one that the fewest other premises limit.
    const limits = (signal: number): number => limiting.get(signal)?.length ?? 0;
    const [signal] = [...now.filter(isFree).sort((a, b) => limits(a) - limits(b)), undefined];
    if (signal === undefined) return fact;
    const value = minus(
      variable(signal),
      times(ratio(form.denominator, form.coefficients[form.terms.indexOf(signal)]), form),
    );
    const equation = { ...fact, defines: { signal, value } };
    taken.set(signal, [...(taken.get(signal) ?? []), equation]);
    return equation;
  };
  // The members of a loop hold on to their guarantees as they are.
  const fixed = (stage: Stage): Stage => ({
    ...stage,
    premises: stage.premises.map(fixing),
    guaranteed: stage.loop ? stage.guaranteed : stage.guaranteed.map(fixing),
  });
  return { ...obligation, stages: stages.map(fixed) };
}
