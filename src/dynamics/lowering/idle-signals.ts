/** Drops the envelopes and terms that were only used to build another, as `k` is in `0.5^k`, and `m` in `m*v`. */
import { renamed, type Form } from '../../exact/form';
import { termsOf } from '../../exact/formula';
import { reachable } from '../../exact/graph';
import { mapPieces, pieces } from '../../exact/piecewise';
import { later, signalOf, stepOf } from '../../exact/term';
import { formsIn } from '../computation';
import type { Constraint, GainOrLimit } from '../constraints';
import { mapConstraint } from '../timing';
import type { Contract, System } from '../transition-system';
import { rewired, rewiredFlow, rewiredGainsAndLimits } from '../wiring/placement';
import type { Terms } from './expressions/terms';

/** Adds the equations of the terms that stay. All that go follow the ports. */
export function withoutIdleSignals<Some extends System | Contract>(definition: Some, terms: Terms): Some {
  const { signals, lets = [] } = definition;
  if (!signals.some(({ envelope, isTerm }) => envelope ?? isTerm)) return definition;
  const lists = listsOf(definition);
  const { rates, flow, realFlow, gainsAndLimits } = definition as Partial<
    Omit<System, 'kind'> & Omit<Contract, 'kind'>
  >;
  const forms = [
    ...lets.flatMap(({ value }) => pieces(value)),
    ...(rates ?? []).map(({ value }) => value),
    ...(gainsAndLimits ?? []).flatMap(formsOfWhole),
  ];
  const read = [
    ...Object.values(lists).flat().flatMap(signalsRead),
    ...forms.flatMap((form) => form.terms.map(signalOf)),
  ];
  const used = reachable(read, (signal) => signalsRead(terms.equations.get(signal)));
  const kept = [...signals.keys()].filter((at) => used.has(at) || !(signals[at].envelope ?? signals[at].isTerm));
  const wiring = signals.map(() => -1);
  kept.forEach((from, to) => (wiring[from] = to));
  const move = (form: Form): Form => renamed(form, (at) => later(wiring[signalOf(at)], stepOf(at)));
  const own = definition.equations ?? [];
  const added = kept.flatMap((at) => terms.equations.get(at) ?? []);
  const all = { ...lists, ...(added.length > 0 && { equations: [...own, ...added] }) };
  // A shift moves a constant too, which may take it out of the steps that there are.
  const placed = (list: readonly Constraint[]): Constraint[] =>
    rewired(
      terms.equations.size > 0 ? list.map((one) => mapConstraint(one, (form) => terms.withConstantsNow(form))) : list,
      wiring,
    );
  return {
    ...definition,
    ...Object.fromEntries(Object.entries(all).map(([name, list]) => [name, placed(list)])),
    signals: kept.map((at) => signals[at]),
    lets: lets.map((one) => ({ ...one, value: mapPieces(one.value, (form) => move(terms.withConstantsNow(form))) })),
    ...(rates && { rates: rates.map((rate) => ({ ...rate, state: wiring[rate.state], value: move(rate.value) })) }),
    ...(flow && { flow: rewiredFlow(flow, wiring) }),
    ...(realFlow && { realFlow: rewiredFlow(realFlow, wiring) }),
    ...(definition.kind === 'contract' &&
      gainsAndLimits && { gainsAndLimits: rewiredGainsAndLimits(definition, wiring) }),
  };
}

function listsOf(definition: System | Contract): Record<string, readonly Constraint[]> {
  if (definition.kind === 'contract') return { assumptions: definition.assumptions, guarantees: definition.guarantees };
  const { equations, restrictions, domains } = definition;
  return { equations, restrictions, ...(domains && { domains }) };
}

function formsOfWhole(item: GainOrLimit): readonly Form[] {
  return item.kind === 'limit' ? [item.form] : [...item.outputs, ...item.inputs];
}

function signalsRead(constraint: Constraint | undefined): number[] {
  if (!constraint) return [];
  const { formula, comparison, defines } = constraint;
  const values = [
    ...(comparison ? [comparison.left.value, comparison.right.value] : []),
    ...(defines ? [defines.value] : []),
  ];
  return [...termsOf(formula), ...values.flatMap(formsIn).flatMap((form) => form.terms)].map(signalOf);
}
