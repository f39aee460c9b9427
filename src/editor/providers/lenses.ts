import * as vscode from 'vscode';
import type { Check, ContractFile, Declared } from '../../dynamics/transition-system';
import type { Analyses } from '../state/analyses';
import { isContract, LANGUAGE } from '../workspace/documents';
import { inLabel } from '../literal';
import type { Entry, Store } from '../state/store';
import { tally, verdictTitle, verifyTitle, withIcon } from './titles';

/** Lenses ignore progress: each redraw could swallow a click on Cancel. */
export function provideLenses(analyses: Analyses, store: Store): vscode.Disposable {
  return vscode.languages.registerCodeLensProvider(LANGUAGE, {
    onDidChangeCodeLenses: store.onDidChange,
    async provideCodeLenses(document) {
      if (!isContract(document)) return [];
      const { file } = await analyses.of(document);
      return lensesOf(document.uri, file, store.entries(document.uri));
    },
  });
}

function lensesOf(uri: vscode.Uri, file: ContractFile, entries: readonly Entry[]): vscode.CodeLens[] {
  const names = new Set(file.checks.map(({ name }) => name));
  const parts = file.definitions.flatMap(({ model }) => (model?.kind === 'network' ? model.parts : []));
  const ownParts = parts.map(({ definition }) => definition).filter(({ place }) => place.file === file.source.path);
  const used = new Set([...file.checks.flatMap(({ uses }) => uses), ...ownParts.map(({ name }) => name)]);
  const listed = new Map(entries.filter(({ name }) => names.has(name)).map((entry) => [entry.name, entry]));
  const unlisted = entries.filter(({ name }) => !names.has(name));
  const unused = file.definitions.filter(({ kind, name }) => kind !== 'system' && !used.has(name));
  return [
    ...(file.checks.length > 0 ? above(1, forFile(uri, [...listed.values()])) : []),
    ...unused.flatMap((declared) => above(declared.place.line, forUnused(uri, declared, unlisted))),
    ...file.checks.flatMap((check, index, all) => {
      const sharesLine = [all[index - 1], all[index + 1]].some((other) => other?.place.line === check.place.line);
      const commands = forCheck(uri, check, listed.get(check.name));
      return above(check.place.line, sharesLine ? named(check.name, commands) : commands);
    }),
  ];
}

function forFile(uri: vscode.Uri, entries: readonly Entry[]): vscode.Command[] {
  const action = entries.some(({ running }) => running)
    ? command(withIcon('debug-stop', 'Cancel all'), 'surety.cancel', uri)
    : command(withIcon('run-all', 'Verify file'), 'surety.verifyFile', uri);
  const counts = tally(entries);
  return counts ? [action, command(counts, '')] : [action];
}

function forCheck(uri: vscode.Uri, check: Check, entry: Entry | undefined): vscode.Command[] {
  const verify = command(verifyTitle(check.kind), 'surety.verifyCheck', uri, check.name);
  const verdict = entry && !entry.running && !entry.outdated ? entry.result?.verdict : undefined;
  const offersSweep = (verdict === 'proved' || verdict === 'violated') && check.params.length > 0;
  const sweep = command(withIcon('graph-scatter', 'Sweep a param…'), 'surety.addSweep', uri, check.name);
  return [...(entry?.running ? [] : [verify]), ...(entry ? stateOf(entry) : []), ...(offersSweep ? [sweep] : [])];
}

function forUnused(uri: vscode.Uri, { kind, name }: Declared, entries: readonly Entry[]): vscode.Command[] {
  return [
    command(verifyTitle('satisfies'), 'surety.verifyAgainst', uri, name, 'satisfies'),
    kind === 'network'
      ? command(verifyTitle('compatible'), 'surety.verifyCheck', uri, `${name} is compatible`)
      : command(verifyTitle('refines'), 'surety.verifyAgainst', uri, name, 'refines'),
    ...entries.filter(({ uses }) => uses.includes(name)).flatMap((entry) => named(entry.name, stateOf(entry))),
  ];
}

function stateOf({ uri, name, running, result, outdated }: Entry): vscode.Command[] {
  if (running) {
    return [
      command(withIcon('debug-stop', 'Cancel'), 'surety.cancel', uri, name),
      command(withIcon('loading~spin', 'Verifying…'), ''),
    ];
  }
  if (!result) return [];
  const tooltip = outdated ? 'Something that this check depends on was edited after it ran.' : result.summary;
  return [{ ...command(verdictTitle(result, outdated), 'surety.showResult', uri, name), tooltip }];
}

/** Says which check the commands are about, where their line does not. */
function named(name: string, commands: readonly vscode.Command[]): vscode.Command[] {
  return commands.map((each, index) => (index === 0 ? { ...each, title: `${each.title}: ${inLabel(name)}` } : each));
}

function command(title: string, id: string, ...args: unknown[]): vscode.Command {
  return { title, command: id, arguments: args };
}

function above(line: number, commands: readonly vscode.Command[]): vscode.CodeLens[] {
  return commands.map((each) => new vscode.CodeLens(new vscode.Range(line - 1, 0, line - 1, 0), each));
}
