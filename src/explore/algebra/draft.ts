/** A contract that has been worked out, and not yet proved. */
import type { Citation, GainOrLimit, Signal } from '../../dynamics/constraints';
import { envelopeEquations } from '../../dynamics/envelopes';
import type { Contract, Definition } from '../../dynamics/transition-system';
import { partsOf, rewiredGainsAndLimits } from '../../dynamics/wiring/placement';
import { constant, minus, negated, renamed, variable, type Form } from '../../exact/form';
import { mapForms } from '../../exact/formula';
import { ONE, sign, type Rational } from '../../exact/rational';
import { later, signalOf, stepOf, term } from '../../exact/term';
import type { Place } from '../../language/problems/source';
import { location } from '../../report/text/excerpt';
import type { Tick } from './arithmetic/effort';
import { linesOf, type Line } from './time/lines';
import { conflictOf } from './time/reduce';

export interface Draft {
  readonly signals: readonly Signal[];
  readonly inputs: readonly number[];
  readonly outputs: readonly number[];
  readonly assumptions: readonly Line[];
  readonly guarantees: readonly Line[];
  readonly gainsAndLimits: readonly GainOrLimit[];
  readonly noFeedthrough: boolean;
  readonly sampleTime?: Rational;
  /** Items that stand as they were written, with the params and `let` that they use. */
  readonly quoted?: Readonly<Record<'params' | 'let' | 'assume' | 'guarantee', readonly string[]>> & {
    /** Params of the file. One that `isAtHome` is the same as in the file that the task is about. */
    readonly shared: readonly { readonly line: string; readonly isAtHome: boolean }[];
  };
  readonly notes: readonly string[];
}

/** There is no result, for the reason that it gives. */
export class Refusal extends Error {}

/** A constraint cannot be met. A look further back in time may yet find a way. */
export class Unmet extends Refusal {
  constructor(
    readonly goal: Citation | undefined,
    reason: string,
  ) {
    super(reason);
  }
}

/** The call asks for something that makes no sense. */
export class BadTask extends Error {}

export function cited(citation?: Citation): string {
  if (!citation) return 'the constraints';
  const { role, text, part, owner, place } = citation;
  return `the ${role} "${text}" of "${part ?? owner}" (${location(place)})`;
}

/** Names the first of some lines that cannot hold together with those before it and the others. */
export function firstConflict(lines: readonly Line[], others: readonly Line[], tick: Tick): string | undefined {
  for (const [i, line] of lines.entries()) {
    const step = conflictOf(line, [...lines.slice(0, i), ...others], tick);
    if (step !== undefined) return cited(line.citation) + (step > 0 || line.until < Infinity ? ` at step ${step}` : '');
  }
  return undefined;
}

/** Each goal is first met at its own steps. One that fails so gets the steps before too, and in the end all of them do. */
export function plainOrThorough(derive: (isThorough: (goal: Line) => boolean) => Draft): Draft {
  const hard = new Set<Place | undefined>();
  for (let isAll = false; ;) {
    try {
      return derive(({ citation }) => isAll || hard.has(citation?.place));
    } catch (thrown) {
      if (!(thrown instanceof Unmet) || isAll) throw thrown;
      isAll = hard.has(thrown.goal?.place);
      hard.add(thrown.goal?.place);
    }
  }
}

export function draftOf(contract: Contract): Draft {
  return {
    ...contract,
    assumptions: contract.assumptions.flatMap(linesOf),
    guarantees: contract.guarantees.flatMap(linesOf),
    gainsAndLimits: contract.gainsAndLimits ?? [],
    noFeedthrough: contract.noFeedthrough !== undefined,
    notes: [],
  };
}

/** Elimination needs every coefficient as a number. */
export function requireExact(subject: Definition): void {
  for (const { definition, name = definition.name } of partsOf(subject)) {
    if (definition.kind === 'system' && definition.flow)
      throw new Refusal(
        `"${name}" is a continuous system, whose sampled coefficients are not rational. Put a contract that it satisfies in its place.`,
      );
    const term = definition.signals.find(({ isTerm }) => isTerm);
    if (term)
      throw new Refusal(
        `"${name}" has the term ${term.name} (${location(term.place)}), and signals can be eliminated only from linear terms with rational coefficients. Give each uncertain param one value, or use a linear contract that "${name}" meets.`,
      );
  }
}

/** What is known of `k` and of its powers, wherever a window lies. */
export function envelopeLines(signals: readonly Signal[]): Line[] {
  const ranges = signals.flatMap(({ envelope }, signal): Form[] => {
    const value = variable(term(signal, 0));
    if (!envelope?.base) return envelope ? [negated(value)] : [];
    if (sign(envelope.base) < 0) return [];
    return envelope.base.compare(ONE) < 0
      ? [negated(value), minus(value, constant(ONE))]
      : [minus(constant(ONE), value)];
  });
  return [
    ...envelopeEquations(signals, ''),
    ...ranges.map((form): Line => ({ formula: { kind: '<=', form }, from: 0, until: Infinity })),
  ];
}

/** The drafts with one list of signals, in which those of one name are one. */
export function joinedByName(drafts: readonly Draft[]): Draft[] {
  const signals: Signal[] = [];
  const indices = new Map<string, number>();
  return drafts.map((draft) => {
    const ports = new Set([...draft.inputs, ...draft.outputs]);
    const wiring = draft.signals.map((signal, own) => {
      if (!ports.has(own) && !signal.envelope) return signals.push(signal) - 1;
      const index = indices.get(signal.name) ?? signals.push(signal) - 1;
      signals[index] = { ...signals[index], unit: signals[index].unit ?? signal.unit };
      indices.set(signal.name, index);
      return index;
    });
    const move = (form: Form): Form => renamed(form, (at) => later(wiring[signalOf(at)], stepOf(at)));
    const moved = (lines: readonly Line[]): Line[] =>
      lines.map((line) => ({ ...line, formula: mapForms(line.formula, move) }));
    return {
      ...draft,
      signals,
      inputs: draft.inputs.map((input) => wiring[input]),
      outputs: draft.outputs.map((output) => wiring[output]),
      assumptions: moved(draft.assumptions),
      guarantees: moved(draft.guarantees),
      gainsAndLimits: rewiredGainsAndLimits(draft, wiring),
    };
  });
}
