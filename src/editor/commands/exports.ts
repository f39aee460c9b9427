import * as vscode from 'vscode';
import type { Gathered } from '../../dynamics/gather';
import type { Check, ContractFile } from '../../dynamics/transition-system';
import { fileName } from '../../language/modules/paths';
import { fileStem } from '../../simulate/witness-csv';
import type { CheckResult } from '../../report/results/result';
import type { Verifier } from '../../worker/verifier';
import type { Analyses } from '../state/analyses';
import { checkAt } from './choose';
import { checkNamed, fileInView } from './commands';
import { tell } from '../literal';
import { documentAt, findOpenAlias, isContract } from '../workspace/documents';
import { EXPORT_KINDS, type ExportKind } from './exports-kinds';
import { inNotification } from '../literal';
import { timeLimit, type Runner } from '../state/runner';
import type { Store } from '../state/store';
import { pathOf, uriOf } from '../workspace/identity';

interface Parts {
  readonly extension: vscode.Uri;
  readonly analyses: Analyses;
  readonly store: Store;
  readonly runner: Runner;
  readonly verifier: Verifier;
}

/** "Export…". `name` is the check that the results page shows. An outdated result is never exported. */
export function registerExports({ extension, analyses, store, runner, verifier }: Parts): vscode.Disposable {
  async function exportFrom(uri = fileInView(), name?: string): Promise<void> {
    const document = uri && (await documentAt(uri));
    if (!uri || !document || !isContract(document)) return tell('Open a *.contract.yaml file to export its results.');
    const shown = name === undefined ? undefined : store.get({ uri, name });
    const kind = await pickKind(shown?.outdated ? undefined : shown?.result);
    if (!kind) return;
    const gathered = await analyses.afresh(document);
    const { file, snapshot } = gathered;
    if (kind.scope === 'listed' && (await isUnsaved(uri, gathered))) {
      return tell('Save the file and its imports first: the audit reads them from the disk.');
    }
    const checks = await checksFor(kind, file, document, name);
    const target = checks && (await askTarget(kind, uri, checks));
    if (!checks || !target) return;
    const results = await verifyAll(uri, gathered, checks, kind);
    if (!results) return tell('Nothing was exported: a check was cancelled, or the file was edited.');
    const { text, caveat = '' } = await kind.make({
      report: { file: { source: file.source, problems: file.problems, snapshot }, results },
      checks,
      root: pathOf(vscode.workspace.getWorkspaceFolder(uri)?.uri ?? vscode.Uri.joinPath(uri, '..')),
      target: pathOf(target),
      built: async (built) =>
        new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extension, 'dist', built))),
    });
    if (text === undefined) return tell(`Nothing was exported. ${caveat}`);
    await vscode.workspace.fs.writeFile(target, new TextEncoder().encode(text));
    tell(`Wrote ${fileName(target.path)}. ${caveat}`);
  }

  /** Resolves to nothing if a check was cancelled. */
  function verifyAll(
    uri: vscode.Uri,
    gathered: Gathered,
    checks: readonly Check[],
    { certify }: ExportKind,
  ): Thenable<CheckResult[] | undefined> {
    const options = { location: vscode.ProgressLocation.Notification, title: 'Exporting', cancellable: true };
    return vscode.window.withProgress(options, async (progress, token) => {
      const stop = new AbortController();
      const cancelling = vscode.Disposable.from(
        store.onDidCancelAll(() => stop.abort()),
        token.onCancellationRequested(() => {
          stop.abort();
          if (!certify) for (const { name } of checks) store.cancel(uri, name);
        }),
      );
      // All start at once, so that none starts from text that an edit has outdated meanwhile.
      const results = await Promise.all(
        checks.map(async (check) => {
          const result = await (certify
            ? verifier.verify(gathered, check, { certify, signal: stop.signal, seconds: timeLimit(uri) })
            : runner.explained(uri, gathered, check));
          progress.report({ increment: 100 / checks.length });
          return result;
        }),
      );
      cancelling.dispose();
      return results.every((result) => result !== undefined) ? results : undefined;
    });
  }

  return vscode.commands.registerCommand('surety.export', (uri?: vscode.Uri, name?: string) =>
    exportFrom(uri, name).catch((error: unknown) => {
      void vscode.window.showErrorMessage(inNotification(`Nothing was exported: ${String(error)}`));
    }),
  );
}

/** Leaves out what the result in view is known not to have. */
function pickKind(result?: CheckResult): Thenable<ExportKind | undefined> {
  const kinds = EXPORT_KINDS.filter((kind) => !result || (kind.suits?.(result) ?? true));
  return vscode.window.showQuickPick(kinds, { placeHolder: 'Export what?', matchOnDetail: true, ignoreFocusOut: true });
}

async function isUnsaved(uri: vscode.Uri, { snapshot }: Gathered): Promise<boolean> {
  const documents = await Promise.all([...snapshot.keys()].map((path) => findOpenAlias(uriOf(path, uri))));
  return uri.scheme === 'untitled' || documents.some((document) => document?.isDirty);
}

async function checksFor(
  { scope }: ExportKind,
  file: ContractFile,
  document: vscode.TextDocument,
  name?: string,
): Promise<readonly Check[] | undefined> {
  const inView = name === undefined || scope === 'listed' ? undefined : checkNamed(file, name);
  const all = [...new Set([...file.checks, ...(inView ? [inView] : [])])];
  if (all.length === 0) return void tell('This file has no checks to export.');
  if (scope !== 'check') return all;
  if (inView) return [inView];
  const editor = vscode.window.visibleTextEditors.find((one) => one.document === document);
  const cursor = editor?.selection.active ?? new vscode.Position(0, 0);
  const check = await checkAt(file, { offset: document.offsetAt(cursor), line: cursor.line + 1 });
  return check && [check];
}

function askTarget(
  { label, scope, extension }: ExportKind,
  uri: vscode.Uri,
  checks: readonly Check[],
): Thenable<vscode.Uri | undefined> {
  const stem = fileName(uri.path).replace(/(\.contract)?\.ya?ml$/i, '');
  const name = [stem, ...(scope === 'check' ? [fileStem(checks[0].name)] : []), extension].join('.');
  const folder =
    uri.scheme === 'untitled' ? vscode.workspace.workspaceFolders?.[0]?.uri : vscode.Uri.joinPath(uri, '..');
  return vscode.window.showSaveDialog({
    title: `Export: ${label}`,
    defaultUri: folder && vscode.Uri.joinPath(folder, name),
  });
}
