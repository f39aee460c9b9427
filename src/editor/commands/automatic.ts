import * as vscode from 'vscode';
import type { Analyses } from '../state/analyses';
import { coalesceFiles } from '../coalesce';
import { watchDisk } from '../workspace/disk';
import { findOpen, isContract } from '../workspace/documents';
import type { Runner } from '../state/runner';
import type { Store } from '../state/store';
import { fileKey } from '../workspace/identity';

/** Long enough for a number to be typed to its end. */
const PAUSE_MILLISECONDS = 700;
/** "Save All" saves one file after another. */
const SAVES_MILLISECONDS = 50;

/** Verifies on save or on change, as `surety.verify` says. Only checks that have no fresh result run. */
export function verifyAutomatically(analyses: Analyses, store: Store, runner: Runner): vscode.Disposable {
  const modeOf = (uri: vscode.Uri): unknown => vscode.workspace.getConfiguration('surety', uri).get('verify');
  const update = async (uri: vscode.Uri, { typing = false } = {}): Promise<void> => {
    const gathered = await analyses.afresh({ uri });
    // While a line is half typed, checks keep their old results, which may become fresh again.
    const checks = gathered.file.checks.filter(({ claim }) => claim || !typing);
    await Promise.all(checks.map((check) => runner.update(uri, gathered, check)));
  };
  const saved = coalesceFiles(SAVES_MILLISECONDS, (uri) => modeOf(uri) !== 'off' && update(uri));
  const importersOf = (file: vscode.Uri): vscode.Uri[] =>
    analyses.importersOf(file).filter((uri) => findOpen(uri) ?? store.has(uri));

  const pauses = new Map<string, ReturnType<typeof setTimeout>>();
  const typedIn = (uri: vscode.Uri): void => {
    clearTimeout(pauses.get(fileKey(uri)));
    const paused = (): unknown => modeOf(uri) === 'onChange' && findOpen(uri) && update(uri, { typing: true });
    pauses.set(fileKey(uri), setTimeout(paused, PAUSE_MILLISECONDS));
  };
  const affected = (document: vscode.TextDocument): vscode.Uri[] => [
    ...(isContract(document) ? [document.uri] : []),
    ...importersOf(document.uri),
  ];
  return vscode.Disposable.from(
    saved,
    { dispose: () => pauses.forEach((timer) => clearTimeout(timer)) },
    vscode.workspace.onDidSaveTextDocument((document) => affected(document).forEach(saved.request)),
    // Data is mostly saved by another program.
    watchDisk(analyses, (file) => {
      for (const uri of importersOf(file)) if (!findOpen(uri)?.isDirty) saved.request(uri);
    }),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) affected(document).forEach(typedIn);
    }),
  );
}
