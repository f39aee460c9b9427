/** What a proof found and what it rests on, as lines of text. */
import type { Citation } from '../language/model';
import type { Bound } from '../verify/result';
import { counted, figure } from './figures';
import { citationGroups, worstCases, type Column } from './proof';
import { aligned, clipped, type Line } from './text-terminal';

const HEADINGS: Record<Column, string> = { base: 'base θ', step: 'step θ', refinement: 'ψ' };
const MOST_ROWS = 12;
const LONGEST_CONSTRAINT = 60;

export function worstCaseTable(bounds: readonly Bound[]): Line[] {
  const { columns, rows } = worstCases(bounds);
  if (rows.length === 0) return [];
  const [head, ...body] = aligned(
    [
      ['', 'worst case of', ...columns.map((column) => HEADINGS[column])],
      ...rows.slice(0, MOST_ROWS).map(({ constraint, cells }) => [
        `line ${constraint.place.line}`,
        described(constraint),
        ...columns.map((column) => {
          const worst = cells.get(column);
          return worst ? figure(worst.fraction).brief : '';
        }),
      ]),
    ],
    2,
  );
  return [{ text: head, style: 'dim' }, ...body.map((text) => ({ text })), ...remainder(rows.length)];
}

export function restingLines(citations: readonly Citation[]): Line[] {
  const lines = [...new Set(citations.map(({ place }) => place.line))].sort((a, b) => a - b);
  if (lines.length === 0) return [];
  const more = lines.length > MOST_ROWS ? ` and ${lines.length - MOST_ROWS} more` : '';
  return [{ text: `It rests on line${lines.length > 1 ? 's' : ''} ${lines.slice(0, MOST_ROWS).join(', ')}${more}.` }];
}

export function conflictTable(citations: readonly Citation[]): Line[] {
  const distinct = citationGroups(citations).flatMap((group) => group.citations);
  if (distinct.length === 0) return [];
  const rows = distinct
    .slice(0, MOST_ROWS)
    .map((one) => [`line ${one.place.line}`, described(one), `${one.role} of ${one.owner}`]);
  return [{ text: 'These conflict:' }, ...aligned(rows).map((text) => ({ text })), ...remainder(distinct.length)];
}

function described({ name, text }: Citation): string {
  return clipped(name === undefined ? text : `${name}: ${text}`, LONGEST_CONSTRAINT);
}

function remainder(count: number): Line[] {
  return count > MOST_ROWS
    ? [{ text: `--json has ${counted(count - MOST_ROWS, 'more constraint')}.`, style: 'dim' }]
    : [];
}
