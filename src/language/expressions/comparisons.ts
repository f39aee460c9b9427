/** Reads a line of comparisons as the conditions that each stand alone. */
import type { Clause } from '../model';
import { orInvalid } from '../problems/invalid';
import { spendAt } from '../problems/size-limits';
import { scalarOf } from '../yaml/shapes';
import type { Node, Scalar } from '../yaml/tree';
import { checkChains } from './chains';
import { conjuncts, readConjunct, type Conjunct, type Pair } from './conditions';
import type { NameTable } from './name-table';
import { parseExpression } from './parser';
import { expansionsOf } from './ranges';
import { readerOf, textIn } from './resolve';

export type { Conjunct, Pair };

/** The clauses of a line. `read` makes one of each conjunct, and is `readClause` unless the line may have more than conditions. */
export function readLine<Kind>(
  node: Node,
  what: string,
  { budget, problems, names }: NameTable,
  read: (conjunct: Conjunct, scalar: Scalar) => Clause<Kind>,
): Clause<Kind>[] {
  const clauses = orInvalid(node, () => {
    const scalar = scalarOf(node, what);
    budget.require('allConstraints', scalar);
    budget.require('allCharacters', scalar);
    spendAt(scalar, 0);
    const expression = parseExpression(scalar, names);
    checkChains(expression, problems);
    const hint = scalar.bareInFlow ? ' If a decimal comma cut it off, write a point.' : '';
    return conjuncts(expression, textIn(scalar), hint).map((conjunct) => orInvalid(node, () => read(conjunct, scalar)));
  });
  return [clauses].flat().map((clause) => ('kind' in clause ? [clause] : clause));
}

export function readClause(conjunct: Conjunct, scalar: Scalar, table: NameTable, absolute = false): Clause {
  const parts = conjunct.kind === 'pair' ? [conjunct.left, conjunct.right] : [conjunct];
  const span = conjunct.kind === 'pair' ? conjunct.span : conjunct;
  const expansions = expansionsOf(parts, scalar, span, table.budget);
  table.budget.spend('allConstraints', expansions.length, span);
  return expansions.map(({ ranged, textOf }) => {
    return readConjunct(conjunct, readerOf({ ...table.setting, absolute, ranged, textOf }));
  });
}
