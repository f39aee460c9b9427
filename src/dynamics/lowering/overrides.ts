/** The values that a use gives to params. */
import { isSymbolic, realKey, type Real } from '../../exact/real';
import { resolveUse } from '../../language/checks/sentence';
import type { Param, Use } from '../../language/model';
import type { Imports } from '../../language/modules/imports';
import type { Declaration, Module } from '../../language/modules/module';
import { definitionOf, quietly, writtenPartsOf } from '../../language/names/written';
import { SourceError } from '../../language/problems/problem';
import { limit, LIMITS, withinEffort } from '../../language/problems/size-limits';
import { unknownWord } from '../../language/problems/suggest';
import { Constants } from './expressions/constants';
import { Scope, type Overrides } from './expressions/scope';

export function passOn(param: string): string {
  return `To hand a network's param to a part, write "use: NAME(${param} = ${param})".`;
}

/** In the order in which they are written. */
export function overridesOf(
  use: Use,
  { kind, params, module }: Declaration,
  scope: Scope,
  path: readonly string[],
): Overrides {
  const overrides = new Map<Param, Real>();
  for (const { param, value } of use.overrides) {
    const target = params.get(param.name) ?? module.params.get(param.name);
    if (!target) {
      const known = [...params.keys(), ...module.params.keys()];
      const error = unknownWord('unknown-name', param.name, `a param of "${use.name}" or of its file`, known, param);
      if (kind === 'network' && !error.fix) error.message += ` ${passOn(param.name)}`;
      throw error;
    }
    if (overrides.has(target)) {
      throw new SourceError('duplicate-name', `"${param.name}" already has a value here. Remove one.`, param);
    }
    overrides.set(target, scope.given(param.name, value, path));
  }
  return overrides;
}

/** Counting ends after so many uses for each that the limit allows, as most of them may be alike. */
const PATIENCE = 4;

/**
 * Counts the uses with other param values in a file's networks, from their overrides alone, which is far cheaper than
 * building them. A use with an error or an uncertain value is left out with all that is in it, so the count is never too high.
 */
export function limitVariants(module: Module, imports: Imports): void {
  const known = new Map<Declaration, { parts: [Use, Declaration][]; keys: Set<string> }>();
  const numbers = new Map<Param, number>();
  let [uses, variants] = [0, 0];
  const visit = (declaration: Declaration, overrides: Overrides, root: Declaration, depth: number): void => {
    const own = known.get(declaration) ?? { parts: partsOf(declaration, imports), keys: new Set<string>() };
    known.set(declaration, own);
    const key = keyOf(overrides, numbers);
    if (own.keys.has(key) || depth > LIMITS.nesting.most) return;
    own.keys.add(key);
    if (overrides.size > 0) limit('variants', ++variants, root.key);
    if (own.parts.length === 0) return;
    const { params, source } = declaration.module;
    const scope = new Scope(
      declaration.params,
      source,
      overrides,
      new Scope(params, source, overrides, new Constants({})),
    );
    for (const [use, part] of own.parts) {
      if (++uses > PATIENCE * LIMITS.variants.most) return;
      const given = quietly(() => overridesOf(use, part, scope, []));
      if (given && ![...given.values()].some(isSymbolic))
        visit(part, new Map([...overrides, ...given]), root, depth + 1);
    }
  };
  withinEffort(() => module.declarations.forEach((declaration) => visit(declaration, new Map(), declaration, 0)));
}

function partsOf(network: Declaration, imports: Imports): [Use, Declaration][] {
  const { kind, params, module } = network;
  return (kind === 'network' ? writtenPartsOf(network) : []).flatMap(({ use }): [Use, Declaration][] => {
    const part = definitionOf(use, module, imports);
    const resolved = quietly(() => resolveUse(use.use, [params, module.params]));
    return part && resolved ? [[resolved, part]] : [];
  });
}

/** The same for the same values in any order. `numbers` gives each param that it meets a number. */
export function keyOf(overrides: Overrides, numbers: Map<Param, number>): string {
  const keys = [...overrides].map(([param, value]) => {
    if (!numbers.has(param)) numbers.set(param, numbers.size);
    return `${numbers.get(param)}=${realKey(value)}`;
  });
  return keys.sort().join();
}
