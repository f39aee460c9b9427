/** Every name in a file, with what it stands for. Read from the text alone, so that a file with errors has them too. */
import { TIME_UNITS, WINDOWS } from '../expressions/expression';
import { namesIn } from '../expressions/ranges';
import { tokenize, type Token } from '../expressions/tokens';
import type { Role } from '../model';
import type { Imports } from '../modules/imports';
import type { Declaration, Module } from '../modules/module';
import { pathIdentity } from '../modules/paths';
import type { Span } from '../problems/source';
import { itemsOf } from '../yaml/shapes';
import type { Node, Scalar } from '../yaml/tree';
import {
  definitionOf,
  entriesIn,
  fieldOf,
  namesConnected,
  portsOf,
  quietly,
  sentencesOf,
  signalsOf,
  usesOfRun,
  valuesIn,
  wiresInEquations,
  writtenPartsOf,
  type WrittenUse,
} from './written';

export interface Named {
  /** The same for all occurrences of one thing, in whichever file. */
  readonly id: string;
  readonly kind: 'definition' | 'param' | 'let' | 'signal';
  readonly name: string;
  readonly module: Module;
  /** The definition that it is, or is in. Missing for a param of a file. */
  readonly owner?: Declaration;
}

export interface Occurrence extends Span {
  readonly named: Named;
  /** The file that it is written in. */
  readonly module: Module;
  readonly declares: boolean;
  readonly inRange: boolean;
}

/** Keys whose values are words or paths. */
const NO_EXPRESSION = ['description', 'name', 'file', 'decimal', 'feedthrough', 'continuous', 'sampling'];
/** Keys whose values may have a unit, which only a param hides. */
const TIMES = ['from', 'until', 'rise_time', 'settling_time', 'sample_time'];
const SIGNAL_LISTS = ['inputs', 'outputs', 'states', 'disturbances'];

export function named(kind: Named['kind'], name: string, module: Module, owner?: Declaration): Named {
  return { id: [pathIdentity(module.source.path), owner?.name, kind, name].join('\n'), kind, name, module, owner };
}

export function signalNamed(name: string, owner: Declaration): Named {
  return named('signal', name, owner.module, owner);
}

export function occurrencesIn(module: Module, imports: Imports): Occurrence[] {
  return new Collector(module, imports).all();
}

function paramNamed(name: string, module: Module, owner?: Declaration): Named | undefined {
  if (owner?.params.has(name)) return named('param', name, module, owner);
  return module.params.has(name) ? named('param', name, module) : undefined;
}

/** A network's also include the wires that `connect` and its equations name. */
export function signalsNamed(owner: Declaration, imports: Imports): Named[] {
  const wires = writtenPartsOf(owner).flatMap(({ connections }) =>
    connections.flatMap(({ value }) => namesConnected(value)),
  );
  return [...signalsOf(owner).map(({ name }) => name), ...wires, ...wiresInEquations(owner, imports)].map((name) =>
    signalNamed(name, owner),
  );
}

function letsNamed(owner: Declaration): Named[] {
  return entriesIn(fieldOf(owner.value, 'let')).map(({ key }) =>
    named('let', key.text.normalize(), owner.module, owner),
  );
}

class Collector {
  private readonly found: Occurrence[] = [];
  /** The definition that is being read, and its signals and `let` values. */
  private owner?: Declaration;
  private locals = new Map<string, Named>();
  /** Where its signals are declared, which may be in an equation. */
  private declarations = new Set<number>();

  constructor(
    private readonly module: Module,
    private readonly imports: Imports,
  ) {}

  all(): Occurrence[] {
    const { module } = this;
    this.params(module.params);
    for (const { uses, timeout } of sentencesOf(module)) {
      for (const use of uses) this.use(use);
      this.expressions(timeout);
    }
    for (const run of valuesIn(module.fields.runs?.value)) this.run(run);
    for (const sweep of valuesIn(module.fields.sweeps?.value)) this.sweep(sweep);
    for (const declaration of module.declarations.values()) this.declaration(declaration);
    return this.found;
  }

  private add(target: Named | undefined, { start, end }: Span, declares = false, inRange = false): void {
    if (target) this.found.push({ named: target, module: this.module, start, end, declares, inRange });
  }

  private params(params: Module['params']): void {
    for (const [name, { key, value }] of params) {
      this.add(paramNamed(name, this.module, this.owner), unquoted(key), true);
      this.expressions(value);
    }
  }

  private declaration(owner: Declaration): void {
    this.owner = owner;
    this.locals = new Map(
      [...signalsNamed(owner, this.imports), ...letsNamed(owner)].map((local) => [local.name, local]),
    );
    this.declarations = new Set(signalsOf(owner).map(({ span }) => span.start));
    this.add(named('definition', owner.name, this.module, owner), unquoted(owner.key), true);
    this.params(owner.params);
    const lets = entriesIn(fieldOf(owner.value, 'let'));
    for (const { key } of lets) this.add(this.locals.get(key.text.normalize()), unquoted(key), true);
    for (const { key, value } of entriesIn(owner.value)) {
      if (SIGNAL_LISTS.includes(key.text)) this.signalList(value);
      else if (TIMES.includes(key.text)) this.time(value);
      else if (key.text === 'let') for (const entry of lets) this.expressions(entry.value);
      else if (key.text === 'initial') this.initial(value);
      else if (![...NO_EXPRESSION, 'params', 'parts', 'cascade'].includes(key.text)) this.expressions(value);
    }
    for (const { use, connections } of writtenPartsOf(owner)) {
      const used = this.use(use);
      for (const { key, value } of connections) {
        this.port(key, used);
        if (value.kind === 'scalar' && value.text) this.connected(value, (name) => signalNamed(name, owner));
      }
    }
  }

  private initial(node: Node): void {
    const items = itemsOf(node);
    if (items.length === 1 && items[0].kind === 'scalar' && items[0].text === 'zero') return;
    for (const item of items)
      for (const part of item.kind === 'map' ? item.entries.flatMap(({ key, value }) => [key, value]) : [item])
        this.expressions(part);
  }

  private port(key: Scalar, used: Declaration | undefined): void {
    if (!used) return;
    const sides: Role[] = ['input', 'output'];
    const ports = new Set(sides.flatMap((side) => portsOf(used, side, this.imports)));
    this.connected(key, (name) => (ports.has(name) ? signalNamed(name, used) : undefined));
  }

  private connected(side: Scalar, resolve: (name: string) => Named | undefined): void {
    if (side.text.includes('..')) this.names(side, resolve);
    else this.add(resolve(side.text.normalize()), unquoted(side));
  }

  private run(run: Node): void {
    const { system, contract } = usesOfRun(run);
    const cast = [system, contract].flatMap((use) => (use && this.use(use)) ?? []);
    // A signal goes before a `let`, and the system's before the contract's.
    const locals = [...cast.flatMap((one) => signalsNamed(one, this.imports)), ...cast.flatMap(letsNamed)];
    const known = new Map(locals.toReversed().map((local) => [local.name, local]));
    for (const { key, value } of ['initial', 'inputs'].flatMap((list) => entriesIn(fieldOf(run, list)))) {
      this.names(key, (name) => known.get(name));
      this.expressions(value);
    }
    for (const { key } of entriesIn(fieldOf(run, 'columns'))) this.names(key, (name) => known.get(name));
    for (const { key, value } of entriesIn(fieldOf(run, 'params'))) {
      this.statedParam(key, [system, contract]);
      this.expressions(value);
    }
    for (const plot of valuesIn(fieldOf(run, 'plots'))) {
      const value = fieldOf(plot, 'value') ?? plot;
      if (value.kind === 'scalar') this.names(value, (name) => known.get(name) ?? paramNamed(name, this.module));
    }
    for (const constant of ['tolerance', 'duration']) this.expressions(fieldOf(run, constant));
  }

  /** `m`, `left.m` or `part.inner.m`. */
  private statedParam(key: Scalar, sides: readonly (WrittenUse | undefined)[]): void {
    const path = key.text.normalize().split('.');
    const name = path.pop() as string;
    const [left, right] = sides.map((use) => use && definitionOf(use, this.module, this.imports));
    const partOf = (network: Declaration | undefined, part: string): Declaration | undefined => {
      const parts = network ? writtenPartsOf(network) : [];
      const written = network && fieldOf(fieldOf(network.value, 'parts'), part);
      const found = parts.find(({ use }) =>
        written ? use.scalar === (fieldOf(written, 'use') ?? written) : use.use.name === part,
      );
      return found && network && definitionOf(found.use, network.module, this.imports);
    };
    const owner =
      path.length === 0
        ? undefined
        : path.join() === 'left'
          ? left
          : path.join() === 'right'
            ? right
            : path.reduce(partOf, left);
    const { end } = unquoted(key);
    if (owner ?? path.length === 0)
      this.add(paramNamed(name, owner?.module ?? this.module, owner), { start: end - name.length, end });
  }

  private sweep(sweep: Node): void {
    for (const { key, value } of entriesIn(fieldOf(sweep, 'vary'))) {
      this.add(paramNamed(key.text.normalize(), this.module), unquoted(key));
      this.expressions(value);
    }
    this.expressions(fieldOf(sweep, 'resolution'));
  }

  private use({ use, scalar }: WrittenUse): Declaration | undefined {
    const used = definitionOf({ use, scalar }, this.module, this.imports);
    if (used) this.add(named('definition', used.name, used.module, used), use);
    for (const { param, value } of use.overrides) {
      if (used) this.add(paramNamed(param.name, used.module, used), param);
      this.names(scalar, (name) => paramNamed(name, this.module, this.owner), false, value);
    }
    return used;
  }

  private signalList(list: Node): void {
    for (const item of itemsOf(list)) {
      const keys = item.kind === 'scalar' ? [item] : entriesIn(item).map(({ key }) => key);
      for (const key of keys) this.names(key, (name) => this.locals.get(name), true);
    }
  }

  private expressions(node: Node | undefined): void {
    if (node?.kind === 'list') for (const item of node.items) this.expressions(item);
    for (const { key, value } of entriesIn(node)) {
      if (TIMES.includes(key.text)) this.time(value);
      else if (!NO_EXPRESSION.includes(key.text)) this.expressions(value);
    }
    if (node?.kind === 'scalar')
      this.names(node, (name) => this.locals.get(name) ?? paramNamed(name, this.module, this.owner));
  }

  private time(node: Node): void {
    if (node.kind === 'scalar') this.names(node, (name) => paramNamed(name, this.module, this.owner));
  }

  private names(scalar: Scalar, resolve: (name: string) => Named | undefined, declares = false, part?: Span): void {
    // A large matrix is nearly all plain numbers.
    if (/^[-\d.]*$/.test(scalar.text)) return;
    const tokens = quietly(() => tokenize(scalar)) ?? [];
    let inWindow = false;
    for (let i = 0; i < tokens.length; i++) {
      const token = tokens[i];
      if (token.text === ']') inWindow = false;
      if (Object.hasOwn(WINDOWS, token.text) && !resolve(token.text)) inWindow = true;
      if (inWindow && TIME_UNITS.has(token.text) && resolve(token.text)?.kind !== 'param') continue;
      if (token.kind !== 'name' || (part && (token.start < part.start || token.end > part.end))) continue;
      const members = tokens[i + 1].text === '..' ? rangeOf(token, tokens[i + 2]) : undefined;
      const quotient = resolve(token.text) ? undefined : derivativeAt(tokens, i);
      const one = quotient?.signal ?? token;
      const isNew = declares || this.declarations.has(one.start);
      if (!members) this.add(resolve(one.text), one, isNew);
      if (quotient) i = quotient.last;
      for (const { name, span } of members ?? []) this.add(resolve(name), span, isNew, true);
      if (members) i += 2;
    }
  }
}

/** In `dx/dt` and `d(x)/dt`, only x is a name. `last` is the position of `dt`. */
function derivativeAt(tokens: readonly Token[], first: number): { signal: Token; last: number } | undefined {
  const token = tokens[first];
  const text = (from: number, count: number): string =>
    tokens
      .slice(first + from, first + from + count)
      .map((one) => one.text)
      .join(' ');
  if (text(0, 2) === 'd (' && text(3, 3) === ') / dt') return { signal: tokens[first + 2], last: first + 5 };
  if (!token.text.startsWith('d') || text(1, 2) !== '/ dt') return undefined;
  return { signal: { ...token, text: token.text.slice(1), start: token.start + 1 }, last: first + 2 };
}

/** The names between the two ends lie on the dots. */
function rangeOf(first: Token, last: Token): { name: string; span: Span }[] | undefined {
  const [from, to] = [first, last].map((token) => ({ ...token, kind: 'name' as const, name: token.text }));
  return quietly(() => namesIn({ ...first, kind: 'range', first: from, last: to }))?.map((name) => ({
    name,
    span: name === first.text ? first : name === last.text ? last : { start: first.start, end: last.end },
  }));
}

function unquoted({ start, end, offsets }: Scalar): Span {
  return offsets?.length ? { start: offsets[0], end: offsets[offsets.length - 1] + 1 } : { start, end };
}
