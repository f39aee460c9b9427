/** How a system starts. */
import { NOTHING, variable, type Form } from '../../../exact/form';
import { mapForms } from '../../../exact/formula';
import { mapPieces } from '../../../exact/piecewise';
import { term } from '../../../exact/term';
import type { Clause } from '../../../language/model';
import type { SystemModel } from '../../../language/systems/system-model';
import { SourceError } from '../../../language/problems/problem';
import { limit } from '../../../language/problems/size-limits';
import type { Span } from '../../../language/problems/source';
import { AT_START } from '../../timing';
import type { Constraint } from '../../constraints';
import type { Context } from '../context';
import { rowStatement } from '../matrix-rows';
import { cite, domainsOf, extent, formulaOf, lowerCondition, timed, type Statement } from '../statements';
import { timedEquation, type Equation } from './equations';

export function lowerInitial(lines: SystemModel['initial'], context: Context): Constraint[] {
  const { problems } = context;
  const lower = (line: readonly Clause[]): Constraint[] =>
    line
      .flatMap((clause) => problems.attempt(() => clause.map((one) => lowerCondition(one, context))) ?? [])
      .flatMap((statement) => {
        const early = statement.mentions.find(({ step }) => step < 0);
        if (early) throw new SourceError('bad-step', 'This lies before step 0, where nothing has a value.', early.span);
        refuseLaterInput(statement, context);
        context.domains.push(...domainsOf(statement, AT_START, 'initial', context));
        return timed(statement, AT_START, cite(statement, 'initial', context));
      });
  return lines.flatMap((line) => problems.attempt(() => lower(line)) ?? []);
}

export function refuseLaterInput({ mentions }: Statement, { signals }: Context): void {
  const { earliest } = extent({ mentions: mentions.filter(({ signal }) => signals[signal].role !== 'input') });
  const tied = mentions.find(({ signal, step }) => signals[signal].role !== 'input' && step === earliest);
  const input = mentions.find(({ signal, step }) => signals[signal].role === 'input' && step > earliest);
  if (tied && input) {
    const message = `This ties "${signals[tied.signal].name}" to a later value of the input "${signals[input.signal].name}". A system is causal: use the input of the same step or an earlier one.`;
    throw new SourceError('not-causal', message, input.span);
  }
}

/**
 * The equations of the first steps of a system at rest: each equation holds from k = 0 and reads every value before
 * step 0 as 0, and the steps before the first that it computes are 0.
 */
export function startAtRest(equations: readonly Equation[], span: Span, context: Context): Constraint[] {
  limit(
    'matrix',
    equations.reduce((total, equation) => total + sizeAtRest(equation), 0),
    span,
  );
  return equations.flatMap((equation) => {
    const [{ signal, step: lead }] = equation.mentions;
    const start: Constraint[] = [];
    if (lead > 0) {
      const zero = rowStatement(variable(term(signal, 0)), '=', NOTHING, context.signals, span);
      start.push(timedEquation(zero, { from: 0, until: lead - 1 }, 'initial', context));
    }
    for (let k = Math.max(0, -lead); k < -extent(equation).earliest; k++) {
      const atRest = (form: Form): Form => context.terms.atRest(form, k, span);
      const { right } = equation.comparison;
      const comparison = { ...equation.comparison, right: { ...right, value: mapPieces(right.value, atRest) } };
      const mentions = equation.mentions.filter(({ step }) => step + k >= 0);
      const domains = equation.domains?.map((one) => ({ ...one, formula: mapForms(one.formula, atRest) }));
      const early = { ...equation, comparison, mentions, domains, formula: formulaOf(comparison, span) };
      context.domains.push(...domainsOf(early, { from: k, until: k }, 'equation', context));
      start.push(timedEquation(early, { from: k, until: k }, 'equation', context));
    }
    return start;
  });
}

function sizeAtRest(equation: Equation): number {
  return Math.max(0, -extent(equation).earliest) * equation.mentions.length;
}
