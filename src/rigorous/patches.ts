/** A function on very many narrow ranges. Its band on each small patch is worked out once, and the rest is done in doubles. */
import { bandOf, endsUnder, type Band } from './bands';
import { endsOfBoth, endsOfSum, isWithin, type Ends } from './ends';
import type { Unary } from './functions';

interface Patch {
  readonly range: Ends;
  readonly band: Band | undefined;
  readonly image: Ends;
}

/** So many patches start between a power of 2 and the next. For a function that has a scale of its own, they stay near that scale. */
const PATCHES = 128;
const MOST_KEPT = 20_000;
const known = new Map<Unary, Map<number, Patch>>();

/** Where the patches lie only decides how narrow the result is. */
export function endsOnPatches(f: Unary): (ends: Ends) => Ends {
  if (f === 'round' || f === 'step' || f === 'ramp' || f === 0 || f === 1) return (ends) => endsUnder(f, ends);
  const patches = known.get(f) ?? new Map<number, Patch>();
  known.set(f, patches);
  const [least, most] = typeof f === 'number' || f === 'sqrt' || f === 'log' ? [2 ** -200, 2 ** 200] : [1 / 16, 1];
  return (ends) => {
    const size = Math.abs(ends.low);
    let unit = 1;
    while (unit > size && unit > least) unit /= 2;
    while (2 * unit <= size && unit < most) unit *= 2;
    unit /= PATCHES;
    if (!(ends.high - ends.low <= unit)) return endsUnder(f, ends);
    const low = Math.floor(ends.low / unit) * unit;
    let patch = patches.get(low);
    if (!patch) {
      if (patches.size > MOST_KEPT) patches.clear();
      const range = { low, high: low + 2 * unit };
      patches.set(low, (patch = { range, band: bandOf(f, low, range.high, false, 1), image: endsUnder(f, range) }));
    }
    const { range, band, image } = patch;
    return band && isWithin(ends, range)
      ? endsOfBoth(image, endsOfSum(0, [band.slope, 1], [ends, band]))
      : endsUnder(f, ends);
  };
}
