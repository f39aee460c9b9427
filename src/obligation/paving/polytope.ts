/** Whether a polytope holds all runs from some step on. It is covered with boxes, which are halved until each is decided. */
import type { Ends } from '../../rigorous/ends';
import { gamma, up } from '../../rigorous/rounding';
import type { Fact, Polytope, Side } from '../evidence';
import { carriedTerms } from './box-step';
import { cornerStep } from './corners';
import { Paving } from './paving';
import { ANYTHING } from './readers';

const MOST_HALVINGS = 24;
/** A box that more sides pass through is better halved than compared with each of them. */
const FEW_SIDES = 8;

/** A claim may fail, a run may be outside the polytope after its first steps, or a later step may lead out of it. */
export type Flaw = 'claim' | 'start' | 'step';

export function isInvariant(...given: Parameters<typeof flawIn>): boolean {
  return flawIn(...given) === undefined;
}

/** The terms of the polytope are among the carried ones. `tick` is called for each new box, and may throw. */
export function flawIn(
  facts: readonly Fact[],
  claims: readonly Fact[],
  { terms, shared, box: whole, sides }: Polytope,
  tick: (work: number) => void,
): Flaw | undefined {
  const carried = carriedTerms(facts, claims);
  const [places, positions] = [terms.map((at) => carried.indexOf(at)), carried.map((at) => terms.indexOf(at))];
  const none: Side = { weights: terms.map(() => 0), limit: 0 };
  const faces = whole.map(({ low, high }, axis): Side[] => [
    { weights: none.weights.with(axis, -1), limit: -low },
    { weights: none.weights.with(axis, 1), limit: high },
  ]);
  const all = [...faces.flat(), ...sides];
  const paving = new Paving(facts, claims, new Map(), tick);

  /** The box in hand, the sides that pass through it, those in question, and those that a run may cross from it. */
  let hand = { box: whole, near: [] as readonly Side[], open: all as readonly Side[], crossed: new Set<Side>() };
  const land = (reached: readonly Ends[], changeOf?: (index: number) => Ends): void => {
    tick(++paving.work);
    const { box, near, open, crossed } = hand;
    const next = places.map((place) => reached[place]);
    const change = changeOf && near.length <= FEW_SIDES + 2 * terms.length ? places.map(changeOf) : undefined;
    for (const side of open) {
      if (highest(side, none, next) <= 0) continue;
      // A state that is within `other` is beyond `side` by at most the difference of the two, before it moves.
      const move = change && highest({ weights: side.weights, limit: 0 }, none, change);
      if (move === undefined || !near.some((other) => highest(side, other, box) + move <= 0)) crossed.add(side);
    }
  };
  const step = cornerStep(facts, claims, paving.last, shared, land);

  /** Looks for a run that crosses an `open` side from a box. A half need answer only for what its whole left open. */
  const flawFrom = (
    box: readonly Ends[],
    passing: readonly Side[],
    open: readonly Side[],
    axes: readonly number[],
    depth = 0,
  ): Flaw | undefined => {
    if (passing.some((side) => highest(none, side, box) < 0)) return undefined;
    const [near, crossed] = [passing.filter((side) => highest(side, none, box) > 0), new Set<Side>()];
    hand = { box, near, open, crossed };
    const isSafe = step(positions.map((position) => box[position] ?? ANYTHING));
    if (isSafe && crossed.size === 0) return undefined;
    if (depth >= MOST_HALVINGS * axes.length) return isSafe ? 'step' : 'claim';
    tick(++paving.work);
    const [left, axis] = [isSafe ? [...crossed] : open, axes[depth % axes.length]];
    const { low, high } = box[axis];
    const middle = low / 2 + high / 2;
    return (
      flawFrom(box.with(axis, { low, high: middle }), near, left, axes, depth + 1) ??
      flawFrom(box.with(axis, { low: middle, high }), near, left, axes, depth + 1)
    );
  };

  const starts = paving.starts();
  if (!starts) return 'claim';
  for (const reached of starts) land(reached);
  if (hand.crossed.size > 0) return 'start';
  const slanted = [...terms.keys()].filter((axis) => sides.some(({ weights }) => weights[axis] !== 0));
  if (sides.length > 0) return flawFrom(whole, all, all, slanted);
  // With no other sides, the faces of each term are taken by themselves, so that the work does not multiply.
  return faces.reduce<Flaw | undefined>((flaw, pair, axis) => flaw ?? flawFrom(whole, all, pair, [axis]), undefined);
}

/** At least the most by which a point of the box lies further beyond one side than beyond another. */
export function highest(side: Side, other: Side, box: readonly Ends[]): number {
  let sum = other.limit - side.limit;
  let size = Math.abs(sum);
  for (let i = 0; i < box.length; i++) {
    const weight = side.weights[i] - other.weights[i];
    const share = weight * (weight > 0 ? box[i].high : box[i].low);
    sum += share;
    size += Math.abs(share);
  }
  return sum + up(gamma(box.length + 4) * size);
}
