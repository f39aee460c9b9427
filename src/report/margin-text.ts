/** Margins as an engineer would say them. A figure that is only a bound is worded as one. */
import { plain } from './figures';
import type { Margin } from './results/margin';

const DIGITS = 4;

/** In three parts, such as "speed", " reaches at most 0.0999 rad/s of 0.11" and "9 % to spare". */
export function marginWords(margin: Margin): { quantity: string; finding: string; amount: string } {
  const { constraint, slack, bound, reach, unit, seen } = margin;
  // That there is no less than nothing to spare is no news.
  if (slack === 0 && seen !== undefined)
    return marginWords({ ...margin, slack: seen, bound: 'upper', seen: undefined });
  const inUnits = (text: string): string => (unit ? `${text} ${unit}` : text);
  const size = Math.abs(slack) * (reach?.scale ?? 1);
  const amount =
    overshootText(margin) ??
    amountText(
      margin,
      reach && size > 1e-6 * Math.abs(reach.limit) && size <= 1.001 * Math.abs(reach.limit)
        ? percent(size / Math.abs(reach.limit))
        : inUnits(plain(size, 3)),
    );
  if (!reach)
    return {
      quantity: constraint.text,
      finding:
        slack >= 0
          ? bound === 'upper'
            ? ' holds on the worst run found'
            : ' holds'
          : bound === 'lower'
            ? ' may fail'
            : ' fails',
      amount,
    };
  const { quantity, limit, side } = reach;
  const isUpper = side === 'upper';
  const value = inUnits(apart(reachedBy(margin), limit, bound === 'lower' ? (isUpper ? 1 : -1) : 0));
  const isSure = bound === 'lower' || (!bound && slack >= 0);
  const verb = isSure
    ? bound
      ? `stays at or ${isUpper ? 'below' : 'above'}`
      : isUpper
        ? 'reaches at most'
        : 'falls no lower than'
    : isUpper
      ? 'reaches'
      : 'falls to';
  const found = bound === 'upper' ? ' on the worst run found' : '';
  const against = isUpper && isSure && !bound && limit > 0 ? ' of' : ', against a limit of';
  return { quantity, finding: ` ${verb} ${value}${found}${against} ${plain(limit)}`, amount };
}

export function marginSentence(margin: Margin): string {
  const { quantity, finding, amount } = marginWords(margin);
  return `${quantity}${finding}: ${amount}.${seenSentence(margin)}`;
}

/** What stands on the other side of a bound, if anything does. It starts with a space. */
export function seenSentence(margin: Margin): string {
  const { seen, reach, unit } = margin;
  if (seen === undefined || margin.slack === 0) return '';
  const inUnits = (value: number): string => `${plain(value, DIGITS)}${unit ? ` ${unit}` : ''}`;
  const value = reachedBy({ ...margin, slack: seen });
  return ` The worst run found ${reach ? `gets to ${inUnits(value)}` : `has ${inUnits(seen)} to spare`}.`;
}

/** The overshoot that is reached and the one that is allowed, in percent of the target, as a data sheet has them. */
function overshootOf({ constraint: { name, text }, slack, reach }: Margin): [number, number] | undefined {
  if (name !== 'overshoot' || !reach || !text.includes(' <= 1 + ')) return undefined;
  const allowed = Math.abs(reach.limit) / reach.scale - 1;
  const inPercent = (share: number): number => Number((100 * share).toFixed(9));
  return [inPercent(allowed - slack), inPercent(allowed)];
}

function overshootText(margin: Margin): string | undefined {
  const { bound } = margin;
  const [reached, allowed] = overshootOf(margin) ?? [];
  if (reached === undefined || allowed === undefined || (bound === 'upper' && reached <= 0)) return undefined;
  const size = `${bound ? (bound === 'lower' ? 'at most ' : 'at least ') : ''}${apart(reached, allowed, bound === 'lower' ? 1 : 0)} %`;
  return `${reached > 0 ? size : 'no'} overshoot, where ${plain(allowed)} % is allowed`;
}

function amountText({ slack, bound, reach }: Margin, size: string): string {
  const past = reach ? (reach.side === 'upper' ? 'over' : 'under') : 'short';
  if (bound === 'lower') {
    if (slack > 0) return `at least ${size} to spare`;
    return slack === 0 ? 'the proof gives no margin' : `at most ${size} ${past}, if at all`;
  }
  if (slack < 0) return `${bound ? 'at least ' : ''}${size} ${past}`;
  return slack === 0 ? 'nothing to spare' : `${bound ? 'at most ' : ''}${size} to spare`;
}

function reachedBy({ slack, reach }: Margin): number {
  const { limit = 0, side = 'upper', scale = 1 } = reach ?? {};
  const value = limit + (side === 'upper' ? -slack : slack) * scale;
  return Math.abs(value) < 1e-10 * Math.abs(limit) ? 0 : value;
}

/** The limit at which a guarantee that fails would hold, rounded to its safe side. */
export function remedySentence(margin: Margin): string | undefined {
  const { slack, bound, reach, unit, constraint } = margin;
  if (bound || slack >= 0 || !reach) return undefined;
  const [overshoot] = overshootOf(margin) ?? [];
  if (overshoot !== undefined)
    return `It would hold for an overshoot of ${rounded(overshoot + 1e-3 * (100 + overshoot), 3, 1)} %.`;
  const [way, value] = [reach.side === 'upper' ? 1 : -1, reachedBy(margin)];
  const clear = value + way * 1e-3 * Math.max(Math.abs(value), Math.abs(reach.limit));
  const limit = rounded(clear, 3, way);
  const named = constraint.name === undefined ? '' : `, in ${constraint.name}`;
  return `It would hold for a limit of ${limit}${unit ? ` ${unit}` : ''} on ${reach.quantity}${named}.`;
}

function percent(share: number): string {
  return `${share < 0.0195 ? plain(100 * share, 2) : Math.floor(100 * share + 0.5)} %`;
}

/** With digits enough to tell it from the limit. */
function apart(value: number, limit: number, way: number): string {
  let digits = value === limit ? 7 : DIGITS;
  while (digits < 12 && value !== limit && rounded(value, digits, way) === plain(limit, digits)) digits++;
  return rounded(value, digits, way);
}

/** Up for a `way` of 1, down for −1, and to the nearest for 0. */
function rounded(value: number, digits: number, way: number): string {
  const step = 10 ** (Math.floor(Math.log10(Math.abs(value) || 1)) + 1 - digits);
  return plain(way === 0 ? value : way * Math.ceil((way * value) / step - 1e-6) * step, digits);
}
