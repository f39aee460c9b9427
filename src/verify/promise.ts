/** Adds the promise of no feedthrough to a check. */
import { toDouble } from '../exact/double';
import { parseExact } from '../exact/numerals';
import type { Twinned } from '../question/twin';
import type { Question } from '../question/question';
import { unknownOutcome, type Outcome } from './plain-results';

/** `decide` gives the audited answer to a question, and `main` that of the check without the promise. */
export function withPromise(
  { question, twins, doubt }: Twinned,
  decide: (question: Question) => Outcome,
  main: () => Outcome,
): Outcome {
  const promise = question && decide(question);
  if (question && promise?.verdict === 'violated') return asTwoRuns(promise, question, twins);
  const outcome = main();
  if (outcome.verdict !== 'proved') return outcome;
  const isOpen = promise && promise.verdict !== 'proved';
  const reason =
    doubt ?? (isOpen ? 'it was not settled whether an output depends on an input of the same step' : undefined);
  if (!reason)
    return { ...outcome, notes: [...(outcome.notes ?? []), 'No output depends on an input of the same step.'] };
  const notes = [
    'Everything else was proved. Make the promise "feedthrough: false" on the left too, or drop it on the right.',
  ];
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
