/** Counts what a file's ranges and networks must at least grow to, so that too much is refused before any of it is built. */
import { definitionOf, fieldOf, writtenPartsOf } from '../names/written';
import { Budget } from '../problems/budget';
import { limit, LIMITS } from '../problems/size-limits';
import { itemsOf } from '../yaml/shapes';
import type { Node } from '../yaml/tree';
import type { Imports } from './imports';
import type { Declaration, Module } from './module';

interface Size {
  readonly parts: number;
  /** The signals that are no inputs. */
  readonly driven: number;
}

const LINES = ['assume', 'guarantee', 'bounds', 'equations'];
/** The numbers of a range are looked for this near to its dots. */
const NEAR = 100;

/** Gives how many parts the file's definitions have in all. */
export function limitLeastSize(module: Module, imports: Imports): number {
  const budget = new Budget();
  const sizes = new Map<Declaration, Size>();
  const sizeOf = (declaration: Declaration, depth: number): Size => {
    const known = sizes.get(declaration);
    if (known) return known;
    const [states, outputs] = ['states', 'outputs'].map((role) => namesIn(fieldOf(declaration.value, role)));
    const size =
      declaration.kind === 'network' ? { parts: 0, driven: 0 } : { parts: 1, driven: Math.max(states, outputs) };
    // A network that contains itself, or lies too deep, gets an error of its own.
    sizes.set(declaration, { ...size });
    for (const { use } of depth <= LIMITS.nesting.most ? writtenPartsOf(declaration) : []) {
      const part = definitionOf(use, declaration.module, imports);
      const { parts = 0, driven = 0 } = part ? sizeOf(part, depth + 1) : {};
      size.parts += parts;
      size.driven += driven;
      if (declaration.module === module) limit('parts', size.parts, use.use);
    }
    sizes.set(declaration, size);
    return size;
  };
  let allParts = 0;
  for (const declaration of module.declarations.values()) {
    const { kind, key, value } = declaration;
    const { parts, driven } = sizeOf(declaration, 0);
    const signals = namesIn(fieldOf(value, 'inputs')) + driven;
    allParts += parts;
    limit('signals', signals, key);
    budget.spend('allSignals', signals + (kind === 'network' ? parts : 0), key);
    for (const item of LINES.flatMap((list) => itemsOf(fieldOf(value, list)))) {
      const line = fieldOf(item, 'holds') ?? item;
      // A gain takes all the names of its ranges at once.
      if (line.kind === 'scalar' && !/norm2|lim/.test(line.text)) budget.spend('allConstraints', namesIn(line), line);
    }
  }
  return allParts;
}

/** How many names a list has, or the first range of a text. A range that has an error of its own counts as one. */
function namesIn(node: Node | undefined): number {
  if (node?.kind !== 'scalar') {
    const items = node?.kind === 'map' ? node.entries.map(({ key }) => key) : (node?.items ?? []);
    return items.reduce((sum, item) => sum + namesIn(item), 0);
  }
  const dots = node.text.indexOf('..');
  const around = dots < 0 ? '' : node.text.slice(Math.max(0, dots - NEAR), dots + NEAR);
  const [, first, last] = /^[^]*?(\d+)\.\.[\p{L}\p{N}_]*?(\d+)(?![\p{L}\p{N}_])/u.exec(around) ?? [];
  const count = Number(last) - Number(first) + 1;
  return count > 1 && count <= LIMITS.range.most ? count : Number(node.text !== '');
}
