/** The values that a sweep gives one param. They are short decimals, which read well and keep exact arithmetic quick. */
import type { Axis } from '../../dynamics/sweep-declaration';
import { asExact } from '../../exact/numerals';
import { ceiling, max, min, ONE, ratio, ZERO, type Rational } from '../../exact/rational';
import { toDouble } from '../../numeric/double';

/** A scale has one tick for each value, so ticks compare by identity. */
export interface Tick {
  readonly value: Rational;
  readonly text: string;
  /** How far along the range it is, from 0 to 1. */
  readonly share: number;
}

/** A twentieth of a short decimal is a short decimal, and its half is within the default resolution of a map. */
const GRID_CELLS = 20;
const [HALF, QUARTER, TEN] = [ratio(1n, 2n), ratio(1n, 4n), ratio(10n)];
/** Neighbours end a little closer than they must, so that they are close enough also for a reader who rounds. */
const MARGIN = ratio(999n, 1000n);

export class Scale {
  readonly grid: readonly Tick[];
  private readonly ticks = new Map<string, Tick>();
  private readonly range: Rational;
  private readonly finest: Rational;

  /** A param that `isWhole` takes whole numbers only, as a delay or a step does. */
  constructor(
    readonly axis: Axis,
    resolution: Rational,
    private readonly isWhole: boolean,
  ) {
    this.range = axis.high.sub(axis.low);
    this.finest = this.range.mul(resolution).mul(MARGIN);
    const step = this.range.div(ratio(BigInt(GRID_CELLS)));
    const inner = Array.from({ length: GRID_CELLS - 1 }, (_, index) =>
      this.near(axis.low.add(step.mul(ratio(BigInt(index + 1)))), step.div(ratio(100n))),
    );
    this.grid = [...new Set([this.tick(axis.low), ...inner, this.tick(axis.high)])];
  }

  tick(value: Rational): Tick {
    const text = asExact(value);
    const tick = this.ticks.get(text) ?? { value, text, share: toDouble(value.sub(this.axis.low).div(this.range)) };
    this.ticks.set(text, tick);
    return tick;
  }

  /** The same, for a value that may be missing or out of range. */
  within(value: Rational | undefined): Tick | undefined {
    const { low, high } = this.axis;
    return value && low.compare(value) <= 0 && value.compare(high) <= 0 ? this.tick(value) : undefined;
  }

  /** Where to split a range. Nothing if it is already within the resolution, or within half of it if `isDelicate`. */
  middle(low: Tick, high: Tick, isDelicate = false): Tick | undefined {
    const finest = max(isDelicate ? this.finest.mul(HALF) : this.finest, this.isWhole ? ONE : ZERO);
    const width = high.value.sub(low.value);
    if (width.compare(finest) <= 0) return undefined;
    // If one split can bring both parts within the resolution, it has to.
    const spare = finest.sub(width.mul(HALF));
    const slack = spare.compare(ZERO) > 0 ? min(spare, width.mul(QUARTER)) : width.mul(QUARTER);
    return this.near(low.value.add(high.value).mul(HALF), slack);
  }

  /** From about this share of the range below a value to as much above it. */
  around({ value }: Tick, share: Rational): [Tick, Tick] {
    const distance = this.range.mul(share);
    const slack = distance.div(TEN);
    return [this.near(value.sub(distance), slack), this.near(value.add(distance), slack)];
  }

  /** Whether two values are within the resolution. */
  areClose(one: Tick, other: Tick): boolean {
    return one.value.sub(other.value).abs().compare(this.finest) <= 0;
  }

  /** The number with the fewest digits within `slack` of a value. */
  private near(value: Rational, slack: Rational): Tick {
    const rounded = (unit: Rational): Rational => ratio(ceiling(value.div(unit).sub(HALF))).mul(unit);
    if (this.isWhole) return this.tick(rounded(ONE));
    let unit = ONE;
    while (unit.compare(slack.mul(TEN)) < 0) unit = unit.mul(TEN);
    while (rounded(unit).sub(value).abs().compare(slack) > 0) unit = unit.div(TEN);
    return this.tick(rounded(unit));
  }
}
