/** Adds the promise of no feedthrough to a check. */
import { toDouble } from '../exact/double';
import { parseExact } from '../exact/numerals';
import type { Twinned } from '../question/twin';
import type { Extendability, Question } from '../question/question';
import { unknownOutcome, type Outcome } from './plain-results';

const NOT_CAUSAL = '"initial" or "bounds" may tie an output to an input, by restricting a signal after it is computed';
const UNSETTLED = 'it was not settled whether an output depends on an input of the same step';

export interface Judges {
  /** The audited answer to a question. */
  readonly decide: (question: Question) => Outcome;
  readonly isExtendable: (question: Extendability) => boolean;
  /** The answer to the check without the promise. */
  readonly main: () => Outcome;
}

export function withPromise(
  { question, twins, causality, doubt }: Twinned,
  { decide, isExtendable, main }: Judges,
): Outcome {
  const isCausal = !causality || isExtendable(causality);
  const promise = question && isCausal ? decide(question) : undefined;
  if (question && promise?.verdict === 'violated') return asTwoRuns(promise, question, twins);
  const outcome = main();
  if (outcome.verdict !== 'proved') return outcome;
  const reason = doubt ?? (!isCausal ? NOT_CAUSAL : promise && promise.verdict !== 'proved' ? UNSETTLED : undefined);
  if (!reason)
    return { ...outcome, notes: [...(outcome.notes ?? []), 'No output depends on an input of the same step.'] };
  const advice = doubt
    ? 'Make that promise on the left too'
    : isCausal
      ? 'Try a longer time limit'
      : 'Bound only the disturbances';
  const notes = [`Everything else was proved. ${advice}, or drop "feedthrough: false" on the right.`];
  return { ...unknownOutcome(reason, 0), notes, network: outcome.network };
}

/** The second run is the first until the step at which its inputs are the twins'. */
function asTwoRuns(outcome: Outcome, { signals }: Question, twins: Twinned['twins']): Outcome {
  if (!outcome.witness) return outcome;
  const { step, sides } = outcome.witness;
  const firsts = new Map([...twins].map(([signal, twin]) => [signals[twin].name, signals[signal].name]));
  const byName = new Map(outcome.witness.signals.map((trace) => [trace.name, trace.values]));
  const valuesOf = (name: string): string[] => [
    ...(byName.get(firsts.get(name) ?? name) ?? []).slice(0, step),
    ...(byName.get(name) ?? []).slice(step, step + 1),
  ];
  const plotted = <Side extends { text: string }>(side: Side): Side & { values: (number | null)[] } => ({
    ...side,
    values: valuesOf(side.text)
      .map(parseExact)
      .map((value) => (value ? toDouble(value) : null)),
  });
  const witness = {
    ...outcome.witness,
    sides: sides && { ...sides, left: plotted(sides.left), right: plotted(sides.right) },
    signals: outcome.witness.signals.map((trace) => ({ ...trace, values: valuesOf(trace.name) })),
  };
  const summary = `Violated at step ${step}: ${sides?.left.text} depends on an input of the same step, despite feedthrough: false.`;
  return {
    ...outcome,
    summary,
    witness,
    notes: ['The two runs differ only in their last input. Both were replayed in exact arithmetic.'],
  };
}
