/** A system given as matrices: x(k+1) = Ax + Bd + w and y = Cx + Dd. */
import { variable, type Form } from '../../../exact/form';
import { term } from '../../../exact/term';
import type { WrittenMatrix } from '../../../language/model';
import { MATRICES, type Matrices } from '../../../language/systems/system-model';
import { valid, type Invalid } from '../../../language/problems/invalid';
import { DependencyError, SourceError, type Problems } from '../../../language/problems/problem';
import { limit } from '../../../language/problems/size-limits';
import type { Span } from '../../../language/problems/source';
import type { Context } from '../context';
import type { Scope } from '../expressions/scope';
import { entryValue, evaluated, fit, rowForm, rowStatement, type Entry, type Matrix, type Size } from '../matrix-rows';
import type { Equation } from './equations';

export type StateSpaceMatrices = Matrices<WrittenMatrix<Entry>>;

export interface Ports {
  readonly inputs: readonly number[];
  readonly states: readonly number[];
  readonly outputs: readonly number[];
}

export function evaluateMatrices(
  matrices: Matrices<WrittenMatrix | Invalid>,
  scope: Scope,
  problems: Problems,
): StateSpaceMatrices {
  const written: StateSpaceMatrices = {};
  const failures = problems.failures;
  for (const name of MATRICES) {
    const matrix = matrices[name];
    if (matrix) written[name] = problems.attempt(() => evaluated(valid(matrix), scope));
  }
  if (problems.failures > failures) throw new DependencyError([]);
  return written;
}

/** Those of the states come first. */
export function stateSpaceEquations(written: StateSpaceMatrices, ports: Ports, context: Context): Equation[] {
  const { inputs, states, outputs } = ports;
  const { problems, signals } = context;
  const failures = problems.failures;
  const perState: Size = [states.length, 'state'];
  const perInput: Size = [inputs.length, 'input'];
  const perOutput: Size = [outputs.length, 'output'];
  const sized = (matrix: WrittenMatrix<Entry> | undefined, height: Size, width: Size): Matrix | undefined =>
    matrix && problems.attempt(() => fit(matrix, height, width));
  const A = sized(written.A, perState, perState);
  const B = sized(written.B, perState, perInput);
  const C = sized(written.C, perOutput, perState);
  const D = sized(written.D, perOutput, perInput);
  const w = sized(written.w, perState, [1, 'offset']);
  if (problems.failures > failures) return [];

  const first = written.A ?? written.B ?? written.w;
  if (states.length > 0) limit('states', states.length, first?.span ?? signals[states[0]].place);

  // A right side is of step 0, so only the left side bears on the steps at which an equation holds.
  const equation = (signal: number, step: number, value: Form, span: Span): Equation =>
    rowStatement(variable(term(signal, step)), '=', value, signals, span, [term(signal, step)]);
  const isState = new Set(states);
  const updates = states.map((state, i) => {
    const span = first?.span ?? signals[state].place;
    const value = rowForm(
      [
        [A?.[i], states, 0],
        [B?.[i], inputs, 0],
      ],
      context,
      span,
      context.terms.form(entryValue(w?.[i].values.at(0) ?? 0), span),
    );
    return equation(state, 1, value, span);
  });
  const readings = outputs.flatMap((output, i) => {
    const { name, place } = signals[output];
    const matrix = written.C ?? written.D;
    if (!matrix) {
      if (isState.has(output)) return [];
      throw new SourceError(
        'no-equation',
        `With no C and no D, the output "${name}" must name a state. Add C, or list it in "states".`,
        place,
      );
    }
    const value = rowForm(
      [
        [C?.[i], states, 0],
        [D?.[i], inputs, 0],
      ],
      context,
      matrix.span,
    );
    if (!isState.has(output)) return [equation(output, 0, value, matrix.span)];
    if (value.terms.length === 1 && value.terms[0] === term(output, 0) && value.coefficients[0] === value.denominator)
      return [];
    throw new SourceError(
      'defined-twice',
      `The output "${name}" is already a state, but C and D make it something else. Rename it.`,
      matrix.span,
    );
  });
  return [...updates, ...readings];
}
