/** A system given as transfer expressions: the fewest states for its map from rest, behind a delay line for each delayed input. */
import { variable } from '../../../exact/form';
import { asExact, asRounded } from '../../../exact/numerals';
import { divided, multiplied, type Polynomial } from '../../../exact/polynomial';
import { ONE, sign, ZERO, type Rational } from '../../../exact/rational';
import { term } from '../../../exact/term';
import { DependencyError, replace, SourceError } from '../../../language/problems/problem';
import { blaming, limit } from '../../../language/problems/size-limits';
import type { Span } from '../../../language/problems/source';
import type { TransferMatrix, WrittenRatio } from '../../../language/systems/system-model';
import type { Context } from '../context';
import { rowStatement } from '../matrix-rows';
import type { Equation } from './equations';
import type { HiddenSignals } from './hidden-signals';
import { stateSpaceEquations, type Ports } from './matrices';
import { cancelled, checked, Ratios, type Ratio } from './ratios';
import { hasSymbols, observerEquations, RealRatios } from './real-ratios';
import { asWritten, controllablePart, observerForm, stacked } from './realisation';

/** An entry, and the signal that it acts on: an input, now or some steps ago. */
interface Path extends Ratio {
  readonly source: number;
}

export function transferEquations(
  matrix: TransferMatrix,
  { inputs, outputs }: Ports,
  context: Context,
  hidden: HiddenSignals,
  seconds: () => Rational,
): Equation[] {
  const { problems, signals } = context;
  const { span } = matrix;
  const ratios = new Ratios(matrix, context);
  const delays = new Map<string, Equation>();
  const delayed = (input: number, steps: number, at: Span): number => {
    const name = `${signals[input].name}_delay${steps}`;
    const equation =
      delays.get(name) ?? rowStatement(variable(hidden.add(name, at)), '=', variable(term(input, -steps)), signals, at);
    delays.set(name, equation);
    return equation.mentions[0].signal;
  };
  const sourceOf = (column: number, delay: Rational, at: Span): number =>
    sign(delay) === 0 ? inputs[column] : delayed(inputs[column], stepsOf(delay, seconds(), at), at);
  const failures = problems.failures;
  if (hasSymbols(matrix, context)) {
    if (problems.failures > failures) throw new DependencyError([]);
    const real = new RealRatios(matrix, context, ratios);
    const equations = matrix.rows.flatMap((row, i) => {
      const paths = row
        .map((entry) => real.value(entry))
        .map((ratio, j) => ({ ratio, source: sourceOf(j, ratio.delay, row[j]) }));
      return observerEquations(paths, outputs[i], context, hidden, row[0]);
    });
    return [...equations, ...delays.values()];
  }
  const path = (written: WrittenRatio, column: number): Path => {
    const ratio = ratios.value(written);
    if (isImproper(ratio)) throw improper(written, ratios, matrix, context);
    return { ...ratio, source: sourceOf(column, ratio.delay, written) };
  };
  for (const [name, written] of matrix.named) problems.attempt(() => ratios.value({ ...written, kind: 'named', name }));
  const rows = matrix.rows.map((row) =>
    row.flatMap((entry, column) => problems.attempt(() => blaming(entry, () => path(entry, column))) ?? []),
  );
  if (problems.failures > failures) throw new DependencyError([]);

  const sources = [...new Set(rows.flat().map(({ source }) => source))];
  const dens = rows.map((row) =>
    commonMultiple(
      row.map(({ den }) => den),
      span,
    ),
  );
  const order = dens.reduce((total, den) => total + den.length - 1, 0);
  limit('denominator', order, span);
  const whole = stacked(
    rows.map((row, i) => {
      const falling = (polynomial: Polynomial): Rational[] => dens[i].map((_, j) => polynomial.at(j) ?? ZERO).reverse();
      const nums = sources.map((source) => {
        const entry = row.find((one) => one.source === source);
        return falling(entry ? multiplied(entry.num, divided(dens[i], entry.den).quotient) : []);
      });
      return observerForm(nums, falling(dens[i]), matrix.variable ?? 'z');
    }),
  );
  // An unstable pole that two outputs share must be one state, or no feedback could steady both.
  const sharesPoles = commonMultiple(dens, span).length - 1 < order;
  const least = sharesPoles ? controllablePart(whole, (vector) => checked(vector, span)) : whole;
  const states = least.A.map((_, i) => hidden.add(`x${i + 1}`, span));
  return [
    ...stateSpaceEquations(asWritten(least, span), { inputs: sources, states, outputs }, context),
    ...delays.values(),
  ];
}

function commonMultiple(polynomials: readonly Polynomial[], span: Span): Polynomial {
  return polynomials.reduce((all, next) => checked(multiplied(all, cancelled(all, next, span)[1]), span), [ONE]);
}

function stepsOf(delay: Rational, seconds: Rational, span: Span): number {
  if (sign(delay) < 0)
    throw new SourceError(
      'not-causal',
      'This looks ahead in time. A delay of T seconds is exp(-T*s), with a minus sign.',
      span,
    );
  const steps = delay.div(seconds);
  if (steps.d !== 1n) {
    const message = `A delay is a whole number of samples, but ${asExact(delay)} s is ${asRounded(steps)} samples of ${asExact(seconds)} s. Round the delay, or choose a sample time that divides it.`;
    throw new SourceError('delay', message, span);
  }
  limit('shift', Number(steps.n), span);
  return Number(steps.n);
}

function isImproper({ num, den }: Ratio): boolean {
  return num.length > den.length;
}

function improper(
  entry: WrittenRatio,
  ratios: Ratios,
  { variable }: TransferMatrix,
  { problems, scope }: Context,
): SourceError {
  const { num, den } = ratios.value(entry);
  const start = `This transfer function is improper: its numerator has degree ${num.length - 1}, but its denominator only ${den.length - 1}.`;
  if (variable === 'z')
    return new SourceError('not-causal', `${start} It would read later inputs. Add poles, or a delay z^-1.`, entry);
  const message = `${start} Give a derivative a filter, as in Kd*s/(Tf*s + 1), or close the loop in one "transfer", as C*P/(1 + C*P).`;
  if (num.length > den.length + 1) return new SourceError('not-causal', message, entry);
  const at = derivativeIn(entry, ratios);
  const text = problems.source.text.slice(at.start, at.end);
  const filter = `(${scope.sampleTime ? asRounded(scope.sampleTime) : '0.01'}*s + 1)`;
  return new SourceError(
    'not-causal',
    message,
    entry,
    replace(at, `${at.kind === 'sum' ? `(${text})` : text}/${filter}`),
  );
}

/** The one term that makes an expression improper, as `Td*s` does `Kp*(1 + Td*s)`. Without one, the whole. */
function derivativeIn(written: WrittenRatio, ratios: Ratios): WrittenRatio {
  if (written.kind !== 'sum' && written.kind !== 'product') return written;
  const inner = written.operands.filter((operand) =>
    written.kind === 'sum' ? isImproper(ratios.value(operand)) : operand.kind !== 'constant',
  );
  return inner.length === 1 && (written.kind === 'sum' || inner[0].kind === 'sum')
    ? derivativeIn(inner[0], ratios)
    : written;
}
