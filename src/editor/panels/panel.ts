import * as vscode from 'vscode';
import type { FromPage, PageState, ToPage } from '../../report/page';
import { forPage } from '../../report/results/traces';
import { subjectOf } from './saved-subject';
import { SidePage } from './side-page';
import type { Keeper } from '../keeping/keeper';
import { locationOf, reveal } from '../workspace/places';
import type { CheckId, Entry, Store } from '../state/store';

const VIEW_TYPE = 'surety.results';

/** The one results page, which follows one check in the store. */
export class ResultsPanel {
  private readonly page: SidePage;
  private subject?: CheckId;
  private posted?: Partial<PageState>;
  private readonly subscriptions: vscode.Disposable;

  constructor(
    extension: vscode.Uri,
    private readonly store: Store,
    private readonly keeper: Pick<Keeper<object>, 'restore'>,
  ) {
    this.page = new SidePage(extension, VIEW_TYPE, 'Surety Results', (message) => this.receive(message));
    this.subscriptions = vscode.Disposable.from(
      store.onDidChange(() => this.update()),
      store.onDidProgress(() => this.update()),
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel, saved) => Promise.resolve(void this.restore(panel, saved)),
      }),
    );
  }

  /** Shows a check beside the file, and leaves the keyboard where it is. */
  show(subject: CheckId): void {
    this.subject = subject;
    const wasOpen = this.page.isOpen;
    this.page.show(subject.uri);
    if (wasOpen) this.update();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  /** A check whose result was not kept runs again. */
  private async restore(panel: vscode.WebviewPanel, saved: unknown): Promise<void> {
    if (this.page.isOpen) return void panel.dispose();
    const subject = (this.subject = subjectOf(saved));
    this.page.adopt(panel);
    if (!subject) return;
    await this.keeper.restore(subject.uri);
    if (this.store.get(subject)) return;
    // If the file is gone, the empty page is the right thing to show.
    vscode.commands
      .executeCommand('surety.verifyCheck', subject.uri, subject.name, { quietly: true })
      .then(undefined, () => this.update());
  }

  private async receive(message: FromPage): Promise<void> {
    if (message.kind === 'ready') {
      this.posted = undefined;
      return this.update();
    }
    if (!this.subject) return;
    const { uri, name } = this.subject;
    if (message.kind === 'reveal') await reveal(locationOf(message.place, uri));
    else if (message.kind === 'cancel') this.store.cancel(uri, name);
    else if (message.kind === 'save') await vscode.commands.executeCommand('surety.saveAsRun', uri, name);
    else if (message.kind === 'sweep') await vscode.commands.executeCommand('surety.addSweep', uri, name);
    else if (message.kind === 'export') await vscode.commands.executeCommand('surety.export', uri, name);
    else await vscode.commands.executeCommand('surety.verifyCheck', uri, name);
  }

  /** A trace can be large, so it is not sent again when only the status changes. */
  private update(): void {
    if (!this.page.isOpen) return;
    const entry = this.subject && this.store.get(this.subject);
    const { result, running, outdated = false } = entry ?? {};
    const { posted } = this;
    if (posted && posted.result === result && posted.running === running && posted.outdated === outdated) return;
    this.posted = { result, running, outdated };
    const whole = (): ToPage => (entry ? messageOf(entry) : { kind: 'empty' });
    const message: ToPage = result && posted?.result === result ? { kind: 'status', running, outdated } : whole();
    this.page.post(message);
  }
}

function messageOf({ name, result, running, outdated }: Entry): ToPage {
  if (result) return { kind: 'show', state: { result: forPage(result), running, outdated } };
  return running ? { kind: 'pending', name, progress: running } : { kind: 'empty' };
}
