/**
 * The range of an output over all runs of a bounded model, step by step: the support function of its reachable sets.
 *
 * N steps after the start, the output is Σⱼ hⱼ·d(N − j) + s_N·v, where h is its impulse response and s its response to the
 * start. Every variable lies between −1 and 1, so the output is within Σ|hⱼ| + Σ|s_N| of what the constants give.
 */
import { combine, minus, partOf, substituted, type Form } from '../../exact/form';
import { groupBy } from '../../exact/group';
import { fromDouble, ONE } from '../../exact/rational';
import { CONVERSION, gamma, up } from '../../rigorous/rounding';
import type { BlockBasis } from '../evidence';
import { CONSTANT, entriesOf, stepOfBlock, type Block, type Row, type Seconds } from './blocks';
import type { BoundedModel } from './bounded-model';
import { BlockResponse, Weights } from './impulse-response';
import { remembered } from './remembered';

/** The values that an output takes at a lag lie within `radius + error` of `centre`. Only `error` comes from rounding. */
interface Extent<Value> {
  readonly centre: Value;
  readonly radius: Value;
  readonly error: Value;
}

/** The extents at some lags in a row. */
export interface Stretch extends Extent<Float64Array> {
  readonly first: number;
  /** One extent for all lags after these. */
  readonly later: Extent<number>;
  /** At place j, the weight of what is chosen `first + j + 1` steps before the output. */
  readonly inputs: Weights;
  /** The weights, at one of its lags, of the variables that are chosen once. It serves until the next stretch is asked for. */
  readonly chosenOnce: (lag: number) => Map<number, number>;
}

/** A row of the view that is at most 0 at every step, and how many times it is subtracted from the output at each lag. */
export interface Relaxed {
  readonly row: Form;
  readonly multipliers: readonly number[];
}

const LONGEST_STRETCH = 256;
const MOST_WEIGHTS = 2 ** 20;

/** No evidence may ask for more than some minutes of work on one output: so many lags, or so many multiplications. */
const MOST_FOLLOWED = { lags: 2 ** 24, work: 2 ** 39 };
/** The same for the steps that are worked out exactly, times the states. */
const MOST_EXACT_WORK = 50_000;

interface Dynamics {
  readonly blocks: readonly Block[];
  readonly bases: readonly BlockBasis[];
  /** For each block, its states at the start. */
  readonly starts: readonly (readonly Row[])[];
  readonly seconds?: Seconds;
  readonly length: number;
}

/** The sampling and the tables are most of the work on a model, and the audit asks for those that the search just had. */
const responsesOf = remembered(({ blocks, bases, starts, seconds, length }: Dynamics, tick) =>
  blocks.map((block, i) => {
    tick();
    return new BlockResponse(stepOfBlock(block, bases[i], { seconds }), starts[i], length, blocks.length + 1);
  }),
);

export class Support {
  readonly mostLags: number;
  readonly mostExactLags: number;
  private readonly responses: readonly BlockResponse[];
  private readonly blockOf = new Map<number, BlockResponse>();
  private readonly length: number;

  constructor(
    readonly model: BoundedModel,
    bases: readonly BlockBasis[],
    tick: () => unknown = () => undefined,
  ) {
    const { view, blocks, start, startValues } = model;
    const room = MOST_WEIGHTS / (view.unknowns.length + start.unknowns.length + 1);
    this.length = Math.min(LONGEST_STRETCH, 2 ** Math.max(0, Math.floor(Math.log2(room))));
    const starts = blocks.map(({ states }) => states.map((state) => ({ centre: entriesOf(startValues[state]) })));
    const seconds = view.seconds && { n: view.seconds.n, d: view.seconds.d };
    this.responses = responsesOf({ blocks, bases, starts, seconds, length: this.length }, tick);
    blocks.forEach(({ states }, i) => states.forEach((state) => this.blockOf.set(state, this.responses[i])));
    const work = this.responses.reduce((sum, { work }) => sum + work, view.unknowns.length + start.unknowns.length);
    this.mostLags = Math.min(
      MOST_FOLLOWED.lags,
      Math.ceil(MOST_FOLLOWED.work / work / LONGEST_STRETCH) * LONGEST_STRETCH,
    );
    this.mostExactLags = MOST_EXACT_WORK / Math.max(1, view.states.length);
  }

  /**
   * It goes on for ever. A block is no longer followed once all that is left of it is within `tolerance`. With relaxed
   * rows, only the upper ends of the extents say something of the output.
   */
  *stretches(output: Form, tolerance: number, relaxed: readonly Relaxed[] = []): Generator<Stretch, void> {
    const { length } = this;
    const { firstChosenOnce, rescaled } = this.model;
    const finite = this.finiteResponse(output, relaxed);
    if (!finite) return;
    const { indices, values } = entriesOf(rescaled(output));
    const parts = groupBy(
      Array.from(indices, (_, i) => i),
      (i) => (this.blockOf.has(indices[i]) ? [this.blockOf.get(indices[i]) as BlockResponse] : []),
    );
    let live = [...parts].map(([response, places]) => ({
      stride: response.stride,
      ...response.follow({ centre: { indices: places.map((i) => indices[i]), values: places.map((i) => values[i]) } }),
    }));

    /** What the lags so far add up to: for each variable that is chosen once, and for all the others together. */
    const totals = new Map<number, number>();
    const sums = { varying: 0, magnitudes: 0, errors: 0, roundings: this.responses.length + 2 * length + 16 };
    const isChosenOnce = (variable: number): boolean => variable === CONSTANT || variable >= firstChosenOnce;
    const accumulate = (inputs: Weights, starts: Weights, first: number): Omit<Stretch, 'later'> => {
      const size = inputs.length;
      const [centre, radius, error, magnitudes] = [0, sums.varying, 0, sums.magnitudes].map((value) =>
        new Float64Array(size).fill(value),
      );
      const before = new Map(totals);
      let resting = 0;
      for (const variable of new Set([...inputs.of.keys(), ...starts.of.keys(), ...totals.keys()])) {
        const [weights, start] = [inputs.of.get(variable), starts.of.get(variable)];
        let [total, magnitude] = [totals.get(variable) ?? 0, 0];
        const [isOnce, isConstant] = [isChosenOnce(variable), variable === CONSTANT];
        if (!weights && !start && !isConstant) resting += Math.abs(total);
        else if (!weights && start && isOnce && !isConstant) addMagnitudes(radius, total, start);
        else
          for (let lag = 0; lag < size; lag++) {
            const weight = start ? total + start[lag] : total;
            if (isConstant) centre[lag] = weight;
            else radius[lag] += isOnce ? Math.abs(weight) : magnitude;
            if (!weights) continue;
            magnitudes[lag] += magnitude;
            total += weights[lag];
            magnitude += Math.abs(weights[lag]);
          }
        if (isOnce) totals.set(variable, total);
        else sums.varying += magnitude;
        sums.magnitudes += magnitude;
        sums.roundings++;
      }
      sums.roundings += size;
      const share = gamma(sums.roundings);
      for (let lag = 0; lag < size; lag++) {
        radius[lag] += resting;
        sums.errors += inputs.errors[lag];
        error[lag] = up(
          (sums.errors + starts.errors[lag]) * (1 + share) +
            share * (magnitudes[lag] + Math.abs(centre[lag]) + radius[lag]),
        );
      }
      const chosenOnce = (lag: number): Map<number, number> =>
        new Map(
          [...totals.keys()].map((variable) => {
            const earlier =
              inputs.of
                .get(variable)
                ?.subarray(0, lag - first)
                .reduce((a, b) => a + b, 0) ?? 0;
            return [variable, (before.get(variable) ?? 0) + earlier + (starts.of.get(variable)?.[lag - first] ?? 0)];
          }),
        );
      return { first, centre, radius, error, inputs, chosenOnce };
    };

    const direct = new Weights(1);
    addForm(finite[0].inputs, direct, 0);
    accumulate(direct, new Weights(1), -1);
    for (let first = 0, starts = new Weights(length); ; first += length, starts = new Weights(length, starts)) {
      const inputs = new Weights(length);
      live = live.filter(({ stride, tail, advance }) => {
        for (let lag = 0; lag < length; lag += stride) {
          const rest = tail();
          if (rest <= tolerance) {
            inputs.errors[lag] += rest;
            return false;
          }
          advance(inputs, starts, lag);
        }
        return true;
      });
      for (let lag = first; lag < Math.min(first + length, finite.length); lag++) {
        addForm(finite[lag].starts, starts, lag - first);
        if (lag + 1 < finite.length) addForm(finite[lag + 1].inputs, inputs, lag - first);
      }
      const stretch = accumulate(inputs, starts, first);
      const { centre, radius, error } = accumulate(new Weights(1), new Weights(1), first + length);
      const tails = live.reduce(
        (sum, { tail }) => up(sum + tail()),
        first + length < finite.length ? Infinity : error[0],
      );
      yield { ...stretch, later: { centre: centre[0], radius: radius[0], error: tails } };
    }
  }

  /**
   * The part of the response that is worked out exactly, lag by lag: the output's direct terms, and the relaxed rows.
   * Those must be about inputs alone, so that it ends.
   */
  private finiteResponse(output: Form, relaxed: readonly Relaxed[]): { inputs: Form; starts: Form }[] | undefined {
    const { view, rescaled, startValues } = this.model;
    const isState = (at: number): boolean => at < view.states.length;
    const statesIn = (form: Form): Form => partOf(form, isState);
    const rows = relaxed.map(({ row }) => rescaled(row));
    const last = relaxed.reduce((most, { multipliers }) => Math.max(most, multipliers.length), 0);
    const lags: { inputs: Form; starts: Form }[] = [];
    for (let carried = minus(rescaled(output), statesIn(rescaled(output))); lags.length <= last + view.states.length;) {
      const lag = lags.length;
      const form = combine([
        [ONE, carried],
        ...rows.map((row, i) => [fromDouble(-(relaxed[i].multipliers[lag] ?? 0)), row] as const),
      ]);
      const states = statesIn(form);
      const hasResidual = form.terms.some(
        (at) => !isState(at) && 'of' in (view.unknowns.at(at - view.states.length) ?? {}),
      );
      if (hasResidual || (view.seconds && states.terms.length > 0)) return undefined;
      lags.push({ inputs: minus(form, states), starts: substituted(states, (at) => startValues[at]) });
      if (lag >= last && states.terms.length === 0) return lags;
      carried = rescaled(substituted(states, (at) => view.next[at]));
    }
    return undefined;
  }
}

function addMagnitudes(sums: Float64Array, offset: number, values: Float64Array): void {
  for (let i = 0; i < sums.length; i++) sums[i] += Math.abs(offset + values[i]);
}

function addForm(form: Form, into: Weights, lag: number): void {
  const { indices, values } = entriesOf(form);
  for (let i = 0; i < indices.length; i++) {
    const weights = into.at(indices[i]);
    weights[lag] += values[i];
    into.errors[lag] = up(into.errors[lag] + gamma(CONVERSION + 2) * (Math.abs(values[i]) + Math.abs(weights[lag])));
  }
}

/** At least side·centre + radius + error, where the side is 1 or −1. It is NaN or Infinity after an overflow. */
export function endOf(side: number, centre: number, radius: number, error: number): number {
  return side * centre + radius + up(error + gamma(3) * (Math.abs(centre) + radius));
}
