/** Places a definition's constraints among the signals of an obligation. */
import { partOf, renamed, type Form } from '../../exact/form';
import { later, signalOf, stepOf } from '../../exact/term';
import type { Flow } from '../equation-types';
import { mapConstraint } from '../timing';
import type { Contract, Definition, Placed } from '../transition-system';
import type { Constraint, GainOrLimit } from '../constraints';

export type { Placed };

export function partsOf(subject: Definition): readonly Placed[] {
  if (subject.kind === 'network') return subject.parts;
  return [{ definition: subject, wiring: subject.signals.map((_, signal) => signal) }];
}

/** Whether it is, or has a part that is, a continuous system behind a zero-order hold. */
export function hasHold(subject: Definition): boolean {
  return partsOf(subject).some(({ definition }) => definition.kind === 'system' && definition.sampling === 'zoh');
}

/** Copies, since evidence tells facts apart by identity and one definition may stand in many places. */
export function rewired(constraints: readonly Constraint[], wiring: readonly number[], part?: string): Constraint[] {
  const isSame = wiring.every((to, from) => to === from);
  const flows = new Map<Flow, Flow>();
  const placed = (flow: Flow): Flow => {
    const moved = flows.get(flow) ?? rewiredFlow(flow, wiring);
    flows.set(flow, moved);
    return moved;
  };
  return constraints.map((constraint) => {
    const copy = {
      ...constraint,
      citation: part === undefined ? constraint.citation : { ...constraint.citation, part },
    };
    if (isSame) return copy;
    if (copy.defines?.flow) copy.defines = { ...copy.defines, flow: placed(copy.defines.flow) };
    return mapConstraint(
      copy,
      (form) => rewiredForm(form, wiring),
      (signal) => wiring[signal],
    );
  });
}

export function rewiredGainsAndLimits(
  { gainsAndLimits = [] }: Pick<Contract, 'gainsAndLimits'>,
  wiring: readonly number[],
  part?: string,
): GainOrLimit[] {
  const placed = (form: Form): Form => rewiredForm(form, wiring);
  return gainsAndLimits.map((item) => ({
    ...(item.kind === 'gain'
      ? { ...item, outputs: item.outputs.map(placed), inputs: item.inputs.map(placed) }
      : { ...item, form: placed(item.form) }),
    citation: { ...item.citation, ...(part !== undefined && { part }) },
  }));
}

/** An input that is wired to one of the system's own states gets that state's name, and is held all the same. */
export function rewiredFlow(flow: Flow, wiring: readonly number[]): Flow {
  const states = flow.states.map((state) => wiring[state]);
  const [own, placed] = [new Set(flow.states), new Set(states)];
  const isFedBack = flow.rates.some(({ terms }) => terms.some((at) => !own.has(at) && placed.has(wiring[at])));
  const flowing = flow.flowing ?? (isFedBack ? flow.rates.map((rate) => partOf(rate, (at) => own.has(at))) : undefined);
  const move = (form: Form): Form => rewiredForm(form, wiring);
  return { ...flow, states, rates: flow.rates.map(move), flowing: flowing?.map(move) };
}

export function rewiredForm(form: Form, wiring: readonly number[]): Form {
  return renamed(form, (at) => later(wiring[signalOf(at)], stepOf(at)));
}
