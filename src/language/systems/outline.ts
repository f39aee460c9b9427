/** What must be known of equations and `let` values before their names can be resolved. One that cannot be parsed is passed over. */
import { reachable } from '../../exact/graph';
import { groupBy } from '../../exact/group';
import { walk, type Expression } from '../expressions/expression';
import { parseExpression } from '../expressions/parser';
import { namesIn } from '../expressions/ranges';
import { FUNCTIONS } from '../expressions/resolve';
import { isName } from '../expressions/tokens';
import type { SignalName } from '../model';
import { orInvalid } from '../problems/invalid';
import { itemsOf } from '../yaml/shapes';
import type { Node } from '../yaml/tree';
import { derivativesIn, isAtStep, type IsDeclared } from './derivatives';

export function expressionsIn(node: Node | undefined): Expression[] {
  return itemsOf(node).flatMap((item) => {
    if (item.kind !== 'scalar') return item.kind === 'list' ? expressionsIn(item) : [];
    const expression = orInvalid(item, () => parseExpression(item));
    return expression.kind === 'invalid' ? [] : [expression];
  });
}

/** The names that some equations define and that are not declared: each alone on a left side, or under a derivative. */
export function newNamesIn(equations: Node | undefined, isDeclared: IsDeclared): SignalName[] {
  const found = new Map<string, SignalName>();
  const isKnown: IsDeclared = (name) => name === 'k' || found.has(name) || isDeclared(name);
  const add = (part: Expression): void => {
    for (const name of namesOf(part)) if (!isKnown(name)) found.set(name, { name, span: part });
  };
  const sides = expressionsIn(equations).flatMap((one) => (one.kind === 'chain' ? [one.operands] : []));
  for (const [left] of sides) add(isAtStep(left) ? left.callee : left);
  for (const [left, right] of sides) {
    // On the right, "dist/dt" is more likely a slip than the derivative of a new "ist".
    const others = derivativesIn(right, isKnown).filter(({ factor }) => factor === undefined);
    for (const { of } of [...derivativesIn(left, isKnown), ...others]) add(of[0]);
  }
  for (const item of itemsOf(equations)) {
    const name = item.kind === 'scalar' && expressionsIn(item).length === 0 && guessedName(item.text);
    if (name && !isKnown(name)) found.set(name, { name, span: item });
  }
  return [...found.values()];
}

/** What an equation that cannot be parsed seems to define, so that its error is not echoed wherever that is used. */
function guessedName(equation: string): string | undefined {
  const [left] = equation.slice(0, 200).split('=');
  const match = /der\((\w+)\)|\bd(\w+) *\/ *dt/.exec(left) ?? /(\w+)['′]|^(\w+) *(?:$|[([])/.exec(left);
  const name = match?.[1] ?? match?.[2];
  return name && isName(name) && !FUNCTIONS.includes(name) ? name : undefined;
}

/** The `let` values of a definition as they are written. */
export class WrittenLets {
  readonly nodes: ReadonlyMap<string, Node>;

  constructor(node: Node | undefined) {
    this.nodes = new Map(
      (node?.kind === 'map' ? node.entries : []).map(({ key, value }) => [key.text.normalize(), value]),
    );
  }

  /** Some expressions, and those of the values that they use, directly or not. */
  expanded(expressions: readonly Expression[]): Expression[] {
    const used = reachable(expressions.flatMap(namesUsedBy), (name) => this.usedBy(name));
    return [...expressions, ...[...used].flatMap((name) => this.body(name))];
  }

  /** The names of those that pass a test, or use one that does. */
  having(test: (expression: Expression) => boolean): Set<string> {
    const names = [...this.nodes.keys()];
    const users = groupBy(names, (name) => this.usedBy(name));
    return reachable(
      names.filter((name) => this.body(name).some(test)),
      (name) => users.get(name) ?? [],
    );
  }

  private body(name: string): Expression[] {
    return expressionsIn(this.nodes.get(name));
  }

  private usedBy(name: string): string[] {
    return this.body(name).flatMap(namesUsedBy);
  }
}

export function namesUsedBy(expression: Expression): string[] {
  return [...walk(expression)].flatMap(namesOf);
}

function namesOf(part: Expression): string[] {
  const names = part.kind === 'range' ? orInvalid(part, () => namesIn(part)) : part.kind === 'name' && [part.name];
  return Array.isArray(names) ? names : [];
}
