import type { Request } from '../formats/csv/columns';
import { openSignals } from './lowering/checks/inputs';
import type { Setup } from './transition-system';

/** The signals that a run looks for in its data. It needs those that nothing else gives, and those under `columns`. */
export function requestsOf(setup: Setup): Request[] {
  const open = openSignals(setup);
  const inputs = new Map(setup.inputs.map((input) => [input.signal, input]));
  return setup.signals.flatMap(({ name, role, unit, isTerm }, signal) => {
    const input = inputs.get(signal);
    if (role === 'envelope' || isTerm || (input && !input.isAssumed)) return [];
    const heading = setup.data?.columns.get(name)?.heading;
    const isNeeded = heading !== undefined || (open.has(name) && role !== 'disturbance' && !input);
    return [{ signal: name, heading, unit, isNeeded }];
  });
}
