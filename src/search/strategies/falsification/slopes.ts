/** How a value at one step changes with every earlier value of a run, from one pass backwards through its equations (an adjoint). */
import { formsIn, isApplication } from '../../../dynamics/computation';
import { termsOf } from '../../../exact/formula';
import { signalOf, stepOf, type Term } from '../../../exact/term';
import type { Fact, Rule } from '../../../obligation/evidence';
import { excessValue, piecewiseValue, type Evaluator } from './doubles';

const NUDGE = 1e-7;

/** Adds to the slope of each value that it reads, given its own. */
export type Link = (values: Float64Array, now: number, slope: number, slopes: Float64Array) => void;

function linkOf(value: Evaluator, terms: readonly Term[], width: number): Link {
  const places = [...new Set(terms)].map((at) => stepOf(at) * width + signalOf(at));
  return (values, now, slope, slopes) => {
    const own = value(values, now);
    for (const place of places) {
      const old = values[now + place];
      const by = NUDGE * (Math.abs(old) + Math.abs(own)) || NUDGE;
      values[now + place] = old + by;
      const change = (value(values, now) - own) / by;
      values[now + place] = old;
      if (Number.isFinite(change)) slopes[now + place] += slope * change;
    }
  };
}

/** A quantiser has no slope, so it counts as passing its argument on. */
export function equationLink({ defines: { value } }: Rule, width: number): Link {
  const smooth = isApplication(value) && value.name === 'round' ? value.of[0] : value;
  return linkOf(
    piecewiseValue(smooth, width),
    formsIn(value).flatMap(({ terms }) => terms),
    width,
  );
}

export function goalLink({ formula }: Fact, width: number): Link {
  return linkOf(excessValue(formula, width), termsOf(formula), width);
}
