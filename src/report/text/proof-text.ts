/** What a proof found and what it rests on, as lines of text. */
import type { Citation } from '../../dynamics/constraints';
import { marginSentence } from '../margin-text';
import type { Margin } from '../results/margin';
import type { Bound } from '../results/result';
import { inParts, whose } from '../blame';
import { counted, figure } from '../figures';
import { citedLines, worstCases, type Column } from '../proof-view';
import { lineName } from './excerpt';
import { aligned, clipped, type Line } from './terminal';

const HEADINGS: Record<Column, string> = { base: 'base θ', step: 'step θ', refinement: 'ψ' };
const MOST_ROWS = 12;
const LONGEST_CONSTRAINT = 60;

export function marginLines(margins: readonly Margin[], home: string): Line[] {
  const lines = margins.slice(0, MOST_ROWS).map((margin) => {
    const { place, name } = margin.constraint;
    return { text: `${lineName(place, home)}  ${name === undefined ? '' : `${name}: `}${marginSentence(margin)}` };
  });
  return [...lines, ...remainder(margins.length)];
}

export function worstCaseTable(bounds: readonly Bound[], home: string): Line[] {
  const { columns, rows } = worstCases(bounds);
  if (rows.length === 0) return [];
  const [head, ...body] = aligned(
    [
      ['', 'certified bound on', ...columns.map((column) => HEADINGS[column])],
      ...rows.slice(0, MOST_ROWS).map(({ constraint, parts, cells }) => [
        lineName(constraint.place, home),
        described(constraint) + inParts(constraint.owner, parts),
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

export function invariantLines(invariant: readonly string[]): Line[] {
  if (invariant.length === 0) return [];
  const shown = invariant.slice(0, MOST_ROWS).map((text) => ({ text: `  ${text}` }));
  return [{ text: 'It found this invariant:' }, ...shown, ...remainder(invariant.length)];
}

export function restingLines(citations: readonly Citation[], home: string): Line[] {
  const places = citedLines(citations).map(({ constraint }) => constraint.place);
  const files = [...new Set(places.map(({ file }) => file))].map((file) => {
    const lines = [...new Set(places.filter((place) => place.file === file).map(({ line }) => line))];
    const more = lines.length > MOST_ROWS ? ` and ${lines.length - MOST_ROWS} more` : '';
    const where = file === home ? '' : ` of ${file}`;
    return `line${lines.length > 1 ? 's' : ''} ${lines.slice(0, MOST_ROWS).join(', ')}${more}${where}`;
  });
  return files.length === 0 ? [] : [{ text: `It rests on ${files.join('; ')}.` }];
}

export function citationTable(heading: string, citations: readonly Citation[], home: string): Line[] {
  const lines = citedLines(citations);
  if (lines.length === 0) return [];
  const rows = lines
    .slice(0, MOST_ROWS)
    .map(({ constraint, parts }) => [
      lineName(constraint.place, home),
      described(constraint),
      whose(constraint, parts),
    ]);
  return [{ text: heading }, ...aligned(rows).map((text) => ({ text })), ...remainder(lines.length)];
}

function described({ name, text }: Citation): string {
  return clipped(name === undefined ? text : `${name}: ${text}`, LONGEST_CONSTRAINT);
}

function remainder(count: number): Line[] {
  return count > MOST_ROWS
    ? [{ text: `--json has ${counted(count - MOST_ROWS, 'more constraint')}.`, style: 'dim' }]
    : [];
}
