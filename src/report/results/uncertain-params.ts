/** What a result says of the uncertain params of its check. */
import { asExact, asRounded } from '../../exact/numerals';
import type { ExactRange } from '../../exact/range';
import { max, min } from '../../exact/rational';
import type { Uncertain } from '../../exact/real';
import { counted } from '../../formats/wording';
import type { ClaimDecision } from '../../verify/decision';
import { listed } from '../figures';
import type { Outcome } from './plain-results';

const NAMED = 4;

export function withParams(
  outcome: Outcome,
  params: readonly Uncertain[],
  { point, boxes, openBoxes }: ClaimDecision,
): Outcome {
  const { summary, witness, notes = [] } = outcome;
  const within = (ranges: readonly ExactRange[]): string =>
    listed(
      params.map(({ name }, i) => `${name} from ${asRounded(ranges[i].low)} to ${asRounded(ranges[i].high)}`),
      NAMED,
    );
  if (point) {
    const values = listed(
      params.map(({ name }, i) => `${name} = ${asRounded(point.values[i], 10)}`),
      NAMED,
    );
    const exact = Object.fromEntries(params.map(({ name }, i) => [name, asExact(point.values[i])]));
    return {
      ...outcome,
      summary: summary.replace(/^Violated(:?)/, (_, colon: string) => `Violated for ${values}${colon || ','}`),
      ...(witness && { witness: { ...witness, params: exact } }),
    };
  }
  if (boxes) {
    const all = `for every ${within(params.map(({ outer }) => outer))}`;
    const how = `The params were covered by ${counted(boxes.count, 'box', 'boxes')}, each with a proof of its own.`;
    // The figures of one box say nothing of the others.
    const own = boxes.count > 1 && { bounds: [], invariant: undefined, notes: [...notes, how] };
    return { ...outcome, summary: summary.replace(/\.$/, `, ${all}.`), ...own };
  }
  const left = params.map((_, i) =>
    (openBoxes ?? [])
      .map(({ box }) => box[i])
      .reduce((a, b) => ({ low: min(a.low, b.low), high: max(a.high, b.high) })),
  );
  return {
    ...outcome,
    notes: [
      `What stays open lies within ${within(left)}. Narrower intervals, or a limit with more to spare, need fewer boxes.`,
      ...notes,
    ],
  };
}
