/** One step z(k+1) = Φz + Γd of a linear system, in a basis where Φ lengthens no vector by much. */
import { ballOf, ballProduct, ballSum, ballTransposed, errorOf, flush, trimmedBall, type MatrixBall } from './balls';
import { bandedSeries } from './banded-series';
import { logarithmicNormAbove, spectralNormAbove } from './growth';
import {
  breadthOf,
  compact,
  identity,
  scaled,
  toDense,
  transposed,
  type Dense,
  type Matrix,
  type Sparse,
} from './matrices';
import { addProduct, product, TILED_SPEED } from './products';
import { CONVERSION, expAbove, gamma, NEGLIGIBLE, up } from './rounding';

/** Multiplies a row vector x by a true matrix of that `norm`, in place, to within `error`·|x|. */
export interface Multiplier {
  readonly norm: number;
  readonly error: number;
  /** About how many multiplications it takes. */
  readonly work: number;
  readonly apply: (row: Float64Array) => void;
}

export interface Transition {
  /** Missing where it is cheaper never to form it. */
  readonly Phi?: MatrixBall;
  readonly Gamma: MatrixBall;
  /** At least the norm of Φ. */
  readonly norm: number;
  /** By Φ, which takes a weight on the states one step back, or by its transpose, which takes the states one step on. */
  readonly multiplier: (way: 'backward' | 'forward') => Multiplier;
  /** Where Φ is never formed: Φ², Φ⁴ and so on, for as long as one series serves all their steps. */
  readonly strides?: readonly Stride[];
}

export interface Stride {
  /** By the power of Φ, from the right. */
  readonly leap: Multiplier;
  /** The power before it, times some columns. */
  readonly half: (columns: MatrixBall) => MatrixBall<Dense>;
}

/** The largest norm of a matrix whose series is summed: to form its exponential, and to apply that to a vector. */
const SERIES_NORM = { formed: 0.5, applied: 5 };
const [ALWAYS_FORMED, LARGEST_DENSE] = [100, 2200];
/** What an exponential is formed for, when its cost is weighed against applying its series at each step. */
const TYPICAL_STEPS = 10_000;
const TYPICAL_PRODUCTS = 12;
const TERMS_PER_NORM = 7;
const MOST_STRIDES = 8;
/** A step that takes more multiplications than this gets no bound. */
const LONGEST_STEP = 2 ** 32;

export function multiplierOf(ball: MatrixBall): Multiplier {
  const matrix = ball.centre.rows > 16 ? compact(ball.centre) : ball.centre;
  const result = new Float64Array(matrix.columns);
  const apply = (row: Float64Array): void => {
    for (let i = 0; i < result.length; i++) result[i] = 0;
    addProduct(row, matrix, result);
    for (let i = 0; i < result.length; i++) row[i] = result[i];
    flush(row);
  };
  return { norm: ball.norm, error: errorOf(ball), work: matrix.values.length + matrix.rows, apply };
}

function formed(Phi: MatrixBall, Gamma: MatrixBall): Transition {
  return {
    Phi,
    Gamma,
    norm: Phi.norm,
    multiplier: (way) => multiplierOf(way === 'forward' ? ballTransposed(Phi) : Phi),
  };
}

/** Of z(k+1) = Az + Bd. `hint` is a guess just above the norm of A. */
export function discreteTransition(A: MatrixBall<Sparse>, B: MatrixBall, hint?: number): Transition {
  const { rows, values } = A.centre;
  const centre = rows * rows <= 16 * values.length ? toDense(A.centre) : A.centre;
  return formed({ ...A, centre, norm: Math.min(A.norm, spectralNormAbove(A, hint)) }, B);
}

/**
 * Of dz/dt = Az + Bd with d held: Φ = exp(AT), and Γ = ∫exp(At)dt·B. The time is cut into stretches h so short that
 * the Taylor series of exp(Ah) converges fast. `hint` is a guess just above the logarithmic norm of A.
 */
export function sampledTransition(A: MatrixBall<Sparse>, B: MatrixBall, seconds: number, hint?: number): Transition {
  const { rows, values } = A.centre;
  const reach = A.norm * seconds;
  const stretches = Math.ceil(reach / SERIES_NORM.applied);
  const doublings = Math.max(0, Math.ceil(Math.log2(reach / SERIES_NORM.formed)));
  const costApplied = TYPICAL_STEPS * reach * TERMS_PER_NORM * (values.length + 2 * rows);
  const costFormed = ((doublings + TYPICAL_PRODUCTS) * rows ** 3) / TILED_SPEED;
  const isFormed = rows <= ALWAYS_FORMED || (rows <= LARGEST_DENSE && costFormed < costApplied);
  const isFeasible =
    reach < 2 ** 60 && seconds > NEGLIGIBLE && (isFormed || costApplied < TYPICAL_STEPS * LONGEST_STEP);
  if (!isFeasible) return formed(ballOf(A.centre, Infinity), ballOf(B.centre, Infinity));
  const h = seconds / (isFormed ? 2 ** doublings : stretches);
  const times = <Some extends Matrix>({ centre, radius, magnitude }: MatrixBall<Some>, time = h): MatrixBall<Some> =>
    ballOf(scaled(time, centre), time * (radius + gamma(CONVERSION + 3) * (magnitude + radius)));
  const rate = logarithmicNormAbove(A, hint);
  const normOver = (time: number): number => expAbove(rate * time + gamma(CONVERSION + 4) * Math.abs(rate * time));
  const [X, norm] = [times(A), normOver(h)];

  // Γ is worked on as its transpose, whose few rows are then multiplied from the right.
  const Xt = { ...X, centre: transposed(X.centre) };
  const first = series(Xt, 1).times(times({ ...B, centre: toDense(transposed(B.centre)) }));
  if (isFormed) {
    let [Phi, Gamma] = [series(X, 0, norm).times(ballOf(toDense(identity(rows)), 0)), first];
    for (let i = 0; i < doublings; i++) {
      [Phi, Gamma] = [ballProduct(Phi, Phi), ballSum(Gamma, ballProduct(Gamma, ballTransposed(Phi)))];
    }
    return formed(Phi, ballTransposed(Gamma));
  }
  const [backward, forward] = [series(X, 0, norm), series(Xt, 0, norm)];
  let Gamma = first;
  for (let i = 1; i < stretches; i++) Gamma = ballSum(first, forward.times(Gamma));
  const whole = { backward: repeated(backward, stretches), forward: repeated(forward, stretches) };
  const strides: Stride[] = [];
  for (
    let time = h;
    strides.length < MOST_STRIDES && stretches === 1 && 2 * time * A.norm <= SERIES_NORM.applied;
    time *= 2
  ) {
    const half = (columns: MatrixBall): MatrixBall<Dense> => {
      const ball = series(ballTransposed(times(A, time)) as MatrixBall<Sparse>, 0, normOver(time));
      return ballTransposed(ball.times({ ...columns, centre: toDense(transposed(columns.centre)) }));
    };
    strides.push({ leap: series(times(A, 2 * time), 0, normOver(2 * time)), half });
  }
  return { Gamma: ballTransposed(Gamma), norm: whole.forward.norm, multiplier: (way) => whole[way], strides };
}

/** After so many terms, the rest of the series of eˣ is below the rounding. */
function termsFor(x: number): number {
  let terms = 1;
  for (let next = (x * x) / 2; next > 2 ** -50; next *= x / (terms + 1)) terms++;
  return terms;
}

/**
 * Multiplies by Σ Xᵏ/(k + offset)!, for an offset of 0 or 1. Term k is at most θᵏ/k! with θ = ‖|X|‖, and has had k
 * products and divisions. With b terms in a sum, that rounds it by γ(k(b + 2)), and Σ k·θᵏ/k! = θ·exp(θ). Adding n terms
 * rounds by γₙ·exp(θ), those left out are at most θⁿ⁺¹/(n + 1)!·exp(θ), and the radius r of X adds r·exp(θ + r).
 */
function series(
  { centre, radius, magnitude }: MatrixBall<Sparse>,
  offset: number,
  knownNorm = Infinity,
): Multiplier & { times: (rows: MatrixBall<Dense>) => MatrixBall<Dense> } {
  const terms = termsFor(magnitude);
  let omitted = 1;
  for (let k = 1; k <= terms + 1; k++) omitted = up((omitted * magnitude) / k);
  const growth = expAbove(up(magnitude + radius));
  const error = up(growth * (radius + omitted + gamma((breadthOf(centre) + 3) * magnitude + terms + 2)));
  const matrix = compact(centre);
  const [term, next] = [new Float64Array(centre.rows), new Float64Array(centre.rows)];
  const plainSeries = (row: Float64Array): void => {
    term.set(row);
    for (let k = 1 + offset; k <= terms + offset; k++) {
      addProduct(term, matrix, next);
      addTerm(row, term, next, 1 / k);
    }
  };
  const addTerms = ('starts' in matrix && bandedSeries(matrix, 1 + offset, terms + offset)) || plainSeries;
  const apply = (row: Float64Array): void => {
    addTerms(row);
    flush(row);
  };
  const norm = Math.min(knownNorm, growth);
  const times = (rows: MatrixBall<Dense>): MatrixBall<Dense> => {
    const sum = toDense(rows.centre);
    if ('starts' in matrix) {
      for (let at = 0; at < sum.values.length; at += sum.columns) apply(sum.values.subarray(at, at + sum.columns));
    } else {
      for (let k = 1 + offset, last = toDense(sum); k <= terms + offset; k++)
        addTerm(sum.values, last.values, product(last, matrix).values, 1 / k);
    }
    return trimmedBall(sum, up(rows.radius * norm + rows.magnitude * error), up(rows.norm * norm));
  };
  return { norm, error, work: terms * (matrix.values.length + matrix.rows), apply, times };
}

/** The term becomes `share` times `next`, and is added to the sum. `next` is cleared. */
function addTerm(sum: Float64Array, term: Float64Array, next: Float64Array, share: number): void {
  for (let i = 0; i < sum.length; i++) {
    sum[i] += term[i] = next[i] * share;
    next[i] = 0;
  }
}

function repeated(once: Multiplier, count: number): Multiplier {
  let [norm, error] = [1, 0];
  for (let i = 0; i < count; i++)
    [norm, error] = [up(norm * once.norm), up(error * once.norm + (norm + error) * once.error)];
  const apply = (row: Float64Array): void => {
    for (let i = 0; i < count; i++) once.apply(row);
  };
  return { norm, error, work: count * once.work, apply };
}
