/** What an equation computes its signal as: a piecewise-affine value, or an application. */
import { keyOf, variable, type Form } from '../exact/form';
import { equalsZero, type Formula } from '../exact/formula';
import { compared, difference, mapPieces, pieces, type Piecewise } from '../exact/piecewise';
import type { Symbolic } from '../exact/real';
import { term } from '../exact/term';
import type { Application, Computation, Rule } from './equation-types';

export function isApplication(value: Computation): value is Application {
  return 'pick' in value && value.pick === 'apply';
}

export function formsIn(value: Computation): readonly Form[] {
  return isApplication(value) ? value.of : pieces(value);
}

export function mapComputation(value: Computation, change: (form: Form) => Form): Computation {
  return isApplication(value) ? { ...value, of: value.of.map((form) => change(form)) } : mapPieces(value, change);
}

/** The same for computations that are built alike. */
export function computationKey(value: Computation): string {
  return JSON.stringify(value, (field, part: unknown) =>
    field === 'factor'
      ? (part as Symbolic).key
      : typeof part === 'object' && part && 'terms' in part
        ? keyOf(part as Form)
        : part,
  );
}

/** That of an application is always true, and only mentions what it reads. So a proof that ignores it is sound. */
export function ruleFormula({ signal, value }: Rule['defines']): Formula {
  const own: Piecewise = variable(term(signal, 0));
  if (!isApplication(value)) return compared(difference(own, value), '=');
  return { kind: 'any', of: [{ kind: 'all', of: [] }, ...[own, ...value.of].map(equalsZero)] };
}

/** For those that know no applications: the value of an equation, or for an application, only its signal. */
export function piecewiseIn({ signal, value }: Rule['defines']): Piecewise {
  return isApplication(value) ? variable(term(signal, 0)) : value;
}
