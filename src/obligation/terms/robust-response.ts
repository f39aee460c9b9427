/**
 * Bounds the outputs of a robust model for all values of its params at once.
 *
 * A run is a sum of responses: to the start, to each choice at each step, and to a defect w in each state at each step.
 * Each response is followed to first order in the params, and w is whatever that leaves. If defects of at most W cause
 * none above W, then by induction on time W bounds them all. What is left of an output is affine in the params, so
 * its worst case is convex in them, and lies at a corner. The same holds for upper limits, and for ℓ2 norms.
 */
import { combination, type Affine } from '../../rigorous/affine';
import { gamma, up } from '../../rigorous/rounding';
import { atCorner, LayeredMatrix, sizeOf } from '../../rigorous/sensitivities';
import type { Interval } from '../evidence';
import { applies } from '../facts';
import type { RobustModel, Vector } from './robust-model';

/** The most that an output can be. `estimate` leaves out the defects, and is reached at a corner. */
export interface Peak {
  bound: number;
  estimate: number;
  corner: number;
}

export interface Responses {
  /** For each output, within its steps. A bound is infinite unless the defects were bounded. */
  readonly peaks: readonly Peak[];
  /** For each output: its upper limit, and its defects alone. */
  readonly limits: readonly Peak[];
  readonly defects: readonly number[];
  /** For each choice and each lag: the layers of all outputs. */
  readonly taps: readonly (readonly Float64Array[])[];
  /** For each param: how much the responses change with it, as a share of their size. */
  readonly sensitivities: readonly number[];
  readonly hasSettled: boolean;
}

interface Source {
  /** One that is held stays at its last value, and any other is cut off there. */
  readonly kind: 'constant' | 'start' | 'choice' | 'defect';
  readonly x: Float64Array;
  /** By row, over all lags: its defects, and the size of its outputs. */
  readonly defects: Float64Array;
  readonly sizes: Float64Array;
  readonly taps: Float64Array[];
}

const MOST_WORK = 1e9;
/** A response is followed until this share of it is left. One that is held must come so many times nearer to rest. */
const FADED = { uncertain: 1e-5, certain: 1e-11 };
const HELD_WEIGHT = 100;
const ESCAPE = 1e40;
const ROUNDS = 200;

/** `windows` has the steps that matter for each output. `claims` are outputs that should stay below 0. `tick` may throw, to stop it. */
export function responsesOf(
  model: RobustModel,
  windows: readonly Interval[],
  purpose: 'claims' | 'peaks' | 'taps',
  tick?: () => void,
): Responses {
  const { params, next, outputs, early } = model;
  const [states, layers, corners] = [next.length, params + 1, 2 ** params];
  const rows = states + outputs.length;
  const matrix = new LayeredMatrix([...next.map((row): Vector => row ?? new Map()), ...outputs], params);
  const sources = sourcesOf(model);
  const peaks = outputs.map((_, i) =>
    earlyPeak(
      early.map((all, step) => (applies(windows[i], step) ? all[i] : NOT_DUE)),
      layers,
    ),
  );
  const limits = outputs.map((): Peak => ({ bound: -Infinity, estimate: -Infinity, corner: 0 }));
  const late = outputs.map(() => -Infinity);
  const horizon = Math.max(...windows.map(({ until }) => until));
  const [result, defects] = [new Float64Array(rows * layers), new Float64Array(rows)];
  const [held, worstHeld, largest] = [
    new Float64Array(rows),
    new Float64Array(rows),
    new Float64Array(states * layers),
  ];
  const [now, sofar] = [0, 0].map(() => new Float64Array(outputs.length * corners));
  const spreads = sources.filter(({ kind }) => kind === 'defect');
  const moving = [...next.keys()].filter((i) => next[i]);
  let brokenAt: number | undefined;
  const perLag = sources.length * (matrix.roundings * layers + outputs.length * corners * layers);
  let [lag, isLast, hasSettled, change] = [0, false, false, Infinity];
  for (; !isLast; lag++) {
    if (lag % 256 === 255) tick?.();
    const step = early.length + lag;
    hasSettled = change <= (params > 0 ? FADED.uncertain : FADED.certain);
    // A defect that causes as large a one can never be bounded, and neither can a claim that is broken without any.
    const isLost =
      spreads.some((source, s) => source.defects[moving[s]] >= 1) ||
      (purpose === 'claims' && peaks.some(({ estimate }) => estimate > 0) && lag >= 2 * (brokenAt ??= lag));
    isLast = hasSettled || isLost || step >= horizon || lag * perLag > MOST_WORK || Number.isNaN(change);
    const isCut = isLast && step < horizon;
    change = 0;
    held.fill(0);
    now.fill(0);
    for (const source of sources) {
      const { kind, x } = source;
      const isHeld = kind === 'constant' || kind === 'start';
      matrix.apply(x, result, defects);
      for (let i = 0; i < outputs.length; i++) {
        source.sizes[states + i] += sizeOf(result, states + i, layers);
        for (let corner = 0; kind !== 'defect' && corner < corners; corner++) {
          const value = atCorner(result, states + i, layers, corner);
          (isHeld ? now : sofar)[i * corners + corner] += kind === 'constant' ? value : Math.abs(value);
        }
      }
      if (purpose === 'taps' && kind === 'choice') source.taps.push(result.slice(states * layers));
      for (let i = 0; i < states; i++) {
        if (!next[i]) continue;
        let left = 0;
        for (let at = i * layers; at < (i + 1) * layers; at++) {
          left += Math.abs(isHeld ? result[at] - x[at + layers] : result[at]);
          x[at + layers] = result[at];
          if (kind !== 'defect') largest[at] = Math.max(largest[at], Math.abs(result[at]));
        }
        const isBeyondNoise = left > defects[i] / 4;
        if (isCut) defects[i] += left;
        source.sizes[i] = Math.max(source.sizes[i], sizeOf(result, i, layers));
        if (!(source.sizes[i] < ESCAPE)) change = NaN;
        else if (isBeyondNoise) change = Math.max(change, (isHeld ? HELD_WEIGHT : 1) * (left / source.sizes[i]));
      }
      x.fill(0, (states + 1) * layers);
      for (let i = 0; i < rows; i++) (isHeld ? held : source.defects)[i] += defects[i];
    }
    for (let i = 0; i < rows; i++) worstHeld[i] = Math.max(worstHeld[i], held[i]);
    windows.forEach((window, i) => {
      const isDue = applies(window, step) || (isCut && window.until > step);
      for (let corner = 0; corner < corners && (isDue || isCut); corner++) {
        const value = now[i * corners + corner] + sofar[i * corners + corner];
        if (isDue) late[i] = Math.max(late[i], value);
        if (isDue && value > peaks[i].estimate) Object.assign(peaks[i], { estimate: value, corner });
        if (isCut && !(value <= limits[i].estimate)) Object.assign(limits[i], { estimate: value, corner });
      }
    });
  }

  const share = gamma(lag + matrix.roundings + sources.length + 8);
  const sumOf = (kind: Source['kind'], of: (source: Source) => number): number =>
    sources.reduce((sum, source) => (source.kind === kind ? sum + of(source) : sum), 0);
  /** For each output: what defects add to it, given those of the held sources and the least that W must be. */
  const marginsOf = (own: Float64Array, least: (state: number) => number): number[] => {
    const caused = (row: number, W: readonly number[], gain: (source: Source) => number): number =>
      up(
        (own[row] +
          sumOf('choice', (one) => one.defects[row]) +
          spreads.reduce((sum, one, s) => sum + W[s] * gain(one), 0)) *
          (1 + 2 * share),
      );
    let W = moving.map(least);
    for (let round = 0; round < ROUNDS; round++) {
      const found = moving.map((row) =>
        Math.max(
          least(row),
          caused(row, W, (one) => one.defects[row]),
        ),
      );
      if (found.every((value, s) => value < W[s] && W[s] < ESCAPE))
        return outputs.map((_, i) => caused(states + i, W, (one) => one.defects[states + i] + one.sizes[states + i]));
      W = found.map((value) => value * (1 + 1 / 64));
    }
    return outputs.map(() => Infinity);
  };
  const margins = marginsOf(worstHeld, (state) => errorOf(model.start[state]));
  const lastMargins = marginsOf(held, () => 0);
  outputs.forEach((_, i) => {
    const size = sources.reduce((sum, { kind, sizes }) => sum + (kind === 'defect' ? 0 : sizes[states + i]), 0);
    const raised = (value: number, margin: number): number =>
      value + up(margin + gamma(lag + sources.length + 8) * (size + margin));
    if (late[i] !== -Infinity) peaks[i].bound = Math.max(peaks[i].bound, raised(late[i], margins[i]));
    limits[i].bound =
      horizon < Infinity || margins[i] === Infinity ? Infinity : raised(limits[i].estimate, lastMargins[i]);
  });
  const sensitivities = Array.from({ length: params }, (_, l) =>
    Math.max(0, ...moving.map((i) => largest[i * layers + l + 1] / (sizeOf(largest, i, layers) || 1))),
  );
  const taps = sources.flatMap((source) => (source.kind === 'choice' ? [source.taps] : []));
  return { peaks, limits, defects: margins, taps, sensitivities, hasSettled };
}

const NOT_DUE: Vector = new Map([[-1, combination(0, [], [])]]);

function errorOf(vector: Vector): number {
  return up([...vector.values()].reduce((sum, { error }) => sum + error, 0) * (1 + gamma(vector.size)));
}

function layersOf({ centre, generators }: Affine, layers: number): number[] {
  return Array.from({ length: layers }, (_, i) => (i === 0 ? centre : (generators.at(i - 1) ?? 0)));
}

function earlyPeak(vectors: readonly (Vector | undefined)[], layers: number): Peak {
  const peak = { bound: -Infinity, estimate: -Infinity, corner: 0 };
  for (const vector of vectors.filter((one) => one !== NOT_DUE)) {
    if (!vector) return { ...peak, bound: Infinity };
    const entries = [...vector].map(([column, entry]) => ({ column, entry: layersOf(entry, layers) }));
    const size = entries.reduce((sum, { entry }) => sum + sizeOf(entry, 0, layers), 0);
    for (let corner = 0; corner < 2 ** (layers - 1); corner++) {
      const values = entries.map(({ column, entry }) => [column, atCorner(entry, 0, layers, corner)]);
      const estimate = values.reduce((sum, [column, value]) => sum + (column === 0 ? value : Math.abs(value)), 0);
      if (estimate > peak.estimate) Object.assign(peak, { estimate, corner });
      peak.bound = Math.max(peak.bound, estimate + up(errorOf(vector) * 2 + gamma(vector.size + layers + 4) * size));
    }
  }
  return peak;
}

/** A state that never changes takes no defect, so the error of its start is a source of its own. */
function sourcesOf({ params, start, next, outputs, choices }: RobustModel): Source[] {
  const [states, layers] = [next.length, params + 1];
  const source = (
    kind: Source['kind'],
    entries: readonly (readonly [column: number, layers: readonly number[]])[],
  ): Source => {
    const x = new Float64Array((1 + states + choices) * layers);
    for (const [column, values] of entries) x.set(values, column * layers);
    const [defects, sizes] = [0, 0].map(() => new Float64Array(states + outputs.length));
    return { kind, x, defects, sizes, taps: [] };
  };
  const startIn = (column: number): [number, number[]][] =>
    start.flatMap((vector, i) => (vector.has(column) ? [[i + 1, layersOf(vector.get(column) as Affine, layers)]] : []));
  const columns = new Set(start.flatMap((vector) => [...vector.keys()].filter((column) => column > 0)));
  return [
    source('constant', [[0, [1]], ...startIn(0)]),
    ...[...columns].map((column) => source('start', startIn(column))),
    ...next.map((row, i) => (row ? source('defect', [[i + 1, [1]]]) : source('start', [[i + 1, [errorOf(start[i])]]]))),
    ...Array.from({ length: choices }, (_, i) => source('choice', [[states + 1 + i, [1]]])),
  ];
}
