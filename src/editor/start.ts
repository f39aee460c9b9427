import * as vscode from 'vscode';
import type { Spawn } from '../verify/protocol';
import { Verifier } from '../verify/verifier';
import { Analyses } from './analyses';
import { registerCommands } from './commands';
import { trackEdits } from './edits';
import { provideLenses } from './lenses';
import { markResults } from './marks';
import { ResultsPanel } from './panel';
import { markProblems } from './problems';
import { Runner } from './runner';
import { Store } from './store';

/** Wires the parts together. The runner and edits write to the store; lenses, marks and the panel only read it. */
export function start(context: vscode.ExtensionContext, spawn: Spawn): void {
  const verifier = new Verifier(spawn);
  const store = new Store();
  const analyses = new Analyses();
  const runner = new Runner(verifier, store);
  const panel = new ResultsPanel(context.extensionUri, store);
  context.subscriptions.push(
    verifier,
    store,
    analyses,
    panel,
    trackEdits(store, analyses),
    markProblems(analyses),
    markResults(store),
    provideLenses(analyses, store),
    registerCommands({ extension: context.extensionUri, analyses, store, runner, panel }),
  );
}
