/** A witness as the numbers that a plot draws. */
import type { Between } from '../numeric/between';
import { quotient } from '../numeric/double';
import { plain } from './figures';
import type { Side, SignalTrace, Witness } from './results/result';

/** For how much of a step the last sample is drawn. */
export const HOLD = 0.45;

export interface Curve {
  readonly label: string;
  /** The steps of its values, rising, if it has not one per step from step 0. */
  readonly steps?: readonly number[];
  /** Null where there is no value, or none that a double can hold. */
  readonly values: readonly (number | null)[];
  /** Set unless each value is held until the next. Its steps then need not be whole. */
  readonly flows?: true;
  /** Set unless it is a run to be read: a limit, a limit for the long run, an edge of an envelope, or one of many runs. */
  readonly look?: 'upper' | 'lower' | 'aim' | 'top' | 'bottom' | 'sample';
}

/** A curve of samples, with the points between them. */
export function through(samples: Curve, between?: Between): Curve {
  if (!between?.values.length) return between ? { ...samples, flows: true } : samples;
  const { first, shares } = between;
  const end = first + between.values.length / shares.length;
  const inner = between.values.map((_, i) => first + Math.floor(i / shares.length) + shares[i % shares.length]);
  const whole = [...samples.values.keys()];
  return {
    label: samples.label,
    steps: [...whole.slice(0, first), ...inner, ...whole.slice(end)],
    values: [...samples.values.slice(0, first), ...between.values, ...samples.values.slice(end)],
    flows: true,
  };
}

export function signalCurve({ name, values, between }: SignalTrace): Curve {
  return through({ label: name, values: values.map((exact) => finite(approximate(exact))) }, between);
}

/** The sides of the broken constraint, equally long and with a constant one last, or nothing if there is nothing to draw. */
export function sideCurves({ sides }: Witness): Curve[] {
  if (!sides) return [];
  const length = Math.max(sides.left.values.length, sides.right.values.length);
  const curves = [sides.left, sides.right].map(({ text, values, between }) =>
    through({ label: text, values: Array.from({ length }, (_, step) => finite(values[step])) }, between),
  );
  if (!curves.some(({ values }) => values.some((value) => value !== null))) return [];
  const isLevel = ({ values }: Curve): boolean => new Set(values.filter((value) => value !== null)).size === 1;
  // The limit may be written first, as in 18 <= T.
  const isTurned = !isLevel(curves[1]);
  const [run, limit] = isTurned ? [curves[1], curves[0]] : curves;
  const look = !/^[<>]/.test(sides.relation) ? 'aim' : sides.relation.startsWith('<') !== isTurned ? 'upper' : 'lower';
  return isLevel(limit) && length > 2 ? [run, { ...limit, look }] : curves;
}

/** Where the side of the broken constraint that moves the most is, at the peak of the miss. */
export function peakMark({ peak, sides, step }: Witness): { step: number; value: number; label: string } | undefined {
  if (!peak || !sides) return undefined;
  const moved = ({ values }: Side): number => Math.abs((values[peak.step] ?? 0) - (values[step] ?? 0));
  const value = (moved(sides.left) >= moved(sides.right) ? sides.left : sides.right).values[peak.step] ?? 0;
  return { step: peak.step, value, label: `${peak.isGrowing ? '' : 'peak '}${plain(value, 4)}` };
}

/** The power of ten to divide by, so that a plot's arithmetic on ticks neither overflows nor runs out of decimals. */
export function magnitude(curves: readonly Curve[]): number {
  let largest = 0;
  for (const { values } of curves) for (const value of values) largest = Math.max(largest, Math.abs(value ?? 0));
  return largest === 0 ? 1 : 10 ** Math.max(-300, Math.floor(Math.log10(largest)));
}

/** The steps, then each curve divided by `scale`. One more point holds the last sample, so that it is drawn as a step too. */
export function staircase(curves: readonly Curve[], scale: number, hold = HOLD): [number[], ...(number | null)[][]] {
  const steps = curves[0].steps ?? curves[0].values.map((_, step) => step);
  const columns = curves.map(({ values }) => values.map((value) => (value === null ? null : value / scale)));
  if (curves[0].flows) return [[...steps], ...columns];
  return [[...steps, steps[steps.length - 1] + hold], ...columns.map((values) => [...values, values.at(-1) ?? null])];
}

/** The position of a curve's value at a step, or else of its last one before that, or else of its first. */
export function positionAt({ steps, values }: Curve, step: number): number {
  return Math.max(0, steps ? steps.findLastIndex((own) => own <= step) : Math.min(Math.floor(step), values.length - 1));
}

/** The vertical extent for values from `low` to `high`. Differences that are mere rounding are drawn flat. */
export function valueRange(low: number | null, high: number | null): [number, number] {
  if (low === null || high === null) return [-1, 1];
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = high - low > size * 1e-9 ? (high - low) * 0.15 : size * 0.1 || 1;
  return [low - margin, high + margin];
}

/** Skips the reduction to lowest terms, which would take seconds on a long trace of long fractions. */
export function approximate(exact: string): number {
  const [top, bottom] = exact.split('/');
  return bottom ? quotient(BigInt(top), BigInt(bottom)) : Number(top);
}

function finite(value: number | null | undefined): number | null {
  return typeof value === 'number' && Number.isFinite(value) ? value : null;
}
