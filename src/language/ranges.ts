import type { Range } from './expression';
import { limit } from './limits';
import { Mistake } from './problem';

/** The names that `x1..x10` stands for. `x01..x10` keeps its zeros. */
export function namesIn(range: Range): string[] {
  const [first, last] = [range.first, range.last].map(({ name }) => /^(.*\D)(\d+)$/.exec(name));
  if (!first || !last || first[1] !== last[1] || Number(first[2]) > Number(last[2])) {
    throw new Mistake('range', 'A range is one name with rising numbers, such as x1..x10.', range);
  }
  const count = Number(last[2]) - Number(first[2]) + 1;
  limit('range', count, range);
  return Array.from(
    { length: count },
    (_, i) => first[1] + `${BigInt(first[2]) + BigInt(i)}`.padStart(first[2].length, '0'),
  );
}
