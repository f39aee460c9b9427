/** The least and the most that a quantity can be at each step: from a linear model's support function, or from a flowpipe. */
import { isAffine, type Piecewise } from '../../exact/piecewise';
import { toDouble } from '../../numeric/double';
import type { Fact } from '../../obligation/evidence';
import { Pipe } from '../../obligation/flowpipe/pipe';
import { memoryOf } from '../../obligation/flowpipe/schedule';
import type { Context } from '../../search/core/context';
import { influence } from '../../search/core/influence';
import { enclosedFact, isContinuous } from '../../search/core/nominal';
import { followed } from '../../search/strategies/reachability/followed';
import { modelsOf } from '../../search/strategies/reachability/models';
import { attempt } from './allowance';
import { isExact } from './linear-peak';
import { readingOf } from './subjects';

/** Infinite where nothing is known. */
export interface Envelope {
  readonly low: Float64Array;
  readonly high: Float64Array;
  isExact: boolean;
}

const MOST = { models: 4, facts: 120, work: 100_000 };
const ORDER = 24;

/** Each method encloses all runs, so what they have in common does too. */
export function envelopeOf(value: Piecewise, length: number, premises: readonly Fact[], context: Context): Envelope {
  const reading = readingOf({ value }, length - 1);
  const { facts } = influence([reading], premises);
  const [low, high] = [-Infinity, Infinity].map((end) => new Float64Array(length).fill(end));
  const envelope = { low, high, isExact: false };
  const narrow = (step: number, ...ends: number[]): void => {
    if (step >= length || ends.some(Number.isNaN)) return;
    low[step] = Math.max(low[step], Math.min(...ends));
    high[step] = Math.min(high[step], Math.max(...ends));
  };
  attempt(() => {
    let tried = 0;
    for (const model of isAffine(value) ? modelsOf([reading], premises, length, context) : []) {
      const { view, exactRange } = model.support.model;
      const [{ sign, output, limit }] = model.targets;
      const within = (step: number, ...ends: number[]): void =>
        narrow(step, ...ends.map((end) => sign * end - toDouble(limit)));
      for (let step = reading.from; step <= view.from; step++) {
        const range = exactRange(output, step);
        if (range) within(step, toDouble(range.low), toDouble(range.high));
      }
      for (const { first, centre, radius, error } of followed(model, model.targets, 0)) {
        context.clock();
        centre.forEach((middle, i) => {
          if (first + i > 0)
            within(view.from + first + i, middle - radius[i] - error[i], middle + radius[i] + error[i]);
        });
        if (view.from + first + centre.length >= length) break;
      }
      envelope.isExact = isExact(model, facts, premises);
      if (envelope.isExact || ++tried >= MOST.models) break;
    }
  });
  if (envelope.isExact || facts.length > MOST.facts || facts.length * length > MOST.work) return envelope;
  attempt(() => {
    const enclosed = facts.map((fact) => (isContinuous(fact) ? enclosedFact(fact) : fact));
    const pipe = new Pipe(enclosed, memoryOf([...enclosed, reading]), ORDER);
    for (let step = 0; step < length; step++) {
      context.clock();
      pipe.advance();
      const now = pipe.now.of(value);
      narrow(step, now.low, now.high);
    }
  });
  return envelope;
}
