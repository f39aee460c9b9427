import * as vscode from 'vscode';
import { coalesce } from '../coalesce';
import { locationOf } from '../workspace/places';
import { testId, type Suite, type TestState } from './suite';
import { fileKey } from '../workspace/identity';

const REDRAW_MILLISECONDS = 50;

interface Shown {
  readonly item: vscode.TestItem;
  readonly state: string;
  /** The test run that shows it as running. */
  readonly run?: vscode.TestRun;
}

/** Mirrors the suites in the Test Explorer, so that a test looks the same there whatever started it. */
export class TestReports {
  private readonly shown = new Map<string, Shown>();
  /** The runs that the user started in the Test Explorer. */
  private readonly asked: vscode.TestRun[] = [];
  /** The run for tests that were started elsewhere. */
  private quiet?: vscode.TestRun;
  private readonly redraw = coalesce(REDRAW_MILLISECONDS, () => this.mirror());
  private readonly subscription: vscode.Disposable;
  readonly update = this.redraw.request;

  constructor(
    private readonly controller: vscode.TestController,
    private readonly suites: readonly Suite[],
  ) {
    this.subscription = vscode.Disposable.from(...suites.map((suite) => suite.onDidChange(this.update)));
  }

  /** `work` calls `report` for each test that has ended, also for one that had no need to run. */
  async during(
    request: vscode.TestRunRequest,
    work: (run: vscode.TestRun, report: (suite: Suite, id: string) => void) => Promise<void>,
  ): Promise<void> {
    const run = this.controller.createTestRun(request);
    this.asked.push(run);
    try {
      await work(run, (suite, id) => {
        const test = suite.states().find((one) => testId(suite, one) === id);
        if (test) this.show(id, test, run);
      });
    } finally {
      this.asked.splice(this.asked.indexOf(run), 1);
      for (const [key, shown] of this.shown) if (shown.run === run) this.shown.delete(key);
      run.end();
      this.update();
    }
  }

  dispose(): void {
    this.redraw.dispose();
    this.subscription.dispose();
  }

  private mirror(): void {
    const tests = new Map(this.suites.flatMap((suite) => suite.states().map((test) => [testId(suite, test), test])));
    for (const [key, test] of tests) this.show(key, test);
    for (const [key, { item, run }] of this.shown) {
      if (tests.has(key)) continue;
      run?.skipped(item);
      this.controller.invalidateTestResults(item);
      this.shown.delete(key);
    }
    if (!this.quiet || [...this.shown.values()].some(({ run }) => run === this.quiet)) return;
    this.quiet.end();
    this.quiet = undefined;
  }

  private show(key: string, test: TestState, asked?: vscode.TestRun): void {
    const item = this.controller.items.get(fileKey(test.uri))?.children.get(key);
    const before = this.shown.get(key);
    const state = stateOf(test);
    if (!item) return void this.shown.delete(key);
    if (before?.item === item && before.state === state && !asked) return;
    if (test.activity) {
      const run = before?.run ?? this.asked.at(-1) ?? this.quietRun();
      if (state === 'waiting') run.enqueued(item);
      else run.started(item);
      return void this.shown.set(key, { item, state, run });
    }
    const runs = new Set([before?.run, asked].flatMap((run) => run ?? []));
    if (test.outcome && runs.size === 0) runs.add(this.asked.at(-1) ?? this.quietRun());
    for (const run of runs) conclude(run, item, test);
    if (!test.outcome) this.controller.invalidateTestResults(item);
    this.shown.set(key, { item, state });
  }

  /** As a continuous run it opens no panel and no peek. It is kept, or a reload would bring back an older verdict. */
  private quietRun(): vscode.TestRun {
    if (this.quiet) return this.quiet;
    const request = new vscode.TestRunRequest(undefined, undefined, undefined, true);
    const run = this.controller.createTestRun(request, 'Surety');
    run.token.onCancellationRequested(() => this.quiet === run && this.suites.forEach((suite) => suite.cancel()));
    return (this.quiet = run);
  }
}

/** Stays the same when an edit only shifts the result's lines. */
function stateOf({ activity, outcome }: TestState): string {
  return activity ?? (outcome ? `${outcome.milliseconds} ${outcome.message}` : 'none');
}

function conclude(run: vscode.TestRun, item: vscode.TestItem, { uri, outcome }: TestState): void {
  if (!outcome) return run.skipped(item);
  if (outcome.status === 'passed') return run.passed(item, outcome.milliseconds);
  const message = new vscode.TestMessage(outcome.message);
  message.location = locationOf(outcome.place, uri);
  run[outcome.status](item, message, outcome.milliseconds);
}
