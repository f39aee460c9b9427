/** Brings a gain to the form norm2(y) <= c*norm2(u), and a limit to the form lim(e) = 0. */
import { minus, plus, shifted, type Form } from '../../exact/form';
import { isAffine, type Piecewise } from '../../exact/piecewise';
import { MINUS_ONE, ONE, ZERO } from '../../exact/rational';
import { isNought, isSymbolic, realProduct, type Real } from '../../exact/real';
import { stepOf } from '../../exact/term';
import { GAIN_SHAPE, misuse } from '../../language/contracts/gains-and-limits';
import type { NormExpression, Quantity, WrittenGain, WrittenLimit } from '../../language/model';
import type { Citation, Gain, Limit } from '../constraints';
import type { Context } from './context';
import { quotientOf, signOf } from './expressions/constants';

export function lowerLimit({ argument, target, isBound }: WrittenLimit, citation: Citation, context: Context): Limit {
  const evaluator = context.evaluator();
  const { terms } = context;
  const end = evaluator.real(target.value, 'A limit is a constant. Move the signal inside, as in lim(y - r) = 0.');
  const value = evaluator.value(argument.value);
  if (isBound && !isNought(end) && signOf(end) <= 0)
    throw misuse('A magnitude is never below 0. Make the bound 0 or more.', target.value);
  const centre = isBound ? ZERO : end;
  const inner = isAffine(value) ? value : isNought(centre) ? insideAbs(value) : undefined;
  if (!inner || evaluator.domains.length > 0) {
    throw misuse('A limit is of a linear expression, as in lim(y - r) = 0, or lim(abs(y - r)) = 0.', argument.value);
  }
  // A bound that is not rational divides the form.
  const unit = isBound && isSymbolic(end) ? quotientOf(ONE, end, target.value) : ONE;
  const gap = terms.scaled(unit, minus(inner, terms.form(centre, target.value)), target.value) as Form;
  const steps = gap.terms.flatMap((at) => (terms.isConstant(at) ? [] : [stepOf(at)]));
  const form = terms.withConstantsNow(steps.length > 0 ? shifted(gap, -steps[steps.length - 1]) : gap);
  const text = isNought(centre) ? argument.text : `${argument.text} - ${target.text}`;
  const bound = isBound && !isNought(end) && { bound: isSymbolic(end) ? ONE : end };
  return { kind: 'limit', form, text, citation, ...bound };
}

/** The e of a value that is |e| or -|e|. */
function insideAbs(value: Exclude<Piecewise, Form>): Form | undefined {
  const [first, second] = value.of;
  if (value.pick === 'if' || value.of.length !== 2 || !isAffine(first) || !isAffine(second)) return undefined;
  const total = plus(first, second);
  return total.terms.length === 0 && total.constant === 0n ? first : undefined;
}

/** The arguments of a `norm2`. */
type Norm = readonly Quantity[];

/** A constant times some norms, divided by others. */
interface Monomial {
  readonly factor: Real;
  readonly above: readonly Norm[];
  readonly below: readonly Norm[];
}

function negated(monomial: Monomial): Monomial {
  return { ...monomial, factor: realProduct(MINUS_ONE, monomial.factor) };
}

/** The terms that an expression is the sum of. */
function monomials(expression: NormExpression, context: Context): Monomial[] {
  if (expression.kind === 'invalid') throw expression.error();
  if (expression.kind === 'norm') return [{ factor: ONE, above: [expression.args], below: [] }];
  if (expression.kind === 'factor') {
    return [{ factor: context.evaluator().real(expression.value, GAIN_SHAPE), above: [], below: [] }];
  }
  const { operands, inverted } = expression;
  const parts = operands.map((operand) => monomials(operand, context));
  if (expression.kind === 'sum') return parts.flatMap((part, i) => (inverted[i] ? part.map(negated) : part));
  let product: Monomial = { factor: ONE, above: [], below: [] };
  parts.forEach(([{ factor, above, below }, ...others], i) => {
    if (others.length > 0) throw misuse(GAIN_SHAPE, operands[i]);
    product = {
      factor: inverted[i] ? quotientOf(product.factor, factor, operands[i]) : realProduct(product.factor, factor),
      above: [...product.above, ...(inverted[i] ? below : above)],
      below: [...product.below, ...(inverted[i] ? above : below)],
    };
  });
  return [product];
}

export function lowerGain({ smaller, larger, span }: WrittenGain, citation: Citation, context: Context): Gain {
  const all = [...monomials(smaller, context), ...monomials(larger, context).map(negated)];
  const isZero = ({ factor, above, below }: Monomial): boolean => isNought(factor) && above.length + below.length === 0;
  const terms = all.length > 2 ? all.filter((term) => !isZero(term)) : all;
  if (terms.length !== 2) throw misuse(GAIN_SHAPE, span);
  const [bounded, bound] = terms.sort((a, b) => signOf(b.factor) - signOf(a.factor));
  const [outputs, inputs] = [
    [...bounded.above, ...bound.below],
    [...bound.above, ...bounded.below],
  ];
  if (outputs.length !== 1 || inputs.length !== 1) throw misuse(GAIN_SHAPE, span);
  if (signOf(bounded.factor) <= 0 || !(isNought(bound.factor) || signOf(bound.factor) < 0)) {
    throw misuse(
      'In norm2(y) <= c*norm2(u), c is 0 or more, and a factor on the left is above 0. Change the factor.',
      span,
    );
  }
  // A factor that is not rational goes into the inputs.
  const factor = quotientOf(negated(bound).factor, bounded.factor, span);
  return {
    kind: 'gain',
    outputs: formsIn(outputs[0], context),
    inputs: formsIn(inputs[0], context).map((form) =>
      isSymbolic(factor) ? (context.terms.scaled(factor, form, span) as Form) : form,
    ),
    factor: isSymbolic(factor) ? ONE : factor,
    citation,
  };
}

function formsIn(norm: Norm, context: Context): Form[] {
  return norm.map((argument) => {
    const evaluator = context.evaluator();
    const value = evaluator.value(argument);
    for (const { signal, step, span } of evaluator.mentions) {
      if (context.signals[signal].envelope) throw misuse('norm2 takes signals, and no "k". Remove it.', span);
      if (step !== 0) throw misuse('norm2 sums over all steps, and takes no time shift. Remove the shift.', span);
    }
    if (!isAffine(value) || evaluator.domains.length > 0)
      throw misuse('norm2 takes linear expressions, as in norm2(y - r, u).', argument);
    return value;
  });
}
