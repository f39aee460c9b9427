/** The lenses and commands of runs and step responses. */
import * as vscode from 'vscode';
import { OUTCOME_LOOKS, VERDICT_ICONS, type RunState } from '../../report/page';
import type { Analyses } from '../state/analyses';
import { watchDisk } from '../workspace/disk';
import { findOpen, isContract, LANGUAGE } from '../workspace/documents';
import { inLabel, tell } from '../literal';
import { rangeOf } from '../workspace/places';
import type { Plays } from '../state/plays';
import { RunPanel } from '../panels/run-panel';
import { registerSaveAsRun } from '../commands/save-run';
import { showStepResponse } from '../commands/step-response';
import { hasStepResponse } from '../../simulate/step-response';
import type { Store } from '../state/store';
import { withIcon } from './titles';

export function registerRuns(extension: vscode.Uri, analyses: Analyses, store: Store, plays: Plays): vscode.Disposable {
  const panel = new RunPanel(extension, plays);
  const { registerCommand } = vscode.commands;
  return vscode.Disposable.from(
    plays.onDidChange(() => panel.update()),
    plays.onDidProgress(() => panel.update()),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) plays.noteChange(document.uri);
    }),
    // An open contract file is read from the editor, so saving it changes nothing.
    watchDisk(analyses, (uri) => findOpen(uri)?.languageId === LANGUAGE || plays.noteChange(uri)),
    registerCommand('surety.run', async (uri: vscode.Uri, name: string) => {
      if (await plays.play({ uri, name }, () => panel.show({ uri, name }))) return;
      tell(`The file no longer has the run "${name}".`);
    }),
    registerCommand('surety.cancelRun', (uri: vscode.Uri, name: string) => plays.cancel({ uri, name })),
    registerCommand('surety.showRun', (uri: vscode.Uri, name: string) => panel.show({ uri, name })),
    registerCommand('surety.stepResponse', (uri?: vscode.Uri, name?: string) => showStepResponse(analyses, uri, name)),
    registerSaveAsRun(analyses, store),
    vscode.languages.registerCodeLensProvider(LANGUAGE, {
      onDidChangeCodeLenses: plays.onDidChange,
      async provideCodeLenses(document) {
        if (!isContract(document)) return [];
        const { uri } = document;
        const { runs, definitions } = (await analyses.of(document)).file;
        const responses = definitions.filter(hasStepResponse).map(({ name, place }, index, all) => {
          const words = withIcon('graph-line', 'Step response');
          const sharesLine = [all[index - 1], all[index + 1]].some((other) => other?.place.line === place.line);
          const title = sharesLine ? `${words}: ${inLabel(name)}` : words;
          return new vscode.CodeLens(rangeOf(place), { title, command: 'surety.stepResponse', arguments: [uri, name] });
        });
        const played = runs.flatMap(({ name, place }, index) => {
          const sharesLine = [runs[index - 1], runs[index + 1]].some((other) => other?.place.line === place.line);
          return actionsOf(plays.get({ uri, name })).map(([words, command], position) => {
            const title = sharesLine && position === 0 ? `${words}: ${inLabel(name)}` : words;
            return new vscode.CodeLens(rangeOf(place), { title, command, arguments: [uri, name] });
          });
        });
        return [...responses, ...played];
      },
    }),
  );
}

function actionsOf(state: RunState | undefined): [title: string, command: string][] {
  if (state?.percent !== undefined) return [[withIcon('debug-stop', 'Cancel run'), 'surety.cancelRun']];
  const run: [string, string] = [withIcon('play', 'Run'), 'surety.run'];
  if (!state?.result) return [run];
  const { verdict, words } = OUTCOME_LOOKS[state.result.outcome];
  const step = state.result.constraints[0]?.brokenAt;
  const title = state.outdated
    ? withIcon('history', `Outdated (last run: ${words.toLowerCase()})`)
    : withIcon(VERDICT_ICONS[verdict], step === undefined ? words : `${words} at step ${step}`);
  return [run, [title, 'surety.showRun']];
}
