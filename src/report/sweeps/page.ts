/** What the page of a sweep needs, and what it and its host say to each other. */
import { asExact, parseExact } from '../../exact/numerals';
import { ceiling, ratio, ZERO } from '../../exact/rational';
import type { VerdictName } from '../../dynamics/transition-system';
import type { Problem } from '../../language/problems/problem';
import { toDouble } from '../../numeric/double';
import { counted } from '../figures';
import { percent, regionText } from './summary';
import { coverage, type SweepResult, type SweepStatus, type SweptAxis, type SweptPoint } from './sweep-result';

export interface SweepState {
  readonly result: SweepResult;
  /** Whether something that the sweep depends on was edited after it began. */
  readonly outdated: boolean;
}

/** What an HTML report of sweeps carries. */
export interface SweepReportData {
  readonly version: string;
  readonly errors: readonly string[];
  readonly swept: readonly {
    readonly name: string;
    readonly path: string;
    readonly problems: readonly Problem[];
    readonly sweeps: readonly SweepResult[];
  }[];
}

/** The points of a sweep come without their results. The page asks for one with `open`, and gets it as `point`. */
export type ToSweepPage = { kind: 'sweep'; state: SweepState } | { kind: 'point'; point: SweptPoint };

/** `adopt` writes a point's values into the file. */
export type FromSweepPage = { kind: 'open' | 'adopt'; values: readonly string[] };

/** The verdict whose colour a sweep takes, and its codicon. A sweep has no verdict of its own. */
export function sweepLook({ status, points, regions }: SweepResult): { verdict: VerdictName; icon: string } {
  if (status === 'error') return { verdict: 'error', icon: 'warning' };
  if (regions.length > 0) return { verdict: 'proved', icon: 'graph-scatter' };
  const failsThroughout = points.length > 0 && points.every(({ verdict }) => verdict === 'violated');
  return { verdict: failsThroughout ? 'violated' : 'unknown', icon: 'graph-scatter' };
}

/** A few words for a lens. */
export function sweepTitle({ status, axes, points, regions }: SweepResult): string {
  if (status === 'error') return 'Error';
  const holding = points.filter(({ verdict }) => verdict === 'proved').length;
  const found =
    regions.length === 0
      ? `Holds at ${holding} of ${counted(points.length, 'point')}`
      : axes.length === 1 && regions.length === 1
        ? `Proved for ${regionText(axes, regions[0])}`
        : `Proved for ${percent(coverage({ regions }))} of the ${axes.length === 1 ? 'range' : 'map'}`;
  return status === 'done' ? found : `${found} (${status === 'cancelled' ? 'cancelled' : 'out of time'})`;
}

const ACTIVITIES: Partial<Record<SweepStatus, string>> = {
  waiting: 'Waiting for another sweep to end',
  grid: 'Checking a grid of values',
  edges: 'Closing in on the edges',
  regions: 'Proving whole regions',
};

export function activityOf({ status, points }: SweepResult): string {
  return `${ACTIVITIES[status] ?? 'Done'}${points.length > 0 ? `: ${counted(points.length, 'point')} so far` : ''}.`;
}

/** How far along its range a value is: from 0 to 1, unless it lies outside. */
export function shareAlong({ low, high }: SweptAxis, value: string): number {
  const [from, to, at] = [low, high, value].map((text) => parseExact(text) ?? ZERO);
  return toDouble(at.sub(from).div(to.sub(from)));
}

/** Up to `most` round values of a range, to label it with. */
export function roundValues(axis: SweptAxis, most: number): string[] {
  const [low, high] = [axis.low, axis.high].map((text) => parseExact(text) ?? ZERO);
  const least = toDouble(high.sub(low)) / most;
  const exponent = Math.floor(Math.log10(least));
  const digit = [1, 2, 5].find((one) => one * 10 ** exponent >= least * 0.999) ?? 10;
  const step = parseExact(`${digit}e${exponent}`);
  if (!step) return [axis.low, axis.high];
  const values: string[] = [];
  for (let value = step.mul(ratio(ceiling(low.div(step)))); value.compare(high) <= 0; value = value.add(step))
    values.push(asExact(value));
  return values;
}
