/**
 * Bounds the outputs of a robust model for all values of its params at once.
 *
 * A run is a sum of responses: to the start, to each choice at each step, and to a defect w in each state at each step.
 * Each response is followed to first order in the params, and w is whatever that leaves. If defects of at most W cause
 * none above W, then by induction on time W bounds them all. What is left of an output is affine in the params, so
 * its worst case is convex in them, and lies at a corner. The same holds for upper limits, and for ℓ2 norms.
 */
import { gamma, up } from '../../rigorous/rounding';
import { atCorner, LayeredMatrix, sizeOf } from '../../rigorous/sensitivities';
import type { Interval } from '../evidence';
import { applies } from '../facts';
import type { RobustModel, Vector } from './model-types';
import { errorOf, ESCAPE, layersOf, sourcesOf, type Source } from './sources';

/** The most that an output can be. `estimate` leaves out the defects, and is reached at a corner. */
interface Peak {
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

type Purpose = 'claims' | 'peaks' | 'taps';

const NO_PEAK: Peak = { bound: -Infinity, estimate: -Infinity, corner: 0 };
const MOST_WORK = 1e9;
/** A response that has not halved in so many steps is given up. */
const PATIENCE = 2 ** 16;
/** A response is followed until this share of it is left. */
const FADED = { uncertain: 1e-4, certain: 1e-11 };
const ROUNDS = 200;

/** `windows` has the steps that matter for each output. `claims` are outputs that should stay below 0. `tick` may throw. */
export function responsesOf(
  model: RobustModel,
  windows: readonly Interval[],
  purpose: Purpose,
  tick?: () => void,
): Responses {
  const sum = new Superposition(model, windows, purpose);
  while (sum.advance()) if (sum.lag % 256 === 0) tick?.();
  return sum.responses();
}

class Superposition {
  lag = 0;
  private readonly matrix: LayeredMatrix;
  private readonly sources: readonly Source[];
  /** The states that change, and the response to a defect in each. */
  private readonly moving: readonly number[];
  private readonly spreads: readonly Source[];
  private readonly horizon: number;
  private readonly corners: number;
  private readonly early: readonly Peak[];
  private readonly late: readonly Peak[];
  private readonly limits: readonly Peak[];
  private readonly taps = new Map<Source, Float64Array[]>();
  /** For each output and corner: what the held sources give now, and what the choices have added up to. */
  private readonly now: Float64Array;
  private readonly sofar: Float64Array;
  /** By row: the defects of the held sources now, and at their worst. */
  private readonly held: Float64Array;
  private readonly worstHeld: Float64Array;
  private readonly largest: Float64Array;
  private change = Infinity;
  private brokenAt = Infinity;

  constructor(
    private readonly model: RobustModel,
    private readonly windows: readonly Interval[],
    private readonly purpose: Purpose,
  ) {
    const { params, next, outputs, early } = model;
    this.matrix = new LayeredMatrix([...next.map((row): Vector => row ?? new Map()), ...outputs], params);
    this.sources = sourcesOf(model);
    this.moving = [...next.keys()].filter((i) => next[i]);
    this.spreads = this.sources.filter(({ kind }) => kind === 'defect');
    this.horizon = Math.max(...windows.map(({ until }) => until));
    this.corners = 2 ** params;
    this.early = windows.map((window, i) =>
      earlyPeak(
        early.flatMap((all, step) => (applies(window, step) ? [all[i]] : [])),
        params + 1,
      ),
    );
    [this.late, this.limits] = [0, 0].map(() => outputs.map(() => ({ ...NO_PEAK })));
    [this.now, this.sofar] = [0, 0].map(() => new Float64Array(outputs.length * this.corners));
    [this.held, this.worstHeld] = [0, 0].map(() => new Float64Array(next.length + outputs.length));
    this.largest = new Float64Array(next.length * (params + 1));
    for (const source of this.sources) if (purpose === 'taps' && source.kind === 'choice') this.taps.set(source, []);
  }

  /** Says whether there is more to follow. The last step stands for all later ones, unless no output matters there. */
  advance(): boolean {
    const { sources, matrix, corners, now, sofar, held, worstHeld, largest } = this;
    const step = this.model.early.length + this.lag;
    const isLast = step >= this.horizon || this.hasSettled || this.isLost();
    const isCut = isLast && step < this.horizon;
    let change = 0;
    held.fill(0);
    now.fill(0);
    for (const source of sources) {
      change = Math.max(change, source.advance(matrix, isCut));
      if (source.kind === 'defect') continue;
      source.addTo(source.isHeld ? now : sofar, corners);
      for (let i = 0; source.isHeld && i < held.length; i++) held[i] += source.latest[i];
      for (let i = 0; i < largest.length; i++) largest[i] = Math.max(largest[i], Math.abs(source.result[i]));
    }
    for (const [{ result }, lags] of this.taps) lags.push(result.slice(largest.length));
    for (let i = 0; i < held.length; i++) worstHeld[i] = Math.max(worstHeld[i], held[i]);
    for (let i = 0; i < this.windows.length; i++) {
      if (applies(this.windows[i], step) || (isCut && this.windows[i].until > step)) this.note(this.late[i], i);
      if (isCut) this.note(this.limits[i], i);
    }
    this.lag++;
    if (!isLast) this.change = change;
    return !isLast;
  }

  responses(): Responses {
    const { model, sources, lag, largest } = this;
    const [states, layers] = [model.next.length, model.params + 1];
    const margins = this.marginsOf(this.worstHeld, (state) => errorOf(model.start[state]));
    const lastMargins = this.marginsOf(this.held, () => 0);
    // All choices add to one sum at every lag.
    const additions = lag * Math.max(1, model.choices) + sources.length + 8;
    const raised = ({ estimate }: Peak, output: number, margin: number): number => {
      const size = sources.reduce((sum, { kind, sizes }) => sum + (kind === 'defect' ? 0 : sizes[states + output]), 0);
      return estimate === -Infinity ? estimate : estimate + up(margin + gamma(additions) * (size + margin));
    };
    const isEndless = this.horizon === Infinity;
    return {
      peaks: this.late.map((late, i) => ({
        ...(late.estimate < this.early[i].estimate ? this.early[i] : late),
        bound: Math.max(this.early[i].bound, raised(late, i, margins[i])),
      })),
      limits: this.limits.map((one, i) => ({
        ...one,
        bound: isEndless && margins[i] < Infinity ? raised(one, i, lastMargins[i]) : Infinity,
      })),
      defects: margins,
      taps: [...this.taps.values()],
      sensitivities: Array.from({ length: model.params }, (_, l) =>
        Math.max(0, ...this.moving.map((i) => largest[i * layers + l + 1] / (sizeOf(largest, i, layers) || 1))),
      ),
      hasSettled: this.hasSettled || model.early.length + lag > this.horizon,
    };
  }

  private get hasSettled(): boolean {
    return this.change <= (this.model.params > 0 ? FADED.uncertain : FADED.certain);
  }

  /** A defect that causes as large a one can never be bounded, and neither can a claim that is broken without any. */
  private isLost(): boolean {
    const { lag, spreads, moving, matrix, sources } = this;
    for (let s = 0; s < spreads.length; s++) if (spreads[s].defects[moving[s]] >= 1) return true;
    const work = lag * sources.length * (matrix.roundings + this.now.length) * matrix.layers;
    return (
      Number.isNaN(this.change) ||
      (lag > PATIENCE && this.change > 1 / 2 && this.horizon === Infinity) ||
      work > MOST_WORK ||
      (this.purpose === 'claims' && lag >= 2 * this.brokenAt + 16)
    );
  }

  /** A NaN stays, and so fails every comparison. */
  private note(peak: Peak, output: number): void {
    for (let corner = 0, at = output * this.corners; corner < this.corners; corner++, at++) {
      const value = this.now[at] + this.sofar[at];
      if (value > peak.estimate) peak.corner = corner;
      peak.estimate = Math.max(peak.estimate, value);
    }
    if (peak.estimate > 0) this.brokenAt = Math.min(this.brokenAt, this.lag);
  }

  /** For each output: what defects add to it, given those of the held sources and the least that W must be. */
  private marginsOf(own: Float64Array, least: (state: number) => number): number[] {
    const { sources, spreads, moving, model } = this;
    const share = 1 + 2 * gamma(this.lag + this.matrix.roundings + sources.length + 8);
    const choices = sources.filter(({ kind }) => kind === 'choice');
    const caused = (row: number, W: readonly number[], isOutput: boolean): number => {
      const direct = choices.reduce((sum, { defects }) => sum + defects[row], own[row]);
      return up(
        share *
          spreads.reduce(
            (sum, { defects, sizes }, s) => sum + W[s] * (defects[row] + (isOutput ? sizes[row] : 0)),
            direct,
          ),
      );
    };
    let W = moving.map(least);
    for (let round = 0; round < ROUNDS && W.every((bound) => bound < ESCAPE); round++) {
      const found = moving.map((row) => Math.max(least(row), caused(row, W, false)));
      if (found.every((value, s) => value < W[s]))
        return model.outputs.map((_, i) => caused(model.next.length + i, W, true));
      W = found.map((value) => value * (1 + 1 / 64));
    }
    return model.outputs.map(() => Infinity);
  }
}

function earlyPeak(vectors: readonly (Vector | undefined)[], layers: number): Peak {
  const peak = { ...NO_PEAK };
  for (const vector of vectors) {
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
