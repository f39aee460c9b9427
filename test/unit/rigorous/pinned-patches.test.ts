/** Functions on patches, on ranges that take each of their paths. */
import { expect, it } from 'vitest';
import { endsUnder, keeper } from '../../../src/rigorous/bands';
import type { Unary } from '../../../src/rigorous/functions';
import { endsOnPatches } from '../../../src/rigorous/patches';
import { pinsIn } from '../pins';

const pin = pinsIn('patches');

for (const [f, starts] of [
  ['sin', [0, 1e-3, 0.05, 1 / 16, 0.1, 0.5, -0.7, 1, 1.57, 2, 37.3]],
  ['log', [2 ** -203, 1e-3, 0.3, 2, 37.3, 1.3 * 2 ** 203]],
  ['sqrt', [0, 1e-3, 37.3]],
  [3, [-37.3, 1e-3]],
  ['tan', [1.565]],
] as [Unary, number[]][])
  for (const low of starts) pin(`${f} from ${low}`, () => endsOnPatches(f)({ low, high: low + Math.abs(low) / 5000 }));

pin('a range as wide as the distance between patches', () => endsOnPatches('exp')({ low: 1.25, high: 1.25 + 1 / 128 }));

it.each<[Unary, number, number]>([
  ['exp', 1.25, 1.26],
  ['round', 0.499, 0.501],
  ['round', 0.498, 0.499],
  ['step', -2e-4, -1e-4],
  ['ramp', -2e-4, -1e-4],
  [0, 0.3, 0.3001],
  [1, 0.3, 0.3001],
  // Its patch is too far out to be placed, and so does not hold it.
  ['cos', 1e307, 1e307],
])('%s from %d to %d is on no patch', (f, low, high) =>
  expect(endsOnPatches(f)({ low, high })).toEqual(endsUnder(f, { low, high })),
);

// Both ranges are on the patch from −1, although the patches are half as long on the one side of it.
pin('a patch does not depend on which range asked for it first', () => {
  const [inside, outside] = [-0.999, -1].map((low) => ({ low, high: low }));
  const [square, fourth] = [2, 4].map(endsOnPatches);
  return [square(inside), square(outside), fourth(outside), fourth(inside)];
});

it('a keeper computes a result once, and forgets all when it has too many', () => {
  const [keep, computed] = [keeper<number, undefined>(), [] as number[]];
  const ask = (key: number) => keep(key, () => void computed.push(key));
  [0, 1, 0, 1].forEach(ask);
  expect(computed).toEqual([0, 1]);
  for (let key = 2; key < 20_002; key++) ask(key);
  ask(0);
  expect(computed.slice(-2)).toEqual([20_001, 0]);
});
