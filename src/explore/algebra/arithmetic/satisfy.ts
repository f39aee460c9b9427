/** Decides formulas of linear rows over the reals, by a search through their cases. */
import { denial, holdsWhere, isRow, type Formula, type Row } from '../../../exact/formula';
import type { Tick } from './effort';
import { Tableau, type Conflict } from './tableau';

/** A point, by the rows that hold at it. It is good until the next question. */
export type Model = (row: Row) => boolean;

/** A disjunction that has been asserted. */
interface Choice {
  readonly options: readonly Formula[];
  readonly level: number;
  /** How many of its cases have failed so far. */
  failures: number;
  isMade: boolean;
}

/** Answers questions about some formulas, which are taken as true. */
export class Premises {
  private readonly tableau: Tableau;
  private readonly choices: Choice[] = [];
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
      if (formula.kind === 'any') this.choices.push({ options: formula.of, level, failures: 0, isMade: false });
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

  /** Of the disjunctions that the point misses, it takes the one that has failed most, and else the latest. */
  private split(level: number): Conflict | undefined {
    const isMet = (option: Formula): boolean => holdsWhere(option, (row) => this.tableau.holds(row));
    const choice = this.choices
      .toSorted((a, b) => a.failures - b.failures)
      .findLast(({ options, isMade }) => !isMade && !options.some(isMet));
    if (!choice) return undefined;
    choice.isMade = true;
    const conflict = this.tryEach(choice, level);
    choice.isMade = false;
    return conflict;
  }

  /** A conflict that its case had no part in would come again in all the others. */
  private tryEach(choice: Choice, level: number): Conflict | undefined {
    const blamed = new Set([choice.level]);
    const failed: Formula[] = [];
    for (const option of choice.options) {
      const conflict = this.search([...failed, option], level);
      if (!conflict?.delete(level)) return conflict;
      choice.failures++;
      for (const earlier of conflict) blamed.add(earlier);
      if (isRow(option) && option.kind !== '=') failed.push(denial(option));
    }
    return blamed;
  }
}
