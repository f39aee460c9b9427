/** The values that are only drawn: `let`, and a run's `plots`. */
import { shifted } from '../exact/form';
import { mapPieces, pieces } from '../exact/piecewise';
import { signalOf, stepOf, type Term } from '../exact/term';
import type { PlotExpression } from '../dynamics/transition-system';
import { inDoubles } from '../numeric/functions';
import { compile, type Tape } from './tape';

export interface CompiledReadout {
  /** Its value at step k is known at step k + lead. */
  readonly lead: number;
  /** How many steps it reads before that. */
  readonly depth: number;
  readonly read: (tape: Tape) => number;
}

/** `starts` has the first step of each term that has no value before it. */
export function readoutOf(
  drawn: PlotExpression,
  signals: number,
  starts: ReadonlyMap<number, number>,
): CompiledReadout {
  const terms = termsIn(drawn);
  const steps = terms.flatMap((at) => [stepOf(at), stepOf(at) - (starts.get(signalOf(at)) ?? 0)]);
  const lead = steps.reduce((a, b) => Math.max(a, b), 0);
  const reader = (part: PlotExpression): CompiledReadout['read'] => {
    if (part.kind === 'linear') {
      const compiled = compile(
        mapPieces(part.value, (form) => shifted(form, -lead)),
        signals,
      );
      return (tape) => tape.double(tape.read(compiled), compiled.denominator);
    }
    const operands = part.of.map(reader);
    return (tape) =>
      apply(
        part,
        operands.map((read) => read(tape)),
      );
  };
  return { lead, depth: lead - steps.reduce((a, b) => Math.min(a, b), 0), read: reader(drawn) };
}

function termsIn(drawn: PlotExpression): Term[] {
  return drawn.kind === 'linear' ? pieces(drawn.value).flatMap(({ terms }) => terms) : drawn.of.flatMap(termsIn);
}

function apply(drawn: Exclude<PlotExpression, { kind: 'linear' }>, values: readonly number[]): number {
  switch (drawn.kind) {
    case 'sum':
      return values.reduce((sum, value, i) => (drawn.inverted[i] ? sum - value : sum + value), 0);
    case 'product':
      return values.reduce((product, value, i) => (drawn.inverted[i] ? product / value : product * value), 1);
    case 'power':
      return values[0] ** values[1];
    case 'sat':
      return Math.min(Math.max(values[0], values[1]), values[2]);
    case 'deadzone':
      return values[0] - Math.min(Math.max(values[0], values[1]), values[2]);
    case 'round':
      return (values.at(1) ?? 1) * inDoubles('round')(values[0] / (values.at(1) ?? 1));
    case 'min':
    case 'max':
      return Math[drawn.kind](...values);
    default:
      return Math[drawn.kind](values[0]);
  }
}
