import * as vscode from 'vscode';
import type { Spawn } from '../worker/protocol';
import { Verifier } from '../worker/verifier';
import { Analyses } from './state/analyses';
import { provideAssistance } from './providers/language-features';
import { verifyAutomatically } from './commands/automatic';
import { registerAlgebra } from './commands/algebra';
import { registerCommands } from './commands/commands';
import { ContractFiles } from './workspace/contract-files';
import { trackEdits } from './state/track-edits';
import { registerExports } from './commands/exports';
import { provideLenses } from './providers/lenses';
import { markResults } from './providers/marks';
import { ResultsPanel } from './panels/panel';
import { markProblems } from './providers/problems';
import { Runner } from './state/runner';
import { registerRuns } from './providers/run-lenses';
import { showStatus } from './providers/status';
import { Store } from './state/store';
import { Keeper } from './keeping/keeper';
import { keptChecks } from './keeping/kept-checks';
import { Plays } from './state/plays';
import { checkSuite } from './testing/check-suite';
import { runSuite } from './testing/run-suite';
import { sweepSuite } from './testing/sweep-suite';
import { Sweeps } from './state/sweeps';
import { registerSweeps } from './providers/sweep-lenses';
import { TestExplorer } from './testing/test-explorer';
import { registerVerifyWorkspace } from './commands/verify-workspace';

/** Wires the parts together. The runner and edits write to the store; lenses, marks and the panel only read it. */
export function start(context: vscode.ExtensionContext, spawn: Spawn, cores: () => number): void {
  const verifier = new Verifier(spawn);
  const store = new Store();
  const analyses = new Analyses();
  const files = new ContractFiles();
  const runner = new Runner(verifier, store);
  const plays = new Plays(analyses, spawn);
  const storage = vscode.Uri.joinPath(context.storageUri ?? context.globalStorageUri, 'results');
  const checkKeeper = new Keeper(storage, analyses, keptChecks(store, analyses));
  const panel = new ResultsPanel(context.extensionUri, store, checkKeeper);
  const sweeps = new Sweeps(analyses, () => ({ spawn, threads: cores() }));
  context.subscriptions.push(
    verifier,
    store,
    analyses,
    plays,
    checkKeeper,
    new Keeper(storage, analyses, plays),
    sweeps,
    new Keeper(storage, analyses, sweeps),
    panel,
    files,
    trackEdits(store, analyses),
    verifyAutomatically(analyses, store, runner),
    registerVerifyWorkspace({ files, analyses, store, runner }),
    new TestExplorer({ files, analyses }, [
      checkSuite({ files, analyses, store, runner }),
      runSuite(analyses, plays),
      sweepSuite(analyses, sweeps),
    ]),
    showStatus(store),
    markProblems(analyses),
    markResults(store),
    provideAssistance(files, analyses, store),
    provideLenses(analyses, store),
    registerRuns(context.extensionUri, analyses, store, plays),
    registerSweeps(context.extensionUri, analyses, store, sweeps),
    registerAlgebra(analyses, spawn),
    registerExports({ extension: context.extensionUri, analyses, store, runner, verifier }),
    registerCommands({ extension: context.extensionUri, analyses, store, runner, panel }),
  );
}
