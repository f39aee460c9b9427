/** A sweep in words. "Every" is said only of a region: between two points, anything may happen. */
import { parseExact } from '../../exact/numerals';
import type { VerdictName } from '../../dynamics/transition-system';
import { counted, figure, listed } from '../figures';
import type { CheckResult } from '../results/result';
import { coverage, type Region, type SweepResult, type SweptAxis, type SweptPoint } from './sweep-result';

type Found = Pick<SweepResult, 'status' | 'axes' | 'points' | 'regions'>;

/** A tiny box, far from the edges, that is unknown or malformed all the same. */
export interface Obstacle extends Pick<Region, 'ranges'> {
  readonly result: CheckResult;
}

const OTHER_VERDICTS = [
  ['violated', 'fails'],
  ['vacuous', 'is vacuous'],
  ['unknown', 'is unknown'],
  ['error', 'has an error'],
] as const;
const MOST_LISTED = 4;

const brief = (exact: string): string => figure(exact).brief;

/** `seconds` is the time limit. */
export function sweepSummary(found: Found, seconds: number, obstacle?: Obstacle): string {
  const { status, axes, points, regions } = found;
  const error = points.find(({ verdict }) => verdict === 'error');
  const lacksRegions = regions.length === 0 && having(points, 'proved').length > 0;
  const unfinished = regions.length === 0 && !obstacle ? 'before any region was proved' : 'before the sweep was done';
  return [
    ...(points.length === 0 ? ['No value has been checked.'] : axes.length === 1 ? alongBar(found) : overMap(found)),
    ...(error ? [`At ${valuesText(axes, error.values)}: ${error.summary}`] : []),
    ...(lacksRegions && obstacle ? [obstacleText(axes, obstacle)] : []),
    ...(status === 'out-of-time' ? [`The time limit of ${seconds} s ran out ${unfinished}.`] : []),
    ...(status === 'cancelled' ? ['It was cancelled.'] : []),
  ].join(' ');
}

/** Such as "Kp = 4, Ki = 0.8". */
export function valuesText(axes: readonly SweptAxis[], values: readonly string[]): string {
  return values.map((value, axis) => `${axes[axis].param} = ${brief(value)}`).join(', ');
}

/** Such as "Kp from 4 to 6 with Ki from 0.6 to 1". */
export function regionText(axes: readonly SweptAxis[], { ranges }: Pick<Region, 'ranges'>): string {
  return ranges.map((range, axis) => `${axes[axis].param} ${fromTo(range)}`).join(' with ');
}

/** Rounded down, so that 100% means all. */
export function percent(share: number): string {
  return share < 0.01 ? 'under 1%' : `${Math.floor(share * 100 + 1e-9)}%`;
}

/** The advice that follows an error's first sentence is meant for a file that has the error. */
function obstacleText(axes: readonly SweptAxis[], obstacle: Obstacle): string {
  const { problems, summary } = obstacle.result;
  if (problems.length === 0)
    return `No region is proved: even for ${regionText(axes, obstacle)} it is ${summary.replace(/^U/, 'u')}`;
  const [{ place, message }] = problems;
  return `No region can be proved, since line ${place.line} takes no range of values. ${message.replace(/\. .*/s, '.')}`;
}

function alongBar({ axes: [{ param }], points, regions }: Found): string[] {
  const stretches: SweptPoint[][] = [];
  for (const [index, point] of points.entries()) {
    if (point.verdict === points[index - 1]?.verdict) stretches[stretches.length - 1].push(point);
    else stretches.push([point]);
  }
  const ranges = regions.map(({ ranges: [range] }) => range).sort(([a], [b]) => compare(a, b));
  const isCovered = ({ values: [value] }: SweptPoint): boolean =>
    ranges.some(([low, high]) => compare(low, value) <= 0 && compare(value, high) <= 0);
  const proved = stretches.filter(([{ verdict }]) => verdict === 'proved');
  const beyond = proved.flatMap(endsOf).filter((point) => !isCovered(point));
  const tried = (stretch: readonly SweptPoint[]): string =>
    stretch.length === 1
      ? `at ${param} = ${brief(stretch[0].values[0])}`
      : `at the ${stretch.length} values of ${param} that were tried ${fromTo(endsOf(stretch).map(valueOf))}`;

  const sentences: string[] = [];
  if (ranges.length > 0) {
    sentences.push(`Proved for every ${param} ${listed(ranges.map(fromTo), MOST_LISTED)}.`);
    if (beyond.length > 0) sentences.push(`It also holds ${atEach(beyond)}.`);
  } else if (proved.length > 0) {
    sentences.push(`It holds ${listed(proved.map(tried), MOST_LISTED)}.`);
  }
  // The ends of the range are no edges.
  const edges = stretches.flatMap((stretch, index) => [
    ...new Set([...(index > 0 ? [stretch[0]] : []), ...(index < stretches.length - 1 ? stretch.slice(-1) : [])]),
  ]);
  for (const [verdict, words] of OTHER_VERDICTS) {
    if (having(points, verdict).length === 0) continue;
    const named = sentences.length === 0 ? `${param} = ` : '';
    sentences.push(`It ${words} ${edges.length === 0 ? tried(points) : atEach(having(edges, verdict), named)}.`);
  }
  return sentences;
}

function overMap({ axes, points, regions }: Found): string[] {
  const tallies = [['proved', 'holds'] as const, ...OTHER_VERDICTS].flatMap(([verdict, words]) => {
    const { length } = having(points, verdict);
    return length === 0 ? [] : [`${words} at ${length === points.length ? 'each' : length.toLocaleString('en')}`];
  });
  const tally = `Of ${counted(points.length, 'point')}, it ${listed(tallies, tallies.length)}.`;
  if (regions.length === 0) return [tally];
  const more = regions.length > 1 ? `, and in ${counted(regions.length - 1, 'more region')}` : '';
  const share = percent(coverage({ regions }));
  return [`Proved for every ${regionText(axes, regions[0])}${more}: ${share} of the map.`, tally];
}

function having(points: readonly SweptPoint[], wanted: VerdictName): SweptPoint[] {
  return points.filter(({ verdict }) => verdict === wanted);
}

function endsOf(stretch: readonly SweptPoint[]): SweptPoint[] {
  return [...new Set([stretch[0], stretch[stretch.length - 1]])];
}

function valueOf({ values: [value] }: SweptPoint): string {
  return value;
}

function atEach(points: readonly SweptPoint[], first = ''): string {
  const places = points.map((point, index) => `at ${index === 0 ? first : ''}${brief(valueOf(point))}`);
  return listed(places, MOST_LISTED);
}

function fromTo([low, high]: readonly string[]): string {
  return `from ${brief(low)} to ${brief(high)}`;
}

function compare(one: string, other: string): number {
  const [a, b] = [parseExact(one), parseExact(other)];
  return a && b ? a.compare(b) : 0;
}
