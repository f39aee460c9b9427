import { limit } from './size-limits';
import type { Span } from './source';

export type Expense = 'allSignals' | 'allConstraints' | 'allCharacters' | 'variants';

/** What a file has grown to so far. Ranges, networks and new param values multiply, though each keeps its own limit. */
export class Budget {
  private readonly spent = new Map<Expense, number>();

  spend(expense: Expense, amount: number, span: Span): void {
    const total = (this.spent.get(expense) ?? 0) + amount;
    this.spent.set(expense, total);
    limit(expense, total, span);
  }

  /** Refuses work whose cost is known only afterwards, if there is nothing left to pay it with. */
  require(expense: Expense, span: Span): void {
    this.spend(expense, 0, span);
  }
}
