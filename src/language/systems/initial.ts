/** Reads how a system starts. */
import { readClause, readLine } from '../expressions/comparisons';
import type { NameTable } from '../expressions/name-table';
import type { Clause } from '../model';
import { orInvalid, refused } from '../problems/invalid';
import { entriesOf, scalarOf } from '../yaml/shapes';
import { within, type Entry, type Node, type Scalar } from '../yaml/tree';

/** An item is one line, or a map with a line for each entry. */
export function readInitial(item: Node, table: NameTable): Clause[][] {
  const what = 'a constraint with "=" or "<=", such as x = 0,';
  const read = (line: Node): Clause[] =>
    readLine(line, what, table, (conjunct, scalar) => readClause(conjunct, scalar, table, true));
  if (item.kind === 'scalar' && item.text === '0')
    return [
      [
        [
          refused(
            'syntax',
            'For a start at rest, write "initial: zero". Or name each value, as in { x: 0, v: 1 }.',
            item,
          ),
        ],
      ],
    ];
  if (item.kind !== 'map') return [read(item)];
  const lines = entriesOf(item, 'initial values', table.problems).map((entry) =>
    orInvalid(entry.key, () => asEquality(entry)),
  );
  return lines.map((line) => (line.kind === 'invalid' ? [[line]] : read(line)));
}

/** `v: 0` as the text `v = 0`, each character of which keeps its place in the file. */
function asEquality({ key, value }: Entry): Scalar {
  const right = scalarOf(value, 'a value');
  const offsetsOf = (scalar: Scalar): number[] =>
    Array.from({ length: scalar.text.length }, (_, i) => within(scalar, i, i).start);
  const offsets = [...offsetsOf(key), key.end, key.end, key.end, ...offsetsOf(right)];
  return { ...right, text: `${key.text} = ${right.text}`, offsets, start: key.start };
}
