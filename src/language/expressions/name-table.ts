import { REAL_FUNCTIONS, SOFT_FUNCTIONS, type DeclaredSignal, type Let, type Role, type SignalName } from '../model';
import type { Reader } from '../modules/files';
import type { Budget } from '../problems/budget';
import { invalid } from '../problems/invalid';
import { DependencyError, replace, SourceError, type Problems } from '../problems/problem';
import { limit, LIMITS } from '../problems/size-limits';
import type { Span } from '../problems/source';
import { MOST_SUGGESTIONS, unknownName } from '../problems/suggest';
import { entriesOf, itemsOf, scalarOf } from '../yaml/shapes';
import { isEmpty, type Node, type Scalar } from '../yaml/tree';
import type { Name } from './expression';
import { checkedName, isParam, paramNames, type ParamScope } from './params';
import { rangeAt } from './ranges';
import { FUNCTIONS, readQuantity, type Names, type Setting } from './resolve';
import { resolveTime } from './times';
import { isName } from './tokens';

/** `[a, b]`, `{a: m, b: m/s}`, or a list with some of each. A range stands for its names. */
export function readSignalList(node: Node | undefined, problems: Problems): SignalName[] {
  let count = 0;
  const named = (key: Scalar, unit?: string): SignalName[] => {
    if (count > LIMITS.signals.most) throw new DependencyError([]);
    const names = rangeAt(key) ?? [checkedName(key)];
    limit('signals', (count += names.length), key);
    return names.map((name) => ({ name, unit, span: key }));
  };
  const words = node?.kind === 'scalar' ? node.text.split(',').map((word) => word.trim()) : [];
  if (node && words.length > 1 && words.length <= LIMITS.signals.most && words.every(isName)) {
    const list = `[${words.join(', ')}]`;
    problems.error('bad-name', 'Put square brackets around a list, as in [u, w].', node, replace(node, list));
    // They are declared all the same, so that each use of one is not a further error.
    return words.map((name) => ({ name, span: node }));
  }
  return itemsOf(node).flatMap((item) =>
    item.kind === 'map'
      ? entriesOf(item, 'signals', problems).flatMap(
          ({ key, value }) =>
            problems.attempt(() => named(key, isEmpty(value) ? undefined : scalarOf(value, 'a unit').text)) ?? [],
        )
      : (problems.attempt(() => named(scalarOf(item, "a signal's name"))) ?? []),
  );
}

/** The names that one definition's expressions may use: its signals, its `let` and the params around it. */
export class NameTable {
  readonly signals: DeclaredSignal[] = [];
  /** Only a contract may have `k` or `t` as a term, or a window. */
  allowsTime = false;
  /** Set for a continuous transfer function, whose states `x1`, `x2`, … are made by lowering. */
  hasRealisedStates = false;
  /** Of a network: the signals that its parts and equations bring, which it need not declare. */
  wires: ReadonlySet<string> = new Set();
  special: Setting['special'];
  private readonly indices = new Map<string, number>();
  private readonly lets = new Set<string>();

  constructor(
    readonly owner: string,
    readonly params: ParamScope,
    readonly problems: Problems,
    readonly read: Reader,
    readonly budget: Budget,
  ) {}

  /** Adds signals, and gives the names of those without an error. An output may be a state that is already there. */
  declare(role: Role, list: readonly SignalName[]): string[] {
    const declared = new Set<string>();
    for (const { name, unit, span } of list) {
      this.problems.attempt(() => {
        const index = this.indices.get(name);
        if (index !== undefined && role === 'output' && this.signals[index].role === 'state') {
          this.signals[index] = { ...this.signals[index], role, unit: this.signals[index].unit ?? unit };
          return declared.add(name);
        }
        this.claim(name, span);
        limit('signals', this.signals.length + 1, span);
        this.indices.set(name, this.signals.length);
        this.signals.push({ name, role, unit, place: this.problems.source.place(span) });
        return declared.add(name);
      });
    }
    return [...declared];
  }

  hasSignal(name: string): boolean {
    return this.indices.has(name);
  }

  /** Call it once all signals are declared. */
  declareLets(node: Node | undefined): Let[] {
    const declared = entriesOf(node, '"let" values', this.problems).flatMap(({ key, value }) => {
      const name = this.problems.attempt(() => this.claim(checkedName(key), key));
      if (name !== undefined) this.lets.add(name);
      return name === undefined ? [] : [{ name: { ...key, name }, value }];
    });
    return declared.map(({ name, value }) => ({
      name,
      value: readQuantity(value, 'an expression', this.names, this.special, this.setting.time),
    }));
  }

  get setting(): Setting {
    const { names, special, params, problems } = this;
    return { names, special, time: this.allowsTime ? (written) => resolveTime(written, params, problems) : undefined };
  }

  readonly names: Names = (name) => {
    if (this.indices.has(name.name)) return 'signal';
    if (this.lets.has(name.name)) return 'let';
    if (isParam(name.name, this.params)) return 'param';
    if (this.wires.has(name.name)) return 'signal';
    if (this.hasRealisedStates && /^x+\d+$/.test(name.name)) return 'signal';
    if (name.name === 't' && this.allowsTime) return 'time';
    if (name.name !== 'k') {
      const known = (): string[] => [...this.indices.keys(), ...this.lets, ...paramNames(this.params)];
      return invalid(name, () => undeclared(name, this, known));
    }
    const message =
      'Only a contract may have "k" as a term. In a system, count the steps with a state, as in n(k+1) = n + 1, or let one decay, as in e(k+1) = 0.5*e.';
    return this.allowsTime ? 'time' : invalid(name, () => new SourceError('envelope', message, name));
  };

  private claim(name: string, span: Span): string {
    const index = this.indices.get(name);
    const role = index === undefined ? undefined : this.signals[index].role;
    const taken = role
      ? `${/^[io]/.test(role) ? 'an' : 'a'} ${role}`
      : isParam(name, this.params)
        ? 'a param'
        : undefined;
    if (taken) throw new SourceError('duplicate-name', `"${name}" is already ${taken}. Rename one of the two.`, span);
    if (FUNCTIONS.includes(name))
      throw new SourceError('reserved-name', `"${name}" is a function. Choose another name.`, span);
    return name;
  }
}

export function undeclared(
  name: Name,
  { owner, problems }: Pick<NameTable, 'owner' | 'problems'>,
  known: () => string[],
): SourceError {
  const what = `a signal or a param of "${owner}"`;
  if (problems.failures < MOST_SUGGESTIONS)
    return unknownName(name.name, what, known(), name, [...FUNCTIONS, ...SOFT_FUNCTIONS, ...REAL_FUNCTIONS, 'round']);
  return new SourceError('unknown-name', `"${name.name}" is not ${what}. Declare it, or correct it.`, name);
}
