/** Where the parts of a bar or a map are, in pixels. */
import { shareAlong } from '../../report/sweeps/page';
import { pointKey, type SweepResult, type SweptPoint } from '../../report/sweeps/sweep-result';

export interface Mark {
  readonly key: string;
  readonly point: SweptPoint;
  readonly x: number;
  readonly y: number;
}

interface Frame {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  /** The ends of the ranges. */
  readonly frame: Frame;
  /** The level of the horizontal axis. */
  readonly baseline: number;
  /** The radius of a mark. */
  readonly radius: number;
  readonly marks: readonly Mark[];
  readonly x: (value: string) => number;
  readonly y: (value: string) => number;
}

const BAR = { margin: 26, top: 50, height: 30, radius: 4, pitch: 13, mostLevels: 12 };
const MAP = { left: 68, right: 22, top: 34, tallest: 460, padding: 10 };
const AXIS_HEIGHT = 46;

export function layoutOf(result: SweepResult, width: number): Layout {
  return result.axes.length === 1 ? barLayout(result, width) : mapLayout(result, width);
}

/** The points lie under the bar. Those that close in on an edge would hide each other, so they stack downwards. */
function barLayout({ axes: [axis], points }: SweepResult, width: number): Layout {
  const frame = { left: BAR.margin, right: width - BAR.margin, top: BAR.top, bottom: BAR.top + BAR.height };
  const x = (value: string): number => frame.left + shareAlong(axis, value) * (frame.right - frame.left);
  const radius = width < 420 ? BAR.radius - 1 : BAR.radius;
  const levels: number[][] = [];
  // The grid goes first, so that it keeps the top level.
  const marks = points
    .toSorted((a, b) => Number(!isOnGrid(x(a.values[0]), frame)) - Number(!isOnGrid(x(b.values[0]), frame)))
    .map((point): Mark => {
      const at = x(point.values[0]);
      const free = levels.findIndex((taken) => taken.every((other) => Math.abs(other - at) > 2 * radius + 2));
      const level = free < 0 ? Math.min(levels.length, BAR.mostLevels - 1) : free;
      (levels[level] ??= []).push(at);
      return { key: pointKey(point), point, x: at, y: frame.bottom + (level + 1) * BAR.pitch };
    });
  const baseline = frame.bottom + (Math.max(levels.length, 1) + 1) * BAR.pitch;
  return { width, height: baseline + AXIS_HEIGHT, frame, baseline, radius, marks, x, y: () => frame.top };
}

function isOnGrid(x: number, { left, right }: Frame): boolean {
  const cells = (20 * (x - left)) / (right - left);
  return Math.abs(cells - Math.round(cells)) < 1e-6;
}

function mapLayout({ axes: [across, up], points }: SweepResult, width: number): Layout {
  const [left, right] = [MAP.left + MAP.padding, width - MAP.right];
  const frame = {
    left,
    right,
    top: MAP.top,
    bottom: MAP.top + Math.min(MAP.tallest, Math.max(260, 0.7 * (right - left))),
  };
  const x = (value: string): number => left + shareAlong(across, value) * (right - left);
  const y = (value: string): number => frame.bottom - shareAlong(up, value) * (frame.bottom - frame.top);
  const marks = points.map((point) => ({ key: pointKey(point), point, x: x(point.values[0]), y: y(point.values[1]) }));
  const baseline = frame.bottom + MAP.padding;
  const radius = Math.max(2, Math.min(3.2, (frame.bottom - frame.top) / 135));
  return { width, height: baseline + AXIS_HEIGHT, frame, baseline, radius, marks, x, y };
}

/** The mark with the least `distance`, unless that is infinite for all. */
export function nearest(marks: readonly Mark[], distance: (mark: Mark) => number): Mark | undefined {
  let [best, least]: [Mark | undefined, number] = [undefined, Infinity];
  for (const mark of marks) if (distance(mark) < least) [best, least] = [mark, distance(mark)];
  return best;
}

const DIRECTIONS: Partial<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Where a key leads from a mark. It is nothing for a key that does not move. */
export function markAfter(key: string, from: Mark, marks: readonly Mark[], isBar: boolean): Mark | undefined {
  const inLine = (mark: Mark): number => (isBar ? 0 : Math.abs(mark.y - from.y) * 1e3);
  if (key === 'Home' || key === 'End')
    return nearest(marks, (mark) => inLine(mark) + (key === 'Home' ? mark.x : -mark.x));
  const [right, down] = DIRECTIONS[key] ?? [];
  if (right === undefined || down === undefined || (isBar && right === 0)) return undefined;
  const next = nearest(marks, ({ x, y }) => {
    const ahead = (x - from.x) * right + (y - from.y) * down;
    const aside = isBar ? 0 : Math.abs((x - from.x) * down + (y - from.y) * right);
    return ahead > 0 ? ahead + 3 * aside : Infinity;
  });
  return next ?? from;
}
