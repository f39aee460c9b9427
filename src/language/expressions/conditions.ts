/** Turns syntax into a condition. */
import type { Condition, Quantity, Side, Time } from '../model';
import { orInvalid } from '../problems/invalid';
import { replace, SourceError } from '../problems/problem';
import type { Span } from '../problems/source';
import { isCondition, type Expression, type Relation, type TimeExpression } from './expression';

export interface Pair {
  readonly kind: 'pair';
  readonly left: Expression;
  readonly relation: Relation;
  readonly right: Expression;
  readonly span: Span;
}

/** One comparison, or any other condition but an `and`. */
export type Conjunct = Pair | Expression;

export interface ConditionReader {
  readonly quantity: (expression: Expression) => Quantity;
  readonly textOf: (expression: Expression) => string;
  /** Missing where no window may stand. */
  readonly time?: (written: TimeExpression) => Time;
}

/** `hint` is further advice for a lone number. */
export function conjuncts(expression: Expression, textOf: ConditionReader['textOf'], hint = ''): Conjunct[] {
  switch (expression.kind) {
    case 'and':
      return expression.operands.flatMap((operand) => conjuncts(operand, textOf, hint));
    case 'in': {
      const [left, low, high] = expression.operands;
      return [
        { kind: 'pair', left, relation: '>=', right: low, span: expression },
        { kind: 'pair', left, relation: '<=', right: high, span: expression },
      ];
    }
    case 'chain':
      return expression.relations.map((relation, i) => {
        const [left, right] = [expression.operands[i], expression.operands[i + 1]];
        return { kind: 'pair', left, relation, right, span: { start: left.start, end: right.end } };
      });
    default: {
      if (isCondition(expression)) return [expression];
      if (expression.kind === 'tolerance') throw misplacedTolerance(expression.operands, expression, textOf);
      const text = textOf(expression);
      const message = `"${text}" compares nothing. Add <=, >= or =, as in "${text} <= 0".${expression.kind === 'number' ? hint : ''}`;
      throw new SourceError('no-comparison', message, expression);
    }
  }
}

/** `y = 5 ± 0.1`, as on a data sheet. */
function misplacedTolerance(
  [claim, spread]: readonly Expression[],
  span: Expression,
  textOf: ConditionReader['textOf'],
): SourceError {
  if (claim.kind !== 'chain' || claim.relations.join() !== '=')
    return new SourceError('syntax', 'Only a param takes "±". For a band, write abs(y - 5) <= 0.1.', span);
  const [value, centre, size] = [...claim.operands, spread].map(textOf);
  const distance = `abs(${value} - ${claim.operands[1].kind === 'sum' ? `(${centre})` : centre})`;
  const band = `${distance} <= ${size.replaceAll('%', `%*abs(${centre})`)}`;
  return new SourceError('syntax', `Only a param takes "±". For a band, write ${band}.`, span, replace(span, band));
}

export function readCondition(span: Expression, reader: ConditionReader): Condition {
  return orInvalid(span, () => ({
    kind: 'and',
    operands: conjuncts(span, reader.textOf).map((conjunct) => readConjunct(conjunct, reader)),
    text: reader.textOf(span),
    span,
  }));
}

export function readConjunct(part: Conjunct, reader: ConditionReader): Condition {
  const { quantity, textOf, time } = reader;
  if (part.kind === 'pair') {
    const { relation, span } = part;
    const [left, right] = [part.left, part.right].map((side): Side => ({ text: textOf(side), value: quantity(side) }));
    return { kind: 'comparison', left, relation, right, text: `${left.text} ${relation} ${right.text}`, span };
  }
  const quoted = { text: textOf(part), span: part };
  const written = 'operands' in part ? part.operands : [];
  if (part.kind === 'member') {
    const [value, ...options] = written.map(quantity);
    return { kind: 'member', value, options, ...quoted };
  }
  const operands = written.map((operand) => readCondition(operand, reader));
  const [operand] = operands;
  if (part.kind === 'window') {
    if (!time) {
      const message = `"${part.name}" can only stand in a contract. In a system, write the steps out, as in x(k-1), or keep a count in a state.`;
      throw new SourceError('window', message, part);
    }
    return { kind: 'window', name: part.name, from: time(part.ends[0]), until: time(part.ends[1]), operand, ...quoted };
  }
  const denied: Condition = { kind: 'not', operand, ...quoted };
  if (part.kind === 'not') return denied;
  return { kind: 'or', operands: part.kind === '=>' ? [denied, operands[1]] : operands, ...quoted };
}
