/** The files that a file imports, and the definitions that they make usable in it. */
import { reachable } from '../../exact/graph';
import { groupBy } from '../../exact/group';
import type { Use } from '../model';
import { DependencyError, Problems, SourceError, type Problem } from '../problems/problem';
import { limit, LIMITS } from '../problems/size-limits';
import type { Span } from '../problems/source';
import { counted, listed, unknownWord } from '../problems/suggest';
import type { Reader } from './files';
import { readModule, type Declaration, type Import, type Module } from './module';
import { fileName, pathIdentity } from './paths';

/** Files that have been parsed, by the identity of their path. */
export type Modules = Map<string, Module>;

export function moduleAt(path: string, read: Reader, modules: Modules): Module {
  const module = modules.get(pathIdentity(path)) ?? readModule(path, read);
  modules.set(pathIdentity(path), module);
  return module;
}

/** Errors of another file, as one error at what brings them into this one. */
export function importedError(subject: string, errors: readonly Problem[], span: Span): SourceError {
  const [{ message, place }] = errors;
  const amount = errors.length > 1 ? `${counted(errors.length, 'error')}, the first` : 'an error';
  const error = new SourceError(
    'in-import',
    `${subject} has ${amount} on line ${place.line} of ${fileName(place.file)}: ${message}`,
    span,
  );
  error.onlyInUse = errors.every(({ onlyInUse }) => onlyInUse);
  return error;
}

interface Links {
  readonly imported: readonly Module[];
  readonly errors: readonly Problem[];
}

export class Imports {
  private readonly links = new Map<Module, Links>();
  private readonly pending: Module[] = [];
  private readonly names = new Map<Module, Map<string, Declaration[]>>();

  constructor(
    private readonly read: Reader,
    private readonly modules: Modules,
  ) {}

  /** What is wrong with a file's imports, each error at its import. */
  errorsOf(module: Module): readonly Problem[] {
    return this.linksOf(module).errors;
  }

  /** Every definition that a name in this file can stand for. */
  usableIn(module: Module): Declaration[] {
    return [...this.namesIn(module).values()].flatMap((found) => (found.length === 1 ? found : []));
  }

  find(use: Use<unknown>, module: Module): Declaration {
    const names = this.namesIn(module);
    const found = names.get(use.name);
    if (!found) {
      const errors = this.errorsOf(module);
      if (errors.length > 0) throw new DependencyError(errors);
      throw unknownWord('unknown-definition', use.name, 'a system, a contract or a network', [...names.keys()], use);
    }
    if (found.length === 1) return found[0];
    const places = found.map(({ key, module: { source } }) => `on line ${source.place(key).line} of ${source.path}`);
    throw new SourceError('duplicate-name', `"${use.name}" is defined ${listed(places)}. Rename all but one.`, use);
  }

  /** A file and those that it imports share one name space. What they import in turn fills the names that are left. */
  private namesIn(module: Module): Map<string, Declaration[]> {
    const known = this.names.get(module);
    if (known) return known;
    const byName = (modules: Iterable<Module>): Map<string, Declaration[]> =>
      groupBy(
        [...modules].flatMap(({ declarations }) => [...declarations.values()]),
        ({ name }) => [name],
      );
    const all = reachable([module], (one) => this.linksOf(one).imported);
    const names = new Map([...byName(all), ...byName(new Set([module, ...this.linksOf(module).imported]))]);
    this.names.set(module, names);
    return names;
  }

  private linksOf(module: Module): Links {
    const known = this.links.get(module);
    if (known) return known;
    const problems = new Problems(module.source);
    const imported: Module[] = [];
    this.pending.push(module);
    for (const item of module.imports) {
      problems.attempt(() => this.follow(item, imported));
      if (this.modules.size >= LIMITS.files.most && problems.all.some(({ code }) => code === 'too-large')) break;
    }
    this.pending.pop();
    const links = { imported, errors: problems.errors };
    this.links.set(module, links);
    return links;
  }

  /** A file with errors is imported all the same, since its other definitions may be sound. */
  private follow({ path, written }: Import, imported: Module[]): void {
    limit('nesting', this.pending.length, written);
    if (!this.modules.has(pathIdentity(path))) limit('files', this.modules.size + 1, written);
    const module = moduleAt(path, this.read, this.modules);
    if (module.unreadable !== undefined) {
      const message = `"${written.text}" cannot be imported: ${module.unreadable}. It was looked for at ${path}.`;
      throw new SourceError('missing-import', message, written);
    }
    if (this.pending.includes(module)) {
      const circle = [...this.pending.slice(this.pending.indexOf(module)), module];
      const names = circle.map(({ source }) => fileName(source.path)).join(' → ');
      const message = `These files import each other in a circle: ${names}. Move what they share to a file of its own.`;
      throw new SourceError('circular-import', message, written);
    }
    imported.push(module);
    const errors = [...module.problems.errors, ...this.errorsOf(module)];
    if (errors.length === 0) return;
    const [{ code, message }] = errors;
    throw code === 'circular-import'
      ? new SourceError(code, message, written)
      : importedError('This import', errors, written);
  }
}
