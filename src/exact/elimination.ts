/** Sparse Gaussian elimination in integers, in an order that keeps the rows sparse (Markowitz). */
import type { Form } from './form';
import { Heap } from './heap';
import { gcd, magnitude } from './integer';
import type { Term } from './term';

/** The target row became (keep·target − take·pivot row) / divisor. */
interface Update {
  readonly target: number;
  readonly keep: bigint;
  readonly take: bigint;
  readonly divisor: bigint;
}

/** A row as it was when it was solved for a term: its other terms are those of later pivots, or of none. */
export interface Pivot {
  readonly row: number;
  readonly term: Term;
  readonly lead: bigint;
  readonly others: ReadonlyMap<Term, bigint>;
  readonly updates: readonly Update[];
}

interface Column {
  readonly term: Term;
  readonly count: number;
  /** Whether it is the term that its only row defines, as x(k+1) is in x(k+1) = 0.3 x(k) + 0.7 u(k). */
  readonly defined: boolean;
}

/** A column in more rows than this fills them in whichever row is its pivot. */
const CROWDED = 4;

/**
 * Eliminates on the numerators of the forms' linear parts. A row that depends on the others gets no pivot. Later terms
 * go first, so that equations of motion are solved forwards in time, where decimals stay decimals.
 */
export function eliminate(forms: readonly Form[], tick: () => unknown): Pivot[] {
  const rows = forms.map(({ terms, coefficients }) => new Map(terms.map((term, i) => [term, coefficients[i]])));
  const holders = new Map<Term, Set<number>>();
  const holdersOf = (term: Term): Set<number> => {
    let found = holders.get(term);
    if (!found) holders.set(term, (found = new Set()));
    return found;
  };
  const columns = new Heap<Column>((a, b) => a.count - b.count || +b.defined - +a.defined || b.term - a.term);
  const offer = (term: Term): void => {
    const holding = holdersOf(term);
    if (holding.size === 0) return;
    const [row] = holding;
    const defined = holding.size === 1 && magnitude(rows[row].get(term) ?? 0n) === forms[row].denominator;
    columns.push({ term, count: holding.size, defined });
  };
  const singletons: number[] = [];
  rows.forEach((entries, row) => {
    for (const term of entries.keys()) holdersOf(term).add(row);
    if (entries.size === 1) singletons.push(row);
  });
  for (const term of holders.keys()) offer(term);

  // Where all is crowded, definitions are substituted from the last step back. Their pivots are 1, so numbers stay short.
  const lastTerm = (row: number): Term => forms[row].terms[forms[row].terms.length - 1];
  const definitions = [...forms.keys()]
    .filter((row) => magnitude(forms[row].coefficients.at(-1) ?? 0n) === forms[row].denominator)
    .sort((a, b) => lastTerm(a) - lastTerm(b));
  const changed = new Set<number>();

  const choose = (): [number, Term] | undefined => {
    for (let row = singletons.pop(); row !== undefined; row = singletons.pop()) {
      const [term] = rows[row].keys();
      if (rows[row].size === 1 && holdersOf(term).has(row)) return [row, term];
    }
    const column = columns.first(({ term, count }) => holdersOf(term).size === count);
    if (!column) return undefined;
    while (column.count > CROWDED && definitions.length > 0) {
      const [row] = definitions.splice(-1);
      if (!changed.has(row) && holdersOf(lastTerm(row)).has(row)) return [row, lastTerm(row)];
    }
    return [[...holdersOf(column.term)].reduce((a, b) => (rows[b].size < rows[a].size ? b : a)), column.term];
  };

  const update = (target: number, term: Term, lead: bigint, others: ReadonlyMap<Term, bigint>): Update => {
    const entries = rows[target];
    const entry = entries.get(term) ?? 0n;
    entries.delete(term);
    if (entries.size === 1 || others.size > 0) singletons.push(target);
    if (others.size === 0) return { target, keep: lead, take: entry, divisor: lead };
    tick();
    changed.add(target);
    const common = gcd(lead, entry);
    const [keep, take] = [lead / common, entry / common];
    if (keep !== 1n) for (const [other, value] of entries) entries.set(other, keep * value);
    for (const [other, value] of others) {
      const sum = (entries.get(other) ?? 0n) - take * value;
      if (sum === 0n) {
        entries.delete(other);
        holdersOf(other).delete(target);
      } else {
        entries.set(other, sum);
        holdersOf(other).add(target);
      }
    }
    let divisor = 0n;
    for (const value of entries.values()) if ((divisor = gcd(value, divisor)) === 1n) break;
    if (divisor > 1n) for (const [other, value] of entries) entries.set(other, value / divisor);
    return { target, keep, take, divisor: divisor || 1n };
  };

  const pivots: Pivot[] = [];
  for (let choice = choose(); choice; choice = choose()) {
    const [row, term] = choice;
    const others = rows[row];
    const lead = others.get(term) ?? 0n;
    for (const other of others.keys()) holdersOf(other).delete(row);
    others.delete(term);
    const updates = [...holdersOf(term)].map((target) => update(target, term, lead, others));
    holdersOf(term).clear();
    for (const other of others.keys()) offer(other);
    pivots.push({ row, term, lead, others, updates });
  }
  return pivots;
}
