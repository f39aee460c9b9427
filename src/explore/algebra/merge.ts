/** The contract with the assumptions and the guarantees of two. Each line stays as it was written, unless the others imply it. */
import type { Citation, GainOrLimit } from '../../dynamics/constraints';
import type { Gathered } from '../../dynamics/gather';
import type { Contract } from '../../dynamics/transition-system';
import { termsOf } from '../../exact/formula';
import { groupBy } from '../../exact/group';
import { signalOf, type Term } from '../../exact/term';
import type { Tick } from './arithmetic/effort';
import { cited, draftOf, envelopeLines, joinedByName, Refusal, type Draft } from './draft';
import { formsOf, strongest } from './gains';
import type { Operand } from './operands';
import { Quotation, type WrittenItem } from './text/quote';
import { keyOf, type Line } from './time/lines';
import { follows, MANY, reduced } from './time/reduce';

/** What is kept or dropped as one: an item with all that it says, or one constraint that has no item to quote. */
interface Unit {
  readonly item?: WrittenItem;
  readonly lines: readonly Line[];
  readonly gainsAndLimits: readonly GainOrLimit[];
}

/** `readBack` gives the contract that the text of a draft stands for, if it has no error. */
export function merge(
  operands: readonly (Operand & { readonly definition: Contract })[],
  gathered: Gathered,
  readBack: (draft: Draft) => Contract | undefined,
  tick: Tick,
): Draft {
  const both = joinedByName(operands.map(({ definition }) => draftOf(definition)));
  const frame = frameOf(both);
  const namesOf = ({ signals, inputs, outputs }: Draft): string[] =>
    [...inputs, ...outputs].map((port) => signals[port].name);
  const quotation = new Quotation(
    gathered,
    namesOf(frame),
    operands.some(({ isUncertain }) => isUncertain),
  );
  const items = operands.map(({ text }, i) => quotation.itemsOf(text, namesOf(both[i])));
  const envelopes = envelopeLines(frame.signals);
  const assumed = sifted(
    both.flatMap(({ assumptions }, i) => unitsOf(assumptions, [], items[i].assume)),
    envelopes,
    tick,
  );
  const assumptions = assumed.flatMap(({ lines }) => lines);
  const guaranteed = sifted(
    both.flatMap(({ guarantees, gainsAndLimits }, i) => unitsOf(guarantees, gainsAndLimits, items[i].guarantee)),
    [...assumptions, ...envelopes],
    tick,
  );
  const draftWith = (isPlain: (unit: Unit) => boolean): Draft => ({
    ...frame,
    assumptions: assumed.filter(isPlain).flatMap(({ lines }) => lines),
    guarantees: guaranteed.filter(isPlain).flatMap(({ lines }) => lines),
    gainsAndLimits: guaranteed.filter(isPlain).flatMap(({ gainsAndLimits }) => gainsAndLimits),
  });
  const [assume, guarantee] = [assumed, guaranteed].map((units) => [
    ...new Set(units.flatMap(({ item }) => item?.text() ?? [])),
  ]);
  const plain = draftWith(() => true);
  const rest = draftWith(({ item }) => !item);
  const quoted = { ...rest, quoted: { ...quotation.definitions, assume, guarantee } };
  // A text can change its meaning on the way, as when the other contract has a signal that is called `t`.
  const contract = quotation.hidesBuiltIn || firstNonlinear(rest) ? undefined : readBack(quoted);
  if (contract && saysTheSame(draftOf(contract), plain, tick)) return quoted;
  const nonlinear = firstNonlinear(rest) ?? firstNonlinear(plain);
  if (nonlinear)
    throw new Refusal(
      `It cannot copy ${cited(nonlinear.citation)}, which is not linear with rational coefficients. Write it as an item of its own, and see that no signal has the name of a built-in.`,
    );
  const fewer = reduced(plain.assumptions, envelopes, MANY, tick);
  return { ...plain, assumptions: fewer, guarantees: reduced(plain.guarantees, [...fewer, ...envelopes], MANY, tick) };
}

/** The ports and the promises of both, with no constraints yet. */
function frameOf([first, second]: readonly Draft[]): Draft {
  const { signals } = first;
  const [inputs, outputs] = (['inputs', 'outputs'] as const).map((side) => [
    ...new Set([...first[side], ...second[side]]),
  ]);
  const clash = inputs.find((input) => outputs.includes(input));
  if (clash !== undefined)
    throw new Refusal(
      `"${signals[clash].name}" is an input of one and an output of the other. To connect the two, compose a network of them.`,
    );
  const [noFeedthrough, sampleTime] = [
    first.noFeedthrough || second.noFeedthrough,
    first.sampleTime ?? second.sampleTime,
  ];
  if (sampleTime && second.sampleTime && !sampleTime.equals(second.sampleTime))
    throw new Refusal('The two have different sample times, so their steps are not the same.');
  const isWidened = ![first, second].some(
    (one) => one.noFeedthrough && one.inputs.length === inputs.length && one.outputs.length === outputs.length,
  );
  const notes = noFeedthrough && isWidened ? ['"feedthrough: false" now covers the inputs and outputs of both.'] : [];
  return {
    signals,
    inputs,
    outputs,
    noFeedthrough,
    sampleTime,
    notes,
    assumptions: [],
    guarantees: [],
    gainsAndLimits: [],
  };
}

function unitsOf(
  lines: readonly Line[],
  gainsAndLimits: readonly GainOrLimit[],
  items: readonly WrittenItem[],
): Unit[] {
  const sourceOf = ({ citation }: Pick<Line, 'citation'>): WrittenItem | Citation | undefined =>
    items.find(({ node }) => citation && node.start <= citation.place.start && citation.place.end <= node.end) ??
    citation;
  const groups = groupBy<Line | GainOrLimit, unknown>([...lines, ...gainsAndLimits], (one) => [sourceOf(one)]);
  return [...groups].map(([source, members]) => ({
    item: items.find((item) => item === source),
    lines: members.filter((one) => 'formula' in one),
    gainsAndLimits: members.filter((one) => 'kind' in one),
  }));
}

function sifted(units: readonly Unit[], given: readonly Line[], tick: Tick): Unit[] {
  const kept = [...units];
  const gains = strongest(
    units.flatMap(({ gainsAndLimits }) => gainsAndLimits),
    (item) => item,
  );
  for (let i = kept.length - 1; i >= 0; i--) {
    const others = [...kept.toSpliced(i, 1).flatMap(({ lines }) => lines), ...given];
    const isNeeded = kept[i].gainsAndLimits.some((item) => gains.includes(item));
    if (!isNeeded && kept[i].lines.every((line) => follows(line, others, MANY, tick))) kept.splice(i, 1);
  }
  return kept;
}

function isLinear(terms: readonly Term[], { signals }: Draft): boolean {
  return !terms.some((at) => signals[signalOf(at)].isTerm);
}

function firstNonlinear(draft: Draft): Line | GainOrLimit | undefined {
  return (
    [...draft.assumptions, ...draft.guarantees].find(({ formula }) => !isLinear(termsOf(formula), draft)) ??
    draft.gainsAndLimits.find((item) => formsOf(item).some(({ terms }) => !isLinear(terms, draft)))
  );
}

/** As far as the linear lines go. */
function saysTheSame(a: Draft, b: Draft, tick: Tick): boolean {
  const [left, right] = joinedByName([a, b]);
  const envelopes = envelopeLines(left.signals);
  const implies = (some: readonly Line[], others: readonly Line[]): boolean => {
    const keys = new Set(some.map(keyOf));
    return others
      .filter(({ formula }) => isLinear(termsOf(formula), left))
      .every((line) => keys.has(keyOf(line)) || follows(line, [...some, ...envelopes], MANY, tick));
  };
  return (['assumptions', 'guarantees'] as const).every(
    (side) => implies(left[side], right[side]) && implies(right[side], left[side]),
  );
}
