/**
 * The impulse response c·Φʲ·Γ of one block, and its response c·Φʲ·S to the start, with a bound on all rounding. Where it
 * pays, the columns ΦʲΓ of a stride of steps are worked out once, and c then leaps a whole stride at a time.
 */
import { ballOfParts, ballProduct, errorOf, type MatrixBall } from '../../rigorous/balls';
import { forEachEntry, normAbove, toDense, zeros, type Dense } from '../../rigorous/matrices';
import { addProduct, isTiled, product, TILED_SPEED } from '../../rigorous/products';
import { gamma, rootAbove, up } from '../../rigorous/rounding';
import { multiplierOf, type Multiplier, type Stride, type Transition } from '../../rigorous/transition';
import { matrixOf, variablesIn, type BlockStep, type Row } from './blocks';

/** For each variable, its weight at each of some lags in a row; and at each lag, a bound on the sum of their errors. */
export class Weights {
  readonly of = new Map<number, Float64Array>();
  readonly errors: Float64Array;
  private readonly spare: Float64Array[];

  /** It takes over the arrays of `spent`, which has the same length. */
  constructor(
    readonly length: number,
    spent?: Weights,
  ) {
    this.errors = new Float64Array(length);
    this.spare = spent ? [...spent.of.values()] : [];
  }

  at(variable: number): Float64Array {
    let weights = this.of.get(variable);
    if (!weights) this.of.set(variable, (weights = this.spare.pop()?.fill(0) ?? new Float64Array(this.length)));
    return weights;
  }
}

/** The columns of some variables, at each lag of a stride. */
class Table {
  readonly entries: number;
  private readonly error: number;
  private readonly root: number;
  private readonly norm: number;
  /** The magnitudes of a vector's products with the columns of one lag add up to at most this many times its length. */
  readonly reach: number;

  /** `powers` multiply by Φ, Φ², Φ⁴ and so on, and `sums` is how many blocks add to the same weights. */
  constructor(
    private readonly variables: readonly number[],
    private columns: MatrixBall,
    powers: readonly Stride['half'][],
    sums: number,
  ) {
    this.reach = reachOf(columns);
    for (const power of variables.length > 0 ? powers : [])
      this.columns = ballOfParts([[this.columns, power(this.columns)]]);
    const { centre, norm } = this.columns;
    [this.entries, this.root, this.norm] = [centre.values.length, rootAbove(centre.columns), norm];
    this.error = errorOf(this.columns, sums);
  }

  /** Gives the function that adds the weights of one of these rows, from the lag `first` on. */
  adder(rows: Dense): (row: number, into: Weights, first: number) => void {
    const { variables } = this;
    const { centre } = this.columns;
    const { rows: size, columns } = centre;
    const { length: width } = variables;
    // Most of a modal model's time is spent here, so its products go straight to their places.
    const isModal = size <= 2 && !('starts' in centre);
    // Unless it is faster to multiply them all at once, a row waits until it is asked for, which many never are.
    const isAtOnce = isTiled(rows, centre);
    const { values } = isModal ? centre : isAtOnce ? product(rows, centre) : zeros(1, columns);
    return (row, into, first) => {
      if (!isModal && !isAtOnce) addProduct(rows.values, centre, values.fill(0), row * size);
      const offset = isAtOnce ? row * columns : 0;
      const a = rows.values[row * size];
      const b = size === 2 ? rows.values[row * size + 1] : 0;
      const second = (size - 1) * columns;
      for (let column = 0; column < width; column++) {
        const weights = into.at(variables[column]);
        for (let at = column, lag = first; at < columns; at += width, lag++) {
          weights[lag] += isModal ? a * values[at] + b * values[second + at] : values[offset + at];
        }
      }
    };
  }

  /** A bound on the errors of all the weights of a row that has this length, and is within `radius` of the true one. */
  errorFor(length: number, radius: number): number {
    return this.variables.length > 0 ? up(this.root * (radius * this.norm + length * this.error)) : 0;
  }
}

/** Σ|x·Kᵢ| over the q columns of K is at most √q·‖K‖·|x|, and also at most Σ|Kᵢ|·|x|. */
function reachOf({ centre, radius, norm }: MatrixBall): number {
  const squares = new Float64Array(centre.columns);
  forEachEntry(centre, (_, j, value) => (squares[j] += value * value));
  const lengths = squares.reduce((sum, square) => up(sum + rootAbove(up(square * (1 + gamma(centre.rows + 3))))), 0);
  const root = rootAbove(centre.columns);
  return Math.min(up(root * norm), up(lengths + root * radius));
}

/** What a stride is chosen for. */
const TYPICAL_LAGS = 30_000;
const LARGEST_TABLE = 2e6;
/** How many leaps may be taken ahead, so that a large table is multiplied by all their rows at once. */
const MOST_AHEAD = 128;

/** A wider table than this costs more than the series that it saves. */
const WIDEST_BESIDE_SERIES = 64;

/** For a block of `size` states, and tables of `width` columns at each lag. */
function strideOf(
  { Phi, strides = [], multiplier }: Transition,
  size: number,
  width: number,
  longest: number,
): { powers: Stride['half'][]; leap: Multiplier } {
  const fits = (stride: number): boolean => stride <= longest && stride * width * size <= LARGEST_TABLE;
  if (!Phi || 'starts' in Phi.centre) {
    const taken = strides.filter((_, i) => width <= WIDEST_BESIDE_SERIES && fits(2 ** (i + 1)));
    return { powers: taken.map(({ half }) => half), leap: taken.at(-1)?.leap ?? multiplier('backward') };
  }
  const powers: Stride['half'][] = [];
  let power = Phi as MatrixBall<Dense>;
  // A stride over which the response grows much would swamp its first lags with the errors of its last.
  for (let stride = 1; fits(2 * stride) && power.norm < 10 && power.norm > 1e-3; stride *= 2) {
    const saved = (TYPICAL_LAGS / (2 * stride)) * (1 + 100 / size ** 2);
    if ((size + stride * width) / Math.min(size, TILED_SPEED / 4) > saved) break;
    const half = power;
    powers.push((columns) => ballProduct(half, columns));
    power = ballProduct(half, half);
  }
  return { powers, leap: multiplierOf(power) };
}

interface Leaps {
  readonly count: number;
  readonly lengths: readonly number[];
  readonly radii: readonly number[];
  readonly addInputs: ReturnType<Table['adder']>;
  readonly addStarts: ReturnType<Table['adder']>;
}

export class BlockResponse {
  readonly stride: number;
  /** About how many multiplications a lag takes. */
  readonly work: number;
  private readonly leap: Multiplier;
  private readonly width: number;
  private readonly inputs: Table;
  private readonly starts: Table;
  /** All later weights of a vector of length 1 add up to at most this. */
  private readonly reach: number;

  constructor(
    private readonly step: BlockStep,
    starts: readonly Row[],
    longestStride: number,
    blocks: number,
  ) {
    const { block, change, transition } = step;
    const variables = variablesIn(starts);
    this.width = block.inputs.length + variables.length;
    const { powers, leap } = strideOf(transition, block.states.length, this.width, longestStride);
    [this.stride, this.leap] = [2 ** powers.length, leap];
    this.inputs = new Table(block.inputs, transition.Gamma, powers, blocks);
    this.starts = new Table(variables, change.columns(matrixOf(starts, variables)), powers, blocks);
    this.work = (leap.work + this.inputs.entries + this.starts.entries) / this.stride;
    this.reach = transition.norm < 1 ? up(this.inputs.reach / (1 - transition.norm) + this.starts.reach) : Infinity;
  }

  /** Follows the part of a row that is about this block. `tail` bounds the magnitudes of all the weights still to come. */
  follow(output: Row): { tail: () => number; advance: (inputs: Weights, starts: Weights, first: number) => void } {
    const { centre, radius: initial } = this.step.change.rows(matrixOf([output], this.step.block.states));
    const row = toDense(centre).values;
    const { leap, stride } = this;
    const { length: size } = row;
    const mostAhead = Math.min(MOST_AHEAD, Math.ceil(LARGEST_TABLE / (size + stride * this.width)));
    /** The next rows, with the length and the radius of each, and of the one after them. */
    const leapsFrom = (count: number, radius: number): Leaps => {
      const [rows, lengths, radii] = [zeros(count, size), [normAbove(row)], [radius]];
      for (let i = 0; i < count; i++) {
        rows.values.set(row, i * size);
        leap.apply(row);
        radii.push(up(up(radii[i]) * leap.norm + lengths[i] * leap.error));
        lengths.push(normAbove(row));
      }
      return { count, lengths, radii, addInputs: this.inputs.adder(rows), addStarts: this.starts.adder(rows) };
    };
    let [ahead, next, taken] = [leapsFrom(0, initial), 0, 0];
    return {
      tail: () => up((ahead.lengths[next] + ahead.radii[next]) * this.reach),
      advance: (inputs, starts, first) => {
        // Little of the work is in vain, wherever it stops.
        if (next === ahead.count)
          [ahead, next] = [leapsFrom(Math.min(mostAhead, 16 + (taken >> 2)), ahead.radii[next]), 0];
        const length = ahead.lengths[next];
        const radius = ahead.radii[next];
        ahead.addInputs(next, inputs, first);
        ahead.addStarts(next, starts, first);
        inputs.errors[first] += this.inputs.errorFor(length, radius);
        const error = this.starts.errorFor(length, radius);
        for (let lag = first; lag < first + stride; lag++) starts.errors[lag] += error;
        next++;
        taken++;
      },
    };
  }
}
