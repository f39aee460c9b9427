/** A system given as differential equations, solved for its derivatives. A term of step 1 is a derivative. */
import { entries, negated, NOTHING, partOf, plus, variable, type Form } from '../../../exact/form';
import { isAffine, leaves, scale, sum, type Piecewise } from '../../../exact/piecewise';
import { MINUS_ONE } from '../../../exact/rational';
import { signalOf, stepOf, term, type Term } from '../../../exact/term';
import type { Clause, Compared, Quoted } from '../../../language/model';
import { valid } from '../../../language/problems/invalid';
import { DependencyError, SourceError } from '../../../language/problems/problem';
import type { Sampling } from '../../../language/systems/system-model';
import { formsIn, isApplication } from '../../computation';
import type { Computation } from '../../equation-types';
import { ALWAYS } from '../../timing';
import type { Context } from '../context';
import { boundedSum } from '../expressions/arithmetic';
import { domainsOf, formulaOf, lowerCondition } from '../statements';
import { checkedEquation, oneEach, refuseAlgebraicLoop, timedEquation, type Equation } from './equations';
import type { HiddenSignals } from './hidden-signals';
import { inlined, solvedFor } from './solving';

/**
 * Gives an equation with an affine right side for each derivative, and the algebraic equations. With `zoh` or `tustin`
 * a derivative reads only states and signals that no state affects within a step.
 */
export function differentialEquations(
  clauses: readonly Clause<Compared>[],
  method: Sampling | undefined,
  context: Context,
  hidden: HiddenSignals,
): Equation[] {
  const { problems } = context;
  const failures = problems.failures;
  const requireSound = (): void => {
    if (problems.failures > failures) throw new DependencyError([]);
  };
  const algebraic: Equation[] = [];
  const coupled: Coupled[] = [];
  for (const clause of clauses) {
    problems.attempt(() => {
      for (const written of clause) {
        const equation = lowerCondition(written, context) as Equation;
        const left = valid(written).left.value;
        context.domains.push(...domainsOf(equation, ALWAYS, 'equation', context));
        if (equation.mentions.some(({ step }) => step > 0))
          coupled.push({ ...equation, hasSignalOnLeft: left.kind === 'signal' });
        else algebraic.push(checkedEquation(equation, left, context));
      }
    });
  }
  requireSound();
  const terms = new PiecewiseTerms(context, hidden);
  const solved = solvedForDerivatives(coupled, algebraic, terms, context);
  const equations = oneEach(
    [...[...solved, ...algebraic].sort((a, b) => a.span.start - b.span.start), ...terms.equations],
    context,
    true,
  );
  const instant = equations.filter((equation) => !isDerivative(equation));
  refuseAlgebraicLoop(
    instant.map((equation) => timedEquation(equation, ALWAYS, 'equation', context)),
    context,
  );
  requireSound();
  if (method !== 'zoh' && method !== 'tustin') return equations;

  const derivatives = equations.filter(isDerivative);
  const states = new Set(derivatives.map(({ mentions }) => mentions[0].signal));
  const bySignal = new Map(instant.map((equation) => [equation.mentions[0].signal, equation]));
  const named = terms.equations.length;
  const rates = inlined(
    derivatives.map(({ comparison }) => comparison.right.value as Form),
    (signal) => bySignal.get(signal)?.comparison.right.value,
    context.terms,
    derivatives[0].span,
    (signal, value) => {
      const equation = bySignal.get(signal) ?? { text: '', span: context.signals[signal].place };
      if (method === 'tustin') throw new SourceError('nonlinear', NOT_FOR_TUSTIN, equation.span);
      const { linear, rest } = isApplication(value) ? { linear: NOTHING, rest: value } : split(value);
      const flows = (at: Term): boolean => states.has(context.terms.scalingAt(at)?.base ?? at);
      if (termsIn(rest).some(flows)) throw new SourceError('nonlinear', NOT_HELD, equation.span);
      return linear.terms.some(flows) ? plus(linear, terms.name(rest as Piecewise, equation)) : variable(signal);
    },
  );
  return [
    ...derivatives.map((equation, i) => defining(term(equation.mentions[0].signal, 1), rates[i], equation, context)),
    ...instant,
    ...terms.equations.slice(named),
  ];
}

const NOT_HELD =
  'With a zero-order hold, a piecewise or nonlinear term in a derivative may involve only inputs and disturbances, and this one involves a state. Add "sampling: euler", with a sample time that is short enough, or move the term to a network\'s "equations", where it acts at the samples.';
const NOT_FOR_TUSTIN =
  '"tustin" is for linear models, and this gives a derivative a piecewise or nonlinear term. Move the term to a network\'s "equations", or use "sampling: euler".';

/** An equation that has derivatives. */
type Coupled = Equation & { readonly hasSignalOnLeft: boolean };

export function isDerivative({ mentions }: Equation): boolean {
  return mentions[0].step > 0;
}

/** The unknowns are the derivatives, and each signal that only such an equation defines, as `a = der(v)` does. */
function solvedForDerivatives(
  coupled: readonly Coupled[],
  algebraic: readonly Equation[],
  terms: PiecewiseTerms,
  context: Context,
): Equation[] {
  const { signals } = context;
  const isGiven = (signal: number): boolean => ['input', 'disturbance'].includes(signals[signal].role);
  const derivatives = coupled.flatMap(({ mentions }) => mentions.filter(({ step }) => step > 0));
  const ofInput = derivatives.find(({ signal }) => isGiven(signal));
  if (ofInput) {
    const { role, name } = signals[ofInput.signal];
    const message = `The ${role} "${name}" is held between samples, so it has no derivative. Make its derivative the ${role}, or give the system as a "transfer".`;
    throw new SourceError('derivative', message, ofInput.span);
  }
  const defined = new Set(
    [...derivatives, ...algebraic.map(({ mentions }) => mentions[0])].map(({ signal }) => signal),
  );
  const lefts = coupled.flatMap(({ mentions: [left], hasSignalOnLeft }) =>
    hasSignalOnLeft && !defined.has(left.signal) && !isGiven(left.signal) ? [left] : [],
  );
  const unknowns = new Map([...derivatives, ...lefts].map(({ signal, step, span }) => [term(signal, step), span]));
  const forms = coupled.map((equation) => {
    const { left, right } = equation.comparison;
    const difference = boundedSum([right.value, scale(MINUS_ONE, left.value)], equation.span);
    const { linear, rest } = isAffine(difference) ? { linear: difference, rest: NOTHING } : split(difference);
    const isStray = (at: Term): boolean => stepOf(at) > 0 && !unknowns.has(context.terms.scalingAt(at)?.base ?? at);
    if (termsIn(rest).some((at) => stepOf(at) > 0) || linear.terms.some(isStray)) {
      const message =
        'An equation must be linear in its derivatives. Solve for the derivative, as in der(x) = sat(u, -1, 1).';
      throw new SourceError('nonlinear', message, equation.span);
    }
    return isAffine(difference) ? linear : plus(linear, terms.name(rest, equation));
  });
  const solution = solvedFor(forms, (at) => unknowns.has(at), context.terms, coupled[0].span).map((solved, i) => {
    if (solved) return defining(solved.unknown, solved.value, coupled[i], context);
    const message =
      'This determines no derivative that the equations before it leave open. Each derivative needs one equation, and a coefficient that is not 0.';
    throw new SourceError('derivative', message, coupled[i].span);
  });
  for (const { mentions } of solution) unknowns.delete(term(mentions[0].signal, mentions[0].step));
  for (const [at, span] of unknowns) {
    const { name } = signals[signalOf(at)];
    const message = `The equations do not determine ${stepOf(at) > 0 ? `der(${name})` : `"${name}"`}. Add one, so that there are as many with derivatives as there are derivatives.`;
    throw new SourceError('derivative', message, span);
  }
  return solution;
}

function termsIn(value: Computation): Term[] {
  return formsIn(value).flatMap(({ terms }) => terms);
}

/** As the terms that all its cases share, plus the rest. */
function split(value: Piecewise): { linear: Form; rest: Piecewise } {
  const all = leaves(value);
  const [first, ...others] = all.map((form) => new Map(entries(form)));
  const linear = partOf(all[0], (at) => others.every((other) => other.get(at)?.equals(first.get(at) ?? MINUS_ONE)));
  return { linear, rest: sum([value, negated(linear)]) };
}

/** An equation that is cited as the line that it comes from. Its value is of step 0, so only its left side is mentioned. */
function defining(left: Term, value: Piecewise, { text, span }: Quoted, { signals }: Context): Equation {
  const sides = { left: { text: signals[signalOf(left)].name, value: variable(left) }, right: { text, value } };
  const comparison = { ...sides, relation: '=' as const };
  const mentions = [{ signal: signalOf(left), step: stepOf(left), span }];
  return { formula: formulaOf(comparison, span), comparison, mentions, text, span };
}

/** The piecewise terms of derivatives, each as a signal of its own. */
class PiecewiseTerms {
  readonly equations: Equation[] = [];

  constructor(
    private readonly context: Context,
    private readonly hidden: HiddenSignals,
  ) {}

  name(value: Piecewise, origin: Quoted): Form {
    const signal = this.hidden.add(`term${this.equations.length + 1}`, origin.span);
    this.equations.push(defining(signal, value, origin, this.context));
    return variable(signal);
  }
}
