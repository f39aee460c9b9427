/** Turns a condition into a formula. */
import { spend } from '../../../exact/effort';
import { constantOf, minus, type Form } from '../../../exact/form';
import { admits, denial, formulaKey, isFalse, isRow, join, rowsOf, type Formula } from '../../../exact/formula';
import { compared, isAffine, scale, type Piecewise } from '../../../exact/piecewise';
import { MINUS_ONE, sign } from '../../../exact/rational';
import { WINDOWS, type Relation } from '../../../language/expressions/expression';
import type { Condition, Quantity, TemporalWindow } from '../../../language/model';
import { limit } from '../../../language/problems/size-limits';
import type { Span } from '../../../language/problems/source';
import type { Window } from '../../timing';
import { bounded, boundedSum } from './arithmetic';
import { denied, joined, unrolled, type Temporal } from './windows';

/** A signal at a step, as written: it counts even if its coefficient comes to zero. */
export interface Mention {
  readonly signal: number;
  readonly step: number;
  /** Set where the signal is k, and was written as `t`. */
  readonly inSeconds?: true;
  readonly inWindow?: true;
  readonly span: Span;
}

/** What must hold for a divisor or a function to have a value, wherever that is asked for. */
export interface Domain {
  readonly formula: Formula;
  readonly text: string;
  readonly span: Span;
}

/** Without repeats, and without those that numbers alone meet. */
export function distinctDomains(domains: readonly Domain[]): Domain[] {
  const open = domains.filter(({ formula }) => !isFalse(denial(settled(formula))));
  return [...new Map(open.map((domain) => [formulaKey(domain.formula), domain])).values()];
}

/** The domains from a position on need not hold where something else does. */
export function guard(domains: Domain[], first: number, excuse: () => Formula): void {
  for (let i = first; i < domains.length; i++) {
    domains[i] = { ...domains[i], formula: settled(join('any', [excuse(), domains[i].formula])) };
    spend(() => 2 * rowsOf(domains[i].formula).length);
  }
}

export interface Valuation {
  /** Every signal that the expressions so far have mentioned. */
  readonly mentions: Mention[];
  readonly domains: Domain[];
  value(quantity: Quantity): Piecewise;
  /** The steps between a window's brackets. */
  stepsOf(window: TemporalWindow): Window;
}

/** The effort of one row of a condition, with the pieces that it chooses between. */
export const BRANCH = 4;

export function branchesIn(value: Piecewise): number {
  if (isAffine(value)) return 0;
  return value.of.reduce(
    (count, part) => count + branchesIn(part),
    value.pick === 'if' ? rowsOf(value.when).length : 0,
  );
}

export function relate(left: Piecewise, relation: Relation, right: Piecewise, span: Span): Formula {
  spendOn(left, [right]);
  return related(left, relation, right, span);
}

/** The effort of comparing a value with each of some others, which is known before any of that work is done. */
function spendOn(value: Piecewise, others: readonly Piecewise[]): void {
  if (isAffine(value) && others.every(isAffine)) return;
  spend(() => 3 * BRANCH * others.reduce((sum, other) => sum + branchesIn(other), others.length * branchesIn(value)));
}

function related(left: Piecewise, relation: Relation, right: Piecewise, span: Span): Formula {
  if (relation === '!=') return denial(related(left, '=', right, span));
  if (relation === '>=' || relation === '>') return related(right, relation === '>' ? '<' : '<=', left, span);
  const difference =
    isAffine(left) && isAffine(right)
      ? bounded(minus(left, right), span)
      : boundedSum([left, scale(MINUS_ONE, right)], span);
  return compared(difference, relation);
}

export function truthOf(condition: Condition, valuation: Valuation, span: Span): Formula {
  const { domains } = valuation;
  const lower = (part: Condition): Temporal => {
    switch (part.kind) {
      case 'invalid':
        throw part.error();
      case 'comparison':
        return relate(valuation.value(part.left.value), part.relation, valuation.value(part.right.value), span);
      case 'member': {
        const [value, ...options] = [part.value, ...part.options].map((one) => valuation.value(one));
        return oneOf(value, options, span);
      }
      case 'not':
        return denied(lower(part.operand));
      case 'window': {
        const { isEvery, isPast } = WINDOWS[part.name];
        const { from, until } = valuation.stepsOf(part);
        const steps = isPast ? { from: 0 - until, until: 0 - from } : { from, until };
        const [before, first] = [valuation.mentions.length, domains.length];
        const parts = [lower(part.operand)];
        for (const domain of domains.splice(first))
          domains.push({ ...domain, formula: unrolled({ kind: 'all', parts: [domain.formula], steps }, span) });
        for (const mention of spread(valuation.mentions.splice(before), steps)) valuation.mentions.push(mention);
        return { kind: isEvery ? 'all' : 'any', parts, steps };
      }
      default: {
        // An operand is looked at only if those before it have left the matter open.
        const [kind, parts] = [part.kind === 'or' ? 'any' : 'all', new Array<Temporal>()] as const;
        for (const operand of part.operands) {
          const first = domains.length;
          const lowered = lower(operand);
          guard(domains, first, () => unrolled(joined('any', kind === 'any' ? parts : parts.map(denied)), span));
          parts.push(lowered);
        }
        return joined(kind, parts);
      }
    }
  };
  return unrolled(lower(condition), span);
}

/** A set of numbers comes with its range, which says nothing new, but needs no cases. */
function oneOf(value: Piecewise, options: readonly Piecewise[], span: Span): Formula {
  spendOn(value, options);
  const cases = options.map((option) => related(value, '=', option, span));
  if (options.length === 1 || !options.every(isNumber)) return join('any', cases);
  const sorted = options.toSorted((a, b) => constantOf(a).compare(constantOf(b)));
  const range = [relate(value, '<=', sorted[sorted.length - 1], span), relate(value, '>=', sorted[0], span)];
  return join('all', [...range, join('any', cases)]);
}

export function isNumber(value: Piecewise): value is Form {
  return isAffine(value) && value.terms.length === 0;
}

/** Of each signal, the earliest and the latest step that a window reaches. */
function spread(mentions: readonly Mention[], { from, until }: Window): Mention[] {
  const extents = new Map<number, [Mention, Mention]>();
  for (const one of mentions) {
    const [first, last] = extents.get(one.signal) ?? [one, one];
    extents.set(one.signal, [one.step < first.step ? one : first, one.step > last.step ? one : last]);
  }
  return [...extents.values()].flatMap((ends) =>
    ends.map((one, i): Mention => {
      const step = one.step + (i === 0 ? from : until);
      limit('window', Math.abs(step), one.span);
      return { ...one, step, inWindow: true };
    }),
  );
}

/** Without the rows that compare numbers alone. An empty junction is what is left of one that they settle. */
export function settled(formula: Formula): Formula {
  if (isRow(formula)) {
    if (formula.form.terms.length > 0) return formula;
    return { kind: admits(formula, sign(constantOf(formula.form))) ? 'all' : 'any', of: [] };
  }
  const parts = formula.of.map(settled);
  return (
    parts.find((part) => !isRow(part) && part.kind !== formula.kind && part.of.length === 0) ??
    join(formula.kind, parts)
  );
}
