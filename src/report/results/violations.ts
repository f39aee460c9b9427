/** Puts an audited counterexample into words. */
import type { Violated } from '../../audit/runs/counterexample';
import { toDouble } from '../../numeric/double';
import { isRow, outline } from '../../exact/formula';
import { magnitude } from '../../exact/integer';
import { asRounded } from '../../exact/numerals';
import { ONE, ratio, type Rational } from '../../exact/rational';
import { stepOf } from '../../exact/term';
import type { Citation } from '../../dynamics/constraints';
import { counted } from '../../language/problems/suggest';
import type { Counterexample, Fact, Refutation, EndlessRun } from '../../obligation/evidence';
import { equationsOf, signalsOf } from '../../obligation/facts';
import type { Extendability, Obligation } from '../../obligation/obligation';
import { numeratorOn, replay, type Replayed } from '../../dynamics/replay';
import { usesOf } from '../../obligation/uses';
import type { Suspect } from '../../search/core/findings';
import type { Finding } from '../../verify/decision';
import { plain, listed } from '../figures';
import { breachOf } from './between-samples';
import { peakOf, peakText } from './peak';
import type { Outcome } from './plain-results';
import type { Witness } from './result';
import { isRounding } from './rounding';
import { replayText, witnessOf } from './witness';

const NAMED = 4;

export function describeViolation(
  obligation: Obligation,
  { counterexample, tooWeak, verdict, replayed }: Finding<'counterexample'> & Violated,
): Outcome {
  const { stage, goal, step, run, cover } = counterexample;
  const { witness: first, miss } = describeMiss(obligation, counterexample, replayed);
  const witness = { ...first, peak: peakOf(first) };
  const slight =
    !cover &&
    !witness.peak &&
    witness.excess !== '0' &&
    isRounding(obligation, obligation.stages[stage].goals[goal], replayed, step);
  const weak = tooWeak?.map(({ citation }) => citation);
  // A network of systems alone is blamed on its design, and not on the inputs that it must cope with.
  const blamed = obligation.stages.some(({ guaranteed }) => guaranteed.length > 0) ? (weak ?? []) : [];
  const cause = slight ? ', which is the size of rounding in the numbers as written' : weaknessText(blamed);
  const notes = [`${replayText(replayed, witness)} ${futureText(run)}`];
  notes.push(
    ...looseStartText(obligation, replayed, step === 0 ? signalsOf(obligation.stages[stage].goals[goal]) : []),
  );
  if (slight)
    notes.push('Numbers that were computed in doubles often miss by this much. Loosen the bound in its last digits.');
  const between = `${witness.time === undefined ? '' : `at ${plain(witness.time)} s, `}between steps ${step} and ${step + 1}`;
  return {
    verdict,
    summary: `Violated ${cover ? between : `at step ${step}`}: ${miss}${peakText(witness)}${cause}.`,
    witness,
    notes,
    tooWeak: weak,
  };
}

/**
 * A forgotten `initial` is the commonest cause of a violation that makes no sense. A start of 0 is no surprise,
 * unless it is one of the signals that break a constraint `atOnce`.
 */
function looseStartText({ stages, signals }: Obligation, replayed: Replayed, atOnce: readonly number[]): string[] {
  const premises = stages.flatMap((stage) => stage.premises);
  const pinned = new Set(
    premises.flatMap((fact) =>
      fact.citation.role === 'initial' ? signalsOf(fact) : fact.from === 0 && fact.defines ? [fact.defines.signal] : [],
    ),
  );
  const loose = premises.find(
    ({ defines }) =>
      defines &&
      !signals[defines.signal].isTerm &&
      !pinned.has(defines.signal) &&
      (replayed.at(defines.signal).centre !== 0n || atOnce.includes(defines.signal)),
  );
  if (!loose?.defines) return [];
  return [
    `Nothing says where ${signals[loose.defines.signal].name} starts, so it may start anywhere. Add it to "initial" of ${loose.citation.owner}, or write "initial: zero".`,
  ];
}

function weaknessText(citations: readonly Citation[]): string {
  const [first] = citations;
  const whose = ({ part, owner }: Citation): string => part ?? owner;
  if (citations.length === 0) return '';
  if (citations.length === 1)
    return `, since ${whose(first)} ${first.role === 'assumption' ? 'assumes' : 'guarantees'} only ${first.text}`;
  const names = [...new Set(citations.map(whose))];
  const named =
    names.length > NAMED ? [...names.slice(0, NAMED - 1), counted(names.length - NAMED + 1, 'other part')] : names;
  return `, since the constraints of ${listed(named, Infinity)} are too weak`;
}

export function describeSuspect(obligation: Obligation, suspect: Suspect): { witness: Witness; reason: string } {
  const { witness, miss } = describeMiss(
    obligation,
    suspect,
    replay(suspect.trace, obligation.signals.length, equationsOf(obligation)),
  );
  return { witness, reason: `at step ${suspect.step} ${miss}, but on a trace that is not known to have a future` };
}

function describeMiss(
  obligation: Obligation,
  found: Omit<Counterexample, 'run'>,
  replayed: Replayed,
): { witness: Witness; miss: string } {
  const { stage, goal, step } = found;
  const broken = obligation.stages[stage].goals[goal];
  const { by, time } = breachOf(obligation, found, replayed);
  const sampleTime = obligation.sampleTime && toDouble(obligation.sampleTime);
  const witness = {
    ...witnessOf(obligation.signals, replayed, { broken, step, by, time }, obligation.stages),
    sampleTime,
  };
  const { role, owner, part, name } = broken.citation;
  const text = name === undefined ? broken.citation.text : `${name} (${broken.citation.text})`;
  const what = role === 'assumption' ? `the assumption ${text} of ${part ?? owner}` : text;
  if (by.n === 0n) return { witness, miss: `${what} fails at a tie, by 0` };
  return { witness, miss: `${what} misses by ${asRounded(by)}${witness.unit ? ` ${witness.unit}` : ''}` };
}

function futureText({ future }: EndlessRun): string {
  if (!('period' in future)) return 'It can go on for ever, since its premises always allow a next step.';
  const drifts = [...future.drift.values()].some((drift) => drift !== 0n);
  const last = future.period === 1 ? 'step' : counted(future.period, 'step');
  return `It can go on for ever, by repeating its last ${last}${drifts ? ' with a steady drift' : ''}.`;
}

export function describeDeadEnd(
  obligation: Extendability,
  { deadEnd: { refutation }, verdict, replayed }: Finding<'dead end'> & Violated,
): Outcome {
  const uses = usesOf(refutation);
  const conflicting = obligation.assumptions.filter((assumption) => uses.some(({ fact }) => fact === assumption));
  const step = uses.reduce((last, { offset }) => Math.max(last, offset), 0);
  const broken = conflicting.findLast((one) => uses.some(({ fact, offset }) => fact === one && offset === step));
  if (!broken) throw new RangeError('A dead end names no assumption.');
  const by = shortfall(refutation, broken, replayed) ?? ONE;
  const start =
    replayed.length === 0
      ? 'no input can meet the assumptions'
      : `an input can meet the assumptions for ${counted(replayed.length, 'step')}, and then be unable to go on`;
  return {
    verdict,
    summary: `Violated at step ${step}: ${start}, because of ${broken.citation.text}.`,
    witness: witnessOf(obligation.signals, replayed, { broken, step, by }),
    restsOn: conflicting.map(({ citation }) => citation),
    notes: ['That this input has no future was checked in exact arithmetic.'],
  };
}

/** By how much the blamed assumption must be missed, if the others in the conflict hold. */
function shortfall(refutation: Refutation, blamed: Fact, { length, scale, at }: Replayed): Rational | undefined {
  if (!('rows' in refutation))
    return refutation.cases.map((one) => shortfall(one, blamed, { length, scale, at })).find(Boolean);
  const known = { scale, at: (one: number) => (stepOf(one) < length ? at(one) : { centre: 0n, radius: 0n }) };
  let total = 0n;
  let share = 0n;
  for (const { fact, offset, node, weight } of refutation.rows) {
    const row = fact === 'negated claim' ? undefined : outline(fact.formula)[node].formula;
    if (!row || !isRow(row)) continue;
    total += weight * numeratorOn(known, row.form, offset).centre;
    if (fact === blamed) share += magnitude(weight) * row.form.denominator * scale;
  }
  return share > 0n ? ratio(total, share) : undefined;
}
