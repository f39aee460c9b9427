/** The few rows of a large program that are likely to bound an objective by themselves. */
import type { Row } from '../../exact/formula';
import { groupBy } from '../../exact/group';
import type { Term } from '../../exact/term';

/** A term in more rows than this, such as an input that all parts share, says nothing about which of them are near. */
const HUB = 32;

/** Rows are given by their positions. */
export class Nearby {
  private readonly holders: ReadonlyMap<Term, readonly number[]>;
  /** Each row under its rarest term alone. */
  private readonly filed: ReadonlyMap<Term, readonly number[]>;
  private readonly components = new Map<Term, readonly number[]>();

  constructor(private readonly rows: readonly Row[]) {
    this.holders = groupBy(rows.keys(), (row) => this.termsOf(row));
    const rarer = (a: Term, b: Term): Term => (this.holding(b).length < this.holding(a).length ? b : a);
    this.filed = groupBy(rows.keys(), (row) => (this.termsOf(row).length > 0 ? [this.termsOf(row).reduce(rarer)] : []));
  }

  /** The rows that a chain of shared terms links to these, unless they are more than `most`. No other row bounds them. */
  linkedTo(terms: readonly Term[], most: number): number[] | undefined {
    const linked = [...new Set(terms.map((term) => this.componentOf(term)))];
    return linked.reduce((count, { length }) => count + length, 0) > most ? undefined : linked.flat();
  }

  /** The rows that have no other terms than these. */
  within(terms: readonly Term[]): number[] {
    const allowed = new Set(terms);
    const filed = [...allowed].flatMap((term) => this.filed.get(term) ?? []);
    return filed.filter((row) => this.termsOf(row).every((term) => allowed.has(term)));
  }

  /** These terms, and those that share a row with one of them. */
  around(terms: readonly Term[]): Term[] {
    const rows = terms.flatMap((term) => (this.holding(term).length > HUB ? [] : this.holding(term)));
    return [...new Set([...terms, ...rows.flatMap((row) => this.termsOf(row))])];
  }

  private componentOf(start: Term): readonly number[] {
    const known = this.components.get(start);
    if (known) return known;
    const [terms, rows] = [new Set([start]), new Set<number>()];
    for (const term of terms) {
      for (const row of this.holding(term)) {
        if (!rows.has(row)) for (const other of this.termsOf(row)) terms.add(other);
        rows.add(row);
      }
    }
    const component = [...rows];
    for (const term of terms) this.components.set(term, component);
    return component;
  }

  private holding(term: Term): readonly number[] {
    return this.holders.get(term) ?? [];
  }

  private termsOf(row: number): readonly Term[] {
    return this.rows[row].form.terms;
  }
}
