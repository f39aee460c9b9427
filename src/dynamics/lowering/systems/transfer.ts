/** A system given as `num` and `den`. */
import { variable } from '../../../exact/form';
import { ZERO, type Rational } from '../../../exact/rational';
import { term } from '../../../exact/term';
import type { Polynomial, TransferFunction } from '../../../language/systems/system-model';
import { SourceError } from '../../../language/problems/problem';
import { limit } from '../../../language/problems/size-limits';
import type { Span } from '../../../language/problems/source';
import { counted } from '../../../language/problems/suggest';
import type { Context } from '../context';
import type { Scope } from '../expressions/scope';
import { rowForm, rowStatement, type RowBlock } from '../matrix-rows';
import type { Equation } from './equations';
import type { Ports } from './matrices';

/** In falling powers and equally long. `den` starts with 1. */
export interface Transfer {
  readonly num: readonly Rational[];
  readonly den: readonly Rational[];
  readonly span: Span;
}

export function evaluateTransfer({ num, den, span }: TransferFunction, scope: Scope): Transfer {
  const [top, bottom] = [polynomial(num, scope), polynomial(den, scope)];
  if (bottom.length === 0) throw new SourceError('transfer', '"den" needs a coefficient that is not 0.', den.value);
  if (top.length > bottom.length) {
    const message = `This transfer function is improper: "num" has degree ${top.length - 1}, but "den" only ${bottom.length - 1}. Both are in falling powers: add poles to "den", or zeros at its end if you meant powers of 1/z.`;
    throw new SourceError('not-causal', message, num.value);
  }
  limit('shift', bottom.length - 1, den.key);
  const padded = [...bottom.slice(top.length).fill(ZERO), ...top];
  const monic = (entry: Rational): Rational => entry.div(bottom[0]);
  return { num: padded.map(monic), den: bottom.map(monic), span };
}

/** Without its leading zeros. */
function polynomial(written: Polynomial, scope: Scope): Rational[] {
  const coefficients = written.coefficients.map((entry) => scope.evaluate(entry));
  const first = coefficients.findIndex(({ n }) => n !== 0n);
  return first < 0 ? [] : coefficients.slice(first);
}

export function requireOnePortEach({ inputs, outputs }: Ports, span: Span): void {
  if (inputs.length === 1 && outputs.length === 1) return;
  const message = `A transfer function has one input and one output, but this has ${counted(inputs.length, 'input')} and ${counted(outputs.length, 'output')}. List one of each, or use "transfer" with a row for each output.`;
  throw new SourceError('port-count', message, span);
}

/** In z it needs no states: y = num[0]·u + num[1]·u(k-1) + … - den[1]·y(k-1) - …. */
export function differenceEquation({ num, den, span }: Transfer, ports: Ports, context: Context): Equation {
  const value = rowForm(
    [
      ...num.map((entry, delay): RowBlock => [{ columns: [0], values: [entry] }, ports.inputs, 0 - delay]),
      ...den.slice(1).map((entry, i): RowBlock => [{ columns: [0], values: [entry.neg()] }, ports.outputs, -1 - i]),
    ],
    context,
    span,
  );
  return rowStatement(variable(term(ports.outputs[0], 0)), '=', value, context.signals, span);
}
