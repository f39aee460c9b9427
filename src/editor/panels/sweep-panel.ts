import * as vscode from 'vscode';
import type { FromPage } from '../../report/page';
import { withoutResults } from '../../report/sweeps/sweep-result';
import { coalesce } from '../coalesce';
import { adoptValues } from '../commands/sweep-edits';
import type { Analyses } from '../state/analyses';
import type { SweepId, Sweeps } from '../state/sweeps';
import { locationOf, reveal } from '../workspace/places';
import { SidePage } from './side-page';

const REDRAW_MILLISECONDS = 150;
/** Drawing thousands of points that often would take a core from the sweep. */
const POINTS_A_MILLISECOND = 2;

/** The page of a sweep, which fills in as answers come. */
export class SweepPanel {
  private readonly page: SidePage;
  private readonly subscriptions: vscode.Disposable;
  private subject?: SweepId;
  private restsUntil = 0;

  constructor(
    extension: vscode.Uri,
    private readonly analyses: Analyses,
    private readonly sweeps: Sweeps,
  ) {
    this.page = new SidePage(extension, 'surety.sweep', 'Surety Sweep', (message) => this.receive(message));
    const redraw = coalesce(REDRAW_MILLISECONDS, () => this.update());
    this.subscriptions = vscode.Disposable.from(
      redraw,
      sweeps.onDidChange(redraw.request),
      sweeps.onDidProgress(() => performance.now() >= this.restsUntil && redraw.request()),
    );
  }

  show(subject: SweepId): void {
    this.subject = subject;
    this.page.show(subject.uri);
    this.update();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private update(): void {
    const state = this.page.isOpen && this.subject && this.sweeps.get(this.subject);
    if (!state) return;
    this.restsUntil = performance.now() + state.result.points.length / POINTS_A_MILLISECOND;
    this.page.post({ kind: 'sweep', state: { ...state, result: withoutResults(state.result) } });
  }

  private async receive(message: FromPage): Promise<void> {
    const { subject, sweeps } = this;
    if (!subject) return;
    const { uri, name } = subject;
    if (message.kind === 'ready') this.update();
    else if (message.kind === 'reveal') await reveal(locationOf(message.place, uri));
    else if (message.kind === 'cancel') sweeps.cancel(subject);
    else if (message.kind === 'verify') await vscode.commands.executeCommand('surety.sweep', uri, name);
    else if (message.kind === 'open') {
      await sweeps.open(subject, message.values, (point) => {
        if (subject === this.subject) this.page.post({ kind: 'point', point });
      });
    } else if (message.kind === 'adopt') {
      const axes = sweeps.get(subject)?.result.axes ?? [];
      await adoptValues(this.analyses, uri, new Map(axes.map(({ param }, axis) => [param, message.values[axis]])));
    }
  }
}
