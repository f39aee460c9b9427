/** The signals of different definitions that a file joins because they have the same name. */
import { reachable } from '../../exact/graph';
import type { Imports } from '../modules/imports';
import type { Declaration, Module } from '../modules/module';
import { signalNamed, signalsNamed, type Named } from './occurrences';
import {
  definitionOf,
  fieldOf,
  namesConnected,
  portsOf,
  sentencesOf,
  usesOfRun,
  valuesIn,
  writtenPartsOf,
  type WrittenUse,
} from './written';

export interface Matches {
  readonly pairs: readonly (readonly [Named, Named])[];
  /** Signals that a run may look for in the header of its data. */
  readonly columns: readonly Named[];
}

export function matchesIn(module: Module, imports: Imports): Matches {
  const pairs: [Named, Named][] = [];
  const columns: Named[] = [];
  const find = (use?: WrittenUse): Declaration | undefined => use && definitionOf(use, module, imports);
  const inputs = (of: Declaration): string[] => portsOf(of, 'input', imports);
  const outputs = (of: Declaration): string[] => portsOf(of, 'output', imports);
  const ports = (of: Declaration): string[] => [...inputs(of), ...outputs(of)];
  const join = (one: Declaration, other: Declaration, names: readonly string[]): void => {
    for (const name of names) pairs.push([signalNamed(name, one), signalNamed(name, other)]);
  };
  const joinShared = (one?: Declaration, other?: Declaration): void => {
    if (!one || !other) return;
    const shared = new Set(ports(other));
    join(
      one,
      other,
      ports(one).filter((name) => shared.has(name)),
    );
  };

  for (const { uses } of sentencesOf(module)) joinShared(find(uses[0]), find(uses[1]));
  for (const run of valuesIn(module.fields.runs?.value)) {
    const uses = usesOfRun(run);
    const [system, contract] = [find(uses.system), find(uses.contract)];
    joinShared(system, contract);
    // Data can give any signal's start, and a disturbance deep inside a network.
    const cast = reachable(
      [system, contract].flatMap((used) => used ?? []),
      (one) => writtenPartsOf(one).flatMap(({ use }) => definitionOf(use, one.module, imports) ?? []),
    );
    for (const one of cast) for (const signal of signalsNamed(one, imports)) columns.push(signal);
  }
  for (const network of module.declarations.values()) {
    const parts = writtenPartsOf(network);
    if (fieldOf(network.value, 'cascade')) {
      const [first, last] = [find(parts.at(0)?.use), find(parts.at(-1)?.use)];
      const taken = first ? inputs(first) : [];
      if (first) join(network, first, taken);
      if (last)
        join(
          network,
          last,
          outputs(last).filter((name) => !taken.includes(name)),
        );
      continue;
    }
    for (const { use, connections } of parts) {
      const part = find(use);
      const connected = new Set(connections.flatMap(({ key }) => namesConnected(key)));
      if (part)
        join(
          network,
          part,
          ports(part).filter((name) => !connected.has(name)),
        );
    }
  }
  return { pairs, columns };
}
