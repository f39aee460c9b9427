/** A function on very many narrow ranges. Its band on each small patch is worked out once, and the rest is done in doubles. */
import { bandOf, endsUnder, keeper, type Band, type Keeper } from './bands';
import { endsOfBoth, endsOfSum, isWithin, type Ends } from './ends';
import type { Unary } from './functions';

interface Patch {
  readonly range: Ends;
  readonly band: Band | undefined;
  readonly image: Ends;
}

/** So many patches start between a power of 2 and the next. For a function that has a scale of its own, they stay near that scale. */
const PATCHES = 128;
const keepers = new Map<Unary, Keeper<number, Patch>>();

/** Where the patches lie only decides how narrow the result is. */
export function endsOnPatches(f: Unary): (ends: Ends) => Ends {
  if (f === 'round' || f === 'step' || f === 'ramp' || f === 0 || f === 1) return (ends) => endsUnder(f, ends);
  const keep = keepers.get(f) ?? keeper();
  keepers.set(f, keep);
  const [least, most] = typeof f === 'number' || f === 'sqrt' || f === 'log' ? [2 ** -200, 2 ** 200] : [1 / 16, 1];
  const unitAt = (x: number): number => {
    const size = Math.abs(x);
    let unit = 1;
    while (unit > size && unit > least) unit /= 2;
    while (2 * unit <= size && unit < most) unit *= 2;
    return unit / PATCHES;
  };
  /** It depends on its start alone, so an audit gets the same ends as the search did, whatever either has asked before. */
  const patchFrom = (low: number): Patch => {
    const range = { low, high: low + 2 * unitAt(low) };
    return { range, band: bandOf(f, low, range.high, false, 1), image: endsUnder(f, range) };
  };
  return (ends) => {
    const unit = unitAt(ends.low);
    if (!(ends.high - ends.low <= unit)) return endsUnder(f, ends);
    const { range, band, image } = keep(Math.floor(ends.low / unit) * unit, patchFrom);
    return band && isWithin(ends, range)
      ? endsOfBoth(image, endsOfSum(0, [band.slope, 1], [ends, band]))
      : endsUnder(f, ends);
  };
}
