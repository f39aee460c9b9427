import type Decimal from 'decimal.js';
import { expect, it } from 'vitest';
import { peakBeyond } from '../../../src/rigorous/peak-gain';
import { Random } from '../../fuzz/random';
import { long, Long } from './reference';

const GRID = 4000;

/** Where the response is greatest, from a fine grid and a search around its best point, in doubles. */
function angleOfPeak(channels: Float64Array[]): number {
  const partAt = (taps: Float64Array, angle: number, wave: (x: number) => number) =>
    taps.reduce((sum, tap, j) => sum + tap * wave(j * angle), 0);
  const at = (angle: number) =>
    Math.hypot(...channels.flatMap((taps) => [Math.cos, Math.sin].map((wave) => partAt(taps, angle, wave))));
  const best = (angles: number[]) =>
    angles.map((angle) => [at(angle), angle]).reduce((a, b) => (b[0] > a[0] ? b : a))[1];
  let angle = best(Array.from({ length: GRID + 1 }, (_, i) => (Math.PI * i) / GRID));
  for (let step = 2 / GRID; step > 1e-10; step /= 2) angle = best([angle, angle - step, angle + step]);
  return angle;
}

function responseAt(channels: Float64Array[], angle: Decimal): Decimal {
  const [cos, sin] = [angle.cos(), angle.sin()];
  const parts = channels.flatMap((taps) =>
    [...taps].reduce(
      ([a, b], tap) => [a.mul(cos).sub(b.mul(sin)).add(long(tap)), a.mul(sin).add(b.mul(cos))],
      [new Long(0), new Long(0)],
    ),
  );
  return Long.hypot(...parts);
}

const random = new Random('peak gain');
const ringing = (angle: number) => Float64Array.from({ length: 60 }, (_, j) => 0.97 ** j * Math.cos(j * angle));
const noise = (length: number, scale = 1) => Float64Array.from({ length }, () => scale * (random.next() - 0.5));

it.each<[string, Float64Array[]]>([
  ['one tap', [Float64Array.of(-3)]],
  ...[0, 0.1, 1, Math.PI / 2, 2.5, Math.PI].map((angle): [string, Float64Array[]] => [
    `a resonance at ${angle}`,
    [ringing(angle)],
  ]),
  ...[2, 5, 17, 40].map((taps): [string, Float64Array[]] => [`${taps} random taps`, [noise(taps)]]),
  ['three channels', [noise(9), noise(20), noise(1)]],
  ['tiny taps', [noise(9, 1e-60)]],
  ['huge taps', [noise(9, 1e120)]],
])('the peak gain of %s is within a bound just above it, and of none below', (_, channels) => {
  const peak = responseAt(channels, long(angleOfPeak(channels))).toNumber();
  expect(peakBeyond(channels, peak * (1 + 1e-8))).toBeUndefined();
  for (const share of [2 ** -52, 1e-9, 1e-3])
    expect(peakBeyond(channels, peak * (1 - share))).toBeGreaterThan(peak * (1 - 1e-3));
});

it.each([1e-200, 1e-320, 1e200, NaN])(
  'taps of %d, whose squares doubles cannot hold, are not within a bound below their sum',
  (tap) => {
    expect(peakBeyond([Float64Array.of(tap, tap)], 1.5 * (tap || 1))).toBeDefined();
  },
);
