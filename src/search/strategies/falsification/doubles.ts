/** Formulas on a run of doubles. */
import { quotient } from '../../../numeric/double';
import { valueIn } from '../../../dynamics/stepper';
import type { Form } from '../../../exact/form';
import { isRow, type Formula } from '../../../exact/formula';
import { boxOf } from '../../../dynamics/applying';
import type { Application, Computation } from '../../../dynamics/equation-types';
import { inDoubles } from '../../../numeric/functions';
import { signalOf, stepOf } from '../../../exact/term';

/** `values` has one row of `width` signals for each step, and `now` is where the present row starts. */
export type Evaluator = (values: Float64Array, now: number) => number;

export function formValue({ terms, coefficients, constant, denominator }: Form, width: number): Evaluator {
  const places = terms.map((at) => stepOf(at) * width + signalOf(at));
  const factors = coefficients.map((coefficient) => quotient(coefficient, denominator));
  const offset = quotient(constant, denominator);
  return (values, now) => {
    let sum = offset;
    for (let i = 0; i < places.length; i++) sum += factors[i] * values[now + places[i]];
    return sum;
  };
}

export function piecewiseValue(value: Computation, width: number): Evaluator {
  const branch = (when: Formula, then: Evaluator, otherwise: Evaluator): Evaluator => {
    const excess = excessValue(when, width);
    return (values, now) => (excess(values, now) <= BLUR ? then : otherwise)(values, now);
  };
  return valueIn({ affine: (form) => formValue(form, width), extreme, branch, apply }, value);
}

function apply(application: Application, [first, second]: readonly Evaluator[]): Evaluator {
  if (application.name === 'product') return (values, now) => first(values, now) * second(values, now);
  if (application.name === 'scale') {
    const factor = boxOf(application).affineOf(application.factor).centre;
    return (values, now) => factor * first(values, now);
  }
  const f = inDoubles(application.name);
  return (values, now) => f(first(values, now));
}

/** A row that is this near to 0 is taken for a tie, and a strict row that ties is missed by `TIE`. */
const BLUR = 1e-13;
const TIE = 1e-6;

/** By how much the formula is missed. */
export function excessValue(formula: Formula, width: number): Evaluator {
  const excess = (part: Formula): Evaluator => excessValue(part, width);
  if (!isRow(formula)) return extreme(formula.kind === 'all', formula.of.map(excess));
  const value = formValue(formula.form, width);
  if (formula.kind === '<') {
    return (values, now) => {
      const own = value(values, now);
      return own < -BLUR ? own : own + TIE;
    };
  }
  return formula.kind === '=' ? (values, now) => Math.abs(value(values, now)) : value;
}

function extreme(isMax: boolean, parts: readonly Evaluator[]): Evaluator {
  return (values, now) => {
    let best = isMax ? -Infinity : Infinity;
    for (const part of parts) best = isMax ? Math.max(best, part(values, now)) : Math.min(best, part(values, now));
    return best;
  };
}
