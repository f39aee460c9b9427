/** Gains and limits are about whole signals, so no wire can be eliminated from them. But gains in series multiply. */
import type { Gain, GainOrLimit } from '../../dynamics/constraints';
import { isAmong, keyOf, type Form } from '../../exact/form';
import { groupBy } from '../../exact/group';
import { ZERO, type Rational } from '../../exact/rational';
import { signalOf } from '../../exact/term';

type IsHidden = (signal: number) => boolean;

function isVisible(forms: readonly Form[], isHidden: IsHidden): boolean {
  return !forms.some(({ terms }) => terms.map(signalOf).some(isHidden));
}

export function formsOf(item: GainOrLimit): readonly Form[] {
  return item.kind === 'limit' ? [item.form] : [...item.inputs, ...item.outputs];
}

/** The parts' gains and limits, in the order of the parts, as far as they can be said of the visible signals. */
export function composedGains(
  items: readonly GainOrLimit[],
  isHidden: IsHidden,
): { kept: GainOrLimit[]; lost: GainOrLimit[] } {
  const chains: { item: GainOrLimit; links: readonly GainOrLimit[] }[] = [];
  for (const item of items) {
    const longer = chains.flatMap(({ item: before, links }) =>
      item.kind === 'gain' &&
      before.kind === 'gain' &&
      !isVisible(item.inputs, isHidden) &&
      isAmong(item.inputs, before.outputs)
        ? { item: { ...item, inputs: before.inputs, factor: item.factor.mul(before.factor) }, links: [...links, item] }
        : [],
    );
    chains.push(...strongest([{ item, links: [item] }, ...longer], (chain) => chain.item));
  }
  const visible = chains.filter(({ item }) => isVisible(formsOf(item), isHidden));
  return {
    kept: strongest(visible, ({ item }) => item).map(({ item }) => item),
    lost: items.filter((item) => !visible.some(({ links }) => links.includes(item))),
  };
}

/** What each of the whole's gains and limits leaves to the missing part, where that can be said. */
export function dividedGains(
  whole: readonly GainOrLimit[],
  part: readonly GainOrLimit[],
  isHidden: IsHidden,
): GainOrLimit[] {
  const known = part.filter((item): item is Gain => item.kind === 'gain' && item.factor.n !== 0n);
  return whole.flatMap((item) => {
    const shares = known.flatMap((other): Gain[] => {
      if (item.kind !== 'gain') return [];
      const rest = { ...item, factor: item.factor.div(other.factor) };
      return [
        ...(isAmong(other.inputs, item.inputs) ? [{ ...rest, inputs: other.outputs }] : []),
        ...(isAmong(item.outputs, other.outputs) ? [{ ...rest, outputs: other.inputs }] : []),
      ];
    });
    return [item, ...shares].find((one) => isVisible(formsOf(one), isHidden)) ?? [];
  });
}

/** Of those that bound the same thing, the one with the least bound. */
export function strongest<Entry>(entries: readonly Entry[], itemOf: (entry: Entry) => GainOrLimit): Entry[] {
  const keyed = (item: GainOrLimit): string =>
    (item.kind === 'limit' ? [[item.form]] : [item.outputs, item.inputs]).map((side) => side.map(keyOf)).join('|');
  const boundOf = (item: GainOrLimit): Rational => (item.kind === 'gain' ? item.factor : (item.bound ?? ZERO));
  return [...groupBy(entries, (entry) => [keyed(itemOf(entry))]).values()].map((same) =>
    same.reduce((a, b) => (boundOf(itemOf(b)).compare(boundOf(itemOf(a))) < 0 ? b : a)),
  );
}
