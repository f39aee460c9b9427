import * as vscode from 'vscode';
import type { Spawn } from '../verify/protocol';
import { Verifier } from '../verify/verifier';
import { Analyses } from './analyses';
import { provideAssistance } from './assist';
import { verifyAutomatically } from './automatic';
import { registerCommands } from './commands';
import { ContractFiles } from './contract-files';
import { trackEdits } from './edits';
import { registerExports } from './exports';
import { provideLenses } from './lenses';
import { markResults } from './marks';
import { ResultsPanel } from './panel';
import { markProblems } from './problems';
import { Runner } from './runner';
import { registerRuns } from './runs';
import { showStatus } from './status';
import { Store } from './store';
import { TestExplorer } from './test-explorer';
import { registerVerifyWorkspace } from './verify-workspace';

/** Wires the parts together. The runner and edits write to the store; lenses, marks and the panel only read it. */
export function start(context: vscode.ExtensionContext, spawn: Spawn): void {
  const verifier = new Verifier(spawn);
  const store = new Store();
  const analyses = new Analyses();
  const files = new ContractFiles();
  const runner = new Runner(verifier, store);
  const panel = new ResultsPanel(context.extensionUri, store);
  context.subscriptions.push(
    verifier,
    store,
    analyses,
    panel,
    files,
    trackEdits(store, analyses),
    verifyAutomatically(analyses, store, runner),
    registerVerifyWorkspace({ files, analyses, store, runner }),
    new TestExplorer({ files, analyses, store, runner }),
    showStatus(store),
    markProblems(analyses),
    markResults(store),
    provideAssistance(files, analyses, store),
    provideLenses(analyses, store),
    registerRuns(context.extensionUri, analyses, store),
    registerExports({ extension: context.extensionUri, analyses, store, runner, verifier }),
    registerCommands({ extension: context.extensionUri, analyses, store, runner, panel }),
  );
}
