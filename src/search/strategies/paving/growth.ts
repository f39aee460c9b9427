/** Grows a shape round all runs, until a step leads from its border back into it. */
import { signalOf, type Term } from '../../../exact/term';
import type { Fact, Polytope, Shared } from '../../../obligation/evidence';
import { carriedTerms, type BoxStep } from '../../../obligation/paving/box-step';
import { cornerStep } from '../../../obligation/paving/corners';
import { Paving } from '../../../obligation/paving/paving';
import type { Ends } from '../../../rigorous/ends';
import type { Shape } from './shapes';
import { spreadOf } from './survey';

/** No run is looked for beyond so many times what a simulation has seen. */
const LARGEST = 16;

/** The carried terms that a shape is about, and those that never change. */
export interface Space {
  readonly states: readonly Term[];
  readonly constants: readonly Term[];
  readonly extents: ReadonlyMap<number, Ends>;
  readonly shared: Shared;
}

export class Growth {
  /** How many boxes it has computed. */
  work = 0;
  private readonly carried: Term[];
  private readonly axes: { place: number; middle: number; width: number }[];
  private readonly starts: (readonly Ends[])[];
  private readonly step: BoxStep;
  private shape?: Shape;
  private part?: readonly Ends[];
  private isLost = false;

  constructor(
    facts: readonly Fact[],
    claims: readonly Fact[],
    private readonly space: Space,
  ) {
    this.carried = carriedTerms(facts, claims);
    this.axes = space.states.map((at) => {
      const { low, high } = space.extents.get(signalOf(at)) as Ends;
      return { place: this.carried.indexOf(at), middle: low / 2 + high / 2, width: spreadOf({ low, high }) };
    });
    const paving = new Paving(facts, claims, new Map(), () => undefined);
    this.starts = paving.starts() ?? [];
    this.step = cornerStep(facts, claims, paving.last, space.shared, (box) => this.land(box));
  }

  /** Gives the step at which a claim fails, if one does. It pauses after each. */
  *grow(shape: Shape): Generator<void, number | undefined> {
    [this.shape, this.part, this.isLost] = [shape, undefined, this.starts.length === 0];
    for (const box of this.starts) this.land(box);
    const box = [...(this.starts.at(0) ?? [])];
    for (let count = 1; !this.isLost; count++) {
      const border = shape.border();
      if (border.length === 0) return undefined;
      for (const part of border) {
        this.part = part;
        this.axes.forEach(({ place }, axis) => (box[place] = this.valuesAt(axis, part[axis])));
        if (!this.step(box)) return count;
      }
      if (this.isLost) return count;
      yield;
    }
    return 0;
  }

  polytopeOf({ box, sides }: Shape): Polytope {
    const { states, constants, shared } = this.space;
    const fixed = constants.map((at) => {
      const { low, high } = this.starts[0][this.carried.indexOf(at)];
      const more = 1e-12 * (Math.abs(low) + Math.abs(high)) + 1e-100;
      return { low: low - more, high: high + more };
    });
    return {
      terms: [...states, ...constants],
      shared,
      box: [...box.map((ends, axis) => this.valuesAt(axis, ends)), ...fixed],
      sides: sides.map((side) => {
        const weights = this.axes.map(({ width }, axis) => side.weights[axis] / width);
        const limit = this.axes.reduce((sum, { middle }, axis) => sum + weights[axis] * middle, side.limit);
        return { weights: [...weights, ...fixed.map(() => 0)], limit };
      }),
    };
  }

  private valuesAt(axis: number, { low, high }: Ends): Ends {
    const { middle, width } = this.axes[axis];
    return { low: middle + low * width, high: middle + high * width };
  }

  private land(box: readonly Ends[]): void {
    const shares = this.axes.map(({ place, middle, width }) => ({
      low: (box[place].low - middle) / width,
      high: (box[place].high - middle) / width,
    }));
    this.work++;
    if (shares.every(({ low, high }) => low > -LARGEST && high < LARGEST)) this.shape?.add(shares, this.part);
    else this.isLost = true;
  }
}
