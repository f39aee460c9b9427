/** The support function in rationals, for a bound that is met with nothing to spare. It serves while the numbers stay short. */
import type { StateSpace } from '../../dynamics/state-space/state-space';
import { NOTHING, partOf, plus, substituted, type Form } from '../../exact/form';
import { bitLength, magnitude } from '../../exact/integer';
import type { ExactRange } from '../../exact/range';
import { ratio, ZERO } from '../../exact/rational';

export type { ExactRange };

const MOST_BITS = 2000;

/** Of a form whose variables lie between −1 and 1, with a further `radius` on each side. */
export function rangeOver({ coefficients, constant, denominator }: Form, radius = ZERO): ExactRange {
  const spread = coefficients.reduce((sum, coefficient) => sum + magnitude(coefficient), 0n);
  return {
    low: ratio(constant - spread, denominator).sub(radius),
    high: ratio(constant + spread, denominator).add(radius),
  };
}

/** The range of an output of a bounded model, so many steps after its start. */
export function exactRanges(
  output: Form,
  { states, unknowns, next, seconds }: StateSpace,
  rescaled: (form: Form) => Form,
  startValues: readonly Form[],
  firstChosenOnce: number,
): (lag: number) => ExactRange | undefined {
  const ranges: ExactRange[] = [];
  const isResidual = (at: number): boolean =>
    at >= states.length && at < firstChosenOnce && 'of' in unknowns[at - states.length];
  let [form, chosenOnce, spent] = [output, NOTHING, ZERO];
  return (lag) => {
    while (
      ranges.length <= lag &&
      !seconds &&
      !form.terms.some(isResidual) &&
      bitLength(form.denominator) < MOST_BITS
    ) {
      const weights = partOf(form, (at) => at < states.length);
      spent = spent.add(rangeOver(partOf(form, (at) => at >= states.length && at < firstChosenOnce)).high);
      chosenOnce = plus(chosenOnce, { ...partOf(form, (at) => at >= firstChosenOnce), constant: form.constant });
      ranges.push(
        rangeOver(
          plus(
            chosenOnce,
            substituted(weights, (at) => startValues[at]),
          ),
          spent,
        ),
      );
      form = rescaled(substituted(weights, (at) => next[at]));
    }
    return ranges.at(lag);
  };
}
