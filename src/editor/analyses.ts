import type * as vscode from 'vscode';
import { gather, type Gathered } from '../language/gather';
import { read } from './documents';

/** Loads each version of a document once, however many parts of the editor ask for it. */
export class Analyses {
  private readonly latest = new WeakMap<vscode.TextDocument, { version: number; gathered: Promise<Gathered> }>();

  /** What it resolves to is of the text as it is then, even if that was edited in between. */
  async of(document: vscode.TextDocument): Promise<Gathered> {
    for (;;) {
      const { uri, version } = document;
      let analysis = this.latest.get(document);
      if (analysis?.version !== version) {
        analysis = { version, gathered: gather(uri.path, (path) => read(uri.with({ path }))) };
        this.latest.set(document, analysis);
      }
      const gathered = await analysis.gathered;
      if (document.version === version) return gathered;
    }
  }
}
