/**
 * Affine arithmetic. Some numbers are enclosed together if there is one choice of εᵢ in [−1, 1] for which each is within its
 * `error` of centre + Σ generatorᵢ·εᵢ. Every operation keeps that true, with all its rounding.
 */
import { CONVERSION, gamma, up } from './rounding';

export interface Affine {
  readonly centre: number;
  /** Those past the end are 0. */
  readonly generators: Float64Array;
  readonly error: number;
  /** The number is at least `low` and at most `high`. They are infinite where nothing is known. */
  readonly low: number;
  readonly high: number;
}

const NONE = new Float64Array(0);
export const UNBOUNDED: Affine = { centre: 0, generators: NONE, error: Infinity, low: -Infinity, high: Infinity };

/** Up to this size, an underflow that is multiplied by a value is still negligible. */
const LARGEST = 2 ** 300;

function affine(centre: number, generators: Float64Array, error: number): Affine {
  let radius = error;
  for (let i = 0; i < generators.length; i++) radius += Math.abs(generators[i]);
  const reach = up(radius + gamma(generators.length + 4) * (Math.abs(centre) + radius));
  if (!(Math.abs(centre) + reach < LARGEST)) return UNBOUNDED;
  return { centre, generators, error, low: centre - reach, high: centre + reach };
}

export function magnitudeOf({ low, high }: Affine): number {
  return Math.max(-low, high);
}

/** offset + Σ weight·value, give or take `spread`. The offset and the weights may each come from `nearest`. */
export function combination(offset: number, weights: ArrayLike<number>, values: readonly Affine[], spread = 0): Affine {
  const generators = new Float64Array(values.reduce((most, value) => Math.max(most, value.generators.length), 0));
  let [centre, error, size] = [offset, spread, Math.abs(offset)];
  values.forEach((value, j) => {
    const [weight, own] = [weights[j], value.generators];
    centre += weight * value.centre;
    for (let i = 0; i < own.length; i++) generators[i] += weight * own[i];
    error += Math.abs(weight) * value.error;
    size += Math.abs(weight) * magnitudeOf(value);
  });
  const share = gamma(values.length + CONVERSION + 2);
  return affine(centre, generators, up((error + share * size) * (1 + share)));
}

/** a·b = a₀·b + b₀·a − a₀·b₀ + (a − a₀)(b − b₀), for the centres a₀ and b₀. */
export function product(a: Affine, b: Affine): Affine {
  const [first, second] = [a, b].map(({ generators, error }) =>
    generators.reduce((sum, entry) => sum + Math.abs(entry), error),
  );
  const spread = up(first * second * (1 + gamma(a.generators.length + b.generators.length)));
  return combination(-a.centre * b.centre, [a.centre, b.centre], [b, a], spread);
}

/** Any number between two others. */
export function hullOf(first: Affine, second: Affine): Affine {
  return combination(0, [0.5, 0.5], [first, second], magnitudeOf(combination(0, [0.5, -0.5], [first, second])));
}

/**
 * The greater of two numbers for a side of 1, and the lesser for −1. If their gap d lies in [l, u] around 0, then for any λ
 * in [0, 1], max(d, 0) − λd lies between 0 and the larger of −λl and (1 − λ)u.
 */
export function extremeOf<Value extends Affine>(side: 1 | -1, first: Value, second: Value): Value | Affine {
  const { low, high } = combination(0, [side, -side], [first, second]);
  if (low >= 0 || high <= 0) return low >= 0 ? first : second;
  const share = Math.round((1024 * high) / (high - low)) / 1024;
  const half = up(Math.max(-share * low, (1 - share) * high)) / 2;
  return combination(side * half, [share, 1 - share], [first, second], half);
}

/** The same number, with its error as the generator at a place that no value uses yet. Copies of it then move together. */
export function named(value: Affine, place: number): Affine {
  if (value.error === Infinity) return value;
  const generators = new Float64Array(place + 1);
  generators.set(value.generators);
  generators[place] = value.error;
  return { ...value, generators, error: 0 };
}

/**
 * The same numbers with fewer generators. Each that is dropped lengthens the one among the `kept` that is most nearly
 * parallel to it. What that leaves goes into a box, whose edges come from Gram–Schmidt, and what is left then joins the
 * errors. So no choice of directions can be unsound.
 */
export function reduced(values: readonly Affine[], kept: number): Affine[] {
  const count = values.reduce((most, { generators }) => Math.max(most, generators.length), 0);
  const weights = Float64Array.from(values, ({ low, high }) => 1 / (high - low));
  const dot = (a: Float64Array, b: Float64Array): number => {
    let sum = 0;
    for (let j = 0; j < a.length; j++) sum += a[j] * weights[j] * (b[j] * weights[j]);
    return sum;
  };
  const columns = Array.from({ length: count }, (_, i): Column => {
    const entries = new Float64Array(values.length);
    for (let j = 0; j < entries.length; j++) if (i < values[j].generators.length) entries[j] = values[j].generators[i];
    return { entries, size: dot(entries, entries), aside: dot(entries, entries) };
  });
  const errors = values.map(({ error }) => error);
  const edges: Edge[] = [];
  /** The column that lies furthest aside from the edges so far becomes one. */
  const nextEdge = (): Edge | undefined => {
    const { entries, aside = 0 } = columns.reduce((a, b) => (b.aside > a.aside ? b : a), columns[0]) ?? {};
    const edge = aside > 0 ? { entries: entries.slice(), size: dot(entries, entries), length: 0 } : undefined;
    if (edge) edges.push(edge);
    return edge;
  };
  const project = (column: Column, edge: Edge): void => {
    const { entries } = column;
    const weight = dot(entries, edge.entries) / edge.size;
    edge.length += Math.abs(weight);
    for (let j = 0; j < entries.length; j++) {
      errors[j] += gamma(3) * (Math.abs(entries[j]) + Math.abs(weight * edge.entries[j]));
      entries[j] -= weight * edge.entries[j];
    }
    column.aside = dot(entries, entries);
  };
  for (let edge; edges.length < kept && (edge = nextEdge());) {
    for (const column of columns) {
      const along = dot(column.entries, edge.entries);
      const aside = column.size - along * (along / edge.size) * (1 + 2 ** -48);
      if (aside < column.aside) [column.aside, column.nearest] = [aside, edge];
    }
  }
  for (const column of columns) if (column.nearest) project(column, column.nearest);
  for (let round = 0, edge; round < values.length && (edge = nextEdge()); round++)
    for (const column of columns) project(column, edge);

  for (const { entries } of columns) entries.forEach((entry, j) => (errors[j] += Math.abs(entry)));
  const slack = 1 + gamma((count + 2) * (values.length + 4) + kept);
  return values.map(({ centre }, j) => {
    const generators = Float64Array.from(edges, ({ entries, length }) => entries[j] * up(length * (1 + gamma(count))));
    const rounding = generators.reduce((sum, entry) => sum + gamma(2) * Math.abs(entry), 0);
    return affine(centre, generators, up((errors[j] + rounding) * slack));
  });
}

/** A generator, with an entry for each number. Sizes are squared, and only guide the choices. */
interface Column {
  readonly entries: Float64Array;
  readonly size: number;
  aside: number;
  nearest?: Edge;
}

/** A generator that stays, so many times as long. */
interface Edge extends Pick<Column, 'entries' | 'size'> {
  length: number;
}
