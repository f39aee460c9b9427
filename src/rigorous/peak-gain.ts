/** Bounds the frequency response of a finite impulse response. */
import { gamma, rootAbove, up } from './rounding';

const MOST_WORK = 4e8;
const FINEST = 2 ** -40;

/**
 * Whether the root of Σ|H(e^iω)|² over some channels stays within a bound. A quarter of the circle is the points
 * ((1 − t²) + 2it)/(1 + t²) for t from 0 to 1, whose angle grows at most twice as fast as t. Between two points, H stays
 * within Δω²/8·Σ j²|hⱼ| of its chord. Otherwise it gives a value that was not shown to be within the bound.
 */
export function peakBeyond(channels: readonly Float64Array[], bound: number): number | undefined {
  let [size, bend, work] = [0, 0, 0];
  const taps = channels.reduce((most, { length }) => Math.max(most, length), 0);
  for (const channel of channels) {
    channel.forEach((tap, j) => {
      size += Math.abs(tap);
      bend += j * j * Math.abs(tap);
    });
  }
  const share = 1 + gamma((taps + 4) * channels.length);
  const rounding = up(gamma(16 * (taps + channels.length + 2)) * size * share);
  const valueAt = (t: number, side: number): number => {
    const [cos, sin] = [(side * (1 - t * t)) / (1 + t * t), (2 * t) / (1 + t * t)];
    let square = 0;
    for (const channel of channels) {
      let [real, imaginary] = [0, 0];
      for (let j = channel.length - 1; j >= 0; j--) {
        const turned = real * cos - imaginary * sin + channel[j];
        imaginary = real * sin + imaginary * cos;
        real = turned;
      }
      square += real * real + imaginary * imaginary;
    }
    work += taps * channels.length;
    return up(rootAbove(up(square)) + rounding);
  };
  for (const side of [1, -1]) {
    const arcs = [[0, 1, valueAt(0, side), valueAt(1, side)]];
    for (let arc; (arc = arcs.pop());) {
      const [from, to, first, last] = arc;
      const [width, most] = [to - from, Math.max(first, last)];
      if (up(most + ((width * width) / 2) * bend * share) <= bound) continue;
      if (!(most < bound) || width < FINEST || work > MOST_WORK) return most;
      const middle = valueAt(from + width / 2, side);
      arcs.push([from, from + width / 2, first, middle], [from + width / 2, to, middle, last]);
    }
  }
  return undefined;
}
