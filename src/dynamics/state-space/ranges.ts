/** The bounds that facts put on linear forms, whichever of their cases holds. */
import { constantOf, keyOf, primitive, shifted } from '../../exact/form';
import { sureRows } from '../../exact/formula';
import { max, min, ratio, sign } from '../../exact/rational';
import type { Fact } from '../stepper';
import type { Range } from './substitution';

export interface CitedRange extends Range {
  readonly facts: readonly Fact[];
}

/** One for each direction, as tight as the facts make it. Those with both bounds come first, in the facts' order. */
export function rangesIn(instances: Iterable<readonly [Fact, offset: number]>): CitedRange[] {
  const ranges = new Map<string, CitedRange>();
  for (const [fact, offset] of instances) {
    for (const row of sureRows(fact.formula)) {
      if (row.form.terms.length === 0) continue;
      const form = shifted(primitive(row.form), offset);
      const factor = ratio(row.form.coefficients[0], row.form.denominator * form.coefficients[0]);
      const bound = constantOf(row.form).neg().div(factor);
      const key = keyOf(form);
      const { low, high, facts = [] } = ranges.get(key) ?? {};
      ranges.set(key, {
        form,
        low: row.kind === '=' || sign(factor) < 0 ? max(bound, low ?? bound) : low,
        high: row.kind === '=' || sign(factor) > 0 ? min(bound, high ?? bound) : high,
        facts: [...facts, fact],
      });
    }
  }
  const all = [...ranges.values()];
  return [...all.filter(isBounded), ...all.filter((range) => !isBounded(range))];
}

export function isBounded<T extends Range>(range: T): range is T & Required<Range> {
  return range.low !== undefined && range.high !== undefined;
}
