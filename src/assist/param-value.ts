import { asExact, asRounded } from '../exact/numerals';
import type { ExactRange } from '../exact/range';
import { fromAtom, isSymbolic, realKey, uncertainIn } from '../exact/real';
import type { Declaration, Module } from '../language/modules/module';
import { Constants, hullOf } from '../dynamics/lowering/expressions/constants';
import { Scope } from '../dynamics/lowering/expressions/scope';
import { quietly } from '../language/names/written';
import { listed } from '../language/problems/suggest';
import type { Node } from '../language/yaml/tree';

const REAL_DIGITS = 15;

interface Shown {
  /** Missing unless it is one rational. */
  readonly exact?: string;
  /** If it is uncertain, its value in a run. */
  readonly rounded: string;
  /** Set if it is uncertain: a sentence about its values. */
  readonly range?: string;
}

/** A param's value where no override applies. Missing if it has an error. */
export function paramValue(name: string, module: Module, owner?: Declaration): Shown | undefined {
  const [value, nominal] = [new Constants({}), new Constants()].map((constants) => {
    const file = new Scope(module.params, module.source, new Map(), constants);
    const scope = owner ? new Scope(owner.params, module.source, new Map(), file) : file;
    return scope.names.includes(name) ? quietly(() => scope.param({ name, start: 0, end: 0 })) : undefined;
  });
  if (!value || !nominal || isSymbolic(nominal)) return undefined;
  if (!isSymbolic(value)) return { exact: asExact(value), rounded: asRounded(value) };
  const params = uncertainIn([value]);
  if (params.length === 0) return { rounded: asRounded(nominal, REAL_DIGITS) };
  const rounded = asRounded(nominal);
  const hull = hullOf(value);
  const range =
    value.key === realKey(fromAtom(params[0])) && params[0].name === name
      ? `It is uncertain, ${rangeText(params[0].outer)}. A check covers every value, and a run takes ${rounded}.`
      : `It follows the uncertain ${listed(params.map((param) => param.name))}${hull ? `, and stays within the range ${rangeText(hull)}` : ''}. A run takes ${rounded}.`;
  return { rounded, range };
}

export function rangeText({ low, high }: ExactRange): string {
  return `from ${asRounded(low)} to ${asRounded(high)}`;
}

export function writtenText(node: Node | undefined): string {
  if (node?.kind === 'list' && node.items.length === 2) return `[${node.items.map(writtenText).join(', ')}]`;
  return node?.kind === 'scalar' ? node.text : '…';
}
