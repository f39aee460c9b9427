/** The order in which one step gives each signal a value, and the values that later steps read. */
import { isRow, termsOf, type Formula } from '../../exact/formula';
import { signalOf, stepOf, term, type Term } from '../../exact/term';
import { formsIn } from '../../dynamics/computation';
import type { Fact, Rule } from '../evidence';
import { isEquation } from '../facts';

/** A signal is computed by its equation, or else bounded by constraints in which all else is known by then. */
export type Assignment = Rule['defines'] | { readonly signal: number; readonly bounds: Formula };

export function readBy(fact: Fact): readonly Term[] {
  if (!isEquation(fact)) return termsOf(fact.formula);
  const { value, residual, awaits = [] } = fact.defines;
  return [...formsIn(value), ...(residual?.of ?? []), ...awaits].flatMap(({ terms }) => terms);
}

/** The facts all hold at that step. A signal that they leave without bounds gets no value. */
export function scheduleOf(facts: readonly Fact[]): Assignment[] {
  const assignments = new Map<number, Assignment>();
  const reads = new Map(facts.map((fact) => [fact, [...new Set(readBy(fact).filter((at) => stepOf(at) >= 0))]]));
  const missing = (fact: Fact): Term[] => reads.get(fact)?.filter((at) => !assignments.has(at)) ?? [];
  const [equations, constraints] = [facts.filter(isEquation), facts.filter((fact) => !isEquation(fact))];
  const computed = new Set(equations.map(({ defines }) => defines.signal));
  for (let before = -1; assignments.size > before;) {
    before = assignments.size;
    for (const equation of equations)
      if (missing(equation).length === 0) assignments.set(equation.defines.signal, equation.defines);
    if (assignments.size > before) continue;
    const ready = constraints.filter((fact) => missing(fact).length === 1);
    for (const signal of new Set(ready.flatMap(missing))) {
      const of = ready.filter((fact) => missing(fact)[0] === signal).map(({ formula }) => formula);
      const bounds: Formula = { kind: 'all', of };
      if (computed.has(signal) || ![1n, -1n].every((side) => limits(bounds, signal, side))) continue;
      assignments.set(signal, { signal, bounds });
      break;
    }
  }
  return [...assignments.values()];
}

/** Whether it bounds a term on one side, in each of its cases. */
function limits(formula: Formula, at: Term, side: bigint): boolean {
  if (isRow(formula)) {
    const coefficient = formula.form.coefficients[formula.form.terms.indexOf(at)] ?? 0n;
    return formula.kind === '=' ? coefficient !== 0n : coefficient * side > 0n;
  }
  const test = (part: Formula): boolean => limits(part, at, side);
  return formula.kind === 'all' ? formula.of.some(test) : formula.of.every(test);
}

/** The terms of one step, and of those before it, that the facts read at later steps. */
export function memoryOf(facts: readonly Fact[]): Term[] {
  const depths = new Map<number, number>();
  for (const at of facts.flatMap(readBy))
    depths.set(signalOf(at), Math.max(depths.get(signalOf(at)) ?? 0, -stepOf(at)));
  const terms = [...depths].flatMap(([signal, depth]) =>
    Array.from({ length: depth }, (_, back) => term(signal, -back)),
  );
  return terms.sort((a, b) => a - b);
}
