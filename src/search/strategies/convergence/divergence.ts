/** Refutes a limit: by inputs that are held until the form settles elsewhere, or by a run that keeps it away from 0. */
import { constant, constantOf, minus, negated, plus, shifted, variable, type Form } from '../../../exact/form';
import { equalsZero, join, rowsOf, type Formula } from '../../../exact/formula';
import { ratio, sign, ZERO } from '../../../exact/rational';
import { term } from '../../../exact/term';
import type { LimitCounterexample, Fact, Offset } from '../../../obligation/evidence';
import { breakpoints, isEquation, widthOf } from '../../../obligation/facts';
import { runConstraintsOf } from '../../../obligation/stages';
import { differenced } from '../../../obligation/gains-and-limits';
import type { Context } from '../../core/context';
import { influence } from '../../core/influence';
import { originalOf } from '../../core/nominal';
import { withRefuter } from '../../core/refuter';
import { directRun } from '../../runs/direct-run';
import { forEver, RunFinder, type Requirement } from '../../runs/endless-runs';
import type { Task } from '../../core/task';
import { peakOf, recurrenceOf } from './lasting-modes';
import { persistences } from './persistence';
import { settle } from './settling';
import { finalBand, repetitions, type Goal } from './ultimate-bound';

/** A witness is at least this long, so that its plot shows where it is going. */
const SHOWN = 40;
const GAPS = [ratio(1n), ratio(1n, 1000n), ratio(1n, 10n ** 9n)];
const HIGHEST_ORDER = 2;
/** How many steps an oscillation is first followed for, in search of its peak. */
const FIRST_HORIZON = 256;
const LONGEST_WAIT = 2000;

export function* limitCounterexamples(
  task: Task,
  { form, bound = ZERO }: Goal,
  effort: number,
): Generator<Omit<LimitCounterexample, 'goal'>> {
  const { obligation, context } = task;
  const runConstraints = obligation.stages.flatMap(runConstraintsOf);
  const { signals, facts } = influence([{ formula: equalsZero(form), from: 0, until: 0 }], task.premises);
  const wait = Math.min(LONGEST_WAIT, breakpoints(facts).at(-1) ?? 0);
  const from = widthOf([{ formula: equalsZero(form) }]) + (effort === 0 ? 0 : wait + 2 * 3 ** effort);
  const runsWith = (extras: readonly Fact[]): RunFinder =>
    new RunFinder(obligation, [...runConstraints, ...extras], context);

  const holds = [...steadyInputs({ form, bound }, signals, facts, task)].map((formulas) =>
    formulas.map((formula): Fact => ({ formula, from: from + widthOf([{ formula }]), until: Infinity })),
  );
  for (const extras of [...holds, []]) {
    const reason = offsetOf({ form, bound }, [...facts, ...extras], context);
    const run = reason && runsWith(extras).find(anyRun(from + SHOWN), effort);
    if (run) yield { run, extras, reason };
    const all = [...facts.map(originalOf), ...extras];
    const recurrence = recurrenceOf(form, all, context);
    if (!recurrence) continue;
    const { step, returns } = recurrence;
    if (returns.form.terms.length === 0) {
      const offset = constantOf(returns.form);
      const steady = offset.abs().compare(bound) > 0 && runsWith(extras).find(anyRun(from + SHOWN), effort);
      if (steady) yield { run: steady, extras, reason: { offset, arguments: recurrence.arguments } };
      continue;
    }
    const peak = peakOf({ form: returns.form, bound }, all, step, FIRST_HORIZON * 4 ** effort, context);
    if (peak) {
      const premises = [...task.original.stages.flatMap(runConstraintsOf), ...extras];
      const sketch = { ...peak, length: peak.step + SHOWN };
      const run = directRun(task.original, premises, sketch, context.clock);
      yield { run, extras, reason: { ...recurrence, step: peak.step, distance: peak.distance } };
    }
    // Where the start has no bounds, an LP chooses one.
    const sides = [negated(returns.form), returns.form].map((side) => shifted(side, step));
    const far = join(
      'any',
      sides.map((side) => ({ kind: '<=', form: plus(side, constant(bound.add(ratio(2n)))) })),
    );
    const chosen = runsWith(extras).find({ formula: far, length: step + SHOWN }, Math.min(effort, 1));
    if (chosen) yield { run: chosen, extras, reason: { ...recurrence, distance: bound.add(ratio(1n)) } };
  }
  if (effort === 0) {
    yield* persistences(task, { form, bound: sign(bound) > 0 ? bound : undefined });
    const given = obligation.gainsAndLimits.premises.filter((premise) => premise.kind === 'limit');
    const read = [{ form }, ...given].map((one) => ({ formula: equalsZero(one.form), from: 0, until: 0 }));
    yield* repetitions(task, { form, bound }, influence(read, task.originalPremises).facts, given);
  }
  for (const gap of GAPS) {
    const beyond = (side: Form): Formula => ({ kind: '<=', form: plus(side, constant(bound.add(gap))) });
    for (const away of [negated(form), form].map((side) => ({ formula: beyond(side), from, until: Infinity }))) {
      for (const extras of [[away], ...holds.map((held) => [away, ...held])]) {
        const run = runsWith(extras).find(anyRun(from + 2), Math.min(effort, 1));
        if (run) yield { run, extras, reason: { away } };
      }
    }
    // A swing has a case at each step, so the trace ends as soon as it is asked for, and only a short one is looped.
    const lags = Array.from({ length: 2 ** (effort + 1) }, (_, lag) => shifted(form, -lag));
    const formula = join(
      'any',
      lags.flatMap((then) => [then, negated(then)].map(beyond)),
    );
    const away = { formula, from: widthOf([{ formula }]) + wait + effort, until: Infinity };
    const runs = runsWith([away]);
    const run = effort === 0 ? runs.find(anyRun(away.from + 1), 1) : runs.steered(anyRun(away.from + 1), 1);
    if (run) yield { run, extras: [away], reason: { away } };
  }
}

/** A constant beyond the bound that the form tends to, or a steady rate at which it grows. */
function offsetOf({ form, bound }: Required<Goal>, facts: readonly Fact[], context: Context): Offset | undefined {
  for (let order = 0; order <= HIGHEST_ORDER; order++) {
    const settled = settle(differenced(form, order), facts, [], context);
    const found =
      settled?.limit.terms.length === 0
        ? { offset: constantOf(settled.limit), arguments: settled.arguments }
        : finalBand(differenced(form, order), facts.map(originalOf), context);
    if (!found) continue;
    const { offset, within = ZERO }: Offset = found;
    const isBeyond =
      offset
        .abs()
        .sub(within)
        .compare(order > 0 ? ZERO : bound) > 0;
    return isBeyond ? { ...found, ...(order > 0 && { order }) } : undefined;
  }
  return undefined;
}

function anyRun(length: number): Requirement {
  return { formula: { kind: 'all', of: [] }, length };
}

/** What the signals that no equation computes do in a steady state where the form is beyond its bound: stand still, or else ramp. */
export function* steadyInputs(
  { form, bound }: Required<Goal>,
  signals: readonly number[],
  facts: readonly Fact[],
  { context }: Task,
): Generator<Formula[], undefined> {
  const lasting = facts.filter(({ until }) => until === Infinity);
  const computed = new Set(lasting.filter(isEquation).map(({ defines }) => defines.signal));
  const free = signals.filter((signal) => !computed.has(signal));
  // In a loop of one step after a trace of one, a signal's value stands at step 0 and its drift at step 1.
  const now = 1 + widthOf([...lasting, { formula: equalsZero(form) }]);
  const steady = lasting.map(({ formula }) => ({
    fact: { formula: forEver(formula, now, 1, 1), from: 0, until: 0 },
    offset: 0,
  }));
  const wrong = join(
    'any',
    [form, negated(form)].map(
      (side) => rowsOf(forEver({ kind: '<', form: plus(side, constant(bound)) }, now, 1, 1))[0],
    ),
  );
  const still = signals.map((signal) => equalsZero(variable(term(signal, 1))));
  for (const isStill of [true, false]) {
    const { point } = withRefuter(steady, context, (refuter) =>
      refuter.decide(join('all', [wrong, ...(isStill ? still : [])])),
    );
    if (!point) continue;
    yield free.map((signal) => {
      const held = isStill ? variable(signal) : minus(variable(signal), variable(term(signal, -1)));
      return equalsZero(minus(held, constant(point.get(term(signal, isStill ? 0 : 1)) ?? ZERO)));
    });
  }
}
