/** Warns of what a well-formed file declares and then makes no use of, which is often a slip in a name. */
import type { Imports } from '../modules/imports';
import type { Declaration, Module } from '../modules/module';
import { Problems, type Problem } from '../problems/problem';
import { listed } from '../problems/suggest';
import { itemsOf } from '../yaml/shapes';
import { matchesIn } from './matches';
import { named, occurrencesIn, signalNamed } from './occurrences';
import { definitionOf, fieldOf, portsOf, sentencesOf, signalsOf, writtenPartsOf } from './written';

export function unusedIn(module: Module, imports: Imports): Problem[] {
  const problems = new Problems(module.source);
  const usesByFile = new Map<Module, Set<string>>();
  const usedIn = (file: Module): Set<string> => {
    const used =
      usesByFile.get(file) ??
      new Set(occurrencesIn(file, imports).flatMap(({ named, declares }) => (declares ? [] : [named.id])));
    usesByFile.set(file, used);
    return used;
  };
  const used = usedIn(module);
  const declarations = [...module.declarations.values()];

  // A network's params have a warning of their own, which says how to pass them on.
  for (const owner of [undefined, ...declarations.filter(({ kind }) => kind !== 'network')]) {
    for (const [name, { key }] of (owner ?? module).params) {
      if (used.has(named('param', name, module, owner).id)) continue;
      problems.warn('unused-param', `Nothing uses the param "${name}". Use it, or remove it.`, key);
    }
  }

  const { pairs, columns } = matchesIn(module, imports);
  const matched = new Set([...pairs.flat(), ...columns].map(({ id }) => id));
  const parts = new Set(declarations.flatMap(writtenPartsOf).map(({ use }) => definitionOf(use, module, imports)));
  for (const owner of declarations) {
    // The ports of a definition that this file never uses are there for an importer, and a network joins those of a part.
    const portsMatter = parts.has(owner) || !used.has(named('definition', owner.name, module, owner).id);
    const idle = signalsOf(owner).filter(({ name, role }) => {
      const { id } = signalNamed(name, owner);
      if (role === 'state' && !fieldOf(owner.value, 'states')) return false;
      if (used.has(id) || readsByPosition(owner, role === 'disturbance' ? ['bounds'] : undefined)) return false;
      return role === 'disturbance' || !(portsMatter || matched.has(id));
    });
    for (const { name, role, span } of idle) {
      const message = `Nothing in "${owner.name}" mentions the ${role} "${name}". Use it, or remove it.`;
      problems.warn('unused-signal', message, span);
    }
  }

  for (const { uses } of sentencesOf(module)) {
    const [system, contract] = uses.map((use) => definitionOf(use, module, imports));
    if (system?.kind !== 'system' || !contract) continue;
    const reads = (name: string): boolean =>
      readsByPosition(system) || usedIn(system.module).has(signalNamed(name, system).id);
    const read = new Set(portsOf(system, 'input', imports).filter(reads));
    const unread = portsOf(contract, 'input', imports).filter((name) => !read.has(name));
    if (unread.length === 0) continue;
    const names = listed(unread.map((name) => `"${name}"`));
    const message = `"${system.name}" does not read ${names}, which "${contract.name}" takes as input. Signals match by name: if the system has another name for it, use the same in both.`;
    problems.warn('unread-input', message, uses[1].use);
  }
  return problems.all;
}

/** Matrices and transfer functions use signals without naming them. */
function readsByPosition({ kind, value }: Declaration, lists?: readonly string[]): boolean {
  if (!lists && kind === 'system') return !fieldOf(value, 'equations');
  return (lists ?? ['assume', 'guarantee']).some((list) =>
    itemsOf(fieldOf(value, list)).some((item) => fieldOf(item, 'bound')),
  );
}
