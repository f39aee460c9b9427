/** Writes temporal windows out as junctions of their steps. */
import { spend } from '../../../exact/effort';
import { shifted } from '../../../exact/form';
import { denial, isRow, join, rowsOf, type Formula, type Junction } from '../../../exact/formula';
import { limit } from '../../../language/problems/size-limits';
import type { Span } from '../../../language/problems/source';
import type { Window } from '../../timing';

/** A formula with windows in it. A junction with `steps` has its parts at each of those steps from now. */
export type Temporal =
  Formula | { readonly kind: Junction['kind']; readonly parts: readonly Temporal[]; readonly steps?: Window };

export function joined(kind: Junction['kind'], parts: readonly Temporal[]): Temporal {
  return parts.every(isPlain) ? join(kind, parts) : { kind, parts };
}

export function denied(temporal: Temporal): Temporal {
  if (isPlain(temporal)) return denial(temporal);
  return { ...temporal, kind: opposite(temporal.kind), parts: temporal.parts.map(denied) };
}

export function unrolled(temporal: Temporal, span: Span): Formula {
  if (isPlain(temporal)) return temporal;
  const { rows, pairs } = sizeOf(temporal, 1);
  limit('comparisons', rows, span);
  limit('unrolling', pairs, span);
  spend(() => 4 * rows + pairs / 4);
  return factored(shared(temporal, span), span);
}

/** The least that writing it out at so many steps in a row will take, so that too much is refused before it starts. */
function sizeOf(temporal: Temporal, steps: number): { rows: number; pairs: number } {
  if ('form' in temporal) return { rows: steps, pairs: 0 };
  const { from = 0, until = 0 } = (!isPlain(temporal) && temporal.steps) || {};
  const parts = isPlain(temporal) ? temporal.of : temporal.parts;
  return parts
    .map((part) => sizeOf(part, steps + until - from))
    .reduce((all, one) => ({ rows: all.rows + one.rows, pairs: all.pairs + one.pairs }), {
      rows: 0,
      pairs: steps * (until - from + 1) * parts.length,
    });
}

function isPlain(temporal: Temporal): temporal is Formula {
  return !('parts' in temporal);
}

function opposite(kind: Junction['kind']): Junction['kind'] {
  return kind === 'all' ? 'any' : 'all';
}

function membersOf(kind: Junction['kind'], formula: Formula): readonly Formula[] {
  return formula.kind === kind ? formula.of : [formula];
}

/** One object stands for each subformula at each step, however many windows reach it. */
function shared(root: Temporal, span: Span): Formula {
  const made = new Map<Temporal, Map<number, Formula>>();
  let work = 0;
  const build = (temporal: Temporal, step: number): Formula => {
    if ('form' in temporal) return { kind: temporal.kind, form: shifted(temporal.form, step) };
    const { from = 0, until = 0 } = (!isPlain(temporal) && temporal.steps) || {};
    const members = new Set<Formula>();
    for (let offset = from; offset <= until; offset++) {
      for (const part of isPlain(temporal) ? temporal.of : temporal.parts) {
        const found = membersOf(temporal.kind, at(part, step + offset));
        limit('unrolling', (work += found.length), span);
        for (const member of found) members.add(member);
      }
    }
    return join(temporal.kind, [...members]);
  };
  const at = (temporal: Temporal, step: number): Formula => {
    const known = made.get(temporal) ?? new Map<number, Formula>();
    const formula = known.get(step) ?? build(temporal, step);
    made.set(temporal, known.set(step, formula));
    return formula;
  };
  return at(root, 0);
}

/**
 * Takes what neighbouring parts have in common out of them, half by half: (A and B) or (B and C) is B and (A or C).
 * So n steps of a window over one of m steps come to about n·log m rows, and not to n·m.
 */
function factored(root: Formula, span: Span): Formula {
  let rows = 0;
  const compact = (formula: Formula): Formula => {
    if (isRow(formula) || formula.of.every(isRow)) {
      limit('comparisons', (rows += rowsOf(formula).length), span);
      return formula;
    }
    const inner = opposite(formula.kind);
    const halved = (parts: readonly (readonly Formula[])[]): Formula => {
      if (parts.length === 1) return compact(join(inner, parts[0]));
      const common = parts.reduce((kept, part) => {
        if (kept.length === 0) return kept;
        const members = new Set(part);
        return kept.filter((member) => members.has(member));
      });
      const taken = new Set(common);
      const rests = taken.size > 0 ? parts.map((part) => part.filter((member) => !taken.has(member))) : parts;
      const halves = [rests.slice(0, rests.length >> 1), rests.slice(rests.length >> 1)];
      const rest = join(formula.kind, halves.map(halved));
      return join(inner, [compact(join(inner, common)), rest]);
    };
    return halved(formula.of.map((part) => membersOf(inner, part)));
  };
  return compact(root);
}
