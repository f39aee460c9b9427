/** A system's equations: each computes one signal from what is no later than it. */
import { findCycle } from '../../../exact/graph';
import type { Clause, Compared, Quantity } from '../../../language/model';
import { valid, type Invalid } from '../../../language/problems/invalid';
import { SourceError } from '../../../language/problems/problem';
import { ALWAYS, type Window } from '../../timing';
import type { Citation, Comparison, Constraint } from '../../constraints';
import { readsNow } from '../../wiring/feedthrough';
import type { Context } from '../context';
import { cite, domainsOf, lowerCondition, timed, type Statement } from '../statements';

/** Its first mention is the signal on its left. */
export type Equation = Statement & { readonly comparison: Comparison };

export function lowerEquations(clauses: readonly Clause<Compared>[], context: Context): Equation[] {
  const { problems } = context;
  const failures = problems.failures;
  const lower = (written: Compared | Invalid): Equation =>
    checkedEquation(lowerCondition(written, context) as Equation, valid(written).left.value, context);
  const equations = clauses.flatMap((clause) => problems.attempt(() => clause.map(lower)) ?? []);
  for (const equation of equations) context.domains.push(...domainsOf(equation, ALWAYS, 'equation', context));
  return oneEach(equations, context, false, failures);
}

/** Reports each signal with two equations, and if nothing has failed since `failures`, each with none. */
export function oneEach(
  equations: readonly Equation[],
  { problems, signals }: Context,
  isContinuous: boolean,
  failures = problems.failures,
): Equation[] {
  const bySignal = new Map<number, Equation>();
  const reported = new Set<number>();
  for (const equation of equations) {
    const { signal, span } = equation.mentions[0];
    const earlier = bySignal.get(signal);
    if (!earlier) bySignal.set(signal, equation);
    if (!earlier || reported.has(span.start)) continue;
    reported.add(span.start);
    const { line } = problems.source.place(earlier.span);
    problems.error(
      'defined-twice',
      `"${signals[signal].name}" already has an equation, on line ${line}. Remove one.`,
      span,
    );
  }
  // A misspelt key may hold the equations.
  if (problems.failures === failures && !problems.errors.some(({ code }) => code === 'unknown-key')) {
    signals.forEach(({ name, role, place, isTerm }, signal) => {
      if (isTerm || role === 'input' || role === 'disturbance' || bySignal.has(signal)) return;
      const example = role !== 'state' ? name : isContinuous ? `der(${name})` : `${name}(k+1)`;
      problems.error(
        'no-equation',
        `The ${role} "${name}" has no equation. Add "${example} = …" to "equations".`,
        place,
      );
    });
  }
  return [...bySignal.values()];
}

/** `left` is its left side as it was written. */
export function checkedEquation(equation: Equation, left: Quantity, { signals }: Context): Equation {
  if (left.kind !== 'signal')
    throw new SourceError('bad-equation', 'The left side must be a state or an output alone, as in x(k+1) or y.', left);
  const [defined, ...read] = equation.mentions;
  const { name, role } = signals[defined.signal];
  if (role === 'input' || role === 'disturbance') {
    const where = role === 'input' ? 'a contract\'s "assume"' : '"bounds"';
    throw new SourceError(
      'bad-equation',
      `The ${role} "${name}" cannot have an equation. Constrain it in ${where}.`,
      left,
    );
  }
  const future = read.find(({ step }) => step > defined.step);
  if (future) {
    const message = `This reads "${signals[future.signal].name}" at a later step than ${equation.comparison.left.text}. Put the latest step on the left.`;
    throw new SourceError('not-causal', message, future.span);
  }
  return equation;
}

export function timedEquation(
  equation: Equation,
  window: Window,
  role: Citation['role'],
  context: Context,
): Constraint {
  const constraint = timed(equation, window, cite(equation, role, context));
  const { right } = constraint.comparison ?? equation.comparison;
  return { ...constraint, defines: { signal: equation.mentions[0].signal, value: right.value } };
}

export function refuseAlgebraicLoop(equations: readonly Constraint[], { signals, problems, terms }: Context): void {
  const bySignal = new Map(
    [...equations, ...terms.equations.values()].map((equation) => [equation.defines?.signal, equation]),
  );
  const loop = findCycle(equations, (equation) => readsNow(equation).flatMap((signal) => bySignal.get(signal) ?? []));
  if (!loop) return;
  const names = [...loop, loop[0]].map(({ defines }) => signals[defines?.signal ?? 0].name).join(' → ');
  const message = `Algebraic loop: ${names}, each computed from the next within one step. Solve for one of them, or add a delay.`;
  problems.error('algebraic-loop', message, loop[0].citation.place);
}
