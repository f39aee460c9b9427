import * as vscode from 'vscode';
import type { ContractFile } from '../../dynamics/transition-system';
import { coalesceFiles } from '../coalesce';
import { inLabel } from '../literal';
import { rangeOf } from '../workspace/places';
import { testId, type Suite } from './suite';
import { TestReports } from './test-reports';
import type { Workspace } from '../commands/verify-workspace';
import { fileKey } from '../workspace/identity';

const RELOAD_MILLISECONDS = 500;

/** Lists each contract file with the tests of each suite. A file's id is its key. */
export class TestExplorer {
  private readonly controller = vscode.tests.createTestController('surety', 'Surety');
  private readonly listed = new Map<string, vscode.Uri>();
  private readonly reports: TestReports;
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly workspace: Pick<Workspace, 'files' | 'analyses'>,
    private readonly suites: readonly Suite[],
  ) {
    const { controller } = this;
    const { files, analyses } = workspace;
    const reload = coalesceFiles(RELOAD_MILLISECONDS, (uri) => this.listed.has(fileKey(uri)) && analyses.at(uri));
    this.reports = new TestReports(controller, suites);
    controller.refreshHandler = () => this.search();
    controller.createRunProfile('Verify', vscode.TestRunProfileKind.Run, (request, token) => this.run(request, token));
    this.subscriptions = vscode.Disposable.from(
      reload,
      this.reports,
      controller,
      files.onDidChange(() => this.list()),
      analyses.onDidChange(reload.request),
      analyses.onDidLoad(({ uri, gathered }) => this.listed.has(fileKey(uri)) && this.show(uri, gathered.file)),
    );
    void files.search();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async search(): Promise<void> {
    for (const uri of await this.workspace.files.search()) await this.workspace.analyses.afresh({ uri });
  }

  private async list(): Promise<void> {
    const all = new Map(this.workspace.files.all().map((uri) => [fileKey(uri), uri]));
    const added = [...all].filter(([id]) => !this.listed.has(id));
    for (const id of this.listed.keys()) {
      if (all.has(id)) continue;
      this.listed.delete(id);
      this.controller.items.delete(id);
    }
    for (const [id, uri] of added) this.listed.set(id, uri);
    for (const [id, uri] of added) {
      const { file } = await this.workspace.analyses.at(uri);
      if (this.listed.has(id)) this.show(uri, file);
    }
  }

  /** A file without tests is listed only if an error may be hiding them. */
  private show(uri: vscode.Uri, file: ContractFile): void {
    const { controller } = this;
    const tests = this.suites.flatMap((suite) =>
      suite.testsIn(file).map((test) => ({ ...test, id: testId(suite, { uri, name: test.name }) })),
    );
    const error = file.problems.find(({ severity }) => severity === 'error');
    if (tests.length === 0 && !error) return controller.items.delete(fileKey(uri));
    const known = controller.items.get(fileKey(uri));
    const parent = known ?? controller.createTestItem(fileKey(uri), uri.path, uri);
    if (!known) controller.items.add(parent);
    // A screen reader would say a description in place of the label, so the label says it all.
    parent.label = inLabel(vscode.workspace.asRelativePath(uri));
    parent.error = error && tests.length === 0 ? `Line ${error.place.line}: ${inLabel(error.message)}` : undefined;
    parent.children.replace(
      tests.map(({ id, label, place }, index) => {
        const item = parent.children.get(id) ?? controller.createTestItem(id, label, uri);
        item.range = rangeOf(place);
        item.sortText = String(index).padStart(7, '0');
        item.label = inLabel(label);
        return item;
      }),
    );
    this.reports.update();
  }

  private async run(request: vscode.TestRunRequest, button: vscode.CancellationToken): Promise<void> {
    const idsOf = (items: readonly vscode.TestItem[] = []): Set<string> => new Set(items.map(({ id }) => id));
    const [included, excluded] = [idsOf(request.include), idsOf(request.exclude)];
    const isWanted = (...ids: string[]): boolean =>
      !ids.some((id) => excluded.has(id)) && (!request.include || ids.some((id) => included.has(id)));
    const uris = request.include
      ? new Map(request.include.flatMap(({ uri }) => (uri ? [[fileKey(uri), uri] as const] : []))).values()
      : await this.workspace.files.search();
    await this.reports.during(request, async (run, report) => {
      const source = new vscode.CancellationTokenSource();
      const cancelling = [button, run.token].map((token) => token.onCancellationRequested(() => source.cancel()));
      const batches = [...uris].flatMap((uri) =>
        this.suites.map((suite) =>
          suite.execute(uri, {
            token: source.token,
            wanted: (name) => isWanted(fileKey(uri), testId(suite, { uri, name })),
            onEnd: (name) => report(suite, testId(suite, { uri, name })),
          }),
        ),
      );
      await Promise.all(batches).finally(() => void vscode.Disposable.from(source, ...cancelling).dispose());
    });
  }
}
