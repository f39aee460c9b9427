/** Some contract files and all that they import, with the names in them. */
import type { FileContent, Reader, Snapshot } from '../language/modules/files';
import { Imports, moduleAt, type Modules } from '../language/modules/imports';
import { load } from '../dynamics/load';
import { matchesIn } from '../language/names/matches';
import type { ContractFile } from '../dynamics/transition-system';
import type { Module } from '../language/modules/module';
import { occurrencesIn, type Named, type Occurrence } from '../language/names/occurrences';
import { pathIdentity } from '../language/modules/paths';
import type { Span } from '../language/problems/source';

export function covers({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

export class Project {
  readonly imports: Imports;
  /** The file that the cursor is in. */
  readonly home: Module;
  private readonly read: Reader;
  private readonly found = new Map<Module, Occurrence[]>();
  private readonly loaded = new Map<Module, ContractFile>();
  private leaders?: Map<string, string>;

  /**
   * The first path is the home. Files that were parsed or loaded already are passed in, since that takes time.
   * `aliases` gives, for another spelling of a file's path, the one that it goes by.
   */
  constructor(
    private readonly paths: readonly string[],
    private readonly snapshot: Snapshot,
    private readonly parsed: Modules = new Map(),
    private readonly aliases: ReadonlyMap<string, string> = new Map(),
    homeFile?: ContractFile,
  ) {
    const contents = new Map([...snapshot].map(([path, content]) => [pathIdentity(path), content]));
    this.read = (path): FileContent => contents.get(pathIdentity(path)) ?? { unreadable: 'there is no such file' };
    this.imports = new Imports(this.read, parsed);
    for (const [alias, path] of aliases) parsed.set(pathIdentity(alias), this.moduleAt(path));
    const roots = paths.map((path) => this.moduleAt(path));
    for (const root of roots) this.imports.errorsOf(root);
    this.home = roots[0];
    if (homeFile) this.loaded.set(this.home, homeFile);
  }

  get modules(): Module[] {
    return [...new Set(this.parsed.values())];
  }

  moduleAt(path: string): Module {
    return moduleAt(path, this.read, this.parsed);
  }

  /** The same project with other text in some of its files. */
  with(texts: ReadonlyMap<Module, string>): Project {
    const changed = new Map([...texts].map(([{ source }, text]) => [pathIdentity(source.path), text]));
    const snapshot = new Map([...this.snapshot].map(([path, old]) => [path, changed.get(pathIdentity(path)) ?? old]));
    const kept = new Map([...this.parsed].filter(([id]) => !changed.has(id)));
    return new Project(this.paths, snapshot, kept, this.aliases);
  }

  fileOf(module: Module): ContractFile {
    const file = this.loaded.get(module) ?? load(module.source.path, this.read, this.parsed);
    this.loaded.set(module, file);
    return file;
  }

  occurrences(module?: Module): Occurrence[] {
    if (!module) return this.modules.flatMap((one) => this.occurrences(one));
    const found = this.found.get(module) ?? occurrencesIn(module, this.imports);
    this.found.set(module, found);
    return found;
  }

  /** The shortest, since the names inside a range span all of it. */
  occurrenceAt(offset: number): Occurrence | undefined {
    const here = this.occurrences(this.home).filter((occurrence) => covers(occurrence, offset));
    return here.sort((a, b) => a.end - a.start - (b.end - b.start))[0];
  }

  /** The same for signals that are joined by name, however many checks and networks lie between them. */
  familyOf({ id }: Named): string {
    if (!this.leaders) {
      this.leaders = new Map();
      for (const pair of this.modules.flatMap((module) => matchesIn(module, this.imports).pairs)) {
        const [one, other] = pair.map((signal) => this.familyOf(signal));
        if (one !== other) this.leaders.set(other, one);
      }
    }
    let leader = id;
    for (let next; (next = this.leaders.get(leader));) leader = next;
    if (leader !== id) this.leaders.set(id, leader);
    return leader;
  }
}
