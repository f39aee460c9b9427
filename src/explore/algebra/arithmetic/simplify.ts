/** Shorter ways to write a formula, which are equal to it wherever some premises hold. */
import { settled } from '../../../dynamics/lowering/expressions/conditions';
import { gcd } from '../../../exact/integer';
import {
  denial,
  FALSE,
  holdsWhere,
  isRow,
  join,
  mapForms,
  rowsOf,
  type Formula,
  type Row,
} from '../../../exact/formula';
import { negated } from '../../../exact/form';
import type { Model, Premises } from './satisfy';

const TRUE: Formula = { kind: 'all', of: [] };

/** The formulas that all have to hold, with the smallest whole numbers in their rows. */
export function conjunctsOf(formula: Formula): readonly Formula[] {
  const plain = mapForms(settled(formula), ({ terms, coefficients, constant }) => {
    const common = coefficients.reduce(gcd, gcd(constant, 0n));
    return {
      terms,
      coefficients: coefficients.map((one) => one / common),
      constant: constant / common,
      denominator: 1n,
    };
  });
  return plain.kind === 'all' ? plain.of : [plain];
}

/** Parts of a formula that hold at a point and together imply it. A part that `isWhole` is not taken apart. */
export function implicant(formula: Formula, model: Model, isWhole: (part: Formula) => boolean = isRow): Formula[] {
  if (isRow(formula) || isWhole(formula)) return [formula];
  const parts = formula.kind === 'all' ? formula.of : [formula.of.find((part) => holdsWhere(part, model)) ?? TRUE];
  return parts.flatMap((part) => implicant(part, model, isWhole));
}

/** The formulas that the premises and the rest of them do not imply. The last are the first to go. */
export function essential<Kind extends Formula>(formulas: readonly Kind[], premises: Premises): Kind[] {
  const kept = [...formulas];
  for (let i = kept.length - 1; i >= 0; i--) if (premises.implies(kept[i], kept.toSpliced(i, 1))) kept.splice(i, 1);
  return kept;
}

/** Without the rows that make no difference where their neighbours leave the matter to them (Dillig, Dillig and Aiken). */
function trimmed(formula: Formula, premises: Premises, around: readonly Formula[] = []): Formula {
  if (isRow(formula)) {
    if (!premises.meeting([...around, formula])) return FALSE;
    return premises.implies(formula, around) ? TRUE : formula;
  }
  const parts = [...formula.of];
  for (let i = parts.length - 1; i >= 0; i--) {
    const others = parts.toSpliced(i, 1);
    parts[i] = trimmed(parts[i], premises, [...around, ...(formula.kind === 'all' ? others : others.map(denial))]);
  }
  const shorter = settled(join(formula.kind, parts));
  return rowsOf(shorter).length < rowsOf(formula).length ? trimmed(shorter, premises, around) : shorter;
}

/**
 * As a list of lines that all have to hold. Each point that breaks the formula gives a disjunction of rows that rules it
 * out. Where those come to much more than the formula, it stays one line, beside the single rows that it implies.
 */
export function simplified(formula: Formula, premises: Premises): readonly Formula[] {
  if (isRow(formula)) return [formula];
  const sure = rowsOf(formula)
    .flatMap(halves)
    .filter((row) => premises.implies(row, [formula]) && !premises.implies(row));
  if (!premises.meeting([formula])) return [FALSE];
  const rows = essential(sure, premises);
  const rest = trimmed(formula, premises, rows);
  const [broken, most] = [denial(rest), 1.5 * rowsOf(rest).length];
  const clauses: Formula[] = [];
  for (let model; (model = premises.meeting([...rows, ...clauses, broken]));) {
    const reasons = implicant(broken, model);
    for (let i = reasons.length - 1; i >= 0; i--)
      if (!premises.meeting([...rows, rest, ...reasons.toSpliced(i, 1)])) reasons.splice(i, 1);
    clauses.push(join('any', reasons.map(denial)));
    if (clauses.flatMap(rowsOf).length > most) return [...rows, ...conjunctsOf(rest)];
  }
  return [...rows, ...clauses];
}

function halves(row: Row): Row[] {
  return row.kind === '=' ? [row.form, negated(row.form)].map((form) => ({ kind: '<=', form })) : [row];
}
