/** Lowers the items of `assume`, `guarantee` and `bounds`. */
import { FALSE, termsOf, type Formula } from '../../exact/formula';
import { reachable } from '../../exact/graph';
import { ONE, sign } from '../../exact/rational';
import { signalOf } from '../../exact/term';
import { columnEntries } from '../../formats/sparse-matrix';
import type { Condition, Item, Polyhedron, Quoted, WrittenGain, WrittenLimit } from '../../language/model';
import { SourceError } from '../../language/problems/problem';
import type { Span } from '../../language/problems/source';
import type { Citation, Constraint, GainOrLimit } from '../constraints';
import type { Context } from './context';
import { lowerGain, lowerLimit } from './gains-and-limits';
import { entryValue, evaluated, fit, rowForm, rowStatement } from './matrix-rows';
import { cite, domainsOf, lowerCondition, timed, type Statement } from './statements';
import { isBackwards, noSample, samplesIn, stretchOf } from './times';

export interface ItemRules {
  readonly role: Citation['role'];
  /** The signals that the columns of a matrix item stand for. */
  readonly columns: readonly number[];
  /** Throws if a statement may not stand in this list. */
  readonly check?: (statement: Statement) => void;
  /** Where gains and limits go. */
  readonly gainsAndLimits?: GainOrLimit[];
}

export function lowerItems(items: readonly Item[], context: Context, rules: ItemRules): Constraint[] {
  return items.flatMap((item) => context.problems.attempt(() => lowerItem(item, context, rules)) ?? []);
}

function lowerItem({ span, name, from, until, holds }: Item, context: Context, rules: ItemRules): Constraint[] {
  const { problems } = context;
  const stretch = stretchOf(from, until, context);
  const window = samplesIn(stretch);
  if (isBackwards(stretch)) {
    throw new SourceError(
      'empty-window',
      '"from" is after "until", so this would say nothing. Swap or change them.',
      span,
    );
  }
  const citation = (quoted: Quoted): Citation => cite(quoted, rules.role, context, name);
  const lower = (written: Condition | WrittenGain | WrittenLimit): Statement | [] => {
    if (written.kind === 'gain') rules.gainsAndLimits?.push(lowerGain(written, citation(written), context));
    else if (written.kind === 'limit') rules.gainsAndLimits?.push(lowerLimit(written, citation(written), context));
    else return lowerCondition(written, context);
    return [];
  };
  const statements =
    'bound' in holds
      ? rowsOf(holds, span, context, rules.columns)
      : holds.flatMap((clause) => problems.attempt(() => clause.flatMap(lower)) ?? []);
  return statements
    .flatMap((statement) => {
      rules.check?.(statement);
      const domains = domainsOf(statement, window, rules.role, context).filter((domain) => {
        // A system answers for what it bounds its disturbances by.
        const isOwn = rules.role === 'bound' && !readsDisturbance(domain, context);
        return !(isOwn && context.domains.push(domain));
      });
      const constraint = timed(statement, window, citation(statement));
      if (rules.role === 'guarantee' && isInstant(statement, context))
        return [...domains, constraint].map((one) => ({ ...one, instant: stretch }));
      if (window.from > window.until) throw noSample(span);
      return [...domains, constraint];
    })
    .filter(({ from, until, instant }) => from <= until || instant);
}

function readsDisturbance({ formula }: Constraint, context: Context): boolean {
  return signalsBehind(formula, context).some((signal) => context.signals[signal].role === 'disturbance');
}

/** Those that it reads, also through its terms. */
function signalsBehind(formula: Formula, { terms }: Context): number[] {
  const inside = (signal: number): number[] => termsOf(terms.equations.get(signal)?.formula ?? FALSE).map(signalOf);
  return [...reachable(termsOf(formula).map(signalOf), inside)];
}

/** Whether it speaks of one instant, so that it can be read between the samples too. (-0.5)^t has no value there. */
function isInstant({ mentions, formula, domains = [] }: Statement, context: Context): boolean {
  const { signals } = context;
  return (
    mentions.every(
      ({ signal, step, inSeconds, inWindow }) => step === 0 && !inWindow && (inSeconds ?? !signals[signal].envelope),
    ) &&
    [formula, ...domains.map((one) => one.formula)]
      .flatMap((one) => signalsBehind(one, context))
      .every((signal) => sign(signals[signal].envelope?.base ?? ONE) > 0)
  );
}

function rowsOf(written: Polyhedron, span: Span, context: Context, columns: readonly number[]): Statement[] {
  const { scope, signals, terms } = context;
  const sized = [written.bound, written.next, written.now].find((matrix) => matrix && !matrix.isZero) ?? written.bound;
  const height = [
    sized !== written.bound && sized.flat && columns.length > 1 ? 1 : sized.rows.length,
    'entry of "bound"',
  ] as const;
  const bound = fit(evaluated(written.bound, scope), height, [1, 'constraint']);
  const [next, now] = [written.next, written.now].map(
    (matrix) => matrix && fit(evaluated(matrix, scope), height, [columns.length, 'signal']),
  );
  return columnEntries({ rows: bound }).map((most, i) => {
    const left = rowForm(
      [
        [next?.[i], columns, 1],
        [now?.[i], columns, 0],
      ],
      context,
      span,
    );
    const mentioned = left.terms.flatMap((at) => terms.scalingAt(at)?.base ?? at);
    return rowStatement(left, '<=', terms.form(entryValue(most), span), signals, span, mentioned);
  });
}
