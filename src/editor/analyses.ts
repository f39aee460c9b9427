import * as vscode from 'vscode';
import { gather, type Gathered } from '../language/gather';
import { read } from './documents';

interface Analysis {
  readonly version: number;
  readonly gathered: Promise<Gathered>;
  /** The other files that it has asked for so far. */
  readonly imports: ReadonlySet<string>;
}

/** Loads each version of a document and its imports once, however many parts of the editor ask for it. */
export class Analyses {
  private readonly latest = new WeakMap<vscode.TextDocument, Analysis>();
  private readonly imported = new vscode.EventEmitter<vscode.Uri>();
  private readonly outdated = new vscode.EventEmitter<vscode.TextDocument>();
  /** A document asked for another file, which may not exist. */
  readonly onDidImport = this.imported.event;
  /** A file that this document imports has changed. */
  readonly onDidOutdate = this.outdated.event;

  /** What it resolves to is of the files as they are then, even if they were edited in between. */
  async of(document: vscode.TextDocument): Promise<Gathered> {
    for (;;) {
      let analysis = this.latest.get(document);
      if (analysis?.version !== document.version) {
        analysis = this.analyse(document);
        this.latest.set(document, analysis);
      }
      const gathered = await analysis.gathered;
      if (this.latest.get(document) === analysis && document.version === analysis.version) return gathered;
    }
  }

  /** Reads the imports again. A file watcher can be late or switched off, and a verdict must not depend on one. */
  afresh(document: vscode.TextDocument): Promise<Gathered> {
    if (this.latest.get(document)?.imports.size) this.latest.delete(document);
    return this.of(document);
  }

  noteChange(file: vscode.Uri): void {
    for (const document of vscode.workspace.textDocuments) {
      if (!this.latest.get(document)?.imports.has(file.toString())) continue;
      this.latest.delete(document);
      this.outdated.fire(document);
    }
  }

  dispose(): void {
    this.imported.dispose();
    this.outdated.dispose();
  }

  private analyse({ uri, version }: vscode.TextDocument): Analysis {
    const imports = new Set<string>();
    const gathered = gather(uri.path, (path) => {
      const file = uri.with({ path });
      if (path !== uri.path) {
        imports.add(file.toString());
        this.imported.fire(file);
      }
      return read(file);
    });
    return { version, gathered, imports };
  }
}
