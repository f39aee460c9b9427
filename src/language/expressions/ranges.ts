import type { Budget } from '../problems/budget';
import { SourceError } from '../problems/problem';
import { limit } from '../problems/size-limits';
import type { Span } from '../problems/source';
import type { Scalar } from '../yaml/tree';
import { walk, type Expression, type Name, type Range } from './expression';
import { parseExpression } from './parser';

/** The names that `x1..x10` stands for. `x01..x10` keeps its zeros. */
export function namesIn(range: Range): string[] {
  const [first, last] = [range.first, range.last].map(({ name }) => /^(.*\D)(\d+)$/.exec(name));
  if (!first || !last || first[1] !== last[1] || BigInt(first[2]) > BigInt(last[2])) {
    throw new SourceError('range', 'A range is one name with rising numbers, such as x1..x10.', range);
  }
  const count = Number(BigInt(last[2]) - BigInt(first[2])) + 1;
  limit('range', count, range);
  return Array.from(
    { length: count },
    (_, i) => first[1] + `${BigInt(first[2]) + BigInt(i)}`.padStart(first[2].length, '0'),
  );
}

/** The names that a text stands for, if it is a range. */
export function rangeAt(scalar: Scalar): string[] | undefined {
  const range = scalar.text.includes('..') ? parseExpression(scalar) : undefined;
  return range?.kind === 'range' ? namesIn(range) : undefined;
}

/** Some expressions, with one name in the place of each range. */
export interface Expansion {
  readonly ranged: (range: Range) => Name;
  readonly textOf: (expression: Expression) => string;
}

/** One expansion for each name of the expressions' ranges, which advance together. */
export function expansionsOf(parts: readonly Expression[], scalar: Scalar, span: Span, budget: Budget): Expansion[] {
  const inside = scalar.text.includes('..') ? parts.flatMap((part) => [...walk(part)]) : [];
  const ranges = new Map(inside.filter((part) => part.kind === 'range').map((range) => [range, namesIn(range)]));
  const [count = 1, other] = new Set([...ranges.values()].map((names) => names.length));
  if (other) throw new SourceError('range', 'The ranges in one constraint must be equally long.', span);
  budget.spend('allCharacters', count * parts.reduce((sum, { from, to }) => sum + to - from, 0), span);

  return Array.from({ length: count }, (_, index) => {
    const ranged = (range: Range): Name => {
      const { start, end, from, to } = range;
      return { kind: 'name', name: ranges.get(range)?.[index] ?? '', start, end, from, to };
    };
    const textOf = ({ from, to }: Expression): string => {
      let text = scalar.text.slice(from, to);
      for (const range of ranges.keys())
        text = text.replace(scalar.text.slice(range.from, range.to), ranged(range).name);
      return text.replace(/\s+/g, ' ');
    };
    return { ranged, textOf };
  });
}
