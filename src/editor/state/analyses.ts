import * as vscode from 'vscode';
import { gather, type Gathered } from '../../dynamics/gather';
import { namedApart } from '../../report/named-apart';
import { findOpen, read } from '../workspace/documents';
import { fileKey, mayBeWithin, pathOf, sameUri, uriOf } from '../workspace/identity';

interface Analysis {
  readonly uri: vscode.Uri;
  /** Missing if the file was read from disk. */
  readonly document?: vscode.TextDocument;
  readonly version?: number;
  readonly gathered: Promise<Gathered>;
  /** The other files that it has asked for so far: imports and data. */
  readonly imports: readonly vscode.Uri[];
  state: 'loading' | 'loaded' | 'stale';
  loaded?: Gathered;
}

/** Loads each version of a contract file and its imports once, however many parts of the editor ask for it. */
export class Analyses {
  private readonly latest = new Map<string, Analysis>();
  private readonly imported = new vscode.EventEmitter<vscode.Uri>();
  private readonly outdated = new vscode.EventEmitter<vscode.TextDocument>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  private readonly loaded = new vscode.EventEmitter<{ uri: vscode.Uri; gathered: Gathered }>();
  /** A contract file asked for another file, which may not exist. */
  readonly onDidImport = this.imported.event;
  /** A file that this document imports has changed. */
  readonly onDidOutdate = this.outdated.event;
  /** What was loaded of this file, open or not, no longer holds. */
  readonly onDidChange = this.changed.event;
  /** Fires before whoever asked for the file gets it. */
  readonly onDidLoad = this.loaded.event;

  /** Resolves to the latest version of the files, even if they are edited while it loads. */
  of(document: vscode.TextDocument): Promise<Gathered> {
    return this.at(document.uri);
  }

  /** The same for a file that need not be open. */
  async at(uri: vscode.Uri): Promise<Gathered> {
    for (;;) {
      let analysis = this.latest.get(fileKey(uri));
      if (!analysis || !this.holds(analysis)) {
        analysis = this.analyse(uri);
        this.latest.set(fileKey(uri), analysis);
      }
      const gathered = await analysis.gathered;
      if (!this.holds(analysis)) continue;
      if (analysis.state === 'loading') {
        analysis.state = 'loaded';
        analysis.loaded = gathered;
        this.loaded.fire({ uri, gathered });
      }
      return gathered;
    }
  }

  /** What `onDidLoad` last told of a file, unless that may no longer hold. */
  loadedAt(uri: vscode.Uri): Gathered | undefined {
    const analysis = this.latest.get(fileKey(uri));
    return analysis && this.holds(analysis) ? analysis.loaded : undefined;
  }

  /** Reads the disk again. A file watcher can be late or switched off, and a verdict must not depend on one. */
  afresh({ uri }: { readonly uri: vscode.Uri }): Promise<Gathered> {
    const analysis = this.latest.get(fileKey(uri));
    if (analysis && (!analysis.document || analysis.imports.length > 0)) analysis.state = 'stale';
    return this.at(uri);
  }

  /** The contract files that were last seen to need this file, or one in this folder. */
  importersOf(place: vscode.Uri): vscode.Uri[] {
    return [...this.latest.values()]
      .filter(({ imports }) => imports.some((file) => mayBeWithin(file, place)))
      .map(({ uri }) => uri);
  }

  /** Takes note that a file or a folder changed. Without one, anything may have. */
  noteChange(place?: vscode.Uri): void {
    for (const analysis of this.latest.values()) {
      const { uri, document, imports } = analysis;
      const inImport = !place || imports.some((file) => mayBeWithin(file, place));
      // An open file is read from the editor, so a change on disk does not affect it.
      if (!inImport && !(mayBeWithin(uri, place) && (!document || !this.holds(analysis)))) continue;
      analysis.state = 'stale';
      this.changed.fire(uri);
      if (inImport && document && !document.isClosed) this.outdated.fire(document);
    }
  }

  dispose(): void {
    vscode.Disposable.from(this.imported, this.outdated, this.changed, this.loaded).dispose();
  }

  private holds({ uri, document, version, state }: Analysis): boolean {
    return state !== 'stale' && findOpen(uri) === document && document?.version === version;
  }

  private analyse(uri: vscode.Uri): Analysis {
    const document = findOpen(uri);
    const imports: vscode.Uri[] = [];
    const gathered = gather(pathOf(uri), async (path) => {
      const file = uriOf(path, uri);
      if (sameUri(file, uri)) return document?.getText() ?? read(uri);
      imports.push(file);
      this.imported.fire(file);
      return read(file);
    });
    return {
      uri,
      document,
      version: document?.version,
      gathered: gathered.then(withOwnNames),
      imports,
      state: 'loading',
    };
  }
}

/** The editor knows a check by its name, and a list may hold one sentence twice. */
function withOwnNames(gathered: Gathered): Gathered {
  const names = namedApart(gathered.file.checks.map(({ name }) => name));
  const checks = gathered.file.checks.map((check, at) =>
    names[at] === check.name ? check : { ...check, name: names[at] },
  );
  if (checks.every((check, index) => check === gathered.file.checks[index])) return gathered;
  return { ...gathered, file: { ...gathered.file, checks } };
}
