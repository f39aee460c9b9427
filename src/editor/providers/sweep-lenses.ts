/** The lenses and commands of sweeps. */
import * as vscode from 'vscode';
import { sweepLook, sweepTitle, type SweepState } from '../../report/sweeps/page';
import { isRunning } from '../../report/sweeps/sweep-result';
import { addSweep } from '../commands/sweep-edits';
import { inLabel, tell } from '../literal';
import { SweepPanel } from '../panels/sweep-panel';
import type { Analyses } from '../state/analyses';
import type { Store } from '../state/store';
import type { Sweeps } from '../state/sweeps';
import { isContract, LANGUAGE } from '../workspace/documents';
import { rangeOf } from '../workspace/places';
import { withIcon } from './titles';

export function registerSweeps(
  extension: vscode.Uri,
  analyses: Analyses,
  store: Store,
  sweeps: Sweeps,
): vscode.Disposable {
  const panel = new SweepPanel(extension, analyses, sweeps);
  const { registerCommand } = vscode.commands;
  return vscode.Disposable.from(
    panel,
    store.onDidCancelAll(() => sweeps.cancel()),
    registerCommand('surety.sweep', async (uri: vscode.Uri, name: string) => {
      if (await sweeps.run({ uri, name }, () => panel.show({ uri, name }))) return;
      tell(`The file no longer has the sweep "${name}".`);
    }),
    registerCommand('surety.cancelSweep', (uri: vscode.Uri, name: string) => sweeps.cancel({ uri, name })),
    registerCommand('surety.showSweep', (uri: vscode.Uri, name: string) => panel.show({ uri, name })),
    registerCommand('surety.addSweep', (uri?: vscode.Uri, name?: string) => addSweep(analyses, uri, name)),
    vscode.languages.registerCodeLensProvider(LANGUAGE, {
      onDidChangeCodeLenses: sweeps.onDidChange,
      async provideCodeLenses(document) {
        if (!isContract(document)) return [];
        const { uri } = document;
        return (await analyses.of(document)).file.sweeps.flatMap(({ name, place }, index, all) => {
          const sharesLine = [all[index - 1], all[index + 1]].some((other) => other?.place.line === place.line);
          return actionsOf(sweeps.get({ uri, name })).map((action, position) => {
            const title = sharesLine && position === 0 ? `${action.title}: ${inLabel(name)}` : action.title;
            return new vscode.CodeLens(rangeOf(place), { ...action, title, arguments: [uri, name] });
          });
        });
      },
    }),
  );
}

function actionsOf(state: SweepState | undefined): vscode.Command[] {
  const start = { title: withIcon('play', 'Sweep'), command: 'surety.sweep' };
  if (!state) return [start];
  const { result, outdated } = state;
  const command = 'surety.showSweep';
  if (isRunning(result)) {
    return [
      { title: withIcon('debug-stop', 'Cancel sweep'), command: 'surety.cancelSweep' },
      { title: withIcon('loading~spin', 'Sweeping…'), command },
    ];
  }
  const title = outdated ? withIcon('history', 'Outdated') : withIcon(sweepLook(result).icon, sweepTitle(result));
  return [start, { title, command, tooltip: outdated ? undefined : result.summary }];
}
