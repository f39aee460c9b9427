/** A sweep for a person at a terminal: its summary, and its bar or map in characters. */
import type { VerdictName } from '../../dynamics/transition-system';
import { duration, figure } from '../figures';
import { indented, render, width, type Line, type Terminal } from '../text/terminal';
import { problemLines } from '../text/text';
import type { SweptFile } from './formats';
import { shareAlong } from './page';
import { regionText } from './summary';
import type { SweepResult } from './sweep-result';

/** The points of the grid fall on every third column, and on every row. */
const [COLUMNS, ROWS] = [61, 21];
const GLYPHS: Record<VerdictName, string> = { proved: '+', violated: 'x', vacuous: 'o', unknown: '?', error: '!' };
const IN_REGION = '█';
const MOST_REGIONS = 5;

export function sweptFileText(file: SweptFile['file'], terminal: Terminal): string {
  return render([{ text: file.source.path, style: 'bold' }, { text: '' }, ...problemLines(file)], terminal);
}

export function sweepText(sweep: SweepResult, terminal: Terminal): string {
  const { name, sentence, summary, axes, points, regions, milliseconds } = sweep;
  const title = `${name}${sentence && `: ${sentence}`} (${duration(milliseconds)})`;
  const others = axes.length > 1 ? regions.slice(1, MOST_REGIONS) : [];
  const details: Line[] = [
    { text: summary, style: 'bold' },
    ...others.map((region) => ({ text: `Also proved for every ${regionText(axes, region)}.` })),
    ...(points.length > 0 ? [{ text: '' }, ...picture(sweep)] : []),
  ];
  return render([{ text: title }, ...indented(details), { text: '' }], terminal);
}

function picture({ axes, points, regions }: SweepResult): Line[] {
  const [across, up] = [axes[0], axes.at(1)];
  const cells = Array.from({ length: up ? ROWS : 1 }, () => Array<string>(COLUMNS).fill(' '));
  const at = (value: string, axis: number): number => shareAlong(axes[axis], value) * ([COLUMNS, ROWS][axis] - 1);
  for (const { ranges } of regions) {
    const [[left, right], [bottom, top] = [0, 0]] = ranges.map(([low, high], axis) => [
      Math.ceil(at(low, axis) - 1e-6),
      Math.floor(at(high, axis) + 1e-6),
    ]);
    for (const row of cells.slice(bottom, top + 1)) row.fill(IN_REGION, left, right + 1);
  }
  // Of the points that share a character, the one that is nearest to its middle shows.
  const placed = points.map(({ values, verdict }) => {
    const [x, y = 0] = values.map(at);
    const [column, row] = [Math.round(x), Math.round(y)];
    return { column, row, verdict, distance: Math.hypot(x - column, y - row) };
  });
  for (const { column, row, verdict } of placed.sort((a, b) => a.distance - b.distance))
    if (cells[row][column] === ' ') cells[row][column] = GLYPHS[verdict];

  const brief = (exact: string): string => figure(exact).brief;
  const labels = new Map(
    up
      ? [
          [0, brief(up.low)],
          [(ROWS - 1) / 2, up.param],
          [ROWS - 1, brief(up.high)],
        ]
      : [],
  );
  const margin = Math.max(0, ...[...labels.values()].map((label) => width(label) + 1));
  const before = (label = ''): string => (label && `${label} `).padStart(margin);
  const [low, high] = [brief(across.low), brief(across.high)];
  const start = `${low.padEnd((COLUMNS - width(across.param)) / 2)} ${across.param}`;
  const legend = Object.entries(GLYPHS)
    .filter(([verdict]) => points.some((point) => point.verdict === verdict))
    .map(([verdict, glyph]) => `${glyph} ${verdict}`);
  return [
    ...cells.map((row, index) => ({ text: `${before(labels.get(index))}│${row.join('')}│` })).reverse(),
    { text: `${before()}${start} ${high.padStart(COLUMNS + 1 - width(start))}` },
    {
      text: before() + [...(regions.length > 0 ? [`${IN_REGION} proved for every value`] : []), ...legend].join('   '),
      style: 'dim',
    },
  ];
}
