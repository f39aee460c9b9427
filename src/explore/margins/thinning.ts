/** Long curves as fewer points, with no extreme lost: each stretch of steps keeps its least and its greatest value. */
import type { Values } from '../../report/results/margin';

const MOST_POINTS = 1600;
const DIGITS = 8;
/** What is less than this share of a curve's largest value is its rounding. */
const NOISE = 1e-11;

type Thin = (values: Float64Array) => Values;

/** `level` is for a limit, which is read off at the steps that are kept. */
export function thinning(length: number): { steps: number[]; curve: Thin; least: Thin; most: Thin; level: Thin } {
  const stride = length <= MOST_POINTS ? 1 : Math.ceil(length / MOST_POINTS);
  const steps = Array.from({ length: Math.ceil(length / stride) }, (_, i) => i * stride);
  const thin =
    (pick: (stretch: Float64Array, isSecond: boolean) => number): Thin =>
    (values) => {
      const noise = NOISE * Math.max(...extentOf([values]).map(Math.abs));
      return steps.map((step, i) => {
        const first = step - (i % 2) * stride;
        const value = stride === 1 ? values[step] : pick(values.subarray(first, first + 2 * stride), i % 2 === 1);
        if (Math.abs(value) < noise) return 0;
        return Number.isFinite(value) ? Number(value.toPrecision(DIGITS)) : null;
      });
    };
  return {
    steps,
    curve: thin((stretch, isSecond) => {
      const [low, high] = extentOf([stretch]);
      return stretch.indexOf(low) <= stretch.indexOf(high) === isSecond ? high : low;
    }),
    least: thin((stretch) => extentOf([stretch])[0]),
    most: thin((stretch) => extentOf([stretch])[1]),
    level: thin((stretch, isSecond) => stretch[isSecond ? stride : 0]),
  };
}

/** Of the finite values. */
export function extentOf(curves: readonly Float64Array[]): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const curve of curves)
    for (const value of curve) if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return [low, high];
}
