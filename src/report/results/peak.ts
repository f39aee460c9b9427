/** The step at which a counterexample misses its constraint by the most, where that is not its first breach. */
import { plain } from '../figures';
import { approximate } from '../plots';
import type { Witness } from './result';

/** A later miss is worth a mention if it is this many times the first. */
const WORSE = 1.02;
/** A miss that still rises by this share of itself over the last tenth of the trace has not come to its peak. */
const RISING = 0.01;

export function peakOf({ sides, step, excess }: Witness): Witness['peak'] {
  if (!sides || sides.relation === '!=') return undefined;
  const { left, relation, right } = sides;
  const misses = left.values.map((value, at) => {
    const above = (value ?? NaN) - (right.values[at] ?? NaN);
    return relation === '=' ? Math.abs(above) : relation.startsWith('<') ? above : -above;
  });
  const worst = misses.reduce((best, miss, at) => (at > step && miss > (misses[best] || 0) ? at : best), step);
  const [most, last] = [misses[worst], misses.length - 1];
  if (worst === step || !(most > WORSE * approximate(excess) + 1e-12 * Math.abs(left.values[worst] ?? 0)))
    return undefined;
  const isGrowing = worst === last && most - misses[Math.floor(0.9 * last)] > RISING * most;
  return { step: worst, excess: Number(most.toPrecision(12)), isGrowing };
}

/** What follows "misses by 0.003" in a summary. */
export function peakText({ peak, unit, sides }: Witness): string {
  if (!peak) return '';
  const amount = `${plain(peak.excess, 3)}${unit ? ` ${unit}` : ''}`;
  if (peak.isGrowing) return `, and by ${amount} and growing at step ${peak.step}`;
  const isLast = peak.step + 1 === sides?.left.values.length;
  return isLast ? `, and by ${amount} at step ${peak.step}` : `, and by ${amount} at its peak, at step ${peak.step}`;
}
