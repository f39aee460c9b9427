/** Between two columns each net has one upright track, which joins its pins on the left to those on the right. */

export interface Strand {
  /** The heights of its pins on each side. */
  readonly left: readonly number[];
  readonly right: readonly number[];
}

/** Two wires on one line would read as one, which is far worse than a crossing. */
const OVERLAP_COST = 100;

export function extentOf({ left, right }: Strand): [top: number, bottom: number] {
  return [Math.min(...left, ...right), Math.max(...left, ...right)];
}

/** The track of each strand that is not straight, counted from the left. Strands that pass each other by share one. */
export function tracksOf<One extends Strand>(strands: readonly One[]): Map<One, number> {
  const bent = strands.filter((strand) => new Set([...strand.left, ...strand.right]).size > 1);
  let order: One[] = [];
  // The second round lets the early ones move, now that all are there.
  for (const strand of [...bent, ...bent]) {
    order = order.filter((other) => other !== strand);
    let [cost, least, best] = [0, 0, 0];
    order.forEach((other, index) => {
      cost += costOf(other, strand) - costOf(strand, other);
      if (cost <= least) [least, best] = [cost, index + 1];
    });
    order.splice(best, 0, strand);
  }
  const tracks = new Map<One, number>();
  for (const strand of order) {
    const [top, bottom] = extentOf(strand);
    const beside = [...tracks].filter(([other]) => extentOf(other)[0] <= bottom && top <= extentOf(other)[1]);
    tracks.set(strand, Math.max(-1, ...beside.map(([, track]) => track)) + 1);
  }
  return tracks;
}

/** What it costs to put `first` on the left of `second`. */
function costOf(first: Strand, second: Strand): number {
  const crossings = (pins: readonly number[], [top, bottom]: [number, number]): number =>
    pins.filter((pin) => top <= pin && pin <= bottom).length;
  const overlaps = first.right.filter((pin) => second.left.includes(pin)).length;
  return crossings(first.right, extentOf(second)) + crossings(second.left, extentOf(first)) + OVERLAP_COST * overlaps;
}
