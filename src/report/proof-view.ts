/** A proof's bounds and citations, arranged for reading. */
import { asExact, asFraction, asRounded, parseExact } from '../exact/numerals';
import type { Rational } from '../exact/rational';
import type { Citation } from '../dynamics/constraints';
import type { Bound } from './results/result';

/** The two roles of a refinement share a column, since no constraint has both. */
export type Column = 'base' | 'step' | 'refinement';

export interface WorstCase {
  readonly fraction: string;
  /** Missing where it would repeat the fraction. */
  readonly decimal?: string;
}

/** A line, with the parts of a network that it is cited for. */
export interface CitedLine {
  readonly constraint: Citation;
  readonly parts: readonly string[];
}

export interface WorstCases {
  readonly columns: readonly Column[];
  readonly rows: readonly (CitedLine & { readonly cells: ReadonlyMap<Column, WorstCase> })[];
}

export interface CitationGroup {
  readonly role: Citation['role'];
  readonly owner: string;
  readonly parts: readonly string[];
  readonly citations: readonly Citation[];
}

/** One row per constraint, however many parts share it. Of several bounds in one cell, the worst stands. */
export function worstCases(bounds: readonly Bound[]): WorstCases {
  const found = new Map<string, { constraint: Citation; worst: Map<Column, Rational> }>();
  for (const { role, constraint, value: exact } of bounds) {
    const value = parseExact(exact);
    if (!value) throw new RangeError(`${exact} is not an exact number.`);
    const column = role === 'base' || role === 'step' ? role : 'refinement';
    const row = found.get(identity(constraint)) ?? { constraint, worst: new Map<Column, Rational>() };
    const known = row.worst.get(column);
    if (!known || value.compare(known) > 0) row.worst.set(column, value);
    found.set(identity(constraint), row);
  }
  const parts = partsByLine(bounds.map(({ constraint }) => constraint));
  const rows = [...found].map(([line, { constraint, worst }]) => ({
    constraint,
    parts: [...(parts.get(line) ?? [])],
    cells: new Map([...worst].map(([column, value]) => [column, worstCase(value)])),
  }));
  const columns = (['base', 'step', 'refinement'] as const).filter((one) => rows.some(({ cells }) => cells.has(one)));
  return { columns, rows };
}

/** Each line once, in the order of the text. */
export function citedLines(citations: readonly Citation[]): CitedLine[] {
  const parts = partsByLine(citations);
  return [...new Map(citations.map((citation) => [identity(citation), citation]))]
    .sort(
      ([, { place: a }], [, { place: b }]) => Number(a.file > b.file) - Number(a.file < b.file) || a.start - b.start,
    )
    .map(([line, constraint]) => ({ constraint, parts: [...(parts.get(line) ?? [])] }));
}

/** Each line once, under its definition, its role and the parts that it is cited for. */
export function citationGroups(citations: readonly Citation[]): CitationGroup[] {
  const groups = new Map<string, CitationGroup & { citations: Citation[] }>();
  for (const { constraint, parts } of citedLines(citations)) {
    const { role, owner } = constraint;
    const key = JSON.stringify([role, owner, [...parts].sort()]);
    const group = groups.get(key) ?? { role, owner, parts, citations: [] };
    group.citations.push(constraint);
    groups.set(key, group);
  }
  return [...groups.values()];
}

function partsByLine(citations: readonly Citation[]): Map<string, Set<string>> {
  const parts = new Map<string, Set<string>>();
  for (const citation of citations) {
    if (citation.part === undefined) continue;
    const line = identity(citation);
    parts.set(line, (parts.get(line) ?? new Set<string>()).add(citation.part));
  }
  return parts;
}

function worstCase(value: Rational): WorstCase {
  const rounded = asRounded(value);
  const exact = rounded === asExact(value);
  return {
    fraction: asFraction(value),
    ...(value.d !== 1n && { decimal: `${exact ? '=' : '≈'} ${rounded}` }),
  };
}

function identity({ role, owner, text, place }: Citation): string {
  return JSON.stringify([role, owner, text, place.file, place.start]);
}
