import * as vscode from 'vscode';
import type { Gathered } from '../language/gather';
import type { Check } from '../language/model';
import type { CheckResult } from '../verify/result';
import type { Verifier } from '../verify/verifier';
import type { Store } from './store';

/** Runs checks, and keeps the store up to date on them. */
export class Runner {
  constructor(
    private readonly verifier: Verifier,
    private readonly store: Store,
  ) {}

  /** Resolves to nothing if the check was cancelled, by the user or by an edit. */
  async run(uri: vscode.Uri, gathered: Gathered, check: Check): Promise<CheckResult | undefined> {
    const run = this.store.begin(uri, check, gathered.snapshot);
    let result: CheckResult | undefined;
    try {
      result = await this.verifier.verify(gathered, check, {
        signal: run.signal,
        seconds: timeLimit(uri),
        onProgress: (progress) => run.progress(progress),
      });
    } finally {
      run.finish(result);
    }
    return run.signal.aborted ? undefined : result;
  }
}

/** VS Code hands over a setting even when it breaks its schema. */
function timeLimit(uri: vscode.Uri): number | undefined {
  const seconds = vscode.workspace.getConfiguration('surety', uri).get('timeout');
  return typeof seconds === 'number' && seconds > 0 ? seconds : undefined;
}
