import * as vscode from 'vscode';
import type { FromPage, RunState, ToPage } from '../../report/page';
import { SidePage } from './side-page';
import { locationOf, reveal } from '../workspace/places';
import type { Plays, RunId } from '../state/plays';

/** The page of a run. It is apart from that of the checks, so that a counterexample and its run can be compared. */
export class RunPanel {
  private readonly page: SidePage;
  private subject?: RunId;
  private posted?: RunState;

  constructor(
    extension: vscode.Uri,
    private readonly plays: Plays,
  ) {
    this.page = new SidePage(extension, 'surety.run', 'Surety Run', (message) => this.receive(message));
  }

  show(subject: RunId): void {
    this.subject = subject;
    this.page.show(subject.uri);
    this.update();
  }

  /** The plots are not sent again when only the status changes. */
  update(): void {
    const state = this.subject && this.plays.get(this.subject);
    if (!this.page.isOpen || !state || state === this.posted) return;
    const sameResult = state.result === this.posted?.result;
    this.posted = state;
    const message: ToPage = { kind: 'run', sameResult, state: sameResult ? { ...state, result: undefined } : state };
    this.page.post(message);
  }

  private async receive(message: FromPage): Promise<void> {
    if (!this.subject) return;
    const { uri, name } = this.subject;
    if (message.kind === 'ready') {
      this.posted = undefined;
      this.update();
    } else if (message.kind === 'reveal') await reveal(locationOf(message.place, uri));
    else if (message.kind === 'cancel') this.plays.cancel(this.subject);
    else await vscode.commands.executeCommand('surety.run', uri, name);
  }
}
