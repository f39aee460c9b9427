/**
 * exp(a·k + b) is e^b times a signal that starts at 1 and is multiplied by e^a at each step. Written so, an envelope such
 * as exp(-t/tau) is linear dynamics with a real coefficient, and no function of an argument without a bound.
 */
import { ruleFormula } from '../../dynamics/computation';
import type { Constraint } from '../../dynamics/constraints';
import type { Computation } from '../../dynamics/equation-types';
import { constant, constantOf, entries, variable, type Form } from '../../exact/form';
import { ONE, ZERO } from '../../exact/rational';
import { isNought, realFunction, realProduct, realSum, type Real, type Symbolic } from '../../exact/real';
import { term } from '../../exact/term';
import type { Obligation } from '../obligation';
import { isTerm, termsIn } from './in-box';

type Ramp = readonly [slope: Real, offset: Real];

export function withExponentials(obligation: Obligation): Obligation {
  const signals = [...obligation.signals];
  const terms = new Map(termsIn(obligation).map(({ defines }) => [defines.signal, defines.value]));
  const rampIn = (form: Form): Ramp | undefined => {
    let [slope, offset]: Ramp = [ZERO, constantOf(form)];
    for (const [at, weight] of entries(form)) {
      const [value, envelope] = [terms.get(at), at < 0 ? undefined : signals[at].envelope];
      const isScaled = value?.name === 'scale';
      const inner: Ramp | undefined =
        envelope && !envelope.base ? [ONE, ZERO] : isScaled ? rampIn(value.of[0]) : undefined;
      if (!inner) return undefined;
      const factor = realProduct(weight, isScaled ? value.factor : ONE);
      [slope, offset] = [realSum(slope, realProduct(factor, inner[0])), realSum(offset, realProduct(factor, inner[1]))];
    }
    return [slope, offset];
  };
  const rewritten = (fact: Constraint): Constraint[] => {
    const ramp = isTerm(fact) && fact.defines.value.name === 'exp' && rampIn(fact.defines.value.of[0]);
    if (!ramp) return [fact];
    const equation = (signal: number, value: Computation, from = 0, until = Infinity): Constraint => {
      const defines = { signal, value };
      return { ...fact, from, until, defines, formula: ruleFormula(defines) };
    };
    const own = signals[fact.defines.signal];
    const [now, next] = ['from 1', 'a step on'].map(
      (name) => signals.push({ ...own, name: `${own.name} ${name}` }) - 1,
    );
    const [stepped, scaled] = ramp.map((power): Computation =>
      isNought(power)
        ? variable(now)
        : { pick: 'apply', name: 'scale', factor: realFunction('exp', power) as Symbolic, of: [variable(now)] },
    );
    return [
      equation(now, constant(ONE), 0, 0),
      equation(now, variable(term(next, -1)), 1),
      equation(next, stepped),
      equation(fact.defines.signal, scaled, fact.from, fact.until),
    ];
  };
  if (terms.size === 0) return obligation;
  const stages = obligation.stages.map((stage) => ({ ...stage, premises: stage.premises.flatMap(rewritten) }));
  return { ...obligation, signals, stages };
}
