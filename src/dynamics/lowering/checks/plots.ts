/** The expressions of a run's `plots`, which may multiply and divide signals. */
import type { Quantity } from '../../../language/model';
import { SourceError } from '../../../language/problems/problem';
import type { PlotExpression } from '../../transition-system';
import { Evaluator, type Lookup } from '../expressions/evaluate';

const SHAPES: Partial<Record<string, readonly string[]>> = {
  abs: ['value'],
  sign: ['value'],
  sat: ['value', 'low', 'high'],
  deadzone: ['value', 'low', 'high'],
};

/** Whatever is linear stays exact, so that a small difference of large signals is drawn right. */
export function lowerPlot(quantity: Quantity, lookup: Lookup): PlotExpression {
  try {
    return { kind: 'linear', value: new Evaluator(lookup).value(quantity) };
  } catch (thrown) {
    if (!(thrown instanceof SourceError) || !['nonlinear', 'exponent'].includes(thrown.code)) throw thrown;
    const lower = (operands: readonly Quantity[]): PlotExpression[] => operands.map((one) => lowerPlot(one, lookup));
    if (quantity.kind === 'sum' || quantity.kind === 'product') {
      return { kind: quantity.kind, of: lower(quantity.operands), inverted: quantity.inverted };
    }
    if (quantity.kind === 'power') return { kind: 'power', of: lower([quantity.base, quantity.exponent]) };
    if (quantity.kind !== 'call' && quantity.kind !== 'function') {
      const message =
        'In a plot, "if" and "table" take no product, power or function of a signal. Put this in a "let".';
      throw new SourceError('nonlinear', message, quantity);
    }
    const { name, args } = quantity;
    const shape = SHAPES[name];
    if (shape && args.length !== shape.length)
      throw new SourceError('arity', `Write ${name}(${shape.join(', ')}).`, quantity);
    return { kind: name, of: lower(args) };
  }
}
