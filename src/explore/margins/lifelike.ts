/**
 * A short counterexample that looks like life. A linear program's smallest answer has everything at rest, so it is given
 * wishes, and each is kept if it can be had with those before it.
 */
import type { Signal } from '../../dynamics/constraints';
import { constant, minus, negated, shifted, variable, type Form } from '../../exact/form';
import { denial, equalsZero, join, rowsOf, type Formula } from '../../exact/formula';
import { isAffine } from '../../exact/piecewise';
import { ratio, type Rational } from '../../exact/rational';
import { signalOf, stepOf, term } from '../../exact/term';
import type { Counterexample, Fact } from '../../obligation/evidence';
import { applies, isEquation, lassoConstraints, widthOf } from '../../obligation/facts';
import { Allowance, withRefuter } from '../../search/core/refuter';
import type { Task } from '../../search/core/task';
import { unroll } from '../../search/core/window';
import { atStep, forEver } from '../../search/runs/endless-runs';

/** The steps after the breach: in all, and those for which it is wished to last. */
const AFTER = { shown: 12, broken: 5 };
/** The steps times the premises. */
const MOST_WORK = 1500;
const SPEEDS = [20n, 5n, 1n];
const SPLITS = 60;

/** The signals that another adds up, as a position does a speed, each with that other. An acceleration is no speed. */
export function speedsIn(premises: readonly Fact[]): Map<number, number> {
  const pairs = premises.flatMap((fact): [speed: number, position: number][] => {
    if (isEquation(fact) && fact.defines.flow) {
      const { signal, value } = fact.defines;
      return isAffine(value) && value.terms.length === 1 ? [[signalOf(value.terms[0]), signal]] : [];
    }
    if (fact.formula.kind !== '=' || fact.until < Infinity) return [];
    const { terms, coefficients } = fact.formula.form;
    const position = terms[terms.length - 1];
    const before = terms.indexOf(term(position, -1));
    const isSum = terms.length === 3 && stepOf(position) === 0 && coefficients[before] === -coefficients[2];
    return isSum ? [[signalOf(terms[1 - before]), position]] : [];
  });
  return new Map(pairs.filter(([speed, position]) => speed !== position && !pairs.some(([one]) => one === position)));
}

/** It breaks the same goal at the same step, by `excess` if that is given. */
export function lifelike(task: Task, found: Counterexample, excess?: Rational): Counterexample | undefined {
  const { step } = found;
  const goal = task.goals[found.goal];
  const length = step + 1 + AFTER.shown;
  if (task.stage.loop || found.cover) return undefined;
  const kept = Array.from({ length: step }, (_, at) =>
    task.goals.flatMap((one) => (applies(one, at) ? [atStep(one.formula, at)] : [])),
  ).flat();
  // Of two ways to break a limit on a rate, braking is the likelier.
  const rows = (excess ? rowsOf(goal.formula) : [])
    .flatMap(({ kind, form }) => (kind === '=' ? [form, negated(form)] : [form]))
    .sort((a, b) => Number((a.coefficients.at(-1) ?? 0n) > 0n) - Number((b.coefficients.at(-1) ?? 0n) > 0n));
  const missed = (row: Form, at: number): Formula => equalsZero(minus(shifted(row, at), constant(excess as Rational)));
  const breach = atStep(denial(goal.formula), step);

  for (const runs of task.runsAgainst(goal)) {
    if (runs.premises.length * length > MOST_WORK) return undefined;
    const instances = unroll(
      runs.premises.map((fact) => ({ fact })),
      0,
      { from: 0, until: length - 1 },
    );
    const lasting = lassoConstraints(runs.premises, length);
    const rounds = Array.from({ length: Math.max(1, widthOf(lasting)) }, (_, i) => length + i);
    // No wish may cost the run its future.
    const future = join(
      'all',
      rounds.flatMap((at) => lasting.map(({ formula }) => forEver(formula, at, length, 1))),
    );
    instances.push({ fact: { formula: future, from: 0, until: 0 }, offset: 0 });
    const granted: Formula[] = [];
    const allowance = new Allowance(SPLITS);
    const isPossible = withRefuter(
      instances,
      task.context,
      (refuter) => {
        const grant = (...wish: Formula[]): boolean => {
          const isGranted = !refuter.refute(join('all', [...granted, ...wish])) && !allowance.isSpent;
          if (isGranted) granted.push(...wish);
          return isGranted;
        };
        const row = rows.find((one) => grant(missed(one, step), ...kept));
        if (!row && !grant(breach, ...kept)) return false;
        const speeds = speedsIn(runs.premises);
        for (const [speed, position] of speeds) {
          SPEEDS.some((value) => grant(equalsZero(minus(variable(speed), constant(ratio(value))))));
          grant({ kind: '<=', form: negated(variable(position)) });
        }
        const after = Array.from({ length: AFTER.broken }, (_, i) => step + 1 + i);
        if (row) grant(...after.map((at) => missed(row, at)));
        for (const signal of freeSignals(task.obligation.signals, runs.premises, new Set(speeds.values()))) {
          const steady = (from: number, until: number): Formula[] =>
            Array.from({ length: until - from }, (_, i) =>
              equalsZero(minus(variable(term(signal, from + i + 1)), variable(term(signal, from + i)))),
            );
          [0, step - 1, step, step + AFTER.broken, length - 4].some(
            (from) => from >= 0 && grant(...steady(from, length - 1)),
          );
        }
        return true;
      },
      allowance,
    );
    const run = isPossible && runs.lasso({ formula: join('all', [...granted, breach]), length }, length, 1);
    if (run) return { ...found, run };
  }
  return undefined;
}

function freeSignals(signals: readonly Signal[], premises: readonly Fact[], positions: ReadonlySet<number>): number[] {
  const computed = new Set(premises.filter(isEquation).map(({ defines }) => defines.signal));
  return [...signals.keys()].filter((signal) => !computed.has(signal) && !positions.has(signal));
}
