/** Reads the items of `assume`, `guarantee` and `bounds`. */
import { readClause, readLine, type Conjunct } from '../expressions/comparisons';
import type { NameTable } from '../expressions/name-table';
import { readTime } from '../expressions/times';
import type { Clause, Condition, Item, Polyhedron, WrittenGain, WrittenLimit } from '../model';
import { orInvalid } from '../problems/invalid';
import { SourceError } from '../problems/problem';
import { readMatrix } from '../systems/written-matrix';
import { KEYS, type Key } from '../yaml/keys';
import { fieldsOf, itemsOf, scalarOf, type Fields } from '../yaml/shapes';
import type { Node, Scalar } from '../yaml/tree';
import { isGainOrLimit, readGainOrLimit } from './gains-and-limits';

export function readItems(node: Node | undefined, table: NameTable, allowsGainsAndLimits = false): Item[] {
  const { problems, params } = table;
  return itemsOf(node).flatMap((item) => {
    const failures = problems.failures;
    const fields = item.kind === 'map' ? fieldsOf(item, KEYS.item, 'a constraint', problems) : {};
    if (problems.failures > failures) return [];
    const [from, until] = [fields.from, fields.until].map((edge) => edge && readTime(edge.value, params, problems));
    const body = orInvalid(item, () => readBody(item, fields, table, allowsGainsAndLimits));
    return { span: item, from, until, ...('kind' in body ? { holds: [[body]] } : body) };
  });
}

function readBody(
  item: Node,
  fields: Fields<Key<'item'>>,
  table: NameTable,
  allowsGainsAndLimits: boolean,
): Pick<Item, 'name' | 'holds'> {
  const matrixKey = fields.next ?? fields.now ?? fields.bound;
  if (item.kind === 'map' && !fields.holds === !matrixKey) {
    throw new SourceError('wrong-shape', 'A constraint has either "holds", or "now" or "next" with "bound".', item);
  }
  const name = fields.name && scalarOf(fields.name.value, 'a name').text;
  if (matrixKey) return { name, holds: readPolyhedron(fields, item, table) };
  const read = (conjunct: Conjunct, scalar: Scalar): Clause<Condition | WrittenGain | WrittenLimit> => {
    if (!allowsGainsAndLimits || conjunct.kind !== 'pair' || !isGainOrLimit(conjunct))
      return readClause(conjunct, scalar, table);
    const edge = fields.from ?? fields.until;
    if (edge) {
      const message = `A gain or a limit is about all steps. Remove "${edge.key.text}".`;
      throw new SourceError('whole-signal', message, edge.key);
    }
    return readGainOrLimit(conjunct, scalar, table);
  };
  return { name, holds: readLine(fields.holds?.value ?? item, 'a constraint, such as abs(y) <= 1,', table, read) };
}

function readPolyhedron(fields: Fields<Key<'item'>>, item: Node, table: NameTable): Polyhedron {
  if (!fields.bound || !(fields.next ?? fields.now)) {
    throw new SourceError('missing-key', 'A matrix constraint needs "bound", and "now" or "next" or both.', item);
  }
  const bound = readMatrix(fields.bound, table);
  const [next, now] = [fields.next, fields.now].map((entry) => entry && readMatrix(entry, table));
  return { bound, next, now };
}
