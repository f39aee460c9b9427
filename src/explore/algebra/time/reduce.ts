/** Finds the lines that others imply, and those that others contradict. */
import type { Fact } from '../../../dynamics/equation-types';
import { negated } from '../../../exact/form';
import { equalsZero, formulaKey, isRow, join, rowsOf, termsOf, type Formula } from '../../../exact/formula';
import { groupBy } from '../../../exact/group';
import { signalOf, stepOf } from '../../../exact/term';
import { rationed, type Tick } from '../arithmetic/effort';
import { Premises } from '../arithmetic/satisfy';
import { simplified } from '../arithmetic/simplify';
import { formulasAt, instanceOf, keyOf, linesOf, signalsIn, stretchesIn, widest, spanOf, type Line } from './lines';

/** How many shifted copies of other lines a line is held against: on the way to a result, and in the result itself. */
export const SOME = 30;
export const MANY = 300;

/** In the result, so many more steps back: a bound on a signal that alternates follows only from its value two steps before. */
const FURTHER_BACK = 2;

const TICKS_TO_SIMPLIFY = 200_000;

/** The instances that share terms with a line or with each other, nearest first, as far around it as the widest line reaches. */
function neighboursOf(line: Line, others: readonly Line[], copies: number): (Fact & { readonly isEarlier: boolean })[] {
  const reach = Math.max(widest(others), spanOf(line));
  const start = -spanOf(line) - reach - (copies < MANY ? 0 : FURTHER_BACK);
  const bySignal = groupBy(others, signalsIn);
  const taken = new Map(others.map((other) => [other, new Set(other === line ? [0] : [])]));
  const found = [];
  const terms = new Set(termsOf(line.formula));
  for (const at of terms) {
    for (const other of bySignal.get(signalOf(at)) ?? []) {
      for (const own of termsOf(other.formula)) {
        const offset = stepOf(at) - stepOf(own);
        if (signalOf(own) !== signalOf(at) || taken.get(other)?.has(offset)) continue;
        taken.get(other)?.add(offset);
        if (offset > reach || offset - spanOf(other) < start || (other === line && offset > 0)) continue;
        const instance = instanceOf(other, offset);
        if (instance.from > line.until || instance.until < line.from) continue;
        if (found.push({ ...instance, isEarlier: other === line }) >= others.length + copies) return found;
        for (const next of termsOf(instance.formula)) terms.add(next);
      }
    }
  }
  return found;
}

/** What is known at every step of a line. The least is known at its first step, or just after an instance has ceased. */
function premisesOf({ from, until }: Line, instances: readonly Fact[], tick: Tick): Premises {
  const steps = new Set([from, ...instances.map((one) => one.until + 1).filter((step) => step <= until)]);
  steps.delete(Infinity);
  const cases = [...steps].map((step) => join('all', formulasAt(instances, step)));
  return new Premises([join('any', cases)], tick);
}

/** The line's own earlier steps count as known, which is an induction on time. */
export function follows(line: Line, others: readonly Line[], copies: number, tick: Tick): boolean {
  const instances = neighboursOf(line, [...others, line], copies);
  return premisesOf(line, instances, tick).implies(line.formula);
}

/** A step at which a line cannot hold together with the others, if one is found. */
export function conflictOf(line: Line, others: readonly Line[], tick: Tick): number | undefined {
  const instances = neighboursOf(line, [...others, line], SOME);
  const isFalse = (step: number): boolean => !new Premises(formulasAt(instances, step), tick).meeting([line.formula]);
  const stretches = stretchesIn(line, instances);
  const ends = new Set([line.until, ...instances.map(({ until }) => until)]);
  if (!stretches.some(({ from, until }) => ends.has(until) && isFalse(from))) return undefined;
  return stretches.find(({ from }) => isFalse(from))?.from;
}

/** Lines that say the same as these wherever the given ones hold, with none that follows from the rest. */
export function reduced(lines: readonly Line[], given: readonly Line[], copies: number, tick: Tick): Line[] {
  const sifted = (all: readonly Line[], change: (line: Line, others: Line[]) => Line[]): Line[] => {
    const kept = united(all);
    for (const line of kept.toSorted(byComplexity).reverse()) {
      const index = kept.indexOf(line);
      const others = [...kept.toSpliced(index, 1), ...given];
      kept.splice(index, 1, ...(follows(line, others, copies, tick) ? [] : change(line, others)));
    }
    return kept;
  };
  let hasCases = false;
  const first = sifted(lines, (line, others) => {
    if (isRow(line.formula)) return [line];
    hasCases = true;
    const parts = rationed(TICKS_TO_SIMPLIFY, tick, (counted) =>
      simplified(line.formula, premisesOf(line, neighboursOf(line, others, SOME), counted)),
    );
    return parts?.flatMap((formula) => linesOf({ ...line, formula })) ?? [line];
  });
  return hasCases ? sifted(first, (line) => [line]) : first;
}

export function byComplexity(a: Line, b: Line): number {
  const [left, right] = [a, b].map((line) => [
    rowsOf(line.formula).length,
    Number(line.until < Infinity),
    spanOf(line),
    line.from,
    termsOf(line.formula).length,
    Number(line.formula.kind !== '='),
  ]);
  return left.map((value, i) => value - right[i]).find(Boolean) ?? 0;
}

/** One line for a formula whose windows touch, and an equation for two opposite bounds. */
function united(lines: readonly Line[]): Line[] {
  const meaningOf = (formula: Formula): string =>
    formula.kind === '=' && formula.form.coefficients[0] < 0n
      ? formulaKey(equalsZero(negated(formula.form)))
      : isRow(formula)
        ? formulaKey(formula)
        : `${formula.kind}(${formula.of.map(meaningOf).sort().join(';')})`;
  const joined = [...groupBy(lines, ({ formula }) => [meaningOf(formula)]).values()].flatMap((same) =>
    same
      .sort((a, b) => a.from - b.from)
      .reduce<Line[]>((kept, line) => {
        const last = kept.at(-1);
        if (!last || line.from > last.until + 1) return [...kept, line];
        return kept.with(-1, { ...last, until: Math.max(last.until, line.until) });
      }, []),
  );
  const byKey = new Map<string, Line>();
  for (const line of joined) {
    const { formula } = line;
    const key = formula.kind === '<=' ? keyOf({ ...line, formula: { kind: '<=', form: negated(formula.form) } }) : '';
    const opposite = byKey.get(key);
    if (opposite && isRow(formula)) byKey.set(key, { ...opposite, formula: equalsZero(formula.form) });
    else byKey.set(keyOf(line), line);
  }
  return [...byKey.values()];
}
