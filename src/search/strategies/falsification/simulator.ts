/** Simulates premises in doubles. Unlike a replay, it chooses each free signal as it goes, within what the constraints allow. */
import { hasStrictRow, rowsOf, termsOf } from '../../../exact/formula';
import type { Fact, Interval } from '../../../obligation/evidence';
import { applies, isEquation, signalsNow, stretchesOf } from '../../../obligation/facts';
import { isTerm } from '../../../obligation/terms/in-box';
import { inOrder, readsNow } from '../../../dynamics/stepper';
import { excessValue, formValue, piecewiseValue, type Evaluator } from './doubles';
import { equationLink, goalLink } from './slopes';

/** A signal goes as low or as high as it may, or as near as it may to its last value or to its wish. */
export const MOVES = { low: 0, high: 1, hold: 2, wish: 3 } as const;
const TOLERANCE = 1e-9;
/** How far a signal keeps from a value that a strict row leaves out. */
const NUDGE = 1e-5;
const HALVINGS = 14;

export interface Script {
  /** Laid out as the values are. */
  readonly moves: Uint8Array;
  /** How far a signal goes where nothing bounds it. */
  readonly reach: number;
  /** Whether all the chosen signals give way together to a constraint with a nonlinear term, or first the last alone. */
  readonly movesAll?: boolean;
  /** Laid out as the values are. Without them, every wish is 0. */
  readonly wishes?: Float64Array;
}

/** Every free signal at its least, and each at its greatest. */
export function steadyScripts({ width }: Simulator, length: number): Script[] {
  return [MOVES.low, MOVES.high].map((move) => ({ moves: new Uint8Array(length * width).fill(move), reach: 1 }));
}

/** Sets one signal, or checks some constraints. It says whether the run can go on. */
type Action = (values: Float64Array, now: number, script: Script) => boolean;

export class Simulator {
  /** The signals that a move sets at some step. */
  readonly chosen = new Set<number>();
  /** Whether a constraint reads a nonlinear term, and so cannot be solved for a signal. */
  readonly isCurved: boolean;
  /** By signal: what the chosen ones should be as near to as they may, whatever the script says. */
  private forced?: Float64Array;
  private readonly plans: readonly (Interval & { readonly actions: readonly Action[] })[];

  constructor(
    signals: readonly number[],
    private readonly premises: readonly Fact[],
    readonly width: number,
  ) {
    const terms = new Set(
      premises.filter(isTerm).flatMap(({ defines }) => (defines.value.name === 'scale' ? [] : defines.signal)),
    );
    this.isCurved = premises.some((fact) => !isEquation(fact) && termsOf(fact.formula).some((at) => terms.has(at)));
    const ordered = signals.toSorted((a, b) => a - b);
    this.plans = stretchesOf(premises).map((stretch) => ({
      ...stretch,
      actions: this.plan(
        ordered,
        premises.filter((fact) => applies(fact, stretch.from)),
      ),
    }));
  }

  /** Fills in the values from step `first` on, and gives the number of steps that met the premises. */
  play(script: Script, values: Float64Array, first = 0): number {
    const length = values.length / this.width;
    for (const { from, until, actions } of this.plans) {
      for (let step = Math.max(from, first); step <= until && step < length; step++) {
        for (const action of actions) {
          if (action(values, step * this.width, script)) continue;
          if (this.isCurved && this.backsOff(actions, values, step * this.width, script)) break;
          return step;
        }
      }
    }
    return length;
  }

  /** By how much a goal's excess at a step grows with each value of a run, while all the other chosen ones stay. */
  slopes(values: Float64Array, goal: Fact, target: number): Float64Array {
    const [{ width }, slopes] = [this, new Float64Array(values.length)];
    goalLink(goal, width)(values, target * width, 1, slopes);
    for (const { from, until } of this.plans.toReversed()) {
      const equations = inOrder(this.premises.filter(isEquation).filter((fact) => applies(fact, from))).toReversed();
      const links = equations.map((one) => ({ signal: one.defines.signal, link: equationLink(one, width) }));
      for (let now = Math.min(until, target) * width; now >= from * width; now -= width)
        for (const { signal, link } of links) if (slopes[now + signal]) link(values, now, slopes[now + signal], slopes);
    }
    return slopes;
  }

  /** Moves chosen signals towards values that meet the constraints, and only as far as it must. */
  private backsOff(actions: readonly Action[], values: Float64Array, now: number, script: Script): boolean {
    for (const action of actions) action(values, now, script);
    const [chosen, far] = [[...this.chosen], values.slice(now, now + this.width).map((value) => value || 0)];
    const before = now > 0 ? [values.slice(now - this.width, now)] : [];
    const anchors = [far.map(() => 0), ...before, far.map((value) => -value), far.map(() => script.reach)];
    const isMet = (moved: readonly number[], anchor: Float64Array, share: number): boolean => {
      const forced = (this.forced = far.slice());
      for (const signal of moved) forced[signal] = anchor[signal] + share * (far[signal] - anchor[signal]);
      const isKept = actions.every((action) => action(values, now, script));
      this.forced = undefined;
      return isKept;
    };
    // One signal alone leads to an end of what is allowed, and all together to its middle.
    const groups = chosen.map((_, i) => chosen.slice(-1 - i));
    for (const moved of script.movesAll ? groups.reverse() : groups) {
      const anchor = anchors.find((one) => isMet(moved, one, 0));
      if (!anchor) continue;
      let [share, most] = [0, 1];
      while (most > TOLERANCE && !isMet(moved, anchor, most / 16)) most /= 16;
      for (let i = 1; i <= HALVINGS; i++) if (isMet(moved, anchor, share + most / 2 ** i)) share += most / 2 ** i;
      return isMet(moved, anchor, share * (1 - NUDGE));
    }
    return false;
  }

  private plan(signals: readonly number[], facts: readonly Fact[]): Action[] {
    let equations = inOrder(facts.filter(isEquation));
    let constraints = facts.filter((fact) => !isEquation(fact));
    const computed = new Set(equations.map(({ defines }) => defines.signal));
    const known = new Set<number>();
    const actions: Action[] = [];
    const takeReady = (): Fact[] => {
      const ready = constraints.filter(({ formula }) =>
        signalsNow(termsOf(formula)).every((signal) => known.has(signal)),
      );
      constraints = constraints.filter((fact) => !ready.includes(fact));
      return ready;
    };
    const compute = (): void => {
      equations = equations.filter(({ defines }) => {
        if (!readsNow({ defines }).every((signal) => known.has(signal))) return true;
        const value = piecewiseValue(defines.value, this.width);
        actions.push((values, now) => Number.isFinite((values[now + defines.signal] = value(values, now))));
        return !known.add(defines.signal);
      });
      const excess = excessValue({ kind: 'all', of: takeReady().map(({ formula }) => formula) }, this.width);
      actions.push((values, now) => excess(values, now) <= TOLERANCE);
    };
    compute();
    for (const signal of signals.filter((one) => !computed.has(one))) {
      known.add(signal);
      this.chosen.add(signal);
      actions.push(this.choice(signal, takeReady()));
      compute();
    }
    return actions;
  }

  /** What the constraints allow is made of intervals, each of which ends where one of their rows is zero. */
  private choice(signal: number, constraints: readonly Fact[]): Action {
    const formula = { kind: 'all' as const, of: constraints.map((fact) => fact.formula) };
    const excess = excessValue(formula, this.width);
    const nudges = hasStrictRow(formula) ? [NUDGE, -NUDGE] : [];
    const rows: Evaluator[] = rowsOf(formula).flatMap(({ form }) =>
      form.terms.includes(signal) ? [formValue(form, this.width)] : [],
    );
    const candidates = new Float64Array(rows.length * (1 + nudges.length) + 4);
    return (values, now, { moves, reach, wishes }) => {
      const at = now + signal;
      const last = now > 0 ? values[at - this.width] : 0;
      const wish = this.forced?.[signal] ?? wishes?.[at] ?? 0;
      let count = 0;
      for (const row of rows) {
        values[at] = 0;
        const rest = row(values, now);
        values[at] = 1;
        candidates[count++] = rest / (rest - row(values, now));
      }
      for (const nudge of nudges) for (let i = 0; i < rows.length; i++) candidates[count++] = candidates[i] + nudge;
      candidates[count++] = last;
      candidates[count++] = wish;
      candidates[count++] = reach;
      candidates[count++] = -reach;
      const move = this.forced ? MOVES.wish : moves[at];
      let best = NaN;
      let cost = Infinity;
      for (let i = 0; i < count; i++) {
        const value = candidates[i];
        const own =
          move === MOVES.low
            ? value
            : move === MOVES.high
              ? -value
              : Math.abs(value - (move === MOVES.hold ? last : wish));
        values[at] = value;
        if (!(own < cost && excess(values, now) <= TOLERANCE * (1 + Math.abs(value)))) continue;
        best = value;
        cost = own;
      }
      values[at] = best;
      return cost < Infinity;
    };
  }
}
