import * as vscode from 'vscode';
import type { Gathered } from '../../dynamics/gather';
import type { Check } from '../../dynamics/transition-system';
import type { CheckResult } from '../../report/results/result';
import type { Verifier } from '../../worker/verifier';
import { keyOf, type Store } from './store';

/** Runs checks, and keeps the store up to date on them. */
export class Runner {
  private readonly running = new Map<string, Promise<CheckResult | undefined>>();
  private readonly explaining = new Map<string, Promise<void>>();

  constructor(
    private readonly verifier: Verifier,
    private readonly store: Store,
  ) {}

  /** Resolves to nothing if the check was cancelled, by the user or by an edit. */
  run(uri: vscode.Uri, gathered: Gathered, check: Check): Promise<CheckResult | undefined> {
    const key = keyOf({ uri, name: check.name });
    const ended = this.solve(uri, gathered, check).finally(() => {
      if (this.running.get(key) === ended) this.running.delete(key);
    });
    this.running.set(key, ended);
    return ended;
  }

  /** Runs a check unless it is running or has a fresh result. With `retry`, "unknown" does not count as one. */
  update(uri: vscode.Uri, gathered: Gathered, check: Check, { retry = false } = {}): Promise<CheckResult | undefined> {
    const id = { uri, name: check.name };
    const { result, outdated, running } = this.store.get(id) ?? {};
    const stands = result && !outdated && !(retry && result.verdict === 'unknown');
    const known = running ? this.running.get(keyOf(id)) : stands && Promise.resolve(result);
    return known || this.run(uri, gathered, check);
  }

  /** As `update`, but it waits for the margins and the pictures too. */
  async explained(uri: vscode.Uri, gathered: Gathered, check: Check): Promise<CheckResult | undefined> {
    const id = { uri, name: check.name };
    const result = await this.update(uri, gathered, check);
    await this.explaining.get(keyOf(id));
    const entry = this.store.get(id);
    return result && entry && !entry.outdated ? entry.result : result;
  }

  /** Resolves with the verdict. Its explanation follows it into the store. */
  private solve(uri: vscode.Uri, gathered: Gathered, check: Check): Promise<CheckResult | undefined> {
    const run = this.store.begin(uri, check, gathered.file.checks.includes(check));
    const key = keyOf({ uri, name: check.name });
    // The worker reads the file for itself, and does not number checks that share a name.
    const named = (result: CheckResult): CheckResult => ({ ...result, name: check.name });
    return new Promise((resolve) => {
      let isFinished = false;
      const report = (found?: CheckResult): void => {
        const result = found && named(found);
        if (!isFinished) run.finish(result);
        else if (result) run.amend(result);
        isFinished = true;
        resolve(run.signal.aborted ? undefined : result);
      };
      const ended: Promise<void> = this.verifier
        .verify(gathered, check, {
          signal: run.signal,
          seconds: timeLimit(uri),
          explain: 'pictures',
          onProgress: (progress) => run.progress(progress),
          onVerdict: report,
        })
        .then(report, () => report())
        .finally(() => this.explaining.get(key) === ended && this.explaining.delete(key));
      this.explaining.set(key, ended);
    });
  }
}

/** VS Code hands over a setting even when it breaks its schema. */
export function timeLimit(uri: vscode.Uri): number | undefined {
  const seconds = vscode.workspace.getConfiguration('surety', uri).get('timeout');
  return typeof seconds === 'number' && seconds > 0 ? seconds : undefined;
}
