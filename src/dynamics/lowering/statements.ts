/** Turns conditions into formulas, and decides at which steps they hold. */
import { shifted } from '../../exact/form';
import { mapForms, termsOf, type Formula } from '../../exact/formula';
import { stepOf } from '../../exact/term';
import type { Condition, Quoted } from '../../language/model';
import { valid } from '../../language/problems/invalid';
import { blaming } from '../../language/problems/size-limits';
import type { Span } from '../../language/problems/source';
import { mapConstraint, type Window } from '../timing';
import type { Citation, Comparison, Constraint } from '../constraints';
import type { Context } from './context';
import { distinctDomains, relate, truthOf, type Domain, type Mention } from './expressions/conditions';

/** A formula whose steps are still as written: relative to k, or counted from 0 in `initial`. */
export interface Statement {
  readonly formula: Formula;
  readonly comparison?: Comparison;
  readonly mentions: readonly Mention[];
  readonly domains?: readonly Domain[];
  readonly text: string;
  readonly span: Span;
}

export function lowerCondition(condition: Condition, context: Context): Statement {
  return blaming(valid(condition).span, () => statementOf(condition, context));
}

function statementOf(condition: Condition, context: Context): Statement {
  const { text, span } = valid(condition);
  const evaluator = context.evaluator();
  const { mentions, domains } = evaluator;
  if (condition.kind !== 'comparison')
    return { formula: truthOf(condition, evaluator, span), mentions, domains, text, span };
  const [left, right] = [condition.left, condition.right].map((side) => ({
    ...side,
    value: evaluator.value(side.value),
  }));
  const comparison = { left, relation: condition.relation, right };
  return { formula: formulaOf(comparison, span), comparison, mentions, domains, text, span };
}

export function formulaOf({ left, relation, right }: Comparison, span: Span): Formula {
  return relate(left.value, relation, right.value, span);
}

export function extent({ mentions }: Pick<Statement, 'mentions'>): { earliest: number; latest: number } {
  if (mentions.length === 0) return { earliest: 0, latest: 0 };
  return {
    earliest: mentions.reduce((least, { step }) => Math.min(least, step), Infinity),
    latest: mentions.reduce((most, { step }) => Math.max(most, step), -Infinity),
  };
}

export function cite(statement: Quoted, role: Citation['role'], context: Context, name?: string): Citation {
  const place = context.problems.source.place(statement.span);
  const lets = context.letsReadBy(statement.text);
  return {
    role,
    text: statement.text,
    place,
    owner: context.owner,
    ...(name !== undefined && { name }),
    ...(lets.length > 0 && { lets }),
  };
}

/** A statement holds at every k in its window at which none of its terms lies before step 0. */
export function timed(statement: Statement, window: Window, citation: Citation): Constraint {
  const { earliest, latest } = extent(statement);
  const { formula, comparison } = statement;
  const from = Math.max(window.from, -earliest) + latest;
  const constraint = { formula, comparison, citation, from, until: window.until + latest, defines: undefined };
  return latest === 0 ? constraint : mapConstraint(constraint, (form) => shifted(form, -latest));
}

/** What a statement needs to have a value, at each k at which it holds. Each is named by the latest step that it reads. */
export function domainsOf(
  statement: Statement,
  window: Window,
  role: Citation['role'],
  context: Context,
): Constraint[] {
  const from = Math.max(window.from, -extent(statement).earliest);
  return distinctDomains(statement.domains ?? []).map((domain) => {
    const steps = termsOf(domain.formula).flatMap((at) => (context.terms.isConstant(at) ? [] : [stepOf(at)]));
    const latest = steps.reduce((most, step) => Math.max(most, step), -from);
    const formula = mapForms(domain.formula, (form) => shifted(form, -latest));
    const citation: Citation = { ...cite(domain, role, context), isDomain: true };
    return { formula, from: from + latest, until: window.until + latest, citation };
  });
}
