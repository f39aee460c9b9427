/** Decides formulas of linear rows over the reals, by a search through their cases. */
import { denial, holdsWhere, isRow, type Formula, type Junction, type Row } from '../../../exact/formula';
import type { Tick } from './effort';
import { Tableau, type Conflict } from './tableau';

/** A point, by the rows that hold at it. It is good until the next question. */
export type Model = (row: Row) => boolean;

/** Answers questions about some formulas, which are taken as true. */
export class Premises {
  private readonly tableau: Tableau;
  private readonly choices: Junction[] = [];
  /** The level at which each of the `choices` was asserted. */
  private readonly levels: number[] = [];
  private readonly isFalse: boolean;

  constructor(
    formulas: readonly Formula[],
    readonly tick: Tick,
  ) {
    this.tableau = new Tableau(tick);
    this.isFalse = this.assert(formulas, 0) !== undefined;
  }

  /** A point that meets the premises and these formulas, if there is one. */
  meeting(formulas: readonly Formula[]): Model | undefined {
    return this.isFalse || this.search(formulas, 1) ? undefined : (row) => this.tableau.holds(row);
  }

  implies(goal: Formula, besides: readonly Formula[] = []): boolean {
    return !this.meeting([...besides, denial(goal)]);
  }

  private assert(formulas: readonly Formula[], level: number): Conflict | undefined {
    for (const formula of formulas) {
      if (formula.kind === 'any') this.levels[this.choices.push(formula) - 1] = level;
      else {
        const conflict = isRow(formula) ? this.tableau.assert(formula, level) : this.assert(formula.of, level);
        if (conflict) return conflict;
      }
    }
    return undefined;
  }

  private search(formulas: readonly Formula[], level: number): Conflict | undefined {
    const [undo, { length }] = [this.tableau.mark(), this.choices];
    try {
      return this.assert(formulas, level) ?? this.tableau.repair() ?? this.split(level + 1);
    } finally {
      undo();
      this.choices.length = length;
    }
  }

  /** Tries each case of the latest disjunction that the point misses. A conflict that no case had a part in ends that. */
  private split(level: number): Conflict | undefined {
    const index = this.choices.findLastIndex((choice) => !holdsWhere(choice, (row) => this.tableau.holds(row)));
    if (index < 0) return undefined;
    const blamed = new Set([this.levels[index]]);
    const failed: Formula[] = [];
    for (const option of this.choices[index].of) {
      const conflict = this.search([...failed, option], level);
      if (!conflict?.delete(level)) return conflict;
      for (const earlier of conflict) blamed.add(earlier);
      if (isRow(option) && option.kind !== '=') failed.push(denial(option));
    }
    return blamed;
  }
}
