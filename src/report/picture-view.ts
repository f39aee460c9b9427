/** Margins and pictures, arranged for reading. */
import type { Citation } from '../dynamics/constraints';
import { approximate, type Curve } from './plots';
import type { Limit, Margin, Picture, Values } from './results/margin';
import type { CheckResult } from './results/result';

/** Some guarantees with their margins, and the picture that they share if there is one. */
export interface Card {
  readonly lines: readonly { readonly constraint: Citation; readonly margin?: Margin }[];
  readonly picture?: Picture;
}

export function cardsOf({ margins = [], pictures = [], witness }: CheckResult): Card[] {
  const lineOf = (constraint: Citation): Card['lines'][number] => ({
    constraint,
    // A lone margin stands under the verdict.
    margin:
      margins.length === 1 && !witness
        ? undefined
        : margins.find((margin) => isSameLine(margin.constraint, constraint)),
  });
  // The counterexample's own plot would be all that such a picture shows.
  const isTold = ({ isSingle, samples, constraints }: Picture): boolean =>
    !!witness &&
    constraints.every((one) => isSameLine(one, witness.constraint)) &&
    (isSingle || samples.length > 0) &&
    !witness.whole;
  const cards = pictures
    .filter((picture) => !isTold(picture))
    .map((picture) => ({ lines: picture.constraints.map(lineOf), picture }));
  const shown = [...cards.flatMap(({ picture }) => picture.constraints), ...(witness ? [witness.constraint] : [])];
  const rest = margins.filter(
    ({ constraint }) => (margins.length > 1 || witness) && !shown.some((one) => isSameLine(one, constraint)),
  );
  return [
    ...cards,
    ...(rest.length > 0 ? [{ lines: rest.map((margin) => ({ constraint: margin.constraint, margin })) }] : []),
  ];
}

/** That of the broken guarantee, or else the one with the least share to spare. */
export function leadingMargin({ margins = [], witness }: CheckResult): Margin | undefined {
  if (witness) {
    const own = margins.find(({ constraint, slack }) => isSameLine(constraint, witness.constraint) && slack < 0);
    const known = witness.peak?.excess ?? approximate(witness.excess);
    // The headline has said as much, unless there is a limit to set it against or a worse run.
    return own && ((own.reach && !own.bound) || -own.slack > 1.02 * known) ? own : undefined;
  }
  const room = (margin: Margin): number =>
    margin.bound && margin.slack === 0 ? Number.MAX_VALUE : (spareShare(margin) ?? margin.slack);
  return margins.reduce<Margin | undefined>(
    (least, one) => (least && room(least) <= room(one) ? least : one),
    undefined,
  );
}

/** The slack as a share of the limit, if that is a number other than 0. */
function spareShare({ slack, reach }: Margin): number | undefined {
  return reach?.limit ? (slack * reach.scale) / Math.abs(reach.limit) : undefined;
}

/** The first is the one that a caption reads. Of the limits on one side, the nearest is drawn at each step. */
export function pictureCurves({
  quantity,
  steps,
  limits,
  envelope,
  worst,
  samples,
  isSingle,
  flows,
}: Picture): Curve[] {
  const curve = (values: Values, look?: Curve['look']): Curve => ({
    label: quantity,
    steps,
    values,
    look,
    flows: flows || undefined,
  });
  const nearest = (side: Limit['side'], isEventual?: true): Curve[] => {
    const some = limits.filter((limit) => limit.side === side && limit.isEventual === isEventual);
    const values = steps.map((_, i) => {
      const levels = some.flatMap((limit) => limit.values[i] ?? []);
      return levels.length > 0 ? Math[side === 'upper' ? 'min' : 'max'](...levels) : null;
    });
    return some.length > 0 ? [curve(values, isEventual ? 'aim' : side)] : [];
  };
  const run = worst?.values ?? (isSingle ? envelope?.high : undefined);
  return [
    ...(run ? [curve(run)] : []),
    ...(envelope && !isSingle ? [curve(envelope.high, 'top'), curve(envelope.low, 'bottom')] : []),
    ...samples.map((values) => curve(values, limits.length > 0 ? 'sample' : undefined)),
    ...(['upper', 'lower'] as const).flatMap((side) => [...nearest(side), ...nearest(side, true)]),
  ];
}

/** Says how much of the truth a picture shows. */
export function pictureSentence({ envelope, isSingle, flows, params, limits }: Picture): string {
  if (limits.length === 0)
    return `This is one sample run${params ? `, for ${params.values}` : ''}. The guarantee is no plain limit, so it has no margin.`;
  if (params?.others)
    return `These are sample runs, at ${params.others + 1} values of the params. The worst of them has ${params.values}. Others may go further.`;
  const runs = isSingle
    ? 'The assumptions leave only this one run.'
    : !envelope
      ? 'No envelope of all runs could be computed, so these are sample runs. Others may go further.'
      : envelope.isExact
        ? 'The band is all that any run can reach, step by step.'
        : 'Every run stays within the band, which may be wider than the runs are.';
  const own = params ? `This is for ${params.values} alone. ${runs}` : runs;
  return flows === false ? `${own} The plot has the samples alone.` : own;
}

function isSameLine(one: Citation, other: Citation): boolean {
  return (
    one.text === other.text &&
    one.place.start === other.place.start &&
    one.place.file === other.place.file &&
    one.part === other.part
  );
}
